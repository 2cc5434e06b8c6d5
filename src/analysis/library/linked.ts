/** Lists, deques and their adaptors: adding an element leaves the others where they are. */
import { withConst, type CppType } from '../../ir/types/cpp-type.js';
import { scalarOf } from '../engine/access.js';
import { construct, lvalue } from '../engine/construction.js';
import { abandon } from '../engine/destruction.js';
import type { Argument, Machine } from '../engine/machine.js';
import { numberOf } from '../memory/arithmetic.js';
import { forgetSample } from '../memory/samples.js';
import { addressOf, identityOf, is, type Place, type Value } from '../memory/values.js';
import { removeMatching } from './algorithms.js';
import { copyComparator, heapPosition, keepComparator, runComparator } from './comparators.js';
import { CONTAINER, containerMethods, destroyContainer, itemsOf } from './containers.js';
import { argumentType, lend, table, type Family, type MethodCall, type Model, type Models } from './family.js';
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
import {
  blurElements,
  createStorage,
  endElement,
  moveStorage,
  relocate,
  sizeOf,
  storageOf,
  swapStorage,
} from './storage.js';

/** Its iterators end when it grows, though its elements stay. */
export function leasesIterators({ name }: CppType): boolean {
  return name === 'deque' || name.startsWith('unordered_') || name.startsWith('node_hash_');
}

export function iteratorTo(machine: Machine, call: MethodCall, node: Place): Value {
  return lend(machine, call, leasedIterator(machine, node, leasesIterators(call.self.type) && !call.returnsReference));
}

/** The node that an iterator argument points at, if it is this container's. */
export function nodeOf(machine: Machine, call: MethodCall, iterator: Argument): Place | undefined {
  const storage = storageOf(machine, call.object.place);
  const position = positionOf(machine, iterator);
  requireSameRange(machine, position, addressOf(endNode(machine, storage)), iterator.name);
  return is(position, 'pointer') && isNode(position.place) && position.place.root === storage
    ? position.place
    : undefined;
}

export function eraseRange(machine: Machine, call: MethodCall, element: CppType): Value | undefined {
  const [first, second] = call.args;
  if (!first) return undefined;
  const storage = storageOf(machine, call.object.place);
  const [from, to] = [nodeOf(machine, call, first), second && nodeOf(machine, call, second)];
  const next = second ? to : from && neighbour(machine, from, 1);
  const nodes =
    from &&
    (second ? to && elementsBetween(machine, addressOf(from), addressOf(to))?.map(({ place }) => place) : [from]);
  for (const node of nodes ?? []) removeNode(machine, node, element, call.callee.name, call.self.name);
  if (!nodes) makeUnknown(machine, storage);
  // An iterator from elsewhere still points at the element that goes.
  const foreign = from || second ? undefined : scalarOf(machine, first);
  if (is(foreign, 'unknown'))
    endElement(machine, machine.pointeeOf(foreign), element, call.callee.name, call.self.name);
  return iteratorTo(machine, call, next ?? someNode(machine, storage));
}

export function makeUnknown(machine: Machine, storage: Place): void {
  forgetSample(machine, storage);
  forgetOrder(machine, storage);
  blurElements(machine, storage);
  machine.write(storage, machine.related('length', machine.unknown()));
  for (const end of ['$front', '$back']) machine.set(storage, end, machine.unknown());
}

export function iterationMethods(): Models<MethodCall> {
  const at =
    (find: (machine: Machine, storage: Place) => Place): Model<MethodCall> =>
    (machine, call) =>
      iteratorTo(machine, call, find(machine, storageOf(machine, call.object.place)));
  return table({
    'begin | cbegin | front': at((machine, storage) => nodeAt(machine, storage, '$front')),
    'rbegin | crbegin | back': at((machine, storage) => nodeAt(machine, storage, '$back')),
    'end | cend': at((machine, storage) => endNode(machine, storage)),
    'rend | crend | before_begin': at((machine, storage) => endNode(machine, storage, -1)),
  });
}

export function copyNodes(machine: Machine, place: Place, from: Place, element: CppType): void {
  const source = storageOf(machine, from);
  const nodes = knownNodes(machine, source);
  const storage = createStorage(machine, place, nodes ? 0 : sizeOf(machine, source));
  if (!nodes) {
    machine.expose(source, false);
    return;
  }
  const copies = nodes.map(({ key, place: original }) => {
    const node = key === undefined ? newNode(machine, storage) : nodeFor(machine, storage, identityOf(key));
    construct(machine, node, element, [lvalue(original, withConst(element, true))]);
    setPresent(machine, node, 1);
    return { key, place: node };
  });
  setNodes(machine, storage, copies);
}

/** Adds an element before a node, or at an end. */
function add(
  machine: Machine,
  storage: Place,
  element: CppType,
  args: readonly Argument[],
  where: Place | End | undefined,
): Place {
  const node = newNode(machine, storage);
  construct(machine, node, element, args);
  setPresent(machine, node, 1);
  const nodes = knownNodes(machine, storage);
  const before = nodes?.findIndex(({ place }) => place === where) ?? -1;
  const position =
    where === '$front' ? 0 : where === '$back' || where === endNode(machine, storage) ? nodes?.length : before;
  if (nodes && position !== undefined && (position >= 0 || nodes.length === 0)) {
    setNodes(machine, storage, nodes.toSpliced(Math.max(position, 0), 0, { key: undefined, place: node }));
    return node;
  }
  forgetOrder(machine, storage);
  resize(machine, storage, 1);
  if (typeof where === 'string') machine.set(storage, where, addressOf(node));
  return node;
}

function push(end: End): Model<MethodCall> {
  return (machine, call) => {
    const { self, object, args, callee } = call;
    const storage = storageOf(machine, object.place);
    const before = knownNodes(machine, storage);
    if (args[0] && !before) runComparator(machine, object.place, args[0]);
    const node = add(machine, storage, argumentType(self.type), args, end);
    if (self.type.name === 'priority_queue') {
      const position = before && heapPosition(machine, call, before, node);
      if (before && position !== undefined)
        setNodes(machine, storage, before.toSpliced(position, 0, { key: undefined, place: node }));
      else forgetOrder(machine, storage);
      machine.set(storage, end, machine.unknown());
    }
    endIterators(machine, storage, callee.name, self.name);
    return call.returnsReference ? lend(machine, call, addressOf(node)) : 0;
  };
}

function pop(end: (type: CppType) => End): Model<MethodCall> {
  return (machine, { self, object, callee }) => {
    const storage = storageOf(machine, object.place);
    removeNode(machine, nodeAt(machine, storage, end(self.type)), argumentType(self.type), callee.name, self.name);
    machine.set(storage, end(self.type), machine.unknown());
    return 0;
  };
}

const subscript: Model<MethodCall> = (machine, call) => {
  const storage = storageOf(machine, call.object.place);
  const index = call.args[0] ? scalarOf(machine, call.args[0]) : 0;
  const known = numberOf(machine, index);
  if (known === 0 || (known !== undefined && knownNodes(machine, storage))) {
    return lend(machine, call, advance(machine, addressOf(nodeAt(machine, storage, '$front')), known));
  }
  return lend(machine, call, addressOf(someNode(machine, storage)));
};

const forgetContents: Model<MethodCall> = (machine, call) => {
  makeUnknown(machine, storageOf(machine, call.object.place));
  return undefined;
};

function isInMiddleOfDeque(machine: Machine, type: CppType, node: Place): boolean {
  const nodes = type.name === 'deque' ? knownNodes(machine, node.root) : undefined;
  return nodes?.slice(1, -1).some(({ place }) => place === node) ?? false;
}

/** Moves every element to a new place, and returns an iterator to that of `node`. */
function shiftElements(machine: Machine, call: MethodCall, node: Place): Value {
  const storage = node.root;
  const element = argumentType(call.self.type);
  const old = knownNodes(machine, storage) ?? [];
  const moved = old.map(({ key, place }) => {
    const copy = newNode(machine, storage);
    relocate(machine, copy, place, element);
    setPresent(machine, copy, 1);
    endElement(machine, place, element, call.callee.name, call.self.name);
    return { key, place: copy };
  });
  setNodes(machine, storage, moved);
  return iteratorTo(
    machine,
    call,
    moved[old.findIndex(({ place }) => place === node)]?.place ?? endNode(machine, storage),
  );
}

/** Within one list the nodes only change their order. Between two, nothing more is known of either. */
const splice: Model<MethodCall> = (machine, call) => {
  const storage = storageOf(machine, call.object.place);
  const other = call.args.find(({ type }) => type.name === call.self.type.name);
  const source = other && machine.objectOf(other).place;
  const [position, , moved] = call.args.map((each) =>
    each === other || call.callee.name !== 'splice' ? undefined : positionOf(machine, each),
  );
  const nodes = knownNodes(machine, storage);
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
      setNodes(machine, storage, rest.toSpliced(index < 0 ? rest.length : index, 0, ...taken));
  } else if (source === call.object.place) makeUnknown(machine, storage);
  else if (source && nodes?.length === 0 && call.args.length <= 2) swapStorage(machine, call.object.place, source);
  else for (const container of [call.object.place, source]) if (container) releaseNodes(machine, container);
  return 0;
};

/** The container's nodes may now belong to another, so nothing that it does will end them. */
export function releaseNodes(machine: Machine, container: Place): void {
  const storage = storageOf(machine, container);
  abandon(machine, storage);
  machine.edit(storage).holder = undefined;
  createStorage(machine, container, undefined);
}

export const LINKED: Family = {
  ...CONTAINER,
  construct: (machine, place, type, args) => {
    const items = itemsOf(
      machine,
      type.name === 'priority_queue' ? keepComparator(machine, place, args) : args,
      argumentType(type),
    );
    const storage = createStorage(machine, place, items ? 0 : undefined);
    for (const item of items ?? []) add(machine, storage, argumentType(type), item, '$back');
    if (type.name === 'priority_queue') forgetOrder(machine, storage);
  },
  transfer: (machine, place, type, from, isMove) => {
    copyComparator(machine, place, from.place);
    if (isMove) moveStorage(machine, place, from.place);
    else copyNodes(machine, place, from.place, argumentType(type));
  },
  destroy: (machine, place, type) => {
    destroyContainer(machine, place, argumentType(type));
  },
  methods: table<Model<MethodCall>>({
    ...containerMethods(argumentType),
    ...iterationMethods(),
    'operator[] | at': subscript,
    top: (machine, call) =>
      lend(machine, call, addressOf(nodeAt(machine, storageOf(machine, call.object.place), '$back'))),
    'push_back | emplace_back | push': push('$back'),
    'push_front | emplace_front': push('$front'),
    pop_front: pop(() => '$front'),
    pop_back: pop(() => '$back'),
    pop: pop(({ name }) => (name === 'queue' ? '$front' : '$back')),
    'insert | emplace': (machine, call) => {
      const { self, object, args, callee } = call;
      const [position, ...rest] = args;
      if (!/list|deque/.test(self.type.name) || !position) return push('$back')(machine, call);
      const storage = storageOf(machine, object.place);
      const element = argumentType(self.type);
      const before = nodeOf(machine, call, position);
      const isOne = callee.name === 'emplace' || (rest.length === 1 && rest[0]?.type.name !== 'initializer_list');
      const [first] =
        (isOne ? [rest] : itemsOf(machine, rest, element))?.map((item) =>
          add(machine, storage, element, item, before),
        ) ?? [];
      if (!first) makeUnknown(machine, storage);
      else if (isInMiddleOfDeque(machine, self.type, first)) return shiftElements(machine, call, first);
      endIterators(machine, storage, callee.name, self.name);
      return iteratorTo(machine, call, first ?? someNode(machine, storage));
    },
    erase: (machine, call) => {
      const node = call.args.length === 1 && call.args[0] ? nodeOf(machine, call, call.args[0]) : undefined;
      const next = node && isInMiddleOfDeque(machine, call.self.type, node) ? neighbour(machine, node, 1) : undefined;
      const result = eraseRange(machine, call, argumentType(call.self.type));
      return next ? shiftElements(machine, call, next) : result;
    },
    erase_after: (machine, call) => {
      const before = call.args.length === 1 && call.args[0] ? nodeOf(machine, call, call.args[0]) : undefined;
      if (!before) return forgetContents(machine, call);
      const node = neighbour(machine, before, 1);
      const next = neighbour(machine, node, 1);
      removeNode(machine, node, argumentType(call.self.type), call.callee.name, call.self.name);
      return iteratorTo(machine, call, next);
    },
    'remove | remove_if': (machine, { self, args, callee }) =>
      args[0] && removeMatching(machine, self, args[0], callee.name),
    'splice | splice_after | merge': splice,
    'sort | reverse | unique | resize | assign | insert_after | emplace_after': forgetContents,
  }),
};
