/** Nodes that leave a set or a map whole: `extract`, the handle that it returns, and `merge`. */
import { withConst, type CppType } from '../../../ir/types/cpp-type.js';
import {
  addressOf,
  alternativesOf,
  argumentType,
  endElement,
  give,
  identityOf,
  is,
  lend,
  lvalue,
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
import { isKind, rowOf } from '../catalogue/catalogue.js';
import { noteShrinking } from './capacity.js';
import { entryType, isMap } from './containers.js';
import { isPosition } from './iterators.js';
import { addUnknownEntries, insertEntry } from './keyed-insertion.js';
import { lookUp, type Lookup } from './keyed-lookup.js';
import { isHashTable } from './keys.js';
import { isLeased, iteratorTo, nodeOf } from './node-edits.js';
import { changeOf, closeGap } from './node-moves.js';
import {
  endIteratorsTo,
  isEndNode,
  knownNeighbour,
  knownNodes,
  leasedIterator,
  makeUnknown,
  nodeFor,
  removeNode,
  setPresent,
  someNode,
} from './nodes.js';
import { continueNode, releaseNodes, takeNode } from './splicing.js';

/** What `extract` returns. The element ends with it, unless it goes into a container first. */
export const NODE_HANDLE: Family = {
  role: 'owner',
  construct: (engine, place) => engine.write(place, 0),
  transfer: (engine, place, _type, from) => {
    engine.write(place, engine.read(from.place));
    engine.write(from.place, 0);
  },
  destroy: (engine, place) => {
    engine.forEachCase(engine.cell(place).value ?? 0, (node) => {
      if (is(node, 'pointer')) endElement(engine, node.place, engine.cell(node.place).type, '', '');
    });
  },
  methods: table<Model<MethodCall>>({
    'key | mapped | value': (engine, call) => {
      const { place } = engine.target(engine.read(call.object.place));
      const { name } = call.callee;
      return lend(
        engine,
        call,
        addressOf(name === 'value' ? place : engine.child(place, name === 'key' ? 'first' : 'second')),
      );
    },
    'empty | operator bool': (engine, { object, callee }) => {
      const holdsNode = engine.toBool(engine.read(object.place));
      return callee.name === 'empty' ? engine.not(holdsNode) : holdsNode;
    },
  }),
};

/** Only these hand over the node itself. The others move the element out of its slot. */
function hasNodes(type: CppType): boolean {
  const layout = rowOf(type)?.layout;
  return layout === 'tree' || layout === 'buckets';
}

function takeEntry(engine: Engine, node: Place): void {
  noteShrinking(engine, node.root, sizeOf(engine, node.root));
  takeNode(engine, node);
}

export const extract: Model<MethodCall> = (engine, call) => {
  const { object, self, args, callee } = call;
  const [which] = args;
  if (!which) return undefined;
  const element = entryType(self.type);
  const found = isPosition(engine, which) ? undefined : lookUp(engine, object.place, self.type, which);
  const node = found ? found.node : nodeOf(engine, object.place, which);
  if (found && engine.truthOf(found.isPresent) === false) return give(engine, call, 0);
  if (!node || isEndNode(node)) {
    releaseNodes(engine, object.place);
    return engine.unknownResult(call);
  }
  if (!hasNodes(self.type)) {
    const next = knownNeighbour(engine, node, 1);
    engine.havoc(node, true);
    removeNode(engine, node, undefined, callee.name, self.name);
    closeGap(engine, changeOf(call, element), self.type, next);
    return engine.unknownResult(call);
  }
  takeEntry(engine, node);
  endIteratorsTo(engine, node, callee.name, self.name);
  if (found && !rowOf(self.type)?.isMulti) setPresent(engine, nodeFor(engine, node.root, identityOf(found.key)), 0);
  engine.annotate(node, { type: engine.cell(node).type ?? element });
  const held = engine.follow(addressOf(node), 'returned', callee.name);
  const isThere = found?.isPresent ?? 1;
  return give(engine, call, is(isThere, 'unknown') ? engine.either(isThere, held, 0) : held);
};

/** Adds the element of another container's node. Its `isPresent` says whether the key was already there. */
function adoptNode(engine: Engine, { object, self, callee }: MethodCall, former: Place): Lookup {
  const key = lvalue(
    isMap(self.type) ? engine.child(former, 'first') : former,
    withConst(argumentType(self.type), true),
  );
  return insertEntry(engine, object.place, self.type, {
    key,
    value: undefined,
    operation: callee.name,
    name: self.name,
  });
}

export function insertHandle(engine: Engine, call: MethodCall, handle: Argument): Value {
  const holder = engine.objectOf(handle).place;
  const held = engine.read(holder);
  const [former, other] = alternativesOf(held).flatMap(({ value }) => (is(value, 'pointer') ? value.place : []));
  const isSure = is(held, 'pointer') || engine.truthOf(held) === true;
  const found = former && !other && isSure ? adoptNode(engine, call, former) : undefined;
  if (!found && held !== 0) makeUnknown(engine, storageOf(engine, call.object.place));
  if (former && found?.isPresent === 0) continueNode(engine, former, found.node);
  else engine.havocArguments([handle]);
  engine.write(holder, found?.isPresent === 0 ? 0 : engine.unknown());
  const position = found?.node ?? someNode(engine, storageOf(engine, call.object.place));
  if (isKind(call.type, 'iterator')) return iteratorTo(engine, call, position);
  const result = engine.unknownResult(call);
  if (call.into && found) {
    engine.set(call.into, 'position', leasedIterator(engine, position, isLeased(call.self.type, position)));
    engine.set(call.into, 'inserted', engine.equal(found.isPresent, 0));
  }
  return result;
}

/** The source may be a container of another class, such as a `multimap` for a `map`. */
export const mergeKeyed: Model<MethodCall> = (engine, call) => {
  const { object, self, args } = call;
  const [other] = args;
  if (!other || !isKind(other.type, 'set', 'map')) return undefined;
  const source = engine.objectOf(other).place;
  if (source === object.place) return 0;
  const nodes = hasNodes(self.type) ? knownNodes(engine, storageOf(engine, source)) : undefined;
  const isExact = nodes?.every(({ place: former }) => {
    const found = adoptNode(engine, call, former);
    if (found.isPresent !== 0) return found.isPresent === 1;
    takeEntry(engine, former);
    if (isHashTable(self.type)) endIteratorsTo(engine, former, call.callee.name, other.name);
    continueNode(engine, former, found.node);
    return true;
  });
  if (!isExact) {
    releaseNodes(engine, source);
    addUnknownEntries(engine, changeOf(call, entryType(self.type)), self.type);
  }
  return 0;
};
