/** Closures. The dump has no capture list, so it is worked out from the fields, their initialisers and the body. */
import type { AstDeclRef, AstNode } from '../../clang/ast.js';
import type { FunctionBuilder } from './builder.js';
import { withoutReference } from '../types/cpp-type.js';
import type { Scope } from '../declarations/scope.js';
import { describe } from '../expressions/describe.js';
import { SELF, type Register } from '../ir.js';
import { lowerExpression } from '../expressions/lower-expression.js';
import { lowerInto } from '../expressions/lower-object.js';
import { methodNodes } from '../declarations/members.js';
import { parseType } from '../types/parse-type.js';
import { CONSTRUCT_KINDS, child, childrenOfKind, stripCasts, typeString, walk } from '../syntax.js';

interface Capture {
  readonly field: AstNode;
  readonly key: string;
  readonly initialiser: AstNode;
  /** True where the field holds an address: a reference, or `this`. */
  readonly isAddress: boolean;
  /** What the initialiser names, if it is a plain variable or `this`. */
  readonly source: AstNode;
}

function capturesOf(builder: FunctionBuilder, lambda: AstNode): Capture[] {
  return childrenOfKind(child(lambda), 'FieldDecl').map((field, index) => {
    const initialiser = child(lambda, index + 1);
    let source = stripCasts(initialiser);
    if (CONSTRUCT_KINDS.has(source.kind) || source.kind === 'ArrayInitLoopExpr') source = stripCasts(child(source));
    if (source.kind === 'OpaqueValueExpr' || source.opcode === '*') source = stripCasts(child(source));
    const isAddress = parseType(typeString(field.type)).kind === 'reference' || initialiser.kind === 'CXXThisExpr';
    return { field, key: builder.unit.records.field(field.id)?.key ?? '', initialiser, isAddress, source };
  });
}

export function lowerLambda(builder: FunctionBuilder, node: AstNode, into: Register): void {
  const closure = builder.unit.declarations.byId.get(child(node).id ?? '')?.own;
  const type = closure ? builder.unit.types.typeOf(closure) : builder.typeOf(node);
  builder.noteClass(type);
  for (const method of methodNodes(child(node))) builder.calls.add(builder.unit.types.keys.keyOf(method) ?? '');
  builder.emit({ op: 'begin', object: into, type: type.text, rest: 'unknown' });
  for (const { key, initialiser, isAddress, field } of capturesOf(builder, node)) {
    const address = builder.compute({ op: 'field', object: into, key });
    const name = describe(builder, initialiser);
    if (isAddress || builder.typeOf(field).kind === 'pointer') {
      const value = lowerExpression(builder, initialiser);
      builder.emit({ op: 'store', into: address, value, role: 'capture', name, at: builder.at(initialiser) });
    } else lowerInto(builder, initialiser, address, name);
  }
}

/** In a closure's body, points each captured name at its field. */
export function bindCaptures(builder: FunctionBuilder, closure: Scope, lambda: AstNode): void {
  const named = new Map<string, AstDeclRef>();
  for (const method of methodNodes(closure.node)) {
    walk(method, ({ referencedDecl }) => {
      if (referencedDecl) named.set(referencedDecl.id, referencedDecl);
      return true;
    });
  }
  // The variable of `[name = value]` is the only kind of local that the dump does not declare.
  const undeclared = [...named.values()]
    .filter(({ id, kind }) => kind === 'VarDecl' && !builder.unit.declarations.byId.has(id))
    .sort((first, second) => (BigInt(first.id) < BigInt(second.id) ? -1 : 1));
  const captures = capturesOf(builder, lambda);
  const isPlain = ({ source }: Capture): boolean => named.has(source.referencedDecl?.id ?? '');
  for (const capture of [...captures.filter(isPlain), ...captures.filter((each) => !isPlain(each))]) {
    const { source, field, key, isAddress } = capture;
    const binding = (): Register => {
      const from = builder.compute({ op: 'field', object: SELF, key });
      const name = source.referencedDecl?.name ?? '';
      return isAddress ? builder.compute({ op: 'load', from, name, at: builder.at(field) }) : from;
    };
    const plainId = isPlain(capture) ? source.referencedDecl?.id : undefined;
    const id =
      plainId !== undefined && !builder.bindings.has(plainId)
        ? plainId
        : matchInitCapture(builder, capture, undeclared)?.id;
    if (id !== undefined) builder.bindings.set(id, binding);
    else if (source.kind === 'CXXThisExpr') builder.self = binding;
  }
}

function matchInitCapture(
  builder: FunctionBuilder,
  { field, source }: Capture,
  undeclared: readonly AstDeclRef[],
): AstDeclRef | undefined {
  // In `[self = this]`, unlike `[this]` and `[&]`, the field's name comes before the initialiser.
  if (source.kind === 'CXXThisExpr' && field.start + 1 >= source.start) return undefined;
  const typeOf = (declaration: AstDeclRef | AstNode): string =>
    withoutReference(builder.unit.types.writtenAt(declaration.type, builder.scope, field)).text;
  const free = undeclared.filter((each) => !builder.bindings.has(each.id) && typeOf(each) === typeOf(field));
  // The field stands where the capture's name does, so its length tells captures of one type apart.
  return free.find(({ name }) => field.inMacro === true || Buffer.byteLength(name ?? '') === field.end - field.start);
}
