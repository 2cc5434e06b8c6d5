/** Whether two keys of a set or a map are the same. */

import { withConst, type CppType } from '../../ir/types/cpp-type.js';
import { peek, scalarOf } from '../engine/access.js';
import { callMethod } from '../engine/calls.js';
import { methodsNamed } from '../engine/classes.js';
import { lvalue } from '../engine/construction.js';
import { apply } from '../engine/invoke.js';
import type { Argument, Machine } from '../engine/machine.js';
import { readArgument } from '../engine/unseen-call.js';
import { equal, truthOf } from '../memory/arithmetic.js';
import type { Node, Value } from '../memory/values.js';
import { argumentType } from './family.js';
import { familyOf } from './table.js';
import { isText, textOf } from './text.js';

export function isMap({ name }: CppType): boolean {
  return name.endsWith('map');
}

/** A value that is equal for equal keys. */
export function keyOf(machine: Machine, argument: Argument, keyType: CppType): Value {
  const { type, form } = argument;
  if (isText(keyType)) return textOf(machine, argument);
  if (form === 'scalar' || type.kind !== 'named' || familyOf(machine, type)?.isPointerLike)
    return scalarOf(machine, argument);
  readArgument(machine, argument);
  const { place } = machine.objectOf(argument);
  const keys =
    machine.recordOf(type)?.ir.fields.map(({ key }) => key) ?? (type.name === 'pair' ? ['first', 'second'] : []);
  // A class may compare by only some of its members, so only those of one member are told apart.
  const parts = keys.map((key) => peek(machine, machine.child(place, key)));
  const isPlain = parts.length > 0 && parts.every((part) => typeof part === 'number');
  if (isPlain && (parts.length === 1 || type.name === 'pair')) return parts.join();
  return isPlain ? machine.related('key', parts.join()) : machine.unknown();
}

type Relation = (left: Argument, right: Argument) => boolean | undefined;

/** The project's own function object or operator by which a container compares its keys. */
function ownRelation(machine: Machine, container: CppType, isHashed: boolean): Relation | undefined {
  const functor = argumentType(container, Number(isMap(container)) + (isHashed ? 2 : 1));
  const record = machine.recordOf(functor);
  if (record?.ir.fields.length === 0) {
    const object = lvalue(machine.pointeeOf(machine.unknown()), functor);
    return (left, right) => truthOf(machine, apply(machine, object, [left, right]));
  }
  if (record || functor.name === 'function' || functor.kind === 'pointer') return () => undefined;
  const key = machine.recordOf(argumentType(container));
  const [method] = key ? methodsNamed(machine, key, isHashed ? 'operator==' : 'operator<') : [];
  return (
    method && ((left, right): boolean | undefined => truthOf(machine, callMethod(machine, method, left, [right], {})))
  );
}

/** For each known element, whether it has the key; undefined where that is not known. */
export function matchKeys(
  machine: Machine,
  container: CppType,
  nodes: readonly Node[],
  argument: Argument,
  key: Value,
): (boolean | undefined)[] {
  const isHashed = /hash|^unordered/.test(container.name);
  const relation = nodes.length > 0 ? ownRelation(machine, container, isHashed) : undefined;
  const given: Argument =
    argument.form === 'scalar' ? argument : { ...argument, form: 'lvalue', type: withConst(argument.type, true) };
  return nodes.map(({ key: other, place }) => {
    const isEqual = truthOf(machine, equal(machine, other ?? machine.unknown(), key));
    if (isEqual === true || !relation) return isEqual;
    const stored = lvalue(
      isMap(container) ? machine.child(place, 'first') : place,
      withConst(argumentType(container), true),
    );
    const verdict = relation(stored, given);
    if (isHashed || verdict === undefined) return verdict;
    const follows = verdict || relation(given, stored);
    return follows === undefined ? undefined : !follows;
  });
}
