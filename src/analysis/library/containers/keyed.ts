/** Sets and maps, ordered and hashed. */
import type { CppType } from '../../../ir/types/cpp-type.js';
import {
  addressOf,
  argumentType,
  CAPACITY,
  createStorage,
  identityOf,
  is,
  lend,
  moveStorage,
  storageOf,
  table,
  type Argument,
  type Engine,
  type Family,
  type MethodCall,
  type Model,
  type Place,
  type Value,
} from '../../model/index.js';
import { scalarArgument } from '../text/text.js';
import { membersOf } from '../values/tuples.js';
import { copyComparator, keepComparator } from './comparators.js';
import { CONTAINER, containerMethods, destroyContainer, itemsOf } from './containers.js';
import { isIterator } from './iterators.js';
import { boundOf, entryType, insertEntry, lookUp, type Insertion, type Lookup } from './keyed-lookup.js';
import { isMap } from './keys.js';
import {
  copyNodes,
  eraseRange,
  iterationMethods,
  iteratorTo,
  leasesIterators,
  makeUnknown,
  nodeOf,
  releaseNodes,
} from './linked.js';
import { endIterators, endNode, leasedIterator, nodeFor, removeNode, setPresent } from './nodes.js';

/** Splits the arguments of `insert` or `emplace` into the key and the rest. */
function entryOf(
  engine: Engine,
  type: CppType,
  args: readonly Argument[],
): Pick<Insertion, 'key' | 'value'> | undefined {
  const [first, ...rest] = args;
  if (!first) return undefined;
  if (first.type.name === 'piecewise_construct_t') {
    const [[key, other] = [], value = []] = rest.map((tuple) => membersOf(engine, tuple));
    return key && !other ? { key, value } : undefined;
  }
  if (!isMap(type)) return rest.length === 0 ? { key: first, value: [] } : undefined;
  if (rest.length > 0 || first.type.name !== 'pair') return { key: first, value: rest };
  engine.readArgument(first);
  const [key, value] = ['first', 'second'].map((part, index) =>
    engine.partOf(first, part, argumentType(first.type, index)),
  );
  return key && value && { key, value: [value] };
}

function insertAll(engine: Engine, container: Place, type: CppType, args: readonly Argument[], name: string): void {
  const entries = itemsOf(engine, args, entryType(type))?.map((item) => entryOf(engine, type, item));
  for (const entry of entries ?? [])
    if (entry) insertEntry(engine, container, type, { ...entry, operation: 'insert', name });
  if (!entries) makeUnknown(engine, storageOf(engine, container));
}

const insertOne: Model<MethodCall> = (engine, call) => {
  const { object, self, callee, into } = call;
  const [first, second] = call.args;
  const startsWithIterator =
    first !== undefined && first.type.kind === 'named' && isIterator(engine, first) && callee.name !== 'emplace';
  if (
    callee.name === 'insert' &&
    (first?.type.name === 'initializer_list' ||
      (second && isIterator(engine, second) && first?.type.text === second.type.text))
  ) {
    insertAll(engine, object.place, self.type, call.args, self.name);
    return 0;
  }
  const entry = first?.type.name.includes('ode_handle')
    ? undefined
    : entryOf(engine, self.type, startsWithIterator ? call.args.slice(1) : call.args);
  if (!entry) {
    makeUnknown(engine, storageOf(engine, object.place));
    engine.havocArguments(call.args);
    return engine.unknownResult(call);
  }
  const found = insertEntry(engine, object.place, self.type, { ...entry, operation: callee.name, name: self.name });
  const [value] = entry.value;
  if (callee.name === 'insert_or_assign' && value && found.isPresent !== 0) {
    engine.assign(addressOf(engine.child(found.node, 'second')), argumentType(self.type, 1), value);
  }
  if (!into || call.type.name !== 'pair') return iteratorTo(engine, call, found.node);
  engine.beginUnknown(into, call.type);
  iteratorTo(engine, { ...call, into: engine.child(into, 'first'), type: argumentType(call.type) }, found.node);
  engine.set(into, 'second', engine.equal(found.isPresent, 0));
  return addressOf(into);
};

function withLookup(answer: (engine: Engine, call: MethodCall, found: Lookup) => Value): Model<MethodCall> {
  return (engine, call) =>
    call.args[0] && answer(engine, call, lookUp(engine, call.object.place, call.self.type, call.args[0]));
}

const eraseKey = withLookup((engine, { self, callee }, found) => {
  const isThere = engine.truthOf(found.isPresent);
  if (isThere === false) return 0;
  removeNode(engine, found.node, entryType(self.type), callee.name, self.name);
  if (self.type.name.includes('multi')) makeUnknown(engine, found.storage);
  else setPresent(engine, nodeFor(engine, found.storage, identityOf(found.key)), 0);
  return found.isPresent;
});

export const KEYED: Family = {
  ...CONTAINER,
  construct: (engine, place, type, given) => {
    const args = keepComparator(engine, place, given);
    createStorage(engine, place, 0);
    if (args[0] && (args[0].type.name === 'initializer_list' || isIterator(engine, args[0])))
      insertAll(engine, place, type, args, '');
    else engine.havocArguments(args);
  },
  transfer: (engine, place, type, from, isMove) => {
    copyComparator(engine, place, from.place);
    if (isMove) moveStorage(engine, place, from.place);
    else copyNodes(engine, place, from.place, entryType(type));
  },
  destroy: (engine, place, type) => {
    destroyContainer(engine, place, entryType(type));
  },
  methods: table<Model<MethodCall>>({
    ...containerMethods(entryType),
    ...iterationMethods(),
    'operator[]': (engine, call) => {
      const { object, self, args } = call;
      const found =
        args[0] &&
        insertEntry(engine, object.place, self.type, {
          key: args[0],
          value: [],
          operation: 'operator[]',
          name: self.name,
        });
      return found && lend(engine, call, addressOf(engine.child(found.node, 'second')));
    },
    at: withLookup((engine, call, found) => {
      if (found.isPresent === 0) engine.throw('std::out_of_range');
      return lend(engine, call, addressOf(engine.child(found.node, 'second')));
    }),
    find: withLookup((engine, call, found) =>
      iteratorTo(engine, call, found.isPresent === 0 ? endNode(engine, found.storage) : found.node),
    ),
    'count | contains': withLookup((engine, { self, callee }, found) =>
      callee.name === 'count' && self.type.name.includes('multi') && found.isPresent !== 0
        ? engine.unknown()
        : found.isPresent,
    ),
    'lower_bound | upper_bound': withLookup((engine, call, found) =>
      iteratorTo(engine, call, boundOf(engine, call.self.type, found, call.callee.name === 'upper_bound')),
    ),
    equal_range: withLookup((engine, call, found) => {
      const result = engine.unknownResult(call);
      for (const part of is(result, 'pointer') ? ['first', 'second'] : []) {
        engine.set(
          engine.target(result).place,
          part,
          leasedIterator(
            engine,
            boundOf(engine, call.self.type, found, part === 'second'),
            leasesIterators(call.self.type),
          ),
        );
      }
      return result;
    }),
    'insert | emplace | try_emplace | insert_or_assign | emplace_hint': insertOne,
    erase: (engine, call) => {
      const byIterator = call.args[0]?.type.kind === 'named' && isIterator(engine, call.args[0]);
      return byIterator ? eraseRange(engine, call, entryType(call.self.type)) : eraseKey(engine, call);
    },
    'reserve | rehash': (engine, { object, self, callee, args }) => {
      const storage = storageOf(engine, object.place);
      endIterators(engine, storage, callee.name, self.name);
      engine.set(storage, CAPACITY, scalarArgument(engine, args, 0, 0));
      return 0;
    },
    extract: (engine, call) => {
      const {
        object,
        self,
        args: [which],
      } = call;
      const byIterator = which?.type.kind === 'named' && isIterator(engine, which);
      const node =
        which && (byIterator ? nodeOf(engine, call, which) : lookUp(engine, object.place, self.type, which).node);
      releaseNodes(engine, object.place);
      if (node) engine.annotate(node, { type: engine.cell(node).type ?? entryType(self.type) });
      return engine.unknownResult(call, node && addressOf(node));
    },
    merge: (engine, call) => {
      releaseNodes(engine, call.object.place);
      const other = call.args.find(({ type }) => type.name === call.self.type.name);
      if (other) releaseNodes(engine, engine.objectOf(other).place);
      return engine.unknownResult(call);
    },
  }),
};
