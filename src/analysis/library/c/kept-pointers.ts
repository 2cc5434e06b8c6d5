/** Pointers that a C library keeps from one call to the next. */
import { is, scalar, WEAK, type Argument, type Engine, type Place, type Value } from '../../model/index.js';

const KEPT_POINTER = '$buffer';

function pointerArgument(engine: Engine, args: readonly Argument[], index: number): Value | undefined {
  const argument = args[index];
  return argument && engine.scalarOf(argument);
}

function holderFor(engine: Engine, args: readonly Argument[], by: number | string): Place {
  return typeof by === 'string'
    ? engine.libraryVariable(by)
    : engine.target(pointerArgument(engine, args, by) ?? 0).place;
}

export function keepArgument(
  engine: Engine,
  args: readonly Argument[],
  [index, by]: readonly [number, number | string],
): void {
  const value = pointerArgument(engine, args, index) ?? 0;
  const holder = holderFor(engine, args, by);
  // The library may write to it at any time, and whoever gave it need not free it.
  engine.havocArguments(args.slice(index, index + 1));
  engine.set(holder, KEPT_POINTER, engine.follow(value, 'stored', engine.nameOf(holder)));
}

export function useKept(engine: Engine, holder: Place, subject: string): void {
  const link = holder.children?.get(KEPT_POINTER);
  const kept = link && !engine.deathOf(holder) ? engine.cell(link).value : undefined;
  if (is(kept, 'pointer') || is(kept, 'unknown')) engine.use(engine.target(kept), subject, 'pass');
}

export function dropKept(engine: Engine, holder: Place): void {
  if (holder.children?.has(KEPT_POINTER)) engine.set(holder, KEPT_POINTER, 0);
}

/** The arguments of a function such as `strtok`, with the text that it goes on with in place of a null. */
export function resumed(engine: Engine, args: readonly Argument[], by: number | string): readonly Argument[] {
  const [text, ...rest] = args;
  if (!text) return args;
  const holder = holderFor(engine, args, by);
  // What is left here after the last call is never used, so it must not count as kept.
  const memory = engine.child(holder, `${WEAK}Text`);
  const value = engine.scalarOf(text);
  if (engine.numberOf(value) === 0) return [scalar(engine.read(memory), text.type), ...rest];
  engine.annotate(memory, { value: engine.follow(value, 'stored', '') });
  if (typeof by === 'number') engine.write(holder, engine.unknown());
  return args;
}
