/** The shape of a library model. A family is a set of classes that treat their contents alike. */
import type { Callee } from '../../ir/ir.js';
import type { CppType } from '../../ir/types/cpp-type.js';
import { parseType } from '../../ir/types/parse-type.js';
import { addressOf, type Place, type Pointer, type Value } from '../memory/values.js';
import type { Argument, Call } from './arguments.js';
import type { Engine } from './engine.js';

export interface MethodCall extends Call {
  readonly self: Argument;
  readonly object: Pointer;
}

/** Undefined where the arguments are not those that the model knows; the call is then treated as unmodelled. */
export type Model<C extends Call = Call> = (engine: Engine, call: C) => Value | undefined;
export type Models<C extends Call = Call> = Readonly<Record<string, Model<C>>>;

export interface Family {
  /** An owner's contents end with it; a view's do not; a guard acts when it ends. */
  readonly role: 'owner' | 'view' | 'guard' | 'value';
  /** Its own value is the pointer that `*` and `->` follow. */
  readonly isPointerLike?: boolean;
  /** A copy may keep the contents alive. */
  readonly sharesStorage?: boolean;
  /** Any constructor but the copy and the move. */
  readonly construct: (engine: Engine, place: Place, type: CppType, args: readonly Argument[]) => void;
  readonly transfer: (engine: Engine, place: Place, type: CppType, from: Pointer, isMove: boolean) => void;
  /** What is known of one that unseen code returned. */
  readonly receive?: (engine: Engine, place: Place, type: CppType) => void;
  readonly destroy?: (engine: Engine, place: Place, type: CppType) => void;
  /** False to leave it to the default: destroy, then construct. */
  readonly assign?: (engine: Engine, into: Pointer, type: CppType, source: Argument, name: string) => boolean;
  /** What an object holds when it stands for a position, where that is not the position itself. */
  readonly holding?: (engine: Engine, type: CppType, position: Value) => Value;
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

/** A table whose names are those of one or more namespaces. */
export function within<T>(namespaces: string, entries: Readonly<Record<string, T>>): Readonly<Record<string, T>> {
  const rows = Object.entries(table(entries));
  return Object.fromEntries(
    namespaces.split(' ').flatMap((namespace) => rows.map(([name, entry]) => [`${namespace}::${name}`, entry])),
  );
}

export function names(list: string): ReadonlySet<string> {
  return new Set(list.split(/\s+/).map((name) => name.replace('operator_', 'operator ')));
}

export function argumentType(type: CppType, index = 0): CppType {
  return type.args[index] ?? UNKNOWN_TYPE;
}

/** Returns a scalar, a reference, or an object that is only a wrapped pointer. */
export function give(engine: Engine, call: Call, value: Value): Value {
  if (!call.into) return value;
  engine.beginUnknown(call.into, call.type);
  engine.write(call.into, engine.familyOf(call.type)?.holding?.(engine, call.type, value) ?? value);
  return addressOf(call.into);
}

/** Returns a borrow, whose history starts at this call. */
export function lend(engine: Engine, call: Call, value: Value): Value {
  return give(engine, call, engine.follow(value, 'borrowed', call.self?.name ?? call.args[0]?.name ?? ''));
}

/** All that the engine knows of libraries. */
export interface Library {
  /** The model of a class, whoever defines it. */
  readonly familyOf: (type: CppType) => Family | undefined;
  /** The models of the classes that attributes or the configuration give a role. */
  readonly declaredFamilies: Readonly<Record<'owner' | 'view' | 'guard', Family>>;
  readonly functionFor: (callee: Callee) => Model | undefined;
  /** The name that the allocators and releasers of one family share; undefined for a function that is neither. */
  readonly heapOf: (name: string) => string | undefined;
  /** For what has no model. */
  readonly call: (engine: Engine, call: Call) => Value;
  readonly construct: (engine: Engine, place: Place, type: CppType, args: readonly Argument[]) => void;
}
