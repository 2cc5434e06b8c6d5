/** Clang prints a type much as it was written. This resolves each name in it, given where the text comes from. */
import type { AstNode, AstType } from '../../clang/ast.js';
import type { LibraryScope } from '../../clang/library-index.js';
import { traitValue } from '../constants/type-traits.js';
import type { Declarations } from '../declarations/declarations.js';
import type { Scope } from '../declarations/scope.js';
import { EntityMeanings } from '../names/entity-meanings.js';
import { LibraryLookup } from '../names/library-lookup.js';
import { Query, type Meaning, type Origin } from '../names/meaning.js';
import { PathLookup } from '../names/path-lookup.js';
import { ScopeLookup } from '../names/scope-lookup.js';
import { ABSENT, typeString } from '../syntax.js';
import { ClassKeys } from './class-keys.js';
import {
  arrayOf,
  functionType,
  OPAQUE,
  pointerTo,
  referenceTo,
  withConst,
  type CppType,
  type Segment,
} from './cpp-type.js';
import { Namesakes } from './namesakes.js';
import { parseType } from './parse-type.js';
import { hasNames, isCanonical, shapedLike } from './written-types.js';

/** An alias that names itself would never end. */
const MAX_ALIAS_DEPTH = 40;
const STD: readonly Segment[] = [{ name: 'std' }];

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
  private readonly paths: PathLookup;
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
    this.paths = new PathLookup(this, this.entities);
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
    const isStandard = written.path[0]?.name === 'std';
    const direct = isStandard ? undefined : shapedLike(written, this.readText(type.qualType, origin));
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

  unsettle(type: CppType): CppType {
    this.unsettled.add(type.path);
    return type;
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
    const meaning = this.paths.follow(path, query);
    if (meaning?.kind === 'type') return meaning.type;
    return meaning?.kind === 'template' ? meaning.apply(undefined) : this.paths.unknownName(path, query);
  }

  private withResolvedArguments(path: readonly Segment[], query: Query): readonly Segment[] {
    return path.map((each) => (each.args ? { name: each.name, args: this.rewriteArguments(each.args, query) } : each));
  }

  private follow(written: readonly Segment[], query: Query): Meaning | undefined {
    return this.paths.follow(this.withResolvedArguments(written, query), query);
  }
}
