/** Does what a function's row says. */
import type { CppType } from '../../../ir/types/cpp-type.js';
import { is, isCallable, redirect, type Argument, type Call, type Engine, type Value } from '../../model/index.js';
import { allocateFor, freeArgument } from './allocation.js';
import type { Allocation, FunctionRow } from './function-row.js';
import { dropKept, keepArgument, resumed, useKept } from './kept-pointers.js';
import { touch } from './raw-bytes.js';

function accessArguments(engine: Engine, args: readonly Argument[], row: FunctionRow): void {
  const { reads = [], writes = [], writesFrom = Infinity, allocates, frees } = row;
  args.forEach((argument, index) => {
    if (index === frees?.[0] || index === allocates?.replaces) return;
    const isWritten = writes.includes(index) || index >= writesFrom || index === allocates?.unlessGiven;
    if (isCallable(engine, argument)) engine.havocArguments([argument]);
    else if (argument.type.kind !== 'pointer' && argument.type.kind !== 'array') {
      engine.readArgument(argument);
      if (isWritten && argument.form !== 'scalar') engine.havoc(engine.objectOf(argument).place, true);
    } else if (isWritten) touch(engine, argument, true);
    else if (reads.includes(index)) readThrough(engine, argument);
    else engine.readArgument(argument);
  });
}

/** A stream is read with the buffer that it was given, and nothing is known to leave either. */
function readThrough(engine: Engine, argument: Argument): void {
  const value = engine.scalarOf(argument);
  if (argument.type.target?.kind !== 'named' || (!is(value, 'pointer') && !is(value, 'unknown'))) {
    touch(engine, argument, false);
    return;
  }
  const object = engine.target(value);
  if (engine.use(object, argument.name, 'pass')) useKept(engine, object.place, argument.name);
}

/** A pointer into what an argument points to. */
function pointerWithin(engine: Engine, argument: Argument, result: CppType): Value {
  const value = engine.scalarOf(argument);
  if (engine.numberOf(value) === 0) return engine.unknown();
  const isRecord = argument.type.target?.kind === 'named' && argument.type.target.text !== result.target?.text;
  const object = engine.target(value);
  return isRecord ? redirect(object, engine.newPart(object.place)) : engine.offset(value, engine.unknown());
}

function resultOfRow(engine: Engine, call: Call, row: FunctionRow): Value {
  const { args, type, callee } = call;
  const [whole, part] = [row.returns ?? row.allocates?.unlessGiven, row.returnsWithin].map(
    (index) => args[index ?? -1],
  );
  const found = whole ? engine.scalarOf(whole) : part && pointerWithin(engine, part, type);
  if (found === undefined || engine.numberOf(found) === 0) return engine.unknownResult(call);
  const value = engine.follow(found, 'returned', callee.name);
  if (row.resultMember !== undefined) {
    const result = engine.unknownResult(call);
    if (call.into) engine.set(call.into, row.resultMember, value);
    return result;
  }
  if (!row.returnsNull) return value;
  return engine.either(engine.suppose(row.returnsNull === 'seldom' ? 'succeeds' : 'library'), value, 0);
}

function isAllocating(engine: Engine, args: readonly Argument[], { unlessGiven }: Allocation): boolean {
  const buffer = unlessGiven === undefined ? undefined : args[unlessGiven];
  return !buffer || engine.numberOf(engine.scalarOf(buffer)) === 0;
}

export function applyRow(engine: Engine, given: Call, name: string, row: FunctionRow): Value {
  const { allocates, frees, pointsInto, keeps, usesKept, dropsKept } = row;
  const call = row.resumes === undefined ? given : { ...given, args: resumed(engine, given.args, row.resumes) };
  const { args } = call;
  accessArguments(engine, args, row);
  if (!row.isPure) engine.note('outside-effect');
  if (keeps) keepArgument(engine, args, keeps);
  if (usesKept !== undefined) useKept(engine, engine.libraryVariable(usesKept), usesKept);
  if (dropsKept !== undefined) dropKept(engine, engine.libraryVariable(dropsKept));
  const [end, text] = pointsInto?.map((index) => args[index]) ?? [];
  if (text && is(end?.value, 'pointer'))
    engine.store(end.value, engine.follow(pointerWithin(engine, text, text.type), 'stored', end.name), end.name);
  const freed = frees && args[frees[0]];
  if (freed) freeArgument(engine, freed, name);
  if (allocates && isAllocating(engine, args, allocates)) return allocateFor(engine, name, call, row, allocates);
  return resultOfRow(engine, call, row);
}
