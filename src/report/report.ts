import type { Finding } from '../checks/finding.js';
import type { Rule } from '../checks/rule.js';

/** Code that was not analysed in full. */
export interface CoverageGap {
  /** As in `Span`. */
  readonly file: string;
  /** The cause and, where one is known, the fix. */
  readonly reason: string;
}

/** What a run found, before the user's settings select from it. */
export interface RunResult {
  /** Absolute, with symlinks resolved. */
  readonly root: string;
  readonly version: string;
  readonly rules: readonly Rule[];
  readonly findings: readonly Finding[];
  readonly gaps: readonly CoverageGap[];
  readonly unitsAnalysed: number;
  /** Units in other languages. */
  readonly unitsSkipped: number;
  /** Sources that Qt's tools have yet to generate. */
  readonly unitsUnbuilt?: number | undefined;
  /** Files of dependencies that were not analysed in full. They are not among `gaps`. */
  readonly dependencyGaps?: number | undefined;
  /** Every project file that an analysed unit read, as in `Span`. */
  readonly files: readonly string[];
}
