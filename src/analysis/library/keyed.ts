/** Sets and maps, ordered and hashed. */
import type { CppType } from '../../ir/types/cpp-type.js';
import { beginUnknown, partOf } from '../engine/construction.js';
import type { Argument, Machine } from '../engine/machine.js';
import { assign } from '../engine/transfer.js';
import { exposeArguments, readArgument, unknownResult } from '../engine/unseen-call.js';
import { equal, truthOf } from '../memory/arithmetic.js';
import { addressOf, CAPACITY, identityOf, is, type Place, type Value } from '../memory/values.js';
import { copyComparator, keepComparator } from './comparators.js';
import { CONTAINER, containerMethods, destroyContainer, itemsOf } from './containers.js';
import { boundOf, entryType, insertEntry, lookUp, type Insertion, type Lookup } from './entries.js';
import { throwFromLibrary } from './exceptions.js';
import { argumentType, lend, table, type Family, type MethodCall, type Model } from './family.js';
import { isIterator } from './iterators.js';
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
import { createStorage, moveStorage, storageOf } from './storage.js';
import { scalarArgument } from './text.js';
import { membersOf } from './tuples.js';

/** Splits the arguments of `insert` or `emplace` into the key and the rest. */
function entryOf(
  machine: Machine,
  type: CppType,
  args: readonly Argument[],
): Pick<Insertion, 'key' | 'value'> | undefined {
  const [first, ...rest] = args;
  if (!first) return undefined;
  if (first.type.name === 'piecewise_construct_t') {
    const [[key, other] = [], value = []] = rest.map((tuple) => membersOf(machine, tuple));
    return key && !other ? { key, value } : undefined;
  }
  if (!isMap(type)) return rest.length === 0 ? { key: first, value: [] } : undefined;
  if (rest.length > 0 || first.type.name !== 'pair') return { key: first, value: rest };
  readArgument(machine, first);
  const [key, value] = ['first', 'second'].map((part, index) =>
    partOf(machine, first, part, argumentType(first.type, index)),
  );
  return key && value && { key, value: [value] };
}

function insertAll(machine: Machine, container: Place, type: CppType, args: readonly Argument[], name: string): void {
  const entries = itemsOf(machine, args, entryType(type))?.map((item) => entryOf(machine, type, item));
  for (const entry of entries ?? [])
    if (entry) insertEntry(machine, container, type, { ...entry, operation: 'insert', name });
  if (!entries) makeUnknown(machine, storageOf(machine, container));
}

const insertOne: Model<MethodCall> = (machine, call) => {
  const { object, self, callee, into } = call;
  const [first, second] = call.args;
  const startsWithIterator =
    first !== undefined && first.type.kind === 'named' && isIterator(machine, first) && callee.name !== 'emplace';
  if (
    callee.name === 'insert' &&
    (first?.type.name === 'initializer_list' ||
      (second && isIterator(machine, second) && first?.type.text === second.type.text))
  ) {
    insertAll(machine, object.place, self.type, call.args, self.name);
    return 0;
  }
  const entry = first?.type.name.includes('ode_handle')
    ? undefined
    : entryOf(machine, self.type, startsWithIterator ? call.args.slice(1) : call.args);
  if (!entry) {
    makeUnknown(machine, storageOf(machine, object.place));
    exposeArguments(machine, call.args);
    return unknownResult(machine, call);
  }
  const found = insertEntry(machine, object.place, self.type, { ...entry, operation: callee.name, name: self.name });
  const [value] = entry.value;
  if (callee.name === 'insert_or_assign' && value && found.isPresent !== 0) {
    assign(machine, addressOf(machine.child(found.node, 'second')), argumentType(self.type, 1), value);
  }
  if (!into || call.type.name !== 'pair') return iteratorTo(machine, call, found.node);
  beginUnknown(machine, into, call.type);
  iteratorTo(machine, { ...call, into: machine.child(into, 'first'), type: argumentType(call.type) }, found.node);
  machine.set(into, 'second', equal(machine, found.isPresent, 0));
  return addressOf(into);
};

function withLookup(answer: (machine: Machine, call: MethodCall, found: Lookup) => Value): Model<MethodCall> {
  return (machine, call) =>
    call.args[0] && answer(machine, call, lookUp(machine, call.object.place, call.self.type, call.args[0]));
}

const eraseKey = withLookup((machine, { self, callee }, found) => {
  const isThere = truthOf(machine, found.isPresent);
  if (isThere === false) return 0;
  removeNode(machine, found.node, entryType(self.type), callee.name, self.name);
  if (self.type.name.includes('multi')) makeUnknown(machine, found.storage);
  else setPresent(machine, nodeFor(machine, found.storage, identityOf(found.key)), 0);
  return found.isPresent;
});

export const KEYED: Family = {
  ...CONTAINER,
  construct: (machine, place, type, given) => {
    const args = keepComparator(machine, place, given);
    createStorage(machine, place, 0);
    if (args[0] && (args[0].type.name === 'initializer_list' || isIterator(machine, args[0])))
      insertAll(machine, place, type, args, '');
    else exposeArguments(machine, args);
  },
  transfer: (machine, place, type, from, isMove) => {
    copyComparator(machine, place, from.place);
    if (isMove) moveStorage(machine, place, from.place);
    else copyNodes(machine, place, from.place, entryType(type));
  },
  destroy: (machine, place, type) => {
    destroyContainer(machine, place, entryType(type));
  },
  methods: table<Model<MethodCall>>({
    ...containerMethods(entryType),
    ...iterationMethods(),
    'operator[]': (machine, call) => {
      const { object, self, args } = call;
      const found =
        args[0] &&
        insertEntry(machine, object.place, self.type, {
          key: args[0],
          value: [],
          operation: 'operator[]',
          name: self.name,
        });
      return found && lend(machine, call, addressOf(machine.child(found.node, 'second')));
    },
    at: withLookup((machine, call, found) => {
      if (found.isPresent === 0) throwFromLibrary(machine, 'std::out_of_range');
      return lend(machine, call, addressOf(machine.child(found.node, 'second')));
    }),
    find: withLookup((machine, call, found) =>
      iteratorTo(machine, call, found.isPresent === 0 ? endNode(machine, found.storage) : found.node),
    ),
    'count | contains': withLookup((machine, { self, callee }, found) =>
      callee.name === 'count' && self.type.name.includes('multi') && found.isPresent !== 0
        ? machine.unknown()
        : found.isPresent,
    ),
    'lower_bound | upper_bound': withLookup((machine, call, found) =>
      iteratorTo(machine, call, boundOf(machine, call.self.type, found, call.callee.name === 'upper_bound')),
    ),
    equal_range: withLookup((machine, call, found) => {
      const result = unknownResult(machine, call);
      for (const part of is(result, 'pointer') ? ['first', 'second'] : []) {
        machine.set(
          machine.target(result).place,
          part,
          leasedIterator(
            machine,
            boundOf(machine, call.self.type, found, part === 'second'),
            leasesIterators(call.self.type),
          ),
        );
      }
      return result;
    }),
    'insert | emplace | try_emplace | insert_or_assign | emplace_hint': insertOne,
    erase: (machine, call) => {
      const byIterator = call.args[0]?.type.kind === 'named' && isIterator(machine, call.args[0]);
      return byIterator ? eraseRange(machine, call, entryType(call.self.type)) : eraseKey(machine, call);
    },
    'reserve | rehash': (machine, { object, self, callee, args }) => {
      const storage = storageOf(machine, object.place);
      endIterators(machine, storage, callee.name, self.name);
      machine.set(storage, CAPACITY, scalarArgument(machine, args, 0, 0));
      return 0;
    },
    extract: (machine, call) => {
      const {
        object,
        self,
        args: [which],
      } = call;
      const byIterator = which?.type.kind === 'named' && isIterator(machine, which);
      const node =
        which && (byIterator ? nodeOf(machine, call, which) : lookUp(machine, object.place, self.type, which).node);
      releaseNodes(machine, object.place);
      if (node) machine.edit(node).type ??= entryType(self.type);
      return unknownResult(machine, call, node && addressOf(node));
    },
    merge: (machine, call) => {
      releaseNodes(machine, call.object.place);
      const other = call.args.find(({ type }) => type.name === call.self.type.name);
      if (other) releaseNodes(machine, machine.objectOf(other).place);
      return unknownResult(machine, call);
    },
  }),
};
