/** Widths and sizes of built-in types, as on the usual 64-bit targets. */

import type { AstNode, AstType } from '../../clang/ast.js';
import type { FunctionBuilder } from '../functions/builder.js';
import type { Register } from '../ir.js';
import { parseType } from '../types/parse-type.js';
import { child, typeString } from '../syntax.js';

const SIZES = new Map([
  ['bool', 1],
  ['char', 1],
  ['short', 2],
  ['int', 4],
  ['float', 4],
  ['long', 8],
  ['long long', 8],
  ['double', 8],
]);

/** Reads clang's own spelling, as the resolved type of an enumeration or an alias is only roughly right. */
function builtinSize(type: AstType | undefined): number | undefined {
  return SIZES.get(parseType(typeString(type)).text.replace(/^(?:un)?signed /, ''));
}

/** The width of an integer type, negative for a signed one. */
export function integerBits(type: AstType | undefined): number | undefined {
  const { text } = parseType(typeString(type));
  const size = /bool|float|double/.test(text) ? undefined : builtinSize(type);
  return size && size * (text.startsWith('unsigned') ? 8 : -8);
}

/** `sizeof` and `alignof`. A size that is not known is at least the same each time, so that an array's length comes out of a division. */
export function lowerSize(builder: FunctionBuilder, node: AstNode): Register {
  const measured = node.argType ?? child(node).type;
  if (node.name !== 'sizeof') {
    const alignment = node.name?.includes('alignof') ? builtinSize(measured) : undefined;
    return alignment === undefined ? builder.unknown() : builder.number(alignment);
  }
  const type = node.argType ? builder.unit.types.writtenAt(measured, builder.scope, node) : builder.typeOf(child(node));
  const element = type.kind === 'array' && type.target ? type.target : type;
  const size = builtinSize(
    element === type ? measured : { qualType: parseType(typeString(measured)).target?.text ?? '' },
  );
  const left =
    size === undefined ? builder.compute({ op: 'unknown', name: `sizeof ${element.text}` }) : builder.number(size);
  if (element === type) return left;
  return type.length === undefined
    ? builder.unknown()
    : builder.compute({ op: 'binary', operator: '*', left, right: builder.number(type.length) });
}
