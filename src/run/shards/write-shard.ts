import { packageVersion } from '../../project/installation.js';
import { loadProject } from '../../project/load-project.js';
import type { CoverageGap } from '../../report/report.js';
import { spanPath } from '../../source/paths.js';
import { keyOf } from '../cache/digest.js';
import { loadProgram } from '../front-end/load-program.js';
import { gapsOfUnits } from '../judge-program.js';
import type { CompileOptions, SessionOptions } from '../options.js';
import { withSession } from '../session.js';
import { timed, type Stats } from '../stats.js';
import { writeShardFile } from './shard-file.js';

export interface Share {
  /** From 1 to `count`. */
  readonly index: number;
  readonly count: number;
}

export interface WrittenShard {
  readonly units: number;
  readonly gaps: readonly CoverageGap[];
  readonly stats: Stats;
}

/** Does the clang work for one share of the units. Shares are runs of neighbours, which use the same headers. */
export function writeShard(
  path: string,
  { index, count }: Share,
  options: SessionOptions & CompileOptions,
): Promise<WrittenShard> {
  return withSession(options, async (session) => {
    const { root, config, build, stats } = session;
    const project = await timed(stats, 'project', () => loadProject(root, config, options));
    const boundary = (share: number): number => Math.ceil((project.units.length * share) / count);
    const share = project.units.slice(boundary(index - 1), boundary(index));
    const units = await (await loadProgram(session, { ...project, units: share }, options)).load();
    writeShardFile(path, {
      outlive: packageVersion(),
      build,
      index,
      count,
      project: keyOf(project.units.map(({ file }) => file)),
      skipped: project.skipped,
      unbuilt: project.unbuilt,
      dependencyFolders: project.dependencyFolders,
      scope: project.scope.map((named) => spanPath(root, named)),
      units,
    });
    return { units: units.length, gaps: gapsOfUnits(session, units), stats };
  });
}
