/** Containers that are followed node by node, but whose elements do move: deques, heaps, flat tables and B-trees. */
import type { CppType } from '../../../ir/types/cpp-type.js';
import {
  carrySample,
  createStorage,
  endElement,
  endStorage,
  relocate,
  retireStorage,
  sizeOf,
  storageOf,
  touchedElements,
  type Engine,
  type MethodCall,
  type Node,
  type Place,
  type Value,
} from '../../model/index.js';
import { rowOf } from '../catalogue/catalogue.js';
import { carryCapacity } from './capacity.js';
import { endIterators, isEndNode, isPresent, knownNeighbour, knownNodes, setNodes, setPresent } from './nodes.js';

/** One operation on one container. */
export interface Change {
  readonly container: Place;
  readonly element: CppType;
  readonly operation: string;
  readonly name: string;
}

/** Where each node is after a move. */
export type Moves = (node: Place) => Place;

export function changeOf({ object, self, callee }: MethodCall, element: CppType): Change {
  return { container: object.place, element, operation: callee.name, name: self.name };
}

function moveNode(engine: Engine, into: Place, from: Place, element: CppType): void {
  relocate(engine, into, from, element);
  setPresent(engine, into, isPresent(engine, from));
}

function renamed(nodes: readonly Node[], moves: Moves): Node[] {
  return nodes.map(({ key, place }) => ({ key, place: moves(place) }));
}

/** Moves all elements to a new block. Borrows of the old one end where `when` holds. */
export function moveAllNodes(engine: Engine, { container, element, operation, name }: Change, when: Value = 1): Moves {
  const old = storageOf(engine, container);
  const nodes = knownNodes(engine, old);
  const storage = createStorage(engine, container, sizeOf(engine, old));
  const moves: Moves = ({ key }) => engine.child(storage, key.replace(/'+$/, ''));
  carrySample(engine, old, storage);
  carryCapacity(engine, old, storage);
  const present = nodes?.map(({ place }) => place) ?? touchedElements(engine, old);
  for (const node of present) if (!engine.cell(node).mayBeDead) moveNode(engine, moves(node), node, element);
  if (nodes) setNodes(engine, storage, renamed(nodes, moves));
  engine.noteWrite(old);
  retireStorage(engine, old, when, element, () => endStorage(engine, old, undefined, operation, name));
  return moves;
}

/** Moves a node and those that are known to follow it, as a sorted vector does to open or close a gap. */
export function shiftNodes(engine: Engine, { element, operation, name }: Change, first: Place | undefined): Moves {
  const shifted = new Map<Place, Place>();
  const nodes = first && knownNodes(engine, first.root);
  for (let node = first; node && !isEndNode(node); node = knownNeighbour(engine, node, 1))
    shifted.set(node, engine.child(node.root, `${node.key}'`));
  for (const [from, into] of shifted) {
    moveNode(engine, into, from, element);
    endElement(engine, from, undefined, operation, name);
  }
  const moves: Moves = (node) => shifted.get(node) ?? node;
  if (nodes) setNodes(engine, first.root, renamed(nodes, moves));
  return moves;
}

/** A change in the middle of a deque moves its elements. `isAtEdge` is undefined where the position is not known. */
export function shiftDeque(engine: Engine, change: Change, isAtEdge: boolean | undefined): Moves {
  if (isAtEdge) return (node) => node;
  return moveAllNodes(
    engine,
    change,
    isAtEdge === false ? 1 : engine.suppose('library', 'this is at neither end of the deque'),
  );
}

/** What a container does to its other elements after an erasure. `next` followed the last one that went. */
export function closeGap(engine: Engine, change: Change, type: CppType, next: Place | undefined): Moves {
  const layout = rowOf(type)?.layout;
  if (layout === 'btree') return moveAllNodes(engine, change);
  if (layout !== 'sorted') return (node) => node;
  endIterators(engine, storageOf(engine, change.container), change.operation, change.name);
  return shiftNodes(engine, change, next);
}
