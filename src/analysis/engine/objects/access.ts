/** Reading, writing and following pointers, with the checks that each calls for. */
import type { Action } from '../../event.js';
import { assume, calculate, numberOf } from '../../memory/arithmetic.js';
import { isFresh, isInLocal } from '../../memory/memory.js';
import { sampleFor } from '../../memory/samples.js';
import { outermost } from '../../memory/state.js';
import {
  identityOf,
  is,
  isPlainText,
  redirect,
  traced,
  type Null,
  type Place,
  type Pointer,
  type Site,
  type Trace,
  type Unknown,
  type Value,
} from '../../memory/values.js';
import type { Argument } from '../../model/arguments.js';
import { textPlaceOf } from '../../model/storage.js';
import type { Machine } from '../machine.js';
import { reportDeadUse } from '../problems/dead-use.js';
import { nameOf, raise } from '../problems/raise.js';

/** Checks that the object behind a pointer still exists. */
export function use(machine: Machine, pointer: Pointer, subject: string, action: Action): boolean {
  const { place, lease } = pointer;
  const { reach, pointer: unknown } = place.origin;
  if (reach && reach.field === undefined) machine.effects.uses.add(reach.argument);
  const death = machine.deathOf(place) ?? (lease && machine.deathOf(lease));
  if (death) {
    reportDeadUse(machine, pointer, death, { subject, action });
    return false;
  }
  for (const option of unknown?.options ?? []) {
    // Which of several objects a callee chose is unknown, so only an end that no caller could have meant counts.
    const ended = machine.deathOf(option.place);
    if (ended && unknown?.isSampled && !ended.isUncertain) reportDeadUse(machine, option, ended, { subject, action });
    else if (ended && outermost(ended).ending === 'scope')
      reportDeadUse(machine, option, ended, { subject, action, trust: 'unguessed' });
  }
  return true;
}

/** Checks that a constructor has run on an object that needs one. */
export function requireConstructed(machine: Machine, pointer: Pointer, subject: string, action: Action): void {
  if (machine.cell(pointer.place).type) return;
  const fill = machine.fillOf(pointer.place);
  if (typeof fill === 'number' || fill.kind === 'zero') return;
  if (fill.replaces) reportDeadUse(machine, pointer, fill.replaces, { subject, action });
  else reportUnconstructed(machine, pointer, fill.site, { subject, action, isRaw: fill.kind === 'raw' });
}

function reportUnconstructed(
  machine: Machine,
  pointer: Pointer,
  site: Site,
  { subject, action, isRaw }: { subject: string; action: Action; isRaw: boolean },
): void {
  raise(machine, {
    kind: 'use-before-construction',
    subject,
    action,
    owner: pointer.place,
    operation: isRaw ? (pointer.place.origin.allocator ?? '') : '',
    cause: { happening: 'left-unset', name: nameOf(machine, pointer.place), site },
    trust: 'strict',
  });
  machine.edit(pointer.place).fill = ++machine.clock;
}

export function requireUnmoved(machine: Machine, pointer: Pointer, subject: string, action: Action): void {
  const { moved } = machine.cell(pointer.place);
  if (!moved || machine.isShuffling) return;
  if (!isInLocal(pointer.place) && machine.mayHaveChanged(pointer.place, moved.time)) return;
  const name = nameOf(machine, pointer.place);
  const cause = { happening: 'moved' as const, name, site: moved };
  raise(machine, {
    kind: 'use-after-move',
    subject: subject || name,
    action,
    owner: pointer.place,
    cause,
    isMild: true,
  });
}

export function markMoved(machine: Machine, place: Place): void {
  machine.edit(place).moved = machine.site();
  if (place.origin.reach) machine.effects.ended.add(place);
}

/** Gives a moved-from object a value again, and so the objects that hold it. */
export function revive(machine: Machine, place: Place): void {
  for (let each: Place | undefined = place; each; each = each.parent) {
    if (machine.cell(each).moved) machine.edit(each).moved = undefined;
  }
}

function reportNull(machine: Machine, value: Null, subject: string): void {
  const isMoved = value.cause === 'moved';
  raise(machine, {
    kind: isMoved ? 'use-after-move' : 'null-dereference',
    subject,
    action: 'dereference',
    owner: undefined,
    cause: { happening: value.cause, name: subject, site: value.site },
    trust: isMoved ? 'lenient' : 'strict',
  });
}

export function reportUnset(machine: Machine, site: Site | undefined, subject: string, action: Action): void {
  if (!site || site.time <= machine.state.lastWidening) return;
  const cause = { happening: 'left-unset' as const, name: subject, site };
  raise(machine, { kind: 'uninitialized-pointer', subject, action, owner: undefined, cause, trust: 'strict' });
}

/** Follows a pointer. After a bad one the path goes on with an unknown object. */
export function dereference(machine: Machine, value: Value, subject: string): Pointer {
  if (is(value, 'pointer')) return value;
  if (is(value, 'null') && value.site.time > machine.state.lastWidening) reportNull(machine, value, subject);
  else if (is(value, 'unset')) reportUnset(machine, value.site, subject, 'dereference');
  else if (is(value, 'unknown') && numberOf(machine, value) !== 0) assume(machine, value, true);
  return machine.target(value);
}

function characterAt(machine: Machine, place: Place): Value | undefined {
  const { index, origin, key } = place;
  if (typeof index !== 'number' || key.startsWith('+')) return undefined;
  const owned = textPlaceOf(machine.engine, place);
  const text = origin.text ?? (owned && machine.cell(owned).value);
  if (typeof text !== 'string' || !isPlainText(text) || index > text.length || index < 0) return undefined;
  return index === text.length ? 0 : text.charCodeAt(index);
}

function withSample(machine: Machine, place: Place, value: Unknown): Unknown {
  const sample = value.isSampled ? undefined : sampleFor(machine, place);
  if (!sample) return value;
  return (machine.edit(place).value = machine.unknown({ source: place, options: [sample], isSampled: true }));
}

/** What a place holds. A null or unset pointer that unseen code could have replaced is no longer evidence. */
export function peek(machine: Machine, place: Place): Value {
  const value = machine.read(place);
  if (typeof value !== 'object') return value;
  if (value.kind === 'unknown') return characterAt(machine, place) ?? withSample(machine, place, value);
  if (value.kind === 'null' || value.kind === 'unset') {
    if (!machine.mayHaveChanged(place, value.site?.time ?? 0)) return value;
    return (machine.edit(place).value = machine.unknown());
  }
  if (machine.effects.stores.has(place)) machine.lastRead.set(place, ++machine.clock);
  return value;
}

/** A link to a freed object may have been updated under another name, as an intrusive list does through its neighbours. */
function wasUnlinked(machine: Machine, place: Place, { pointee }: Unknown): boolean {
  if (!pointee || isFresh(place) || machine.cell(pointee).death?.ending !== 'free') return false;
  return machine.keysWrittenIndirectly.has('') || machine.keysWrittenIndirectly.has(place.key);
}

export function load(machine: Machine, from: Pointer, subject: string): Value {
  if (!use(machine, from, subject, 'read')) return machine.unknown();
  const value = peek(machine, from.place);
  if (is(value, 'unknown') && wasUnlinked(machine, from.place, value))
    return (machine.edit(from.place).value = machine.unknown());
  if (!is(value, 'unset') || machine.cell(from.place).value !== undefined) return value;
  const fill = machine.fillOf(from.place);
  if (typeof fill === 'number' || fill.kind !== 'pending') return value;
  reportUnconstructed(machine, from, fill.site, { subject, action: 'read', isRaw: false });
  return machine.unknown();
}

/** Checks that an object was not defined `const`. */
export function requireMutable(machine: Machine, pointer: Pointer, subject: string): void {
  const { origin, root } = pointer.place;
  if (origin.kind !== 'literal' && origin.type?.isConst !== true) return;
  const { fill, type, value } = machine.cell(root);
  if (typeof fill === 'object' && fill.kind === 'pending' && !type && value === undefined) return;
  for (let each: Place | undefined = pointer.place; each; each = each.parent) {
    if (each.isMutable || machine.cell(each).phase) return;
  }
  for (let frame = machine.frame.caller && machine.frame; frame; frame = frame.caller) {
    const isBuilding = frame.ir.kind === 'constructor' || frame.ir.kind === 'destructor';
    if ((isBuilding && frame.self?.root === root) || frame.result?.root === root) return;
  }
  const first = pointer.trace && firstStep(pointer.trace);
  const site = first?.site ?? origin.site;
  const cause = site && { happening: 'borrowed' as const, name: first?.name ?? '', site };
  raise(machine, { kind: 'modified-const', subject, action: 'write', owner: root, cause, pointer, trust: 'strict' });
}

function firstStep(trace: Trace): Trace {
  return trace.previous ? firstStep(trace.previous) : trace;
}

export function store(machine: Machine, into: Pointer, value: Value, subject: string, isInitial = false): void {
  const { place } = into;
  if (!isInitial) {
    // Writing a scalar member of a union begins its life, and a pool may link a destroyed object into its free list.
    if (machine.cell(place).death?.ending === 'destructor') machine.edit(place).death = undefined;
    const isLink = machine.deathOf(place)?.ending === 'destructor' && typeof value !== 'number';
    if (!isLink && !use(machine, into, subject, 'write')) return;
    requireMutable(machine, into, subject);
    for (const option of place.origin.pointer?.options ?? []) machine.havoc(option.place, true);
    const text = place.index === undefined ? undefined : textPlaceOf(machine.engine, place);
    if (text) machine.write(text, machine.unknown());
  }
  machine.write(place, value);
}

/** Adds a step to the history of a value that is a pointer. */
export function follow(machine: Machine, value: Value, happening: Trace['happening'], name: string): Value {
  if (is(value, 'null'))
    return value.cause === 'nulled' && happening === 'stored'
      ? { ...value, site: { ...machine.site(), time: value.site.time } }
      : value;
  if (!is(value, 'pointer') || value.place.origin.kind === 'literal') return value;
  const isFirst = !value.trace && happening === 'stored' && value.place.origin.kind !== 'heap';
  return traced(value, isFirst ? 'borrowed' : happening, name, machine.site());
}

/** The scalar that an argument is or names. */
export function scalarOf(machine: Machine, argument: Argument): Value {
  if (argument.form === 'scalar' || argument.type.kind === 'function') return argument.value;
  const object = machine.objectOf(argument);
  if (argument.type.kind === 'array') return redirect(object, elementOf(machine, object.place, 0));
  return load(machine, object, argument.name);
}

/** An element of an array. One of a container is a new place once the container has ended the one before it. */
export function elementOf(machine: Machine, array: Place, index: Value, prefix = '', mayAlias = true): Place {
  const isKnown = typeof index === 'number';
  let element = machine.child(array, prefix + (isKnown ? String(index) : identityOf(index)));
  if (array.origin.kind === 'storage' && !array.parent) {
    while (machine.cell(element).death?.ending === 'invalidate') element = machine.child(array, `${element.key}'`);
  }
  element.index = index;
  if (!isKnown && mayAlias) forgetNeighbours(machine, array);
  return element;
}

/** An unknown index may name any element, so what was known of the others no longer holds. */
function forgetNeighbours(machine: Machine, array: Place): void {
  if (array.origin.kind === 'literal') return;
  for (const element of array.children?.values() ?? []) {
    const { value, type } = machine.cell(element);
    if (typeof element.index === 'number' && (value !== undefined || type)) machine.havoc(element, true);
  }
  const fill = machine.fillOf(array);
  if (typeof fill === 'object') machine.edit(array).fill = ++machine.clock;
}

/** Pointer arithmetic. */
export function offset(machine: Machine, value: Value, by: Value): Value {
  const distance = numberOf(machine, by) ?? by;
  if (distance === 0) return value;
  if (!is(value, 'pointer') && !is(value, 'unknown')) return machine.unknown();
  const pointer = machine.target(value);
  const { place } = pointer;
  if (place.index === undefined || !place.parent) return redirect(pointer, elementOf(machine, place, distance, '+'));
  const index = calculate(machine, '+', place.index, distance);
  const isNeighbour = place.key.startsWith('+');
  const moved =
    isNeighbour && index === 0 ? place.parent : elementOf(machine, place.parent, index, isNeighbour ? '+' : '');
  return redirect(pointer, moved, pointer.lease);
}
