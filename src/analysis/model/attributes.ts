/** What the attributes of a function say that it does, where its body is not in sight. */
import type { LifetimeAttributes } from '../../clang/library-index.js';
import type { CppType } from '../../ir/types/cpp-type.js';
import { addressOf, is, type Place, type Value } from '../memory/values.js';
import { allArguments, isWritable, type Argument, type Call } from './arguments.js';
import type { Engine } from './engine.js';

/** Starts the keys of the borrows that an object is declared to hold. */
const BOUND = '$bound';

export function isBoundKey(key: string): boolean {
  return key.startsWith(BOUND);
}

function hold(engine: Engine, holder: Place, borrows: readonly Value[]): void {
  for (const borrow of borrows)
    engine.write(engine.newPart(holder, BOUND), engine.follow(borrow, 'stored', engine.nameOf(holder)));
}

function useHeld(engine: Engine, { self, callee }: Call): void {
  if (!self || callee.name.startsWith('~') || callee.name === 'operator=') return;
  for (const part of engine.objectOf(self).place.children?.values() ?? []) {
    const borrow = isBoundKey(part.key) ? engine.cell(part).value : undefined;
    if (!is(borrow, 'pointer')) continue;
    const reads = engine.suppose('signature', `'${callee.name}' uses what its object refers to`);
    engine.possibly(reads, () => engine.use(borrow, self.name, 'call'));
  }
}

/** A reference of the argument's own type is the argument. Anything else is some part of it. */
function borrowOf(engine: Engine, argument: Argument, result: CppType | undefined): Value {
  return argument.form !== 'scalar' && argument.type.text === result?.text
    ? argument.value
    : engine.borrowFrom(argument);
}

function boundResult(engine: Engine, call: Call, result: Value, borrows: readonly Value[]): Value {
  const { into, type, callee, returnsReference } = call;
  const isView = engine.familyOf(type)?.role === 'view';
  if (into && !isView) hold(engine, into, borrows);
  if (!isView && !returnsReference && type.kind !== 'pointer') return result;
  const chosen = borrows
    .map((borrow) => engine.follow(borrow, 'returned', callee.name))
    .reduce((others, each) =>
      engine.either(engine.suppose('signature', `'${callee.name}' returns this argument`), each, others),
    );
  if (!into) return chosen;
  engine.write(into, chosen);
  return result;
}

/** `malloc` says only that the block is new, not that the caller must free it. */
function newResult(engine: Engine, { callee }: Call): Value {
  const succeeds = engine.suppose('succeeds');
  const block = engine.allocate(callee.ownershipReturns === undefined ? 'custom' : callee.name, undefined);
  engine.forget(block);
  if (callee.ownershipReturns !== undefined) engine.annotate(block, { owed: succeeds });
  return engine.either(succeeds, addressOf(engine.elementOf(block, 0)), 0);
}

function showWithoutEscape(engine: Engine, argument: Argument): void {
  engine.readArgument(argument);
  if (!is(argument.value, 'pointer') && !is(argument.value, 'unknown')) return;
  const object = engine.objectOf(argument);
  const { place } = object;
  if (engine.use(object, argument.name, 'pass'))
    engine.havoc(
      argument.form === 'scalar' && place.index !== undefined ? (place.parent ?? place) : place,
      isWritable(argument),
    );
}

/** `run` does the call by its signature, with the arguments of which the attributes say nothing better. */
export function callWithAttributes(engine: Engine, call: Call, run: (call: Call) => Value): Value {
  useHeld(engine, call);
  const { callee, type, returnsReference } = call;
  const { lifetimeBound = [], captures = [], noEscape = [], ownershipTakes = [] } = callee;
  const all = allArguments(call);
  const at = (positions: readonly number[]): Argument[] => positions.flatMap((position) => all[position] ?? []);
  const borrows = at(lifetimeBound).map((argument) => borrowOf(engine, argument, returnsReference ? type : undefined));
  const captured = captures.map(({ position }) => at([position]).map((argument) => engine.borrowFrom(argument)));
  const [shown, freed] = [at(noEscape), at(ownershipTakes.map(({ position }) => position))];
  for (const argument of shown) showWithoutEscape(engine, argument);
  for (const { value, name } of freed) engine.release(value, { how: '', operation: callee.name, subject: name });
  const isPlain = shown.length + freed.length === 0;
  const result = run(
    isPlain ? call : { ...call, args: call.args.filter((each) => !shown.includes(each) && !freed.includes(each)) },
  );
  captures.forEach(({ by }, index) => {
    const [holder] = at([by ?? -1]);
    hold(engine, holder ? engine.objectOf(holder).place : engine.libraryVariable(callee.name), captured[index] ?? []);
  });
  if (borrows.length > 0) return boundResult(engine, call, result, borrows);
  const isNew = callee.returnsFresh === true || callee.ownershipReturns !== undefined;
  return isNew && type.kind === 'pointer' && !returnsReference ? newResult(engine, call) : result;
}

/** For a constructor, whose object is at position 0. `run` constructs it. */
export function constructWithAttributes(
  engine: Engine,
  place: Place,
  args: readonly Argument[],
  { lifetimeBound = [], captures = [] }: LifetimeAttributes,
  run: () => void,
): void {
  const positions = [...lifetimeBound, ...captures.flatMap(({ position, by }) => (by === 0 ? position : []))];
  const borrows = positions
    .flatMap((position) => args[position - 1] ?? [])
    .map((argument) => engine.borrowFrom(argument));
  run();
  hold(engine, place, borrows);
}
