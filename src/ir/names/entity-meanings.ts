/** What the project's declarations stand for in a type. */
import type { AstNode, AstType } from '../../clang/ast.js';
import { entry } from '../../clang/library-index.js';
import { isSpecialisation, type ClassTemplate, type Entity, type Scope } from '../declarations/scope.js';
import {
  ABSENT,
  child,
  children,
  childrenOfKind,
  initialiserOf,
  isExpression,
  stripCasts,
  typeString,
} from '../syntax.js';
import type { KeyReader } from '../types/class-keys.js';
import { namedType, OPAQUE, valueArgument, type CppType, type Segment } from '../types/cpp-type.js';
import { ANY_TYPE, dependentType, isDependent } from '../types/dependent-types.js';
import { libraryClass } from '../types/library-aliases.js';
import { parseType } from '../types/parse-type.js';
import {
  hasArguments,
  parameterNames,
  resemblingSpecialisations,
  templateParameters,
} from '../types/specialisations.js';
import type { TypeResolver } from '../types/type-resolver.js';
import type { LibraryLookup } from './library-lookup.js';
import { bind, typeMeaning, type Meaning, type Query } from './meaning.js';
import type { EntityReader } from './scope-lookup.js';

const UNKNOWN_VALUE = valueArgument('_');

/** A template that is a parameter may be an alias. */
function parameterMeaning({ kind, name = '' }: AstNode): Meaning {
  return kind === 'TemplateTemplateParmDecl'
    ? { kind: 'template', apply: () => ANY_TYPE }
    : typeMeaning(dependentType(name));
}

export class EntityMeanings implements EntityReader, KeyReader {
  private readonly bases = new Map<Scope, readonly CppType[]>();
  private readonly aliases = new Map<Entity, Meaning | undefined>();

  constructor(private readonly types: TypeResolver) {}

  get library(): LibraryLookup {
    return this.types.library;
  }

  scopeOf(type: CppType): Scope | undefined {
    return this.types.keys.scopeOf(type);
  }

  meaningOf(entity: Entity, query: Query): Meaning | undefined {
    const { kind, node, own, template } = entity;
    if (template) return { kind: 'template', apply: (args) => this.specialise(template, args, query) };
    if (kind === 'parameter') return parameterMeaning(node);
    if (kind === 'constant' && entity.scope.isPattern) return typeMeaning(ANY_TYPE);
    if (kind === 'constant') return typeMeaning(this.constant(node));
    if (kind === 'namespace-alias') return this.types.lookup.targetOf(entity);
    if (own) return kind === 'namespace' ? this.types.lookup.namespaceOf(own) : typeMeaning(this.types.typeOf(own));
    if (kind === 'using') return this.readName(parseType(node.name ?? '').path, entity.scope, node, query);
    if (!this.aliases.has(entity)) {
      this.aliases.set(entity, undefined);
      this.aliases.set(entity, this.readAlias(entity));
    }
    return this.aliases.get(entity);
  }

  injectedName(record: Scope, query: Query): Meaning {
    const own = this.types.typeOf(record);
    const template = isSpecialisation(record) || record.template ? this.templateOf(record) : undefined;
    if (!template) return typeMeaning(own);
    return { kind: 'template', apply: (args) => (args ? this.specialise(template, args, query) : own) };
  }

  argumentFor(instance: Scope, name: string): readonly CppType[] | undefined {
    const template = this.definingTemplate(instance);
    if (!template || instance.isPattern) return undefined;
    return bind(parameterNames(template), this.types.keys.argumentsOf(instance)).get(name);
  }

  basesOf(record: Scope): readonly CppType[] {
    let bases = this.bases.get(record);
    if (!bases) {
      const node = record.node ?? ABSENT;
      // The class's own members are not in sight of its bases.
      this.bases.set(record, []);
      const hints = (): readonly CppType[] => this.types.keys.argumentsOf(record);
      const origin = {
        spelling: 'written',
        scope: record.isPattern ? record : (record.outer ?? record),
        node,
        hints,
      } as const;
      bases = (node.bases ?? []).map(({ type }) => this.asArgument(type, record) ?? this.types.resolve(type, origin));
      this.bases.set(record, bases);
    }
    return bases;
  }

  /** The dump does not say which are; those that the template's arguments show up in are taken to be. */
  hasDependentBases(record: Scope): boolean {
    if (!record.inTemplate || !record.node?.bases) return false;
    const given = this.types.namesakes.givenTo(record);
    return this.basesOf(record).some((base) => base.args.length > 0 || given.has(this.scopeOf(base) ?? record));
  }

  readName(path: readonly Segment[], scope: Scope, node: AstNode, asking?: Query): Meaning | undefined {
    asking?.dependOn('scope');
    return this.types.meaningOf(path, { spelling: 'written', scope, node, hints: asking?.origin.hints });
  }

  readCanonical(type: AstType | undefined, scope: Scope, node: AstNode): CppType {
    return this.types.readCanonical(typeString(type), { spelling: 'canonical', scope, node });
  }

  readParameter(parameter: AstNode, owner: Scope): CppType {
    return this.types.writtenAt(parameter.type, owner, parameter);
  }

  libraryTypeOf(record: Scope): CppType | undefined {
    const { node, parent, name } = record;
    if (parent?.kind !== 'namespace' || record.kind !== 'record' || node?.completeDefinition) return undefined;
    const { path, library } = this.types.lookup.namespaceOf(parent);
    if (!entry(library?.scopes, name)) return undefined;
    return libraryClass(path, name, isSpecialisation(record) ? this.types.keys.argumentsOf(record) : undefined);
  }

  /** The specialisations that the arguments can mean: one, unless some argument is not known. */
  matching(template: ClassTemplate, args: readonly CppType[] | undefined): Scope[] {
    if (!args) return template.specialisations;
    const { isUnsettled, keys } = this.types;
    const resembling = resemblingSpecialisations(template, args, isUnsettled);
    const isOwn = template.declarations.length > 0;
    // Clang lists every specialisation of the project's templates that is named, so the last one left is it.
    if (resembling.length <= 1 && isOwn) return resembling;
    const all = this.withDefaults(template, args);
    const having = (list: readonly CppType[]): Scope[] =>
      resembling.filter((each) => hasArguments(each, keys.argumentsOf(each), list, isUnsettled));
    const exact = having(all);
    return exact.length > 0 || !isOwn ? exact : resembling;
  }

  private specialise(template: ClassTemplate, args: readonly CppType[] | undefined, query: Query): CppType {
    const { scope, name, declarations } = template;
    const owner = (): readonly Segment[] =>
      scope.kind === 'namespace' ? this.types.lookup.namespaceOf(scope).path : this.types.typeOf(scope).path;
    // With no arguments, the template is itself an argument.
    if (!args) return namedType([...owner(), { name }]);
    if (args.some(isDependent) || scope.isPattern) {
      if (declarations.length === 0) return libraryClass(owner(), name, args);
      const own = template.pattern && this.types.typeOf(template.pattern);
      const isInside =
        template.pattern !== undefined && this.types.namesakes.givenTo(query.origin.scope).has(template.pattern);
      query.dependOn('scope');
      return isInside &&
        own?.args.length === args.length &&
        own.args.every(({ text }, index) => text === args[index]?.text)
        ? own
        : dependentType(name);
    }
    const candidates = this.matching(template, args);
    if (declarations.length === 0) {
      const [only] = args.every((arg) => this.types.isSettled(arg)) && candidates.length === 1 ? candidates : [];
      return only ? this.types.typeOf(only) : libraryClass(owner(), name, args);
    }
    const fitting = candidates.length > 1 ? this.types.namesakes.nearest(candidates, query) : candidates;
    return fitting[0] && fitting.length === 1 ? this.types.typeOf(fitting[0]) : OPAQUE;
  }

  private templateOf({ name, home, parent }: Scope): ClassTemplate | undefined {
    return (home ?? parent)?.names?.get(name)?.find(({ template }) => template)?.template;
  }

  /** The declaration whose parameters an instantiation's code names. A partial specialisation has others. */
  private definingTemplate(instance: Scope): AstNode | undefined {
    if (instance.kind !== 'record' || !instance.template) return instance.template;
    const { file, start = 0 } = instance.node ?? {};
    return this.templateOf(instance)?.declarations.find(
      (each) => each.file === file && each.start <= start && start < each.end,
    );
  }

  /** A base that is one of the template's arguments is printed in full, whatever its name means around the class. */
  private asArgument(base: AstType, record: Scope): CppType | undefined {
    const text = typeString(base);
    const printed = childrenOfKind(record.node ?? ABSENT, 'TemplateArgument').flatMap((each) =>
      each.isPack ? children(each) : each,
    );
    const indices = printed.flatMap(({ type }, index) => (type && typeString(type) === text ? index : []));
    return indices.length === 1 ? this.types.keys.argumentsOf(record)[indices[0] ?? 0] : undefined;
  }

  private withDefaults({ declarations, scope }: ClassTemplate, given: readonly CppType[]): readonly CppType[] {
    const args = [...given];
    const count = templateParameters(declarations[0]).filter(({ isParameterPack }) => !isParameterPack).length;
    while (args.length < count) {
      const index = args.length;
      const template = declarations.find((each) => templateParameters(each)[index]?.defaultArg);
      args.push(template ? this.defaultArgument(template, scope, args) : OPAQUE);
    }
    return args;
  }

  /** For the parameter after `earlier`. */
  private defaultArgument(template: AstNode, scope: Scope, earlier: readonly CppType[]): CppType {
    const parameter = templateParameters(template)[earlier.length] ?? ABSENT;
    const bindings = bind(parameterNames(template), earlier);
    const type = parameter.defaultArg?.type;
    if (type) return this.types.read(parseType(type.qualType), { spelling: 'source', scope, node: template, bindings });
    const value = children(child(parameter, -1)).find(isExpression) ?? ABSENT;
    return bindings.get(stripCasts(value).referencedDecl?.name ?? '')?.[0] ?? this.constant(value);
  }

  private readAlias({ node, scope }: Entity): Meaning {
    if (node.kind !== 'TypeAliasTemplateDecl') return typeMeaning(this.types.writtenAt(node.type, scope, node));
    const written = parseType(childrenOfKind(node, 'TypeAliasDecl')[0]?.type?.qualType ?? '');
    const count = templateParameters(node).filter(({ isParameterPack }) => !isParameterPack).length;
    const apply = (given: readonly CppType[] | undefined): CppType => {
      if (!given) return valueArgument('_', node.name);
      const args = [...given];
      while (args.length < count) args.push(this.defaultArgument(node, scope, args));
      return this.types.read(written, {
        spelling: 'written',
        scope,
        node,
        bindings: bind(parameterNames(node), args),
        hints: () => args,
      });
    };
    return { kind: 'template', apply };
  }

  /** An enumerator, a constant, or an expression that is only one of those or a literal. */
  private constant(start: AstNode, depth = 0): CppType {
    const { enumerators, byId } = this.types.declarations;
    const node = start.kind === 'VarDecl' ? stripCasts(initialiserOf(start) ?? ABSENT) : stripCasts(start);
    const id = node.referencedDecl?.id ?? node.id ?? '';
    const value =
      enumerators.get(id) ?? (/^(?:Integer|Character|CXXBool)Literal/.test(node.kind) ? Number(node.value) : undefined);
    if (value !== undefined) return Number.isSafeInteger(value) ? valueArgument(String(value)) : UNKNOWN_VALUE;
    const named = node.referencedDecl && byId.get(id)?.node;
    return named?.kind === 'VarDecl' && depth < 8 ? this.constant(named, depth + 1) : UNKNOWN_VALUE;
  }
}
