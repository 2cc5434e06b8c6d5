/** Calls and their arguments, as the engine and the models pass them to each other. */
import type { Callee, OperandForm } from '../../ir/ir.js';
import { withConst, type CppType } from '../../ir/types/cpp-type.js';
import { parseType } from '../../ir/types/parse-type.js';
import { addressOf, type Place, type Value } from '../memory/values.js';

/** A value with what its expression says of it. Unless `form` is `scalar`, `value` is an address. */
export interface Argument {
  readonly value: Value;
  readonly type: CppType;
  readonly form: OperandForm;
  readonly name: string;
}

export interface Call {
  readonly callee: Callee;
  readonly self: Argument | undefined;
  readonly args: readonly Argument[];
  /** Where a returned object is constructed. */
  readonly into: Place | undefined;
  readonly type: CppType;
  readonly returnsReference: boolean;
}

export function lvalue(place: Place, type: CppType, name = ''): Argument {
  return { value: addressOf(place), type, form: 'lvalue', name };
}

export function xvalue(place: Place, type: CppType): Argument {
  return { value: addressOf(place), type: withConst(type, false), form: 'xvalue', name: '' };
}

export function scalar(value: Value, type: CppType): Argument {
  return { value, type, form: 'scalar', name: '' };
}

export function isMovable({ form, type }: Argument): boolean {
  return (form === 'xvalue' || form === 'object') && !type.isConst;
}

export function isWritable({ form, type }: Argument): boolean {
  return !(form === 'scalar' ? (type.target ?? type) : type).isConst;
}

export function allArguments({ self, args }: Call): Argument[] {
  return self ? [self, ...args] : [...args];
}

/** The type of a result that the caller takes as it comes. */
export const ANY_RESULT = parseType('auto');

export function plainCall(args: readonly Argument[], type: CppType = ANY_RESULT): Call {
  return { callee: { name: '' }, self: undefined, args, into: undefined, type, returnsReference: false };
}
