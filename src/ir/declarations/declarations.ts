/** What one unit declares, by id and by name. */
import type { AstNode } from '../../clang/ast.js';
import { parseType } from '../types/parse-type.js';
import {
  bodyOf,
  child,
  children,
  childrenOfKind,
  FUNCTION_KINDS,
  isExpression,
  RECORD_KINDS,
  typeString,
} from '../syntax.js';

export interface Scope {
  readonly kind: 'namespace' | 'record' | 'function';
  /** Empty for the global scope and for namespaces that add nothing to a name. */
  readonly name: string;
  readonly parent: Scope | undefined;
  /** The definition, once seen. */
  node: AstNode | undefined;
  readonly inTemplate: boolean;
}

export interface Declaration {
  readonly node: AstNode;
  /** Where it belongs, which for an out-of-line definition is not where it stands. */
  readonly scope: Scope;
  /** The scope that it opens. */
  readonly own: Scope | undefined;
}

/** A name that a type string may use. */
export interface TypeName extends Declaration {
  readonly kind: 'record' | 'alias' | 'enum';
}

const TEMPLATE_KINDS: ReadonlySet<string> = new Set(['ClassTemplateDecl', 'FunctionTemplateDecl', 'VarTemplateDecl']);
const VARIABLE_KINDS: ReadonlySet<string> = new Set(['VarDecl', 'VarTemplateSpecializationDecl', 'DecompositionDecl']);

export function isStaticLocal(node: AstNode): boolean {
  return node.storageClass === 'static' || node.tls !== undefined;
}

export class Declarations {
  readonly root: Scope = { kind: 'namespace', name: '', parent: undefined, node: undefined, inTemplate: false };
  readonly byId = new Map<string, Declaration>();
  readonly typeNames = new Map<string, TypeName[]>();
  readonly scopesWithTypes = new Set<Scope>();
  readonly enumerators = new Map<string, number>();
  /** For each enumerator, all those of its enumeration. */
  readonly enumerations = new Map<string, readonly string[]>();
  readonly functionDefinitions: Declaration[] = [];
  readonly recordDefinitions: Scope[] = [];
  readonly globalDefinitions: Declaration[] = [];
  /** The expression that makes each closure class. */
  readonly lambdas = new Map<Scope, AstNode>();
  private readonly namespaces = new Map<Scope, Map<string, Scope>>();

  constructor(declarations: readonly AstNode[]) {
    this.visitAll(declarations, this.root);
  }

  /** A declaration and those before it, the latest first. */
  redeclarations(id: string | undefined): AstNode[] {
    const chain: AstNode[] = [];
    for (let found = this.byId.get(id ?? ''); found; found = this.byId.get(found.node.previousDecl ?? '')) {
      if (chain.includes(found.node)) break;
      chain.push(found.node);
    }
    return chain;
  }

  private visitAll(nodes: readonly AstNode[], scope: Scope): void {
    nodes.forEach((node, index) => {
      this.visit(node, scope, nodes[index + 1]);
    });
  }

  private visit(node: AstNode, lexical: Scope, next?: AstNode): void {
    const { kind } = node;
    if (!kind.endsWith('Decl')) {
      if (kind === 'LambdaExpr') this.visitLambda(node, lexical);
      else if (kind !== 'OpaqueValueExpr') this.visitAll(node.array_filler ?? children(node), lexical);
      return;
    }
    const scope = this.byId.get(node.parentDeclContextId ?? '')?.own ?? lexical;
    if (kind === 'NamespaceDecl') this.visitNamespace(node, scope);
    else if (RECORD_KINDS.has(kind)) this.visitRecord(node, scope, node.name ? node.name : borrowedName(next));
    else if (FUNCTION_KINDS.has(kind)) this.visitFunction(node, scope);
    else if (TEMPLATE_KINDS.has(kind)) this.visitAll(children(node).filter(isInstantiation), scope);
    else if (kind === 'EnumDecl') this.visitEnum(node, scope);
    else if (kind === 'TypedefDecl' || kind === 'TypeAliasDecl') this.addTypeName('alias', node.name, node, scope);
    else if (kind === 'LinkageSpecDecl' || kind === 'FriendDecl' || kind === 'ExportDecl') {
      this.visitAll(children(node), scope);
    } else if (kind !== 'ClassTemplatePartialSpecializationDecl') this.visitValue(node, scope);
  }

  private remember(node: AstNode, scope: Scope, own?: Scope): Declaration {
    const declaration = { node, scope, own };
    // Clang repeats some declarations as bare references.
    if (node.id && (node.inner || !this.byId.has(node.id))) this.byId.set(node.id, declaration);
    return declaration;
  }

  private addTypeName(
    kind: TypeName['kind'],
    name: string | undefined,
    node: AstNode,
    scope: Scope,
    own?: Scope,
  ): void {
    if (!name) return;
    const namesakes = this.typeNames.get(name) ?? [];
    namesakes.push({ kind, node, scope, own });
    this.typeNames.set(name, namesakes);
    this.scopesWithTypes.add(scope);
  }

  private visitNamespace(node: AstNode, parent: Scope): void {
    const name = node.isInline ? '' : (node.name ?? '');
    const siblings = this.namespaces.get(parent) ?? new Map<string, Scope>();
    this.namespaces.set(parent, siblings);
    const own = name === '' ? parent : (siblings.get(name) ?? { ...this.root, name, parent });
    siblings.set(name, own);
    this.remember(node, parent, own);
    this.visitAll(children(node), own);
  }

  private visitRecord(node: AstNode, scope: Scope, name: string): Scope | undefined {
    const isInjectedName = node.isImplicit && !node.completeDefinition && scope.name === name;
    if (isInjectedName) return undefined;
    const isSpecialisation = node.kind === 'ClassTemplateSpecializationDecl';
    if (isSpecialisation && !node.inner) return undefined;
    const earlier = this.byId.get(node.previousDecl ?? '') ?? this.byId.get(node.id ?? '');
    const inTemplate = scope.inTemplate || isSpecialisation;
    const own = earlier?.own ?? { kind: 'record', name, parent: scope, node, inTemplate };
    if (!earlier?.own) this.addTypeName('record', name, node, scope, own);
    this.remember(node, scope, own);
    if (!node.completeDefinition || earlier?.node.completeDefinition) return own;
    own.node = node;
    this.recordDefinitions.push(own);
    this.visitAll(children(node), own);
    return own;
  }

  private visitLambda(node: AstNode, scope: Scope): void {
    const closure = this.visitRecord(child(node), scope, parseType(typeString(node.type)).name);
    if (closure) this.lambdas.set(closure, node);
    this.visitAll(children(node).filter(isExpression), scope);
  }

  private visitFunction(node: AstNode, scope: Scope): void {
    const known = this.byId.get(node.id ?? '');
    if (known && bodyOf(known.node)) return;
    const inTemplate = scope.inTemplate || child(node).kind === 'TemplateArgument';
    const own: Scope = { kind: 'function', name: node.name ?? '', parent: scope, node, inTemplate };
    const declaration = this.remember(node, scope, own);
    // Only a template's pattern has no mangled name.
    if (node.mangledName === undefined) return;
    if (bodyOf(node)) this.functionDefinitions.push(declaration);
    this.visitAll(children(node), own);
  }

  private visitEnum(node: AstNode, scope: Scope): void {
    this.addTypeName('enum', node.name, node, scope);
    let next = 0;
    const ids: string[] = [];
    for (const enumerator of childrenOfKind(node, 'EnumConstantDecl')) {
      ids.push(enumerator.id ?? '');
      this.enumerations.set(enumerator.id ?? '', ids);
      let given = children(enumerator).find(isExpression);
      while (given && given.value === undefined && given.inner) given = child(given);
      const value = given ? Number(given.value) : next;
      if (enumerator.id && Number.isSafeInteger(value)) this.enumerators.set(enumerator.id, value);
      next = value + 1;
    }
  }

  private visitValue(node: AstNode, scope: Scope): void {
    const declaration = this.remember(node, scope);
    const isGlobal = VARIABLE_KINDS.has(node.kind) && scope.kind !== 'function' && node.mangledName !== undefined;
    const isOnlyDeclared =
      node.init === undefined && (node.storageClass === 'extern' || isMemberDeclaration(declaration));
    if (isGlobal && !isOnlyDeclared) this.globalDefinitions.push(declaration);
    this.visitAll(children(node), scope);
  }
}

function isMemberDeclaration({ node, scope }: Declaration): boolean {
  return scope.kind === 'record' && node.previousDecl === undefined;
}

function isInstantiation(node: AstNode): boolean {
  return node.kind === 'ClassTemplateSpecializationDecl' || children(node).some((n) => n.kind === 'TemplateArgument');
}

/** A class with no name is known by how the declaration after it spells its type. */
function borrowedName(next: AstNode | undefined): string {
  let type = parseType(typeString(next?.type));
  while (type.target) type = type.target;
  return type.kind === 'named' ? type.name : '';
}
