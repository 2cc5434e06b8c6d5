import type { LifetimeEvent } from '../../src/analysis/event.js';
import { heapOf } from '../../src/analysis/library/function-rows.js';
import { draftsOf } from '../../src/checks/event-check.js';
import type { Fix } from '../../src/checks/finding.js';
import type { Check, CheckInput } from '../../src/checks/rule.js';
import { ownerPhrase, quoted } from '../../src/checks/wording.js';

function matchBrackets(input: CheckInput, { operationAt, other }: LifetimeEvent): Fix | undefined {
  const written = operationAt && /^(?:::)?delete\b(\s*\[\s*\])?/.exec(input.textOf(operationAt));
  const wanted = { new: 'delete', 'new[]': 'delete[]' }[other];
  if (!written || wanted === undefined || (written[1] !== undefined) === (wanted === 'delete[]')) return undefined;
  const at = { ...operationAt, end: operationAt.start + written[0].length };
  const isJoined = /^\w/.test(input.textOf({ ...at, start: at.end, end: at.end + 1 }));
  return { description: `Release it with '${wanted}'`, edits: [{ at, text: isJoined ? `${wanted} ` : wanted }] };
}

function helpFor(allocator: string): string {
  const release = heapOf(allocator) ?? 'delete[]';
  return /^(?:delete|free$)/.test(release)
    ? "pair 'new' with 'delete', 'new[]' with 'delete[]' of the same type, and 'malloc' with 'free'; a smart pointer to an array needs 'T[]'"
    : `release what ${quoted(allocator)} gives with ${quoted(release)}`;
}

const check: Check = {
  level: 'error',
  summary: 'An allocation is released in a way that does not match how it was made',
  cwe: [762],
  run: (input) =>
    draftsOf(input, 'mismatched-free', (event) => ({
      message:
        heapOf(event.other) !== undefined
          ? `memory from ${quoted(event.other)} is released by ${quoted(event.operation)}`
          : `${ownerPhrase(event.owner)} is deleted as an array of ${quoted(event.other)}`,
      help: helpFor(event.other),
      fix: matchBrackets(input, event),
    })),
};

export default check;
