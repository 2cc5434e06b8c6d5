/** What is wrong when the entry function has returned: borrows that outlive it, and owners that are left over. */
import { parseType } from '../../../ir/types/parse-type.js';
import { isFresh } from '../../memory/memory.js';
import { outermost, type Death } from '../../memory/state.js';
import {
  COMPARED,
  historyOf,
  is,
  isSameValue,
  STORAGE,
  type Place,
  type Pointer,
  type Value,
} from '../../memory/values.js';
import { holderOf } from '../../model/storage.js';
import { Effects, OUT_OF_BUDGET, PATH_ENDS, type Candidate, type Machine } from '../machine.js';
import { destroy } from '../objects/destruction.js';
import { reportDoubleFree, reportDoubleOwnership } from '../objects/heap.js';
import { blameCopy, reportDeadUse } from './dead-use.js';
import { nameOf, raise, spanKey, spanOf } from './raise.js';

interface Held {
  readonly holder: Place;
  readonly pointer: Pointer;
  readonly death: Death;
}

/** Owned objects further away than this are not searched. */
const MAX_DISTANCE = 5;

/** The pointers to dead objects in a place, its parts, and what it owns. */
function danglingIn(machine: Machine, place: Place, seen: Set<Place>, distance = 0): Held[] {
  if (seen.has(place) || machine.cell(place).death) return [];
  seen.add(place);
  const inParts = [...(place.children?.values() ?? [])].flatMap((part) => danglingIn(machine, part, seen, distance));
  const pointer = machine.cell(place).value;
  if (!is(pointer, 'pointer')) return inParts;
  const death = machine.deathOf(pointer.place);
  if (death) return place.key === STORAGE ? inParts : [...inParts, { holder: place, pointer, death }];
  const isOwned =
    pointer.place.origin.kind === 'heap' || (pointer.place.origin.kind === 'storage' && !pointer.place.parent);
  return isOwned && distance < MAX_DISTANCE
    ? [...inParts, ...danglingIn(machine, pointer.place, seen, distance + 1)]
    : inParts;
}

function diedWithEntry(death: Death): boolean {
  const first = outermost(death);
  return first.ending === 'scope' && first.site.frame.depth === 0;
}

/** `value` is what the function returns, and `object` where it constructs its result. */
export function checkResult(machine: Machine, value: Value, object: Place | undefined): void {
  const { ir } = machine.frame;
  const direct = is(value, 'pointer') ? [value] : is(value, 'unknown') ? (value.options ?? []) : [];
  const held = direct.flatMap((pointer): Held[] => {
    const death = machine.deathOf(pointer.place);
    if (death) return [{ holder: pointer.place, pointer, death }];
    return pointer.place.origin.kind === 'heap' ? danglingIn(machine, pointer.place, new Set()) : [];
  });
  // A coroutine's frame is not done with its variables when it first returns.
  if (object && !ir.isCoroutine) held.push(...danglingIn(machine, object, new Set()));
  for (const { pointer, death, holder } of held) {
    const isBorrow = ir.returns === 'reference' || death.ending === 'invalidate';
    if (!diedWithEntry(death) && !(isBorrow && direct.includes(pointer) && !death.isUncertain)) continue;
    if (holder !== pointer.place && wasUsedSince(machine, holder, pointer)) continue;
    const named = historyOf(pointer).findLast(
      ({ happening, site }) => happening !== 'returned' && site.frame.depth === 0,
    );
    reportDeadUse(machine, pointer, death, { subject: named?.name ?? '', action: 'return', trust: 'always' });
  }
}

/** A pointer that was put to use while its object lived may just be left over: only a later use shows a bug. */
function wasUsedSince(machine: Machine, holder: Place, pointer: Pointer): boolean {
  const stored = pointer.trace?.site.time ?? 0;
  return (machine.lastRead.get(holder) ?? 0) > stored || machine.mayHaveChanged(holder, stored);
}

export function checkStores(machine: Machine): void {
  const seen = new Set<Place>();
  for (const place of machine.effects.stores) {
    const { pointer: unknown, kind } = place.origin;
    const isResult = kind === 'other';
    if (isResult || machine.deathOf(place) || (unknown && !place.origin.reach && !unknown.source)) continue;
    for (const { holder, pointer, death } of danglingIn(machine, place, seen)) {
      if (!diedWithEntry(death) || wasUsedSince(machine, holder, pointer) || wasUsedSince(machine, place, pointer))
        continue;
      const site = pointer.trace && lastInEntry(pointer);
      reportDeadUse(machine, pointer, death, {
        subject: nameOf(machine, holderOf(machine.engine, holder.root) ?? holder) || nameOf(machine, place),
        action: 'keep',
        site,
        isPinned: true,
        trust: 'always',
      });
    }
  }
}

function lastInEntry({ trace }: Pointer): NonNullable<Pointer['trace']>['site'] | undefined {
  let site = trace?.site;
  while (site?.frame.caller) site = { frame: site.frame.caller, at: site.frame.callAt, time: site.time };
  return site;
}

/** Objects whose owners outlive the entry function, so that the second release is still to come. */
export function checkOwners(machine: Machine): void {
  for (const block of machine.watched) {
    const { adoptions = [], death, sharedByCopy, isEscaped } = machine.cell(block);
    if (isEscaped && !death) continue;
    const [owner] = adoptions;
    if (!death && adoptions.length > 1) reportDoubleOwnership(machine, block, adoptions);
    if (death?.ending !== 'free') continue;
    if (owner && death.site.time > machine.state.lastOpaqueCall)
      reportDoubleFree(machine, block, death, owner.name, death.site);
    const stillHolds = (holder: Place): boolean =>
      !machine.deathOf(holder) &&
      !isFresh(holder) &&
      isSameValue(
        machine.read(holder),
        block.origin.pointer ?? { kind: 'pointer', place: block, trace: undefined, lease: undefined },
      );
    if (sharedByCopy?.holders.some(stillHolds) && !death.isExplained) blameCopy(machine, death);
  }
}

/** A `shared_ptr` that the entry function made from `this`, or from a parameter that it only looked at. */
export function checkBorrowedOwners(machine: Machine, self: Place | undefined): void {
  for (const { block, site, name } of machine.sharedFromRaw) {
    const isThis = block === self;
    const { reach, pointer } = block.origin;
    const isParameter =
      reach?.field === undefined && pointer?.source?.origin.variable?.kind === 'parameter' && !block.parent;
    const wasOnlyCompared =
      isParameter && block.children?.has(COMPARED) && machine.cell(block).death?.ending === 'free';
    if (site.frame.depth > 0 || (!isThis && !wasOnlyCompared)) continue;
    const identity = `shared-from-raw-pointer ${spanKey(spanOf(site))}`;
    const other = isThis ? 'this' : 'parameter';
    raise(machine, {
      kind: 'shared-from-raw-pointer',
      subject: name,
      action: 'keep',
      owner: undefined,
      other,
      cause: undefined,
      site,
      isPinned: true,
      trust: 'always',
      identity,
    });
  }
}

/** Runs the destructor on what a member function allocated, to see whether it is released in the matching way. */
export function checkLaterRelease(machine: Machine, self: Place): void {
  const isBlock = (value: Value | undefined): boolean => is(value, 'pointer') && value.place.origin.kind === 'heap';
  const members = [...(self.children?.values() ?? [])];
  if (machine.deathOf(self) || !members.some((member) => isBlock(machine.cell(member).value))) return;
  const { state, candidates, frame, effects, steps } = machine;
  const raised: Candidate[] = [];
  Object.assign(machine, { state: state.fork(), candidates: raised, effects: new Effects(), steps: 0 });
  try {
    destroy(machine, self, parseType(frame.ir.record ?? ''), true);
  } catch (error) {
    if (error !== PATH_ENDS && error !== OUT_OF_BUDGET) throw error;
  }
  Object.assign(machine, { state, candidates, frame, effects, steps, destruction: undefined });
  for (const { event } of raised) {
    if (event.kind === 'mismatched-free')
      candidates.push({ event: { ...event, at: event.operationAt ?? event.at }, isConditional: false });
  }
}
