/** What a qualified name means. Its arguments are already resolved. */
import { lookupName, type Scope } from '../declarations/scope.js';
import { builtinType, coreOf, namedType, OPAQUE, plainName, type CppType, type Segment } from '../types/cpp-type.js';
import { ANY_TYPE } from '../types/dependent-types.js';
import { libraryClass } from '../types/library-aliases.js';
import type { TypeResolver } from '../types/type-resolver.js';
import type { EntityMeanings } from './entity-meanings.js';
import { isStandardPath } from './library-lookup.js';
import { Query, typeMeaning, type Meaning } from './meaning.js';

/** A class's own aliases, which say nothing without the class. */
const MEMBER_ALIAS = /^(?:\w+_type|type|(?:const_)?(?:pointer|reference)|decltype|typeof|__typeof__)$/;

export class PathLookup {
  constructor(
    private readonly types: TypeResolver,
    private readonly entities: EntityMeanings,
  ) {}

  /** Tries the ways in which the first name can be meant, until the whole path leads somewhere. */
  follow(path: readonly Segment[], query: Query): Meaning | undefined {
    const [first] = path;
    const last = path.at(-1);
    if (!first || !last) return undefined;
    const { name } = first;
    const { spelling, bindings, isUntraced } = query.origin;
    const from = (start: Meaning | undefined, asking = query): Meaning | undefined => this.descend(start, path, asking);
    const [bound] = bindings?.get(name) ?? [];
    if (bound) return from(typeMeaning(bound));
    if (/ at /.test(last.name))
      return this.chosen(this.types.declarations.typesNamed.get(lookupName(last.name)), query);
    if (name === '') return from(this.types.lookup.global);
    const inLibrary = (): Meaning | undefined => from(this.types.lookup.withinLibrary(name, query));
    const asWritten = (): Meaning | undefined => from(this.types.lookup.unqualified(name, query));
    const inFull = (): Meaning | undefined => {
      const unordered = query.point === Infinity ? query : new Query(query.origin, Infinity);
      const found =
        from(this.localClass(name, query), unordered) ??
        from(this.types.lookup.declaredGlobally(name, unordered), unordered);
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
    if (!scope.inTemplate || !this.types.declarations.typesNamed.has(name)) return written;
    const given = this.types.namesakes.givenTo(scope);
    const isGiven = (meaning: Meaning | undefined): boolean =>
      meaning?.kind === 'type' && given.has(this.types.keys.scopeOf(meaning.type) ?? scope);
    if (!this.types.declarations.typesNamed.get(name)?.some((each) => given.has(each))) return written;
    const full = inFull();
    const isSame = full?.kind === 'type' && written.kind === 'type' && full.type.text === written.type.text;
    if (isSame || !isGiven(full)) return written;
    query.dependOn('node');
    if (node.inMacro) return typeMeaning(OPAQUE);
    const end = node.kind.endsWith('Decl') ? (node.nameStart ?? node.end) : node.end;
    const words = this.types.declarations.textOf({ file: node.file, start: node.start, end }).split(/\W+/);
    return words.includes(name) ? written : full;
  }

  private descend(start: Meaning | undefined, path: readonly Segment[], query: Query): Meaning | undefined {
    let meaning = start;
    for (let index = 0; meaning; index += 1) {
      const { args } = path[index] ?? {};
      const next = path[index + 1];
      if (meaning.kind === 'template' && (args ?? next)) meaning = typeMeaning(meaning.apply(args));
      if (!next) break;
      if (meaning.kind === 'namespace') meaning = this.types.lookup.qualified(meaning, next.name, query);
      else if (meaning.kind === 'type') meaning = this.memberOf(meaning.type, next.name, query);
    }
    return meaning;
  }

  private memberOf(owner: CppType, name: string, query: Query): Meaning | undefined {
    if (owner.name === OPAQUE.name) return typeMeaning(OPAQUE);
    const found = this.types.lookup.member(owner, name, query);
    if (found || owner.path.length === 0) return found;
    const base = this.types.recordOf(owner)?.node?.completeDefinition
      ? this.types.ancestorsOf(owner).find((each) => !this.types.recordOf(each))
      : owner;
    if (!base) return undefined;
    return {
      kind: 'template',
      apply: (args) => this.types.unsettle(namedType([...base.path, args ? { name, args } : { name }])),
    };
  }

  private chosen(candidates: readonly Scope[] | undefined, query: Query): Meaning | undefined {
    if (!candidates) return undefined;
    const fitting = candidates.length > 1 ? this.types.namesakes.nearest(candidates, query) : candidates;
    return typeMeaning(fitting[0] && fitting.length === 1 ? this.types.typeOf(fitting[0]) : OPAQUE);
  }

  /** Clang prints a local class without its function. */
  private localClass(name: string, query: Query): Meaning | undefined {
    const locals = this.types.declarations.typesNamed.get(name)?.filter(({ parent }) => parent?.kind === 'function');
    const near = locals?.length ? this.types.namesakes.nearest(locals, query) : [];
    if (near.length === 0) return undefined;
    // Of several in one function, only lookup tells which is in sight.
    const isOneFunction = near.length > 1 && near.every(({ parent }) => parent === near[0]?.parent);
    return (isOneFunction ? this.types.lookup.unqualified(name, query) : undefined) ?? this.chosen(near, query);
  }

  /** Whether an operand holds a class of the project that prints as this name. */
  private isHinted(name: string, query: Query): boolean {
    const { typesNamed, templatesNamed } = this.types.declarations;
    const candidates = [
      ...(typesNamed.get(name) ?? []),
      ...(templatesNamed.get(name) ?? []).flatMap((each) => each.specialisations),
    ];
    return (
      this.types.namesakes.nearest(
        candidates.filter(({ parent }) => parent?.kind !== 'record' && !parent?.name),
        query,
      ).length > 0
    );
  }

  /** Through `decltype`, a library's signature shows a type as a member of the user's class wrote it. */
  private inOperands(path: readonly Segment[], { origin }: Query): Meaning | undefined {
    if (!this.types.declarations.typesNamed.has(path.at(-1)?.name ?? '')) return undefined;
    const found = (origin.hints?.() ?? []).flatMap((hint) => {
      const scope = this.types.recordOf(coreOf(hint));
      const meaning = scope?.node && this.types.meaningOf(path, { spelling: 'written', scope, node: scope.node });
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
    const templates = this.types.declarations.templatesNamed.get(last.name)?.filter(({ scope }) => fits(scope)) ?? [];
    const types = last.args
      ? []
      : (this.types.declarations.typesNamed.get(last.name)?.filter(({ parent }) => fits(parent)) ?? []);
    const candidates = [...types, ...templates.flatMap((each) => this.entities.matching(each, last.args))];
    return candidates.length > 0 ? this.chosen(candidates, query) : undefined;
  }

  /** A structure of the C library, or a name of the standard library's that the table lacks. */
  unknownName(path: readonly Segment[], query: Query): CppType {
    const shown = path.filter(({ name }) => name !== '');
    const [first] = shown;
    const last = shown.at(-1);
    if (!first || !last || last.name.startsWith('('))
      return last?.name.includes(' enum ') ? builtinType('int') : OPAQUE;
    const { typesNamed, templatesNamed } = this.types.declarations;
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
      const start = this.types.library.unlisted(this.types.lookup.namespaceAt(['std']), first.name);
      const meaning = this.descend(start, shown, query);
      const type =
        meaning?.kind === 'template' ? meaning.apply(undefined) : meaning?.kind === 'type' ? meaning.type : OPAQUE;
      return mayBeOwn && type.kind === 'named' ? this.types.unsettle(namedType([...type.path])) : type;
    }
    if (shown.some(({ name }) => name.startsWith('('))) return OPAQUE;
    const type = libraryClass(shown.slice(0, -1), plainName(last.name), last.args);
    return mayBeOwn || MEMBER_ALIAS.test(last.name) || spelling === 'header' || spelling === 'source'
      ? this.types.unsettle(type)
      : type;
  }
}
