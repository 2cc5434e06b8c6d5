/** Storage whose elements keep their places: lists, sets and maps. */
import type { CppType } from '../../../ir/types/cpp-type.js';
import {
  endElement,
  forgetSample,
  havocElements,
  identityOf,
  is,
  isFresh,
  isGivenAway,
  LEASE,
  MAX_ELEMENTS,
  NODES,
  sizeOf,
  type Engine,
  type Node,
  type Place,
  type Pointer,
  type Value,
} from '../../model/index.js';

const END = '$end';
const BEFORE_BEGIN = '$before';
/** Changes whenever the neighbours of an element may have. */
const ORDER = '$order';
export type End = '$front' | '$back';

export function isEndNode({ key }: Place): boolean {
  return key === END || key === BEFORE_BEGIN;
}

export function isNode(place: Place): boolean {
  return (
    place.origin.kind === 'storage' && place.parent === place.root && (place.key.startsWith('n') || isEndNode(place))
  );
}

export function endNode(engine: Engine, storage: Place, direction = 1): Place {
  return engine.child(storage, direction > 0 ? END : BEFORE_BEGIN);
}

/** The element that a key or a position stands for in a container whose contents are not all known. */
export function nodeFor(engine: Engine, storage: Place, identity: string): Place {
  let node = engine.livingChild(storage, `n${identity}`);
  while (isGivenAway(engine, node) !== false) node = engine.livingChild(storage, `${node.key}'`);
  return node;
}

export function newNode(engine: Engine, storage: Place): Place {
  return engine.newPart(storage, 'n+');
}

/** Any element, or the end. What was known of the others is given up, as this may be one of them. */
export function someNode(engine: Engine, storage: Place): Place {
  forgetOrder(engine, storage);
  return newNode(engine, storage);
}

/** All elements in order, where they are known. */
export function knownNodes(engine: Engine, storage: Place): readonly Node[] | undefined {
  const size = engine.cell(storage).value;
  if (size === 0) return [];
  const list = engine.cell(engine.child(storage, NODES)).value;
  return is(list, 'nodes') && list.nodes.length === size ? list.nodes : undefined;
}

export function setNodes(engine: Engine, storage: Place, nodes: readonly Node[]): void {
  engine.write(storage, nodes.length);
  engine.set(storage, NODES, { kind: 'nodes', nodes });
  if (nodes.length > MAX_ELEMENTS) forgetOrder(engine, storage);
}

export function forgetOrder(engine: Engine, storage: Place): void {
  if (!knownNodes(engine, storage)?.length) return;
  havocElements(engine, storage);
  engine.set(storage, NODES, 0);
}

/** An element may have come between two others, so the names of ends and neighbours no longer hold. */
export function forgetNeighbours(engine: Engine, storage: Place, ends: readonly End[] = ['$front', '$back']): void {
  for (const key of [...ends, ORDER]) engine.annotate(engine.child(storage, key), { value: engine.unknown() });
}

/** The elements stay, in an order that is not known. */
export function shuffle(engine: Engine, storage: Place): void {
  forgetOrder(engine, storage);
  havocElements(engine, storage);
  forgetNeighbours(engine, storage);
}

/** Elements may have come or gone. */
export function makeUnknown(engine: Engine, storage: Place): void {
  forgetSample(engine, storage);
  shuffle(engine, storage);
  engine.write(storage, engine.related('length', engine.unknown()));
}

/** Changes the size of a container whose contents are not all known. */
export function resize(engine: Engine, storage: Place, by: Value): void {
  const size = sizeOf(engine, storage);
  engine.write(
    storage,
    typeof size === 'number' ? engine.related('length', engine.unknown()) : engine.calculate('+', size, by),
  );
}

function presenceOf(engine: Engine, node: Place): Place {
  return engine.child(node.root, `$has${node.id}`);
}

/** Whether a node is an element; if not, an iterator to it is the end. */
export function isPresent(engine: Engine, node: Place): Value {
  return engine.toBool(engine.read(presenceOf(engine, node)));
}

export function setPresent(engine: Engine, node: Place, isThere: Value): void {
  engine.annotate(presenceOf(engine, node), { value: isThere });
}

/** The first or the last element; the end where there is none. */
export function nodeAt(engine: Engine, storage: Place, end: End): Place {
  const nodes = knownNodes(engine, storage);
  if (nodes) return nodes.at(end === '$front' ? 0 : -1)?.place ?? endNode(engine, storage, end === '$front' ? 1 : -1);
  const marked = engine.get(storage, end);
  if (is(marked, 'pointer') && !engine.cell(marked.place).death && isGivenAway(engine, marked.place) === false)
    return marked.place;
  // Elements that were stored earlier are now reached under other names.
  havocElements(engine, storage);
  const node = nodeFor(engine, storage, identityOf(marked));
  setPresent(engine, node, engine.not(engine.equal(sizeOf(engine, storage), 0)));
  return node;
}

/** True where a node is known to be the first, or the last. */
export function isAt(engine: Engine, node: Place, end: End): boolean {
  const nodes = knownNodes(engine, node.root);
  if (nodes) return nodes.at(end === '$front' ? 0 : -1)?.place === node;
  const marked = engine.get(node.root, end);
  return (is(marked, 'pointer') && marked.place === node) || node.key.replace(/'+$/, '') === `n${identityOf(marked)}`;
}

function neighbourName(engine: Engine, node: Place, direction: number): string {
  const order = node.root.children?.get(ORDER);
  return `${direction}>${node.id}>${identityOf((order && engine.cell(order).value) ?? 0)}`;
}

/** It was reached by a step forward, so it is not the first. */
export function isSuccessor({ key }: Place): boolean {
  return key.startsWith('n1>');
}

/** As `neighbour`, but only one that is known or that something has looked at. */
export function knownNeighbour(engine: Engine, node: Place, direction: number): Place | undefined {
  const isNamed = node.root.children?.has(`n${neighbourName(engine, node, direction)}`) === true;
  const isListed = knownNodes(engine, node.root)?.some(({ place }) => place === node) === true;
  return isNamed || isListed ? neighbour(engine, node, direction) : undefined;
}

export function neighbour(engine: Engine, node: Place, direction: number): Place {
  const storage = node.root;
  if (isEndNode(node)) return nodeAt(engine, storage, direction > 0 ? '$front' : '$back');
  const nodes = knownNodes(engine, storage);
  const position = nodes?.findIndex(({ place }) => place === node) ?? -1;
  if (!nodes || position < 0) return nodeFor(engine, storage, neighbourName(engine, node, direction));
  return nodes[position + direction]?.place ?? endNode(engine, storage, direction);
}

/** Takes a node out of the order and the count of its container. */
export function unlinkNode(engine: Engine, node: Place): void {
  const storage = node.root;
  const nodes = knownNodes(engine, storage);
  if (nodes?.some(({ place }) => place === node)) {
    setNodes(
      engine,
      storage,
      nodes.filter(({ place }) => place !== node),
    );
  } else {
    forgetOrder(engine, storage);
    resize(engine, storage, -1);
  }
}

export function removeNode(
  engine: Engine,
  node: Place,
  type: CppType | undefined,
  operation: string,
  name: string,
): void {
  if (isEndNode(node) || engine.deathOf(node)) return;
  unlinkNode(engine, node);
  endElement(engine, node, type, operation, name);
}

/** An iterator of a container that may end its iterators and keep its elements. */
export function leasedIterator(engine: Engine, node: Place, isLeased: boolean): Pointer {
  return {
    kind: 'pointer',
    place: node,
    trace: undefined,
    lease: isLeased ? engine.livingChild(node.root, LEASE) : undefined,
  };
}

export function endIterators(engine: Engine, storage: Place, operation: string, name: string): void {
  // The caller may hold an iterator that this function knows nothing of.
  if (!storage.children?.has(LEASE) && isFresh(storage)) return;
  engine.endLife({ ending: 'invalidate', place: engine.livingChild(storage, LEASE), operation, name });
}

/** Ends the iterators to one node, and leaves references to it valid. */
export function endIteratorsTo(engine: Engine, node: Place, operation: string, name: string): void {
  engine.endLife({ ending: 'invalidate', place: engine.child(node.root, LEASE + node.id), operation, name });
}

/** What the iterators to one node depend on, where anything has ended them. */
export function leaseOfNode(node: Place): Place | undefined {
  return node.root.children?.get(LEASE + node.id);
}
