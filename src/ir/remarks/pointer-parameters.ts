/** Assignments to by-value pointer parameters that nothing reads, and callers that look for such an update. */
import type { AstNode } from '../../clang/ast.js';
import type { FunctionBuilder } from '../functions/builder.js';
import { libraryFunctionName } from '../expressions/callee.js';
import { describe } from '../expressions/describe.js';
import { CALL_KINDS, child, children, childrenOfKind, stripCasts, unwrap, walk } from '../syntax.js';

const LOOP_KINDS: ReadonlySet<string> = new Set(['ForStmt', 'WhileStmt', 'DoStmt', 'CXXForRangeStmt']);
const NULL_KINDS: ReadonlySet<string> = new Set(['CXXNullPtrLiteralExpr', 'GNUNullExpr', 'IntegerLiteral']);

interface Mention {
  readonly node: AstNode;
  readonly kind: 'read' | 'assign' | 'alias' | 'pass';
  readonly order: number;
  readonly callee?: { readonly key: string; readonly position: number };
}

interface Survey {
  readonly mentions: Map<string, Mention[]>;
  readonly loops: AstNode[];
  readonly released: Set<string | undefined>;
  jumpsBack: boolean;
}

function pointerId(node: AstNode): string | undefined {
  const id = node.kind === 'MemberExpr' ? node.referencedMemberDecl : node.referencedDecl?.id;
  const type = node.type?.desugaredQualType ?? node.type?.qualType ?? '';
  return type.endsWith('*') ? id : undefined;
}

function survey(builder: FunctionBuilder, body: AstNode): Survey {
  const found: Survey = { mentions: new Map(), loops: [], released: new Set(), jumpsBack: false };
  const explained = new Set<AstNode>();
  let order = 0;
  const add = (name: AstNode, mention: Omit<Mention, 'order'>): void => {
    const id = pointerId(name);
    if (id === undefined || explained.has(name)) return;
    explained.add(name);
    const list = found.mentions.get(id) ?? [];
    list.push({ ...mention, order: order++ });
    found.mentions.set(id, list);
  };
  walk(body, (node) => {
    if (node.kind === 'CXXDeleteExpr' || libraryFunctionName(builder, node) === 'free')
      found.released.add(pointerId(stripCasts(child(node, -1))));
    if (LOOP_KINDS.has(node.kind)) found.loops.push(node);
    else if (node.kind === 'GotoStmt') found.jumpsBack = true;
    else if (node.opcode === '=') add(unwrap(child(node)), { node, kind: 'assign' });
    else if (node.castKind === 'LValueToRValue') add(unwrap(child(node)), { node, kind: 'read' });
    else if (CALL_KINDS.has(node.kind) && node.kind !== 'CXXOperatorCallExpr') {
      const callee = stripCasts(child(node));
      const id = callee.referencedMemberDecl ?? callee.referencedDecl?.id ?? '';
      const declared = builder.unit.declarations.byId.get(id)?.node;
      const key = declared && builder.unit.types.keys.keyOf(declared);
      children(node).forEach((argument, index) => {
        if (key === undefined || index === 0 || argument.castKind === undefined) return;
        add(stripCasts(argument), { node: argument, kind: 'pass', callee: { key, position: index - 1 } });
      });
    } else add(node, { node, kind: 'alias' });
    return true;
  });
  return found;
}

function contains(outer: AstNode, inner: AstNode): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** A global or a member stays for others to read, unless its object is being destroyed. */
function outlives(builder: FunctionBuilder, declaration: AstNode, argument: AstNode): boolean {
  const named = stripCasts(argument);
  if (named.kind === 'MemberExpr')
    return declaration.kind === 'CXXMethodDecl' && stripCasts(child(named)).kind === 'CXXThisExpr';
  const variable = builder.unit.declarations.byId.get(named.referencedDecl?.id ?? '');
  return variable?.scope.kind === 'namespace' && declaration.name !== 'main';
}

export function remarkOnPointerParameters(builder: FunctionBuilder, declaration: AstNode, body: AstNode): void {
  const { mentions, loops, released, jumpsBack } = survey(builder, body);
  for (const list of mentions.values()) {
    list.forEach(({ callee, node }, index) => {
      const next = list[index + 1];
      if (!callee || (next ? next.kind === 'assign' : !outlives(builder, declaration, node))) return;
      builder.remarks.push({ kind: 'read-after-call', ...callee, name: describe(builder, node), at: builder.at(node) });
    });
  }
  childrenOfKind(declaration, 'ParmVarDecl').forEach((parameter, position) => {
    const list = mentions.get(parameter.id ?? '') ?? [];
    if (jumpsBack || builder.typeOf(parameter).kind !== 'pointer' || list.some(({ kind }) => kind === 'alias')) return;
    const reads = list.filter(({ kind }) => kind !== 'assign');
    const unread = list.find(
      ({ kind, node, order }) =>
        kind === 'assign' &&
        !reads.some(
          (read) => read.order > order || loops.some((loop) => contains(loop, node) && contains(loop, read.node)),
        ),
    );
    // A parameter that is also assigned and read serves as a local.
    if (!unread || list.some(({ kind, order }) => kind === 'assign' && order < unread.order)) return;
    const isNull = NULL_KINDS.has(stripCasts(child(unread.node, 1)).kind);
    const name = parameter.name ?? '';
    builder.remarks.push({
      kind: 'unread-assignment',
      name,
      position,
      isNull,
      followsRelease: released.has(parameter.id ?? '') && !unread.node.inMacro,
      at: builder.at(unread.node),
    });
  });
}
