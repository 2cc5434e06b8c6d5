/** Tells `&p->member`, which only adds an offset to `p`, from an access. */
import type { AstNode } from '../../clang/ast.js';
import type { FunctionBuilder } from '../functions/builder.js';
import { CALL_KINDS, child, CONSTRUCT_KINDS, stripCasts } from '../syntax.js';

function isPart(builder: FunctionBuilder, node: AstNode): boolean {
  if (node.kind !== 'MemberExpr') return node.opcode === '.*' || node.opcode === '->*';
  const type = builder.unit.records.field(node.referencedMemberDecl)?.type;
  return node.valueCategory === 'lvalue' && !type?.endsWith('&');
}

/** The address that is made of `part` or of a part of it, if nothing else is done with it. */
function addressOf(builder: FunctionBuilder, part: AstNode): AstNode | undefined {
  const { parent } = part;
  if (!parent || child(parent) !== part) return undefined;
  if (parent.kind === 'UnaryOperator') return parent.opcode === '&' ? parent : undefined;
  if (parent.castKind === 'ArrayToPointerDecay') {
    if (parent.parent?.kind === 'ArraySubscriptExpr') return addressOf(builder, parent.parent);
    return parent.parent?.castKind === 'PointerToIntegral' ? parent : undefined;
  }
  const goesOn =
    parent.kind === 'ParenExpr' ||
    parent.castKind?.endsWith('DerivedToBase') ||
    (!parent.isArrow && parent.opcode !== '->*' && isPart(builder, parent));
  return goesOn ? addressOf(builder, parent) : undefined;
}

/** @param pointer the operand of `->`, `->*` or `*`. */
export function takesOnlyAddress(builder: FunctionBuilder, pointer: AstNode): boolean {
  const { parent } = pointer;
  const address = parent && (parent.opcode === '*' || isPart(builder, parent)) ? addressOf(builder, parent) : undefined;
  let user = address?.parent;
  while (user?.kind === 'ImplicitCastExpr' || user?.kind === 'ParenExpr') user = user.parent;
  if (!address || !user) return false;
  // A function is given an address in order to use it, unless that is made from a literal null.
  const isPassed = CALL_KINDS.has(user.kind) || CONSTRUCT_KINDS.has(user.kind);
  return !isPassed || /Literal|NullExpr/.test(stripCasts(pointer).kind);
}
