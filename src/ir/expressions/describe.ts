/** Names an expression in the user's words, for messages. */
import type { AstNode } from '../../clang/ast.js';
import type { FunctionBuilder } from '../functions/builder.js';
import { libraryFunctionName } from './callee.js';
import { CONSTRUCT_KINDS, child, children, stripCasts } from '../syntax.js';

/** Longer chains are named by their last links. */
const MAX_LINKS = 3;
const TRANSPARENT_CALLS: ReadonlySet<string> = new Set(['std::move', 'std::forward', 'boost::move', 'boost::forward']);

/** Empty when the expression has no short name. */
export function describe(builder: FunctionBuilder, expression: AstNode, links = 0): string {
  if (links > 2 * MAX_LINKS) return '';
  const node = stripCasts(expression);
  switch (node.kind) {
    case 'DeclRefExpr':
      return builder.aliases.get(node.referencedDecl?.id ?? '') ?? node.referencedDecl?.name ?? '';
    case 'CXXThisExpr':
      return 'this';
    case 'MemberExpr':
      return describeMember(builder, node, links);
    case 'UnaryOperator':
    case 'ArraySubscriptExpr':
      return describe(builder, child(node), links + 1);
    case 'CXXOperatorCallExpr':
      return describe(builder, child(node, 1), links + 1);
    case 'CXXMemberCallExpr':
    case 'CallExpr': {
      const callee = stripCasts(child(node));
      if (callee.name?.startsWith('operator')) return describe(builder, child(callee), links + 1);
      if (TRANSPARENT_CALLS.has(libraryFunctionName(builder, node) ?? ''))
        return describe(builder, child(node, 1), links + 1);
      const name = describe(builder, callee, links);
      return name && `${name}()`;
    }
    default:
      return CONSTRUCT_KINDS.has(node.kind) && children(node).length === 1
        ? describe(builder, child(node), links + 1)
        : '';
  }
}

function describeMember(builder: FunctionBuilder, node: AstNode, links: number): string {
  const object = links < MAX_LINKS ? describe(builder, child(node), links + 1) : '';
  if (!node.name) return object;
  return object === '' || object === 'this' ? node.name : `${object}${node.isArrow ? '->' : '.'}${node.name}`;
}
