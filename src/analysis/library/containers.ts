/** What all containers have in common. */
import { withConst, type CppType } from '../../ir/types/cpp-type.js';
import { elementOf, scalarOf, use } from '../engine/access.js';
import { MAX_ELEMENTS } from '../engine/budget.js';
import type { Argument, Machine } from '../engine/machine.js';
import { exposeArguments, readArgument } from '../engine/unseen-call.js';
import { equal, numberOf } from '../memory/arithmetic.js';
import { addressOf, is, type Place, type Pointer } from '../memory/values.js';
import {
  argumentType,
  names,
  table,
  UNKNOWN_TYPE,
  type Family,
  type MethodCall,
  type Model,
  type Models,
} from './family.js';
import { elementsBetween, isIterator, positionOf, requireSameRange } from './iterators.js';
import { createStorage, endStorage, existingStorage, sizeOf, storageOf, swapStorage } from './storage.js';
import { spanOfArgument } from './views.js';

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
    size: (machine, { object }) => sizeOf(machine, storageOf(machine, object.place)),
    empty: (machine, { object }) => equal(machine, sizeOf(machine, storageOf(machine, object.place)), 0),
    'capacity | max_size | bucket_count | load_factor': (machine) => machine.unknown(),
    clear: (machine, { object, self }) => {
      endStorage(machine, storageOf(machine, object.place), elementType(self.type), 'clear', self.name);
      createStorage(machine, object.place, 0);
      return 0;
    },
    swap: (machine, { object, args: [other] }) => {
      if (other) swapStorage(machine, object.place, machine.objectOf(other).place);
      return 0;
    },
  });
}

export function destroyContainer(machine: Machine, place: Place, element: CppType): void {
  const storage = existingStorage(machine, place);
  if (storage) endStorage(machine, storage, element, '', '');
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
  machine: Machine,
  args: readonly Argument[],
  element: CppType,
): (readonly Argument[])[] | undefined {
  const [first, second] = args;
  if (!first) return [];
  if (first.type.name === 'initializer_list') {
    const { start, size } = spanOfArgument(machine, first);
    const array = is(start, 'pointer') ? start.place.parent : undefined;
    if (is(start, 'pointer')) use(machine, start, first.name, 'read');
    if (array && typeof size === 'number' && size <= MAX_ELEMENTS) {
      const type = withConst(argumentType(first.type), true);
      return Array.from({ length: size }, (_, index) => [
        elementArgument(addressOf(elementOf(machine, array, index)), type),
      ]);
    }
  } else if (second && isIterator(machine, first) && isIterator(machine, second)) {
    const [from, to] = [positionOf(machine, first), positionOf(machine, second)];
    const direction = first.type.name === 'reverse_iterator' ? -1 : 1;
    const elements = requireSameRange(machine, from, to, first.name)
      ? elementsBetween(machine, from, to, direction)
      : undefined;
    const referred = referredType(first.type);
    const type = referred === UNKNOWN_TYPE ? element : referred;
    if (elements) return elements.map((each) => [elementArgument(each, type, first.type.name === 'move_iterator')]);
    if (is(from, 'pointer')) machine.expose(from.place.root, false);
    if (is(from, 'pointer') && first.type.name === 'move_iterator') machine.expose(from.place.root, true);
    return undefined;
  } else if (first.type.kind === 'builtin') {
    const count = numberOf(machine, scalarOf(machine, first));
    if (count !== undefined && count <= MAX_ELEMENTS / 3)
      return Array.from({ length: count }, () => (second ? [second] : []));
  }
  for (const argument of args) readArgument(machine, argument);
  exposeArguments(
    machine,
    args.map((argument) => ({ ...argument, type: withConst(argument.type, argument.form === 'lvalue') })),
  );
  return undefined;
}
