/** Classes that own contents which are not followed: paths, exceptions, Qt's containers. Their rows say what ends borrows. */
import {
  addressOf,
  argumentType,
  existingStorage,
  invalidateStorage,
  isFresh,
  lend,
  names,
  scalar,
  STORAGE,
  storageOf,
  table,
  UNKNOWN_TYPE,
  type Engine,
  type Family,
  type MethodCall,
  type Model,
  type Place,
  type Value,
} from '../../model/index.js';
import { kindOf, rowOf } from '../catalogue/catalogue.js';
import { callUnmodelled } from '../unmodelled.js';
import { noteReserve, outgrows, roomFor } from './capacity.js';
import { CONTAINER, destroyContainer } from './containers.js';
import { isPosition } from './iterators.js';
import { endIterators, endNode, leasedIterator, newNode } from './nodes.js';

/** A member that returns a reference, a pointer, an iterator or a view lends a part of the object's contents. */
function lendsContents(engine: Engine, { type, returnsReference, self, callee }: MethodCall): boolean {
  const row = rowOf(self.type);
  if (row?.grows?.has(callee.name) || row?.resets?.has(callee.name)) return false;
  if (returnsReference) return type.text !== self.type.text && kindOf(type) !== 'stream';
  // A container of pointers also returns them by value.
  const isElement = self.type.args.some(({ text }) => text === type.text);
  return (type.kind === 'pointer' && !isElement) || engine.familyOf(type)?.role === 'view';
}

function lendContents(engine: Engine, call: MethodCall): Value {
  for (const argument of call.args) engine.readArgument(argument);
  engine.havocArguments(call.args);
  const storage = storageOf(engine, call.object.place);
  if (!isPosition(engine, scalar(0, call.type))) return lend(engine, call, addressOf(engine.newPart(storage)));
  const node = END_MEMBERS.has(call.callee.name) ? endNode(engine, storage) : newNode(engine, storage);
  return lend(engine, call, leasedIterator(engine, node, rowOf(call.self.type)?.keepsObjects === true));
}

const END_MEMBERS = names('end cend constEnd rend crend keyEnd keyValueEnd');

/** The size is not followed, so any growth may be the one that reallocates. */
function grow(engine: Engine, { object: { place }, self, callee }: MethodCall): void {
  const { name, type } = self;
  const size = engine.unknown();
  const room = roomFor(engine, { container: place, block: place, size, needed: engine.calculate('+', size, 1) });
  // A copy that shares the contents keeps them alive when this one moves on.
  const isAlone = engine.get(place, UNSHARED);
  if (room === 'enough' || isAlone === 0) return;
  const grows = outgrows(engine, isAlone === 1 ? room : 'doubtful', name);
  const staysPut = rowOf(type)?.keepsObjects === true && !['pointer', 'builtin'].includes(argumentType(type).kind);
  const storage = isFresh(place) ? existingStorage(engine, place) : storageOf(engine, place);
  if (!storage) return;
  if (staysPut) engine.possibly(grows, () => endIterators(engine, storage, callee.name, name));
  else invalidateStorage(engine, place, callee.name, name, grows);
}

const callOwner: Model<MethodCall> = (engine, call) => {
  const { object, self, callee } = call;
  if (lendsContents(engine, call)) return lendContents(engine, call);
  const row = self.type.isConst ? undefined : rowOf(self.type);
  const isAlone = engine.get(object.place, UNSHARED);
  const result = callUnmodelled(engine, call);
  if (row?.kind === 'sharing_owner') engine.annotate(engine.child(object.place, UNSHARED), { value: isAlone });
  const resets = self.type.isConst ? undefined : row ? row.resets : DECLARED_RESETS;
  if (resets?.has(callee.name) && isAlone !== 0) invalidateStorage(engine, object.place, callee.name, self.name);
  else if (row?.grows?.has(callee.name)) grow(engine, call);
  else if (row?.grows && callee.name === 'reserve') noteReserve(engine, object.place, engine.unknown());
  return call.returnsReference && (resets?.has(callee.name) || row?.grows?.has(callee.name)) && !isElementOf(call)
    ? object
    : result;
};

function isElementOf({ self, type }: MethodCall): boolean {
  return self.type.args.some(({ text }) => text === type.text);
}

/** For a class that is only declared to be an owner: the standard containers' names for such members. */
const DECLARED_RESETS = names('clear assign resize operator+= append prepend push_back push_front');

const constructFrom: Family['construct'] = (engine, _place, _type, args) => {
  for (const argument of args) engine.readArgument(argument);
  engine.havocArguments(
    args.filter(({ type }) => (!type.isConst && type.target?.isConst !== true) || kindOf(type) === 'initializer_list'),
  );
};

/** Another object may keep the contents alive, so this one's end no longer ends borrows of them. */
function disownContents(engine: Engine, place: Place): void {
  const storage = existingStorage(engine, place);
  if (storage) engine.annotate(storage, { holder: undefined });
  engine.set(place, STORAGE, engine.unknown());
}

export const OPAQUE_OWNER: Family = {
  role: 'owner',
  changesValue: (name) => name === 'operator=',
  construct: constructFrom,
  transfer: (engine, _place, _type, from, isMove) => {
    if (isMove) disownContents(engine, from.place);
  },
  destroy: (engine, place) => destroyContainer(engine, place, UNKNOWN_TYPE),
  methods: table({}),
  otherwise: callOwner,
};

const UNSHARED = '$unshared';

/** The conversions of Qt's strings, whose results share nothing. */
const MAKES_NEW_TEXT = names('toUtf8 toLatin1 toLocal8Bit toHex toBase64');

/** A copy shares the contents, so only an object that was never copied takes them with it. */
export const SHARING_OWNER: Family = {
  ...OPAQUE_OWNER,
  changesValue: (name, type) => CONTAINER.changesValue?.(name, type) === true || name === 'prepend',
  construct: (engine, place, type, args) => {
    constructFrom(engine, place, type, args);
    engine.set(place, UNSHARED, 1);
  },
  transfer: (engine, place, _type, from, isMove) => {
    engine.set(place, UNSHARED, isMove ? engine.get(from.place, UNSHARED) : 0);
    engine.annotate(engine.child(from.place, UNSHARED), { value: 0 });
  },
  destroy: (engine, place) => {
    if (engine.get(place, UNSHARED) === 1) destroyContainer(engine, place, UNKNOWN_TYPE);
  },
  otherwise: (engine, call) => {
    const result = callOwner(engine, call);
    if (call.into && MAKES_NEW_TEXT.has(call.callee.name)) engine.set(call.into, UNSHARED, 1);
    return result;
  },
};

/** It holds one entry at a time, which its copies share. */
export const DIRECTORY_ITERATOR: Family = {
  ...SHARING_OWNER,
  changesValue: undefined,
  methods: table<Model<MethodCall>>({
    'operator* | operator->': (engine, call) =>
      lend(engine, call, addressOf(engine.child(storageOf(engine, call.object.place), '$part'))),
    'operator++ | increment | pop': (engine, call) => {
      const { object, self, args, callee } = call;
      engine.havocArguments(args);
      engine.note('outside-effect');
      invalidateStorage(engine, object.place, callee.name, self.name);
      return call.returnsReference ? object : engine.unknownResult(call);
    },
  }),
  otherwise: undefined,
};
