/** What lists, deques, sets and maps do alike: giving iterators, adding, erasing and copying nodes. */
import { withConst, type CppType } from '../../../ir/types/cpp-type.js';
import {
  addressOf,
  argumentType,
  createStorage,
  endElement,
  identityOf,
  is,
  lend,
  lvalue,
  moveStorage,
  sizeOf,
  storageOf,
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
import { kindOf, rowOf } from '../catalogue/catalogue.js';
import { copyComparator } from './comparators.js';
import { destroyContainer } from './containers.js';
import { elementsBetween, positionOf, requireSameRange } from './iterators.js';
import { changeOf, closeGap, shiftDeque } from './node-moves.js';
import {
  endNode,
  forgetNeighbours,
  forgetOrder,
  isAt,
  isEndNode,
  isNode,
  isSuccessor,
  knownNodes,
  leasedIterator,
  makeUnknown,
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

/** The iterator ends when its container grows, though the element stays. A sorted vector's end moves at any change. */
export function isLeased(type: CppType, node: Place): boolean {
  const row = rowOf(type);
  return row?.kind === 'deque' || row?.layout === 'buckets' || (row?.layout === 'sorted' && isEndNode(node));
}

export function iteratorTo(engine: Engine, call: MethodCall, node: Place): Value {
  return lend(engine, call, leasedIterator(engine, node, isLeased(call.self.type, node) && !call.returnsReference));
}

/** The node that an iterator argument points at, if it is this container's. */
export function nodeOf(engine: Engine, container: Place, iterator: Argument): Place | undefined {
  const storage = storageOf(engine, container);
  const position = positionOf(engine, iterator);
  requireSameRange(engine, position, addressOf(endNode(engine, storage)), iterator.name);
  return is(position, 'pointer') && isNode(position.place) && position.place.root === storage
    ? position.place
    : undefined;
}

export function nodesBetween(engine: Engine, from: Place | undefined, to: Place | undefined): Place[] | undefined {
  return from && to && elementsBetween(engine, addressOf(from), addressOf(to))?.map(({ place }) => place);
}

/** Whether the nodes from one up to another take in the first or the last. Undefined where that is not known. */
export function reachesEdge(engine: Engine, from: Place | undefined, to: Place | undefined): boolean | undefined {
  if ((from && isAt(engine, from, '$front')) || (to && isEndNode(to))) return true;
  return from && to && knownNodes(engine, from.root) ? false : undefined;
}

export function eraseRange(engine: Engine, call: MethodCall, element: CppType): Value | undefined {
  const { object, self, args } = call;
  const [first, second] = args;
  if (!first) return undefined;
  const change = changeOf(call, element);
  const storage = storageOf(engine, object.place);
  const from = nodeOf(engine, object.place, first);
  const next = second ? nodeOf(engine, object.place, second) : from && neighbour(engine, from, 1);
  const nodes = second ? nodesBetween(engine, from, next) : from && [from];
  const isFront = from !== undefined && isAt(engine, from, '$front');
  const isAtEdge = (from && !second && isAt(engine, from, '$back')) || reachesEdge(engine, from, next);
  for (const node of nodes ?? []) removeNode(engine, node, element, change.operation, change.name);
  if (!nodes) makeUnknown(engine, storage);
  // An iterator from elsewhere still points at the element that goes.
  const foreign = from || second ? undefined : engine.scalarOf(first);
  if (is(foreign, 'unknown')) endElement(engine, engine.target(foreign).place, element, change.operation, change.name);
  const following = next ?? someNode(engine, storage);
  if (nodes?.length === 0) return iteratorTo(engine, call, following);
  if (kindOf(self.type) !== 'deque')
    return iteratorTo(engine, call, closeGap(engine, change, self.type, next)(following));
  if (isFront && next && !isEndNode(next) && !knownNodes(engine, storage))
    engine.set(storage, '$front', addressOf(next));
  return iteratorTo(engine, call, shiftDeque(engine, change, isAtEdge)(following));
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
    'rend | crend | before_begin | cbefore_begin': at((engine, storage) => endNode(engine, storage, -1)),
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
    const node =
      key === undefined || nodes.some((other) => other.key === key && other.place !== original)
        ? newNode(engine, storage)
        : nodeFor(engine, storage, identityOf(key));
    engine.construct(node, element, [lvalue(original, withConst(element, true))]);
    setPresent(engine, node, 1);
    return { key, place: node };
  });
  setNodes(engine, storage, copies);
}

/** Puts a new node before another, or at an end. */
export function linkNode(engine: Engine, node: Place, where: Place | End | undefined): void {
  const storage = node.root;
  const end = where === endNode(engine, storage) ? '$back' : where;
  setPresent(engine, node, 1);
  const nodes = knownNodes(engine, storage);
  const before = nodes?.findIndex(({ place }) => place === where) ?? -1;
  const position = end === '$front' ? 0 : end === '$back' ? nodes?.length : before;
  if (nodes && position !== undefined && (position >= 0 || nodes.length === 0)) {
    setNodes(engine, storage, nodes.toSpliced(Math.max(position, 0), 0, { key: undefined, place: node }));
    return;
  }
  forgetOrder(engine, storage);
  resize(engine, storage, 1);
  if (typeof end === 'string') engine.set(storage, end, addressOf(node));
  else forgetNeighbours(engine, storage, end && (isSuccessor(end) ? [] : ['$front']));
}

export function addNode(
  engine: Engine,
  storage: Place,
  element: CppType,
  args: readonly Argument[],
  where: Place | End | undefined,
): Place {
  const node = newNode(engine, storage);
  engine.construct(node, element, args);
  linkNode(engine, node, where);
  return node;
}

export function popNode(engine: Engine, { self, object, callee }: MethodCall, end: End): Value {
  const storage = storageOf(engine, object.place);
  removeNode(engine, nodeAt(engine, storage, end), argumentType(self.type), callee.name, self.name);
  engine.set(storage, end, engine.unknown());
  return 0;
}

/** What every container of nodes does when it is copied, moved and destroyed. */
export function nodeLifecycle(elementType: (container: CppType) => CppType): Pick<Family, 'transfer' | 'destroy'> {
  return {
    transfer: (engine, place, type, from, isMove): void => {
      copyComparator(engine, place, from.place);
      if (isMove) moveStorage(engine, place, from.place);
      else copyNodes(engine, place, from.place, elementType(type));
    },
    destroy: (engine, place, type): void => destroyContainer(engine, place, elementType(type)),
  };
}
