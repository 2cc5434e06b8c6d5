/** `std::shared_ptr` and `std::weak_ptr`. The count is exact for as long as every copy is in sight. */
import { withConst, type CppType } from '../../ir/types/cpp-type.js';
import { follow, markMoved, peek, scalarOf } from '../engine/access.js';
import { derivesFrom, isMovable } from '../engine/classes.js';
import { beginUnknown, construct } from '../engine/construction.js';
import { destroy, markDead } from '../engine/destruction.js';
import { adopt, blockAt, release } from '../engine/heap.js';
import type { Argument, Call, Machine } from '../engine/machine.js';
import { nameOf, raise } from '../engine/raise.js';
import { readArgument, unknownResult } from '../engine/unseen-call.js';
import { equal, numberOf } from '../memory/arithmetic.js';
import { escape } from '../memory/exposure.js';
import { addressOf, CONTROL, is, OWNED, WEAK, type Place, type Value } from '../memory/values.js';
import { throwFromLibrary } from './exceptions.js';
import { argumentType, nullValue, table, type Family, type MethodCall, type Model } from './family.js';
import {
  callDeleter,
  DELETER,
  makeObject,
  pointeeType,
  POINTER_PROBES,
  pointerMethods,
  rawPointer,
  releaseForm,
} from './unique-pointer.js';

const WEAK_TARGET = `${WEAK}Target`;
const FORM = '$form';

function countOf(machine: Machine, control: Value): Value {
  if (is(control, 'pointer')) return machine.read(control.place);
  return numberOf(machine, control) === 0 ? 0 : machine.unknown();
}

/** Makes `place` one more owner. */
function share(machine: Machine, place: Place, pointer: Value, control: Value): void {
  const count = countOf(machine, control);
  if (is(control, 'pointer') && typeof count === 'number') machine.edit(control.place).value = count + 1;
  hold(machine, place, pointer, control);
}

function hold(machine: Machine, place: Place, pointer: Value, control: Value): void {
  machine.write(place, pointer);
  machine.set(
    place,
    CONTROL,
    is(control, 'pointer') ? follow(machine, addressOf(control.place), 'stored', '') : control,
  );
}

function letGo(machine: Machine, control: Value, subject: string, through: string): void {
  const count = countOf(machine, control);
  if (!is(control, 'pointer') || typeof count !== 'number' || count === 0) return;
  const block = control.place;
  machine.edit(block).value = count - 1;
  if (count > 1) return;
  const owned = machine.child(block, OWNED);
  const deleter = machine.child(block, DELETER);
  const [type, deleterType, how] = [machine.cell(owned).type, machine.cell(deleter).type, machine.get(block, FORM)];
  if (type && deleterType) {
    callDeleter(machine, deleter, deleterType, machine.read(owned), type);
    destroy(machine, deleter, deleterType);
  } else if (type && typeof how === 'string') release(machine, machine.read(owned), { how, type, subject, through });
  markDead(machine, {
    ending: 'free',
    place: block,
    operation: '',
    name: subject,
    site: machine.site(),
    within: undefined,
  });
}

/** Makes `place` the first owner. `type` is the pointer's own, whose destructor will run. */
function own(machine: Machine, place: Place, pointer: Value, type: CppType, how: string, deleter?: Argument): void {
  const block = machine.create({ kind: 'storage', name: CONTROL });
  machine.allocations.push(block);
  machine.edit(block).value = 1;
  Object.assign(machine.edit(machine.child(block, OWNED)), { value: pointer, type });
  machine.set(block, FORM, how);
  if (deleter) {
    const stored = machine.child(block, DELETER);
    construct(machine, stored, deleter.type, [deleter]);
    machine.edit(stored).type ??= deleter.type;
  }
  hold(machine, place, pointer, addressOf(block));
  const object = is(pointer, 'pointer') ? pointer.place : undefined;
  if (object && machine.cell(object).record && !is(machine.get(object, WEAK), 'pointer'))
    machine.edit(machine.child(object, WEAK)).value = addressOf(block);
}

function ownRaw(machine: Machine, place: Place, type: CppType, [raw, deleter]: readonly Argument[]): void {
  const pointer = rawPointer(machine, raw);
  if (!raw || (is(pointer, 'null') && !deleter)) {
    hold(machine, place, pointer, 0);
    return;
  }
  if (!deleter) {
    const site = machine.site();
    adopt(machine, pointer, raw.name, site);
    machine.sharedFromRaw.push({ block: blockAt(machine.target(pointer).place), site, name: raw.name });
  }
  own(machine, place, pointer, raw.type.target ?? pointeeType(type), releaseForm(type), deleter);
}

function lock(machine: Machine, into: Place, weak: Place, target: Value): Value {
  const control = machine.get(weak, WEAK);
  const count = countOf(machine, control);
  if (count === 0) hold(machine, into, nullValue(machine), 0);
  else if (typeof count === 'number') share(machine, into, target, control);
  else hold(machine, into, machine.unknown(), machine.unknown());
  return count;
}

function constructShared(machine: Machine, place: Place, type: CppType, args: readonly Argument[]): void {
  const [first, second] = args;
  if (first?.type.kind !== 'named') {
    ownRaw(machine, place, type, args);
    return;
  }
  readArgument(machine, { ...first, type: withConst(first.type, true) });
  const source = machine.objectOf(first).place;
  if (first.type.name === 'weak_ptr') {
    if (lock(machine, place, source, machine.get(source, WEAK_TARGET)) === 0)
      throwFromLibrary(machine, 'std::bad_weak_ptr');
  } else if (second)
    share(machine, place, follow(machine, scalarOf(machine, second), 'stored', ''), machine.get(source, CONTROL));
  else if (first.type.name === 'unique_ptr') {
    const pointer = peek(machine, source);
    if (first.type.args.length > 1) escape(machine, pointer);
    if (first.type.args.length > 1 || !is(pointer, 'pointer'))
      hold(machine, place, pointer, is(pointer, 'null') ? 0 : machine.unknown());
    else own(machine, place, pointer, pointeeType(first.type), releaseForm(first.type));
    machine.write(source, nullValue(machine, 'moved'));
    markMoved(machine, source);
  } else machine.expose(source, true);
}

export const SHARED_POINTER: Family = {
  role: 'owner',
  isPointerLike: true,
  sharesStorage: true,
  afterMove: new Set([...POINTER_PROBES, 'operator*', 'operator->', 'operator[]']),
  changesValue: (name) => name === 'operator=' || name === 'reset',
  construct: constructShared,
  transfer: (machine, place, _type, from, isMove) => {
    const [pointer, control] = [peek(machine, from.place), machine.get(from.place, CONTROL)];
    if (isMove) hold(machine, from.place, nullValue(machine, 'moved'), 0);
    (isMove ? hold : share)(machine, place, pointer, control);
  },
  destroy: (machine, place) => {
    const link = place.children?.get(CONTROL);
    if (link) letGo(machine, machine.read(link), nameOf(machine, place), '');
  },
  methods: table<Model<MethodCall>>({
    ...pointerMethods(),
    'reset | clear': (machine, { object: { place }, self, args }) => {
      const old = machine.get(place, CONTROL);
      ownRaw(machine, place, self.type, args);
      letGo(machine, old, self.name, 'reset');
      return 0;
    },
    use_count: (machine, { object }) => countOf(machine, machine.get(object.place, CONTROL)),
    unique: (machine, { object }) => equal(machine, countOf(machine, machine.get(object.place, CONTROL)), 1),
  }),
};

function observe(machine: Machine, place: Place, pointer: Value, control: Value): void {
  machine.set(place, WEAK, control);
  machine.edit(machine.child(place, WEAK_TARGET)).value = pointer;
}

export const WEAK_POINTER: Family = {
  role: 'value',
  construct: (machine, place, _type, [source]) => {
    if (source)
      observe(machine, place, scalarOf(machine, source), machine.get(machine.objectOf(source).place, CONTROL));
    else observe(machine, place, 0, 0);
  },
  transfer: (machine, place, _type, from, isMove) => {
    observe(machine, place, machine.get(from.place, WEAK_TARGET), machine.get(from.place, WEAK));
    if (isMove) observe(machine, from.place, 0, 0);
  },
  methods: table<Model<MethodCall>>({
    lock: (machine, call) => {
      const result = unknownResult(machine, call);
      if (call.into) lock(machine, call.into, call.object.place, machine.get(call.object.place, WEAK_TARGET));
      return result;
    },
    expired: (machine, { object }) => equal(machine, countOf(machine, machine.get(object.place, WEAK)), 0),
    use_count: (machine, { object }) => countOf(machine, machine.get(object.place, WEAK)),
    reset: (machine, { object }) => {
      observe(machine, object.place, 0, 0);
      return 0;
    },
  }),
};

/** No `shared_ptr` owns an object until its constructor has returned. */
function reportEarlyShare(machine: Machine, object: Place): void {
  let { frame } = machine;
  while (frame.caller && !(frame.ir.kind === 'constructor' && frame.self === object)) frame = frame.caller;
  const site = { frame, at: frame.ir.at, time: frame.started };
  const cause = { happening: 'called' as const, name: frame.ir.name, site };
  raise(machine, {
    kind: 'use-before-construction',
    subject: 'this',
    action: 'call',
    owner: object,
    operation: 'shared_from_this',
    cause,
    trust: 'strict',
  });
}

export const SHARED_FROM_THIS: Family = {
  role: 'value',
  construct: () => undefined,
  transfer: () => undefined,
  assign: () => true,
  methods: table<Model<MethodCall>>({
    shared_from_this: (machine, call) => {
      const { place } = call.object;
      const result = unknownResult(machine, call);
      const control = machine.get(place, WEAK);
      if (machine.cell(place).phase === 'constructing' && !is(control, 'pointer')) reportEarlyShare(machine, place);
      if (countOf(machine, control) === 0) throwFromLibrary(machine, 'std::bad_weak_ptr');
      if (call.into) share(machine, call.into, addressOf(place), control);
      return result;
    },
    weak_from_this: (machine, call) => {
      const result = unknownResult(machine, call);
      if (call.into) observe(machine, call.into, addressOf(call.object.place), machine.get(call.object.place, WEAK));
      return result;
    },
  }),
};

export const makeShared: Model = (machine, call) => {
  if (!call.into) return undefined;
  const pointer = makeObject(
    machine,
    call.callee.name === 'allocate_shared' ? { ...call, args: call.args.slice(1) } : call,
  );
  beginUnknown(machine, call.into, call.type);
  adopt(machine, pointer, '', machine.site());
  own(machine, call.into, pointer, pointeeType(call.type), argumentType(call.type).kind === 'array' ? '' : 'delete');
  return addressOf(call.into);
};

function castSucceeds(machine: Machine, call: Call, pointer: Value): boolean | undefined {
  if (call.callee.name !== 'dynamic_pointer_cast') return true;
  const type = is(pointer, 'pointer') ? machine.cell(pointer.place).type : undefined;
  return is(pointer, 'null') ? false : type && derivesFrom(machine, type, argumentType(call.type));
}

export const castShared: Model = (machine, call) => {
  const [source] = call.args;
  if (!source || !call.into || source.type.name !== 'shared_ptr') return undefined;
  const pointer = scalarOf(machine, source);
  const succeeds = castSucceeds(machine, call, pointer);
  if (succeeds === undefined) return undefined;
  beginUnknown(machine, call.into, call.type);
  const from = machine.objectOf(source).place;
  if (succeeds) share(machine, call.into, pointer, machine.get(from, CONTROL));
  else hold(machine, call.into, nullValue(machine), 0);
  // Whether an rvalue is moved from depends on the language version.
  if (isMovable(source) && !from.origin.variable?.kind.startsWith('temp')) machine.expose(from, true);
  return addressOf(call.into);
};
