/** What is forgotten when code that outlive cannot see gets hold of an object. */
import type { Memory } from './memory.js';
import { CAPACITY, CONTROL, is, STORAGE, type Place, type Value } from './values.js';

/** Objects further from an argument than this many pointers are left as they are. */
const MAX_REACH = 6;

/** Where a value points, if anything is known there. */
export function pointeesOf(value: Value | undefined): Place[] {
  if (is(value, 'pointer')) return [value.place];
  if (!is(value, 'unknown')) return [];
  const places = value.options?.map(({ place }) => place) ?? [];
  return value.pointee ? [...places, value.pointee] : places;
}

/** Someone unseen may now free or keep what a value points to. */
export function escape(memory: Memory, value: Value | undefined): void {
  for (const { root } of pointeesOf(value)) {
    if (root.origin.kind === 'literal' || memory.cell(root).isEscaped) continue;
    if (root.origin.site && !memory.state.has(root.id)) continue;
    const cell = memory.edit(root);
    cell.isEscaped = true;
    if (root.origin.name === CONTROL) cell.value = memory.unknown();
  }
}

class Havoc {
  private readonly seen = new Map<Place, boolean>();

  constructor(
    private readonly memory: Memory,
    private readonly onWrite: (place: Place) => void,
  ) {}

  visit(place: Place, mayWrite: boolean, distance: number): void {
    const { memory } = this;
    const before = this.seen.get(place);
    if (before === true || before === mayWrite || place.origin.kind === 'literal') return;
    const ending = memory.deathOf(place)?.ending;
    if (ending !== undefined && ending !== 'destructor') return;
    this.seen.set(place, mayWrite);
    const writes = mayWrite && place.origin.type?.isConst !== true;
    this.visitParts(place, writes, distance);
    if (!writes) return;
    this.onWrite(place);
    const cell = memory.edit(place);
    cell.fill = ++memory.clock;
    if (cell.death?.ending === 'destructor') cell.death = undefined;
  }

  private visitParts(place: Place, writes: boolean, distance: number): void {
    const { memory } = this;
    const { value, fill, moved } = memory.cell(place);
    const isStorage = place.key === STORAGE;
    const held = value ?? (place.initial ? memory.read(place) : undefined);
    for (const part of place.children?.values() ?? []) this.visitParts(part, writes || part.isMutable, distance);
    if (!isStorage) escape(memory, held);
    for (const pointee of distance < MAX_REACH ? pointeesOf(held) : []) {
      if (writes && memory.cell(pointee).adoptions) memory.edit(pointee).adoptions = undefined;
      const whole = pointee.index === undefined ? pointee : (pointee.parent ?? pointee);
      this.visit(whole, isStorage ? writes : true, distance + 1);
    }
    if (!writes || place.key === CAPACITY) return;
    // A container keeps its link to its storage, so that a later `clear` still reaches earlier borrows.
    const kept = isStorage && held !== undefined && pointeesOf(held).length > 0 ? held : undefined;
    if (value === kept && fill === undefined && !moved) return;
    const cell = memory.edit(place);
    cell.value = kept;
    cell.fill = place.isMutable ? ++memory.clock : undefined;
    cell.moved = undefined;
  }
}

/** Hands an object, and all that it leads to, to unseen code. */
export function havoc(memory: Memory, place: Place, mayWrite: boolean, onWrite: (place: Place) => void): void {
  new Havoc(memory, onWrite).visit(place, mayWrite, 0);
}
