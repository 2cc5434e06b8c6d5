/** Shorthands for calling what a library function is given. */
import { isObject, type CppType } from '../../ir/types/cpp-type.js';
import type { Value } from '../memory/values.js';
import { plainCall, scalar, xvalue, type Argument } from './arguments.js';
import type { Engine } from './engine.js';

/** Calls a callable for a scalar result, or for its effects. */
export function apply(engine: Engine, callable: Argument, args: readonly Argument[]): Value {
  return engine.invoke(callable, plainCall(args));
}

/** Calls a callable for a result of a given type, which dies with the library call that asked for it. */
export function resultOf(engine: Engine, callable: Argument, item: Argument, type: CppType): Argument {
  if (!isObject(type)) return scalar(apply(engine, callable, [item]), type);
  const into = engine.createScratch(type);
  engine.invoke(callable, { ...plainCall([item], type), into });
  return xvalue(into, type);
}

export function isCallable(engine: Engine, { type }: Argument): boolean {
  if (type.kind === 'function' || type.target?.kind === 'function') return true;
  const record = engine.recordOf(type)?.ir;
  return record
    ? record.methods.some(({ name }) => name === 'operator()')
    : engine.familyOf(type)?.methods['operator()'] !== undefined;
}
