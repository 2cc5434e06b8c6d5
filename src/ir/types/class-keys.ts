/** The keys of the project's classes and functions. They are the same in every unit, wherever the code stands. */
import type { AstNode, AstType } from '../../clang/ast.js';
import { markOf } from '../mark.js';
import type { Declarations } from '../declarations/declarations.js';
import { ANONYMOUS_NAMESPACE, isSpecialisation, type Scope } from '../declarations/scope.js';
import { child, children, childrenOfKind, FUNCTION_KINDS, typeString } from '../syntax.js';
import {
  builtinType,
  coreOf,
  enumType,
  HIDDEN_NAMESPACE,
  namedType,
  spell,
  valueArgument,
  withCore,
  type CppType,
  type Segment,
} from './cpp-type.js';
import { dependentType } from './dependent-types.js';
import { parseType } from './parse-type.js';

/** Clang numbers the unnamed classes that have no linkage in the order in which it meets them. */
const NUMBERED_CLASS = /([3-9])\$_(\d+)/g;
const NO_ARGUMENTS: readonly CppType[] = [];

export interface KeyReader {
  readCanonical(type: AstType | undefined, scope: Scope, node: AstNode): CppType;
  readParameter(parameter: AstNode, owner: Scope): CppType;
  /** The library's class that the project only declares. */
  libraryTypeOf(record: Scope): CppType | undefined;
}

function withoutNumbering(mangled: string): string {
  return mangled.replace(
    NUMBERED_CLASS,
    (_, length: string, digits: string) => `3$_0${digits.slice(Number(length) - 2)}`,
  );
}

/** The arguments of a specialisation or an instantiation, with its packs spread. */
export function argumentNodes(node: AstNode | undefined): AstNode[] {
  const listed = node ? childrenOfKind(node, 'TemplateArgument') : [];
  return listed.flatMap((argument) => (argument.isPack ? argumentNodes(argument) : argument));
}

/** An argument as clang prints it. */
export function printedArgument(argument: AstNode): CppType {
  if (argument.type) return parseType(typeString(argument.type));
  if (argument.value === undefined) return valueArgument('_', argument.decl?.name);
  return valueArgument(Number.isSafeInteger(Number(argument.value)) ? String(Number(argument.value)) : '_');
}

/** The mangled name of a member that every unit sees, which spells the arguments that the dump leaves out. */
export function sampleName({ node }: Scope): string | undefined {
  const member = node && children(node).find((each) => FUNCTION_KINDS.has(each.kind) && !each.isImplicit);
  return member?.mangledName && withoutNumbering(member.mangledName);
}

export class ClassKeys {
  private readonly types = new Map<Scope, CppType>();
  private readonly scopesByText = new Map<string, Scope>();
  private readonly argumentLists = new Map<Scope, readonly CppType[]>();
  private readonly functionKeys = new Map<AstNode, string>();

  constructor(
    private readonly declarations: Declarations,
    private readonly reader: KeyReader,
  ) {}

  /** The project's class or enumeration that a resolved type names. */
  scopeOf(type: CppType): Scope | undefined {
    return this.scopesByText.get(type.text);
  }

  /** The type of a class or an enumeration, whose text is its key. */
  typeOf(scope: Scope): CppType {
    const known = this.types.get(scope);
    if (known) return known;
    // A stand-in, in case a misread argument leads back here.
    this.types.set(scope, namedType([{ name: scope.name || 'unnamed' }]));
    const type = this.reader.libraryTypeOf(scope) ?? this.makeType(scope);
    this.types.set(scope, type);
    const isOwn = type.path.length > 0;
    if (isOwn && !this.scopesByText.get(type.text)?.node?.completeDefinition) this.scopesByText.set(type.text, scope);
    return type;
  }

  argumentsOf(instance: Scope): readonly CppType[] {
    if (!instance.inTemplate || instance.isPattern) return NO_ARGUMENTS;
    let args = this.argumentLists.get(instance);
    if (!args) {
      this.argumentLists.set(instance, NO_ARGUMENTS);
      args = argumentNodes(instance.node).map((argument) => this.readArgument(argument, instance));
      this.argumentLists.set(instance, args);
    }
    return args;
  }

  /** The mangled name of a function or a variable, with clang's numbering replaced. */
  keyOf(node: AstNode): string | undefined {
    const { mangledName } = node;
    if (!mangledName?.includes('$_')) return mangledName;
    let key = this.functionKeys.get(node);
    if (key === undefined) {
      this.functionKeys.set(node, (key = withoutNumbering(mangledName)));
      const { scope, own } = this.declarations.byId.get(node.id ?? '') ?? {};
      const types = [
        ...(own ? this.argumentsOf(own) : []),
        ...(own ? childrenOfKind(node, 'ParmVarDecl').map((each) => this.reader.readParameter(each, own)) : []),
      ];
      key += ` ${markOf(`${this.ownerKey(scope)} ${types.map(spell).join()}`, 10)}`;
      this.functionKeys.set(node, key);
    }
    return key;
  }

  /** Of any scope. */
  ownerKey(scope: Scope | undefined): string {
    if (scope?.kind === 'function')
      return (scope.node && this.keyOf(scope.node)) ?? `${this.ownerKey(scope.parent)} ${scope.name}`;
    return scope?.kind === 'record' ? this.typeOf(scope).text : namedType(this.pathOf(scope, '')).text;
  }

  private makeType(scope: Scope): CppType {
    const isUnnamed = scope.name === '' || scope.name.startsWith('(');
    if (scope.kind === 'enum' && isUnnamed) return builtinType('int');
    const file = scope.node?.file ?? '';
    const args = isSpecialisation(scope) ? this.argumentsOf(scope) : ownParameters(scope);
    const marks = scope.ordinal === undefined ? [] : [this.ownerKey(scope.parent), file, scope.ordinal];
    if (args?.some(({ text }) => text === '_')) marks.push(sampleName(scope) ?? fieldTypes(scope));
    if (scope.isPattern && scope.node === scope.template)
      marks.push(...argumentNodes(scope.node).map(({ type, value }) => (type ? typeString(type) : String(value))));
    const plain = isUnnamed ? (scope.name.startsWith('(lambda') ? 'lambda' : 'unnamed') : scope.name;
    const name = marks.length > 0 ? `${plain}$${markOf(marks.join(' '))}` : plain;
    const path = [...this.pathOf(scope.home ?? scope.parent, file), args ? { name, args } : { name }];
    return scope.kind === 'enum' ? enumType(path) : namedType(path);
  }

  private pathOf(scope: Scope | undefined, file: string): readonly Segment[] {
    if (!scope?.parent || scope.kind === 'function') return [];
    if (scope.kind !== 'namespace') return this.typeOf(scope).path;
    const { label } = scope;
    const name =
      label === undefined ? scope.name : HIDDEN_NAMESPACE + (label === ANONYMOUS_NAMESPACE ? markOf(file) : label);
    return [...this.pathOf(scope.parent, file), { name }];
  }

  /** The dump names the declaration of an argument's class, unless that is itself an argument of a library's. */
  private readArgument(argument: AstNode, instance: Scope): CppType {
    const printed = printedArgument(argument);
    if (!argument.type) return printed;
    let tree = child(argument);
    while (/^(?:Qual|Pointer|[LR]ValueReference|\w+Array)Type$/.test(tree.kind)) tree = child(tree);
    const declared = this.declarations.byId.get(tree.decl?.id ?? '')?.own;
    if (declared && coreOf(printed).kind === 'named') return withCore(printed, this.typeOf(declared));
    return this.reader.readCanonical(argument.type, instance.parent ?? instance, argument);
  }
}

/** A pattern's arguments are its parameters. */
function ownParameters({ isPattern, template }: Scope): CppType[] | undefined {
  const parameters =
    isPattern && template ? children(template).filter(({ kind }) => kind.endsWith('ParmDecl')) : undefined;
  return parameters?.map(({ name }) => dependentType(name ?? '_'));
}

function fieldTypes({ node }: Scope): string {
  return (node ? childrenOfKind(node, 'FieldDecl') : [])
    .map(({ type }) => coreOf(parseType(typeString(type))).name.replace(/ at .*/, ''))
    .join();
}
