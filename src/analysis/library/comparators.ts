/** The comparator or hash function that a container keeps, and calls as it finds and adds elements. */

import { parseType } from '../../ir/types/parse-type.js';
import { callMethod } from '../engine/calls.js';
import { methodsNamed } from '../engine/classes.js';
import { lvalue } from '../engine/construction.js';
import { apply, plainCall } from '../engine/invoke.js';
import type { Argument, Machine } from '../engine/machine.js';
import { optionally } from '../engine/optionally.js';
import { truthOf } from '../memory/arithmetic.js';
import type { Node, Place } from '../memory/values.js';
import { argumentType, type MethodCall } from './family.js';
import { libraryFunction } from './functions.js';
import { keep } from './parts.js';
import { sizeOf, storageOf } from './storage.js';
import { isCallable } from './unmodelled.js';

const COMPARATOR = '$comparator';

/** Keeps a constructor's callable argument, and returns the others. */
export function keepComparator(machine: Machine, container: Place, args: readonly Argument[]): readonly Argument[] {
  const comparator = args.find((argument) => isCallable(machine, argument));
  if (!comparator) return args;
  keep(machine, machine.child(container, COMPARATOR), comparator);
  return args.filter((argument) => argument !== comparator);
}

function comparatorOf(machine: Machine, container: Place): Argument | undefined {
  const place = container.children?.get(COMPARATOR);
  const type = place && machine.cell(place).type;
  return type && lvalue(place, type);
}

export function copyComparator(machine: Machine, container: Place, from: Place): void {
  const comparator = comparatorOf(machine, from);
  if (comparator) keepComparator(machine, container, [comparator]);
}

export function runComparator(machine: Machine, container: Place, element: Argument): void {
  const comparator = comparatorOf(machine, container);
  if (!comparator || sizeOf(machine, storageOf(machine, container)) === 0) return;
  const operand: Argument = element.form === 'scalar' ? element : { ...element, form: 'lvalue' };
  optionally(machine, () => apply(machine, comparator, [operand, operand]));
}

/** Undefined where a value, or the way in which it compares, is not known. */
export function isLess(machine: Machine, left: Argument, right: Argument, comparator?: Argument): boolean | undefined {
  const isStandard = comparator === undefined || /^(?:less|greater)$/.test(comparator.type.name);
  if (!isStandard) return truthOf(machine, apply(machine, comparator, [left, right]));
  const name = comparator?.type.name === 'greater' ? 'operator>' : 'operator<';
  const record = machine.recordOf(left.type);
  const [method] = record ? methodsNamed(machine, record, name) : [];
  const call = { ...plainCall([left, right], parseType('bool')), callee: { name } };
  const verdict = method
    ? callMethod(machine, method, left, [right], {})
    : record
      ? undefined
      : libraryFunction(name)?.(machine, call);
  return verdict === undefined ? undefined : truthOf(machine, verdict);
}

/** Where a new element goes among those of a heap, which are kept in ascending order. */
export function heapPosition(
  machine: Machine,
  { object, self }: MethodCall,
  nodes: readonly Node[],
  added: Place,
): number | undefined {
  const element = argumentType(self.type);
  const declared = self.type.args[2] && lvalue(machine.pointeeOf(machine.unknown()), self.type.args[2]);
  const comparator = comparatorOf(machine, object.place) ?? declared;
  const verdicts = nodes.map(({ place }) =>
    isLess(machine, lvalue(added, element), lvalue(place, element), comparator),
  );
  return verdicts.includes(undefined) ? undefined : verdicts.filter((isBefore) => !isBefore).length;
}
