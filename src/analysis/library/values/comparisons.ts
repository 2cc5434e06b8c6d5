/** Comparisons of library values, and the other binary operators that are free functions. */
import { apply, COMPARED, type Argument, type Call, type Engine, type Model, type Value } from '../../model/index.js';
import { isKind, kindOf } from '../catalogue/catalogue.js';
import { combineIterators, isPosition } from '../containers/iterators.js';
import { giveText } from '../text/strings.js';
import { concatenate, isText, textOf } from '../text/text.js';
import { membersOf } from './tuples.js';

/** Whether an element equals a value, or satisfies a predicate. */
export function matches(engine: Engine, element: Argument, test: Argument, isPredicate: boolean): Value {
  if (isPredicate) return apply(engine, test, [element]);
  if (isText(element.type)) return engine.equal(textOf(engine, element), textOf(engine, test));
  const isScalar = (each: Argument): boolean =>
    each.type.kind !== 'named' || engine.familyOf(each.type)?.isPointerLike === true;
  for (const each of [element, test]) noteComparison(engine, each);
  if (isScalar(element) && isScalar(test)) return engine.equal(engine.scalarOf(element), engine.scalarOf(test));
  engine.readArgument(element);
  return engine.unknown();
}

export function noteComparison(engine: Engine, argument: Argument): void {
  if (kindOf(argument.type) !== 'shared_ptr') return;
  engine.child(engine.target(engine.read(engine.objectOf(argument).place)).place, COMPARED);
}

export function compareValues(engine: Engine, call: Call, left: Argument, right: Argument): Value | undefined {
  const operator = call.callee.name.replace('operator', '');
  if ([left, right].some(({ type }) => kindOf(type) === 'match')) return undefined;
  if ([left, right].some(({ type }) => isText(type)))
    return engine.calculate(operator, textOf(engine, left), textOf(engine, right));
  if ([left, right].every(({ type }) => isKind(type, 'pair', 'tuple'))) return compareTuples(engine, call, left, right);
  if ([left, right].every(({ type }) => type.kind === 'builtin'))
    return engine.calculate(operator, engine.scalarOf(left), engine.scalarOf(right));
  const isHandle = ({ type }: Argument): boolean => {
    const family = engine.familyOf(type);
    return type.kind === 'pointer' || family?.isPointerLike === true || kindOf(type) === 'function';
  };
  if (isHandle(left) && isHandle(right)) {
    for (const each of [left, right]) noteComparison(engine, each);
    return engine.calculate(operator, engine.scalarOf(left), engine.scalarOf(right));
  }
  const optional = [left, right].find(({ type }) => kindOf(type) === 'optional');
  if (!optional || ![left, right].some(({ type }) => kindOf(type) === 'nullopt_t')) return undefined;
  const isEmpty = engine.equal(engine.toBool(engine.scalarOf(optional)), 0);
  return operator === '==' ? isEmpty : engine.not(isEmpty);
}

/** The first members that differ decide. */
function compareTuples(engine: Engine, call: Call, left: Argument, right: Argument): Value | undefined {
  const others = membersOf(engine, right);
  const pairs = membersOf(engine, left).flatMap((member, index): [Argument, Argument][] =>
    others[index] ? [[member, others[index]]] : [],
  );
  for (const [index, [a, b]] of pairs.entries()) {
    const same = compareValues(engine, { ...call, callee: { name: 'operator==' } }, a, b);
    const isSame = same === undefined ? undefined : engine.truthOf(same);
    if (isSame === undefined) return undefined;
    if (!isSame || index === pairs.length - 1) return compareValues(engine, call, a, b);
  }
  return undefined;
}

export const binaryOperator: Model = (engine, call) => {
  const [left, right] = call.args;
  if (!left || !right) return undefined;
  if (isPosition(engine, left)) return combineIterators(engine, call, left, right);
  if (kindOf(call.type) === 'basic_string')
    return giveText(engine, call, concatenate(engine, textOf(engine, left), textOf(engine, right)));
  return call.type.text === 'bool' ? compareValues(engine, call, left, right) : undefined;
};
