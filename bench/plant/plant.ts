/** `npm run plant`: see docs/planting.md. */
import { basename, isAbsolute, join, resolve } from 'node:path';
import yargs from 'yargs';
import { namedDatabase } from '../../src/project/database.js';
import { loadProject } from '../../src/project/load-project.js';
import { physicalPath } from '../../src/project/project-paths.js';
import type { Unit } from '../../src/project/unit.js';
import { defaultCacheFolder } from '../../src/run/cache/cache.js';
import { Toolchain } from '../../src/run/front-end/toolchain.js';
import { positive } from '../../src/run/options.js';
import { withSession } from '../../src/run/session.js';
import { isWithin } from '../../src/source/paths.js';
import { shortHash } from '../../src/source/short-hash.js';
import { UserError } from '../../src/source/user-error.js';
import { counted } from '../../src/source/wording.js';
import { rootOf } from '../contenders.js';
import { mergeBodies } from './bodies.js';
import { Copy } from './copy.js';
import { runOutlive } from './findings.js';
import { draw, planBug } from './plan.js';
import { describeScore, score } from './score.js';
import { Surveyor, type Survey } from './survey.js';

// npm runs a script in the package's folder.
process.chdir(process.env.INIT_CWD ?? '.');

const options = yargs(process.argv.slice(2))
  .usage('npm run plant -- DATABASE [options]')
  .options({
    conditions: { choices: [0, 2] as const, default: 0 as const, describe: 'Unknown conditions that each bug needs' },
    seed: { type: 'number', default: 1, describe: 'Chooses the bugs, their places and the sample' },
    filter: { type: 'string', describe: 'Only units whose path contains this text' },
    sample: { type: 'number', describe: 'Only so many units' },
    root: { type: 'string', describe: 'The top folder of the project' },
    work: { type: 'string', describe: 'The folder that holds the copies' },
    clang: { type: 'string', describe: 'As for outlive' },
    jobs: { type: 'number', describe: 'As for outlive' },
    stats: { type: 'boolean', describe: 'As for outlive' },
  })
  .demandCommand(1, 1, 'Name a compilation database, or the folder that holds it.')
  .strictOptions()
  .version(false)
  .parseSync();

function chooseUnits(units: readonly Unit[]): Unit[] {
  const { filter = '', seed, sample } = options;
  const fitting = units.filter(({ file, fault }) => fault === undefined && !isAbsolute(file) && file.includes(filter));
  const shuffled = fitting.toSorted((left, right) => draw(seed, left.file) - draw(seed, right.file));
  const chosen = new Set(shuffled.slice(0, positive('--sample', sample)));
  return fitting.filter((unit) => chosen.has(unit));
}

/** The same options give the same folder, so that outlive finds its units in the cache. */
function copyFolder(root: string): string {
  const { work = `${resolve(defaultCacheFolder())}-plant`, conditions, seed, filter, sample } = options;
  const name = `${basename(root)}-${conditions}-${shortHash(JSON.stringify([root, seed, filter, sample]))}`;
  const folder = join(physicalPath(resolve(work)), name);
  if (isWithin(root, folder) || isWithin(folder, root)) {
    throw new UserError(`the copy '${folder}' would overlap the project; name another folder with --work`);
  }
  return folder;
}

async function surveyProject(root: string, database: string): Promise<Map<Unit, Survey>> {
  return withSession({ root, jobs: options.jobs }, async (session) => {
    const project = await loadProject(root, session.config, { database });
    const units = chooseUnits(project.units);
    if (units.length === 0) throw new UserError(`no unit under '${root}' fits; see --root and --filter`);
    const surveyor = new Surveyor(await Toolchain.find(session, { ...project, outsideFolders: [] }, options), units);
    const surveys = await Promise.all(units.map(async (unit) => [unit, await surveyor.survey(unit)] as const));
    for (const [{ file }, survey] of surveys) if (!survey) console.error(`${file}: left out, as it does not compile`);
    const accepted = new Map(surveys.flatMap(([unit, survey]) => (survey ? [[unit, survey] as const] : [])));
    console.log(`${basename(root)}: ${accepted.size} of ${counted(project.units.length, 'unit')}\n`);
    return accepted;
  });
}

async function plant(): Promise<void> {
  const { seed, conditions, clang, jobs, stats } = options;
  const database = namedDatabase(String(options._[0]));
  const root = physicalPath(resolve(options.root ?? rootOf(database)));
  const copy = new Copy(root, copyFolder(root));
  const surveys = await surveyProject(root, database);
  const bodies = mergeBodies([...surveys.values()].flatMap((survey) => survey.bodies));
  const plants = bodies.filter(({ obstacle }) => !obstacle).map((body) => planBug(body, seed, conditions));
  if (plants.length === 0) throw new UserError('no function can take a bug');

  const files = [...surveys.values()].flatMap((survey) => survey.files);
  const placed = copy.write([...surveys.keys()], files, plants);
  const passed = Object.entries({ clang, jobs, stats }).flatMap(([name, value]) => (value ? `--${name}=${value}` : []));
  const { findings, isIncomplete } = await runOutlive(copy.folder, passed);
  const skipped = bodies.filter(({ obstacle }) => obstacle);
  console.log(describeScore(score(placed, findings), skipped, copy.folder));
  if (isIncomplete) throw new UserError('outlive did not analyse all of the copy, so the rates may be too low');
}

try {
  await plant();
} catch (error) {
  if (!(error instanceof UserError)) throw error;
  console.error(`plant: ${error.message}`);
  process.exitCode = error.exitStatus;
}
