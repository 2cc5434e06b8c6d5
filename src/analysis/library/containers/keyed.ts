/** Sets and maps, ordered and hashed. */
import type { CppType } from '../../../ir/types/cpp-type.js';
import {
  addressOf,
  argumentType,
  createStorage,
  identityOf,
  lend,
  sizeOf,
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
import { kindOf, rowOf } from '../catalogue/catalogue.js';
import { scalarArgument } from '../text/text.js';
import { membersOf } from '../values/tuples.js';
import { noteReserve, noteShrinking } from './capacity.js';
import { keepComparator } from './comparators.js';
import { CONTAINER, containerMethods, entryType, isMap, itemsOf } from './containers.js';
import { isIterator, isPosition } from './iterators.js';
import { addUnknownEntries, growTable, insertEntry } from './keyed-insertion.js';
import { boundOf, lookUp, type Lookup } from './keyed-lookup.js';
import { eraseRange, isLeased, iterationMethods, iteratorTo, nodeLifecycle } from './node-edits.js';
import { extract, insertHandle, mergeKeyed } from './node-handles.js';
import { changeOf, closeGap } from './node-moves.js';
import {
  endNode,
  knownNeighbour,
  knownNodes,
  leasedIterator,
  makeUnknown,
  neighbour,
  nodeFor,
  removeNode,
  setPresent,
} from './nodes.js';

/** Splits the arguments of `insert` or `emplace` into the key and the rest. */
function entryOf(
  engine: Engine,
  type: CppType,
  args: readonly Argument[],
): { readonly key: Argument; readonly value: readonly Argument[] } | undefined {
  const [first, ...rest] = args;
  if (!first) return undefined;
  if (first.type.name === 'piecewise_construct_t') {
    const [[key, other] = [], value = []] = rest.map((tuple) => membersOf(engine, tuple));
    return key && !other ? { key, value } : undefined;
  }
  if (!isMap(type)) return rest.length === 0 ? { key: first, value: [] } : undefined;
  if (rest.length > 0 || kindOf(first.type) !== 'pair') return { key: first, value: rest };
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
  if (!entries) addUnknownEntries(engine, { container, element: entryType(type), operation: 'insert', name }, type);
}

const insertOne: Model<MethodCall> = (engine, call) => {
  const { object, self, callee, into } = call;
  const [first, second] = call.args;
  const startsWithIterator =
    first !== undefined && first.type.kind === 'named' && isIterator(engine, first) && callee.name !== 'emplace';
  if (
    callee.name === 'insert' &&
    (kindOf(first?.type) === 'initializer_list' ||
      (second && isIterator(engine, second) && first?.type.text === second.type.text))
  ) {
    insertAll(engine, object.place, self.type, call.args, self.name);
    return 0;
  }
  const handle = call.args.find(({ type }) => kindOf(type) === 'node_handle');
  if (handle) return insertHandle(engine, call, handle);
  const entry = entryOf(engine, self.type, startsWithIterator ? call.args.slice(1) : call.args);
  if (!entry) {
    engine.havocArguments(call.args);
    addUnknownEntries(engine, changeOf(call, entryType(self.type)), self.type);
    return engine.unknownResult(call);
  }
  const found = insertEntry(engine, object.place, self.type, { ...entry, operation: callee.name, name: self.name });
  const [value] = entry.value;
  if (callee.name === 'insert_or_assign' && value && found.isPresent !== 0) {
    engine.assign(addressOf(engine.child(found.node, 'second')), argumentType(self.type, 1), value);
  }
  if (!into || kindOf(call.type) !== 'pair') return iteratorTo(engine, call, found.node);
  engine.beginUnknown(into, call.type);
  iteratorTo(engine, { ...call, into: engine.child(into, 'first'), type: argumentType(call.type) }, found.node);
  engine.set(into, 'second', engine.equal(found.isPresent, 0));
  return addressOf(into);
};

function withLookup(answer: (engine: Engine, call: MethodCall, found: Lookup) => Value): Model<MethodCall> {
  return (engine, call) =>
    call.args[0] && answer(engine, call, lookUp(engine, call.object.place, call.self.type, call.args[0]));
}

const eraseKey = withLookup((engine, call, found) => {
  const { self, callee } = call;
  const { storage, key } = found;
  if (engine.truthOf(found.isPresent) === false) return 0;
  const isMulti = rowOf(self.type)?.isMulti === true;
  const equals = isMulti
    ? knownNodes(engine, storage)?.filter((node) => node.key === key && typeof key !== 'object')
    : undefined;
  const nodes = equals?.length ? equals.map(({ place }) => place) : [found.node];
  const next = knownNeighbour(engine, nodes.at(-1) ?? found.node, 1);
  for (const node of nodes) removeNode(engine, node, entryType(self.type), callee.name, self.name);
  if (!isMulti) setPresent(engine, nodeFor(engine, storage, identityOf(key)), 0);
  else if (!equals?.length) makeUnknown(engine, storage);
  closeGap(engine, changeOf(call, entryType(self.type)), self.type, next);
  return isMulti ? (equals?.length ?? 0) || engine.unknown() : found.isPresent;
});

const erase: Model<MethodCall> = (engine, call) => {
  const { object, self, args } = call;
  const storage = storageOf(engine, object.place);
  if (rowOf(self.type)?.layout !== 'tree') noteShrinking(engine, storage, sizeOf(engine, storage));
  return args[0] && isPosition(engine, args[0])
    ? eraseRange(engine, call, entryType(self.type))
    : eraseKey(engine, call);
};

const equalRange = withLookup((engine, call, found) => {
  const { type } = call.self;
  const result = engine.unknownResult(call);
  const isUnique = !rowOf(type)?.isMulti && found.isPresent === 1;
  const bounds = isUnique
    ? [found.node, neighbour(engine, found.node, 1)]
    : [false, true].map((isUpper) => boundOf(engine, type, found, isUpper));
  bounds.forEach((node, index) => {
    const iterator = leasedIterator(engine, node, isLeased(type, node));
    if (call.into) engine.set(call.into, index === 0 ? 'first' : 'second', iterator);
  });
  return result;
});

export const KEYED: Family = {
  ...CONTAINER,
  ...nodeLifecycle(entryType),
  construct: (engine, place, type, given) => {
    const args = keepComparator(engine, place, given);
    createStorage(engine, place, 0);
    const [first] = args;
    if (first && (kindOf(first.type) === 'initializer_list' || isIterator(engine, first)))
      insertAll(engine, place, type, args, '');
    else if (first?.type.kind === 'builtin') noteReserve(engine, storageOf(engine, place), engine.scalarOf(first));
    else if (first) {
      engine.havocArguments(args);
      if (args.some((each) => each.type.kind === 'named' && engine.familyOf(each.type)))
        makeUnknown(engine, storageOf(engine, place));
    }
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
      callee.name === 'count' && rowOf(self.type)?.isMulti && found.isPresent !== 0
        ? engine.unknown()
        : found.isPresent,
    ),
    'lower_bound | upper_bound': withLookup((engine, call, found) =>
      iteratorTo(engine, call, boundOf(engine, call.self.type, found, call.callee.name === 'upper_bound')),
    ),
    equal_range: equalRange,
    'insert | emplace | try_emplace | insert_or_assign | emplace_hint': insertOne,
    erase,
    'reserve | rehash': (engine, call) => {
      const { object, self, args } = call;
      growTable(engine, changeOf(call, entryType(self.type)), self.type, 1);
      noteReserve(engine, storageOf(engine, object.place), scalarArgument(engine, args, 0, 0));
      return 0;
    },
    extract,
    merge: mergeKeyed,
  }),
};
