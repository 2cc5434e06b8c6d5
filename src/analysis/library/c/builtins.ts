/** What the language and the compiler provide as functions. */
import type { CppType } from '../../../ir/types/cpp-type.js';
import { addressOf, NPOS, table, type Model, type Models } from '../../model/index.js';

const INTEGER_BITS: Readonly<Record<string, number>> = { char: 8, short: 16, int: 32, long: 64, 'long long': 64 };

/** Undefined where the type's range is not known. */
function fitsIn({ text }: CppType, number: number): boolean | undefined {
  const bits = INTEGER_BITS[text.replace(/^(?:un)?signed /, '')];
  if (bits === undefined || !Number.isSafeInteger(number)) return undefined;
  return text.startsWith('unsigned')
    ? number >= 0 && number < 2 ** bits
    : number >= -(2 ** (bits - 1)) && number < 2 ** (bits - 1);
}

function checkedArithmetic(operator: string, calculate: (left: number, right: number) => number): Model {
  return (engine, { args: [left, right, result] }) => {
    const type = result?.type.target;
    if (!left || !right || !result || !type) return undefined;
    const [a, b] = [engine.scalarOf(left), engine.scalarOf(right)];
    const [x, y] = [engine.numberOf(a), engine.numberOf(b)];
    // The largest number stands for `npos` and other values that are not exact.
    const exact = x === undefined || y === undefined || x === NPOS || y === NPOS ? undefined : calculate(x, y);
    const fits = exact === undefined ? undefined : fitsIn(type, exact);
    const target = engine.dereference(engine.scalarOf(result), result.name);
    engine.store(target, fits && exact !== undefined ? exact : engine.unknown(), result.name);
    return fits === undefined
      ? engine.toBool(engine.related(`overflows ${operator} ${type.text}`, a, b))
      : Number(!fits);
  };
}

function overflowForms(operation: string): string {
  const sized = ['s', 'u'].flatMap((sign) => ['', 'l', 'll'].map((size) => sign + operation + size));
  return [operation, ...sized].map((name) => `${name}_overflow`).join(' | ');
}

const allocateBytes: Model = (engine, { callee, args }) =>
  args.some(({ type }) => type.text === 'void *')
    ? args[1]?.value
    : addressOf(engine.elementOf(engine.allocate(callee.name, undefined), 0));

/** Builtins go by their names without `__builtin_`. */
export const BUILTINS: Models = table<Model>({
  'operator new | operator new[]': allocateBytes,
  'operator delete | operator delete[]': (engine, { callee, args: [pointer] }) => {
    if (pointer) engine.release(pointer.value, { how: callee.name, subject: pointer.name });
    return 0;
  },
  [overflowForms('add')]: checkedArithmetic('+', (left, right) => left + right),
  [overflowForms('sub')]: checkedArithmetic('-', (left, right) => left - right),
  [overflowForms('mul')]: checkedArithmetic('*', (left, right) => left * right),
  atexit: (engine, { args: [handler] }) => (handler && engine.atExit(handler) ? 0 : undefined),
  '__builtin_unreachable | __builtin_trap': (engine) => engine.endPath(),
});
