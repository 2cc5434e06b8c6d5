/** Bugs between two functions that no one path shows: a member is allocated in one way, and released in another. */
import { fieldName } from '../ir/ir.js';
import { isMatchingRelease } from './engine/objects/heap.js';
import { spanKey } from './engine/problems/sites.js';
import type { LifetimeEvent, MemberUse } from './event.js';
import type { Library } from './model/family.js';

export function memberEvents(
  uses: readonly MemberUse[],
  known: readonly LifetimeEvent[],
  library: Library,
): LifetimeEvent[] {
  const allocations = new Map<string, MemberUse[]>();
  for (const use of uses)
    if (use.action === 'allocate') allocations.set(use.field, [...(allocations.get(use.field) ?? []), use]);
  const reported = new Set(
    known.flatMap(({ kind, at, operationAt }) => (kind === 'mismatched-free' ? spanKey(operationAt ?? at) : [])),
  );
  return uses.flatMap(({ field, action, how, at, scope }): LifetimeEvent[] => {
    const sources = allocations.get(field) ?? [];
    const [first] = sources;
    if (
      action !== 'release' ||
      !first ||
      reported.has(spanKey(at)) ||
      sources.some((source) => isMatchingRelease(library, source.how, how))
    )
      return [];
    const name = fieldName(field);
    return [
      {
        kind: 'mismatched-free',
        certainty: 'assumed',
        at,
        scope,
        subject: name,
        action: 'release',
        owner: { name, type: '', storage: 'heap', at: first.at },
        operation: how,
        operationAt: at,
        other: first.how,
        steps: [
          { happening: 'allocated', name: first.how, at: first.at, depth: 0 },
          { happening: 'supposed', name: `'${name}' still holds what '${first.scope}' stored`, at, depth: 0 },
          { happening: 'used', name, at, depth: 0 },
        ],
        identity: `mismatched-free ${spanKey(at)}`,
      },
    ];
  });
}
