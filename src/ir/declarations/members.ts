/** The member functions of a class. */
import type { AstNode, AstType } from '../../clang/ast.js';
import { children, FUNCTION_KINDS, typeString } from '../syntax.js';
import type { Scope } from './scope.js';

const methodsByRecord = new WeakMap<AstNode, readonly AstNode[]>();

/** Member functions, with the instantiations of member templates. */
export function methodNodes(record: AstNode | undefined): readonly AstNode[] {
  if (!record) return [];
  const known =
    methodsByRecord.get(record) ??
    children(record)
      .flatMap((member) => (member.kind === 'FunctionTemplateDecl' ? children(member) : member))
      .filter((member) => FUNCTION_KINDS.has(member.kind) && member.mangledName !== undefined);
  methodsByRecord.set(record, known);
  return known;
}

function parameterList(type: AstType | undefined): string {
  return typeString(type).replace(/ (?:noexcept|throw)(?:\(.*\))?$/, '');
}

/** The dump names a constructor by its type alone, which several instantiations of a template may share. */
export function constructorsOfType(record: Scope | undefined, type: AstType | undefined): AstNode[] {
  const wanted = parameterList(type);
  return methodNodes(record?.node).filter(
    (member) => member.kind === 'CXXConstructorDecl' && parameterList(member.type) === wanted,
  );
}

export function findConstructor(record: Scope | undefined, type: AstType | undefined): AstNode | undefined {
  const candidates = constructorsOfType(record, type);
  return candidates.find((member) => member.isUsed) ?? candidates[0];
}
