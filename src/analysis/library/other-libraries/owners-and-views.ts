/** Classes whose contents are not followed, but of which it is known whether they own them. */
import {
  addressOf,
  existingStorage,
  invalidateStorage,
  is,
  lend,
  redirect,
  storageOf,
  table,
  UNKNOWN_TYPE,
  type Engine,
  type Family,
  type MethodCall,
  type Model,
  type Place,
} from '../../model/index.js';
import { CONTAINER, destroyContainer } from '../containers/containers.js';
import { ITERATOR } from '../containers/iterators.js';
import { endNode, newNode } from '../containers/nodes.js';
import { callUnmodelled } from '../unmodelled.js';

const INVALIDATORS =
  /^(?:clear|assign|resize|operator\/?=|operator\+=|append|prepend|push_back|push_front|removeAt|squeeze)$/;

/** A member that returns a reference, a pointer, an iterator or a view lends a part of the object's contents. */
function lendsContents(engine: Engine, { type, returnsReference, self, callee }: MethodCall): boolean {
  if (returnsReference) return type.text !== self.type.text && !type.name.endsWith('stream');
  const holdsPointers = self.type.args.some(({ kind }) => kind === 'pointer');
  return (
    (type.kind === 'pointer' && (!holdsPointers || /data|begin|end/i.test(callee.name))) ||
    engine.familyOf(type)?.role === 'view'
  );
}

const callOwner: Model<MethodCall> = (engine, call) => {
  const { object, self, callee } = call;
  if (!lendsContents(engine, call)) {
    const result = callUnmodelled(engine, call);
    const isQtList = self.type.name.startsWith('Q') && callee.name !== 'clear';
    if (INVALIDATORS.test(callee.name) && !self.type.isConst && !isQtList)
      invalidateStorage(engine, object.place, callee.name, self.name);
    return result;
  }
  for (const argument of call.args) engine.readArgument(argument);
  engine.havocArguments(call.args);
  const storage = storageOf(engine, object.place);
  const isIterator = engine.familyOf(call.type) === ITERATOR;
  if (isIterator && /[eE]nd$/.test(callee.name)) return lend(engine, call, addressOf(endNode(engine, storage)));
  return lend(engine, call, addressOf(isIterator ? newNode(engine, storage) : engine.newPart(storage)));
};

const constructFrom: Family['construct'] = (engine, _place, _type, args) => {
  for (const argument of args) engine.readArgument(argument);
  engine.havocArguments(
    args.filter(({ type }) => (!type.isConst && type.target?.isConst !== true) || type.name === 'initializer_list'),
  );
};

export const OPAQUE_OWNER: Family = {
  role: 'owner',
  changesValue: (name, type) => type.name !== 'vector' && name === 'operator=',
  construct: constructFrom,
  transfer: (engine, _place, _type, from, isMove) => {
    if (isMove) disownContents(engine, from.place);
  },
  destroy: (engine, place) => {
    destroyContainer(engine, place, UNKNOWN_TYPE);
  },
  methods: table({}),
  otherwise: callOwner,
};

/** Another object may keep the contents alive, so this one's end no longer ends borrows of them. */
function disownContents(engine: Engine, place: Place): void {
  const storage = existingStorage(engine, place);
  if (storage) engine.annotate(storage, { holder: undefined });
  engine.set(place, '$storage', engine.unknown());
}

const UNSHARED = '$unshared';

/** Qt's containers: a copy shares the contents, so only an object that was never copied takes them with it. */
export const IMPLICITLY_SHARED: Family = {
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
    const { object, into, callee } = call;
    const wasUnshared = engine.get(object.place, UNSHARED);
    const result = callOwner(engine, call);
    engine.annotate(engine.child(object.place, UNSHARED), { value: wasUnshared });
    if (into && /^to(?:Utf8|Latin1|Local8Bit|Hex|Base64)$/.test(callee.name)) engine.set(into, UNSHARED, 1);
    return result;
  },
};

/** A view that borrows from its constructor's first argument. */
export const DECLARED_VIEW: Family = {
  role: 'view',
  construct: (engine, place, _type, [viewed]) => {
    const isObject = viewed !== undefined && (viewed.type.kind === 'named' || viewed.type.kind === 'pointer');
    engine.write(
      place,
      isObject ? engine.follow(engine.borrowFrom(viewed), 'stored', engine.nameOf(place)) : engine.unknown(),
    );
  },
  transfer: (engine, place, _type, from) => {
    engine.write(place, engine.load(from, ''));
  },
  methods: table({}),
  otherwise: (engine, call) => {
    const { self, object, type, callee } = call;
    const viewed = engine.read(object.place);
    if (/^(?:size|length|empty|isEmpty|isNull)$/.test(callee.name)) return engine.unknown();
    const lends = call.returnsReference
      ? type.text !== self.type.text
      : type.kind === 'pointer' || engine.familyOf(type)?.role === 'view';
    if (lends && is(viewed, 'pointer'))
      return engine.unknownResult(call, redirect(viewed, engine.newPart(viewed.place)));
    engine.readArgument(self);
    return undefined;
  },
};

export const DECLARED_GUARD: Family = {
  role: 'guard',
  construct: (engine, _place, _type, args) => {
    engine.havocArguments(args);
    engine.note('outside-effect');
  },
  transfer: () => undefined,
  methods: table({}),
};

/** Holds nothing that matters to lifetimes. */
export const PLAIN_VALUE: Family = {
  role: 'value',
  construct: () => undefined,
  transfer: () => undefined,
  methods: table<Model<MethodCall>>({
    await_ready: (_engine, { self }) => Number(self.type.name === 'suspend_never'),
    'await_suspend | await_resume': () => 0,
    'lock | unlock | lock_shared | unlock_shared': (engine) => {
      engine.note('outside-effect');
      return 0;
    },
  }),
};
