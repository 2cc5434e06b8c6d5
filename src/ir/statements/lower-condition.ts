/** Expressions that branch. */
import type { AstNode } from '../../clang/ast.js';
import type { FunctionBuilder, Label } from '../functions/builder.js';
import type { Register } from '../ir.js';
import { lowerExpression } from '../expressions/lower-expression.js';
import { child, unwrap } from '../syntax.js';

/** Branches on an expression inside a larger one. */
function lowerBranch(builder: FunctionBuilder, wrapped: AstNode, yes: Label, no: Label, isLoopTest?: boolean): void {
  const node = wrapped.kind === 'ConstantExpr' ? wrapped : unwrap(wrapped);
  const mark = builder.nextRegister;
  if (node.kind === 'UnaryOperator' && node.opcode === '!') lowerBranch(builder, child(node), no, yes);
  else if (node.kind === 'BinaryOperator' && (node.opcode === '&&' || node.opcode === '||')) {
    const rest = builder.label();
    if (node.opcode === '&&') lowerBranch(builder, child(node), rest, no, isLoopTest);
    else lowerBranch(builder, child(node), yes, rest);
    builder.place(rest);
    lowerBranch(builder, child(node, 1), yes, no);
  } else builder.branch(lowerExpression(builder, node), yes, no, node, isLoopTest);
  builder.nextRegister = mark;
}

/** Branches on a full-expression, whose temporaries die on both edges. */
export function lowerCondition(
  builder: FunctionBuilder,
  node: AstNode,
  yes: Label,
  no: Label,
  isLoopTest = false,
): void {
  const edges = [yes, no].map((target) => ({ target, label: builder.label() }));
  const [first = yes, second = no] = edges.map(({ label }) => label);
  builder.openScope();
  const inner = unwrap(node);
  if (isLoopTest && inner.kind === 'UnaryOperator')
    builder.branch(lowerExpression(builder, node), first, second, node, true);
  else lowerBranch(builder, node, first, second, isLoopTest || undefined);
  builder.fullExpressions.push(builder.at(node));
  for (const { label, target } of edges) {
    if (builder.holdsVariables(builder.depth)) {
      builder.place(label);
      builder.leave(builder.depth, builder.at(node));
      builder.jump(target);
    } else builder.forward(label, target);
  }
  builder.dropScope();
}

function select(builder: FunctionBuilder, condition: AstNode, arms: readonly (() => Register | undefined)[]): Register {
  const result = builder.register();
  const [yes, no, done] = [builder.label(), builder.label(), builder.label()];
  lowerBranch(builder, condition, yes, no);
  arms.forEach((arm, index) => {
    builder.place(index === 0 ? yes : no);
    const from = arm();
    if (from !== undefined) builder.emit({ op: 'copy', to: result, from });
    builder.nextRegister = result + 1;
    builder.jump(done);
  });
  builder.place(done);
  return result;
}

/** `a && b` or `a || b` as a value. */
export function lowerLogical(builder: FunctionBuilder, node: AstNode): Register {
  const second = (): Register => lowerExpression(builder, child(node, 1));
  const decided = (): Register => builder.number(node.opcode === '&&' ? 0 : 1);
  return select(builder, child(node), node.opcode === '&&' ? [second, decided] : [decided, second]);
}

/** `a ? b : c`, and GNU's `a ?: c`. */
export function lowerChoice(
  builder: FunctionBuilder,
  node: AstNode,
  lowerArm: (arm: AstNode) => Register | undefined,
): Register {
  if (node.kind === 'BinaryConditionalOperator') {
    builder.bindings.set(child(node, 1).id ?? '', lowerExpression(builder, child(node)));
  }
  const arms = [child(node, -2), child(node, -1)].map((arm) => (): Register | undefined => lowerArm(arm));
  return select(builder, child(node, -3), arms);
}
