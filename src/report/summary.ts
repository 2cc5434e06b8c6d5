import { counted } from '../source/wording.js';
import { LEVELS } from './levels.js';
import type { Report } from './selected-report.js';

function describeFindings(report: Report): string {
  const counts = LEVELS.flatMap((level) => {
    const count = report.findings.filter((finding) => finding.level === level).length;
    return count === 0 ? [] : [counted(count, level)];
  });
  const units = counted(report.unitsAnalysed, 'unit');
  if (counts.length > 0) return `${counts.join(', ')} in ${units}.`;
  const what = report.hidden.baselined + report.hidden.unchanged > 0 ? 'new findings' : 'findings';
  return report.gaps.length > 0 ? `No ${what} in the code that was analysed (${units}).` : `No ${what} in ${units}.`;
}

/** The sentences that close a report: what was found, what was hidden, and what was not looked at. */
export function summarise(report: Report): string[] {
  const { suppressed, baselined, unchanged, inDependencies } = report.hidden;
  const { unitsUnbuilt = 0, dependencyGaps = 0 } = report;
  const hidden = [
    suppressed > 0 && `${suppressed} suppressed`,
    baselined > 0 && `${baselined} in the baseline`,
    unchanged > 0 && `${unchanged} on unchanged lines`,
    inDependencies > 0 && `${inDependencies} in dependencies (see --report-dependencies)`,
  ].filter(Boolean);
  const confirmed = report.findings.filter(({ confirmation }) => confirmation !== undefined).length;
  const incomplete = new Set(report.gaps.map(({ file }) => file)).size;
  return [
    describeFindings(report),
    confirmed > 0 && `Valgrind confirmed ${confirmed}.`,
    hidden.length > 0 && `Not shown: ${hidden.join(', ')}.`,
    report.unitsSkipped > 0 && `Skipped ${counted(report.unitsSkipped, 'unit')} in other languages.`,
    unitsUnbuilt > 0 && `Skipped ${counted(unitsUnbuilt, 'unit')} that Qt's tools have yet to generate.`,
    dependencyGaps > 0 && `Could not fully analyse ${counted(dependencyGaps, 'file')} of dependencies.`,
    incomplete > 0 && `Could not fully analyse ${counted(incomplete, 'file')}.`,
  ].filter((sentence) => sentence !== false);
}
