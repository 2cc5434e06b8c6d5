import { writeFileAtomically } from '../source/atomic-write.js';
import { UserError } from '../source/user-error.js';
import { counted } from '../source/wording.js';
import { compareLevels } from './levels.js';
import type { DeliverOptions, FailOn, Format } from './options.js';
import { checkOutputFiles, chooseFormat } from './output-file.js';
import { renderReport } from './render.js';
import type { Report } from './selected-report.js';
import { describePlace } from './spans.js';
import { printable } from './text/printable.js';

export interface Delivery {
  readonly stdout: string | Uint8Array;
  /** Lines for standard error, without line ends. */
  readonly messages: readonly string[];
  /** Exit status 1. */
  readonly failed: boolean;
}

/** Each of these does something else with the findings, so only one can be asked for. */
const ACTION_FLAGS = {
  writeBaseline: '--write-baseline',
  staleSuppressions: '--stale-suppressions',
  fix: '--fix',
  diff: '--diff',
} as const;

/** Throws a `UserError` for options that cannot work. Call it before the analysis, to fail fast. */
export function checkDeliverOptions(options: DeliverOptions): void {
  checkOutputFiles(options);
  const format = chooseFormat(options);
  const [first, second] = Object.entries(ACTION_FLAGS).flatMap(([option, flag]) =>
    options[option as keyof typeof ACTION_FLAGS] ? [flag] : [],
  );
  if (first && second) throw new UserError(`${first} and ${second} cannot be combined; run outlive once for each`);
  if (first && (options.diff || options.staleSuppressions) && format !== 'text' && options.output === undefined) {
    throw new UserError(`${first} takes standard output; send the ${format} report to a file with -o`);
  }
}

/** For `RenderOptions.color`: a terminal gets colour, `FORCE_COLOR` forces it and `NO_COLOR` forbids it. */
export function wantsColor(stream: { readonly isTTY?: boolean }, env: NodeJS.ProcessEnv = process.env): boolean {
  if (env.NO_COLOR) return false;
  if (env.FORCE_COLOR) return !['0', 'false'].includes(env.FORCE_COLOR);
  return stream.isTTY === true && env.TERM !== 'dumb';
}

export function fails(report: Report, failOn: FailOn = 'warning'): boolean {
  return failOn !== 'never' && report.findings.some(({ level }) => compareLevels(level, failOn) <= 0);
}

/** What an action leaves to report, and what it has to say. */
interface Outcome extends Partial<Delivery> {
  readonly report: Report;
}

async function acceptFindings(report: Report, path: string): Promise<Outcome> {
  const count = (await import('./select/baseline-file.js')).writeBaseline(path, report);
  const hidden = { ...report.hidden, baselined: report.candidates.length, unchanged: 0 };
  return { report: { ...report, findings: [], hidden }, messages: [`wrote ${counted(count, 'finding')} to '${path}'`] };
}

function listStaleSuppressions(report: Report, { failOn, cwd }: DeliverOptions): Outcome {
  const lines = report
    .staleSuppressions()
    .map(({ at, message }) => `${describePlace(at, report.sources, cwd)}: ${message}`);
  return {
    report: { ...report, warnings: [] },
    stdout: lines.map((line) => `${printable(line)}\n`).join(''),
    messages: [counted(lines.length, 'stale suppression')],
    failed: lines.length > 0 && failOn !== 'never',
  };
}

async function act(report: Report, options: DeliverOptions): Promise<Outcome> {
  if (options.writeBaseline !== undefined) return acceptFindings(report, options.writeBaseline);
  if (options.staleSuppressions) return listStaleSuppressions(report, options);
  if (options.fix) {
    const applied = (await import('./fixes/apply-fixes.js')).applyFixes(report);
    return { report: applied.report, messages: [applied.summary] };
  }
  if (options.diff) {
    const { bytes, warnings } = (await import('./fixes/diff-fixes.js')).diffFixes(report);
    const messages = bytes.length === 0 ? ['no finding has a safe fix'] : [];
    return { report: { ...report, warnings: [...report.warnings, ...warnings] }, stdout: bytes, messages };
  }
  return { report };
}

/** Does all that the options ask, writing files as needed, and says what to print and whether the run fails. */
export async function deliverReport(found: Report, options: DeliverOptions): Promise<Delivery> {
  checkDeliverOptions(options);
  const { report, stdout, messages = [], failed = fails(report, options.failOn) } = await act(found, options);
  const warnings = [...report.warnings];
  const render = async (format: Format, color: boolean | undefined): Promise<string> => {
    const rendering = await renderReport(report, format, { ...options, color });
    warnings.push(...rendering.warnings);
    return rendering.text;
  };

  const format = chooseFormat(options);
  if (options.output !== undefined) writeFileAtomically(options.output, await render(format, false));
  return {
    stdout: stdout ?? (await render(options.output === undefined ? format : 'text', options.color)),
    messages: [...warnings.map((warning) => `warning: ${warning}`), ...messages].map(printable),
    failed,
  };
}
