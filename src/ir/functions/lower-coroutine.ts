/** Coroutines, as the calls on the promise and the awaiters that the language prescribes. */
import type { AstNode } from '../../clang/ast.js';
import type { FunctionBuilder } from './builder.js';
import { spell } from '../types/cpp-type.js';
import { PROMISE_KEY, type Register } from '../ir.js';
import { lowerExpression, lowerResult } from '../expressions/lower-expression.js';
import { lowerInto } from '../expressions/lower-object.js';
import { lowerExpressionStatement, lowerProtected, lowerStatement } from '../statements/lower-statement.js';
import { child, children, initialiserOf, isExpression, walk } from '../syntax.js';

/** Position of the first child of a `CoroutineBodyStmt` whose meaning differs between clang versions. */
const AFTER_DEALLOCATION = 8;

export function lowerCoroutineBody(builder: FunctionBuilder, node: AstNode): void {
  const [body, promiseStatement, initial, final, onException, onFallthrough] = [0, 1, 2, 3, 4, 5].map((index) =>
    child(node, index),
  );
  if (!body || !promiseStatement || !initial || !final || !onException || !onFallthrough) return;
  const frame = builder.compute({ op: 'coroutine', at: builder.at(node) });
  const promise = builder.compute({ op: 'field', object: frame, key: PROMISE_KEY });
  const declaration = child(promiseStatement);
  builder.bindings.set(declaration.id ?? '', promise);
  builder.noteClass(builder.typeOf(declaration));
  const initialiser = initialiserOf(declaration);
  if (initialiser) lowerInto(builder, initialiser, promise);
  const returned = children(node).slice(AFTER_DEALLOCATION).find(isExpression);
  if (returned) {
    builder.fullExpression(node, () => lowerResult(builder, returned));
    builder.noteResult(returned);
  }
  const exit = { label: builder.label(), depth: builder.depth + 1 };
  builder.coroutine = { frame, exit };
  lowerExpressionStatement(builder, initial);
  const run = (): void => {
    lowerStatement(builder, body);
    lowerStatement(builder, onFallthrough);
  };
  lowerProtected(builder, node, run, () => {
    builder.compute({ op: 'caught' });
    lowerStatement(builder, onException);
  });
  builder.place(exit.label);
  builder.coroutine = { frame, exit: { ...exit, depth: -1 } };
  lowerExpressionStatement(builder, final);
  builder.leave(0, builder.atEnd(node));
  builder.emit({ op: 'finish', frame, at: builder.atEnd(node) });
  builder.end({ op: 'yield' });
}

export function lowerCoreturn(builder: FunctionBuilder, node: AstNode): void {
  // The first child is the operand, which the promise call in the second one repeats unless it is void.
  const [operand, promiseCall] = [child(node), child(node, -1)];
  if (operand !== promiseCall && operand.type?.qualType === 'void') lowerExpressionStatement(builder, operand);
  if (isExpression(promiseCall)) lowerExpressionStatement(builder, promiseCall);
  if (!builder.coroutine) return;
  builder.leave(builder.coroutine.exit.depth, builder.at(node));
  builder.jump(builder.coroutine.exit.label);
}

export function lowerAwait(
  builder: FunctionBuilder,
  node: AstNode,
  lowerResume: (resume: AstNode) => Register | undefined,
): Register {
  if (!builder.coroutine) return builder.unknown();
  const { frame, exit } = builder.coroutine;
  const [ready, suspend] = [child(node, -3), child(node, -2)];
  const awaiter = lowerExpression(builder, child(node, -4));
  walk(ready, ({ kind, id }) => {
    if (kind === 'OpaqueValueExpr') builder.bindings.set(id ?? '', awaiter);
    return kind !== 'OpaqueValueExpr';
  });
  const mark = builder.nextRegister;
  const [waits, stays, wakes, resume] = [builder.label(), builder.label(), builder.label(), builder.label()];
  builder.branch(lowerExpression(builder, ready), resume, waits);
  builder.place(waits);
  builder.emit({ op: 'suspend', frame, resume, isFinal: exit.depth < 0 });
  const answer = lowerExpression(builder, suspend);
  const type = builder.typeOf(suspend);
  if (type.kind === 'pointer') {
    const args = [{ register: answer, type: spell(type), form: 'scalar' as const, name: '' }];
    builder.compute({
      op: 'call',
      callee: { name: '__builtin_coro_resume', qualifiedName: '__builtin_coro_resume' },
      args,
      type: 'void',
      at: builder.at(node),
    });
  }
  if (type.text === 'bool') builder.branch(answer, stays, wakes);
  builder.place(stays);
  builder.end({ op: 'yield' });
  builder.place(wakes);
  builder.emit({ op: 'wake', frame });
  builder.nextRegister = mark;
  builder.place(resume);
  return lowerResume(child(node, -1)) ?? frame;
}
