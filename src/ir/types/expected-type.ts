/** The type that an expression's place asks for, which is where an implicit construction or conversion gets its own. */
import type { AstNode } from '../../clang/ast.js';
import { findConstructor } from '../declarations/members.js';
import type { Scope } from '../declarations/scope.js';
import { CALL_KINDS, child, children, childrenOfKind, CONSTRUCT_KINDS, FUNCTION_KINDS, stripCasts } from '../syntax.js';
import { withoutReference, type CppType } from './cpp-type.js';
import type { ExpressionTypes } from './expression-types.js';

const TRANSPARENT_KINDS: ReadonlySet<string> = new Set([
  'ParenExpr',
  'ExprWithCleanups',
  'ConstantExpr',
  'CXXBindTemporaryExpr',
  'MaterializeTemporaryExpr',
  'CXXDefaultArgExpr',
  'CXXDefaultInitExpr',
  'ConditionalOperator',
]);

function keepsType(node: AstNode): boolean {
  if (node.kind === 'ImplicitCastExpr') return node.castKind === 'NoOp' || node.castKind === 'ConstructorConversion';
  return TRANSPARENT_KINDS.has(node.kind) || node.elidable === true;
}

function parameterType(typer: ExpressionTypes, callee: AstNode | undefined, index: number): CppType | undefined {
  const parameter = callee && childrenOfKind(callee, 'ParmVarDecl')[index];
  const declaration = typer.declarations.byId.get(parameter?.id ?? '');
  return declaration && typer.declaredType(declaration);
}

function argumentType(
  typer: ExpressionTypes,
  call: AstNode,
  index: number,
  node: AstNode,
  scope: Scope,
): CppType | undefined {
  const callee = stripCasts(child(call));
  const declared = typer.declarations.byId.get(callee.referencedDecl?.id ?? callee.referencedMemberDecl ?? '')?.node;
  const takesObject = call.kind === 'CXXOperatorCallExpr' && callee.referencedDecl?.kind === 'CXXMethodDecl';
  if (takesObject && index === 0) return undefined;
  if (declared && FUNCTION_KINDS.has(declared.kind)) return parameterType(typer, declared, index - Number(takesObject));
  const isLibrary =
    !declared && (callee.kind === 'MemberExpr' || FUNCTION_KINDS.has(callee.referencedDecl?.kind ?? ''));
  if (isLibrary) return typer.types.resolve(node.type, typer.signatureOrigin(call, scope, node));
  return typer.typeOf(child(call), scope).target?.args[index];
}

function constructorArgumentType(
  typer: ExpressionTypes,
  made: AstNode,
  index: number,
  node: AstNode,
  scope: Scope,
): CppType | undefined {
  const owner = typer.typeOf(made, scope);
  const record = typer.types.recordOf(owner);
  if (record) return parameterType(typer, findConstructor(record, made.ctorType), index);
  return typer.types.resolve(node.type, {
    spelling: 'signature',
    scope,
    node,
    within: owner.path,
    hints: () => [owner],
  });
}

function elementType(typer: ExpressionTypes, list: AstNode, index: number, scope: Scope): CppType | undefined {
  const isBacking = list.parent?.parent?.kind === 'CXXStdInitializerListExpr';
  if (isBacking && list.parent?.parent) return typer.typeOf(list.parent.parent, scope).args[0];
  const whole = typer.typeOf(list, scope);
  const record = typer.types.recordOf(whole);
  if (!record?.node) return whole.kind === 'array' ? whole.target : undefined;
  const bases = typer.types.basesOf(record);
  const field = list.field ?? childrenOfKind(record.node, 'FieldDecl')[index - bases.length];
  const declaration = typer.declarations.byId.get(field?.id ?? '');
  return bases[index] ?? (declaration && typer.declaredType(declaration));
}

function askedBy(
  typer: ExpressionTypes,
  parent: AstNode,
  index: number,
  node: AstNode,
  scope: Scope,
): CppType | undefined {
  const { declarations, types } = typer;
  if (CALL_KINDS.has(parent.kind)) return index > 0 ? argumentType(typer, parent, index - 1, node, scope) : undefined;
  if (CONSTRUCT_KINDS.has(parent.kind)) return constructorArgumentType(typer, parent, index, node, scope);
  switch (parent.kind) {
    case 'InitListExpr':
    case 'CXXParenListInitExpr':
      return elementType(typer, parent, index, scope);
    case 'ReturnStmt':
      return typer.declaredResult(scope.node?.id);
    case 'BinaryOperator':
      return parent.opcode === '=' && index === 1 ? typer.typeOf(child(parent), scope) : undefined;
    case 'CXXCtorInitializer': {
      const field = declarations.byId.get(parent.anyInit?.id ?? '');
      if (field ?? !scope.parent) return field && typer.declaredType(field);
      if (parent.delegatingInit) return scope.parent && types.typeOf(scope.parent);
      const owner = scope.parent;
      const listed = childrenOfKind(scope.node ?? parent, 'CXXCtorInitializer').filter(({ baseInit }) => baseInit);
      // Bases are initialised in the order of their declaration, unless some are virtual.
      const isInOrder =
        owner?.node?.bases?.length === listed.length && !owner.node.bases.some(({ isVirtual }) => isVirtual);
      return isInOrder ? types.basesOf(owner)[listed.indexOf(parent)] : undefined;
    }
    case 'CXXNewExpr':
      return parent.isArray ? undefined : typer.typeOf(parent, scope).target;
    case 'CXXFunctionalCastExpr':
    case 'CXXStaticCastExpr':
    case 'CStyleCastExpr':
    case 'CompoundLiteralExpr':
      return typer.typeOf(parent, scope);
    default: {
      const declaration = declarations.byId.get(parent.id ?? '');
      return declaration && !declaration.own ? typer.declaredType(declaration) : undefined;
    }
  }
}

export function expectedType(typer: ExpressionTypes, node: AstNode, scope: Scope): CppType | undefined {
  let outer = node;
  while (outer.parent && keepsType(outer.parent)) outer = outer.parent;
  const { parent } = outer;
  if (!parent) return undefined;
  const index = (parent.array_filler?.slice(1) ?? children(parent)).indexOf(outer);
  const asked = askedBy(typer, parent, index, node, scope);
  return asked && withoutReference(asked);
}
