/** The shape of a library model. A family is a set of classes that treat their contents alike. */
import type { CppType } from '../../ir/types/cpp-type.js';
import { parseType } from '../../ir/types/parse-type.js';
import { follow } from '../engine/access.js';
import { beginUnknown } from '../engine/construction.js';
import type { Argument, Call, Machine } from '../engine/machine.js';
import { addressOf, type Place, type Pointer, type Value } from '../memory/values.js';
import { heldAt } from './iterators.js';

export interface MethodCall extends Call {
  readonly self: Argument;
  readonly object: Pointer;
}

/** Undefined where the arguments are not those that the model knows; the call is then treated as unmodelled. */
export type Model<C extends Call = Call> = (machine: Machine, call: C) => Value | undefined;
export type Models<C extends Call = Call> = Readonly<Record<string, Model<C>>>;

export interface Family {
  /** An owner's contents end with it; a view's do not; a guard acts when it ends. */
  readonly role: 'owner' | 'view' | 'guard' | 'value';
  /** Its own value is the pointer that `*` and `->` follow. */
  readonly isPointerLike?: boolean;
  /** A copy may keep the contents alive. */
  readonly sharesStorage?: boolean;
  /** Any constructor but the copy and the move. */
  readonly construct: (machine: Machine, place: Place, type: CppType, args: readonly Argument[]) => void;
  readonly transfer: (machine: Machine, place: Place, type: CppType, from: Pointer, isMove: boolean) => void;
  readonly destroy?: (machine: Machine, place: Place, type: CppType) => void;
  /** False to leave it to the default: destroy, then construct. */
  readonly assign?: (machine: Machine, into: Pointer, type: CppType, source: Argument) => boolean;
  readonly methods: Models<MethodCall>;
  /** For the members that `methods` does not name. */
  readonly otherwise?: Model<MethodCall>;
  /** The members that may be called on a moved-from object; absent where a move leaves nothing to report. */
  readonly afterMove?: ReadonlySet<string>;
  /** True for a member that only changes the object's value, so that calling it on a temporary is pointless. */
  readonly changesValue?: (name: string, type: CppType) => boolean;
}

export const UNKNOWN_TYPE = parseType('$opaque');
export const INTEGER = parseType('int');

/** A table with no inherited keys, as users' names are looked up in it. */
export function table<T>(entries: Record<string, T>): Readonly<Record<string, T>> {
  const expanded = Object.entries(entries).flatMap(([names, entry]) =>
    names.split(/\s*\|\s+|\s+\|\s*/).map((name): [string, T] => [name, entry]),
  );
  return Object.assign(Object.create(null) as Record<string, T>, Object.fromEntries(expanded));
}

export function names(list: string): ReadonlySet<string> {
  return new Set(list.split(/\s+/).map((name) => name.replace('operator_', 'operator ')));
}

export function argumentType(type: CppType, index = 0): CppType {
  return type.args[index] ?? UNKNOWN_TYPE;
}

/** Returns a scalar, a reference, or an object that is only a wrapped pointer. */
export function give(machine: Machine, call: Call, value: Value): Value {
  if (!call.into) return value;
  beginUnknown(machine, call.into, call.type);
  machine.write(call.into, heldAt(machine, call.type, value));
  return addressOf(call.into);
}

/** Returns a borrow, whose history starts at this call. */
export function lend(machine: Machine, call: Call, value: Value): Value {
  return give(machine, call, follow(machine, value, 'borrowed', call.self?.name ?? call.args[0]?.name ?? ''));
}

export function nullValue(machine: Machine, cause: 'nulled' | 'moved' = 'nulled'): Value {
  return { kind: 'null', site: machine.site(), cause };
}
