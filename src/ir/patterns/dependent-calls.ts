/** Calls that clang resolves only on instantiation. The arguments are already elaborated. */
import type { AstNode } from '../../clang/ast.js';
import { attributesOf } from '../declarations/attributes.js';
import type { Declaration } from '../declarations/scope.js';
import { child, children, childrenOfKind, FUNCTION_KINDS, isPrvalue, typeString } from '../syntax.js';
import { coreOf, namedType, pointerTo, spell, withoutReference, type CppType } from '../types/cpp-type.js';
import { ANY_TYPE } from '../types/dependent-types.js';
import { parseType } from '../types/parse-type.js';
import { callLibraryMember } from './library-members.js';
import { isArgumentList, isScalar, VOID, type PatternNodes } from './pattern-nodes.js';

/** The function that a declaration or a template declares. */
function functionOf(nodes: PatternNodes, id: string | undefined): Declaration | undefined {
  const declaration = nodes.typer.declarations.byId.get(id ?? '');
  return declaration?.own?.kind === 'function' ? declaration : undefined;
}

/** A call of one function whose parameters are known, with each argument converted. */
function resolvedCall(
  nodes: PatternNodes,
  at: AstNode,
  callee: AstNode,
  type: CppType,
  args: readonly AstNode[],
): AstNode | undefined {
  const { target: result } = type;
  if (!result || coreOf(result).text === 'auto' || args.length !== type.args.length) return undefined;
  // A pack takes the place of any number of arguments.
  if (args.some(({ isPack }) => isPack)) return undefined;
  const operands = args.map((each, index) => nodes.convert(each, type.args[index] ?? ANY_TYPE));
  const category = result.kind === 'reference' ? (result.isRvalue ? 'xvalue' : 'lvalue') : 'prvalue';
  const kind = callee.kind === 'MemberExpr' ? 'CXXMemberCallExpr' : 'CallExpr';
  return nodes.make(kind, at, withoutReference(result), category, [callee, ...operands]);
}

function signatureOf(nodes: PatternNodes, { node, own, scope }: Declaration): CppType | undefined {
  const result = nodes.typer.declaredResult(node.id);
  if (!result || typeString(node.type).includes('...')) return undefined;
  const args = childrenOfKind(node, 'ParmVarDecl').map((parameter) => nodes.typer.typeOf(parameter, own ?? scope));
  return { ...VOID, target: result, args };
}

function unknownCall(nodes: PatternNodes, at: AstNode, operands: readonly AstNode[], neverReturns = false): AstNode {
  const call = nodes.opaque(at, operands);
  return neverReturns ? Object.assign(call, { neverReturns }) : call;
}

function neverReturns(nodes: PatternNodes, id: string | undefined): boolean {
  const { declarations } = nodes.typer;
  return attributesOf(declarations, declarations.redeclarations(id))?.neverReturns === true;
}

/** `id` is the member, where clang knows it. */
export function memberCall(
  nodes: PatternNodes,
  at: AstNode,
  object: AstNode,
  name: string,
  id: string | undefined,
  args: readonly AstNode[],
): AstNode {
  const record = nodes.typer.types.recordOf(nodes.typeOf(object))?.node;
  const namesakes = record ? children(record).filter((member) => member.name === name) : [];
  const [only] = namesakes.length === 1 ? namesakes : [];
  const method = functionOf(nodes, id ?? only?.id);
  const isPlain =
    method?.node.kind === 'CXXMethodDecl' && method.node.storageClass !== 'static' && !method.own?.template;
  const signature = isPlain ? signatureOf(nodes, method) : undefined;
  if (signature && method) {
    const [pointer] = object.opcode === '*' ? children(object) : [];
    const rest = { name, referencedMemberDecl: method.node.id, isArrow: pointer !== undefined };
    const callee = nodes.make('MemberExpr', at, VOID, 'prvalue', [pointer ?? object], rest);
    const call = resolvedCall(nodes, at, callee, signature, args);
    if (call) return call;
  }
  return (
    callLibraryMember(nodes, at, object, name, args) ??
    unknownCall(nodes, at, [object, ...args], neverReturns(nodes, method?.node.id))
  );
}

function standardCall(
  nodes: PatternNodes,
  at: AstNode,
  callee: AstNode,
  name: string,
  args: readonly AstNode[],
): AstNode | undefined {
  const [first, second] = args;
  const made = /^std::make_(unique|shared)$/.exec(name)?.[1];
  const [given] = parseType(callee.spelled ?? '').args;
  if (made !== undefined && given && !args.some(isArgumentList)) {
    const held = nodes.typer.patternType({ qualType: spell(given) }, nodes.scope, callee);
    const pointer = namedType([{ name: 'std' }, { name: `${made}_ptr`, args: [held] }]);
    // Which constructor of the user's it calls is not known.
    return nodes.typer.types.recordOf(held)
      ? nodes.opaque(at, args, pointer)
      : nodes.libraryCall(at, `make_${made}`, args, pointer);
  }
  if (!first || second || isArgumentList(first) || isPrvalue(first)) return undefined;
  const type = nodes.typeOf(first);
  if (name === 'std::move') return nodes.make('CXXStaticCastExpr', at, type, 'xvalue', [first], { castKind: 'NoOp' });
  if (name === 'std::addressof')
    return nodes.make('UnaryOperator', at, pointerTo(type), 'prvalue', [first], { opcode: '&' });
  // Whether it moves depends on the argument.
  return name === 'std::forward' ? first : undefined;
}

/** A call by a name that argument-dependent lookup may yet add overloads to. */
export function namedCall(nodes: PatternNodes, at: AstNode, callee: AstNode, args: readonly AstNode[]): AstNode {
  const { declarations, libraryNames, types } = nodes.typer;
  const found = callee.lookups ?? (callee.referencedDecl ? [callee.referencedDecl] : []);
  const [first] = found;
  if (!first) return unknownCall(nodes, at, args);
  const isOwn = found.some(({ id }) => declarations.byId.has(id));
  const referencedDecl = { ...first, kind: FUNCTION_KINDS.has(first.kind ?? '') ? first.kind : 'FunctionDecl' };
  const reference = {
    ...callee,
    kind: 'DeclRefExpr',
    inner: undefined,
    resolvedType: undefined,
    referencedDecl,
    foundReferencedDecl: first,
  };
  const library = isOwn ? undefined : libraryNames.of(reference, nodes.scope);
  const standard = library && standardCall(nodes, at, callee, library.qualifiedName, args);
  if (standard) return standard;
  const isOnlyFunction = found.length === 1 && first.kind === 'FunctionDecl';
  if (isOnlyFunction && args.every((each) => !isArgumentList(each) && isScalar(nodes.typeOf(each)))) {
    const own = functionOf(nodes, first.id);
    const written = parseType(typeString(first.type));
    const signature = own
      ? signatureOf(nodes, own)
      : types.read(written, { spelling: 'signature', scope: nodes.scope, node: callee });
    const call = signature && resolvedCall(nodes, at, reference, signature, args);
    if (call) return call;
  }
  const ends = library
    ? library.attributes?.neverReturns === true || found.every(({ type }) => type?.qualType.includes('((noreturn))'))
    : found.every(({ id }) => neverReturns(nodes, declarations.patterns.functionOf(id) ?? id));
  return unknownCall(nodes, at, args, ends);
}

/** The opcode of a call that stands for an operator, whose first child is the callee. */
export function operatorOf(call: AstNode): string | undefined {
  return call.kind === 'CXXOperatorCallExpr' ? child(call).name?.replace(/^operator ?/, '') : undefined;
}
