/** Expressions that give a scalar or an address. */
import type { AstNode } from '../../clang/ast.js';
import type { FunctionBuilder } from '../functions/builder.js';
import { isObject, spell } from '../types/cpp-type.js';
import { describe } from './describe.js';
import { numberOf } from '../constants/evaluate.js';
import { integerBits } from '../constants/integer-types.js';
import { lowerConstantRead, lowerQuery, lowerSize, QUERY_KINDS } from '../constants/lower-constant.js';
import { takesOnlyAddress } from './address-only.js';
import { RESULT, SELF, type Register } from '../ir.js';
import { lowerCall, lowerOpaque } from './lower-call.js';
import { lowerChoice } from '../statements/lower-condition.js';
import { lowerAwait } from '../functions/lower-coroutine.js';
import { lowerDelete, lowerNew } from './lower-heap.js';
import { lowerMember, lowerName } from './lower-name.js';
import { defaultedExpression, lowerInto, lowerMaterialisation, lowerTemporary } from './lower-object.js';
import { convert, lowerArithmetic, lowerBinary, lowerUnary, unary } from './lower-operator.js';
import { lowerStatement } from '../statements/lower-statement.js';
import { CALL_KINDS, child, children, isExpression, isPrvalue, unwrap } from '../syntax.js';

/** Longer literals are told apart by their start and their length. */
const MAX_TEXT = 200;
const OBJECT_KINDS: ReadonlySet<string> = new Set([
  'CXXConstructExpr',
  'CXXTemporaryObjectExpr',
  'CXXStdInitializerListExpr',
  'CXXParenListInitExpr',
  'LambdaExpr',
]);
const UNEVALUATED_KINDS: ReadonlySet<string> = new Set(['SourceLocExpr', 'PredefinedExpr', 'GenericSelectionExpr', '']);

/** The register holds the address of a glvalue, and the value of a prvalue. */
export function lowerExpression(builder: FunctionBuilder, wrapped: AstNode): Register {
  if (wrapped.kind === 'ConstantExpr' && wrapped.value !== undefined && isPrvalue(wrapped)) {
    const value = numberOf(wrapped.value);
    if (Number.isFinite(value)) return builder.number(value);
  }
  const node = unwrap(wrapped);
  if (node.castKind !== undefined) return lowerCast(builder, node);
  if (makesObject(builder, node)) return load(builder, lowerTemporary(builder, node, 'temporary'), node);
  if (CALL_KINDS.has(node.kind)) return lowerCall(builder, node);
  switch (node.kind) {
    case 'IntegerLiteral':
    case 'CharacterLiteral':
    case 'FloatingLiteral':
    case 'CXXBoolLiteralExpr': {
      const value = numberOf(node.value);
      return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? builder.number(value) : builder.unknown();
    }
    case 'CXXNullPtrLiteralExpr':
    case 'GNUNullExpr':
      return builder.compute({ op: 'null', at: builder.at(node) });
    case 'StringLiteral':
      return builder.compute({ op: 'text', text: literalText(node), at: builder.at(node) });
    case 'UnaryExprOrTypeTraitExpr':
      return lowerSize(builder, node);
    case 'CXXTypeidExpr':
      if (!node.typeArg) return builder.unknown();
      return builder.compute({
        op: 'text',
        text: `type ${builder.unit.types.writtenAt(node.typeArg, builder.scope, node).text}`,
        at: builder.at(node),
      });
    case 'DeclRefExpr':
      return lowerName(builder, node);
    case 'MemberExpr':
      return lowerMember(builder, node);
    case 'CXXThisExpr':
      return builder.resolve(builder.self ?? SELF);
    case 'UnaryOperator':
      return lowerUnary(builder, node);
    case 'BinaryOperator':
    case 'CompoundAssignOperator':
      return lowerBinary(builder, node);
    case 'ArraySubscriptExpr':
      return dereference(builder, lowerArithmetic(builder, '+', child(node), child(node, 1)), child(node));
    case 'ConditionalOperator':
    case 'BinaryConditionalOperator':
      return lowerChoice(builder, node, (arm) => lowerExpression(builder, arm));
    case 'MaterializeTemporaryExpr':
      return lowerMaterialisation(builder, node);
    case 'CompoundLiteralExpr':
      return lowerTemporary(builder, child(node), 'temporary', { depth: builder.blockDepth });
    case 'OpaqueValueExpr':
      return builder.resolve(builder.bindings.get(node.id ?? '') ?? (() => lowerExpression(builder, child(node))));
    case 'CXXNewExpr':
      return lowerNew(builder, node);
    case 'CXXDeleteExpr':
      return lowerDelete(builder, node);
    case 'CXXThrowExpr':
      return lowerThrow(builder, node);
    case 'CoawaitExpr':
    case 'CoyieldExpr':
      return lowerAwait(builder, node, (resume) => lowerExpression(builder, resume));
    case 'StmtExpr':
      return lowerStatementExpression(builder, node);
    case 'CXXDefaultArgExpr':
    case 'CXXDefaultInitExpr':
      return lowerExpression(builder, defaultedExpression(node));
    case 'InitListExpr':
    case 'ImplicitValueInitExpr':
    case 'CXXScalarValueInitExpr':
      return node.inner ? lowerExpression(builder, child(node)) : zeroOf(builder, node);
    default:
      if (QUERY_KINDS.has(node.kind)) return lowerQuery(builder, node);
      return UNEVALUATED_KINDS.has(node.kind) ? builder.unknown() : lowerOpaque(builder, node);
  }
}

/** Evaluates an expression for its effects alone. */
export function lowerDiscarded(builder: FunctionBuilder, wrapped: AstNode): void {
  const node = unwrap(wrapped);
  const isMade = isPrvalue(node) && isObject(builder.typeOf(node));
  if (isMade && node.kind === 'CXXMemberCallExpr')
    lowerTemporary(builder, node, 'temporary', {}, (into) => lowerCall(builder, node, into, true));
  else if (isMade) lowerTemporary(builder, node, 'temporary');
  else if (CALL_KINDS.has(node.kind)) lowerCall(builder, node, undefined, true);
  else if (node.kind === 'BinaryOperator' || node.kind === 'CompoundAssignOperator') lowerBinary(builder, node, true);
  else lowerExpression(builder, node);
}

/** A function's returned value: a register, or nothing where it is constructed in the caller's storage. */
export function lowerResult(builder: FunctionBuilder, node: AstNode): Register | undefined {
  if (!isPrvalue(node) || !isObject(builder.typeOf(node))) return lowerExpression(builder, node);
  lowerInto(builder, node, RESULT);
  return undefined;
}

export function load(builder: FunctionBuilder, from: Register, node: AstNode): Register {
  return builder.compute({ op: 'load', from, name: describe(builder, node), at: builder.at(node) });
}

export function dereference(builder: FunctionBuilder, pointer: Register, node: AstNode): Register {
  if (pointer === SELF || takesOnlyAddress(builder, node)) return pointer;
  return builder.compute({ op: 'deref', pointer, name: describe(builder, node), at: builder.at(node) });
}

function makesObject(builder: FunctionBuilder, node: AstNode): boolean {
  if (OBJECT_KINDS.has(node.kind)) return true;
  const mayMake = CALL_KINDS.has(node.kind) || node.kind === 'InitListExpr';
  return mayMake && isPrvalue(node) && isObject(builder.typeOf(node));
}

function literalText(node: AstNode): string {
  const spelled = String(node.value ?? '');
  const text = spelled.slice(spelled.indexOf('"') + 1, -1).replace(/\\([nrt"\\])/g, (_, letter: string) => {
    return { n: '\n', r: '\r', t: '\t' }[letter] ?? letter;
  });
  // A backslash tells the analysis that the length is not the text's own.
  return text.length > MAX_TEXT ? `${text.slice(0, MAX_TEXT)}\\${text.length}` : text;
}

function zeroOf(builder: FunctionBuilder, node: AstNode): Register {
  return builder.typeOf(node).kind === 'pointer'
    ? builder.compute({ op: 'null', at: builder.at(node) })
    : builder.number(0);
}

function lowerCast(builder: FunctionBuilder, node: AstNode): Register {
  const operand = child(node, -1);
  switch (node.castKind) {
    case 'LValueToRValue':
      return lowerConstantRead(builder, operand) ?? load(builder, lowerExpression(builder, operand), operand);
    case 'LValueToRValueBitCast':
      return unary(builder, 'reinterpret', load(builder, lowerExpression(builder, operand), operand));
    case 'ArrayToPointerDecay':
      return builder.compute({ op: 'decay', array: lowerExpression(builder, operand) });
    case 'NullToPointer':
      return builder.compute({ op: 'null', at: builder.at(node) });
    case 'ToVoid':
      lowerDiscarded(builder, operand);
      return builder.number(0);
    case 'IntegralToBoolean':
    case 'FloatingToBoolean':
    case 'MemberPointerToBoolean':
      return unary(builder, 'bool', lowerExpression(builder, operand));
    case 'PointerToBoolean':
      return unary(builder, 'not null', lowerExpression(builder, operand));
    case 'FloatingToIntegral':
      return unary(builder, 'truncate', lowerExpression(builder, operand));
    case 'PointerToIntegral':
    case 'IntegralToPointer':
      return unary(builder, 'disguise', lowerExpression(builder, operand));
    case 'IntegralCast':
      return convert(builder, lowerExpression(builder, operand), integerBits(operand.type), integerBits(node.type));
    case 'Dynamic': {
      const value = lowerExpression(builder, operand);
      const target = builder.typeOf(node).target;
      return target ? unary(builder, `dynamic_cast ${target.text}`, value) : value;
    }
    default:
      return lowerExpression(builder, operand);
  }
}

function lowerThrow(builder: FunctionBuilder, node: AstNode): Register {
  const at = builder.at(node);
  const object = node.inner && builder.compute({ op: 'exception' });
  if (object !== undefined) lowerInto(builder, child(node), object);
  const outermost = builder.cleanups.find(({ handler }) => handler === builder.handler);
  if (outermost) builder.leave(outermost.depth, at);
  builder.end({ op: 'throw', object, type: node.inner && spell(builder.typeOf(child(node))), at });
  return builder.unknown();
}

/** GNU's `({ ...; value; })`. */
function lowerStatementExpression(builder: FunctionBuilder, node: AstNode): Register {
  const statements = children(child(node));
  const result = builder.unknown();
  builder.block(node, () => {
    statements.forEach((statement, index) => {
      const givesValue = index === statements.length - 1 && isExpression(statement);
      if (givesValue) builder.emit({ op: 'copy', to: result, from: lowerExpression(builder, statement) });
      else lowerStatement(builder, statement);
    });
  });
  return result;
}
