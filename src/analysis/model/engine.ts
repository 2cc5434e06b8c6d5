/** The one interface that library models are written against. Everything acts on the path that is being run. */
import type { CppType } from '../../ir/types/cpp-type.js';
import type { Action } from '../event.js';
import type { PremiseKind } from '../memory/path-condition.js';
import type { Annotations, Cell, Death, Demise } from '../memory/state.js';
import type { Null, Origin, Place, Pointer, Site, Trace, Unknown, Value } from '../memory/values.js';
import type { LinkedRecord } from '../program/program.js';
import type { Argument, Call } from './arguments.js';
import type { Family } from './family.js';
import type { Problem } from './problem.js';

/** Numbers, and what the path condition says of unknowns. */
export interface Values {
  unknown(details?: Partial<Unknown>): Unknown;
  /** The same unknown each time that an operation is applied to the same values. */
  related(operator: string, left: Value, right?: Value): Unknown;
  nullValue(cause?: Null['cause']): Value;
  calculate(operator: string, left: Value, right: Value): Value;
  equal(left: Value, right: Value): Value;
  not(value: Value): Value;
  toBool(value: Value): Value;
  truthOf(value: Value): boolean | undefined;
  numberOf(value: Value): number | undefined;
  /** A condition that the program does not test. `text` completes "assuming that ...". */
  suppose(kind: PremiseKind, text?: string): Unknown;
  /** The first value where the premise holds, else the second. */
  either(premise: Unknown, first: Value, second: Value): Value;
  /** Applies `change` to each value that a choice may be. */
  mapAlternatives(value: Value, change: (alternative: Value) => Value): Value;
}

/** Places and their contents, with no checks. */
export interface Places {
  /** Makes an object that exists on this path only. */
  create(origin: Omit<Origin, 'site'>): Place;
  /** A variable of the library's own, such as `environ`. */
  libraryVariable(name: string): Place;
  child(parent: Place, key: string): Place;
  /** A child that has not been invalidated. Each that is gives way to a new one. */
  livingChild(parent: Place, key: string): Place;
  /** A part that is no other part. */
  newPart(parent: Place, prefix?: string): Place;
  elementOf(array: Place, index: Value, prefix?: string, mayAlias?: boolean): Place;
  offset(pointer: Value, by: Value): Value;
  target(value: Value): Pointer;
  objectOf(argument: Argument): Pointer;
  /** A member or element of an argument, as an argument of the same form. */
  partOf(whole: Argument, key: string, type: CppType): Argument;
  cell(place: Place): Readonly<Cell>;
  isTouched(place: Place): boolean;
  deathOf(place: Place): Death | undefined;
  read(place: Place): Value;
  /** As `read`, but a null that unseen code could have replaced is unknown. */
  peek(place: Place): Value;
  write(place: Place, value: Value): void;
  /** Read and write a hidden member. */
  get(place: Place, key: string): Value;
  set(place: Place, key: string, value: Value): void;
  annotate(place: Place, annotations: Annotations): void;
  noteWrite(place: Place): void;
  /** Its unwritten parts hold new unknowns from now on. */
  forget(place: Place): void;
  /** Hands an object, and all that it leads to, to unseen code. */
  havoc(place: Place, mayWrite: boolean): void;
  /** Runs `forget` on a container's elements, while the allocations that its sample holds stay owed. */
  keepingSampled(storage: Place, forget: () => void): void;
  /** Someone unseen may now keep or free what a value points to. */
  escape(value: Value | undefined): void;
}

/** Accesses that report what is wrong with them. `subject` is the expression in the user's words. */
export interface Accesses {
  /** False where the object is dead. */
  use(pointer: Pointer, subject: string, action: Action): boolean;
  dereference(value: Value, subject: string): Pointer;
  load(from: Pointer, subject: string): Value;
  store(into: Pointer, value: Value, subject: string): void;
  /** The scalar that an argument is or names. */
  scalarOf(argument: Argument): Value;
  /** Reads the object, and the characters or elements that it views. */
  readArgument(argument: Argument): void;
  requireUnmoved(pointer: Pointer, subject: string, action: Action): void;
  requireMutable(pointer: Pointer, subject: string): void;
  /** Adds a step to the history of a value that is a pointer. */
  follow(value: Value, happening: Trace['happening'], name: string): Value;
  /** A place as the user would write it. */
  nameOf(place: Place): string;
  site(): Site;
  raise(problem: Problem): void;
}

export interface Release {
  /** `delete`, `delete[]`, `free`...; empty where any will do. */
  readonly how: string;
  /** The static type whose destructor runs; absent where none does. */
  readonly type?: CppType;
  readonly subject: string;
  /** The function that releases it, where that is not `how`. */
  readonly operation?: string;
  /** The smart pointer's operation, where one releases it. */
  readonly through?: string;
  /** Where it happens, if not here. */
  readonly site?: Site;
}

/** A smart pointer takes a raw one `now`, had it `before` the function began, or starts a `shared` count for it. */
export type Adopting = 'now' | 'before' | 'shared';

/** The lives of objects of any type, the project's own among them. */
export interface Objects {
  construct(place: Place, type: CppType, args: readonly Argument[], how?: { readonly isDefault?: boolean }): void;
  /** Begins an object of which nothing is known but its type. */
  beginUnknown(place: Place, type: CppType): void;
  /** Makes a temporary that lives until the library call returns. */
  createScratch(type: CppType): Place;
  assign(into: Pointer, type: CppType, source: Argument): void;
  markMoved(place: Place): void;
  /** Gives a moved-from object a value again. */
  revive(place: Place): void;
  /** Runs moves of the library's own, for which a moved-from source is no news. */
  quietly(action: () => void): void;
  destroy(place: Place, type: CppType, isExact?: boolean): void;
  destroyExplicitly(object: Pointer, type: CppType, name: string, isExact: boolean): void;
  /** Placement new is about to make an object here. */
  prepareReuse(object: Pointer, name: string): void;
  /** Runs `cleanUp` as part of an object's end, and then marks the object dead. */
  endLife(demise: Omit<Demise, 'site'>, cleanUp?: () => void): void;
  allocate(allocator: string, type: CppType | undefined, count?: Value): Place;
  constructInBlock(block: Place, type: CppType, args: readonly Argument[]): void;
  release(pointer: Value, request: Release): void;
  adopt(pointer: Value, name: string, how: Adopting): void;
  disown(pointer: Value): void;
}

/** Questions about the program's types. */
export interface Types {
  recordOf(type: CppType): LinkedRecord | undefined;
  familyOf(type: CppType | undefined): Family | undefined;
  /** Undefined where the answer depends on a class that outlive cannot see. */
  derivesFrom(type: CppType, base: CppType): boolean | undefined;
  /** The one of `types` that a value converts to best. */
  chooseType(types: readonly CppType[], value: Argument): CppType | undefined;
  methodOf(type: CppType, name: string): ((self: Argument, args: readonly Argument[]) => Value) | undefined;
  /** Who calls `reserve` on this member, if anyone does. */
  reserverOf(field: string): 'constructor' | 'other' | undefined;
}

export interface Scheduler {
  /** `args` are the callable and its arguments. `holder` gets the task's address. */
  start(holder: Place, args: readonly Argument[], mustBeJoined?: boolean): Place;
  /** With no task, it may be any. */
  join(task: Place | undefined): void;
  detach(task: Place): void;
  cancel(task: Place): void;
  yieldTo(whom: 'all' | 'detached'): void;
  /** The running task, if any, waits for what has not happened yet. */
  block(keepsEffects: boolean): void;
  isConcurrent(): boolean;
}

/**
 * `outside-effect`: input, output or the like. `opaque-call`: it may change what has escaped. `unseen-code`: it may
 * also run the project's code. `keeps-exception`: the current exception may outlive its handler.
 */
export type SideEffect = 'outside-effect' | 'opaque-call' | 'unseen-code' | 'keeps-exception';

/** Calls and control flow. */
export interface Control {
  readonly tasks: Scheduler;
  invoke(callable: Argument, call: Call): Value;
  callLibrary(call: Call): Value;
  /** `target` is the unknown callable, whose place may tell what it can be. */
  callUnseen(call: Call, target?: Value): Value;
  havocArguments(args: readonly Argument[]): void;
  /** A pointer to some part of what an argument is, owns or views. */
  borrowFrom(argument: Argument): Value;
  /** A result of which nothing is known, or only that it refers into `borrowed`. */
  unknownResult(call: Call, borrowed?: Value): Value;
  note(effect: SideEffect): void;
  /** False in the run of `main` that has no arguments and an empty environment. */
  mayReadInput(): boolean;
  /** False where the end of the program is not in sight. */
  atExit(handler: Argument): boolean;
  resumeCoroutine(handle: Pointer, name: string): void;
  destroyCoroutine(handle: Pointer, name: string): void;
  /** Runs what happens only where a condition holds. */
  possibly(when: Value, action: () => unknown): void;
  /** Runs `action` once for each value that a choice may be. */
  forEachCase(value: Value, action: (alternative: Value) => void): void;
  throw(type: string): never;
  endPath(): never;
}

export interface Engine extends Values, Places, Accesses, Objects, Types, Control {}
