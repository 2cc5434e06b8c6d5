/** What third-party headers declare. Plain JSON; types are text as the header wrote them. */

/** In all of these, a member function's object is at position 0 and its parameters follow. */
export interface LifetimeAttributes {
  /** `[[noreturn]]`, in any spelling. */
  readonly neverReturns?: boolean;
  /** Positions marked `[[clang::lifetimebound]]`: the result, or the constructed object, may refer into them. */
  readonly lifetimeBound?: readonly number[];
  /** `[[clang::lifetime_capture_by]]`: `by` keeps a reference into `position`. With no `by`, something unseen does. */
  readonly captures?: readonly { readonly position: number; readonly by?: number }[];
  /** Positions marked `noescape`: no reference to them outlasts the call. */
  readonly noEscape?: readonly number[];
  /** `malloc`: the result is new storage, which aliases nothing. */
  readonly returnsFresh?: boolean;
  /** `ownership_returns`: the caller owns the result, which belongs to this family of allocators. */
  readonly ownershipReturns?: string;
  /** `ownership_takes`: the call frees these arguments. */
  readonly ownershipTakes?: readonly OwnedArgument[];
  /** `ownership_holds`: the callee becomes their owner, and they stay usable. */
  readonly ownershipHolds?: readonly OwnedArgument[];
}

export interface OwnedArgument {
  readonly position: number;
  readonly family: string;
}

export interface LibraryFunction {
  /** Absent where any type fits. */
  readonly type?: string;
  readonly isTemplate?: boolean;
  readonly isStatic?: boolean;
  /** The least and the most arguments that it takes; with no most, any number. */
  readonly least?: number;
  readonly most?: number;
  readonly attributes?: LifetimeAttributes;
}

export interface LibraryAlias {
  readonly type: string;
  readonly parameters?: readonly string[];
}

export const ANY_ARGUMENT = '$any';

/** The key of a class's constructors among its functions. */
export const CONSTRUCTOR = '$constructor';

/** A namespace with those inline in it, a class or class template, or an enumeration. Read its tables with `entry`. */
export interface LibraryScope {
  kind: 'namespace' | 'class' | 'enum';
  scopes?: Record<string, LibraryScope>;
  aliases?: Record<string, LibraryAlias>;
  /** What using-declarations and namespace aliases name. The name of an inline namespace stands for `''`. */
  usings?: Record<string, string>;
  directives?: string[];
  /** Of a class, only the names that have an overload with attributes. */
  functions?: Record<string, LibraryFunction[]>;
  /** Variables and enumerators, with the value of an integer constant. */
  values?: Record<string, number | null>;
  /** A template's parameters; a pack's name ends in `...`. */
  parameters?: readonly string[];
  /** The arguments of its specialisations, whose members may differ from those listed. Each may be `ANY_ARGUMENT`. */
  specialisations?: string[][];
  bases?: string[];
  /** From `[[gsl::Owner]]` or `[[gsl::Pointer]]`. */
  role?: 'owner' | 'view';
}

/** A C++ name may be `constructor`, which every object inherits. */
export function entry<Value>(table: Readonly<Record<string, Value>> | undefined, name: string): Value | undefined {
  return table !== undefined && Object.hasOwn(table, name) ? table[name] : undefined;
}
