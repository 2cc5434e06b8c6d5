/** Objects that keep copies of their arguments for later: binders, tasks and range views. */
import { pointerTo, withConst, type CppType } from '../../ir/types/cpp-type.js';
import { addressOf, type Place } from '../memory/values.js';
import type { Argument } from './arguments.js';
import type { Engine } from './engine.js';

const COUNT = '$count';

function partAt(engine: Engine, place: Place, index: number): Place {
  return engine.child(place, `$kept${index}`);
}

/** The type in which a value is kept: its own where it is known better than the expression's, and decayed. */
export function keptType(engine: Engine, { type, form, value }: Argument): CppType {
  if (type.kind === 'function') return pointerTo(type);
  if (type.kind === 'array') return pointerTo(type.target ?? type);
  const actual =
    form !== 'scalar' && type.name.startsWith('lambda$') ? engine.cell(engine.target(value).place).type : undefined;
  return withConst(actual ?? type, false);
}

/** Copies or moves a value into a place, as a capture. */
export function keep(engine: Engine, place: Place, argument: Argument): void {
  const type = keptType(engine, argument);
  engine.construct(place, type, [
    type.kind === 'named' ? { ...argument, type: withConst(type, argument.type.isConst) } : argument,
  ]);
  const { value } = engine.cell(place);
  const isBorrow = type.kind === 'pointer' || engine.familyOf(type)?.role === 'view';
  engine.annotate(place, {
    type,
    value: isBorrow && value !== undefined ? engine.follow(value, 'captured', argument.name) : value,
  });
}

export function captureAll(engine: Engine, place: Place, args: readonly Argument[]): void {
  engine.set(place, COUNT, args.length);
  args.forEach((argument, index) => {
    keep(engine, partAt(engine, place, index), argument);
  });
}

/** Undefined where the object was not made in sight. */
export function capturesOf(engine: Engine, place: Place, form: 'lvalue' | 'xvalue' = 'lvalue'): Argument[] | undefined {
  const count = engine.get(place, COUNT);
  if (typeof count !== 'number') return undefined;
  return Array.from({ length: count }, (_, index) => partAt(engine, place, index)).flatMap((part) => {
    const { type } = engine.cell(part);
    return type ? { value: addressOf(part), type, form, name: '' } : [];
  });
}

export function transferCaptures(engine: Engine, place: Place, from: Place, isMove: boolean): void {
  const parts = capturesOf(engine, from, isMove ? 'xvalue' : 'lvalue');
  if (!parts) return;
  engine.set(place, COUNT, parts.length);
  parts.forEach((part, index) => {
    engine.construct(partAt(engine, place, index), part.type, [part]);
    engine.annotate(partAt(engine, place, index), { type: part.type });
  });
}

export function destroyCaptures(engine: Engine, place: Place): void {
  for (const part of capturesOf(engine, place) ?? []) engine.destroy(engine.objectOf(part).place, part.type);
}
