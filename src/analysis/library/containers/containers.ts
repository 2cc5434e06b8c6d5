/** What all containers have in common. */
import { withConst, type CppType } from '../../../ir/types/cpp-type.js';
import {
  addressOf,
  argumentType,
  createStorage,
  endStorage,
  existingStorage,
  is,
  MAX_ELEMENTS,
  names,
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
} from '../../model/index.js';
import { elementsBetween, isIterator, positionOf, requireSameRange } from './iterators.js';
import { spanOfArgument } from './spans.js';

const MUTATORS = names(
  'operator= assign clear erase insert insert_or_assign try_emplace emplace emplace_back emplace_front push push_back push_front pop pop_back pop_front resize reserve sort reverse remove remove_if append replace operator+=',
);

export const CONTAINER: Pick<Family, 'role' | 'afterMove' | 'changesValue'> = {
  role: 'owner',
  afterMove: names('clear assign swap reserve resize shrink_to_fit capacity'),
  changesValue: (name) => MUTATORS.has(name),
};

export function containerMethods(elementType: (container: CppType) => CppType): Models<MethodCall> {
  return table<Model<MethodCall>>({
    size: (engine, { object }) => sizeOf(engine, storageOf(engine, object.place)),
    empty: (engine, { object }) => engine.equal(sizeOf(engine, storageOf(engine, object.place)), 0),
    'capacity | max_size | bucket_count | load_factor': (engine) => engine.unknown(),
    clear: (engine, { object, self }) => {
      endStorage(engine, storageOf(engine, object.place), elementType(self.type), 'clear', self.name);
      createStorage(engine, object.place, 0);
      return 0;
    },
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
  if (!first) return UNKNOWN_TYPE;
  const wrapsIterator = /^(?:__normal_iterator|__wrap_iter|reverse_iterator|move_iterator)$/.test(iterator.name);
  return wrapsIterator ? referredType(first) : first.name.endsWith('iterator') ? UNKNOWN_TYPE : first;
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
export function itemsOf(
  engine: Engine,
  args: readonly Argument[],
  element: CppType,
): (readonly Argument[])[] | undefined {
  const [first, second] = args;
  if (!first) return [];
  if (first.type.name === 'initializer_list') {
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
    const direction = first.type.name === 'reverse_iterator' ? -1 : 1;
    const elements = requireSameRange(engine, from, to, first.name)
      ? elementsBetween(engine, from, to, direction)
      : undefined;
    const referred = referredType(first.type);
    const type = referred === UNKNOWN_TYPE ? element : referred;
    if (elements) return elements.map((each) => [elementArgument(each, type, first.type.name === 'move_iterator')]);
    if (is(from, 'pointer')) engine.havoc(from.place.root, false);
    if (is(from, 'pointer') && first.type.name === 'move_iterator') engine.havoc(from.place.root, true);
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
