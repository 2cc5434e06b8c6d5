/** Finding and adding the entries of sets and maps. */

import { namedType, withConst, type CppType } from '../../ir/types/cpp-type.js';
import { follow, scalarOf } from '../engine/access.js';
import { isMovable } from '../engine/classes.js';
import { beginUnknown, construct, lvalue } from '../engine/construction.js';
import type { Argument, Machine } from '../engine/machine.js';
import { exposeArguments, readArgument } from '../engine/unseen-call.js';
import { truthOf } from '../memory/arithmetic.js';
import { noteSample } from '../memory/samples.js';
import { CAPACITY, identityOf, type Node, type Place, type Value } from '../memory/values.js';
import { runComparator } from './comparators.js';
import { argumentType } from './family.js';
import { isMap, keyOf, matchKeys } from './keys.js';
import { leasesIterators } from './linked.js';
import {
  endIterators,
  endNode,
  forgetOrder,
  isPresent,
  knownNodes,
  newNode,
  nodeFor,
  resize,
  setNodes,
  setPresent,
  someNode,
} from './nodes.js';
import { createStorage, endStorage, relocate, sizeOf, storageOf, touchedElements } from './storage.js';
import { isText } from './text.js';
import { spanOfArgument } from './views.js';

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

export function lookUp(machine: Machine, container: Place, type: CppType, argument: Argument): Lookup {
  const storage = storageOf(machine, container);
  runComparator(machine, container, argument);
  const key = keyOf(machine, argument, argumentType(type));
  const nodes = knownNodes(machine, storage);
  if (argumentType(type).name.endsWith('string_view')) {
    // A lookup compares with the keys that are there, and so reads what they view.
    const keys = (nodes ?? []).map(({ place }) => (isMap(type) ? machine.child(place, 'first') : place));
    for (const stored of keys) readArgument(machine, lvalue(stored, argumentType(type), argument.name));
  }
  const matches = nodes && matchKeys(machine, type, nodes, argument, key);
  const found = nodes?.[matches?.indexOf(true) ?? -1];
  if (found) return { storage, node: found.place, key, isPresent: 1 };
  const node = nodeFor(machine, storage, identityOf(key));
  if (matches?.every((match) => match === false)) return { storage, node, key, isPresent: 0 };
  forgetOrder(machine, storage);
  return { storage, node, key, isPresent: isPresent(machine, node) };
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
export function boundOf(machine: Machine, type: CppType, { storage, key }: Lookup, isUpper: boolean): Place {
  const nodes = knownNodes(machine, storage);
  const isPlain = argumentType(type).kind === 'builtin' || isText(argumentType(type));
  if (
    !nodes ||
    !isPlain ||
    !isAscending(type) ||
    [key, ...nodes.map((node) => node.key)].some((each) => typeof each === 'object')
  )
    return someNode(machine, storage);
  return (
    nodes.find((node) => (isUpper ? follows(node.key, key) : !follows(key, node.key)))?.place ??
    endNode(machine, storage)
  );
}

/** Open-addressing tables and sorted vectors move their elements when they grow. */
function growFlat(machine: Machine, container: Place, type: CppType, operation: string, name: string): void {
  const old = storageOf(machine, container);
  const nodes = knownNodes(machine, old);
  const storage = createStorage(machine, container, nodes ? 0 : sizeOf(machine, old));
  const moved = (nodes ?? []).map(({ key, place }) => {
    const node = nodeFor(machine, storage, identityOf(key ?? 0));
    relocate(machine, node, place, entryType(type));
    return { key, place: node };
  });
  if (nodes) setNodes(machine, storage, moved);
  else for (const each of touchedElements(machine, old)) machine.expose(each, false);
  endStorage(machine, old, undefined, operation, name);
}

/** A table rounds its reserved size up, so only a size well beyond it surely makes it grow. */
function hasRoom(machine: Machine, container: Place, storage: Place): boolean {
  const [capacity, size] = [machine.cell(machine.child(storage, CAPACITY)).value, sizeOf(machine, storage)];
  if (capacity === undefined) return machine.lookups.isReserved(container.key);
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
function mayConstruct(machine: Machine, node: Place, type: CppType, key: Argument, value: readonly Argument[]): void {
  [key, ...value.slice(0, 1)].forEach((argument, index) => {
    const wanted = argumentType(type, index);
    const isBorrow = wanted.kind === 'pointer' || wanted.name === 'basic_string_view';
    if (!isBorrow || (argument.type.kind === 'named' && !isText(argument.type))) return;
    const borrow =
      argument.type.name === 'basic_string' ? spanOfArgument(machine, argument).start : scalarOf(machine, argument);
    noteSample(
      machine,
      isMap(type) ? machine.child(node, index === 0 ? 'first' : 'second') : node,
      follow(machine, borrow, 'stored', ''),
    );
  });
  exposeArguments(
    machine,
    [key, ...value].map((each) => (isMovable(each) ? each : { ...each, type: withConst(each.type, true) })),
  );
}

export function insertEntry(
  machine: Machine,
  container: Place,
  type: CppType,
  { key, value, operation, name }: Insertion,
): Lookup {
  let found = lookUp(machine, container, type, key);
  const isMulti = type.name.includes('multi');
  const wasThere = isMulti ? false : truthOf(machine, found.isPresent);
  if (wasThere === true) return found;
  const mayGrow = !hasRoom(machine, container, found.storage);
  const isCertain = wasThere === false || operation !== 'operator[]';
  if (/^(?:flat|btree)_/.test(type.name) && mayGrow) {
    growFlat(machine, container, type, operation, name);
    found = { ...lookUp(machine, container, type, key), isPresent: found.isPresent };
  }
  const { storage } = found;
  const node = isMulti ? newNode(machine, storage) : found.node;
  if (wasThere === false) {
    if (isMap(type)) beginUnknown(machine, node, entryType(type));
    construct(machine, isMap(type) ? machine.child(node, 'first') : node, argumentType(type), [key]);
    if (isMap(type)) construct(machine, machine.child(node, 'second'), argumentType(type, 1), value);
  } else mayConstruct(machine, node, type, key, value);
  const nodes = knownNodes(machine, storage);
  if (nodes && wasThere === false) setNodes(machine, storage, sortedIn(nodes, { key: found.key, place: node }, type));
  else resize(machine, storage, wasThere === false ? 1 : machine.unknown());
  setPresent(machine, node, 1);
  if (leasesIterators(type) && mayGrow && isCertain) endIterators(machine, storage, operation, name);
  return { ...found, node, isPresent: isMulti ? 0 : found.isPresent };
}
