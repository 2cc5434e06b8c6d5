/** What all containers have in common. */
import { namedType, withConst, type CppType } from '../../../ir/types/cpp-type.js';
import {
  addressOf,
  argumentType,
  createStorage,
  endStorage,
  existingStorage,
  is,
  MAX_ELEMENTS,
  names,
  NPOS,
  sizeOf,
  storageOf,
  swapStorage,
  table,
  UNKNOWN_TYPE,
  type Argument,
  type Engine,
  type Family,
  type MethodCall,
  type Model,
  type Models,
  type Place,
  type Pointer,
  type Value,
} from '../../model/index.js';
import { isKind, kindOf, rowOf } from '../catalogue/catalogue.js';
import { capacityOf, carryCapacity, noteShrinking } from './capacity.js';
import { directionOf, elementsBetween, isIterator, positionOf, requireSameRange } from './iterators.js';
import { spanOfArgument } from './spans.js';

const MUTATORS = names(
  'operator= assign clear erase insert insert_or_assign try_emplace emplace emplace_back emplace_front push push_back push_front pop pop_back pop_front resize reserve sort reverse remove remove_if append replace operator+=',
);

export const CONTAINER: Pick<Family, 'role' | 'afterMove' | 'changesValue'> = {
  role: 'owner',
  afterMove: names('clear assign swap reserve resize shrink_to_fit capacity'),
  changesValue: (name) => MUTATORS.has(name),
};

/** The values of several elements, each as a constructor's arguments. */
export type Items = readonly (readonly Argument[])[];

/** For a container whose elements were all replaced: it keeps the room that it had. */
export function keepRoom(engine: Engine, container: Place, old: Place): void {
  const storage = storageOf(engine, container);
  carryCapacity(engine, old, storage);
  noteShrinking(engine, storage, sizeOf(engine, old));
}

export function clear(engine: Engine, { object, self, callee }: MethodCall, element: CppType): Value {
  const old = storageOf(engine, object.place);
  endStorage(engine, old, element, callee.name, self.name);
  createStorage(engine, object.place, 0);
  if (!isKind(self.type, 'list', 'forward_list', 'deque') && rowOf(self.type)?.layout !== 'tree')
    keepRoom(engine, object.place, old);
  return 0;
}

export function containerMethods(elementType: (container: CppType) => CppType): Models<MethodCall> {
  return table<Model<MethodCall>>({
    size: (engine, { object }) => sizeOf(engine, storageOf(engine, object.place)),
    empty: (engine, { object }) => engine.equal(sizeOf(engine, storageOf(engine, object.place)), 0),
    capacity: (engine, { object }) => capacityOf(engine, storageOf(engine, object.place)),
    'max_size | bucket_count | load_factor': (engine) => engine.unknown(),
    clear: (engine, call) => clear(engine, call, elementType(call.self.type)),
    swap: (engine, { object, args: [other] }) => {
      if (other) swapStorage(engine, object.place, engine.objectOf(other).place);
      return 0;
    },
  });
}

export function destroyContainer(engine: Engine, place: Place, element: CppType): void {
  const storage = existingStorage(engine, place);
  if (storage) endStorage(engine, storage, element, '', '');
}

/** The type that an iterator refers to, as far as its own type says. */
export function referredType(iterator: CppType): CppType {
  if (iterator.target) return iterator.target;
  const [first] = iterator.args;
  const over = rowOf(iterator)?.over;
  if (!first || !over) return UNKNOWN_TYPE;
  return over === 'iterator' ? referredType(first) : first;
}

export function isMap(type: CppType): boolean {
  return kindOf(type) === 'map';
}

export function entryType(type: CppType): CppType {
  const key = withConst(argumentType(type), true);
  return isMap(type)
    ? namedType([{ name: 'std' }, { name: 'pair', args: [key, argumentType(type, 1)] }])
    : argumentType(type);
}

/** The type of the elements of an array, a container or a view. */
export function elementTypeOf(range: CppType): CppType {
  return range.target ?? (kindOf(range) === 'subrange' ? referredType(argumentType(range)) : entryType(range));
}

/** How many elements a vector has room for inside itself. */
export function inlineCapacity(type: CppType): number {
  const { inline, isFixed } = rowOf(type) ?? {};
  if (inline === undefined) return isFixed ? NPOS : 0;
  const given = type.args[1];
  // A count that was not worked out is taken to be enough.
  return given?.kind === 'value' ? (Number.isNaN(Number(given.text)) ? NPOS : Number(given.text)) : inline;
}

export function elementArgument(element: Pointer, type: CppType, isMoved = false): Argument {
  return {
    value: { ...element, lease: undefined },
    type: isMoved ? withConst(type, false) : type,
    form: isMoved ? 'xvalue' : 'lvalue',
    name: '',
  };
}

/**
 * The values that the arguments of a constructor, `assign` or `insert` stand for: a list, two iterators, or a count
 * and a value. Each item is a constructor's arguments. Undefined where they are not known one by one.
 */
export function itemsOf(engine: Engine, args: readonly Argument[], element: CppType): Items | undefined {
  const [first, second] = args;
  if (!first) return [];
  if (kindOf(first.type) === 'initializer_list') {
    const { start, size } = spanOfArgument(engine, first);
    const array = is(start, 'pointer') ? start.place.parent : undefined;
    if (is(start, 'pointer')) engine.use(start, first.name, 'read');
    if (array && typeof size === 'number' && size <= MAX_ELEMENTS) {
      const type = withConst(argumentType(first.type), true);
      return Array.from({ length: size }, (_, index) => [
        elementArgument(addressOf(engine.elementOf(array, index)), type),
      ]);
    }
  } else if (second && isIterator(engine, first) && isIterator(engine, second)) {
    const [from, to] = [positionOf(engine, first), positionOf(engine, second)];
    const direction = directionOf(first.type);
    const elements = requireSameRange(engine, from, to, first.name)
      ? elementsBetween(engine, from, to, direction)
      : undefined;
    const referred = referredType(first.type);
    const type = referred === UNKNOWN_TYPE ? element : referred;
    if (elements) return elements.map((each) => [elementArgument(each, type, kindOf(first.type) === 'move_iterator')]);
    if (is(from, 'pointer')) engine.havoc(from.place.root, false);
    if (is(from, 'pointer') && kindOf(first.type) === 'move_iterator') engine.havoc(from.place.root, true);
    return undefined;
  } else if (first.type.kind === 'builtin') {
    const count = engine.numberOf(engine.scalarOf(first));
    if (count !== undefined && count <= MAX_ELEMENTS / 3)
      return Array.from({ length: count }, () => (second ? [second] : []));
  }
  for (const argument of args) engine.readArgument(argument);
  engine.havocArguments(
    args.map((argument) => ({ ...argument, type: withConst(argument.type, argument.form === 'lvalue') })),
  );
  return undefined;
}

/** What the arguments of `insert` or `emplace` after the position stand for. */
export function insertedItems(
  engine: Engine,
  operation: string,
  args: readonly Argument[],
  element: CppType,
): Items | undefined {
  const isOne = args.length === 1 && !isKind(args[0]?.type, 'initializer_list') && !operation.includes('range');
  return isOne || operation.startsWith('emplace') ? [args] : itemsOf(engine, args, element);
}
