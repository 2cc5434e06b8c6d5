/** Sizes and alignments, as on the usual 64-bit targets. */
import type { Scope } from '../declarations/scope.js';
import { children, childrenOfKind, typeString } from '../syntax.js';
import type { CppType } from '../types/cpp-type.js';
import type { ExpressionTypes } from '../types/expression-types.js';
import { parseType } from '../types/parse-type.js';
import { builtinSize } from './integer-types.js';

export interface Layout {
  readonly size: number;
  readonly alignment: number;
}

const POINTER: Layout = { size: 8, alignment: 8 };
const CHANGES_LAYOUT = /^(?:Aligned|Packed|MaxFieldAlignment|NoUniqueAddress)Attr$/;
const MAX_DEPTH = 16;

function roundUp(size: number, alignment: number): number {
  return Math.ceil(size / alignment) * alignment;
}

/** Only of a class whose members simply follow each other: with no base, bit-field or attribute that moves them. */
function layoutOfRecord(typer: ExpressionTypes, record: Scope, depth: number): Layout | undefined {
  const { node } = record;
  if (!node?.completeDefinition || node.bases || record.isPattern) return undefined;
  const fields = childrenOfKind(node, 'FieldDecl');
  const isMoved = [node, ...fields].some(
    (each) => each.isBitfield ?? children(each).some(({ kind }) => CHANGES_LAYOUT.test(kind)),
  );
  if (isMoved) return undefined;
  let { size, alignment } = node.definitionData?.isPolymorphic ? POINTER : { size: 0, alignment: 1 };
  for (const field of fields) {
    const part = layoutOf(typer, typer.typeOf(field, record), depth + 1);
    // A pointer to a member is resolved as a plain pointer.
    if (!part || typeString(field.type).includes('::*')) return undefined;
    size = node.tagUsed === 'union' ? Math.max(size, part.size) : roundUp(size, part.alignment) + part.size;
    alignment = Math.max(alignment, part.alignment);
  }
  return { size: roundUp(Math.max(size, 1), alignment), alignment };
}

export function layoutOf(typer: ExpressionTypes, type: CppType, depth = 0): Layout | undefined {
  if (depth > MAX_DEPTH) return undefined;
  if (type.kind === 'pointer' || type.kind === 'reference')
    return type.target?.kind === 'function' && type.target.isConst ? undefined : POINTER;
  if (type.kind === 'array') {
    const element = type.target && layoutOf(typer, type.target, depth + 1);
    return element && type.length !== undefined ? { ...element, size: element.size * type.length } : undefined;
  }
  const scope = typer.types.keys.scopeOf(type);
  if (scope?.kind === 'record') return layoutOfRecord(typer, scope, depth);
  const underlying = scope?.node?.fixedUnderlyingType;
  const size = builtinSize(underlying ? parseType(typeString(underlying)) : type);
  return size === undefined ? undefined : { size, alignment: size };
}
