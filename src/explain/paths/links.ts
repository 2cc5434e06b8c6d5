/** Who points to what, and who owns it, at one moment of one path. */
import { familyOf, specialMember } from '../../analysis/engine/objects/classes.js';
import { CONTROL, is, STORAGE, WEAK, type Place, type Value } from '../../analysis/memory/values.js';
import { FOLLOW } from '../../analysis/summary.js';
import type { Subject } from '../code/subject.js';
import type { Places } from './places.js';

/** Places looked at for one moment. A `main` that builds more shows only some of its borrows. */
const MAX_PLACES = 4000;

export interface Link {
  /** The pointer, view or smart pointer. */
  readonly holder: Place;
  /** The object from which the holder was reached. */
  readonly root: Place;
  readonly value: Value;
  readonly isOwning: boolean;
}

/** A raw pointer owns its object if the destructor of its class frees it. */
function isFreedByDestructor(subject: Subject, places: Places, member: Place): boolean {
  const record = places.fieldOf(member)?.record;
  const summary = subject.function(record && specialMember(record, 'destructor')?.key)?.definition.summary;
  return (summary?.ends ?? []).some(
    ({ ending, path: { argument, steps } }) =>
      ending === 'free' && argument === 0 && steps.length === 2 && steps[0] === member.key && steps[1] === FOLLOW,
  );
}

export function findLinks(subject: Subject, places: Places, roots: readonly Place[]): Link[] {
  const { machine } = places;
  const links: Link[] = [];
  const seen = new Set<Place>();
  const reached: (readonly [Place, Place])[] = [];
  const visit = (holder: Place, root: Place): void => {
    const { value, death } = machine.cell(holder);
    if (seen.has(holder) || seen.size > MAX_PLACES || death) return;
    if (holder.key === CONTROL || holder.key.startsWith(WEAK)) return;
    seen.add(holder);
    const held = value ?? (holder.initial ? [...holder.initial.values()].at(-1) : undefined);
    const target = is(held, 'pointer') ? held.place : is(held, 'unknown') ? held.pointee : undefined;
    if (holder.key === STORAGE || (target?.origin.kind === 'storage' && places.holderOf(target) === holder)) {
      if (target) visit(target, root);
    } else if (value !== undefined && typeof value === 'object') {
      const family = familyOf(machine, places.typeOf(holder));
      const isOwning = family ? family.role === 'owner' : isFreedByDestructor(subject, places, holder);
      links.push({ holder, root, value, isOwning });
    }
    if (target && target.origin.kind !== 'variable') reached.push([target.root, root]);
    for (const part of holder.children?.values() ?? []) visit(part, root);
  };
  for (const root of roots) visit(root, root);
  // What only a pointer leads to comes last, so that it is put down to its owner and not to a borrower.
  for (const [place, root] of reached) if (place.origin.kind !== 'storage') visit(place, root);
  return links;
}
