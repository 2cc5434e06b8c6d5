import type { ArgumentsCamelCase } from 'yargs';
import { checkDeliverOptions, deliverReport, wantsColor } from '../report/index.js';
import type { CoverageGap } from '../report/report.js';
import type { CheckResult } from '../run/check.js';
import type { SessionOptions } from '../run/options.js';
import { realPath } from '../source/paths.js';
import { counted } from '../source/wording.js';
import { EXIT } from './invocation.js';
import type { ReportArguments, SessionArguments } from './option-tables.js';
import { blindSpotList, statsTable } from './stats-table.js';
import { say, withProgress } from './terminal.js';

export function sayGaps(gaps: readonly CoverageGap[]): void {
  for (const { file, reason } of gaps) say(`not fully analysed: ${file}: ${reason}`);
}

/** Runs a command that yields findings, prints all that the options ask for, and gives the exit status. */
export async function printResult(
  options: ArgumentsCamelCase<SessionArguments & ReportArguments>,
  run: (listeners: SessionOptions) => Promise<CheckResult>,
): Promise<number> {
  checkDeliverOptions(options);
  const result = await withProgress(run);
  const { stdout, messages, failed } = await deliverReport(result, {
    ...options,
    color: wantsColor(process.stdout),
    cwd: realPath('.'),
  });
  process.stdout.write(stdout);
  messages.forEach(say);
  sayGaps(result.gaps);
  const { cutShort } = result.stats.functions;
  if (cutShort > 0) say(`note: not every path was followed in ${counted(cutShort, 'very complex function')}`);
  if (options.blindSpots) process.stderr.write(blindSpotList(result.stats, result.root));
  if (options.stats === true || options.blindSpots) process.stderr.write(statsTable(result.stats));

  if (result.unitsAnalysed === 0 || (result.gaps.length > 0 && !options.allowIncomplete)) return EXIT.trouble;
  return failed ? EXIT.findings : EXIT.clean;
}
