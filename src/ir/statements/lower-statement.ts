/** Statements. */
import type { AstNode } from '../../clang/ast.js';
import type { FunctionBuilder, JumpTarget, Label } from '../functions/builder.js';
import { spell, withoutReference } from '../types/cpp-type.js';
import { describe } from '../expressions/describe.js';
import { lowerOpaque } from '../expressions/lower-call.js';
import { cleanUpForGoto } from './lower-cleanup.js';
import { lowerCondition } from './lower-condition.js';
import { lowerCoreturn } from '../functions/lower-coroutine.js';
import { lowerDeclaration } from './lower-declaration.js';
import { lowerDiscarded, lowerExpression, lowerResult } from '../expressions/lower-expression.js';
import { nameSpan } from '../declarations/lower-record.js';
import { remarkOnLoop, remarkOnReturn, remarkOnStatement } from '../remarks/remarks.js';
import {
  ABSENT,
  child,
  children,
  childrenOfKind,
  CONSTRUCT_KINDS,
  initialiserOf,
  isExpression,
  stripCasts,
  walk,
} from '../syntax.js';

export function lowerStatement(builder: FunctionBuilder, node: AstNode): void {
  if (isExpression(node)) lowerExpressionStatement(builder, node);
  else STATEMENTS[node.kind]?.(builder, node);
}

export function lowerExpressionStatement(builder: FunctionBuilder, node: AstNode): void {
  const mark = builder.nextRegister;
  builder.fullExpression(node, () => {
    lowerDiscarded(builder, node);
  });
  builder.nextRegister = mark;
}

export function lowerStatements(builder: FunctionBuilder, compound: AstNode): void {
  const statements = children(compound).filter(({ kind }) => kind !== 'NullStmt');
  const isJumpedInto = statements.some(({ kind }) => /^(?:Case|Default|Label)Stmt$/.test(kind));
  statements.forEach((statement, index) => {
    if (!isJumpedInto) remarkOnLoop(builder, statement);
    if (index < statements.length - 1) remarkOnStatement(builder, statement);
    lowerStatement(builder, statement);
  });
}

/** The body of an `if` or a loop is a scope even with no braces. */
function lowerScoped(builder: FunctionBuilder, node: AstNode): void {
  builder.block(node, () => {
    if (node.kind === 'CompoundStmt') lowerStatements(builder, node);
    else lowerStatement(builder, node);
  });
}

/** Lowers the init-statement and the variable of an `if`, `switch` or `while`, and returns the other children. */
function lowerHead(builder: FunctionBuilder, node: AstNode): readonly AstNode[] {
  const count = Number(node.hasInit ?? false) + Number(node.hasVar ?? false);
  for (const statement of children(node).slice(0, count)) lowerStatement(builder, statement);
  return children(node).slice(count);
}

function lowerIf(builder: FunctionBuilder, node: AstNode): void {
  builder.block(node, () => {
    const [condition = ABSENT, consequent = ABSENT, alternative] = lowerHead(builder, node);
    if (!isExpression(condition)) {
      // `if consteval` has no condition, and only its `else` runs at run time.
      lowerScoped(builder, consequent);
      return;
    }
    const [yes, no, done] = [builder.label(), builder.label(), builder.label()];
    lowerCondition(builder, condition, yes, alternative ? no : done);
    builder.place(yes);
    lowerScoped(builder, consequent);
    if (alternative) {
      builder.jump(done);
      builder.place(no);
      lowerScoped(builder, alternative);
    }
    builder.place(done);
  });
}

interface Loop {
  /** Declares the condition's variable, and gives the condition. */
  readonly head?: () => AstNode;
  readonly element?: AstNode;
  readonly body: AstNode;
  readonly step?: AstNode;
  readonly tailCondition?: AstNode;
}

/** Every path round a loop passes its last block, so an iteration is whole before the next begins. */
function lowerLoop(builder: FunctionBuilder, node: AstNode, loop: Loop): void {
  const { breakTarget, continueTarget } = builder;
  const [top, enter, next, fails] = [builder.label(), builder.label(), builder.label(), builder.label()];
  const exit = { label: builder.label(), depth: builder.depth + 1 };
  builder.place(top);
  builder.block(node, () => {
    const condition = loop.head?.() ?? ABSENT;
    if (isExpression(condition)) lowerCondition(builder, condition, enter, fails, true);
    if (builder.holdsVariables(builder.depth)) {
      builder.place(fails);
      leaveTo(builder, node, exit);
    } else builder.forward(fails, exit.label);
    builder.place(enter);
    Object.assign(builder, { breakTarget: exit, continueTarget: { label: next, depth: builder.depth + 1 } });
    builder.block(loop.body, () => {
      if (loop.element) lowerStatement(builder, loop.element);
      lowerScoped(builder, loop.body);
    });
    builder.place(next);
    if (loop.step) lowerStatement(builder, loop.step);
  });
  if (loop.tailCondition) {
    const again = builder.label();
    lowerCondition(builder, loop.tailCondition, again, exit.label, true);
    builder.place(again);
  }
  builder.jump(top);
  Object.assign(builder, { breakTarget, continueTarget });
  builder.place(exit.label);
}

function lowerFor(builder: FunctionBuilder, node: AstNode): void {
  builder.block(node, () => {
    lowerStatement(builder, child(node));
    const head = (): AstNode => {
      lowerStatement(builder, child(node, 1));
      return child(node, 2);
    };
    lowerLoop(builder, node, { head, step: child(node, 3), body: child(node, 4) });
  });
}

function lowerRangeFor(builder: FunctionBuilder, node: AstNode): void {
  const hidden = children(node).slice(1, 4);
  const range = initialiserOf(child(child(node, 1))) ?? ABSENT;
  const name = describe(builder, range);
  for (const statement of hidden) builder.aliases.set(child(statement).id ?? '', name);
  // Clang places the hidden iterators' work at the colon; the range says more to a reader.
  for (const part of [...hidden.slice(1), child(node, 4), child(node, 5), initialiserOf(child(child(node, 6)))]) {
    walk(part ?? ABSENT, (each) => {
      if (range.file !== '') Object.assign(each, { file: range.file, start: range.start, end: range.end });
      return true;
    });
  }
  builder.block(node, () => {
    lowerStatement(builder, child(node));
    hidden.forEach((statement, index) => {
      builder.inRangeExpression = index === 0;
      lowerStatement(builder, statement);
    });
    const loop = { head: (): AstNode => child(node, 4), step: child(node, 5), element: child(node, 6) };
    lowerLoop(builder, node, { ...loop, body: child(node, 7) });
  });
}

function lowerSwitch(builder: FunctionBuilder, node: AstNode): void {
  builder.block(node, () => {
    const [subject = ABSENT, body = ABSENT] = lowerHead(builder, node);
    const left = builder.fullExpression(subject, () => lowerExpression(builder, subject));
    const done = builder.label();
    let otherwise: Label | undefined;
    const named: string[] = [];
    walk(body, (each) => {
      if (each.kind === 'DefaultStmt') builder.caseLabels.set(each, (otherwise = builder.label()));
      if (each.kind === 'CaseStmt') {
        const [label, next] = [builder.label(), builder.label()];
        builder.caseLabels.set(each, label);
        named.push(stripCasts(child(each)).referencedDecl?.id ?? '');
        const right = each.isGNURange ? builder.unknown() : lowerExpression(builder, child(each));
        builder.branch(builder.compute({ op: 'binary', operator: '==', left, right }), label, next, {
          ...child(each),
          start: each.start,
        });
        builder.nextRegister = right;
        builder.place(next);
      }
      return each.kind !== 'SwitchStmt' && !isExpression(each);
    });
    const isExhaustive = builder.unit.declarations.enumerations.get(named[0] ?? '')?.every((id) => named.includes(id));
    if (otherwise === undefined && isExhaustive) builder.end({ op: 'unreachable' });
    else builder.jump(otherwise ?? done);
    const { breakTarget } = builder;
    builder.breakTarget = { label: done, depth: builder.depth + 1 };
    lowerScoped(builder, body);
    builder.breakTarget = breakTarget;
    builder.place(done);
  });
}

function lowerCase(builder: FunctionBuilder, node: AstNode): void {
  builder.place(builder.caseLabels.get(node) ?? builder.label());
  lowerStatement(builder, child(node, -1));
}

function gotoLabel(builder: FunctionBuilder, id = ''): Label {
  const label = builder.gotoLabels.get(id) ?? builder.label();
  builder.gotoLabels.set(id, label);
  return label;
}

function lowerGoto(builder: FunctionBuilder, node: AstNode): void {
  cleanUpForGoto(builder, node);
  builder.jump(gotoLabel(builder, node.targetLabelDeclId));
}

function lowerLabel(builder: FunctionBuilder, node: AstNode): void {
  builder.place(gotoLabel(builder, node.declId));
  // A `goto` may come before its label, so the scopes that it left are closed here.
  builder.emit({ op: 'leave', depth: builder.depth + 1, at: builder.at({ ...node, end: node.start + 1 }) });
  lowerStatement(builder, child(node));
}

function leaveTo(builder: FunctionBuilder, node: AstNode, target: JumpTarget | undefined): void {
  if (!target) return;
  builder.leave(target.depth, builder.at(node));
  builder.jump(target.label);
}

function lowerReturn(builder: FunctionBuilder, node: AstNode): void {
  const mark = builder.nextRegister;
  const operand = child(node);
  const made = stripCasts(operand);
  const named = stripCasts(CONSTRUCT_KINDS.has(made.kind) ? child(made) : made).referencedDecl;
  const variable = builder.variableIds.get(named?.id ?? '');
  const keeps = builder.variables[variable ?? -1]?.isResult ? variable : undefined;
  remarkOnReturn(builder, operand);
  const computes = node.inner !== undefined && keeps === undefined;
  const value = computes ? builder.fullExpression(operand, () => lowerResult(builder, operand)) : undefined;
  builder.noteResult(operand);
  const at = builder.at(node);
  builder.leave(0, at, keeps);
  builder.end({ op: 'return', value, at });
  builder.nextRegister = mark;
}

/** Runs `body`; an exception from it leaves its scopes and goes on in `onException`. */
export function lowerProtected(
  builder: FunctionBuilder,
  node: AstNode,
  body: () => void,
  onException: () => void,
): void {
  const { handler } = builder;
  const [landing, done] = [builder.label(), builder.label()];
  builder.handler = landing;
  builder.place(builder.label());
  body();
  builder.handler = handler;
  builder.jump(done);
  builder.place(landing);
  builder.emit({ op: 'leave', depth: builder.depth + 1, at: builder.atEnd(node) });
  onException();
  builder.place(done);
}

function lowerTry(builder: FunctionBuilder, node: AstNode): void {
  const done = builder.label();
  const body = (): void => {
    lowerScoped(builder, child(node));
  };
  lowerProtected(builder, child(node), body, () => {
    for (const handler of childrenOfKind(node, 'CXXCatchStmt')) {
      const next = builder.label();
      lowerHandler(builder, handler, next);
      builder.jump(done);
      builder.place(next);
    }
    builder.end({ op: 'throw', at: builder.atEnd(child(node)) });
  });
  builder.place(done);
}

function lowerHandler(builder: FunctionBuilder, handler: AstNode, next: Label): void {
  const variable = child(handler);
  const mark = builder.nextRegister;
  if (variable.kind === 'VarDecl') {
    const matches = builder.label();
    const type = spell(withoutReference(builder.typeOf(variable)));
    builder.branch(builder.compute({ op: 'catches', type }), matches, next);
    builder.place(matches);
  }
  builder.block(handler, () => {
    const from = builder.compute({ op: 'caught', depth: builder.occupy() });
    const name = variable.name ?? '';
    builder.bindings.set(
      variable.id ?? '',
      builder.compute({ op: 'bind', from, name, at: builder.at(nameSpan(variable)) }),
    );
    lowerScoped(builder, child(handler, -1));
  });
  builder.nextRegister = mark;
}

const STATEMENTS: Readonly<Record<string, (builder: FunctionBuilder, node: AstNode) => unknown>> = {
  CompoundStmt: lowerScoped,
  IfStmt: lowerIf,
  ForStmt: lowerFor,
  CXXForRangeStmt: lowerRangeFor,
  SwitchStmt: lowerSwitch,
  CaseStmt: lowerCase,
  DefaultStmt: lowerCase,
  LabelStmt: lowerLabel,
  ReturnStmt: lowerReturn,
  CoreturnStmt: (builder, node) => lowerCoreturn(builder, node),
  CXXTryStmt: lowerTry,
  GCCAsmStmt: (builder, node) => lowerOpaque(builder, node),
  DeclStmt: (builder, node) => children(node).forEach((declaration) => lowerDeclaration(builder, declaration)),
  AttributedStmt: (builder, node) => lowerStatement(builder, child(node, -1)),
  WhileStmt: (builder, node) =>
    lowerLoop(builder, node, { head: () => lowerHead(builder, node)[0] ?? ABSENT, body: child(node, -1) }),
  DoStmt: (builder, node) => lowerLoop(builder, node, { body: child(node), tailCondition: child(node, 1) }),
  BreakStmt: (builder, node) => leaveTo(builder, node, builder.breakTarget),
  ContinueStmt: (builder, node) => leaveTo(builder, node, builder.continueTarget),
  GotoStmt: lowerGoto,
  IndirectGotoStmt: (builder) => builder.end({ op: 'unreachable' }),
};
