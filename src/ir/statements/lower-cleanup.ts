/** GNU's `__attribute__((cleanup(f)))`: a call of `f` with the variable's address, wherever its scope is left. */
import type { AstDeclRef, AstNode } from '../../clang/ast.js';
import { attributeWords } from '../declarations/attributes.js';
import { namedCallee } from '../expressions/callee.js';
import type { FunctionBuilder } from '../functions/builder.js';
import type { Callee, Register } from '../ir.js';
import { childrenOfKind, walk } from '../syntax.js';
import { pointerTo, spell } from '../types/cpp-type.js';

/** Old clangs do not dump which function it is. */
function functionOf(builder: FunctionBuilder, attribute: AstNode): AstDeclRef | undefined {
  if (attribute.cleanup_function) return attribute.cleanup_function;
  const { declarations } = builder.unit;
  const [, name] = attributeWords(declarations, attribute);
  const namesakes = [...declarations.byId.values()].filter(
    ({ node }) => node.kind === 'FunctionDecl' && node.name === name,
  );
  const last = namesakes.at(-1)?.node;
  const isOne = namesakes.every(({ node }) => node.mangledName === last?.mangledName);
  return name !== undefined && isOne ? { id: last?.id ?? '', kind: 'FunctionDecl', name, type: last?.type } : undefined;
}

/** The function that cleans a variable up. One that cannot be told has no name, and is unseen code. */
export function cleanupOf(builder: FunctionBuilder, variable: AstNode): Callee | undefined {
  const [attribute] = childrenOfKind(variable, 'CleanupAttr');
  const referencedDecl = attribute && functionOf(builder, attribute);
  if (!attribute || !referencedDecl) return attribute && { name: '' };
  return namedCallee(builder, { ...attribute, kind: 'DeclRefExpr', spelled: undefined, referencedDecl });
}

export function addCleanup(builder: FunctionBuilder, variable: AstNode, address: Register, callee: Callee): void {
  const type = spell(pointerTo(builder.typeOf(variable)));
  const args = [{ register: address, type, form: 'scalar' as const, name: variable.name ?? '' }];
  builder.addCleanup(variable, (at) => builder.compute({ op: 'call', callee, args, type: 'void', at }));
}

/** A label closes the scopes that a `goto` left, but their cleanups are due at the `goto`. */
export function cleanUpForGoto(builder: FunctionBuilder, jump: AstNode): void {
  const isLeft = (variable: AstNode): boolean => {
    let isPast = false;
    let reachesLabel = false;
    walk(variable.parent?.parent ?? variable, (node) => {
      isPast ||= node === variable;
      reachesLabel ||= isPast && node.kind === 'LabelStmt' && node.declId === jump.targetLabelDeclId;
      return true;
    });
    return !reachesLabel;
  };
  const outermost = builder.cleanups.find(({ variable }) => isLeft(variable));
  if (outermost) builder.leave(outermost.depth, builder.at(jump));
}
