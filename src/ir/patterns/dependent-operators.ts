/** Operators and member accesses whose operands' types depend on a parameter. The operands are already elaborated. */
import type { AstNode } from '../../clang/ast.js';
import { childrenOfKind, isPrvalue } from '../syntax.js';
import { builtinType, pointerTo, qualifiedName, withConst, withoutReference } from '../types/cpp-type.js';
import { ANY_TYPE, pointeeOfIterator } from '../types/dependent-types.js';
import { callLibraryMember } from './library-members.js';
import { BOOL, INT, isArgumentList, isScalar, type Category, type PatternNodes } from './pattern-nodes.js';

const COMPARISON = /^(?:[<>]=?|[=!]=)$/;

function categoryOf(node: AstNode): Category {
  return isPrvalue(node) ? 'prvalue' : node.valueCategory === 'xvalue' ? 'xvalue' : 'lvalue';
}

export function unaryOperation(
  nodes: PatternNodes,
  at: AstNode,
  opcode: string,
  operand: AstNode,
  isPostfix = false,
): AstNode {
  const type = nodes.typeOf(operand);
  const make = (result: typeof type, category: Category, inner: AstNode): AstNode =>
    nodes.make('UnaryOperator', at, result, category, [inner], { opcode, isPostfix });
  if (opcode === '!') return make(BOOL, 'prvalue', nodes.convert(operand, BOOL));
  if (opcode === '&' && !isPrvalue(operand) && type.text !== ANY_TYPE.text)
    return make(pointerTo(type), 'prvalue', operand);
  if (isScalar(type)) {
    if (opcode === '*') return nodes.pointee(at, operand);
    const isStep = opcode === '++' || opcode === '--';
    return isStep
      ? make(type, isPostfix ? 'prvalue' : 'lvalue', operand)
      : make(withConst(type, false), 'prvalue', nodes.rvalue(operand));
  }
  const marker = isPostfix ? [nodes.make('IntegerLiteral', at, INT, 'prvalue', [], { value: 0 })] : [];
  return callLibraryMember(nodes, at, operand, `operator${opcode}`, marker) ?? nodes.opaque(at, [operand]);
}

/** `opcode` is `[]` for a subscript. */
export function binaryOperation(
  nodes: PatternNodes,
  at: AstNode,
  opcode: string,
  left: AstNode,
  right: AstNode,
): AstNode {
  const [first, second] = [nodes.typeOf(left), nodes.typeOf(right)];
  const make = (result: typeof first, category: Category, inner: AstNode[], kind = 'BinaryOperator'): AstNode =>
    nodes.make(kind, at, result, category, inner, { opcode: opcode === '[]' ? undefined : opcode });
  if (opcode === ',') return make(second, categoryOf(right), [left, right]);
  if (opcode === '&&' || opcode === '||')
    return make(
      BOOL,
      'prvalue',
      [left, right].map((each) => nodes.convert(each, BOOL)),
    );
  if (opcode === '.*' || opcode === '->*' || opcode === '<=>') return nodes.opaque(at, [left, right]);
  if (isScalar(first)) {
    const isPointer = first.kind !== 'builtin';
    if (opcode === '=') return make(first, 'lvalue', [left, nodes.convert(right, first)]);
    if (opcode.endsWith('=') && !COMPARISON.test(opcode)) {
      return make(
        first,
        'lvalue',
        [left, nodes.convert(right, isPointer ? builtinType('long') : first)],
        'CompoundAssignOperator',
      );
    }
    const value = nodes.rvalue(left);
    const own = nodes.typeOf(value);
    if (isPointer && (opcode === '[]' || opcode === '+' || (opcode === '-' && second.kind === 'builtin'))) {
      const operands = [value, nodes.convert(right, builtinType('long'))];
      return opcode === '[]'
        ? make(own.target ?? ANY_TYPE, 'lvalue', operands, 'ArraySubscriptExpr')
        : make(own, 'prvalue', operands);
    }
    if (isScalar(second) && !isArgumentList(right) && (isPointer || second.kind === 'builtin')) {
      const result = COMPARISON.test(opcode) ? BOOL : isPointer ? builtinType('long') : own;
      return make(result, 'prvalue', [value, isPointer ? nodes.convert(right, own) : nodes.rvalue(right)]);
    }
  }
  if (COMPARISON.test(opcode)) {
    const isIterators = pointeeOfIterator(first) !== undefined && first.text === second.text;
    const isNullTest =
      /^std::(?:unique|shared)_ptr$/.test(qualifiedName(first)) && right.kind === 'CXXNullPtrLiteralExpr';
    const readOnly = [left, right].map((each) =>
      isPrvalue(each) ? each : nodes.cast('NoOp', each, withConst(nodes.typeOf(each), true), 'lvalue'),
    );
    if (isIterators || isNullTest) return nodes.libraryCall(at, `operator${opcode}`, readOnly, BOOL);
  }
  return callLibraryMember(nodes, at, left, `operator${opcode}`, [right]) ?? nodes.opaque(at, [left, right]);
}

export function conditional(nodes: PatternNodes, at: AstNode, condition: AstNode, arms: readonly AstNode[]): AstNode {
  const valued = arms.filter(({ kind }) => kind !== 'CXXThrowExpr');
  const types = valued.map((arm) => nodes.typeOf(arm));
  const [type = ANY_TYPE] = types.filter(
    ({ text }, index) => text !== 'void *' || valued[index]?.kind !== 'CXXNullPtrLiteralExpr',
  );
  const isSame = types.every(({ text }) => text === type.text);
  const make = (result: typeof type, category: Category, convert: (arm: AstNode) => AstNode): AstNode => {
    const inner = arms.map((arm) => (valued.includes(arm) ? convert(arm) : arm));
    return nodes.make('ConditionalOperator', at, result, category, [nodes.convert(condition, BOOL), ...inner]);
  };
  if (isSame && (type.text === 'void' || valued.every((arm) => arm.valueCategory === 'lvalue'))) {
    return make(type, type.text === 'void' ? 'prvalue' : 'lvalue', (arm) => arm);
  }
  if (types.every(({ kind }) => kind === type.kind) && (type.kind === 'pointer' || type.kind === 'builtin')) {
    return make(withConst(type, false), 'prvalue', (arm) => nodes.convert(arm, type));
  }
  return make(ANY_TYPE, 'lvalue', (arm) => nodes.opaque(arm, [arm]));
}

/** The object on the left of `.` or `->`. */
export function memberOwner(nodes: PatternNodes, base: AstNode, isArrow: boolean | undefined): AstNode {
  if (!isArrow) return base;
  const pointer = isScalar(nodes.typeOf(base)) ? base : callLibraryMember(nodes, base, base, 'operator->', []);
  return pointer ? nodes.pointee(base, pointer) : nodes.opaque(base, [base]);
}

/** `object.name`, which is followed only where the class is known to have that field. */
export function fieldAccess(nodes: PatternNodes, at: AstNode, object: AstNode, name: string): AstNode {
  const owner = nodes.typeOf(object);
  const record = nodes.typer.types.recordOf(owner)?.node;
  const field = record && childrenOfKind(record, 'FieldDecl').find((each) => each.name === name);
  const inPair =
    !record && qualifiedName(owner) === 'std::pair' ? owner.args[['first', 'second'].indexOf(name)] : undefined;
  const declared = field ? nodes.typeOf(field) : inPair;
  if (!declared) return nodes.opaque(at, [object]);
  const isConst = declared.isConst || (owner.isConst && !field?.mutable);
  const type = declared.kind === 'reference' ? withoutReference(declared) : withConst(declared, isConst);
  const [pointer] = object.opcode === '*' ? (object.inner ?? []) : [];
  const rest = { name, referencedMemberDecl: field?.id, isArrow: pointer !== undefined };
  return nodes.make('MemberExpr', at, type, 'lvalue', [pointer ?? object], rest);
}
