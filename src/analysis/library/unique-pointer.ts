/** `std::unique_ptr`, and what all smart pointers do with the pointer that they hold. */
import { pointerTo, type CppType } from '../../ir/types/cpp-type.js';
import { dereference, elementOf, follow, offset, peek, scalarOf, use } from '../engine/access.js';
import { beginUnknown, construct, lvalue, scalar } from '../engine/construction.js';
import { destroy } from '../engine/destruction.js';
import { adopt, allocate, blockAt, disown, release } from '../engine/heap.js';
import { apply } from '../engine/invoke.js';
import type { Argument, Call, Machine } from '../engine/machine.js';
import { nameOf } from '../engine/raise.js';
import { numberOf, toBool } from '../memory/arithmetic.js';
import { pushLive, takeLive } from '../memory/state.js';
import { addressOf, is, redirect, type Place, type Pointer, type Value } from '../memory/values.js';
import { argumentType, names, nullValue, table, type Family, type MethodCall, type Model } from './family.js';

export const DELETER = '$deleter';

export function pointeeType(type: CppType): CppType {
  const held = argumentType(type);
  return held.kind === 'array' ? (held.target ?? held) : held;
}

export function releaseForm(type: CppType): string {
  return argumentType(type).kind === 'array' ? 'delete[]' : 'delete';
}

/** The pointer that a smart pointer holds, as a new borrow. */
function borrowed(machine: Machine, { object, self }: MethodCall): Value {
  const value = peek(machine, object.place);
  if (is(value, 'unknown') && value.isOriginal && self.type.args.length === 1)
    adopt(machine, value, self.name, undefined);
  return is(value, 'pointer') && !machine.deathOf(value.place)
    ? follow(machine, addressOf(value.place), 'borrowed', self.name)
    : value;
}

export function pointerMethods(): Record<string, Model<MethodCall>> {
  return {
    'get | data': borrowed,
    'operator* | operator->': (machine, call) => dereference(machine, borrowed(machine, call), call.self.name),
    'operator[]': (machine, call) => {
      const first = dereference(machine, borrowed(machine, call), call.self.name);
      return offset(machine, first, call.args[0] ? scalarOf(machine, call.args[0]) : 0);
    },
    'operator bool': (machine, { object }) => toBool(machine, peek(machine, object.place)),
  };
}

export const POINTER_PROBES = names('get operator_bool reset release swap use_count get_deleter owner_before');

/** Calls a custom deleter. */
export function callDeleter(machine: Machine, deleter: Place, type: CppType, pointer: Value, pointee: CppType): void {
  if (type.name === 'default_delete')
    release(machine, pointer, { how: releaseForm(type), type: pointeeType(type), subject: '' });
  else apply(machine, lvalue(deleter, type), [scalar(pointer, pointerTo(pointee))]);
}

function customDeleter(type: CppType): CppType | undefined {
  const deleter = type.args[1];
  return deleter?.name === 'default_delete' ? undefined : deleter;
}

function dispose(machine: Machine, place: Place, type: CppType, value: Value, through: string): void {
  if (numberOf(machine, value) === 0) return;
  const deleter = customDeleter(type);
  const subject = nameOf(machine, place);
  if (deleter) callDeleter(machine, machine.child(place, DELETER), deleter, value, pointeeType(type));
  else release(machine, value, { how: releaseForm(type), type: pointeeType(type), subject, through });
}

export function rawPointer(machine: Machine, argument: Argument | undefined): Value {
  if (!argument) return nullValue(machine);
  const value = scalarOf(machine, argument);
  if (is(value, 'pointer') && machine.deathOf(value.place)?.ending !== 'free')
    use(machine, value, argument.name, 'pass');
  return is(value, 'null') && value.cause === 'nulled' ? nullValue(machine) : value;
}

function take(machine: Machine, place: Place, type: CppType, argument: Argument | undefined): void {
  const value = rawPointer(machine, argument);
  if (!customDeleter(type)) adopt(machine, value, nameOf(machine, place) || (argument?.name ?? ''), machine.site());
  machine.write(place, value);
}

export const UNIQUE_POINTER: Family = {
  role: 'owner',
  isPointerLike: true,
  afterMove: new Set([...POINTER_PROBES, 'operator*', 'operator->', 'operator[]']),
  changesValue: (name) => name === 'operator=',
  construct: (machine, place, type, [pointer, deleter]) => {
    const custom = customDeleter(type);
    if (custom) construct(machine, machine.child(place, DELETER), custom, deleter ? [deleter] : []);
    take(machine, place, type, pointer);
  },
  transfer: (machine, place, type, from) => {
    const custom = customDeleter(type);
    const deleter = machine.child(from.place, DELETER);
    if (custom)
      construct(machine, machine.child(place, DELETER), custom, [{ ...lvalue(deleter, custom), form: 'xvalue' }]);
    const value = peek(machine, from.place);
    machine.write(from.place, nullValue(machine, 'moved'));
    machine.write(place, value);
  },
  destroy: (machine, place, type) => {
    const isUntouched = machine.cell(place).value === undefined && !place.initial;
    if (!isUntouched) dispose(machine, place, type, machine.read(place), '');
    const custom = customDeleter(type);
    if (custom) destroy(machine, machine.child(place, DELETER), custom);
  },
  methods: table<Model<MethodCall>>({
    ...pointerMethods(),
    get_deleter: (machine, { object }) => redirect(object, machine.child(object.place, DELETER)),
    'release | take': (machine, { object }) => {
      const value = peek(machine, object.place);
      disown(machine, value);
      machine.write(object.place, nullValue(machine));
      return value;
    },
    reset: (machine, { object, self, args }) => {
      const old = peek(machine, object.place);
      take(machine, object.place, self.type, args[0]);
      dispose(machine, object.place, self.type, old, 'reset');
      return 0;
    },
  }),
};

/** Allocates and constructs what `make_unique` or `make_shared` returns. */
export function makeObject(machine: Machine, { type, args, callee }: Call): Pointer {
  const made = argumentType(type);
  const isArray = made.kind === 'array';
  const allocator = `${callee.name.includes('unique') ? 'make_unique' : 'make_shared'}${isArray ? '[]' : ''}`;
  const block = allocate(machine, allocator, made, isArray && args[0] ? scalarOf(machine, args[0]) : undefined);
  // An exception from the constructor frees the block.
  machine.state.live = pushLive(machine.state.live, {
    place: block,
    type: made,
    variable: undefined,
    role: 'block',
    depth: Infinity,
  });
  construct(machine, block, block.origin.type ?? made, isArray ? [] : args);
  [machine.state.live] = takeLive(machine.state.live, ({ place }) => place === block);
  return addressOf(isArray ? elementOf(machine, block, 0) : block);
}

export const makeUnique: Model = (machine, call) => {
  if (!call.into) return undefined;
  const pointer = makeObject(machine, call);
  beginUnknown(machine, call.into, call.type);
  machine.write(call.into, pointer);
  adopt(machine, addressOf(blockAt(pointer.place)), '', machine.site());
  return addressOf(call.into);
};
