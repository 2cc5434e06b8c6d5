import { loadProject } from '../project/load-project.js';
import { loadSelection, selectFindings, type Report, type Selection } from '../report/index.js';
import type { CoverageGap } from '../report/report.js';
import { loadProgram } from './front-end/load-program.js';
import { judgeProgram } from './judge-program.js';
import type { CheckOptions } from './options.js';
import type { Program } from './program.js';
import { gapsThatMatter, unreadPaths } from './relevant-gaps.js';
import { withSession, type Session } from './session.js';
import { timed, type Stats } from './stats.js';

/** A report is complete only when `gaps` is empty. */
export interface CheckResult extends Report {
  readonly stats: Stats;
}

export async function reportOn(session: Session, program: Program, selection: Selection): Promise<CheckResult> {
  const { config, stats } = session;
  const run = await judgeProgram(session, program);
  const covered = gapsThatMatter(run, program.units, config.covers);
  const isReported = (file: string): boolean => config.covers(file) && !selection.isHiddenDependency(file);
  const reported = gapsThatMatter(run, program.units, isReported);
  const gaps = [...reported, ...unreadPaths(run, selection.paths)];
  const filesIn = (list: readonly CoverageGap[]): number => new Set(list.map(({ file }) => file)).size;
  const result = { ...run, gaps, dependencyGaps: Math.max(0, filesIn(covered) - filesIn(reported)) };
  return { ...(await timed(stats, 'select', () => selectFindings(result, selection))), stats };
}

/**
 * Checks a project, as `outlive check` does, and prints nothing. Rejects with a `UserError` for
 * bad options or when there is nothing to analyse; a unit that cannot be analysed is a gap instead.
 */
export function check(options: CheckOptions = {}): Promise<CheckResult> {
  return withSession(options, async (session) => {
    const { root, config, stats } = session;
    const project = await timed(stats, 'project', () => loadProject(root, config, options));
    const selection = await loadSelection(
      root,
      config,
      { ...options, paths: project.scope },
      project.dependencyFolders,
    );
    return reportOn(session, await loadProgram(session, project, options), selection);
  });
}
