/** The comparator or hash function that a container keeps, and calls as it finds and adds elements. */

import { qualifiedName } from '../../../ir/types/cpp-type.js';
import { parseType } from '../../../ir/types/parse-type.js';
import {
  apply,
  argumentType,
  isCallable,
  keep,
  lvalue,
  names,
  plainCall,
  sizeOf,
  storageOf,
  type Argument,
  type Engine,
  type MethodCall,
  type Node,
  type Place,
} from '../../model/index.js';
import { compareValues } from '../values/comparisons.js';

const COMPARATOR = '$comparator';

/** Keeps a constructor's callable argument, and returns the others. */
export function keepComparator(engine: Engine, container: Place, args: readonly Argument[]): readonly Argument[] {
  const comparator = args.find((argument) => isCallable(engine, argument));
  if (!comparator) return args;
  keep(engine, engine.child(container, COMPARATOR), comparator);
  return args.filter((argument) => argument !== comparator);
}

function comparatorOf(engine: Engine, container: Place): Argument | undefined {
  const place = container.children?.get(COMPARATOR);
  const type = place && engine.cell(place).type;
  return type && lvalue(place, type);
}

export function copyComparator(engine: Engine, container: Place, from: Place): void {
  const comparator = comparatorOf(engine, from);
  if (comparator) keepComparator(engine, container, [comparator]);
}

export function runComparator(engine: Engine, container: Place, element: Argument): void {
  const comparator = comparatorOf(engine, container);
  if (!comparator || sizeOf(engine, storageOf(engine, container)) === 0) return;
  const operand: Argument = element.form === 'scalar' ? element : { ...element, form: 'lvalue' };
  engine.possibly(engine.suppose('library'), () => apply(engine, comparator, [operand, operand]));
}

const STANDARD_ORDERS = names('std::less std::greater std::ranges::less std::ranges::greater');

/** Undefined where a value, or the way in which it compares, is not known. */
export function isLess(engine: Engine, left: Argument, right: Argument, comparator?: Argument): boolean | undefined {
  const isPlain = comparator === undefined || STANDARD_ORDERS.has(qualifiedName(comparator.type));
  if (!isPlain) return engine.truthOf(apply(engine, comparator, [left, right]));
  const name = comparator?.type.name === 'greater' ? 'operator>' : 'operator<';
  const record = engine.recordOf(left.type);
  const method = engine.methodOf(left.type, name);
  const call = { ...plainCall([left, right], parseType('bool')), callee: { name } };
  const verdict = method ? method(left, [right]) : record ? undefined : compareValues(engine, call, left, right);
  return verdict === undefined ? undefined : engine.truthOf(verdict);
}

/** Where a new element goes among those of a heap, which are kept in ascending order. */
export function heapPosition(
  engine: Engine,
  { object, self }: MethodCall,
  nodes: readonly Node[],
  added: Place,
): number | undefined {
  const element = argumentType(self.type);
  const declared = self.type.args[2] && lvalue(engine.target(engine.unknown()).place, self.type.args[2]);
  const comparator = comparatorOf(engine, object.place) ?? declared;
  const verdicts = nodes.map(({ place }) => isLess(engine, lvalue(added, element), lvalue(place, element), comparator));
  return verdicts.includes(undefined) ? undefined : verdicts.filter((isBefore) => !isBefore).length;
}
