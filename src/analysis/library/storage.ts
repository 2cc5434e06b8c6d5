/** The block in which a container or string keeps its elements. The block's own value is the number of elements. */
import { isObject, type CppType } from '../../ir/types/cpp-type.js';
import { peek, revive } from '../engine/access.js';
import { construct, xvalue } from '../engine/construction.js';
import { destroy, endLife } from '../engine/destruction.js';
import type { Machine } from '../engine/machine.js';
import { numberOf } from '../memory/arithmetic.js';
import { isFresh } from '../memory/memory.js';
import { forgetSample } from '../memory/samples.js';
import { addressOf, is, STORAGE, type Place, type Value } from '../memory/values.js';

export function createStorage(machine: Machine, container: Place, size: Value | undefined): Place {
  const storage = machine.create({ kind: 'storage' });
  Object.assign(machine.edit(storage), { value: size, fill: ++machine.clock });
  attach(machine, container, storage);
  return storage;
}

export function attach(machine: Machine, container: Place, storage: Place): void {
  machine.edit(storage).holder = container;
  machine.set(container, STORAGE, addressOf(storage));
}

/** The block that a container has now, if anything has looked into it. */
export function existingStorage(machine: Machine, container: Place): Place | undefined {
  const link = container.children?.get(STORAGE);
  const value = link && (machine.cell(link).value ?? (link.initial && machine.read(link)));
  const storage = is(value, 'pointer') ? value.place : is(value, 'unknown') ? value.pointee : undefined;
  return storage?.origin.kind === 'storage' && !machine.cell(storage).death ? storage : undefined;
}

export function storageOf(machine: Machine, container: Place): Place {
  const value = machine.get(container, STORAGE);
  if (is(value, 'unknown') && value.source?.key === STORAGE) machine.pointeeOf(value);
  return existingStorage(machine, container) ?? createStorage(machine, container, undefined);
}

export function sizeOf(machine: Machine, storage: Place): Value {
  const size = machine.read(storage);
  return numberOf(machine, size) ?? size;
}

/** The elements that anything has looked at, and that are still there. */
export function touchedElements(machine: Machine, storage: Place): Place[] {
  const size = sizeOf(machine, storage);
  return [...(storage.children?.values() ?? [])].filter((place) => {
    const isBeyond =
      typeof size === 'number' && typeof place.index === 'number' && (place.index >= size || place.index < 0);
    return !place.key.startsWith('$') && !isBeyond && !machine.cell(place).death;
  });
}

/** Ends one element, and every borrow of it. With no type, no destructor runs. */
export function endElement(
  machine: Machine,
  element: Place,
  type: CppType | undefined,
  operation: string,
  name: string,
): void {
  if (type) forgetSample(machine, element.root);
  endLife(machine, { ending: 'invalidate', place: element, operation, name }, () => {
    if (type) destroy(machine, element, type);
  });
}

export function endStorage(
  machine: Machine,
  storage: Place,
  type: CppType | undefined,
  operation: string,
  name: string,
): void {
  endLife(machine, { ending: 'invalidate', place: storage, operation, name }, () => {
    for (const element of type ? touchedElements(machine, storage) : []) {
      if (type && (machine.state.has(element.id) || element.initial || element.children))
        destroy(machine, element, type);
    }
  });
}

/** Ends every borrow into a container, and forgets what it holds. */
export function invalidateStorage(machine: Machine, container: Place, operation: string, name: string): void {
  // The caller may hold a borrow that this function knows nothing of.
  const storage = isFresh(container) ? existingStorage(machine, container) : storageOf(machine, container);
  machine.noteWrite(container);
  if (!storage) return;
  if (storage.children) machine.expose(storage, false);
  endStorage(machine, storage, undefined, operation, name);
}

/** Moves an element to a new place, as its container does when it grows or shifts. */
export function relocate(machine: Machine, into: Place, from: Place, type: CppType): void {
  if (!machine.state.has(from.id) && !from.children && !from.initial) return;
  if (!isObject(type)) {
    machine.edit(into).value = peek(machine, from);
    return;
  }
  const { isShuffling } = machine;
  const { moved } = machine.cell(from);
  machine.isShuffling = true;
  construct(machine, into, type, [xvalue(from, type)]);
  machine.isShuffling = isShuffling;
  if (moved) machine.edit(into).moved = moved;
  else revive(machine, into);
}

/** Gives `to` the block of `from`, so that borrows follow the elements. */
export function moveStorage(machine: Machine, to: Place, from: Place): void {
  attach(machine, to, storageOf(machine, from));
  createStorage(machine, from, 0);
}

export function swapStorage(machine: Machine, first: Place, second: Place): void {
  const blocks = [storageOf(machine, second), storageOf(machine, first)];
  [first, second].forEach((container, index) => {
    const storage = blocks[index];
    if (storage) attach(machine, container, storage);
    revive(machine, container);
  });
}

/** What was known of the elements no longer holds, but borrows of them do. */
export function blurElements(machine: Machine, storage: Place): void {
  for (const element of touchedElements(machine, storage)) machine.expose(element, true);
}
