import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { execa } from 'execa';
import pLimit from 'p-limit';
import { findClang } from '../src/clang/find-clang.js';
import { DEFAULT_CONFIG } from '../src/config/config.js';
import { spellFlags } from '../src/project/flag.js';
import { packagePath } from '../src/project/installation.js';
import { loadProject } from '../src/project/load-project.js';
import type { Unit } from '../src/project/unit.js';
import { compareText } from '../src/source/wording.js';

export const TOOLS = ['plain', 'outlive', 'clang-tidy', 'cppcheck'] as const;
export type Tool = (typeof TOOLS)[number];

export interface Contender {
  readonly tool: Tool;
  readonly label: string;
  readonly run: () => Promise<unknown>;
}

const TIDY_CHECKS = [
  '-*',
  'bugprone-dangling-handle',
  'bugprone-return-const-ref-from-parameter',
  'bugprone-unused-raii',
  'bugprone-use-after-move',
  'clang-analyzer-core.*',
  'clang-analyzer-cplusplus.*',
  'clang-analyzer-unix.*',
].join(',');

/** The source folder of a CMake build, else the folder above the build folder. */
export function rootOf(database: string): string {
  const cache = join(dirname(database), 'CMakeCache.txt');
  const named = existsSync(cache) ? /^CMAKE_HOME_DIRECTORY:\w+=(.+)$/m.exec(readFileSync(cache, 'utf8')) : null;
  return named?.[1] ?? dirname(dirname(database));
}

function newestOnPath(name: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => existsSync(folder));
  const names = folders.flatMap((folder) => readdirSync(folder));
  return names
    .filter((found) => new RegExp(`^${name}(-\\d+)?$`).test(found))
    .sort(compareText)
    .at(-1);
}

/** Findings and compile errors are no concern here, so exit statuses are ignored. */
function run(program: string, args: readonly string[], cwd?: string): Promise<unknown> {
  return execa(program, args, { cwd, reject: false, stdio: 'ignore' });
}

function onEveryUnit(units: readonly Unit[], program: string, args: (unit: Unit) => string[]): Contender['run'] {
  const limit = pLimit(availableParallelism());
  return () => Promise.all(units.map((unit) => limit(() => run(program, args(unit), unit.directory))));
}

/** A run that stopped early would make a fine time, so this one must have come as far as a report. */
export async function runOutlive(args: readonly string[]): Promise<void> {
  const { stdout, stderr } = await execa(process.execPath, [packagePath('bin', 'outlive.js'), ...args], {
    reject: false,
  });
  if (stdout === '') throw new Error(stderr);
}

/** The tools that are installed, each on all cores and with the same flags. */
export async function contendersFor(database: string, cacheDir: string): Promise<Contender[]> {
  const root = rootOf(database);
  const { units } = await loadProject(root, DEFAULT_CONFIG, { database });
  const clang = await findClang(
    undefined,
    async (path) => (await execa(path, ['--version'], { reject: false })).stdout,
  );
  const flagsOf = ({ flags, language }: Unit): string[] => [...spellFlags(flags), '-w', '-x', language];
  const outlive = (): Promise<void> => runOutlive(['-p', database, '--root', root, '--cache-dir', cacheDir]);
  const contenders: Contender[] = [
    {
      tool: 'plain',
      label: `clang ${clang.major} -fsyntax-only`,
      run: onEveryUnit(units, clang.path, (unit) => [...flagsOf(unit), '-fsyntax-only', unit.path]),
    },
    { tool: 'outlive', label: 'outlive, empty cache', run: outlive },
    { tool: 'outlive', label: 'outlive, nothing changed', run: outlive },
  ];
  const [tidy, cppcheck] = [newestOnPath('clang-tidy'), newestOnPath('cppcheck')];
  if (tidy !== undefined) {
    const args = (unit: Unit): string[] => [`--config={Checks: '${TIDY_CHECKS}'}`, unit.path, '--', ...flagsOf(unit)];
    contenders.push({ tool: 'clang-tidy', label: tidy, run: onEveryUnit(units, tidy, args) });
  }
  if (cppcheck !== undefined) {
    const args = [`--project=${database}`, '--enable=warning', `-j${availableParallelism()}`];
    contenders.push({ tool: 'cppcheck', label: cppcheck, run: () => run(cppcheck, args) });
  }
  return contenders;
}
