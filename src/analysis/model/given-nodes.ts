/**
 * Nodes that pass from one container to another. A place cannot change its parent, so the old one is marked as given
 * away, and linked to the new one that stands for it.
 */
import { mergedInto } from '../memory/choices.js';
import { addressOf, is, WEAK, type Place } from '../memory/values.js';
import type { Engine } from './engine.js';

/** Marks a block that gave a node away on some path. */
const GIVES = '$gives';

/** The marks are kept beside the node, so that forgetting its value leaves them. */
function markOf(node: Place, mark: string): Place | undefined {
  return node.root.children?.get(mark + node.id);
}

export function givesNodes(storage: Place): boolean {
  return (
    storage.children?.has(GIVES) === true || mergedInto(storage).some(({ value }) => value.place.children?.has(GIVES))
  );
}

/** From here on, the end of the node's block is not the node's. */
export function giveAway(engine: Engine, node: Place): void {
  engine.child(node.root, GIVES);
  // Only an end is kept through joins with its condition, and through unseen code.
  engine.endLife({ ending: 'member', place: engine.child(node.root, `$given${node.id}`), operation: '', name: '' });
}

/** Undefined where it was on only some of the paths that were joined. */
export function isGivenAway(engine: Engine, node: Place): boolean | undefined {
  const mark = node.root.children?.has(GIVES) ? markOf(node, '$given') : undefined;
  const { death, mayBeDead } = mark ? engine.cell(mark) : { death: undefined, mayBeDead: undefined };
  return death ? true : mayBeDead ? undefined : false;
}

export function linkFormer(engine: Engine, former: Place, later: Place): void {
  for (const { root } of [former, later]) engine.child(root, LINKS);
  engine.annotate(engine.child(later.root, `${WEAK}Former${later.id}`), { value: addressOf(former) });
  engine.annotate(engine.child(former.root, `${WEAK}Later${former.id}`), { value: addressOf(later) });
}

const LINKS = '$links';

function linked(engine: Engine, node: Place, direction: 'Former' | 'Later'): Place | undefined {
  const link = node.root.children?.has(LINKS) ? markOf(node, WEAK + direction) : undefined;
  const value = link && engine.cell(link).value;
  return is(value, 'pointer') ? value.place : undefined;
}

/** The place that a node had in the container that it came from. */
export function formerNode(engine: Engine, node: Place): Place | undefined {
  return linked(engine, node, 'Former');
}

/** The place that a node has in the container that it is in now. */
export function latestNode(engine: Engine, node: Place): Place {
  const later = linked(engine, node, 'Later');
  return later ? latestNode(engine, later) : node;
}
