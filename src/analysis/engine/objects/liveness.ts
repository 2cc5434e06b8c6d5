/** Whether an object is dead, on all the paths that were joined or on some. */
import { chooseCondition, conjunction, mergedInto } from '../../memory/choices.js';
import { existsIn } from '../../memory/join.js';
import { extendPath } from '../../memory/path-condition.js';
import { isFresh } from '../../memory/places.js';
import type { Death, Possible } from '../../memory/state.js';
import type { Place, Pointer, Site, Unknown, Value } from '../../memory/values.js';
import { suppose } from '../control/cases.js';
import type { Machine } from '../machine.js';

export function mayHaveEnded(machine: Machine, place: Place): boolean {
  for (let each: Place | undefined = place; each; each = each.parent) {
    const { death, mayBeDead } = machine.cell(each);
    if (death || mayBeDead) return true;
  }
  return false;
}

function endsOfPlace(machine: Machine, place: Place): Possible<Death>[] {
  const death = machine.deathOf(place);
  if (death) return [{ fact: death, when: 1 }];
  const ends: Possible<Death>[] = [];
  let isNeighbour = false;
  for (let each: Place | undefined = place; each; each = each.parent) {
    // The end of the storage says more than the destructor that ran before it.
    ends.unshift(
      ...(machine.cell(each).mayBeDead ?? []).filter(({ fact }) => !isNeighbour || fact.ending !== 'destructor'),
    );
    isNeighbour ||= each.key.startsWith('+');
  }
  return ends;
}

/** Each way in which a borrow may have ended, with its condition. */
export function endsOf(machine: Machine, { place, lease }: Pointer): Possible<Death>[] {
  const own = endsOfPlace(machine, place);
  return lease && own[0]?.when !== 1 ? [...own, ...endsOfPlace(machine, lease)] : own;
}

function addPossibleEnd(machine: Machine, place: Place, death: Death, when: Value): void {
  if (when === 0 || machine.cell(place).death || !existsIn(machine.state, place)) return;
  const cell = machine.edit(place);
  cell.mayBeDead = [...(cell.mayBeDead ?? []).slice(0, 2), { fact: death, when }];
  if (death.ending === 'free') cell.owed = chooseCondition(machine, when, 0, cell.owed);
  if (!isFresh(place)) machine.effects.deaths.push(death);
}

/** Ends an object where `when` holds. One that was reached through a choice ends each object that it stands for. */
export function markDead(machine: Machine, death: Death, when: Value = 1): void {
  const { place } = death;
  if (when !== 1) addPossibleEnd(machine, place, death, when);
  else {
    Object.assign(machine.edit(place), { death, mayBeDead: undefined }, death.ending === 'free' && { owed: 0 });
    if (!isFresh(place)) machine.effects.deaths.push(death);
  }
  for (const { value, sides } of place.parent ? [] : mergedInto(place)) {
    addPossibleEnd(machine, value.place, { ...death, place: value.place }, conjunction(machine, sides, when));
  }
}

/** Notes for the summary that an object of the caller's is used, and which of the caller's others have ended by then. */
export function noteUse(machine: Machine, { root }: Place, isConditional = false, site?: Site): void {
  const { used, usedAfter, deaths } = machine.effects;
  if (root.origin.variable || root.origin.kind === 'storage') return;
  const earlier = used.get(root);
  const here = (): Site => {
    const base = site ?? machine.site();
    return isConditional ? assuming(base, suppose(machine, 'callee')) : base;
  };
  if (!earlier || (earlier.path && !isConditional && !(site ?? machine.state).path)) used.set(root, here());
  if (deaths.length === 0 || root.origin.name === 'this') return;
  for (const death of deaths.slice(0, MAX_WATCHED_DEATHS)) {
    const { place } = death;
    if (
      usedAfter.get(death)?.has(root) ||
      place.origin.reach?.argument === root.origin.reach?.argument ||
      !mayHaveEnded(machine, place)
    )
      continue;
    usedAfter.set(death, (usedAfter.get(death) ?? new Map<Place, Site>()).set(root, here()));
  }
}

const MAX_WATCHED_DEATHS = 8;

/** A site as if its path had also assumed a premise. */
export function assuming(site: Site, condition: Unknown): Site {
  return {
    ...site,
    path: extendPath(site.path, { kind: 'premise', condition, holds: true, site, until: 0, isCase: true }),
  };
}
