/** Compile-time constants: a number where outlive can tell, and else an unknown with a name. */
import type { AstNode } from '../../clang/ast.js';
import { markOf } from '../mark.js';
import { lowerExpression } from '../expressions/lower-expression.js';
import type { FunctionBuilder } from '../functions/builder.js';
import type { Register } from '../ir.js';
import { CONSTANT_KIND } from '../patterns/pattern-nodes.js';
import { child, children, initialiserOf, stripCasts, typeString, unwrap } from '../syntax.js';
import { namedType, type CppType } from '../types/cpp-type.js';
import { builtinSize } from './integer-types.js';

/** They ask the compiler something, and evaluate no operand. */
export const QUERY_KINDS: ReadonlySet<string> = new Set([
  'CXXNoexceptExpr',
  'TypeTraitExpr',
  'ArrayTypeTraitExpr',
  'ExpressionTraitExpr',
  'SizeOfPackExpr',
  'OffsetOfExpr',
  'RequiresExpr',
  'ConceptSpecializationExpr',
  CONSTANT_KIND,
]);
const COMPOUND_KINDS: ReadonlySet<string> = new Set(['BinaryOperator', 'ConditionalOperator', 'InitListExpr']);
const MAX_DEPTH = 8;

function named(builder: FunctionBuilder, name: string): Register {
  return builder.compute({ op: 'unknown', name });
}

/** The same text means the same constant only within one function, or one instantiation of a class. */
function namedByText(builder: FunctionBuilder, node: AstNode): Register {
  const { declarations, types } = builder.unit;
  const text = `${node.spelled ?? ''} ${declarations.textOf(node)}`;
  return named(builder, `${node.kind} ${markOf(`${types.keys.ownerKey(builder.scope)} ${text}`, 10)}`);
}

/** Undefined unless the node is an integer constant whose value is known. */
export function lowerKnown(builder: FunctionBuilder, node: AstNode): Register | undefined {
  const value = builder.unit.constants.valueOf(node, builder.scope);
  return value === undefined ? undefined : builder.number(value);
}

export function lowerQuery(builder: FunctionBuilder, node: AstNode): Register {
  return lowerKnown(builder, node) ?? namedByText(builder, node);
}

/**
 * The size of a class or a pointer stays a name, `sizeof T`, so that a count of bytes still tells a count of objects.
 * A comparison of sizes is worked out as a whole.
 */
export function lowerSize(builder: FunctionBuilder, node: AstNode): Register {
  if (node.name !== 'sizeof') return lowerQuery(builder, node);
  const sizeOf = (type: CppType): Register => {
    if (type.kind !== 'array' || !type.target) {
      const size = builtinSize(type);
      if (size !== undefined) return builder.number(size);
      return builder.unit.types.isSettled(type) ? named(builder, `sizeof ${type.text}`) : namedByText(builder, node);
    }
    if (type.length === undefined) return builder.unknown();
    const left = sizeOf(type.target);
    return builder.compute({ op: 'binary', operator: '*', left, right: builder.number(type.length) });
  };
  return sizeOf(builder.unit.constants.measuredType(node, builder.scope));
}

/** A call that only gives a constant. */
export function lowerConstantCall(builder: FunctionBuilder, call: AstNode): Register | undefined {
  if (children(call).length !== 1 || builder.typeOf(call).kind !== 'builtin') return undefined;
  const known = lowerKnown(builder, call);
  const limit = known === undefined ? builder.unit.constants.limitName(call, builder.scope) : undefined;
  return limit === undefined ? known : named(builder, `std::numeric_limits<${typeString(call.type)}>::${limit}`);
}

export function lowerEnumerator(builder: FunctionBuilder, node: AstNode): Register {
  return lowerKnown(builder, node) ?? lowerNamedConstant(builder, node);
}

function lowerNamedConstant(builder: FunctionBuilder, node: AstNode): Register {
  const { declarations, typer, types } = builder.unit;
  const { id = '', kind, name = '' } = node.referencedDecl ?? {};
  const declaration = declarations.byId.get(id);
  if (declaration) {
    const key = types.keys.keyOf(declaration.node) ?? `${types.keys.ownerKey(declaration.scope)} ${name}`;
    return named(builder, `${key} ${declaration.node.file}`);
  }
  const whole = namedType([...typer.libraryNames.of(node, builder.scope).within, { name }]);
  const isWhole = kind !== 'VarTemplateSpecializationDecl' && name !== 'value' && whole.path.every(({ args }) => !args);
  return isWhole ? named(builder, whole.text) : namedByText(builder, node);
}

/** Whether an initialiser can be evaluated again wherever its constant is read. */
function isRepeatable(builder: FunctionBuilder, wrapped: AstNode, depth: number): boolean {
  const node = stripCasts(wrapped);
  if (depth > MAX_DEPTH) return false;
  if (node.kind.endsWith('Literal') || node.kind === 'CXXBoolLiteralExpr') return node.kind !== 'UserDefinedLiteral';
  if (node.referencedDecl?.kind === 'EnumConstantDecl' || node.kind === 'UnaryExprOrTypeTraitExpr') return true;
  if (node.kind === 'DeclRefExpr') {
    const initialiser = initialiserOf(builder.unit.constants.definitionOf(node.referencedDecl?.id)?.node ?? node);
    return (
      initialiser !== undefined &&
      builder.typeOf(node).kind === 'builtin' &&
      isRepeatable(builder, initialiser, depth + 1)
    );
  }
  const isOperation = COMPOUND_KINDS.has(node.kind) || /^[-~!]$/.test(node.opcode ?? '');
  return isOperation && children(node).every((operand) => isRepeatable(builder, operand, depth + 1));
}

/** The value of a scalar constant such as `constexpr int limit = 8`, whose reading needs no storage. */
export function lowerConstantRead(builder: FunctionBuilder, operand: AstNode): Register | undefined {
  const node = unwrap(operand);
  const id = node.kind === 'MemberExpr' ? node.referencedMemberDecl : node.referencedDecl?.id;
  if (id === undefined || builder.bindings.has(id)) return undefined;
  const { constants, declarations } = builder.unit;
  const isConstant = node.nonOdrUseReason === 'constant' && node.kind === 'DeclRefExpr';
  if (!declarations.byId.has(id)) {
    const isNumber = isConstant && builder.typeOf(node).kind === 'builtin' && node.referencedDecl?.name !== 'npos';
    return isNumber ? (lowerKnown(builder, node) ?? lowerNamedConstant(builder, node)) : undefined;
  }
  const definition = constants.definitionOf(id);
  const { kind } = builder.typeOf(node);
  const initialiser = definition && initialiserOf(definition.node);
  if (!initialiser || kind === 'named' || kind === 'array') return undefined;
  const { scope } = builder;
  builder.scope = definition.scope;
  const isText = kind === 'pointer' && child(initialiser).kind === 'StringLiteral';
  const value =
    isText || isRepeatable(builder, initialiser, 0)
      ? lowerExpression(builder, initialiser)
      : lowerKnown(builder, initialiser);
  builder.scope = scope;
  return value ?? (isConstant && kind === 'builtin' ? lowerNamedConstant(builder, node) : undefined);
}
