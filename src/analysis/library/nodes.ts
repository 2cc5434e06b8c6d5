/** Storage whose elements keep their places: lists, sets and maps. */
import type { CppType } from '../../ir/types/cpp-type.js';
import { MAX_ELEMENTS } from '../engine/budget.js';
import { endLife } from '../engine/destruction.js';
import type { Machine } from '../engine/machine.js';
import { calculate, equal, not, toBool } from '../memory/arithmetic.js';
import { NODES, identityOf, is, type Node, type Place, type Pointer, type Value } from '../memory/values.js';
import { blurElements, endElement, sizeOf } from './storage.js';

const END = '$end';
const BEFORE_BEGIN = '$before';
const LEASE = '$lease';
export type End = '$front' | '$back';

export function isEndNode({ key }: Place): boolean {
  return key === END || key === BEFORE_BEGIN;
}

export function isNode(place: Place): boolean {
  return (
    place.origin.kind === 'storage' && place.parent === place.root && (place.key.startsWith('n') || isEndNode(place))
  );
}

export function endNode(machine: Machine, storage: Place, direction = 1): Place {
  return machine.child(storage, direction > 0 ? END : BEFORE_BEGIN);
}

/** The first place of this name that the container has not ended. */
function living(machine: Machine, storage: Place, key: string): Place {
  let place = machine.child(storage, key);
  while (machine.cell(place).death) place = machine.child(storage, `${place.key}'`);
  return place;
}

/** The element that a key or a position stands for in a container whose contents are not all known. */
export function nodeFor(machine: Machine, storage: Place, identity: string): Place {
  return living(machine, storage, `n${identity}`);
}

export function newNode(machine: Machine, storage: Place): Place {
  return machine.child(storage, `n+${++machine.clock}`);
}

/** Any element, or the end. What was known of the others is given up, as this may be one of them. */
export function someNode(machine: Machine, storage: Place): Place {
  forgetOrder(machine, storage);
  return newNode(machine, storage);
}

/** All elements in order, where they are known. */
export function knownNodes(machine: Machine, storage: Place): readonly Node[] | undefined {
  const size = machine.cell(storage).value;
  if (size === 0) return [];
  const list = machine.cell(machine.child(storage, NODES)).value;
  return is(list, 'nodes') && list.nodes.length === size ? list.nodes : undefined;
}

export function setNodes(machine: Machine, storage: Place, nodes: readonly Node[]): void {
  machine.write(storage, nodes.length);
  machine.set(storage, NODES, { kind: 'nodes', nodes });
  if (nodes.length > MAX_ELEMENTS) forgetOrder(machine, storage);
}

export function forgetOrder(machine: Machine, storage: Place): void {
  if (!knownNodes(machine, storage)?.length) return;
  blurElements(machine, storage);
  machine.set(storage, NODES, 0);
}

/** Changes the size of a container whose contents are not all known. */
export function resize(machine: Machine, storage: Place, by: Value): void {
  const size = sizeOf(machine, storage);
  machine.write(
    storage,
    typeof size === 'number' ? machine.related('length', machine.unknown()) : calculate(machine, '+', size, by),
  );
}

function presenceOf(machine: Machine, node: Place): Place {
  return machine.child(node.root, `$has${node.id}`);
}

/** Whether a node is an element; if not, an iterator to it is the end. */
export function isPresent(machine: Machine, node: Place): Value {
  return toBool(machine, machine.read(presenceOf(machine, node)));
}

export function setPresent(machine: Machine, node: Place, isThere: Value): void {
  machine.edit(presenceOf(machine, node)).value = isThere;
}

/** The first or the last element; the end where there is none. */
export function nodeAt(machine: Machine, storage: Place, end: End): Place {
  const nodes = knownNodes(machine, storage);
  if (nodes) return nodes.at(end === '$front' ? 0 : -1)?.place ?? endNode(machine, storage, end === '$front' ? 1 : -1);
  const marked = machine.get(storage, end);
  if (is(marked, 'pointer') && !machine.cell(marked.place).death) return marked.place;
  // Elements that were stored earlier are now reached under other names.
  blurElements(machine, storage);
  const node = nodeFor(machine, storage, identityOf(marked));
  setPresent(machine, node, not(machine, equal(machine, sizeOf(machine, storage), 0)));
  return node;
}

export function neighbour(machine: Machine, node: Place, direction: number): Place {
  const storage = node.root;
  if (isEndNode(node)) return nodeAt(machine, storage, direction > 0 ? '$front' : '$back');
  const nodes = knownNodes(machine, storage);
  const position = nodes?.findIndex(({ place }) => place === node) ?? -1;
  if (!nodes || position < 0) return nodeFor(machine, storage, `${direction}>${node.id}`);
  return nodes[position + direction]?.place ?? endNode(machine, storage, direction);
}

export function removeNode(machine: Machine, node: Place, type: CppType, operation: string, name: string): void {
  const storage = node.root;
  if (isEndNode(node) || machine.deathOf(node)) return;
  const nodes = knownNodes(machine, storage);
  if (nodes?.some(({ place }) => place === node)) {
    setNodes(
      machine,
      storage,
      nodes.filter(({ place }) => place !== node),
    );
  } else {
    forgetOrder(machine, storage);
    resize(machine, storage, -1);
  }
  endElement(machine, node, type, operation, name);
}

/** An iterator of a container that may end its iterators and keep its elements. */
export function leasedIterator(machine: Machine, node: Place, isLeased: boolean): Pointer {
  return {
    kind: 'pointer',
    place: node,
    trace: undefined,
    lease: isLeased ? living(machine, node.root, LEASE) : undefined,
  };
}

export function endIterators(machine: Machine, storage: Place, operation: string, name: string): void {
  if (!storage.children?.has(LEASE)) return;
  endLife(machine, { ending: 'invalidate', place: living(machine, storage, LEASE), operation, name });
}
