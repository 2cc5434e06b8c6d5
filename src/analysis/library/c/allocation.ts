/** The allocating and releasing parts of a function's row. */
import { parseType } from '../../../ir/types/parse-type.js';
import {
  addressOf,
  is,
  TEXT,
  type Argument,
  type Call,
  type Engine,
  type Place,
  type Pointer,
  type Value,
} from '../../model/index.js';
import { textOf } from '../text/text.js';
import type { Allocation, FunctionRow } from './function-row.js';
import { useKept } from './kept-pointers.js';
import { readBytes, writeBytes } from './raw-bytes.js';

export function freeArgument(engine: Engine, pointer: Argument, how: string): void {
  const value = engine.scalarOf(pointer);
  // Closing a stream flushes its buffer.
  if (is(value, 'pointer') || is(value, 'unknown')) useKept(engine, engine.target(value).place, pointer.name);
  engine.release(value, { how, subject: pointer.name });
}

function newBlock(engine: Engine, name: string, args: readonly Argument[], allocation: Allocation): Pointer {
  const { type, copies, isRaw, parts = [] } = allocation;
  const source = copies === undefined ? undefined : args[copies];
  const text = source && textOf(engine, source);
  const block = engine.allocate(name, type === undefined ? undefined : parseType(type));
  if (!isRaw) engine.forget(block);
  if (text !== undefined) engine.set(block, TEXT, text);
  for (const key of parts) engine.set(block, key, addressOf(engine.elementOf(engine.newPart(block), 0)));
  return addressOf(type === undefined ? engine.elementOf(block, 0) : block);
}

/** Where it fails, the old block stays the caller's to free. */
function replaceBlock(engine: Engine, name: string, old: Argument, block: Place, succeeds: Value): void {
  const value = engine.scalarOf(old);
  const { place } = engine.target(value);
  const isOwn = place.origin.kind === 'heap' && !engine.deathOf(place);
  if (isOwn) writeBytes(engine, block, readBytes(engine, place.root));
  if (isOwn) engine.havoc(place.root, false);
  engine.possibly(succeeds, () => engine.release(value, { how: name, subject: old.name }));
}

export function allocateFor(
  engine: Engine,
  name: string,
  { args }: Call,
  row: FunctionRow,
  allocation: Allocation,
): Value {
  const { into, replaces } = allocation;
  const old = replaces === undefined ? undefined : args[replaces];
  const succeeds =
    row.returnsNull !== undefined || into || allocation.status !== undefined ? engine.suppose('succeeds') : undefined;
  const pointer = newBlock(engine, name, args, allocation);
  const block = pointer.place.root;

  if (old) replaceBlock(engine, name, old, block, succeeds ?? 1);
  if (!succeeds) return pointer;
  engine.annotate(block, { owed: succeeds });
  // A plain zero, as not testing for a failure is no null dereference.
  const result = engine.either(succeeds, pointer, 0);
  const status = args[allocation.status ?? -1];
  if (is(status?.value, 'pointer')) engine.write(status.value.place, engine.either(succeeds, 0, -1));
  const target = into && args[into[0]];
  if (!target) return result;
  engine.store(engine.dereference(engine.scalarOf(target), target.name), result, target.name);
  return engine.either(succeeds, into[1] === 'zero' ? 0 : engine.related('length', engine.unknown()), -1);
}
