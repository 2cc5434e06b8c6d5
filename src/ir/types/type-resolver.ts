/** Clang prints a type much as it was written. This finds the class or alias that each name means. */
import type { AstNode, AstType } from '../../clang/ast.js';
import {
  arrayOf,
  builtinType,
  functionType,
  namedType,
  plainName,
  pointerTo,
  referenceTo,
  valueArgument,
  withConst,
  type CppType,
  type Segment,
} from './cpp-type.js';
import { shortHash } from '../../source/short-hash.js';
import { type Declarations, type Scope, type TypeName } from '../declarations/declarations.js';
import { libraryAlias } from './library-aliases.js';
import { parseType } from './parse-type.js';
import { childrenOfKind, typeString } from '../syntax.js';

const INTEGER = builtinType('int');
const INTEGER_ALIASES = /^(?:_*s?size_t|size_type|difference_type|ptrdiff_t|u?int\w*_t|off_t|time_t|byte)$/;
const INLINE_NAMESPACES = /^__(?:\d+|cxx11|ndk1|debug|n4861)$/;

/** Arguments that one spelling of a library type shows and another leaves out. */
const DEFAULT_ARGUMENTS: ReadonlySet<string> = new Set(['allocator', 'char_traits', 'default_delete']);
/** An alias that names itself (`typedef struct A A`) would never end. */
const MAX_ALIAS_DEPTH = 24;

export class TypeResolver {
  private readonly resolved = new Map<Scope, Map<string, CppType>>();
  private readonly recordTypes = new Map<Scope, CppType>();
  private readonly recordsByText = new Map<string, Scope>();
  private readonly looseArguments = new Map<Scope, readonly string[]>();
  private depth = 0;

  constructor(private readonly declarations: Declarations) {}

  resolve(type: AstType | undefined, from: Scope): CppType {
    const text = typeString(type);
    // A function that declares no type sees the names that its class or namespace does.
    const scope =
      from.kind === 'function' && !this.declarations.scopesWithTypes.has(from) ? (from.parent ?? from) : from;
    const known = this.resolved.get(scope) ?? new Map<string, CppType>();
    this.resolved.set(scope, known);
    let result = known.get(text);
    if (!result) known.set(text, (result = this.rewrite(parseType(text), scope)));
    return result;
  }

  /** The project's class that a resolved type names. */
  recordOf(type: CppType): Scope | undefined {
    return this.recordsByText.get(type.text);
  }

  /** A class's type, whose text is its key in every unit. */
  typeOf(record: Scope): CppType {
    const known = this.recordTypes.get(record);
    if (known) return known;
    const name = localName(record);
    // A stand-in, in case an argument leads back here.
    this.recordTypes.set(record, namedType([{ name }]));
    const args = templateArguments(record.node)?.map((arg) => this.rewrite(arg, record.parent ?? record));
    const type = namedType([...this.pathOf(record.parent), args ? { name, args } : { name }]);
    this.recordTypes.set(record, type);
    if (!this.recordsByText.get(type.text)?.node?.completeDefinition) this.recordsByText.set(type.text, record);
    return type;
  }

  basesOf(record: Scope): CppType[] {
    return (record.node?.bases ?? []).map((base) => this.resolve(base.type, record.parent ?? record));
  }

  private pathOf(scope: Scope | undefined): readonly Segment[] {
    if (!scope?.parent || scope.kind === 'function') return [];
    return scope.kind === 'record' ? this.typeOf(scope).path : [...this.pathOf(scope.parent), { name: scope.name }];
  }

  private rewrite(type: CppType, scope: Scope): CppType {
    if (type.kind === 'builtin' || type.kind === 'value') return type;
    const target = type.target && this.rewrite(type.target, scope);
    if (!target) {
      const named = this.rewriteName(type, scope);
      return withConst(named, named.isConst || type.isConst);
    }
    if (type.kind === 'reference') return referenceTo(target, type.isRvalue);
    if (type.kind === 'array') return arrayOf(target, type.length);
    if (type.kind === 'pointer') return withConst(pointerTo(target), type.isConst);
    const parameters = type.args.map((arg) => this.rewrite(arg, scope));
    return withConst(functionType(target, parameters), type.isConst);
  }

  private rewriteName(type: CppType, scope: Scope): CppType {
    const path = type.path
      .filter(({ name }) => !INLINE_NAMESPACES.test(name))
      .map(({ name, args }): Segment => (args ? { name, args: this.rewriteArguments(args, scope) } : { name }));
    const found = this.depth < MAX_ALIAS_DEPTH ? this.lookUp(path, scope) : undefined;
    if (found?.own) return this.typeOf(found.own);
    if (found?.kind === 'enum') return INTEGER;
    if (found) {
      this.depth += 1;
      const aliased = this.resolve(found.node.type, found.scope);
      this.depth -= 1;
      return aliased;
    }
    if (INTEGER_ALIASES.test(type.name)) return INTEGER;
    const alias = libraryAlias(path);
    if (alias) return alias;
    // The name of an unnamed class holds a path of the machine.
    return namedType(path.map((segment) => (segment.name.startsWith('(') ? { name: '$opaque' } : segment)));
  }

  private rewriteArguments(args: readonly CppType[], scope: Scope): CppType[] {
    return args
      .filter((arg, index) => index === 0 || !isDefaultArgument(arg, args))
      .map((arg) => this.rewrite(arg, scope));
  }

  private lookUp(path: readonly Segment[], scope: Scope): TypeName | undefined {
    const last = path.at(-1);
    let best: TypeName | undefined;
    let bestDistance = Infinity;
    for (const candidate of this.declarations.typeNames.get(last?.name ?? '') ?? []) {
      if (last?.args && !(candidate.own && this.argumentsMatch(last.args, candidate.own))) continue;
      const start = this.matchQualifiers(path, candidate.scope);
      if (!start) continue;
      let distance = this.distance(scope, start, candidate);
      if (candidate.own && !last?.args && isSpecialisation(candidate.own)) {
        // Inside a template, its bare name means the specialisation at hand.
        distance = this.distance(scope, candidate.own, candidate);
      }
      // Arguments are matched by their last names, which classes of different namespaces may share.
      const own = candidate.own && last?.args ? this.typeOf(candidate.own).args : [];
      if (last?.args?.some((arg, index) => arg.text !== own[index]?.text)) distance += 0.125;
      if (candidate.kind === 'alias') distance += 0.5;
      else if (!candidate.own?.node?.completeDefinition) distance += 0.25;
      if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
    }
    return best;
  }

  /** The scope in which the path's first name is declared, if the path leads to `scope`. */
  private matchQualifiers(path: readonly Segment[], scope: Scope): Scope | undefined {
    let current: Scope | undefined = scope;
    for (let index = path.length - 2; index >= 0 && current; index -= 1) {
      const segment = path[index];
      if (current.name !== segment?.name || (segment.args && !this.argumentsMatch(segment.args, current))) {
        return undefined;
      }
      current = current.parent;
    }
    return current;
  }

  /** How many scopes out a lookup must go. Names also arrive through bases, `using` and callees' signatures. */
  private distance(from: Scope, to: Scope, candidate: TypeName): number {
    let steps = 0;
    for (let scope: Scope | undefined = from; scope; scope = scope.parent, steps += 1) if (scope === to) return steps;
    return candidate.kind === 'alias' && to.kind !== 'namespace' ? Infinity : 1000;
  }

  private argumentsMatch(written: readonly CppType[], record: Scope): boolean {
    let own = this.looseArguments.get(record);
    if (!own) this.looseArguments.set(record, (own = templateArguments(record.node)?.map(looseText) ?? []));
    if (!isSpecialisation(record) || written.length > own.length) return false;
    return written.every((arg, index) => {
      const [given, wanted] = [looseText(arg), own[index] ?? ''];
      // The dump gives a `bool` argument as a signed number of one bit.
      if (given === wanted || wanted === '_' || given === '_' || (given === '1' && wanted === '-1')) return true;
      return /^-?\d/.test(wanted) ? arg.kind === 'named' : arg === INTEGER && this.isInteger(wanted);
    });
  }

  private isInteger(name: string): boolean {
    const isEnum = this.declarations.typeNames.get(name)?.some(({ kind }) => kind === 'enum');
    return isEnum === true || /\b(?:long|short|unsigned|byte)\b/.test(name);
  }
}

function isSpecialisation(record: Scope): boolean {
  return record.node?.kind === 'ClassTemplateSpecializationDecl';
}

function isDefaultArgument(arg: CppType, all: readonly CppType[]): boolean {
  if (arg.name === 'default_delete') return arg.args[0]?.text === all[0]?.text;
  return DEFAULT_ARGUMENTS.has(arg.name);
}

/** Local and unnamed classes have namesakes, one in each instantiation of their function. */
function localName(record: Scope): string {
  const isUnnamed = record.name === '' || record.name.startsWith('(');
  if (!isUnnamed && record.parent?.kind !== 'function') return record.name;
  let owner = record.parent;
  while (owner && owner.kind !== 'function') owner = owner.parent;
  const mark = shortHash(`${owner?.node?.mangledName ?? ''} ${record.node?.file ?? ''} ${record.node?.start ?? 0}`);
  if (!isUnnamed) return `${record.name}$${mark}`;
  return `${record.name.startsWith('(lambda') ? 'lambda' : 'unnamed'}$${mark}`;
}

function templateArguments(node: AstNode | undefined): CppType[] | undefined {
  if (node?.kind !== 'ClassTemplateSpecializationDecl') return undefined;
  const read = (argument: AstNode): CppType[] => {
    if (argument.isPack) return childrenOfKind(argument, 'TemplateArgument').flatMap(read);
    if (argument.type) return [parseType(typeString(argument.type))];
    return [valueArgument(argument.value === undefined ? '_' : String(Number(argument.value)))];
  };
  return childrenOfKind(node, 'TemplateArgument').flatMap(read);
}

const looseTexts = new WeakMap<CppType, string>();

/** A spelling with no qualifiers, which is the same for a type as written and as resolved. */
function looseText(type: CppType): string {
  let text = looseTexts.get(type);
  if (text !== undefined) return text;
  const args = type.args.filter((arg, index) => index === 0 || !isDefaultArgument(arg, type.args)).map(looseText);
  const name = /^\(?(lambda|unnamed|anonymous)\b/.exec(plainName(type.name))?.[1] ?? plainName(type.name);
  text = type.target ? `${looseText(type.target)} ${type.kind}${type.isRvalue ? '&&' : ''}` : name;
  if (args.length > 0) text += `<${args.join(',')}>`;
  if (type.isConst) text += ' const';
  looseTexts.set(type, text);
  return text;
}
