/** Clang prints a type much as it was written. This resolves each name in it, given where the text comes from. */
import type { AstNode, AstType } from '../../clang/ast.js';
import type { LibraryScope } from '../../clang/library-index.js';
import { traitValue } from '../constants/type-traits.js';
import type { Declarations } from '../declarations/declarations.js';
import { lookupName, type Scope } from '../declarations/scope.js';
import { EntityMeanings } from '../names/entity-meanings.js';
import { isStandardPath, LibraryLookup } from '../names/library-lookup.js';
import { Query, typeMeaning, type Meaning, type Origin } from '../names/meaning.js';
import { ScopeLookup } from '../names/scope-lookup.js';
import { ABSENT, typeString } from '../syntax.js';
import { ClassKeys } from './class-keys.js';
import {
  arrayOf,
  builtinType,
  coreOf,
  functionType,
  namedType,
  OPAQUE,
  plainName,
  pointerTo,
  referenceTo,
  withConst,
  type CppType,
  type Segment,
} from './cpp-type.js';
import { ANY_TYPE } from './dependent-types.js';
import { libraryClass } from './library-aliases.js';
import { Namesakes } from './namesakes.js';
import { parseType } from './parse-type.js';
import { hasNames, isCanonical, shapedLike } from './written-types.js';

/** An alias that names itself would never end. */
const MAX_ALIAS_DEPTH = 40;
const STD: readonly Segment[] = [{ name: 'std' }];
/** A class's own aliases, which say nothing without the class. */
const MEMBER_ALIAS = /^(?:\w+_type|type|(?:const_)?(?:pointer|reference)|decltype|typeof|__typeof__)$/;

interface Remembered {
  readonly type: CppType;
  readonly from: number;
  readonly to: number;
}

export class TypeResolver {
  readonly keys: ClassKeys;
  readonly library: LibraryLookup;
  readonly lookup: ScopeLookup;
  readonly namesakes: Namesakes;
  private readonly entities: EntityMeanings;
  private readonly canonical = new Map<string, CppType>();
  private readonly written = new Map<Scope, Map<string, Remembered>>();
  /** The paths of names that lookup did not find, though they may be aliases or classes of the project. */
  private readonly unsettled = new WeakSet<readonly Segment[]>([OPAQUE.path]);
  private depth = 0;

  constructor(
    readonly declarations: Declarations,
    index: LibraryScope | undefined,
  ) {
    const inHeader = { spelling: 'header', scope: declarations.root, node: ABSENT } as const;
    this.library = new LibraryLookup(index, {
      readHeaderType: (written, within, bindings) => this.read(written, { ...inHeader, within, bindings }),
      readHeaderName: (path, within) => this.meaningOf(path, { ...inHeader, within }),
      traitValue: (name, args) => traitValue(this, name, args),
      namespaceIn: (parent, name) => this.lookup.namespaceIn(parent, name),
      namespaceAt: (names) => this.lookup.namespaceAt(names),
    });
    this.entities = new EntityMeanings(this);
    this.lookup = new ScopeLookup(declarations, this.entities);
    this.keys = new ClassKeys(declarations, this.entities);
    this.namesakes = new Namesakes(this.keys);
  }

  /** The type of a declaration or an expression, as it stands in `scope`. */
  writtenAt(type: AstType | undefined, scope: Scope, node: AstNode): CppType {
    return this.resolve(type, { spelling: 'written', scope, node });
  }

  resolve(type: AstType | undefined, origin: Origin): CppType {
    const text = typeString(type);
    const written = parseType(text);
    if (!type || !hasNames(written)) return written;
    if (origin.scope.isPattern && this.isOpen(type, origin.scope)) return this.readText(type.qualType, origin);
    if (isCanonical(type)) return this.readCanonical(text, origin);
    if (type.typeAliasDeclId === undefined) return this.readText(text, origin);
    const alias = this.declarations.byId.get(type.typeAliasDeclId);
    if (alias)
      return withConst(
        this.nested(() => this.writtenAt(alias.node.type, alias.scope, alias.node)) ?? OPAQUE,
        written.isConst,
      );
    // A library's alias: what is left of it is spelled as in the library.
    const direct = shapedLike(written, this.readText(type.qualType, origin));
    if (direct && this.isSettled(direct)) return direct;
    return this.read(written, { ...origin, spelling: 'signature', within: origin.within ?? STD });
  }

  read(written: CppType, origin: Origin): CppType {
    return this.nested(() => this.rewrite(written, this.queryFrom(origin))) ?? OPAQUE;
  }

  meaningOf(path: readonly Segment[], origin: Origin): Meaning | undefined {
    return this.nested(() => this.follow(path, this.queryFrom(origin)));
  }

  queryFrom(origin: Origin): Query {
    const isOrdered = origin.spelling === 'written' || origin.spelling === 'source';
    return new Query(origin, isOrdered ? this.declarations.order.at(origin.node) : Infinity);
  }

  /** The project's class that a resolved type names. */
  recordOf(type: CppType): Scope | undefined {
    return type.kind === 'named' ? this.keys.scopeOf(type) : undefined;
  }

  /** A class's type, whose text is its key in every unit. */
  typeOf(record: Scope): CppType {
    return this.keys.typeOf(record);
  }

  basesOf(record: Scope): readonly CppType[] {
    return this.entities.basesOf(record);
  }

  /** What the parameter of an instantiation's template stands for. */
  argumentFor(instance: Scope, name: string): readonly CppType[] | undefined {
    return this.entities.argumentFor(instance, name);
  }

  /** The direct and indirect bases, the project's and the libraries'. */
  ancestorsOf(type: CppType): CppType[] {
    const line = [type];
    for (const each of line) {
      const record = this.recordOf(each);
      const bases = record?.node?.completeDefinition ? this.basesOf(record) : this.library.basesOf(each);
      if (line.length < 256) line.push(...bases.filter((base) => !line.some(({ text }) => text === base.text)));
    }
    return line.slice(1);
  }

  readonly isUnsettled = (type: CppType): boolean => this.unsettled.has(type.path);

  /** False if some name in it was not resolved. */
  isSettled(type: CppType): boolean {
    if (this.isUnsettled(type) || (type.target && !this.isSettled(type.target))) return false;
    return this.recordOf(type) !== undefined || type.args.every((arg) => this.isSettled(arg));
  }

  /** Whether a type in a pattern names a parameter. Clang does not desugar such a type in full. */
  isOpen({ desugaredQualType }: AstType, start: Scope): boolean {
    if (desugaredQualType === undefined) return false;
    const words = desugaredQualType.match(/[\w-]+/g) ?? [];
    for (let scope: Scope | undefined = start; scope?.isPattern; scope = scope.outer) {
      const { names, name } = scope;
      if (
        words.some(
          (word) => word === name || word.startsWith('type-parameter-') || names?.get(word)?.[0]?.kind === 'parameter',
        )
      )
        return true;
    }
    return false;
  }

  readCanonical(text: string, origin: Origin): CppType {
    const known = this.canonical.get(text);
    if (known) return known;
    const query = new Query({ ...origin, spelling: 'canonical' }, Infinity);
    const type = this.rewrite(parseType(text), query);
    if (query.dependsOn === 'nothing' && this.isSettled(type)) this.canonical.set(text, type);
    return type;
  }

  private nested<Result>(action: () => Result): Result | undefined {
    if (this.depth >= MAX_ALIAS_DEPTH) return undefined;
    this.depth += 1;
    try {
      return action();
    } finally {
      this.depth -= 1;
    }
  }

  private readText(text: string, origin: Origin): CppType {
    const query = this.queryFrom(origin);
    if (origin.spelling !== 'written' || origin.bindings) return this.rewrite(parseType(text), query);
    // A plain function that declares no name sees those that its class or namespace does.
    const from = origin.scope;
    const isPlain = from.kind === 'function' && !from.names && !from.directives && !from.template && !from.isPattern;
    const scope = isPlain ? (from.outer ?? from) : from;
    let known = this.written.get(scope);
    if (!known) this.written.set(scope, (known = new Map<string, Remembered>()));
    const earlier = known.get(text);
    if (earlier && earlier.from <= query.point && (query.point < earlier.to || earlier.to === Infinity))
      return earlier.type;
    const type = this.rewrite(parseType(text), query);
    if (query.dependsOn !== 'node' && this.isSettled(type)) known.set(text, { type, from: query.from, to: query.to });
    return type;
  }

  private rewrite(type: CppType, query: Query): CppType {
    if (!hasNames(type)) return type;
    const target = type.target && this.rewrite(type.target, query);
    if (!target) {
      const named = this.rewriteName(type.path, query);
      return withConst(named, named.isConst || type.isConst);
    }
    if (type.kind === 'reference') return referenceTo(target, type.isRvalue);
    if (type.kind === 'array') return arrayOf(target, type.length);
    if (type.kind === 'pointer') return withConst(pointerTo(target), type.isConst);
    return withConst(functionType(target, this.rewriteArguments(type.args, query)), type.isConst);
  }

  private rewriteArguments(args: readonly CppType[], query: Query): CppType[] {
    return args.flatMap((arg) => this.boundTo(arg, query) ?? this.rewrite(arg, query));
  }

  /** A pack stands for several arguments. */
  private boundTo({ path, name, isConst }: CppType, { origin }: Query): readonly CppType[] | undefined {
    if (path.length !== 1 || path[0]?.args || isConst) return undefined;
    const inHeader = origin.spelling === 'header' && origin.within;
    return origin.bindings?.get(name) ?? (inHeader ? this.library.argumentFor(inHeader, name) : undefined);
  }

  private rewriteName(written: readonly Segment[], query: Query): CppType {
    const path = this.withResolvedArguments(written, query);
    const meaning = this.followResolved(path, query);
    if (meaning?.kind === 'type') return meaning.type;
    return meaning?.kind === 'template' ? meaning.apply(undefined) : this.unknownName(path, query);
  }

  private withResolvedArguments(path: readonly Segment[], query: Query): readonly Segment[] {
    return path.map((each) => (each.args ? { name: each.name, args: this.rewriteArguments(each.args, query) } : each));
  }

  private follow(written: readonly Segment[], query: Query): Meaning | undefined {
    return this.followResolved(this.withResolvedArguments(written, query), query);
  }

  /** Tries the ways in which the first name can be meant, until the whole path leads somewhere. */
  private followResolved(path: readonly Segment[], query: Query): Meaning | undefined {
    const [first] = path;
    const last = path.at(-1);
    if (!first || !last) return undefined;
    const { name } = first;
    const { spelling, bindings, isUntraced } = query.origin;
    const from = (start: Meaning | undefined, asking = query): Meaning | undefined => this.descend(start, path, asking);
    const [bound] = bindings?.get(name) ?? [];
    if (bound) return from(typeMeaning(bound));
    if (/ at /.test(last.name)) return this.chosen(this.declarations.typesNamed.get(lookupName(last.name)), query);
    if (name === '') return from(this.lookup.global);
    const inLibrary = (): Meaning | undefined => from(this.lookup.withinLibrary(name, query));
    const asWritten = (): Meaning | undefined => from(this.lookup.unqualified(name, query));
    const inFull = (): Meaning | undefined => {
      const unordered = query.point === Infinity ? query : new Query(query.origin, Infinity);
      const found =
        from(this.localClass(name, query), unordered) ?? from(this.lookup.declaredGlobally(name, unordered), unordered);
      if (unordered.dependsOn !== 'nothing') query.dependOn(unordered.dependsOn);
      return found;
    };
    switch (spelling) {
      case 'header':
        return inLibrary();
      case 'source':
        return asWritten();
      case 'canonical':
        return inFull() ?? asWritten() ?? this.onlyOfItsName(path, query);
      case 'signature':
        return (
          (path.length > 1 || this.isHinted(name, query) ? inFull() : undefined) ??
          inLibrary() ??
          inFull() ??
          this.inOperands(path, query)
        );
      case 'written':
        return (
          this.substitutedOrWritten(path, query, asWritten, inFull) ??
          (isUntraced ? this.onlyOfItsName(path, query) : undefined)
        );
    }
  }

  /** In an instantiation a name may be an argument's, printed in full, and also mean something else there. */
  private substitutedOrWritten(
    path: readonly Segment[],
    query: Query,
    asWritten: () => Meaning | undefined,
    inFull: () => Meaning | undefined,
  ): Meaning | undefined {
    const { scope, node } = query.origin;
    const written = asWritten();
    if (!written) return inFull();
    const name = path.at(-1)?.name ?? '';
    if (!scope.inTemplate || !this.declarations.typesNamed.has(name)) return written;
    const given = this.namesakes.givenTo(scope);
    const isGiven = (meaning: Meaning | undefined): boolean =>
      meaning?.kind === 'type' && given.has(this.keys.scopeOf(meaning.type) ?? scope);
    if (!this.declarations.typesNamed.get(name)?.some((each) => given.has(each))) return written;
    const full = inFull();
    const isSame = full?.kind === 'type' && written.kind === 'type' && full.type.text === written.type.text;
    if (isSame || !isGiven(full)) return written;
    query.dependOn('node');
    if (node.inMacro) return typeMeaning(OPAQUE);
    const end = node.kind.endsWith('Decl') ? (node.nameStart ?? node.end) : node.end;
    const words = this.declarations.textOf({ file: node.file, start: node.start, end }).split(/\W+/);
    return words.includes(name) ? written : full;
  }

  private descend(start: Meaning | undefined, path: readonly Segment[], query: Query): Meaning | undefined {
    let meaning = start;
    for (let index = 0; meaning; index += 1) {
      const { args } = path[index] ?? {};
      const next = path[index + 1];
      if (meaning.kind === 'template' && (args ?? next)) meaning = typeMeaning(meaning.apply(args));
      if (!next) break;
      if (meaning.kind === 'namespace') meaning = this.lookup.qualified(meaning, next.name, query);
      else if (meaning.kind === 'type') meaning = this.memberOf(meaning.type, next.name, query);
    }
    return meaning;
  }

  private memberOf(owner: CppType, name: string, query: Query): Meaning | undefined {
    if (owner.name === OPAQUE.name) return typeMeaning(OPAQUE);
    const found = this.lookup.member(owner, name, query);
    if (found || owner.path.length === 0) return found;
    const base = this.recordOf(owner)?.node?.completeDefinition
      ? this.ancestorsOf(owner).find((each) => !this.recordOf(each))
      : owner;
    if (!base) return undefined;
    return {
      kind: 'template',
      apply: (args) => this.unsettle(namedType([...base.path, args ? { name, args } : { name }])),
    };
  }

  private unsettle(type: CppType): CppType {
    this.unsettled.add(type.path);
    return type;
  }

  private chosen(candidates: readonly Scope[] | undefined, query: Query): Meaning | undefined {
    if (!candidates) return undefined;
    const fitting = candidates.length > 1 ? this.namesakes.nearest(candidates, query) : candidates;
    return typeMeaning(fitting[0] && fitting.length === 1 ? this.typeOf(fitting[0]) : OPAQUE);
  }

  /** Clang prints a local class without its function. */
  private localClass(name: string, query: Query): Meaning | undefined {
    const locals = this.declarations.typesNamed.get(name)?.filter(({ parent }) => parent?.kind === 'function');
    const near = locals?.length ? this.namesakes.nearest(locals, query) : [];
    if (near.length === 0) return undefined;
    // Of several in one function, only lookup tells which is in sight.
    const isOneFunction = near.length > 1 && near.every(({ parent }) => parent === near[0]?.parent);
    return (isOneFunction ? this.lookup.unqualified(name, query) : undefined) ?? this.chosen(near, query);
  }

  /** Whether an operand holds a class of the project that prints as this name. */
  private isHinted(name: string, query: Query): boolean {
    const { typesNamed, templatesNamed } = this.declarations;
    const candidates = [
      ...(typesNamed.get(name) ?? []),
      ...(templatesNamed.get(name) ?? []).flatMap((each) => each.specialisations),
    ];
    return (
      this.namesakes.nearest(
        candidates.filter(({ parent }) => parent?.kind !== 'record' && !parent?.name),
        query,
      ).length > 0
    );
  }

  /** Through `decltype`, a library's signature shows a type as a member of the user's class wrote it. */
  private inOperands(path: readonly Segment[], { origin }: Query): Meaning | undefined {
    if (!this.declarations.typesNamed.has(path.at(-1)?.name ?? '')) return undefined;
    const found = (origin.hints?.() ?? []).flatMap((hint) => {
      const scope = this.recordOf(coreOf(hint));
      const meaning = scope?.node && this.meaningOf(path, { spelling: 'written', scope, node: scope.node });
      return meaning?.kind === 'type' ? meaning.type : meaning?.kind === 'template' ? meaning.apply(undefined) : [];
    });
    return found[0] && typeMeaning(found.every(({ text }) => text === found[0]?.text) ? found[0] : OPAQUE);
  }

  private onlyOfItsName(path: readonly Segment[], query: Query): Meaning | undefined {
    const last = path.at(-1) ?? { name: '' };
    const fits = (start: Scope | undefined): boolean => {
      let scope = start;
      for (const { name } of path.slice(0, -1).reverse()) {
        while (scope?.label !== undefined && scope.label !== name) scope = scope.parent;
        if ((scope?.label ?? scope?.name) !== name) return false;
        scope = scope?.parent;
      }
      return true;
    };
    query.dependOn('node');
    const templates = this.declarations.templatesNamed.get(last.name)?.filter(({ scope }) => fits(scope)) ?? [];
    const types = last.args
      ? []
      : (this.declarations.typesNamed.get(last.name)?.filter(({ parent }) => fits(parent)) ?? []);
    const candidates = [...types, ...templates.flatMap((each) => this.entities.matching(each, last.args))];
    return candidates.length > 0 ? this.chosen(candidates, query) : undefined;
  }

  /** A structure of the C library, or a name of the standard library's that the table lacks. */
  private unknownName(path: readonly Segment[], query: Query): CppType {
    const shown = path.filter(({ name }) => name !== '');
    const [first] = shown;
    const last = shown.at(-1);
    if (!first || !last || last.name.startsWith('('))
      return last?.name.includes(' enum ') ? builtinType('int') : OPAQUE;
    const { typesNamed, templatesNamed } = this.declarations;
    const { spelling, within = [] } = query.origin;
    // The dump does not give the parameters of a member that is defined out of line.
    const { scope } = query.origin;
    if (
      scope.isPattern &&
      spelling === 'written' &&
      scope.node?.parentDeclContextId !== undefined &&
      shown.length === 1 &&
      !last.args
    )
      return ANY_TYPE;
    const mayBeOwn = typesNamed.has(last.name) || templatesNamed.has(first.name);
    const isInStandard = isStandardPath(within) && /^_[A-Z]|^__\w+_fn$/.test(first.name);
    // C has no templates, and the index holds those of third parties.
    const mayBeStandard = spelling === 'header' ? isStandardPath(within) : !mayBeOwn || spelling !== 'canonical';
    if ((first.args && mayBeStandard) || isInStandard) {
      const start = this.library.unlisted(this.lookup.namespaceAt(['std']), first.name);
      const meaning = this.descend(start, shown, query);
      const type =
        meaning?.kind === 'template' ? meaning.apply(undefined) : meaning?.kind === 'type' ? meaning.type : OPAQUE;
      return mayBeOwn && type.kind === 'named' ? this.unsettle(namedType([...type.path])) : type;
    }
    if (shown.some(({ name }) => name.startsWith('('))) return OPAQUE;
    const type = libraryClass(shown.slice(0, -1), plainName(last.name), last.args);
    return mayBeOwn || MEMBER_ALIAS.test(last.name) || spelling === 'header' || spelling === 'source'
      ? this.unsettle(type)
      : type;
  }
}
