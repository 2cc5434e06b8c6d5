/** Facts that the syntax alone shows. */
import type { AstNode } from '../../clang/ast.js';
import type { FunctionBuilder } from '../functions/builder.js';
import { isObject, qualifiedName, type CppType } from '../types/cpp-type.js';
import { libraryFunctionName } from '../expressions/callee.js';
import { describe } from '../expressions/describe.js';
import type { Remark } from '../ir.js';
import { nameSpan } from '../declarations/lower-record.js';
import { parseType } from '../types/parse-type.js';
import {
  CALL_KINDS,
  calleeName,
  child,
  children,
  CONSTRUCT_KINDS,
  initialiserOf,
  isPrvalue,
  sameObject,
  stripCasts,
  unwrap,
} from '../syntax.js';

type MoveFault = Extract<Remark, { kind: 'ineffective-move' }>['reason'];

/** For a statement that is not the last of its block. */
export function remarkOnStatement(builder: FunctionBuilder, statement: AstNode): void {
  const node = unwrap(statement);
  if (!isPrvalue(node) || node.kind === 'CXXOperatorCallExpr') return;
  const type = builder.typeOf(node);
  const made = stripCasts(node);
  const fromCall = CALL_KINDS.has(made.kind);
  if (type.kind === 'named' && (fromCall || CONSTRUCT_KINDS.has(made.kind) || made.kind === 'InitListExpr')) {
    builder.remarks.push({
      kind: 'discarded-object',
      type: type.text,
      fromCall,
      inMacro: node.inMacro,
      at: builder.at(node),
    });
  }
}

/** `Lock(mutex);` declares a variable, so its text runs on after the name. */
export function remarkOnDeclaration(builder: FunctionBuilder, node: AstNode, type: CppType): void {
  const initialiser = initialiserOf(node);
  if (type.kind !== 'named' || !initialiser || node.inMacro || node.kind !== 'VarDecl') return;
  const name = nameSpan(node);
  const construction = unwrap(initialiser);
  const isDefault = construction.kind === 'CXXConstructExpr' && construction.end <= name.end;
  if (isDefault && node.end > name.end) {
    const remark = { type: type.text, name: node.name ?? '', at: builder.at(node) };
    builder.remarks.push({ kind: 'parenthesised-declaration', ...remark });
  }
}

export function remarkOnReference(builder: FunctionBuilder, node: AstNode, initialiser: AstNode): void {
  if (node.inMacro || node.isImplicit || node.kind !== 'VarDecl' || !builder.holdsVariables(builder.depth)) return;
  const head = builder.at({ file: node.file, start: node.start, end: nameSpan(node).start });
  const type = builder.typeOf(stripCasts(initialiser)).text;
  builder.remarks.push({ kind: 'reference-binding', type, head, at: builder.at(initialiser) });
}

/** For a statement of a block that nothing jumps into. */
export function remarkOnLoop(builder: FunctionBuilder, loop: AstNode): void {
  const range = loop.kind === 'CXXForRangeStmt' && child(loop).kind === '' && initialiserOf(child(child(loop, 1)));
  if (!range || loop.inMacro || range.inMacro) return;
  builder.remarks.push({ kind: 'range-for', range: builder.at(range), at: builder.at(loop) });
}

export function remarkOnConstruction(builder: FunctionBuilder, node: AstNode, type: CppType): void {
  const [pointer, deleter] = children(node);
  if (
    !/^(?:std|boost)::shared_ptr$/.test(qualifiedName(type)) ||
    builder.unit.types.recordOf(type) ||
    !pointer ||
    deleter
  )
    return;
  const source = stripCasts(pointer);
  const isFresh = source.kind === 'CXXNewExpr' || calleeName(source) === 'release' || source.kind.includes('Null');
  if (builder.typeOf(pointer).kind === 'pointer' && !isFresh) {
    builder.remarks.push({ kind: 'shared-from-raw', name: describe(builder, pointer), at: builder.at(node) });
  }
}

function movedOperand(builder: FunctionBuilder, node: AstNode): AstNode | undefined {
  const isMove =
    children(node).length === 2 && /^(?:std|boost|absl)::move$/.test(libraryFunctionName(builder, node) ?? '');
  return isMove && isObject(builder.typeOf(node)) ? child(node, 1) : undefined;
}

function addMove(builder: FunctionBuilder, call: AstNode, operand: AstNode, reason: MoveFault): void {
  const places = { at: builder.at(call), operand: builder.at(operand) };
  builder.remarks.push({ kind: 'ineffective-move', reason, name: describe(builder, operand), ...places });
}

function isConstVariable(builder: FunctionBuilder, node: AstNode): boolean {
  const variable = builder.variables[builder.variableIds.get(unwrap(node).referencedDecl?.id ?? '') ?? -1];
  return variable !== undefined && parseType(variable.type).isConst;
}

/** For an argument of a call or a constructor. */
export function remarkOnMove(builder: FunctionBuilder, argument: AstNode): void {
  const call = sameObject(argument);
  const operand = movedOperand(builder, call);
  if (!operand) return;
  if (sameObject(operand).kind === 'MaterializeTemporaryExpr') addMove(builder, call, operand, 'prvalue');
  // A template's move may serve its other instantiations, unless its own variable is const in all of them.
  else if (builder.scope.inTemplate && !isConstVariable(builder, operand)) return;
  else if (builder.typeOf(operand).isConst) addMove(builder, call, operand, 'const');
  else if (builder.typeOf(argument).isConst) addMove(builder, call, operand, 'const-reference');
}

export function remarkOnReturn(builder: FunctionBuilder, returned: AstNode): void {
  const construction = stripCasts(returned);
  const call = sameObject(child(construction));
  const operand = CONSTRUCT_KINDS.has(construction.kind) ? movedOperand(builder, call) : undefined;
  if (!operand || builder.typeOf(operand).text !== builder.typeOf(construction).text) return;
  const variable = builder.variables[builder.variableIds.get(unwrap(operand).referencedDecl?.id ?? '') ?? -1];
  if (variable?.kind === 'local') addMove(builder, call, operand, 'returned-local');
}
