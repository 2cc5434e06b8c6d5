/** Lists, deques and their adaptors: adding an element leaves the others where they are. */
import { withConst, type CppType } from '../../../ir/types/cpp-type.js';
import {
  addressOf,
  argumentType,
  createStorage,
  endElement,
  forgetSample,
  havocElements,
  identityOf,
  is,
  lend,
  lvalue,
  moveStorage,
  relocate,
  sizeOf,
  storageOf,
  swapStorage,
  table,
  type Argument,
  type Engine,
  type Family,
  type MethodCall,
  type Model,
  type Models,
  type Place,
  type Value,
} from '../../model/index.js';
import { removeMatching } from '../algorithms/algorithms.js';
import { copyComparator, heapPosition, keepComparator, runComparator } from './comparators.js';
import { CONTAINER, containerMethods, destroyContainer, itemsOf } from './containers.js';
import { advance, elementsBetween, positionOf, requireSameRange } from './iterators.js';
import {
  endIterators,
  endNode,
  forgetOrder,
  isNode,
  knownNodes,
  leasedIterator,
  neighbour,
  newNode,
  nodeAt,
  nodeFor,
  removeNode,
  resize,
  setNodes,
  setPresent,
  someNode,
  type End,
} from './nodes.js';

/** Its iterators end when it grows, though its elements stay. */
export function leasesIterators({ name }: CppType): boolean {
  return name === 'deque' || name.startsWith('unordered_') || name.startsWith('node_hash_');
}

export function iteratorTo(engine: Engine, call: MethodCall, node: Place): Value {
  return lend(engine, call, leasedIterator(engine, node, leasesIterators(call.self.type) && !call.returnsReference));
}

/** The node that an iterator argument points at, if it is this container's. */
export function nodeOf(engine: Engine, call: MethodCall, iterator: Argument): Place | undefined {
  const storage = storageOf(engine, call.object.place);
  const position = positionOf(engine, iterator);
  requireSameRange(engine, position, addressOf(endNode(engine, storage)), iterator.name);
  return is(position, 'pointer') && isNode(position.place) && position.place.root === storage
    ? position.place
    : undefined;
}

export function eraseRange(engine: Engine, call: MethodCall, element: CppType): Value | undefined {
  const [first, second] = call.args;
  if (!first) return undefined;
  const storage = storageOf(engine, call.object.place);
  const [from, to] = [nodeOf(engine, call, first), second && nodeOf(engine, call, second)];
  const next = second ? to : from && neighbour(engine, from, 1);
  const nodes =
    from &&
    (second ? to && elementsBetween(engine, addressOf(from), addressOf(to))?.map(({ place }) => place) : [from]);
  for (const node of nodes ?? []) removeNode(engine, node, element, call.callee.name, call.self.name);
  if (!nodes) makeUnknown(engine, storage);
  // An iterator from elsewhere still points at the element that goes.
  const foreign = from || second ? undefined : engine.scalarOf(first);
  if (is(foreign, 'unknown'))
    endElement(engine, engine.target(foreign).place, element, call.callee.name, call.self.name);
  return iteratorTo(engine, call, next ?? someNode(engine, storage));
}

export function makeUnknown(engine: Engine, storage: Place): void {
  forgetSample(engine, storage);
  forgetOrder(engine, storage);
  havocElements(engine, storage);
  engine.write(storage, engine.related('length', engine.unknown()));
  for (const end of ['$front', '$back']) engine.set(storage, end, engine.unknown());
}

export function iterationMethods(): Models<MethodCall> {
  const at =
    (find: (engine: Engine, storage: Place) => Place): Model<MethodCall> =>
    (engine, call) =>
      iteratorTo(engine, call, find(engine, storageOf(engine, call.object.place)));
  return table({
    'begin | cbegin | front': at((engine, storage) => nodeAt(engine, storage, '$front')),
    'rbegin | crbegin | back': at((engine, storage) => nodeAt(engine, storage, '$back')),
    'end | cend': at((engine, storage) => endNode(engine, storage)),
    'rend | crend | before_begin': at((engine, storage) => endNode(engine, storage, -1)),
  });
}

export function copyNodes(engine: Engine, place: Place, from: Place, element: CppType): void {
  const source = storageOf(engine, from);
  const nodes = knownNodes(engine, source);
  const storage = createStorage(engine, place, nodes ? 0 : sizeOf(engine, source));
  if (!nodes) {
    engine.havoc(source, false);
    return;
  }
  const copies = nodes.map(({ key, place: original }) => {
    const node = key === undefined ? newNode(engine, storage) : nodeFor(engine, storage, identityOf(key));
    engine.construct(node, element, [lvalue(original, withConst(element, true))]);
    setPresent(engine, node, 1);
    return { key, place: node };
  });
  setNodes(engine, storage, copies);
}

/** Adds an element before a node, or at an end. */
function add(
  engine: Engine,
  storage: Place,
  element: CppType,
  args: readonly Argument[],
  where: Place | End | undefined,
): Place {
  const node = newNode(engine, storage);
  engine.construct(node, element, args);
  setPresent(engine, node, 1);
  const nodes = knownNodes(engine, storage);
  const before = nodes?.findIndex(({ place }) => place === where) ?? -1;
  const position =
    where === '$front' ? 0 : where === '$back' || where === endNode(engine, storage) ? nodes?.length : before;
  if (nodes && position !== undefined && (position >= 0 || nodes.length === 0)) {
    setNodes(engine, storage, nodes.toSpliced(Math.max(position, 0), 0, { key: undefined, place: node }));
    return node;
  }
  forgetOrder(engine, storage);
  resize(engine, storage, 1);
  if (typeof where === 'string') engine.set(storage, where, addressOf(node));
  return node;
}

function push(end: End): Model<MethodCall> {
  return (engine, call) => {
    const { self, object, args, callee } = call;
    const storage = storageOf(engine, object.place);
    const before = knownNodes(engine, storage);
    if (args[0] && !before) runComparator(engine, object.place, args[0]);
    const node = add(engine, storage, argumentType(self.type), args, end);
    if (self.type.name === 'priority_queue') {
      const position = before && heapPosition(engine, call, before, node);
      if (before && position !== undefined)
        setNodes(engine, storage, before.toSpliced(position, 0, { key: undefined, place: node }));
      else forgetOrder(engine, storage);
      engine.set(storage, end, engine.unknown());
    }
    endIterators(engine, storage, callee.name, self.name);
    return call.returnsReference ? lend(engine, call, addressOf(node)) : 0;
  };
}

function pop(end: (type: CppType) => End): Model<MethodCall> {
  return (engine, { self, object, callee }) => {
    const storage = storageOf(engine, object.place);
    removeNode(engine, nodeAt(engine, storage, end(self.type)), argumentType(self.type), callee.name, self.name);
    engine.set(storage, end(self.type), engine.unknown());
    return 0;
  };
}

const subscript: Model<MethodCall> = (engine, call) => {
  const storage = storageOf(engine, call.object.place);
  const index = call.args[0] ? engine.scalarOf(call.args[0]) : 0;
  const known = engine.numberOf(index);
  if (known === 0 || (known !== undefined && knownNodes(engine, storage))) {
    return lend(engine, call, advance(engine, addressOf(nodeAt(engine, storage, '$front')), known));
  }
  return lend(engine, call, addressOf(someNode(engine, storage)));
};

const forgetContents: Model<MethodCall> = (engine, call) => {
  makeUnknown(engine, storageOf(engine, call.object.place));
  return undefined;
};

function isInMiddleOfDeque(engine: Engine, type: CppType, node: Place): boolean {
  const nodes = type.name === 'deque' ? knownNodes(engine, node.root) : undefined;
  return nodes?.slice(1, -1).some(({ place }) => place === node) ?? false;
}

/** Moves every element to a new place, and returns an iterator to that of `node`. */
function shiftElements(engine: Engine, call: MethodCall, node: Place): Value {
  const storage = node.root;
  const element = argumentType(call.self.type);
  const old = knownNodes(engine, storage) ?? [];
  const moved = old.map(({ key, place }) => {
    const copy = newNode(engine, storage);
    relocate(engine, copy, place, element);
    setPresent(engine, copy, 1);
    endElement(engine, place, element, call.callee.name, call.self.name);
    return { key, place: copy };
  });
  setNodes(engine, storage, moved);
  return iteratorTo(
    engine,
    call,
    moved[old.findIndex(({ place }) => place === node)]?.place ?? endNode(engine, storage),
  );
}

/** Within one list the nodes only change their order. Between two, nothing more is known of either. */
const splice: Model<MethodCall> = (engine, call) => {
  const storage = storageOf(engine, call.object.place);
  const other = call.args.find(({ type }) => type.name === call.self.type.name);
  const source = other && engine.objectOf(other).place;
  const [position, , moved] = call.args.map((each) =>
    each === other || call.callee.name !== 'splice' ? undefined : positionOf(engine, each),
  );
  const nodes = knownNodes(engine, storage);
  if (
    source === call.object.place &&
    nodes &&
    call.args.length === 3 &&
    is(position, 'pointer') &&
    is(moved, 'pointer')
  ) {
    const rest = nodes.filter(({ place }) => place !== moved.place);
    const index = rest.findIndex(({ place }) => place === position.place);
    const taken = nodes.filter(({ place }) => place === moved.place);
    if (position.place !== moved.place)
      setNodes(engine, storage, rest.toSpliced(index < 0 ? rest.length : index, 0, ...taken));
  } else if (source === call.object.place) makeUnknown(engine, storage);
  else if (source && nodes?.length === 0 && call.args.length <= 2) swapStorage(engine, call.object.place, source);
  else for (const container of [call.object.place, source]) if (container) releaseNodes(engine, container);
  return 0;
};

/** The container's nodes may now belong to another, so nothing that it does will end them. */
export function releaseNodes(engine: Engine, container: Place): void {
  const storage = storageOf(engine, container);
  engine.escape(addressOf(storage));
  engine.havoc(storage, true);
  engine.annotate(storage, { holder: undefined });
  createStorage(engine, container, undefined);
}

export const LINKED: Family = {
  ...CONTAINER,
  construct: (engine, place, type, args) => {
    const items = itemsOf(
      engine,
      type.name === 'priority_queue' ? keepComparator(engine, place, args) : args,
      argumentType(type),
    );
    const storage = createStorage(engine, place, items ? 0 : undefined);
    for (const item of items ?? []) add(engine, storage, argumentType(type), item, '$back');
    if (type.name === 'priority_queue') forgetOrder(engine, storage);
  },
  transfer: (engine, place, type, from, isMove) => {
    copyComparator(engine, place, from.place);
    if (isMove) moveStorage(engine, place, from.place);
    else copyNodes(engine, place, from.place, argumentType(type));
  },
  destroy: (engine, place, type) => {
    destroyContainer(engine, place, argumentType(type));
  },
  methods: table<Model<MethodCall>>({
    ...containerMethods(argumentType),
    ...iterationMethods(),
    'operator[] | at': subscript,
    top: (engine, call) => lend(engine, call, addressOf(nodeAt(engine, storageOf(engine, call.object.place), '$back'))),
    'push_back | emplace_back | push': push('$back'),
    'push_front | emplace_front': push('$front'),
    pop_front: pop(() => '$front'),
    pop_back: pop(() => '$back'),
    pop: pop(({ name }) => (name === 'queue' ? '$front' : '$back')),
    'insert | emplace': (engine, call) => {
      const { self, object, args, callee } = call;
      const [position, ...rest] = args;
      if (!/list|deque/.test(self.type.name) || !position) return push('$back')(engine, call);
      const storage = storageOf(engine, object.place);
      const element = argumentType(self.type);
      const before = nodeOf(engine, call, position);
      const isOne = callee.name === 'emplace' || (rest.length === 1 && rest[0]?.type.name !== 'initializer_list');
      const [first] =
        (isOne ? [rest] : itemsOf(engine, rest, element))?.map((item) => add(engine, storage, element, item, before)) ??
        [];
      if (!first) makeUnknown(engine, storage);
      else if (isInMiddleOfDeque(engine, self.type, first)) return shiftElements(engine, call, first);
      endIterators(engine, storage, callee.name, self.name);
      return iteratorTo(engine, call, first ?? someNode(engine, storage));
    },
    erase: (engine, call) => {
      const node = call.args.length === 1 && call.args[0] ? nodeOf(engine, call, call.args[0]) : undefined;
      const next = node && isInMiddleOfDeque(engine, call.self.type, node) ? neighbour(engine, node, 1) : undefined;
      const result = eraseRange(engine, call, argumentType(call.self.type));
      return next ? shiftElements(engine, call, next) : result;
    },
    erase_after: (engine, call) => {
      const before = call.args.length === 1 && call.args[0] ? nodeOf(engine, call, call.args[0]) : undefined;
      if (!before) return forgetContents(engine, call);
      const node = neighbour(engine, before, 1);
      const next = neighbour(engine, node, 1);
      removeNode(engine, node, argumentType(call.self.type), call.callee.name, call.self.name);
      return iteratorTo(engine, call, next);
    },
    'remove | remove_if': (engine, { self, args, callee }) =>
      args[0] && removeMatching(engine, self, args[0], callee.name),
    'splice | splice_after | merge': splice,
    'sort | reverse | unique | resize | assign | insert_after | emplace_after': forgetContents,
  }),
};
