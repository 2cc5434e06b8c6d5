/** `memcpy` and its kin. Objects that are copied whole keep the pointers that they hold. */

import {
  is,
  MAX_ELEMENTS,
  STORAGE,
  TEXT,
  textPlaceOf,
  type Argument,
  type Engine,
  type Model,
  type Place,
  type Value,
} from '../../model/index.js';
import { textAt } from '../text/text.js';

/** The bytes that a function reads or writes. A length of zero excuses a null pointer, so null is let pass. */
export function touch(engine: Engine, argument: Argument | undefined, isWritten: boolean): Place | undefined {
  const value = argument && engine.scalarOf(argument);
  if (!argument || (!is(value, 'pointer') && !is(value, 'unknown') && !is(value, 'unset'))) return undefined;
  const pointer = is(value, 'unset') ? engine.dereference(value, argument.name) : engine.target(value);
  if (!engine.use(pointer, argument.name, isWritten ? 'write' : 'read')) return undefined;
  if (isWritten) engine.requireMutable(pointer, argument.name);
  const { place } = pointer;
  const whole = place.index === undefined ? place : (place.parent ?? place);
  const text = isWritten ? textPlaceOf(engine, place) : undefined;
  if (text) engine.write(text, engine.unknown());
  const size = engine.cell(whole).value;
  engine.havoc(whole, isWritten);
  // A container's length is not among the bytes.
  if (isWritten && whole.origin.kind === 'storage' && !whole.parent) engine.annotate(whole, { value: size });
  return whole;
}

/** The `n` of `n * sizeof(T)`, where `T` is a class or a pointer. */
function objectCount(size: Value | undefined): number {
  const relation = is(size, 'unknown') ? size.relation : undefined;
  const name = relation?.operator === 'constant' ? relation.left : undefined;
  if (relation?.operator !== '*') return Number(typeof name === 'string' && name.startsWith('sizeof'));
  const [count, each] =
    typeof relation.left === 'number' ? [relation.left, relation.right] : [relation.right, relation.left];
  return typeof count === 'number' && count <= MAX_ELEMENTS ? count * objectCount(each) : 0;
}

/** What an object and its parts hold. */
interface Bytes {
  readonly value: Value | undefined;
  readonly parts: readonly (readonly [key: string, bytes: Bytes])[];
}

export function readBytes(engine: Engine, from: Place): Bytes {
  const { value } = engine.cell(from);
  const parts = [...(from.children?.values() ?? [])].filter(({ key }) => !key.startsWith('+'));
  return {
    value: from.key === STORAGE || is(value, 'unset') ? undefined : value,
    parts: parts.map((part) => [part.key, readBytes(engine, part)]),
  };
}

export function writeBytes(engine: Engine, into: Place, { value, parts }: Bytes): void {
  if (value !== undefined) engine.write(into, value);
  for (const [key, bytes] of parts) writeBytes(engine, engine.child(into, key), bytes);
}

export const copyMemory: Model = (engine, { args: [target, source, size], callee }) => {
  if (!target || !source) return undefined;
  const count =
    callee.name.includes('mem') && is(target.value, 'pointer') && is(source.value, 'pointer')
      ? objectCount(size?.value)
      : 0;
  const at = ({ value }: Argument, index: number): Place => engine.target(engine.offset(value, index)).place;
  const objects = Array.from({ length: count }, (_, index) => readBytes(engine, at(source, index)));
  const isRead = count > 0 ? engine.use(engine.objectOf(source), source.name, 'read') : touch(engine, source, false);
  const text = callee.name === 'strcpy' ? textAt(engine, source.value) : undefined;
  const whole = touch(engine, target, true);
  if (whole && isRead) objects.forEach((bytes, index) => writeBytes(engine, at(target, index), bytes));
  const isAtStart = is(target.value, 'pointer') && target.value.place.index === 0;
  if (whole && text !== undefined && isAtStart && whole.origin.kind !== 'storage') engine.set(whole, TEXT, text);
  return target.value;
};
