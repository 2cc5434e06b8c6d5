import type { Config } from '../../config/config.js';
import { isDependency } from '../../project/dependencies.js';
import { realPath, spanPath } from '../../source/paths.js';
import type { SelectOptions } from '../options.js';
import type { MemcheckLog } from '../valgrind/memcheck-log.js';
import type { ChangedLines } from './changed-lines.js';
import type { Identity } from './identity.js';

/** The user's settings, with every file that they name already read. */
export interface Selection {
  readonly config: Config;
  readonly strict: boolean;
  /** Absolute; empty admits every file. */
  readonly paths: readonly string[];
  /** Whether a file, given as in `Span`, is in a dependency on which no report was asked for. */
  readonly isHiddenDependency: (file: string) => boolean;
  readonly baseline: readonly Identity[] | undefined;
  readonly changedLines: ChangedLines | undefined;
  readonly memcheckLogs: readonly MemcheckLog[];
  readonly startedAt: number;
}

/**
 * Call it before the analysis: it throws a `UserError` for a bad baseline, revision or Valgrind log.
 * @param dependencyFolders undefined when there is no build, and so nothing that it fetched.
 */
export async function loadSelection(
  root: string,
  config: Config,
  options: SelectOptions,
  dependencyFolders?: readonly string[],
): Promise<Selection> {
  const { baseline, changedSince, valgrind = [], reportDependencies = config.reportDependencies } = options;
  const paths = options.paths?.map(realPath) ?? [];
  const isFetched = (file: string): boolean => dependencyFolders !== undefined && isDependency(file, dependencyFolders);
  // To name a path within a dependency is to ask for its findings.
  const requested = paths.map((path) => `${spanPath(root, path)}/`).filter((path) => isFetched(path));
  return {
    config,
    strict: options.strict ?? false,
    paths,
    isHiddenDependency: (file) =>
      !reportDependencies && isFetched(file) && !requested.some((path) => `${file}/`.startsWith(path)),
    startedAt: Date.now(),
    baseline: baseline === undefined ? undefined : (await import('./baseline-file.js')).readBaseline(baseline),
    changedLines:
      changedSince === undefined
        ? undefined
        : await (await import('./changed-lines.js')).readChangedLines(root, changedSince),
    memcheckLogs:
      valgrind.length === 0 ? [] : valgrind.map((await import('../valgrind/memcheck-log.js')).readMemcheckLog),
  };
}
