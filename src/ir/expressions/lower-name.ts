/** Names of variables, members and functions. */
import type { AstDeclRef, AstNode } from '../../clang/ast.js';
import type { FunctionBuilder } from '../functions/builder.js';
import { isObject, spell } from '../types/cpp-type.js';
import { isStaticLocal, type Declaration } from '../declarations/declarations.js';
import type { Register } from '../ir.js';
import { calleeOf } from './lower-call.js';
import { dereference, load, lowerExpression } from './lower-expression.js';
import { lowerTemporary } from './lower-object.js';
import { parseType } from '../types/parse-type.js';
import { child, FUNCTION_KINDS, initialiserOf, isPrvalue, stripCasts } from '../syntax.js';

export function lowerName(builder: FunctionBuilder, node: AstNode): Register {
  const reference: AstDeclRef = node.referencedDecl ?? { id: '' };
  const binding = builder.bindings.get(reference.id);
  if (binding !== undefined) return builder.resolve(binding);
  const { declarations, records } = builder.unit;
  if (FUNCTION_KINDS.has(reference.kind ?? '')) {
    return builder.compute({ op: 'function', callee: calleeOf(builder, reference, true) });
  }
  if (reference.kind === 'FieldDecl') {
    return builder.compute({ op: 'member-pointer', key: records.field(reference.id)?.key ?? reference.name ?? '' });
  }
  if (reference.kind === 'EnumConstantDecl') {
    const value = declarations.enumerators.get(reference.id);
    return value === undefined ? builder.compute({ op: 'unknown', name: reference.name }) : builder.number(value);
  }
  return lowerStatic(builder, node, reference.name ?? '', declarations.byId.get(reference.id));
}

/** The address of a variable that is no local of this function. */
function lowerStatic(builder: FunctionBuilder, node: AstNode, name: string, declaration?: Declaration): Register {
  if (!declaration) {
    const type = builder.typeOf(node).text;
    return builder.compute({ op: 'global', key: `library ${name}`, name, type, at: builder.at(node) });
  }
  const address = globalAddress(builder, declaration);
  return builder.unit.types.resolve(declaration.node.type, declaration.scope).kind === 'reference'
    ? load(builder, address, node)
    : address;
}

export function globalAddress(builder: FunctionBuilder, { node, scope }: Declaration): Register {
  const type = builder.unit.types.resolve(node.type, scope);
  const name = node.name ?? '';
  let key = node.mangledName ?? `${scope.node?.mangledName ?? ''} ${name} ${node.start}`;
  const isInternal = (scope.kind === 'namespace' && isStaticLocal(node)) || key.includes('_GLOBAL__N_');
  if (isInternal) key += ` ${node.file}`;
  const isDefinedConst = type.isConst && !node.isInvalid;
  return builder.compute({
    op: 'global',
    key,
    name,
    type: isDefinedConst ? spell(type) : type.text,
    at: builder.at(node),
  });
}

/** The value of a scalar constant such as `constexpr int limit = 8`, where reading it needs no storage. */
export function constantInitialiser(builder: FunctionBuilder, node: AstNode, depth = 0): AstNode | undefined {
  const id = node.kind === 'MemberExpr' ? node.referencedMemberDecl : node.referencedDecl?.id;
  if (id === undefined || builder.bindings.has(id) || depth > 8) return undefined;
  for (const declaration of builder.unit.declarations.redeclarations(id)) {
    if (declaration.kind !== 'VarDecl' || !parseType(declaration.type?.qualType ?? '').isConst) return undefined;
    const initialiser = initialiserOf(declaration);
    if (initialiser && !isObject(builder.typeOf(node)) && isConstant(builder, initialiser, depth)) return initialiser;
  }
  return undefined;
}

function isConstant(builder: FunctionBuilder, wrapped: AstNode, depth: number): boolean {
  const node = stripCasts(wrapped);
  if (node.kind.endsWith('Literal') || node.kind === 'CXXBoolLiteralExpr') return node.kind !== 'UserDefinedLiteral';
  if (node.referencedDecl?.kind === 'EnumConstantDecl') return true;
  if (node.kind === 'DeclRefExpr') return constantInitialiser(builder, node, depth + 1) !== undefined;
  const isOperation = node.kind === 'BinaryOperator' || node.kind === 'InitListExpr' || node.opcode === '-';
  return isOperation && (node.inner ?? []).every((operand) => isConstant(builder, operand, depth + 1));
}

/** The address of the object on the left of `.` or `->`. */
export function lowerMemberBase(builder: FunctionBuilder, member: AstNode): Register {
  const base = child(member);
  if (member.isArrow) return dereference(builder, lowerExpression(builder, base), base);
  return isPrvalue(base) ? lowerTemporary(builder, base, 'temporary') : lowerExpression(builder, base);
}

export function lowerMember(builder: FunctionBuilder, node: AstNode): Register {
  const { declarations, records } = builder.unit;
  const id = node.referencedMemberDecl ?? '';
  const declaration = declarations.byId.get(id);
  const enumerator = declarations.enumerators.get(id);
  if (enumerator !== undefined) return builder.number(enumerator);
  if (declaration?.node.kind === 'VarDecl') return lowerStatic(builder, node, node.name ?? '', declaration);
  if (!declaration && node.name === 'npos') return lowerStatic(builder, node, node.name);
  const field = records.field(id);
  const object = lowerMemberBase(builder, node);
  const key = field?.key ?? node.name ?? '';
  const address = builder.compute({ op: 'field', object, key, mutable: declaration?.node.mutable });
  const isReference = field ? parseType(field.type).kind === 'reference' : holdsLibraryReference(builder, node);
  if (isReference) return dereference(builder, load(builder, address, node), node);
  return isPrvalue(node) ? load(builder, address, node) : address;
}

/** `pair<T&, U>::first` has no declaration in the dump that would say so. */
function holdsLibraryReference(builder: FunctionBuilder, node: AstNode): boolean {
  const base = builder.typeOf(child(node));
  const pair = node.isArrow ? base.target : base;
  return pair?.name === 'pair' && pair.args[node.name === 'first' ? 0 : 1]?.kind === 'reference';
}
