/** Finding and adding the entries of sets and maps. */

import { namedType, withConst, type CppType } from '../../../ir/types/cpp-type.js';
import {
  argumentType,
  CAPACITY,
  createStorage,
  endStorage,
  identityOf,
  is,
  isMovable,
  lvalue,
  noteSample,
  relocate,
  sizeOf,
  storageOf,
  TEXT,
  touchedElements,
  type Argument,
  type Engine,
  type Node,
  type Place,
  type Value,
} from '../../model/index.js';
import { isText } from '../text/text.js';
import { runComparator } from './comparators.js';
import { isMap, keyOf, matchKeys } from './keys.js';
import { leasesIterators } from './linked.js';
import {
  endIterators,
  endNode,
  forgetOrder,
  isEndNode,
  isNode,
  isPresent,
  knownNodes,
  newNode,
  nodeFor,
  resize,
  setNodes,
  setPresent,
  someNode,
} from './nodes.js';
import { spanOfArgument } from './spans.js';

export function entryType(type: CppType): CppType {
  const key = withConst(argumentType(type), true);
  return isMap(type)
    ? namedType([{ name: 'std' }, { name: 'pair', args: [key, argumentType(type, 1)] }])
    : argumentType(type);
}

export interface Lookup {
  readonly storage: Place;
  readonly node: Place;
  readonly key: Value;
  readonly isPresent: Value;
}

/** The entry whose key the argument is, or was copied from. */
function nodeOfKey(
  engine: Engine,
  storage: Place,
  type: CppType,
  { form, value }: Argument,
  key: Value,
): Place | undefined {
  const given = form !== 'scalar' && is(value, 'pointer') ? value.place : undefined;
  const source = is(key, 'unknown') && !key.choice ? key.source : undefined;
  const places = [given, source?.key === TEXT ? source.parent : source];
  const nodes = places.map((place) => (!isMap(type) ? place : place?.key === 'first' ? place.parent : undefined));
  return nodes.find(
    (node) =>
      node?.parent === storage &&
      isNode(node) &&
      !isEndNode(node) &&
      !engine.deathOf(node) &&
      !engine.cell(node).mayBeDead,
  );
}

export function lookUp(engine: Engine, container: Place, type: CppType, argument: Argument): Lookup {
  const storage = storageOf(engine, container);
  runComparator(engine, container, argument);
  const key = keyOf(engine, argument, argumentType(type));
  const nodes = knownNodes(engine, storage);
  if (argumentType(type).name.endsWith('string_view')) {
    // A lookup compares with the keys that are there, and so reads what they view.
    const keys = (nodes ?? []).map(({ place }) => (isMap(type) ? engine.child(place, 'first') : place));
    for (const stored of keys) engine.readArgument(lvalue(stored, argumentType(type), argument.name));
  }
  const matches = nodes && matchKeys(engine, type, nodes, argument, key);
  const found = nodes?.[matches?.indexOf(true) ?? -1];
  if (found) return { storage, node: found.place, key, isPresent: 1 };
  const own = nodeOfKey(engine, storage, type, argument, key);
  if (own) return { storage, node: own, key, isPresent: 1 };
  const node = nodeFor(engine, storage, identityOf(key));
  if (matches?.every((match) => match === false)) return { storage, node, key, isPresent: 0 };
  forgetOrder(engine, storage);
  return { storage, node, key, isPresent: isPresent(engine, node) };
}

function isAscending(type: CppType): boolean {
  const hasOwnOrder = type.args.some(({ name }, index) => index > Number(isMap(type)) && name !== 'less');
  return !type.name.includes('hash') && !type.name.startsWith('unordered') && !hasOwnOrder;
}

function follows(first: Value | undefined, second: Value | undefined): boolean {
  const areNumbers = typeof first === 'number' && typeof second === 'number';
  return (areNumbers || (typeof first === 'string' && typeof second === 'string')) && first > second;
}

function sortedIn(nodes: readonly Node[], added: Node, type: CppType): Node[] {
  const position = isAscending(type) ? nodes.findIndex(({ key }) => follows(key, added.key)) : -1;
  return nodes.toSpliced(position < 0 ? nodes.length : position, 0, added);
}

/** The first element whose key is after, or not before, the one that was looked up. */
export function boundOf(engine: Engine, type: CppType, { storage, key }: Lookup, isUpper: boolean): Place {
  const nodes = knownNodes(engine, storage);
  const isPlain = argumentType(type).kind === 'builtin' || isText(argumentType(type));
  if (
    !nodes ||
    !isPlain ||
    !isAscending(type) ||
    [key, ...nodes.map((node) => node.key)].some((each) => typeof each === 'object')
  )
    return someNode(engine, storage);
  return (
    nodes.find((node) => (isUpper ? follows(node.key, key) : !follows(key, node.key)))?.place ??
    endNode(engine, storage)
  );
}

/** Open-addressing tables and sorted vectors move their elements when they grow. */
function growFlat(engine: Engine, container: Place, type: CppType, operation: string, name: string): void {
  const old = storageOf(engine, container);
  const nodes = knownNodes(engine, old);
  const storage = createStorage(engine, container, nodes ? 0 : sizeOf(engine, old));
  const moved = (nodes ?? []).map(({ key, place }) => {
    const node = nodeFor(engine, storage, identityOf(key ?? 0));
    relocate(engine, node, place, entryType(type));
    return { key, place: node };
  });
  if (nodes) setNodes(engine, storage, moved);
  else for (const each of touchedElements(engine, old)) engine.havoc(each, false);
  endStorage(engine, old, undefined, operation, name);
}

/** A table rounds its reserved size up, so only a size well beyond it surely makes it grow. */
function hasRoom(engine: Engine, container: Place, storage: Place): boolean {
  const [capacity, size] = [engine.cell(engine.child(storage, CAPACITY)).value, sizeOf(engine, storage)];
  if (capacity === undefined) return engine.isReserved(container.key);
  return typeof capacity !== 'number' || typeof size !== 'number' || size <= 2 * capacity + SMALLEST_TABLE;
}

const SMALLEST_TABLE = 13;

export interface Insertion {
  readonly key: Argument;
  readonly value: readonly Argument[];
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
    const isBorrow = wanted.kind === 'pointer' || wanted.name === 'basic_string_view';
    if (!isBorrow || (argument.type.kind === 'named' && !isText(argument.type))) return;
    const borrow =
      argument.type.name === 'basic_string' ? spanOfArgument(engine, argument).start : engine.scalarOf(argument);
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

export function insertEntry(
  engine: Engine,
  container: Place,
  type: CppType,
  { key, value, operation, name }: Insertion,
): Lookup {
  let found = lookUp(engine, container, type, key);
  const isMulti = type.name.includes('multi');
  const wasThere = isMulti ? false : engine.truthOf(found.isPresent);
  if (wasThere === true) return found;
  const mayGrow = !hasRoom(engine, container, found.storage);
  const isCertain = wasThere === false || operation !== 'operator[]';
  if (/^(?:flat|btree)_/.test(type.name) && mayGrow) {
    growFlat(engine, container, type, operation, name);
    found = { ...lookUp(engine, container, type, key), isPresent: found.isPresent };
  }
  const { storage } = found;
  const node = isMulti ? newNode(engine, storage) : found.node;
  if (wasThere === false) {
    if (isMap(type)) engine.beginUnknown(node, entryType(type));
    engine.construct(isMap(type) ? engine.child(node, 'first') : node, argumentType(type), [key]);
    if (isMap(type)) engine.construct(engine.child(node, 'second'), argumentType(type, 1), value);
  } else mayConstruct(engine, found, type, key, value);
  const nodes = knownNodes(engine, storage);
  if (nodes && wasThere === false) setNodes(engine, storage, sortedIn(nodes, { key: found.key, place: node }, type));
  else resize(engine, storage, wasThere === false ? 1 : engine.unknown());
  setPresent(engine, node, 1);
  if (leasesIterators(type) && mayGrow && isCertain) endIterators(engine, storage, operation, name);
  return { ...found, node, isPresent: isMulti ? 0 : found.isPresent };
}
