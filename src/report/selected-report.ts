import type { Finding } from '../checks/finding.js';
import type { SourceCache } from '../source/source-cache.js';
import type { Span } from '../source/span.js';
import type { RunResult } from './report.js';

export interface ReportedFinding extends Finding {
  /** Unique in a report, and the same after lines move or in another checkout. */
  readonly fingerprint: string;
  /** What Valgrind said when a real run hit this bug. */
  readonly confirmation?: string;
}

/** A lifetime error of a real run that no finding explains. */
export interface RuntimeError {
  /** Memcheck's name for it, such as `InvalidRead`. */
  readonly kind: string;
  readonly message: string;
  /** The innermost line in the project, when the run had debug information for one. */
  readonly at?: Span;
}

/** A suppression comment that hides no finding. */
export interface StaleSuppression {
  readonly at: Span;
  readonly message: string;
}

/** How many findings each setting keeps out of a report. */
export interface HiddenCounts {
  readonly suppressed: number;
  readonly baselined: number;
  readonly unchanged: number;
  readonly inDependencies: number;
}

/** What a run found, after the user's settings have selected from it. */
export interface Report extends Omit<RunResult, 'findings'> {
  /** Confirmed findings first, then by file and position. */
  readonly findings: readonly ReportedFinding[];
  readonly hidden: HiddenCounts;
  readonly runtimeErrors: readonly RuntimeError[];
  /** Problems with the user's inputs that do not stop the run. */
  readonly warnings: readonly string[];
  /** Turns spans into text, lines and columns. */
  readonly sources: SourceCache;
  /** When the run began, in milliseconds since 1970: a file edited later is not fixed. */
  readonly startedAt: number;
  /** The findings before the baseline and the changed lines narrowed them. */
  readonly candidates: readonly ReportedFinding[];
  /** Whether a finding of this rule in this file would have been among `candidates`. */
  readonly lookedFor: (rule: string, file: string) => boolean;
  /** Reads every file of the run. */
  readonly staleSuppressions: () => readonly StaleSuppression[];
}
