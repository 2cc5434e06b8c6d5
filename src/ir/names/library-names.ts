/**
 * The qualified names of a library's functions and variables. The dump gives only the last name, so this repeats the
 * lookup: by the qualifier in the source, or else by the using-declarations and directives in sight and the arguments.
 */
import type { AstNode } from '../../clang/ast.js';
import { entry, type LibraryFunction, type LifetimeAttributes } from '../../clang/library-index.js';
import type { Scope } from '../declarations/scope.js';
import { children, FUNCTION_KINDS, sameObject, typeString } from '../syntax.js';
import { coreOf, namedType, qualifiedName, type CppType, type Segment } from '../types/cpp-type.js';
import type { ExpressionTypes } from '../types/expression-types.js';
import { parseType } from '../types/parse-type.js';
import type { TypeResolver } from '../types/type-resolver.js';
import { isStandardPath } from './library-lookup.js';
import type { Namespace, Origin, Query } from './meaning.js';
import { C_NEVER_RETURNS, isCFunction } from './standard-library.js';

export interface LibraryName {
  /** The class or namespace that declares it, with a class's arguments. */
  readonly within: readonly Segment[];
  readonly qualifiedName: string;
  readonly attributes?: LifetimeAttributes;
}

const STD: readonly Segment[] = [{ name: 'std' }];
const MAX_USING_DEPTH = 8;

/** The attributes of a callee that is one of `overloads`: only what all of them have. */
export function sharedAttributes(overloads: readonly LibraryFunction[]): LifetimeAttributes | undefined {
  const [first, ...others] = overloads.map(({ attributes }) => attributes ?? {});
  const shared = Object.entries(first ?? {}).filter(([key, value]) =>
    others.every((other) => JSON.stringify(other[key as keyof LifetimeAttributes]) === JSON.stringify(value)),
  );
  return shared.length > 0 ? Object.fromEntries(shared) : undefined;
}

export function takes({ least = 0, most = Infinity }: LibraryFunction, count: number): boolean {
  return least <= count && count <= most;
}

/** An instantiation's parameters keep the names that its declaration gave them, but for the template's parameters. */
function mayInstantiate(declared: CppType, printed: CppType, isOpen: boolean): boolean {
  const pairs = declared.args.map((each, index) => [coreOf(each), coreOf(printed.args[index] ?? each)] as const);
  const isKept = ([written, shown]: (typeof pairs)[number]): boolean => written.name === shown.name;
  const isFixed = ([written]: (typeof pairs)[number]): boolean =>
    written.kind === 'builtin' ? written.text !== 'auto' : written.args.length > 0;
  return pairs.filter(isFixed).every(isKept) && (isOpen || pairs.length === 0 || pairs.some(isKept));
}

/** The qualifier that a name was written with, its template arguments unresolved. */
export function writtenQualifier(reference: AstNode): readonly Segment[] {
  const text = reference.spelled?.replace(/\boperator\b.*/s, 'operator') ?? '';
  return text.includes('::') ? parseType(text).path.slice(0, -1) : [];
}

/** One use of a library's name. */
interface Use {
  readonly reference: AstNode;
  readonly name: string;
  readonly isFunction: boolean;
  readonly isTemplate: boolean;
  readonly query: Query;
  readonly call: AstNode | undefined;
}

export class LibraryNames {
  private readonly known = new Map<AstNode, LibraryName>();
  private readonly associated = new Map<string, readonly Namespace[]>();
  private readonly types: TypeResolver;

  constructor(private readonly typer: ExpressionTypes) {
    this.types = typer.types;
  }

  /** @param reference a `DeclRefExpr` to something that the project does not declare. */
  of(reference: AstNode, scope: Scope, call?: AstNode): LibraryName {
    let found = this.known.get(reference);
    if (!found) {
      const { name = '', kind = '' } = reference.referencedDecl ?? {};
      // A stand-in, as the arguments' types may ask where the parameters' were written.
      this.known.set(reference, { within: STD, qualifiedName: name });
      const query = this.types.queryFrom({ spelling: 'source', scope, node: reference });
      const isTemplate = reference.foundReferencedDecl?.kind?.endsWith('TemplateDecl') === true;
      found = this.find({ reference, name, isFunction: FUNCTION_KINDS.has(kind), isTemplate, query, call });
      this.known.set(reference, found);
    }
    return found;
  }

  /** For a reference that a pattern's elaboration makes. */
  assign(reference: AstNode, name: LibraryName): void {
    this.known.set(reference, name);
  }

  /** The overloads of a member that a class or its nearest base declares. */
  membersNamed(type: CppType, name: string): { owner: CppType; overloads: readonly LibraryFunction[] } | undefined {
    for (const owner of [type, ...this.types.ancestorsOf(type)]) {
      const overloads = entry(this.types.library.scopeAt(owner.path)?.functions, name);
      if (overloads) return { owner, overloads };
    }
    return undefined;
  }

  private find(use: Use): LibraryName {
    const { reference, name, query } = use;
    const qualifier = writtenQualifier(reference);
    if (name.startsWith('__builtin_') || /^operator (?:new|delete)/.test(name)) return this.named([], use);
    if (qualifier.length > 0) return this.qualifiedBy(qualifier, query.origin, use, 0) ?? this.guess(use, []);
    if (reference.referencedDecl?.kind === 'CXXMethodDecl') return this.inEnclosingClass(use) ?? this.guess(use, []);
    const visible = this.types.lookup.visibleNamespaces(query);
    const found = this.inNamespaces(visible, use, false, 0);
    if (found) return found;
    const associated = this.associatedNamespaces(use);
    return (
      this.inNamespaces(associated, use, true, 0) ??
      (use.isFunction ? undefined : this.inEnclosingClass(use)) ??
      this.guess(use, [...associated, ...visible])
    );
  }

  private named(within: readonly Segment[], use: Use, overloads: readonly LibraryFunction[] = []): LibraryName {
    const { name, reference } = use;
    const type = typeString(reference.referencedDecl?.type);
    const isFromC =
      use.isFunction &&
      within.length === 1 &&
      within[0]?.name === 'std' &&
      isCFunction(name) &&
      !type.includes('&') &&
      !(name === 'remove' && type.includes(','));
    const path = isFromC ? [] : within;
    const attributes =
      path.length === 0 && C_NEVER_RETURNS.has(name) ? { neverReturns: true } : sharedAttributes(overloads);
    return { within: path, qualifiedName: qualifiedName(namedType([...path, { name }])), attributes };
  }

  private qualifiedBy(qualifier: readonly Segment[], origin: Origin, use: Use, depth: number): LibraryName | undefined {
    const meaning = this.types.meaningOf(qualifier, origin);
    if (!meaning || depth > MAX_USING_DEPTH) return undefined;
    if (meaning.kind !== 'namespace') {
      const type = meaning.kind === 'type' ? meaning.type : meaning.apply(undefined);
      return this.inClass(type, use);
    }
    const namespaces = this.types.lookup.withNominated(meaning, use.query);
    const found = this.inNamespaces(namespaces, use, true, depth);
    if (found ?? (meaning.project && !meaning.library)) return found ?? this.guess(use, namespaces);
    return meaning.path.length === 0 ? this.guess(use, namespaces) : this.named(meaning.path, use);
  }

  private inClass(type: CppType, use: Use): LibraryName | undefined {
    const member = this.membersNamed(type, use.name);
    if (member) return this.named(member.owner.path, use, this.fitting(member.overloads, use, true));
    const owner = this.types.recordOf(type)
      ? this.types.ancestorsOf(type).find((base) => !this.types.recordOf(base))
      : type;
    return owner && owner.path.length > 0 && !owner.name.startsWith('$') ? this.named(owner.path, use) : undefined;
  }

  /** A static member of a base, named from inside a derived class. */
  private inEnclosingClass(use: Use): LibraryName | undefined {
    for (let scope: Scope | undefined = use.query.origin.scope; scope; scope = scope.outer) {
      if (scope.kind !== 'record' || !scope.node?.bases) continue;
      const type = this.types.typeOf(scope);
      const holder = this.types
        .ancestorsOf(type)
        .find(({ path }) => entry(this.types.library.scopeAt(path)?.values, use.name) !== undefined);
      const found =
        use.isFunction || use.name === 'npos' ? this.inClass(type, use) : holder && this.named(holder.path, use);
      if (found) return found;
    }
    return undefined;
  }

  private inNamespaces(
    namespaces: readonly Namespace[],
    use: Use,
    isQualified: boolean,
    depth: number,
  ): LibraryName | undefined {
    const { name, query, reference } = use;
    const isThroughUsing = reference.foundReferencedDecl?.kind === 'UsingShadowDecl';
    const follow = (text: string, origin: Origin): LibraryName | undefined =>
      this.qualifiedBy(parseType(text).path.slice(0, -1), origin, use, depth + 1);
    const declarations = isThroughUsing
      ? this.types.lookup.usingDeclarations(name, query, namespaces, isQualified)
      : [];
    const imported = declarations
      .filter(({ node }) => node !== query.origin.node && depth < 2)
      .flatMap(({ node, scope }) => follow(node.name ?? '', { spelling: 'written', scope, node }) ?? []);
    if (imported.length > 0)
      return (
        imported.find(({ within }) => !isStandardPath(within) && this.declares(within, use)) ??
        imported.find(({ within }) => isStandardPath(within)) ??
        imported[0]
      );
    for (const { library, path } of namespaces) {
      const overloads = use.isFunction ? this.fitting(entry(library?.functions, name) ?? [], use, false) : [];
      if (overloads.length > 0 || (!use.isFunction && entry(library?.values, name) !== undefined))
        return this.named(path, use, overloads);
      const target = entry(library?.usings, name);
      const found = target ? follow(target, { ...query.origin, spelling: 'header', within: path }) : undefined;
      if (found) return found;
    }
    return undefined;
  }

  private declares(path: readonly Segment[], use: Use): boolean {
    return this.fitting(entry(this.types.library.scopeAt(path)?.functions, use.name) ?? [], use, false).length > 0;
  }

  /** A function that is no template is known by its type; of a template only the shape can be compared. */
  private fitting(overloads: readonly LibraryFunction[], use: Use, isMember: boolean): readonly LibraryFunction[] {
    const { type } = use.reference.referencedDecl ?? {};
    const exact = overloads.filter((each) => each.type === type?.qualType);
    if (exact.length > 0) return exact;
    const printed = parseType(typeString(type));
    const isThroughUsing = use.reference.foundReferencedDecl?.kind === 'UsingShadowDecl';
    return overloads.filter((each) => {
      if (each.type === undefined) return isThroughUsing || (each.isTemplate ?? false) === use.isTemplate;
      if (
        !takes(each, printed.args.length) ||
        !mayInstantiate(parseType(each.type), printed, isMember || each.isTemplate === true)
      )
        return false;
      if (each.isTemplate) return use.isTemplate || isThroughUsing;
      // A member or a friend of a class template has its class's arguments put in.
      return (
        !use.isTemplate && (isMember || use.name.startsWith('operator') || parseType(each.type).text === printed.text)
      );
    });
  }

  /** Where argument-dependent lookup looks, among the libraries' namespaces. */
  private associatedNamespaces({ call, query }: Use): Namespace[] {
    const args = call ? children(call).slice(1) : [];
    const types = args.map((each) => coreOf(this.typer.typeOf(sameObject(each), query.origin.scope)));
    return [
      ...new Set(
        [...types, ...types.flatMap((type) => type.args.map(coreOf))].flatMap((type) => this.namespacesOf(type)),
      ),
    ];
  }

  /** Those of a class or an enumeration, and of its bases. */
  private namespacesOf(type: CppType): readonly Namespace[] {
    const { library, lookup } = this.types;
    let found = this.associated.get(type.text);
    if (!found) {
      found = [type, ...(type.kind === 'named' ? this.types.ancestorsOf(type) : [])].flatMap(({ path }) => {
        const length = path.findIndex((_, index) => library.scopeAt(path.slice(0, index + 1))?.kind !== 'namespace');
        return length > 0 ? lookup.namespaceAt(path.slice(0, length).map(({ name }) => name)) : [];
      });
      this.associated.set(type.text, found);
    }
    return found;
  }

  /** No third party declares it, so it is the standard library's or the C library's. */
  private guess(use: Use, candidates: readonly Namespace[]): LibraryName {
    const { reference, name, isFunction } = use;
    const standard = candidates.filter(({ path }) => isStandardPath(path));
    const type = typeString(reference.referencedDecl?.type);
    const printed = parseType(type);
    const parts = [coreOf(printed.target ?? printed), ...printed.args.map(coreOf)];
    const std = this.types.lookup.namespaceAt(['std']);
    const isStandardClass = (part: CppType): boolean =>
      part.kind === 'named' &&
      (part.path.length > 1 ||
        part.args.length > 0 ||
        /^_[_A-Z]\w*(?:_fn|__fn)$|^_[A-Z][a-z]/.test(part.name) ||
        this.isStandardName(std, part.name));
    const isCpp =
      use.isTemplate ||
      name.startsWith('operator') ||
      type.includes('&') ||
      parts.some(isStandardClass) ||
      (!isFunction && printed.kind === 'named');
    if (!isCpp || (standard.length === 0 && !isFunction)) return this.named([], use);
    if (name.startsWith('operator') && !name.startsWith('operator""')) return this.named(standard[0]?.path ?? STD, use);
    // The algorithms and adaptors of `std::ranges` are objects, and hide the functions of their names.
    const ranges = isFunction || !printed.isConst ? [] : standard.filter(({ path }) => path[1]?.name === 'ranges');
    return this.named(ranges[0]?.path ?? STD, use);
  }

  private isStandardName({ library }: Namespace, name: string): boolean {
    return entry(library?.scopes, name) !== undefined || entry(library?.aliases, name)?.type.includes('<') === true;
  }
}
