/** Whether two keys of a set or a map are the same. */

import { withConst, type CppType } from '../../../ir/types/cpp-type.js';
import { apply, argumentType, lvalue, type Argument, type Engine, type Node, type Value } from '../../model/index.js';
import { kindOf, rowOf } from '../catalogue/catalogue.js';
import { isText, textOf } from '../text/text.js';
import { isMap } from './containers.js';

/** A value that is equal for equal keys. */
export function keyOf(engine: Engine, argument: Argument, keyType: CppType): Value {
  const { type, form } = argument;
  if (isText(keyType)) return textOf(engine, argument);
  if (form === 'scalar' || type.kind !== 'named' || engine.familyOf(type)?.isPointerLike)
    return engine.scalarOf(argument);
  engine.readArgument(argument);
  const { place } = engine.objectOf(argument);
  const keys =
    engine.recordOf(type)?.ir.fields.map(({ key }) => key) ?? (kindOf(type) === 'pair' ? ['first', 'second'] : []);
  // A class may compare by only some of its members, so only those of one member are told apart.
  const parts = keys.map((key) => engine.peek(engine.child(place, key)));
  const isPlain = parts.length > 0 && parts.every((part) => typeof part === 'number');
  if (isPlain && (parts.length === 1 || kindOf(type) === 'pair')) return parts.join();
  return isPlain ? engine.related('key', parts.join()) : engine.unknown();
}

export function isHashTable(type: CppType): boolean {
  const layout = rowOf(type)?.layout;
  return layout === 'buckets' || layout === 'slots';
}

type Relation = (left: Argument, right: Argument) => boolean | undefined;

/** The project's own function object or operator by which a container compares its keys. */
function ownRelation(engine: Engine, container: CppType, isHashed: boolean): Relation | undefined {
  const functor = argumentType(container, Number(isMap(container)) + (isHashed ? 2 : 1));
  const record = engine.recordOf(functor);
  if (record?.ir.fields.length === 0) {
    const object = lvalue(engine.target(engine.unknown()).place, functor);
    return (left, right) => engine.truthOf(apply(engine, object, [left, right]));
  }
  if (record || kindOf(functor) === 'function' || functor.kind === 'pointer') return () => undefined;
  const method = engine.methodOf(argumentType(container), isHashed ? 'operator==' : 'operator<');
  return method && ((left, right): boolean | undefined => engine.truthOf(method(left, [right])));
}

/** For each known element, whether it has the key; undefined where that is not known. */
export function matchKeys(
  engine: Engine,
  container: CppType,
  nodes: readonly Node[],
  argument: Argument,
  key: Value,
): (boolean | undefined)[] {
  const isHashed = isHashTable(container);
  const relation = nodes.length > 0 ? ownRelation(engine, container, isHashed) : undefined;
  const given: Argument =
    argument.form === 'scalar' ? argument : { ...argument, form: 'lvalue', type: withConst(argument.type, true) };
  return nodes.map(({ key: other, place }) => {
    const isEqual = engine.truthOf(engine.equal(other ?? engine.unknown(), key));
    if (isEqual === true || !relation) return isEqual;
    const stored = lvalue(
      isMap(container) ? engine.child(place, 'first') : place,
      withConst(argumentType(container), true),
    );
    const verdict = relation(stored, given);
    if (isHashed || verdict === undefined) return verdict;
    const follows = verdict || relation(given, stored);
    return follows === undefined ? undefined : !follows;
  });
}
