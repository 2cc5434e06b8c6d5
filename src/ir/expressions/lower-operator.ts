/** The built-in operators. */

import type { AstNode } from '../../clang/ast.js';
import type { FunctionBuilder } from '../functions/builder.js';
import { isObject } from '../types/cpp-type.js';
import { describe } from './describe.js';
import { integerBits } from '../constants/integer-types.js';
import { lowerKnown } from '../constants/lower-constant.js';
import type { Register } from '../ir.js';
import { lowerLogical } from '../statements/lower-condition.js';
import { dereference, load, lowerDiscarded, lowerExpression } from './lower-expression.js';
import { lowerInto } from './lower-object.js';
import { child, isPrvalue, unwrap } from '../syntax.js';

export function unary(builder: FunctionBuilder, operator: string, operand: Register): Register {
  return builder.compute({ op: 'unary', operator, operand });
}

/** Widths are as `integerBits` gives them. A conversion that keeps every value needs no instruction. */
export function convert(
  builder: FunctionBuilder,
  value: Register,
  from: number | undefined,
  to: number | undefined,
): Register {
  const keepsValues =
    from !== undefined && to !== undefined && (to < 0 ? Math.abs(from) < -to || from === to : from > 0 && from <= to);
  return to === undefined || keepsValues ? value : unary(builder, `convert ${to}`, value);
}

export function lowerUnary(builder: FunctionBuilder, node: AstNode): Register {
  const operand = child(node);
  const { opcode = '' } = node;
  const inner = unwrap(operand);
  if (opcode === '&' && inner.kind === 'UnaryOperator' && inner.opcode === '*') {
    return lowerExpression(builder, child(inner));
  }
  if (opcode === '&' && inner.kind === 'ArraySubscriptExpr') {
    return lowerArithmetic(builder, '+', child(inner), child(inner, 1));
  }
  const value = lowerExpression(builder, operand);
  if (opcode === '*') return builder.typeOf(node).kind === 'function' ? value : dereference(builder, value, operand);
  if (opcode === '!') return unary(builder, opcode, value);
  const bits = integerBits(node.type);
  if (opcode === '-' || opcode === '~')
    return convert(builder, unary(builder, opcode, value), bits && -Math.abs(bits), bits);
  if (opcode !== '++' && opcode !== '--') return value;
  const before = load(builder, value, operand);
  const after = combine(builder, opcode.charAt(0), operand, before, builder.number(1));
  builder.emit({ op: 'store', into: value, value: after, name: describe(builder, operand), at: builder.at(node) });
  if (node.isPostfix) return before;
  return isPrvalue(node) ? after : value;
}

function combine(
  builder: FunctionBuilder,
  operator: string,
  first: AstNode,
  left: Register,
  right: Register,
): Register {
  const type = builder.typeOf(first);
  if (type.kind === 'pointer' && (operator === '+' || operator === '-')) {
    return builder.compute({ op: 'offset', pointer: left, by: right, back: operator === '-' || undefined });
  }
  const isIntegerDivision = operator === '/' && !/float|double/.test(type.text);
  const bits = integerBits(first.type) ?? 0;
  const result = builder.compute({ op: 'binary', operator, left, right, bits: bits > 0 ? bits : undefined });
  return isIntegerDivision ? unary(builder, 'truncate', result) : result;
}

export function lowerArithmetic(builder: FunctionBuilder, operator: string, first: AstNode, second: AstNode): Register {
  const left = lowerExpression(builder, first);
  const right = lowerExpression(builder, second);
  if (builder.typeOf(second).kind !== 'pointer') return combine(builder, operator, first, left, right);
  if (operator === '+') return combine(builder, operator, second, right, left);
  return builder.compute({ op: 'binary', operator, left, right });
}

export function lowerBinary(builder: FunctionBuilder, node: AstNode, isStatement = false): Register {
  const [first, second] = [child(node), child(node, 1)];
  const { opcode = '' } = node;
  if (opcode === '&&' || opcode === '||') return lowerLogical(builder, node);
  const known = /^(?:[<>]=?|[=!]=)$/.test(opcode) ? lowerKnown(builder, node) : undefined;
  if (known !== undefined) return known;
  if (opcode === ',') {
    lowerDiscarded(builder, first);
    return lowerExpression(builder, second);
  }
  if (opcode === '.*' || opcode === '->*') {
    const object = dereference(builder, lowerExpression(builder, first), first);
    return builder.compute({ op: 'member-of', object, member: lowerExpression(builder, second) });
  }
  if (opcode !== '=' && node.kind !== 'CompoundAssignOperator') return lowerArithmetic(builder, opcode, first, second);
  if (isObject(builder.typeOf(first))) {
    // C assigns whole structures with the built-in operator.
    const target = lowerExpression(builder, first);
    lowerInto(builder, second, target);
    return target;
  }
  let value = lowerExpression(builder, second);
  const into = lowerExpression(builder, first);
  if (opcode !== '=') value = combine(builder, opcode.slice(0, -1), first, load(builder, into, first), value);
  const role = isStatement && builder.holdsVariables(builder.depth) ? 'statement' : undefined;
  builder.emit({ op: 'store', into, value, role, name: describe(builder, first), at: builder.at(node) });
  return isPrvalue(node) ? value : into;
}
