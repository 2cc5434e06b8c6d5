/** Lists and deques: adding an element at an end leaves the others where they are. */
import type { CppType } from '../../../ir/types/cpp-type.js';
import {
  addressOf,
  argumentType,
  createStorage,
  endStorage,
  lend,
  MAX_ELEMENTS,
  sizeOf,
  storageOf,
  table,
  type Argument,
  type Engine,
  type Family,
  type MethodCall,
  type Model,
  type Place,
} from '../../model/index.js';
import { removeMatching } from '../algorithms/searching-algorithms.js';
import { kindOf } from '../catalogue/catalogue.js';
import { scalarArgument } from '../text/text.js';
import { clear, CONTAINER, containerMethods, insertedItems, itemsOf, type Items } from './containers.js';
import { advance } from './iterators.js';
import {
  addNode,
  eraseRange,
  iterationMethods,
  iteratorTo,
  nodeLifecycle,
  nodeOf,
  nodesBetween,
  popNode,
  reachesEdge,
} from './node-edits.js';
import { changeOf, moveAllNodes, shiftDeque } from './node-moves.js';
import {
  endIterators,
  endNode,
  knownNodes,
  makeUnknown,
  neighbour,
  nodeAt,
  removeNode,
  setNodes,
  shuffle,
  someNode,
  type End,
} from './nodes.js';
import { mergeLists, splice } from './splicing.js';

function fill(engine: Engine, place: Place, type: CppType, args: readonly Argument[]): void {
  const items = itemsOf(engine, args, argumentType(type));
  const storage = createStorage(engine, place, items ? 0 : undefined);
  for (const item of items ?? []) addNode(engine, storage, argumentType(type), item, '$back');
}

function endDequeIterators(engine: Engine, { object, self, callee }: MethodCall): void {
  if (kindOf(self.type) === 'deque') endIterators(engine, storageOf(engine, object.place), callee.name, self.name);
}

function push(end: End): Model<MethodCall> {
  return (engine, call) => {
    const node = addNode(engine, storageOf(engine, call.object.place), argumentType(call.self.type), call.args, end);
    endDequeIterators(engine, call);
    return call.returnsReference ? lend(engine, call, addressOf(node)) : 0;
  };
}

/** Adds items before a node, and returns their nodes where they are known. */
function addAll(
  engine: Engine,
  call: MethodCall,
  items: Items | undefined,
  before: Place | undefined,
): Place[] | undefined {
  const storage = storageOf(engine, call.object.place);
  const added = items?.map((item) => addNode(engine, storage, argumentType(call.self.type), item, before));
  if (!added) makeUnknown(engine, storage);
  if (added?.length !== 0) endDequeIterators(engine, call);
  return added;
}

function addRange(end: End): Model<MethodCall> {
  return (engine, call) => {
    const storage = storageOf(engine, call.object.place);
    const before = end === '$back' ? endNode(engine, storage) : undefined;
    addAll(engine, call, itemsOf(engine, call.args, argumentType(call.self.type)), before);
    return 0;
  };
}

const insert: Model<MethodCall> = (engine, call) => {
  const { self, object, args, callee } = call;
  const [position, ...rest] = args;
  if (!position) return undefined;
  const element = argumentType(self.type);
  const isAfter = callee.name.endsWith('_after');
  const given = nodeOf(engine, object.place, position);
  const before = given && isAfter ? neighbour(engine, given, 1) : given;
  const isAtEdge = reachesEdge(engine, before, before);
  const added = addAll(engine, call, insertedItems(engine, callee.name, rest, element), before);
  const result = (added && (added.at(isAfter ? -1 : 0) ?? given)) ?? someNode(engine, storageOf(engine, object.place));
  const mayShift = kindOf(self.type) === 'deque' && added?.length !== 0;
  return iteratorTo(engine, call, mayShift ? shiftDeque(engine, changeOf(call, element), isAtEdge)(result) : result);
};

const eraseAfter: Model<MethodCall> = (engine, call) => {
  const { self, object, args, callee } = call;
  const [before, last] = args.map((iterator) => nodeOf(engine, object.place, iterator));
  const first = before && neighbour(engine, before, 1);
  const next = args.length > 1 ? last : first && neighbour(engine, first, 1);
  const nodes = args.length > 1 ? nodesBetween(engine, first, next) : first && [first];
  const storage = storageOf(engine, object.place);
  for (const node of nodes ?? []) removeNode(engine, node, argumentType(self.type), callee.name, self.name);
  if (!nodes) makeUnknown(engine, storage);
  return iteratorTo(engine, call, next ?? someNode(engine, storage));
};

const subscript: Model<MethodCall> = (engine, call) => {
  const storage = storageOf(engine, call.object.place);
  const known = engine.numberOf(scalarArgument(engine, call.args, 0, 0));
  if (known === 0 || (known !== undefined && knownNodes(engine, storage))) {
    return lend(engine, call, advance(engine, addressOf(nodeAt(engine, storage, '$front')), known));
  }
  return lend(engine, call, addressOf(someNode(engine, storage)));
};

const resizeList: Model<MethodCall> = (engine, call) => {
  const { self, object, args, callee } = call;
  const storage = storageOf(engine, object.place);
  const wanted = scalarArgument(engine, args, 0, 0);
  const [nodes, count] = [knownNodes(engine, storage), engine.numberOf(wanted)];
  if (count === 0) return clear(engine, call, argumentType(self.type));
  if (!nodes || count === undefined || count > MAX_ELEMENTS / 3) {
    if (engine.truthOf(engine.calculate('<', sizeOf(engine, storage), wanted))) endDequeIterators(engine, call);
    engine.havocArguments(args.slice(1));
    makeUnknown(engine, storage);
    return 0;
  }
  for (const { place } of nodes.slice(count))
    removeNode(engine, place, argumentType(self.type), callee.name, self.name);
  const items = Array.from({ length: count - nodes.length }, () => args.slice(1));
  addAll(engine, call, items, endNode(engine, storage));
  return 0;
};

export const LIST: Family = {
  ...CONTAINER,
  ...nodeLifecycle(argumentType),
  construct: fill,
  methods: table<Model<MethodCall>>({
    ...containerMethods(argumentType),
    ...iterationMethods(),
    'operator[] | at': subscript,
    'push_back | emplace_back': push('$back'),
    'push_front | emplace_front': push('$front'),
    append_range: addRange('$back'),
    prepend_range: addRange('$front'),
    pop_front: (engine, call) => popNode(engine, call, '$front'),
    pop_back: (engine, call) => popNode(engine, call, '$back'),
    'insert | emplace | insert_range | insert_after | emplace_after | insert_range_after': insert,
    erase: (engine, call) => eraseRange(engine, call, argumentType(call.self.type)),
    erase_after: eraseAfter,
    'remove | remove_if': (engine, { self, args, callee }) =>
      args[0] && removeMatching(engine, self, args[0], callee.name),
    'splice | splice_after': splice,
    merge: mergeLists,
    resize: resizeList,
    'assign | assign_range': (engine, { object, self, args, callee }) => {
      const old = storageOf(engine, object.place);
      fill(engine, object.place, self.type, args);
      endStorage(engine, old, argumentType(self.type), callee.name, self.name);
      return 0;
    },
    reverse: (engine, { object }) => {
      const storage = storageOf(engine, object.place);
      const nodes = knownNodes(engine, storage);
      if (nodes) setNodes(engine, storage, nodes.toReversed());
      else shuffle(engine, storage);
      return 0;
    },
    'sort | unique': (engine, { object, args, callee }) => {
      engine.havocArguments(args);
      (callee.name === 'sort' ? shuffle : makeUnknown)(engine, storageOf(engine, object.place));
      return engine.unknown();
    },
    shrink_to_fit: (engine, call) => {
      if (kindOf(call.self.type) === 'deque') moveAllNodes(engine, changeOf(call, argumentType(call.self.type)));
      return 0;
    },
  }),
};
