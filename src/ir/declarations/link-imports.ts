/** Points a unit's references at what its modules declare. Their ids mean nothing outside the unit's own dump. */
import type { AstNode } from '../../clang/ast.js';
import { isScope } from '../../clang/node-selection.js';
import { child, children, childrenOfKind, FUNCTION_KINDS, typeString, walk } from '../syntax.js';
import { coreOf } from '../types/cpp-type.js';
import type { ExpressionTypes } from '../types/expression-types.js';
import { parseType } from '../types/parse-type.js';
import { writtenQualifier } from '../names/library-names.js';
import type { Declaration, Scope } from './scope.js';

function only<Item>(items: readonly Item[]): Item | undefined {
  return items.length === 1 ? items[0] : undefined;
}

function linkName(
  typer: ExpressionTypes,
  imported: ReadonlyMap<string, Declaration[]>,
  node: AstNode,
  scope: Scope,
): void {
  const { referencedDecl: reference } = node;
  if (!reference || typer.declarations.byId.has(reference.id)) return;
  let fitting =
    imported
      .get(reference.name ?? '')
      ?.filter(({ node: { kind, type } }) => kind === reference.kind && type?.qualType === reference.type?.qualType) ??
    [];
  const qualifier = fitting.length > 0 ? writtenQualifier(node) : [];
  const owner = typer.types.meaningOf(qualifier, { spelling: 'source', scope, node });
  if (owner?.kind === 'namespace' && !owner.project) return;
  if (owner && fitting.length > 1) {
    const holder =
      owner.kind === 'namespace'
        ? owner.project
        : owner.kind === 'type'
          ? typer.types.keys.scopeOf(owner.type)
          : undefined;
    fitting = fitting.filter((each) => each.scope === holder);
  }
  const id = only(fitting)?.node.id;
  if (id !== undefined) node.referencedDecl = { ...reference, id };
}

/** The object and the arguments are already converted to what the chosen overload takes. */
function takes(method: AstNode, member: AstNode, isConstObject: boolean): boolean {
  const args = member.parent ? children(member.parent).slice(1) : [];
  const parameters = childrenOfKind(method, 'ParmVarDecl');
  const shape = ({ type }: AstNode): string => coreOf(parseType(typeString(type))).name;
  return (
    parseType(typeString(method.type)).isConst === isConstObject &&
    parameters.length === args.length &&
    parameters.every((parameter, index) => {
      const argument = args[index] ?? member;
      const { kind, isRvalue } = parseType(typeString(parameter.type));
      const isBound =
        kind === 'reference'
          ? argument.valueCategory !== 'prvalue' && (!isRvalue || argument.valueCategory === 'xvalue')
          : argument.valueCategory === 'prvalue';
      return (
        isBound && [shape(argument), coreOf(parseType(argument.type?.qualType ?? '')).name].includes(shape(parameter))
      );
    })
  );
}

function linkMember(typer: ExpressionTypes, node: AstNode, scope: Scope): void {
  if (typer.declarations.byId.has(node.referencedMemberDecl ?? '')) return;
  const object = coreOf(typer.typeOf(child(node), scope));
  const record = typer.types.recordOf(object)?.node;
  const namesakes = record?.isImported
    ? children(record).filter(({ name, isImplicit }) => name === node.name && !isImplicit)
    : [];
  const member =
    only(namesakes) ??
    only(namesakes.filter((each) => FUNCTION_KINDS.has(each.kind) && takes(each, node, object.isConst)));
  if (member) node.referencedMemberDecl = member.id;
}

export function linkImports(typer: ExpressionTypes): void {
  const { byId, functionDefinitions, globalDefinitions } = typer.declarations;
  const imported = new Map<string, Declaration[]>();
  for (const declaration of byId.values()) {
    const { isImported, name = '', previousDecl } = declaration.node;
    if (isImported && !byId.has(previousDecl ?? '')) imported.set(name, [...(imported.get(name) ?? []), declaration]);
  }
  const members: [AstNode, Scope][] = [];
  for (const { node: root, own, scope } of [...globalDefinitions, ...functionDefinitions]) {
    walk(root, (node) => {
      if (node.kind === 'DeclRefExpr') linkName(typer, imported, node, own ?? scope);
      else if (node.kind === 'MemberExpr') members.push([node, own ?? scope]);
      // A local class's functions are definitions of their own.
      return node.kind !== 'CXXRecordDecl';
    });
  }
  // An object's type is known only once the members within its expression are linked.
  for (const [node, scope] of members.reverse()) linkMember(typer, node, scope);
}

/** A module's implementation unit defines members of classes that only the interface declares. */
export function linkDefinitions(imported: readonly AstNode[], topLevel: readonly AstNode[]): void {
  const members = new Map<string | undefined, AstNode>();
  for (const root of imported) {
    walk(root, (node) => {
      if (node.mangledName !== undefined && node.parent?.completeDefinition) members.set(node.mangledName, node);
      return node.mangledName === undefined;
    });
  }
  for (const root of members.size > 0 ? topLevel : []) {
    walk(root, (node) => {
      const declared = node.parentDeclContextId === undefined ? undefined : members.get(node.mangledName);
      if (declared) Object.assign(node, { previousDecl: declared.id, parentDeclContextId: declared.parent?.id });
      return isScope(node.kind);
    });
  }
}
