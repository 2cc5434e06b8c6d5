/** Calls and their arguments. */
import type { AstDeclRef, AstNode } from '../../clang/ast.js';
import type { FunctionBuilder } from '../functions/builder.js';
import { isObject, plainName, spell, withConst, type CppType } from '../types/cpp-type.js';
import type { Scope } from '../declarations/declarations.js';
import { describe } from './describe.js';
import type { Callee, Operand, Register } from '../ir.js';
import { dereference, lowerDiscarded, lowerExpression } from './lower-expression.js';
import { lowerMemberBase } from './lower-name.js';
import { lowerTemporary } from './lower-object.js';
import { remarkOnMove } from '../remarks/remarks.js';
import {
  FUNCTION_KINDS,
  calleeName,
  child,
  children,
  childrenOfKind,
  hasChild,
  initialiserOf,
  isExpression,
  isPrvalue,
  sameObject,
  stripCasts,
  unwrap,
} from '../syntax.js';

const NO_RETURN_ATTRIBUTES = ['CXX11NoReturnAttr', 'C11NoReturnAttr', 'NoReturnAttr', 'AnalyzerNoReturnAttr'];
/** Library functions that only cast their first argument. */
const CASTS: ReadonlySet<string> = new Set([
  'move',
  'forward',
  'move_if_noexcept',
  'as_const',
  'addressof',
  '__addressof',
  '__builtin_addressof',
  'launder',
]);
const ELEMENT_INDEX = /(?:tuple_element|variant_alternative)(?:_t)?<(\d+)/;

export function scopedName(scope: Scope | undefined, name: string): string {
  if (!scope?.parent) return name;
  if (scope.name.startsWith('(lambda')) return scopedName(scope.parent, 'lambda');
  return scopedName(scope.parent, scope.name === '' ? name : `${plainName(scope.name)}::${name}`);
}

export function calleeOf(builder: FunctionBuilder, reference: AstDeclRef, dispatches: boolean): Callee {
  const { declarations, records } = builder.unit;
  const name = reference.name ?? '';
  const chain = declarations.redeclarations(reference.id);
  const [latest] = chain;
  const type = (latest ?? reference).type?.qualType ?? '';
  const neverReturns =
    type.includes('((noreturn))') ||
    chain.some((node) => NO_RETURN_ATTRIBUTES.some((kind) => hasChild(node, kind))) ||
    undefined;
  if (latest?.mangledName === undefined || (latest.isImplicit && latest.kind === 'FunctionDecl')) {
    const index = name === 'get' || name === 'get_if' ? ELEMENT_INDEX.exec(type)?.[1] : undefined;
    return { name, neverReturns, index: index === undefined ? undefined : Number(index) };
  }
  builder.calls.add(latest.mangledName);
  const method = records.method(reference.id);
  const scope = declarations.byId.get(reference.id)?.scope;
  return {
    name,
    key: latest.mangledName,
    qualifiedName: scopedName(scope, name),
    assigns: scope && method?.special?.endsWith('assign') ? builder.unit.types.typeOf(scope).text : undefined,
    signature: dispatches ? method?.signature : undefined,
    neverReturns,
    lifetimeBound: lifetimeBoundPositions(chain),
  };
}

function lifetimeBoundPositions(chain: readonly AstNode[]): number[] | undefined {
  const positions = chain.flatMap((node) => {
    const first = node.kind === 'FunctionDecl' || node.storageClass === 'static' ? 0 : 1;
    const onObject = /\) [^()]*lifetimebound/.test(node.type?.qualType ?? '') && first === 1 ? [0] : [];
    const onParameters = childrenOfKind(node, 'ParmVarDecl').flatMap((parameter, index) =>
      hasChild(parameter, 'LifetimeBoundAttr') ? [first + index] : [],
    );
    return [...onObject, ...onParameters];
  });
  return positions.length > 0 ? [...new Set(positions)] : undefined;
}

/** The type before implicit conversion to a base, which in a library is often an internal class. */
function operandType(builder: FunctionBuilder, node: AstNode, throughPointer = false): CppType {
  const peel = (type: CppType): CppType => (throughPointer ? (type.target ?? type) : type);
  const outer = peel(builder.typeOf(node));
  let inner = sameObject(node);
  if (inner.kind === 'MaterializeTemporaryExpr') inner = sameObject(child(inner));
  return outer.kind === 'named' ? withConst(peel(builder.typeOf(inner)), outer.isConst) : outer;
}

export function lowerOperand(builder: FunctionBuilder, node: AstNode): Operand {
  const type = operandType(builder, node);
  const name = describe(builder, node);
  remarkOnMove(builder, node);
  if (isPrvalue(node) && isObject(type)) {
    return { register: lowerTemporary(builder, node, 'argument'), type: type.text, form: 'object', name };
  }
  const form = isPrvalue(node) ? 'scalar' : node.valueCategory === 'xvalue' ? 'xvalue' : 'lvalue';
  const register = lowerExpression(builder, node);
  return { register, type: spell(type), form, name, at: form === 'scalar' ? undefined : builder.at(node) };
}

/** The models know a library's default arguments, which old clangs do not dump. */
export function lowerArguments(builder: FunctionBuilder, given: readonly AstNode[], calleeId?: string): Operand[] {
  const chain = builder.unit.declarations.redeclarations(calleeId);
  return given.flatMap((argument, index) => {
    if (argument.kind !== 'CXXDefaultArgExpr') return lowerOperand(builder, argument);
    if (chain.length === 0) return [];
    const declared = chain.map((node) => childrenOfKind(node, 'ParmVarDecl')[index]);
    const fallback = declared.map((parameter) => parameter && initialiserOf(parameter)).find(Boolean);
    return lowerOperand(builder, argument.inner ? child(argument) : (fallback ?? argument));
  });
}

interface Dispatch {
  readonly callee: Callee;
  readonly calleeId?: string;
  readonly target?: Register;
  readonly self?: Operand;
  readonly args: readonly AstNode[];
}

function selfOperand(builder: FunctionBuilder, base: AstNode, register: Register, isArrow: boolean): Operand {
  const type = spell(operandType(builder, base, isArrow));
  return { register, type, form: base.valueCategory === 'xvalue' ? 'xvalue' : 'lvalue', name: describe(builder, base) };
}

function lowerDispatch(builder: FunctionBuilder, node: AstNode): Dispatch {
  const args = children(node).slice(1);
  let designator = unwrap(child(node));
  if (designator.castKind?.endsWith('PointerDecay') || designator.castKind === 'BuiltinFnToFnPtr') {
    designator = unwrap(child(designator));
  }
  if (designator.kind === 'MemberExpr' && node.kind === 'CXXMemberCallExpr') {
    const reference = { id: designator.referencedMemberDecl ?? '', name: designator.name };
    const base = child(designator);
    const self = selfOperand(builder, base, lowerMemberBase(builder, designator), designator.isArrow === true);
    noteReservation(builder, designator);
    return { callee: calleeOf(builder, reference, !designator.isQualified), calleeId: reference.id, self, args };
  }
  if (designator.opcode === '.*' || designator.opcode === '->*') {
    const base = child(designator);
    const object = dereference(builder, lowerExpression(builder, base), base);
    const self = selfOperand(builder, base, object, designator.opcode === '->*');
    return { callee: { name: '' }, self, target: lowerExpression(builder, child(designator, 1)), args };
  }
  const staticMember = builder.unit.declarations.byId.get(designator.referencedMemberDecl ?? '')?.node;
  const reference = staticMember ? { ...staticMember, id: staticMember.id ?? '' } : designator.referencedDecl;
  if (!reference || !FUNCTION_KINDS.has(reference.kind ?? '')) {
    return { callee: { name: describe(builder, designator) }, target: lowerExpression(builder, child(node)), args };
  }
  const callee = calleeOf(builder, reference, true);
  const [first, ...rest] = args;
  if (node.kind !== 'CXXOperatorCallExpr' || reference.kind === 'FunctionDecl' || !first) {
    return { callee, calleeId: reference.id, args };
  }
  const object = isPrvalue(first) ? lowerTemporary(builder, first, 'temporary') : lowerExpression(builder, first);
  const at = callee.name === 'operator=' ? builder.at(first) : undefined;
  return { callee, calleeId: reference.id, self: { ...selfOperand(builder, first, object, false), at }, args: rest };
}

function noteReservation(builder: FunctionBuilder, method: AstNode): void {
  if (method.name !== 'reserve') return;
  const field = builder.unit.records.field(stripCasts(child(method)).referencedMemberDecl);
  if (field) builder.reserves.add(field.key);
}

/** `into` receives a returned object. */
export function lowerCall(builder: FunctionBuilder, node: AstNode, into?: Register, isStatement = false): Register {
  const special = lowerIntrinsic(builder, node);
  if (special !== undefined) return special;
  // The right side of an assignment is evaluated first.
  const isAssignment =
    node.kind === 'CXXOperatorCallExpr' && /^operator(?:[-+*/%&|^]|<<|>>)?=$/.test(calleeName(node) ?? '');
  const assigned = isAssignment ? [lowerOperand(builder, child(node, 2))] : undefined;
  const { callee, calleeId, target, self, args } = lowerDispatch(builder, node);
  const operands = [...lowerArguments(builder, assigned ? args.slice(0, -1) : args, calleeId), ...(assigned ?? [])];
  const type = builder.typeOf(node);
  if (callee.key === undefined && into !== undefined) builder.noteClass(type);
  const result = builder.compute({
    op: 'call',
    callee,
    target,
    self,
    args: operands,
    into,
    type: spell(type),
    returnsReference: !isPrvalue(node) || undefined,
    isStatement: (isStatement && builder.holdsVariables(builder.depth)) || undefined,
    at: builder.at(node),
  });
  if (callee.neverReturns) builder.end({ op: 'unreachable' });
  return result;
}

/** Calls that are part of the language, or only casts. */
function lowerIntrinsic(builder: FunctionBuilder, node: AstNode): Register | undefined {
  const designator = stripCasts(child(node));
  const name = calleeName(node) ?? '';
  if (designator.kind === 'CXXPseudoDestructorExpr') {
    lowerDiscarded(builder, child(designator));
    return builder.number(0);
  }
  if (designator.kind === 'MemberExpr' && name.startsWith('~')) {
    const base = child(designator);
    const type = operandType(builder, base, designator.isArrow);
    builder.noteClass(type);
    const object = lowerMemberBase(builder, designator);
    const exact = designator.isQualified === true;
    builder.emit({
      op: 'destroy',
      object,
      type: type.text,
      exact,
      name: describe(builder, base),
      at: builder.at(node),
    });
    return object;
  }
  const declared = builder.unit.declarations.byId.get(designator.referencedDecl?.id ?? '')?.node;
  if (node.kind !== 'CallExpr' || !designator.referencedDecl || (declared && !declared.isImplicit)) return undefined;
  const isCast = CASTS.has(name) && children(node).length === 2;
  if (isCast || name === '__builtin_expect') return lowerExpression(builder, child(node, 1));
  if (name === '__builtin_coro_frame') return builder.coroutine?.frame;
  if (name === '__builtin_constant_p' || name.endsWith('is_constant_evaluated')) return builder.number(0);
  return undefined;
}

/** An expression that outlive does not know, or that clang could not compile: unknown code that gets its operands. */
export function lowerOpaque(builder: FunctionBuilder, node: AstNode, into?: Register): Register {
  const args = children(node)
    .filter((operand) => isExpression(operand) && operand.type?.qualType.startsWith('<') !== true)
    .map((operand) => lowerOperand(builder, operand));
  const target = builder.unknown();
  const returnsReference = (isExpression(node) && !isPrvalue(node)) || undefined;
  const type = spell(builder.typeOf(node));
  return builder.compute({
    op: 'call',
    callee: { name: '' },
    target,
    args,
    into,
    type,
    returnsReference,
    at: builder.at(node),
  });
}
