/** The terms of name lookup. */
import type { AstNode } from '../../clang/ast.js';
import type { LibraryScope } from '../../clang/library-index.js';
import type { Scope } from '../declarations/scope.js';
import type { CppType, Segment } from '../types/cpp-type.js';

/** One namespace, which the project and a library may both add to. */
export interface Namespace {
  readonly kind: 'namespace';
  /** Without inline and unnamed namespaces. */
  readonly path: readonly Segment[];
  readonly project: Scope | undefined;
  readonly library: LibraryScope | undefined;
}

export type Meaning =
  | Namespace
  /** Or a constant, as a template argument. */
  | { readonly kind: 'type'; readonly type: CppType }
  | { readonly kind: 'template'; readonly apply: (args: readonly CppType[] | undefined) => CppType };

/** Template parameters; a pack stands for any number of arguments. */
export type Bindings = ReadonlyMap<string, readonly CppType[]>;

/**
 * Who spelled a type, which says where its names are looked up.
 * - `written`: the user, but for what an instantiation put in.
 * - `source`: the user, with template parameters still in it.
 * - `canonical`: clang, in full but for the function around a local class.
 * - `signature`: a library, but for what an instantiation put in.
 * - `header`: a library alone.
 */
export type Spelling = 'written' | 'source' | 'canonical' | 'signature' | 'header';

/** Where a type's text comes from. */
export interface Origin {
  readonly spelling: Spelling;
  readonly scope: Scope;
  readonly node: AstNode;
  /** The library's class or namespace. */
  readonly within?: readonly Segment[];
  readonly bindings?: Bindings;
  /** The types of the operands, for choosing among classes that print alike. */
  readonly hints?: () => readonly CppType[];
  /** The text may have been written anywhere, so a class that alone has the name is the one. */
  readonly isUntraced?: boolean;
}

/** One lookup, and how far its answer holds for the same text elsewhere. */
export class Query {
  /** It holds from this point of the unit up to, and without, that one. */
  from = 0;
  to = Infinity;
  dependsOn: 'nothing' | 'scope' | 'node' = 'nothing';

  constructor(
    readonly origin: Origin,
    readonly point: number,
  ) {}

  sees(order: number): boolean {
    if (order <= this.point) this.from = Math.max(this.from, order);
    else this.to = Math.min(this.to, order);
    return order <= this.point;
  }

  dependOn(what: 'scope' | 'node'): void {
    if (this.dependsOn !== 'node') this.dependsOn = what;
  }
}

export function typeMeaning(type: CppType): Meaning {
  return { kind: 'type', type };
}

/** @param parameters a pack's name ends in `...`. */
export function bind(parameters: readonly string[], args: readonly CppType[]): Map<string, readonly CppType[]> {
  const bindings = new Map<string, readonly CppType[]>();
  parameters.forEach((name, index) => {
    if (name.endsWith('...')) bindings.set(name.slice(0, -3), args.slice(index));
    else if (index < args.length) bindings.set(name, args.slice(index, index + 1));
  });
  return bindings;
}
