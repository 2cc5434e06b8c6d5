/** What the text of a type says before its names are resolved. */
import type { AstType } from '../../clang/ast.js';
import { plainName, pointerTo, withConst, type CppType } from './cpp-type.js';
import { parseType } from './parse-type.js';

export function hasNames(type: CppType): boolean {
  if (type.kind === 'named') return true;
  return type.target !== undefined && (hasNames(type.target) || type.args.some(hasNames));
}

/**
 * Whether clang gives the class in full. It does for what it desugars, except that from version 22 on a class that is
 * no template keeps its spelling behind an alias or a `decltype`.
 */
export function isCanonical({ qualType, desugaredQualType, typeAliasDeclId }: AstType): boolean {
  if (desugaredQualType === undefined) return false;
  const { kind, path } = parseType(desugaredQualType);
  if (kind !== 'named') return false;
  return (
    path.at(-1)?.args !== undefined || (typeAliasDeclId === undefined && !/\b(?:decltype|typeof)\b/.test(qualType))
  );
}

/**
 * `source` with the qualifiers of `written`, or nothing if the two cannot be one type. The top of `written` has no
 * alias, so there the names must agree.
 */
export function shapedLike(written: CppType, source: CppType, isTop = true): CppType | undefined {
  if (written.kind === 'pointer' && written.target && source.kind === 'pointer' && source.target) {
    const target = shapedLike(written.target, source.target, false);
    return target && withConst(target === source.target ? source : pointerTo(target), written.isConst);
  }
  if (written.kind !== 'named')
    return written.kind === source.kind ? withConst(source, source.isConst || written.isConst) : undefined;
  // The resolver takes the class of raw storage for the bytes that it holds.
  if (!isTop || source.kind === 'array') return withConst(source, source.isConst || written.isConst);
  const isUnnamed = written.name.startsWith('(') && /^(?:lambda|unnamed|int)\b/.test(source.name);
  return isUnnamed || mayBePreferredName(written, source) || plainName(source.path.at(-1)?.name ?? '') === written.name
    ? withConst(source, written.isConst)
    : undefined;
}

/** libc++ has clang print some specialisations by an alias, such as `std::string`, even in full. */
export function mayBePreferredName(printed: CppType, resolved: CppType): boolean {
  const isStandard = [printed, resolved].every(({ path }) => path[0]?.name === 'std');
  return isStandard && printed.args.length === 0 && resolved.args.length > 0;
}
