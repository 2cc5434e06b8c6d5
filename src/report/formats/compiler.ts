import type { RenderOptions } from '../options.js';
import type { Report } from '../selected-report.js';
import { describePlace } from '../spans.js';
import { oneLine, printable } from '../text/printable.js';
import { fullMessage } from './full-message.js';

/** One line a finding, as editors and build tools parse a compiler's diagnostics. */
export function renderCompiler({ findings, runtimeErrors, sources }: Report, { cwd }: RenderOptions): string {
  const lines = [
    ...findings.map(
      (finding) =>
        `${printable(describePlace(finding.at, sources, cwd))}: ${finding.level}: ${fullMessage(finding)} [outlive-${finding.rule}]`,
    ),
    ...runtimeErrors.map(
      ({ at, message }) =>
        `${at ? printable(describePlace(at, sources, cwd)) : 'valgrind'}: note: no finding explains: ${oneLine(message)} [valgrind]`,
    ),
  ];
  return lines.map((line) => `${line}\n`).join('');
}
