/** Storage whose elements keep their places: lists, sets and maps. */
import type { CppType } from '../../../ir/types/cpp-type.js';
import {
  endElement,
  havocElements,
  identityOf,
  is,
  isFresh,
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
  return engine.livingChild(storage, `n${identity}`);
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
  if (is(marked, 'pointer') && !engine.cell(marked.place).death) return marked.place;
  // Elements that were stored earlier are now reached under other names.
  havocElements(engine, storage);
  const node = nodeFor(engine, storage, identityOf(marked));
  setPresent(engine, node, engine.not(engine.equal(sizeOf(engine, storage), 0)));
  return node;
}

export function neighbour(engine: Engine, node: Place, direction: number): Place {
  const storage = node.root;
  if (isEndNode(node)) return nodeAt(engine, storage, direction > 0 ? '$front' : '$back');
  const nodes = knownNodes(engine, storage);
  const position = nodes?.findIndex(({ place }) => place === node) ?? -1;
  if (!nodes || position < 0) return nodeFor(engine, storage, `${direction}>${node.id}`);
  return nodes[position + direction]?.place ?? endNode(engine, storage, direction);
}

export function removeNode(engine: Engine, node: Place, type: CppType, operation: string, name: string): void {
  const storage = node.root;
  if (isEndNode(node) || engine.deathOf(node)) return;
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
