/** Adding entries to sets and maps, and what that ends. */
import { withConst, type CppType } from '../../../ir/types/cpp-type.js';
import {
  argumentType,
  isMovable,
  noteSample,
  sizeOf,
  storageOf,
  type Argument,
  type Engine,
  type Place,
  type Value,
} from '../../model/index.js';
import { kindOf, rowOf } from '../catalogue/catalogue.js';
import { isText } from '../text/text.js';
import { isReserved, outgrows, roomFor, type Room } from './capacity.js';
import { entryType, isMap } from './containers.js';
import { lookUp, sortedIn, type Lookup } from './keyed-lookup.js';
import { isHashTable } from './keys.js';
import { closeGap, moveAllNodes, type Change, type Moves } from './node-moves.js';
import {
  endIterators,
  forgetNeighbours,
  knownNeighbour,
  knownNodes,
  makeUnknown,
  newNode,
  resize,
  setNodes,
  setPresent,
} from './nodes.js';
import { spanOfArgument } from './spans.js';

export interface Insertion {
  readonly key: Argument;
  /** Absent where the entry comes whole from another container. */
  readonly value: readonly Argument[] | undefined;
  readonly operation: string;
  readonly name: string;
}

/** An entry that is made unless its key is already there. */
function mayConstruct(
  engine: Engine,
  { node, isPresent }: Lookup,
  type: CppType,
  key: Argument,
  value: readonly Argument[],
): void {
  [key, ...value.slice(0, 1)].forEach((argument, index) => {
    const wanted = argumentType(type, index);
    const isBorrow = wanted.kind === 'pointer' || kindOf(wanted) === 'basic_string_view';
    if (!isBorrow || (argument.type.kind === 'named' && !isText(argument.type))) return;
    const borrow =
      kindOf(argument.type) === 'basic_string' ? spanOfArgument(engine, argument).start : engine.scalarOf(argument);
    const holder = isMap(type) ? engine.child(node, index === 0 ? 'first' : 'second') : node;
    if (typeof borrow === 'object')
      engine.possibly(engine.equal(isPresent, 0), () =>
        noteSample(engine, holder, engine.follow(borrow, 'stored', '')),
      );
  });
  engine.havocArguments(
    [key, ...value].map((each) => (isMovable(each) ? each : { ...each, type: withConst(each.type, true) })),
  );
}

function roomInTable(engine: Engine, container: Place, type: CppType, extra: Value): Room {
  const layout = rowOf(type)?.layout;
  if (layout === 'tree' || layout === 'btree') return layout === 'tree' ? 'enough' : 'none';
  const block = storageOf(engine, container);
  const size = sizeOf(engine, block);
  const room = roomFor(engine, { container, block, size, needed: engine.calculate('+', size, extra) });
  // A hash table rounds up what it is asked to reserve.
  return room === 'none' && isHashTable(type) && isReserved(engine, block) ? 'doubtful' : room;
}

/** Ends what a container that grows where `when` holds does not keep in place. */
export function growTable(engine: Engine, change: Change, type: CppType, when: Value): Moves {
  const layout = rowOf(type)?.layout;
  if (when !== 0 && layout !== 'tree' && layout !== 'buckets') return moveAllNodes(engine, change, when);
  const storage = storageOf(engine, change.container);
  if (layout === 'buckets') engine.possibly(when, () => endIterators(engine, storage, change.operation, change.name));
  return (node) => node;
}

/** The condition under which an insertion makes the container grow. These two are also how an entry is updated. */
function growthOf(engine: Engine, { operation, name }: Change, type: CppType, room: Room, isNew: boolean): Value {
  const mayUpdate = !isNew && (operation === 'operator[]' || operation === 'insert_or_assign');
  if (room === 'enough' || !mayUpdate) return outgrows(engine, room, name);
  const isLookup = operation === 'operator[]' && rowOf(type)?.layout === 'buckets';
  return isLookup ? 0 : engine.suppose('library', 'the key is not there yet');
}

function buildEntry(engine: Engine, node: Place, type: CppType, key: Argument, value: readonly Argument[]): void {
  if (isMap(type)) engine.beginUnknown(node, entryType(type));
  engine.construct(isMap(type) ? engine.child(node, 'first') : node, argumentType(type), [key]);
  if (isMap(type)) engine.construct(engine.child(node, 'second'), argumentType(type, 1), value);
}

export function insertEntry(
  engine: Engine,
  container: Place,
  type: CppType,
  { key, value, operation, name }: Insertion,
): Lookup {
  const found = lookUp(engine, container, type, key);
  const { layout, isMulti } = rowOf(type) ?? {};
  const wasThere = isMulti ? false : engine.truthOf(found.isPresent);
  if (wasThere === true) return found;
  const { storage } = found;
  const room = roomInTable(engine, container, type, 1);
  const node = isMulti ? newNode(engine, storage) : found.node;
  if (value && wasThere === false) buildEntry(engine, node, type, key, value);
  else if (value) mayConstruct(engine, found, type, key, value);
  const nodes = knownNodes(engine, storage);
  if (nodes && wasThere === false) setNodes(engine, storage, sortedIn(nodes, { key: found.key, place: node }, type));
  else {
    resize(engine, storage, wasThere === false ? 1 : engine.unknown());
    forgetNeighbours(engine, storage);
  }
  setPresent(engine, node, 1);

  const change = { container, element: entryType(type), operation, name };
  const grows = growthOf(engine, change, type, room, wasThere === false);
  if (grows === 0 && layout === 'sorted' && wasThere === false)
    closeGap(engine, change, type, knownNeighbour(engine, node, 1));
  const moved = growTable(engine, change, type, grows)(node);
  // Such a table grows first, and makes the entry from its arguments after that.
  for (const argument of layout === 'slots' ? [key, ...(value ?? [])] : [])
    if (argument.form === 'lvalue') engine.use(engine.objectOf(argument), argument.name, 'read');
  return { ...found, storage: moved.root, node: moved, isPresent: isMulti ? 0 : found.isPresent };
}

/** Adds any number of entries, of which nothing is known. */
export function addUnknownEntries(engine: Engine, change: Change, type: CppType): void {
  const room = roomInTable(engine, change.container, type, engine.unknown());
  makeUnknown(engine, storageOf(engine, change.container));
  growTable(engine, change, type, outgrows(engine, room, change.name));
}
