/** Objects that keep copies of their arguments for later: binders, tasks and range views. */
import { pointerTo, withConst, type CppType } from '../../ir/types/cpp-type.js';
import { follow } from '../engine/access.js';
import { construct } from '../engine/construction.js';
import { destroy } from '../engine/destruction.js';
import type { Argument, Machine } from '../engine/machine.js';
import { addressOf, type Place } from '../memory/values.js';
import { familyOf } from './table.js';

const COUNT = '$count';

function partAt(machine: Machine, place: Place, index: number): Place {
  return machine.child(place, `$kept${index}`);
}

/** The type in which a value is kept: its own where it is known better than the expression's, and decayed. */
export function keptType(machine: Machine, { type, form, value }: Argument): CppType {
  if (type.kind === 'function') return pointerTo(type);
  if (type.kind === 'array') return pointerTo(type.target ?? type);
  const actual =
    form !== 'scalar' && type.name.startsWith('lambda$') ? machine.cell(machine.target(value).place).type : undefined;
  return withConst(actual ?? type, false);
}

/** Copies or moves a value into a place, as a capture. */
export function keep(machine: Machine, place: Place, argument: Argument): void {
  const type = keptType(machine, argument);
  construct(machine, place, type, [
    type.kind === 'named' ? { ...argument, type: withConst(type, argument.type.isConst) } : argument,
  ]);
  const cell = machine.edit(place);
  cell.type = type;
  const isBorrow = type.kind === 'pointer' || familyOf(machine, type)?.role === 'view';
  if (isBorrow && cell.value !== undefined) cell.value = follow(machine, cell.value, 'captured', argument.name);
}

export function keepParts(machine: Machine, place: Place, args: readonly Argument[]): void {
  machine.set(place, COUNT, args.length);
  args.forEach((argument, index) => {
    keep(machine, partAt(machine, place, index), argument);
  });
}

/** Undefined where the object was not made in sight. */
export function keptParts(
  machine: Machine,
  place: Place,
  form: 'lvalue' | 'xvalue' = 'lvalue',
): Argument[] | undefined {
  const count = machine.get(place, COUNT);
  if (typeof count !== 'number') return undefined;
  return Array.from({ length: count }, (_, index) => partAt(machine, place, index)).flatMap((part) => {
    const { type } = machine.cell(part);
    return type ? { value: addressOf(part), type, form, name: '' } : [];
  });
}

export function transferParts(machine: Machine, place: Place, from: Place, isMove: boolean): void {
  const parts = keptParts(machine, from, isMove ? 'xvalue' : 'lvalue');
  if (!parts) return;
  machine.set(place, COUNT, parts.length);
  parts.forEach((part, index) => {
    construct(machine, partAt(machine, place, index), part.type, [part]);
    machine.edit(partAt(machine, place, index)).type = part.type;
  });
}

export function destroyKeptParts(machine: Machine, place: Place): void {
  for (const part of keptParts(machine, place) ?? []) destroy(machine, machine.objectOf(part).place, part.type);
}
