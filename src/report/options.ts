export const FORMATS = ['text', 'sarif', 'compiler', 'gitlab', 'checkstyle', 'junit', 'html'] as const;
export type Format = (typeof FORMATS)[number];

export const FAIL_ON = ['error', 'warning', 'note', 'never'] as const;
export type FailOn = (typeof FAIL_ON)[number];

/** Which findings to report. Relative paths count from the working directory. */
export interface SelectOptions {
  /** `--strict`: also report notes. */
  readonly strict?: boolean | undefined;
  /** The files and folders named beside a compilation database: report only findings in them. */
  readonly paths?: readonly string[] | undefined;
  /** `--report-dependencies`: also report findings in code that the build fetched. Default: the configuration's. */
  readonly reportDependencies?: boolean | undefined;
  /** `--baseline FILE`: hide the findings that it lists. */
  readonly baseline?: string | undefined;
  /** `--changed-since REF`: report only findings with a step on a line changed since that git revision. */
  readonly changedSince?: string | undefined;
  /** `--valgrind FILE.xml`, repeatable: mark the findings that these Memcheck runs confirm. */
  readonly valgrind?: readonly string[] | undefined;
}

export interface RenderOptions {
  /** Use terminal colours in the text format. */
  readonly color?: boolean | undefined;
  /** Where the reader of the `compiler` format opens files from. Default: the root. */
  readonly cwd?: string | undefined;
  /** `--sarif-category NAME`: keeps this run's alerts apart from those of other runs in code scanning. */
  readonly sarifCategory?: string | undefined;
}

/** What to do with a report. Relative paths count from the working directory. */
export interface DeliverOptions extends RenderOptions, Pick<SelectOptions, 'baseline'> {
  /** `--format`. Leave it unset when the user gave none, so that `output` can imply it. */
  readonly format?: Format | undefined;
  /** `-o FILE`, `--output FILE`: write the format there, and the text report to standard output. */
  readonly output?: string | undefined;
  /** `--fail-on`. Default: `warning`. */
  readonly failOn?: FailOn | undefined;
  /** `--write-baseline FILE`: accept today's findings, which then neither show nor fail. */
  readonly writeBaseline?: string | undefined;
  /** `--stale-suppressions`: list the comments that hide nothing, in place of the report. */
  readonly staleSuppressions?: boolean | undefined;
  /** `--fix`: apply the safe fixes, and report what remains. */
  readonly fix?: boolean | undefined;
  /** `--diff`: print the safe fixes as a patch, in place of the report. */
  readonly diff?: boolean | undefined;
}
