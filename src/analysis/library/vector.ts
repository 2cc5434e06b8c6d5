/** `std::vector`: elements move, and borrows of them end, whenever it may have to grow. */
import { withConst, type CppType } from '../../ir/types/cpp-type.js';
import { elementOf, scalarOf } from '../engine/access.js';
import { MAX_ELEMENTS } from '../engine/budget.js';
import { construct, lvalue } from '../engine/construction.js';
import { destroy, endLife } from '../engine/destruction.js';
import { PATH_ENDS, type Argument, type Machine } from '../engine/machine.js';
import { calculate, numberOf, truthOf } from '../memory/arithmetic.js';
import { carrySample, forgetSample } from '../memory/samples.js';
import { addressOf, CAPACITY, is, isSameValue, STORAGE, type Place, type Value } from '../memory/values.js';
import { CONTAINER, containerMethods, destroyContainer, itemsOf } from './containers.js';
import { throwFromLibrary } from './exceptions.js';
import { argumentType, lend, table, type Family, type MethodCall, type Model } from './family.js';
import { positionOf, requireSameRange } from './iterators.js';
import {
  blurElements,
  createStorage,
  endElement,
  endStorage,
  moveStorage,
  relocate,
  sizeOf,
  storageOf,
  touchedElements,
} from './storage.js';

type Items = readonly (readonly Argument[])[];

/** One operation on one vector. */
class Edit {
  readonly storage: Place;
  readonly size: Value;
  readonly element: CppType;

  constructor(
    private readonly machine: Machine,
    private readonly call: MethodCall,
  ) {
    this.storage = storageOf(machine, call.object.place);
    this.size = sizeOf(machine, this.storage);
    this.element = argumentType(call.self.type);
  }

  /** Where `reserve` was called and the numbers are not known, its author is taken to have counted right. */
  hasRoom(extra: Value): boolean {
    const { machine, storage, call } = this;
    const { value: capacity } = machine.cell(machine.child(storage, CAPACITY));
    if (capacity === undefined)
      return machine.lookups.isReserved(call.object.place.key) && typeof this.size !== 'number';
    return truthOf(machine, calculate(machine, '<', capacity, calculate(machine, '+', this.size, extra))) !== true;
  }

  /** The index that an iterator argument points at. */
  indexOf(iterator: Argument): Value {
    const { machine, storage } = this;
    const position = positionOf(machine, iterator);
    requireSameRange(machine, position, addressOf(elementOf(machine, storage, 0)), iterator.name);
    const isOwn = is(position, 'pointer') && position.place.parent === storage;
    return (isOwn ? position.place.index : undefined) ?? machine.unknown();
  }

  /** Removes `removed` elements at an index and puts `items` there; both may be unknown. Returns the storage. */
  splice(at: Value, removed: Value, items: Items | undefined, mustMove = false): Place {
    const { machine, storage, size, element } = this;
    const added = items?.length ?? machine.unknown();
    const change = calculate(machine, '-', added, removed);
    const moves = mustMove || (added !== 0 && !this.hasRoom(change));
    const isAppend = isSameValue(at, size);
    const isExact = isAppend || [at, removed, added, size].every((each) => typeof each === 'number');
    if (!isExact || !items) blurElements(machine, storage);
    const before = touchedElements(machine, storage);
    const isAffected = ({ index = 0 }: Place): boolean =>
      at === 0 ||
      truthOf(machine, calculate(machine, '<', index, at)) === false ||
      isSameValue(index, size) ||
      (!isAppend && isSameValue(calculate(machine, '+', index, 1), size));
    const ending = moves
      ? before
      : [...(storage.children?.values() ?? [])].filter(
          (each) => each.index !== undefined && !machine.cell(each).death && isAffected(each),
        );
    const target = moves ? machine.create({ kind: 'storage' }) : storage;
    if (moves) {
      machine.edit(target).fill = ++machine.clock;
      carrySample(machine, storage, target);
    }
    const slot = (index: Value): Place => {
      const place = elementOf(machine, target, index, '', false);
      return ending.includes(place) ? Object.assign(machine.child(target, `${place.key}'`), { index }) : place;
    };
    items?.forEach((item, position) => {
      construct(machine, slot(calculate(machine, '+', at, position)), element, item);
    });
    for (const old of isExact ? ending.filter((each) => before.includes(each)) : []) {
      const index = old.index ?? 0;
      const staysPut = isAppend
        ? !isSameValue(index, size)
        : truthOf(machine, calculate(machine, '<', index, at)) === true;
      const isKept =
        !isAppend && truthOf(machine, calculate(machine, '<', index, calculate(machine, '+', at, removed))) === false;
      if (staysPut || isKept)
        relocate(machine, slot(staysPut ? index : calculate(machine, '+', index, change)), old, element);
    }
    this.commit(target, ending, before, calculate(machine, '+', size, change));
    if (removed !== 0) forgetSample(machine, target);
    return target;
  }

  private commit(target: Place, ending: readonly Place[], real: readonly Place[], newSize: Value): void {
    const { machine, storage, size, element, call } = this;
    const { name } = call.self;
    const operation = call.callee.name;
    const isTracked = typeof newSize !== 'number' || newSize <= MAX_ELEMENTS;
    if (target === storage) {
      machine.write(storage, newSize);
      const capacity = machine.child(storage, CAPACITY);
      if (
        machine.cell(capacity).value === undefined &&
        truthOf(machine, calculate(machine, '<', newSize, size)) !== false
      ) {
        machine.write(capacity, typeof size === 'number' ? size : machine.unknown());
      }
      for (const old of ending)
        endElement(
          machine,
          old,
          real.includes(old) && !isSameValue(old.index ?? 0, size) ? element : undefined,
          operation,
          name,
        );
      return;
    }
    Object.assign(machine.edit(target), { holder: call.object.place, value: isTracked ? newSize : undefined });
    if (!isTracked) blurElements(machine, target);
    machine.noteWrite(storage);
    machine.set(call.object.place, STORAGE, addressOf(target));
    endLife(machine, { ending: 'invalidate', place: storage, operation, name }, () => {
      for (const old of real) if (machine.state.has(old.id)) destroy(machine, old, element);
    });
  }
}

function at(index: (machine: Machine, call: MethodCall, size: Value) => Value): Model<MethodCall> {
  return (machine, call) => {
    const storage = storageOf(machine, call.object.place);
    const position = index(machine, call, sizeOf(machine, storage));
    return lend(machine, call, addressOf(elementOf(machine, storage, numberOf(machine, position) ?? position)));
  };
}

const subscript = (machine: Machine, { args: [index] }: MethodCall): Value => (index ? scalarOf(machine, index) : 0);
const last = (machine: Machine, _call: MethodCall, size: Value): Value => calculate(machine, '-', size, 1);

function fill(machine: Machine, place: Place, type: CppType, args: readonly Argument[]): void {
  const element = argumentType(type);
  const items = itemsOf(machine, args, element);
  const [count] = args;
  const size = items?.length ?? (count?.type.kind === 'builtin' ? scalarOf(machine, count) : undefined);
  const storage = createStorage(machine, place, size);
  items?.forEach((item, index) => {
    construct(machine, elementOf(machine, storage, index), element, item);
  });
}

const insert: Model<MethodCall> = (machine, call) => {
  const [position, ...rest] = call.args;
  if (!position) return undefined;
  const edit = new Edit(machine, call);
  const index = edit.indexOf(position);
  const isOne = call.callee.name === 'emplace' || (rest.length === 1 && rest[0]?.type.name !== 'initializer_list');
  const storage = edit.splice(index, 0, isOne ? [rest] : itemsOf(machine, rest, edit.element));
  return lend(machine, call, addressOf(elementOf(machine, storage, index)));
};

const resize: Model<MethodCall> = (machine, call) => {
  const edit = new Edit(machine, call);
  const wanted = subscript(machine, call);
  const growth = calculate(machine, '-', wanted, edit.size);
  const count = numberOf(machine, growth);
  if (count !== undefined && count <= 0) edit.splice(wanted, -count, []);
  else {
    const items =
      count !== undefined && count <= MAX_ELEMENTS / 3
        ? Array.from({ length: count }, () => call.args.slice(1))
        : undefined;
    // A size that is not known may as well be smaller, which moves nothing.
    if (
      count === undefined &&
      truthOf(machine, calculate(machine, '<', edit.size, wanted)) !== true &&
      wanted !== 0 &&
      !isGrowth(wanted, edit.size)
    ) {
      blurElements(machine, edit.storage);
      forgetSample(machine, edit.storage);
      machine.write(edit.storage, wanted);
    } else machine.write(edit.splice(edit.size, 0, items), wanted);
  }
  return 0;
};

/** The new size is a sum or product that holds the old one. */
function isGrowth(wanted: Value, size: Value): boolean {
  const relation = is(wanted, 'unknown') ? wanted.relation : undefined;
  if (!relation || !'+*'.includes(relation.operator)) return typeof size === 'number';
  return [relation.left, relation.right].some((side) => isSameValue(side, size) || isGrowth(side, size));
}

export const VECTOR: Family = {
  ...CONTAINER,
  construct: fill,
  transfer: (machine, place, type, from, isMove) => {
    if (isMove) {
      moveStorage(machine, place, from.place);
      return;
    }
    const source = storageOf(machine, from.place);
    const storage = createStorage(machine, place, sizeOf(machine, source));
    const element = argumentType(type);
    for (const each of touchedElements(machine, source)) {
      if (!machine.state.has(each.id) || each.index === undefined) continue;
      construct(machine, elementOf(machine, storage, each.index, '', false), element, [
        lvalue(each, withConst(element, true)),
      ]);
    }
  },
  destroy: (machine, place, type) => {
    destroyContainer(machine, place, argumentType(type));
  },
  methods: table<Model<MethodCall>>({
    ...containerMethods(argumentType),
    'operator[]': at(subscript),
    at: at((machine, call, size) => {
      const index = subscript(machine, call);
      if (truthOf(machine, calculate(machine, '<', index, size)) === false)
        throwFromLibrary(machine, 'std::out_of_range');
      return index;
    }),
    'front | data | begin | cbegin': at(() => 0),
    'back | rbegin | crbegin': at(last),
    'end | cend': at((_machine, _call, size) => size),
    'rend | crend': at(() => -1),
    'push_back | emplace_back': (machine, call) => {
      const edit = new Edit(machine, call);
      const storage = edit.splice(edit.size, 0, [call.args]);
      return call.returnsReference
        ? lend(machine, call, addressOf(elementOf(machine, storage, edit.size, '', false)))
        : 0;
    },
    pop_back: (machine, call) => {
      const edit = new Edit(machine, call);
      if (edit.size === 0) throw PATH_ENDS;
      edit.splice(last(machine, call, edit.size), 1, []);
      return 0;
    },
    'insert | emplace': insert,
    erase: (machine, call) => {
      const [first, second] = call.args;
      if (!first) return undefined;
      const edit = new Edit(machine, call);
      const index = edit.indexOf(first);
      const storage = edit.splice(index, second ? calculate(machine, '-', edit.indexOf(second), index) : 1, []);
      return lend(machine, call, addressOf(elementOf(machine, storage, index)));
    },
    resize,
    'reserve | shrink_to_fit': (machine, call) => {
      const edit = new Edit(machine, call);
      const wanted = call.args.length > 0 ? subscript(machine, call) : edit.size;
      const extra = calculate(machine, '-', wanted, edit.size);
      const fits =
        call.args.length > 0 && (edit.hasRoom(extra) || truthOf(machine, calculate(machine, '<', 0, extra)) === false);
      const storage = fits ? edit.storage : edit.splice(edit.size, 0, [], true);
      if (!fits || typeof wanted !== 'number')
        machine.set(
          storage,
          CAPACITY,
          typeof wanted === 'number' && typeof edit.size === 'number' ? wanted : machine.unknown(),
        );
      return 0;
    },
    assign: (machine, { object, self, args }) => {
      const old = storageOf(machine, object.place);
      fill(machine, object.place, self.type, args);
      endStorage(machine, old, argumentType(self.type), 'assign', self.name);
      return 0;
    },
  }),
};
