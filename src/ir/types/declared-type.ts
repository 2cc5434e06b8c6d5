/** The type that a declaration's own text gives it. */
import type { AstNode } from '../../clang/ast.js';
import type { Scope } from '../declarations/scope.js';
import { childrenOfKind, typeString } from '../syntax.js';
import { coreOf, OPAQUE, plainName, withCore, type CppType } from './cpp-type.js';
import { parseType } from './parse-type.js';
import type { TypeResolver } from './type-resolver.js';

/** The parameter of a copy or a move that the compiler declares. */
function ownClassOf(
  types: TypeResolver,
  parameter: AstNode,
  { node, parent }: Scope,
  printed: CppType,
): CppType | undefined {
  if (!node?.isImplicit || parent?.kind !== 'record' || childrenOfKind(node, 'ParmVarDecl')[0] !== parameter)
    return undefined;
  return coreOf(printed).name === parent.name ? types.typeOf(parent) : undefined;
}

/** In an instantiation, the source may say which argument the type is, where the dump prints several alike. */
function spelledClassOf(types: TypeResolver, node: AstNode, scope: Scope, printed: CppType): CppType | undefined {
  if (!scope.inTemplate || node.inMacro || node.isImplicit) return undefined;
  const text = types.declarations.textOf({ file: node.file, start: node.start, end: node.nameStart ?? node.end });
  const written = parseType(text.replace(/\b(?:mutable|static|constexpr)\b/g, ''));
  const core = text.includes('...') ? OPAQUE : coreOf(types.read(written, { spelling: 'source', scope, node }));
  const { name } = coreOf(printed);
  const isAlike = name.startsWith('(') ? types.keys.scopeOf(core)?.name === name : plainName(core.name) === name;
  return isAlike && types.isSettled(core) ? core : undefined;
}

export function declaredType(types: TypeResolver, node: AstNode, scope: Scope): CppType {
  const type = types.writtenAt(node.type, scope, node);
  if (coreOf(type).name !== OPAQUE.name) return type;
  const printed = parseType(typeString(node.type));
  const core = ownClassOf(types, node, scope, printed) ?? spelledClassOf(types, node, scope, printed);
  return core ? withCore(type, core) : type;
}
