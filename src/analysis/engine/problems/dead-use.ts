/** Decides which kind of bug the use of a dead object is, from how it died and how the borrow got here. */
import { displayType } from '../../../ir/types/cpp-type.js';
import type { Action, EventKind, Happening } from '../../event.js';
import type { Side } from '../../memory/choices.js';
import type { Death } from '../../memory/state.js';
import { historyOf, type Pointer } from '../../memory/values.js';
import type { Moment, Problem } from '../../model/problem.js';
import type { Machine } from '../machine.js';
import { raise } from './raise.js';
import { commonFrame, framesFrom, spanKey, spanOf } from './sites.js';

const SMART_POINTERS: ReadonlySet<string> = new Set(['unique_ptr', 'shared_ptr', 'auto_ptr', 'scoped_ptr']);

export function momentOf(death: Death): Moment {
  const { variable, type } = death.place.origin;
  if (death.ending === 'scope') {
    const isTemporary = variable?.kind === 'temporary' && variable.extendedBy === undefined;
    return isTemporary
      ? { happening: 'temporary-ended', name: type ? displayType(type) : '', site: death.site }
      : { happening: 'scope-ended', name: variable?.extendedBy ?? variable?.name ?? '', site: death.site };
  }
  const happenings: Record<string, Happening> = { free: 'freed', invalidate: 'invalidated' };
  const happening = happenings[death.ending] ?? 'destroyed';
  return { happening, name: happening === 'destroyed' ? death.name : death.operation, site: death.site };
}

/** A callable began to run, or a coroutine went on, when what it had kept was already dead. */
function deferredUse(machine: Machine, pointer: Pointer, death: Death): EventKind | undefined {
  const isCaptured = historyOf(pointer).some(
    ({ happening, site }) => happening === 'captured' && site.time < death.site.time,
  );
  for (const frame of framesFrom(machine.frame)) {
    if (frame.started < death.site.time) break;
    if (frame.entered === 'on-resumption') return 'dangling-coroutine';
    if (frame.entered === 'as-callback' && (isCaptured || frame.ir.kind !== 'closure')) return 'dangling-callback';
  }
  return isCaptured ? 'dangling-callback' : undefined;
}

function isUnderWay(machine: Machine, death: Death): boolean {
  for (let current = machine.destruction; current; current = current.within) if (current === death) return true;
  return false;
}

/** A member died while the object that holds it is still being destroyed. */
function isEarlierSibling(machine: Machine, death: Death): boolean {
  for (let each: Death | undefined = death; each; each = each.within) {
    if (each.ending === 'member' && each.within && isUnderWay(machine, each.within)) return true;
  }
  return false;
}

/** A class replaced an array that it owns: what a library container does when it grows. */
function isOwnReallocation(machine: Machine, death: Death): boolean {
  const { frame, trail } = death.site;
  const isArray =
    death.operation === 'delete[]' || death.operation === 'realloc' || death.place.origin.allocator === 'new[]';
  return (
    isArray && (trail !== undefined || (frame.ir.kind === 'method' && commonFrame(frame, machine.frame) !== frame))
  );
}

/** The outermost end that is over. One that is still under way holds the use too, and so is not its cause. */
function causeOf(machine: Machine, death: Death): Death {
  return death.within && !isUnderWay(machine, death.within) ? causeOf(machine, death.within) : death;
}

/** A running callback's own captures ended, because something replaced or dropped it. */
function isRunningCallback(machine: Machine, { place }: Pointer): boolean {
  return [...framesFrom(machine.frame)].some(
    ({ entered, self }) => entered === 'as-callback' && self && place.isWithin(self),
  );
}

function kindOf(machine: Machine, pointer: Pointer, death: Death, action: Action): EventKind {
  const first = causeOf(machine, death);
  const { variable, type } = first.place.origin;
  if (isEarlierSibling(machine, death) || first.ending === 'destructor') return 'use-after-destruction';
  const isHeap = death.ending === 'free';
  if (isRunningCallback(machine, pointer)) return 'dangling-callback';
  if (first.ending === 'invalidate' && !isHeap) return 'invalidated-reference';
  const deferred = deferredUse(machine, pointer, death);
  if (deferred) return deferred;
  if (isHeap && death.name === 'this') return 'use-after-free';
  if (first.ending !== 'scope') return isOwnReallocation(machine, first) ? 'invalidated-reference' : 'use-after-free';
  // The variable was only the last owner of something that had been borrowed before it existed.
  const isOlder = (historyOf(pointer)[0]?.site.time ?? Infinity) < (first.place.origin.site?.time ?? 0);
  if (isOlder && death !== first) return isHeap ? 'use-after-free' : 'invalidated-reference';
  if (variable?.kind === 'temporary' && variable.extendedBy === undefined) {
    return variable.inRangeExpression ? 'dangling-range-for' : 'dangling-temporary';
  }
  const isLeaving = action === 'return' || action === 'keep';
  if (isHeap && SMART_POINTERS.has(type?.name ?? '') && !isLeaving) return 'use-after-free';
  const hasReturned = ![...framesFrom(machine.frame)].includes(first.site.frame);
  return isLeaving || hasReturned ? 'escaping-local' : 'dangling-local';
}

/** True where the object died because a copy shared it, which is then reported in place of the use. */
export function blameCopy(machine: Machine, death: Death, when?: readonly Side[]): boolean {
  const { sharedByCopy } = machine.cell(death.place.root);
  const freer = [...framesFrom(death.site.frame)].find((frame) => frame.ir.record === sharedByCopy?.type.text);
  if (!sharedByCopy || death.ending !== 'free' || !freer) return false;
  raise(machine, {
    kind: 'shallow-copy',
    subject: sharedByCopy.field,
    action: 'release',
    owner: death.place,
    other: displayType(sharedByCopy.type),
    site: sharedByCopy.site,
    isPinned: true,
    when,
    cause: momentOf(death),
    moments: [
      { happening: 'copied', name: sharedByCopy.field, site: sharedByCopy.site },
      { happening: 'used', name: sharedByCopy.field, site: machine.site() },
    ],
    identity: `shallow-copy ${spanKey(spanOf(sharedByCopy.site))}`,
  });
  return true;
}

export function reportDeadUse(
  machine: Machine,
  pointer: Pointer,
  death: Death,
  use: Pick<Problem, 'subject' | 'action' | 'site' | 'isPinned' | 'when' | 'trail' | 'isLeftBehind'>,
): void {
  if (death.isExplained || blameCopy(machine, death, use.when)) return;
  const first = causeOf(machine, death);
  const kind = kindOf(machine, pointer, death, use.action);
  const { site } = first.place.origin;
  raise(machine, {
    kind,
    owner: kind === 'use-after-destruction' ? death.place : first.place,
    pointer,
    cause: momentOf(first),
    moments: first === death || death.ending === 'invalidate' ? [] : [momentOf(death)],
    operation: first.operation,
    other: first.name,
    // However many callers use what a function lets escape, it is one bug.
    identity: first.ending === 'scope' && site ? `dead ${spanKey(spanOf(site))}` : undefined,
    ...use,
  });
}
