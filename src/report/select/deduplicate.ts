import type { Finding } from '../../checks/finding.js';
import { compareText } from '../../source/wording.js';
import { groupBy } from '../group-by.js';
import { compareLevels } from '../levels.js';
import { compareSpans } from '../spans.js';
import { originOf } from './identity.js';

/** A total order, so that a report does not depend on the order in which units finished. */
function compareFindings(left: Finding, right: Finding): number {
  return (
    compareSpans(left.at, right.at) ||
    compareText(left.rule, right.rule) ||
    compareSpans(originOf(left), originOf(right)) ||
    compareLevels(left.level, right.level) ||
    left.steps.length - right.steps.length ||
    compareText(JSON.stringify(left), JSON.stringify(right))
  );
}

/** Equal for two findings that are one bug. */
export function bugKey(finding: Finding): string {
  const origin = originOf(finding);
  return [finding.rule, finding.at.file, finding.at.start, origin.file, origin.start].join('\0');
}

/**
 * Sorts, and keeps the most severe and shortest telling of a bug that several units or instantiations
 * show. Its fix stays only when they all agree on it.
 */
export function deduplicate(findings: readonly Finding[]): Finding[] {
  return [...groupBy(findings.toSorted(compareFindings), bugKey).values()].map(([first, ...others]) => {
    const { fix, ...withoutFix } = first;
    const agree = others.every((other) => JSON.stringify(other.fix?.edits) === JSON.stringify(fix?.edits));
    return agree ? first : withoutFix;
  });
}
