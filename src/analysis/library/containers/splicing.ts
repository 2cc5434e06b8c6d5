/** Nodes that pass from one list to another, or within one. Borrows of them go with them. */
import {
  addressOf,
  createStorage,
  forgetSample,
  giveAway,
  linkFormer,
  storageOf,
  swapStorage,
  touchedElements,
  type Argument,
  type Engine,
  type MethodCall,
  type Model,
  type Place,
  type Value,
} from '../../model/index.js';
import { linkNode, nodeOf, nodesBetween } from './node-edits.js';
import { isEndNode, knownNodes, makeUnknown, neighbour, newNode, setNodes, shuffle, unlinkNode } from './nodes.js';

/** The container's nodes may now belong to another, so nothing that it does will end them. */
export function releaseNodes(engine: Engine, container: Place, size?: Value): void {
  const storage = storageOf(engine, container);
  engine.escape(addressOf(storage));
  engine.havoc(storage, true);
  engine.annotate(storage, { holder: undefined });
  createStorage(engine, container, size);
}

/** Takes a node out of its container and leaves its element alive. */
export function takeNode(engine: Engine, node: Place): void {
  unlinkNode(engine, node);
  forgetSample(engine, node.root);
  giveAway(engine, node);
}

/** The element has two names from here on, so nothing is known of its value under either. */
export function continueNode(engine: Engine, former: Place, later: Place): void {
  engine.havoc(former, true);
  linkFormer(engine, former, later);
}

function reorder(engine: Engine, storage: Place, taken: readonly Place[] | undefined, before: Place | undefined): void {
  const nodes = knownNodes(engine, storage);
  if (!nodes || !taken || !before) {
    shuffle(engine, storage);
    return;
  }
  if (taken.includes(before)) return;
  const rest = nodes.filter(({ place }) => !taken.includes(place));
  const index = rest.findIndex(({ place }) => place === before);
  const moved = nodes.filter(({ place }) => taken.includes(place));
  setNodes(engine, storage, rest.toSpliced(index < 0 ? rest.length : index, 0, ...moved));
}

/** Moves `taken`, where they are known, to before a node of the call's own list. */
function moveOver(
  engine: Engine,
  target: Place,
  source: Place,
  taken: readonly Place[] | undefined,
  before: Place | undefined,
): void {
  const storage = storageOf(engine, target);
  if (source === target) reorder(engine, storage, taken, before);
  else if (!taken) {
    releaseNodes(engine, source);
    makeUnknown(engine, storage);
  } else {
    for (const former of taken.filter((node) => !isEndNode(node))) {
      const node = newNode(engine, storage);
      takeNode(engine, former);
      continueNode(engine, former, node);
      linkNode(engine, node, before);
    }
  }
}

function moveAll(engine: Engine, target: Place, source: Place, before: Place | undefined): void {
  if (source === target) return;
  const [storage, given] = [storageOf(engine, target), storageOf(engine, source)];
  const nodes = knownNodes(engine, given)?.map(({ place }) => place);
  if (knownNodes(engine, storage)?.length === 0) swapStorage(engine, target, source);
  else if (nodes) moveOver(engine, target, source, nodes, before);
  else {
    const seen = touchedElements(engine, given);
    releaseNodes(engine, source, 0);
    makeUnknown(engine, storage);
    for (const former of seen) continueNode(engine, former, newNode(engine, storage));
  }
}

/** `splice`, and `splice_after`, whose positions are those before the ones that it means. */
export const splice: Model<MethodCall> = (engine, { object, args: [position, other, first, last], callee }) => {
  if (!position || !other) return undefined;
  const source = engine.objectOf(other).place;
  const meant = (container: Place, iterator: Argument): Place | undefined => {
    const node = nodeOf(engine, container, iterator);
    return node && callee.name === 'splice_after' ? neighbour(engine, node, 1) : node;
  };
  const before = meant(object.place, position);
  const from = first && meant(source, first);
  if (!first) moveAll(engine, object.place, source, before);
  else {
    const taken = last ? nodesBetween(engine, from, nodeOf(engine, source, last)) : from && [from];
    moveOver(engine, object.place, source, taken, before);
  }
  return 0;
};

export const mergeLists: Model<MethodCall> = (engine, { object, args: [other, ...comparator] }) => {
  if (!other) return undefined;
  engine.havocArguments(comparator);
  moveAll(engine, object.place, engine.objectOf(other).place, undefined);
  return 0;
};
