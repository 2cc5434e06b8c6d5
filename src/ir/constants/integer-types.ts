/** Widths and sizes of built-in types, as on the usual 64-bit targets. */
import type { AstType } from '../../clang/ast.js';
import { typeString } from '../syntax.js';
import type { CppType } from '../types/cpp-type.js';
import { parseType } from '../types/parse-type.js';

const SIZES = new Map([
  ['bool', 1],
  ['_Bool', 1],
  ['char', 1],
  ['char8_t', 1],
  ['short', 2],
  ['char16_t', 2],
  ['int', 4],
  ['char32_t', 4],
  ['float', 4],
  ['long', 8],
  ['long long', 8],
  ['double', 8],
]);

export function builtinSize({ text }: CppType): number | undefined {
  return SIZES.get(text.replace(/^(?:un)?signed /, ''));
}

/** The width of an integer type, negative for a signed one. */
export function bitsOf(type: CppType): number | undefined {
  const size = /ool|float|double/.test(type.text) ? undefined : builtinSize(type);
  return size && size * (/^(?:unsigned|char\d)/.test(type.text) ? 8 : -8);
}

/** Reads clang's own spelling, in which an enumeration is no integer. */
export function integerBits(type: AstType | undefined): number | undefined {
  return bitsOf(parseType(typeString(type)));
}

/** A member of `std::numeric_limits`, where a number can hold it. */
export function numericLimit(type: CppType, member: string): number | undefined {
  const bits = bitsOf(type);
  if (bits === undefined) return undefined;
  const digits = bits < 0 ? -bits - 1 : bits;
  const least = bits < 0 ? -(2 ** digits) : 0;
  const limits = {
    max: 2 ** digits - 1,
    min: least,
    lowest: least,
    digits,
    is_signed: Number(bits < 0),
    is_integer: 1,
  };
  const value = new Map(Object.entries(limits)).get(member);
  return Number.isSafeInteger(value) ? value : undefined;
}
