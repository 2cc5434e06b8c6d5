/** `std::vector`: elements move, and borrows of them end, whenever it may have to grow. */
import { withConst, type CppType } from '../../../ir/types/cpp-type.js';
import {
  addressOf,
  argumentType,
  CAPACITY,
  carrySample,
  createStorage,
  endElement,
  endStorage,
  forgetSample,
  havocElements,
  is,
  isSameValue,
  lend,
  lvalue,
  MAX_ELEMENTS,
  moveStorage,
  relocate,
  sizeOf,
  STORAGE,
  storageOf,
  table,
  touchedElements,
  type Argument,
  type Engine,
  type Family,
  type MethodCall,
  type Model,
  type Place,
  type Value,
} from '../../model/index.js';
import { CONTAINER, containerMethods, destroyContainer, itemsOf } from './containers.js';
import { positionOf, requireSameRange } from './iterators.js';

type Items = readonly (readonly Argument[])[];

/** One operation on one vector. */
class Edit {
  readonly storage: Place;
  readonly size: Value;
  readonly element: CppType;

  constructor(
    private readonly engine: Engine,
    private readonly call: MethodCall,
  ) {
    this.storage = storageOf(engine, call.object.place);
    this.size = sizeOf(engine, this.storage);
    this.element = argumentType(call.self.type);
  }

  /** Where `reserve` was called and the numbers are not known, its author is taken to have counted right. */
  hasRoom(extra: Value): boolean {
    const { engine, storage, call } = this;
    const { value: capacity } = engine.cell(engine.child(storage, CAPACITY));
    if (capacity === undefined) return engine.isReserved(call.object.place.key) && typeof this.size !== 'number';
    return engine.truthOf(engine.calculate('<', capacity, engine.calculate('+', this.size, extra))) !== true;
  }

  /** The index that an iterator argument points at. */
  indexOf(iterator: Argument): Value {
    const { engine, storage } = this;
    const position = positionOf(engine, iterator);
    requireSameRange(engine, position, addressOf(engine.elementOf(storage, 0)), iterator.name);
    const isOwn = is(position, 'pointer') && position.place.parent === storage;
    return (isOwn ? position.place.index : undefined) ?? engine.unknown();
  }

  /** Removes `removed` elements at an index and puts `items` there; both may be unknown. Returns the storage. */
  splice(at: Value, removed: Value, items: Items | undefined, mustMove = false): Place {
    const { engine, storage, size, element } = this;
    const added = items?.length ?? engine.unknown();
    const change = engine.calculate('-', added, removed);
    const moves = mustMove || (added !== 0 && !this.hasRoom(change));
    const isAppend = isSameValue(at, size);
    const isExact = isAppend || [at, removed, added, size].every((each) => typeof each === 'number');
    const gone =
      removed === 1 && !isExact
        ? touchedElements(engine, storage).find(({ index }) => index !== undefined && isSameValue(index, at))
        : undefined;
    if (gone) endElement(engine, gone, element, this.call.callee.name, this.call.self.name);
    if (!isExact || !items) havocElements(engine, storage);
    const before = touchedElements(engine, storage);
    const isAffected = ({ index = 0 }: Place): boolean =>
      at === 0 ||
      engine.truthOf(engine.calculate('<', index, at)) === false ||
      isSameValue(index, size) ||
      (!isAppend && isSameValue(engine.calculate('+', index, 1), size));
    const ending = moves
      ? before
      : [...(storage.children?.values() ?? [])].filter(
          (each) => each.index !== undefined && !engine.cell(each).death && isAffected(each),
        );
    const target = moves ? engine.create({ kind: 'storage' }) : storage;
    if (moves) {
      engine.forget(target);
      carrySample(engine, storage, target);
    }
    const slot = (index: Value): Place => {
      const place = engine.elementOf(target, index, '', false);
      return ending.includes(place) ? Object.assign(engine.child(target, `${place.key}'`), { index }) : place;
    };
    items?.forEach((item, position) => {
      engine.construct(slot(engine.calculate('+', at, position)), element, item);
    });
    for (const old of isExact ? ending.filter((each) => before.includes(each)) : []) {
      const index = old.index ?? 0;
      const staysPut = isAppend ? !isSameValue(index, size) : engine.truthOf(engine.calculate('<', index, at)) === true;
      const isKept =
        !isAppend && engine.truthOf(engine.calculate('<', index, engine.calculate('+', at, removed))) === false;
      if (staysPut || isKept)
        relocate(engine, slot(staysPut ? index : engine.calculate('+', index, change)), old, element);
    }
    this.commit(target, ending, before, engine.calculate('+', size, change));
    if (removed !== 0) forgetSample(engine, target);
    return target;
  }

  private commit(target: Place, ending: readonly Place[], real: readonly Place[], newSize: Value): void {
    const { engine, storage, size, element, call } = this;
    const { name } = call.self;
    const operation = call.callee.name;
    const isTracked = typeof newSize !== 'number' || newSize <= MAX_ELEMENTS;
    if (target === storage) {
      engine.write(storage, newSize);
      const capacity = engine.child(storage, CAPACITY);
      if (engine.cell(capacity).value === undefined && engine.truthOf(engine.calculate('<', newSize, size)) !== false) {
        engine.write(capacity, typeof size === 'number' ? size : engine.unknown());
      }
      for (const old of ending)
        endElement(
          engine,
          old,
          real.includes(old) && !isSameValue(old.index ?? 0, size) ? element : undefined,
          operation,
          name,
        );
      return;
    }
    engine.annotate(target, { holder: call.object.place, value: isTracked ? newSize : undefined });
    if (!isTracked) havocElements(engine, target);
    engine.noteWrite(storage);
    engine.set(call.object.place, STORAGE, addressOf(target));
    engine.endLife({ ending: 'invalidate', place: storage, operation, name }, () => {
      for (const old of real) if (engine.isTouched(old)) engine.destroy(old, element);
    });
  }
}

function at(index: (engine: Engine, call: MethodCall, size: Value) => Value): Model<MethodCall> {
  return (engine, call) => {
    const storage = storageOf(engine, call.object.place);
    const position = index(engine, call, sizeOf(engine, storage));
    return lend(engine, call, addressOf(engine.elementOf(storage, engine.numberOf(position) ?? position)));
  };
}

const subscript = (engine: Engine, { args: [index] }: MethodCall): Value => (index ? engine.scalarOf(index) : 0);
const last = (engine: Engine, _call: MethodCall, size: Value): Value => engine.calculate('-', size, 1);

function fill(engine: Engine, place: Place, type: CppType, args: readonly Argument[]): void {
  const element = argumentType(type);
  const items = itemsOf(engine, args, element);
  const [count] = args;
  const size = items?.length ?? (count?.type.kind === 'builtin' ? engine.scalarOf(count) : undefined);
  const storage = createStorage(engine, place, size);
  items?.forEach((item, index) => {
    engine.construct(engine.elementOf(storage, index), element, item);
  });
}

const insert: Model<MethodCall> = (engine, call) => {
  const [position, ...rest] = call.args;
  if (!position) return undefined;
  const edit = new Edit(engine, call);
  const index = edit.indexOf(position);
  const isOne = call.callee.name === 'emplace' || (rest.length === 1 && rest[0]?.type.name !== 'initializer_list');
  const storage = edit.splice(index, 0, isOne ? [rest] : itemsOf(engine, rest, edit.element));
  return lend(engine, call, addressOf(engine.elementOf(storage, index)));
};

const resize: Model<MethodCall> = (engine, call) => {
  const edit = new Edit(engine, call);
  const wanted = subscript(engine, call);
  const growth = engine.calculate('-', wanted, edit.size);
  const count = engine.numberOf(growth);
  if (count !== undefined && count <= 0) edit.splice(wanted, -count, []);
  else {
    const items =
      count !== undefined && count <= MAX_ELEMENTS / 3
        ? Array.from({ length: count }, () => call.args.slice(1))
        : undefined;
    // A size that is not known may as well be smaller, which moves nothing.
    if (
      count === undefined &&
      engine.truthOf(engine.calculate('<', edit.size, wanted)) !== true &&
      wanted !== 0 &&
      !isGrowth(wanted, edit.size)
    ) {
      havocElements(engine, edit.storage);
      forgetSample(engine, edit.storage);
      engine.write(edit.storage, wanted);
    } else engine.write(edit.splice(edit.size, 0, items), wanted);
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
  transfer: (engine, place, type, from, isMove) => {
    if (isMove) {
      moveStorage(engine, place, from.place);
      return;
    }
    const source = storageOf(engine, from.place);
    const storage = createStorage(engine, place, sizeOf(engine, source));
    const element = argumentType(type);
    for (const each of touchedElements(engine, source)) {
      if (!engine.isTouched(each) || each.index === undefined) continue;
      engine.construct(engine.elementOf(storage, each.index, '', false), element, [
        lvalue(each, withConst(element, true)),
      ]);
    }
  },
  destroy: (engine, place, type) => {
    destroyContainer(engine, place, argumentType(type));
  },
  methods: table<Model<MethodCall>>({
    ...containerMethods(argumentType),
    'operator[]': at(subscript),
    at: at((engine, call, size) => {
      const index = subscript(engine, call);
      if (engine.truthOf(engine.calculate('<', index, size)) === false) engine.throw('std::out_of_range');
      return index;
    }),
    'front | data | begin | cbegin': at(() => 0),
    'back | rbegin | crbegin': at(last),
    'end | cend': at((_engine, _call, size) => size),
    'rend | crend': at(() => -1),
    'push_back | emplace_back': (engine, call) => {
      const edit = new Edit(engine, call);
      const storage = edit.splice(edit.size, 0, [call.args]);
      return call.returnsReference ? lend(engine, call, addressOf(engine.elementOf(storage, edit.size, '', false))) : 0;
    },
    pop_back: (engine, call) => {
      const edit = new Edit(engine, call);
      if (edit.size === 0) engine.endPath();
      edit.splice(last(engine, call, edit.size), 1, []);
      return 0;
    },
    'insert | emplace': insert,
    erase: (engine, call) => {
      const [first, second] = call.args;
      if (!first) return undefined;
      const edit = new Edit(engine, call);
      const index = edit.indexOf(first);
      const storage = edit.splice(index, second ? engine.calculate('-', edit.indexOf(second), index) : 1, []);
      // An iterator from elsewhere still points at the element that goes.
      const foreign = engine.scalarOf(first);
      if (is(foreign, 'unknown') && !second)
        endElement(engine, engine.target(foreign).place, undefined, call.callee.name, call.self.name);
      return lend(engine, call, addressOf(engine.elementOf(storage, index)));
    },
    resize,
    'reserve | shrink_to_fit': (engine, call) => {
      const edit = new Edit(engine, call);
      const wanted = call.args.length > 0 ? subscript(engine, call) : edit.size;
      const extra = engine.calculate('-', wanted, edit.size);
      const fits =
        call.args.length > 0 && (edit.hasRoom(extra) || engine.truthOf(engine.calculate('<', 0, extra)) === false);
      const storage = fits ? edit.storage : edit.splice(edit.size, 0, [], true);
      if (!fits || typeof wanted !== 'number')
        engine.set(
          storage,
          CAPACITY,
          typeof wanted === 'number' && typeof edit.size === 'number' ? wanted : engine.unknown(),
        );
      return 0;
    },
    assign: (engine, { object, self, args }) => {
      const old = storageOf(engine, object.place);
      fill(engine, object.place, self.type, args);
      endStorage(engine, old, argumentType(self.type), 'assign', self.name);
      return 0;
    },
  }),
};
