/** The characters of strings and views, where they are known. Knowing them decides branches and map lookups. */
import { withConst, type CppType } from '../../ir/types/cpp-type.js';
import { isPlainText, scalarOf, textPlaceOf } from '../engine/access.js';
import type { Argument, Machine } from '../engine/machine.js';
import { readArgument } from '../engine/unseen-call.js';
import { calculate, equal, numberOf } from '../memory/arithmetic.js';
import { is, NPOS, TEXT, type Value } from '../memory/values.js';
import { table, type MethodCall, type Model, type Models } from './family.js';

const MAX_LENGTH = 256;

export function isText({ name }: CppType): boolean {
  return /^(?:basic_)?string(?:_view|_ref)?$/.test(name);
}

/** The text from a pointer to the terminating zero. */
export function textAt(machine: Machine, start: Value): Value {
  if (!is(start, 'pointer')) return machine.related('text', start);
  const { index, origin } = start.place;
  const owned = index === undefined ? undefined : textPlaceOf(machine, start.place);
  const whole = origin.text ?? (owned && machine.read(owned));
  if (whole !== undefined && index === 0) return whole;
  return typeof whole === 'string' && typeof index === 'number' && isPlainText(whole)
    ? whole.slice(index)
    : machine.unknown();
}

/** Reads a string, a view, a C string or a character. */
export function textOf(machine: Machine, argument: Argument): Value {
  const { type } = argument;
  readArgument(machine, argument.form === 'scalar' ? argument : { ...argument, type: withConst(type, true) });
  if (isText(type)) return machine.get(machine.objectOf(argument).place, TEXT);
  if (type.kind === 'named') return machine.unknown();
  const value = scalarOf(machine, argument);
  if (type.kind !== 'builtin') return textAt(machine, value);
  return typeof value === 'number' && value > 0 && value < 128 && value !== 92
    ? String.fromCharCode(value)
    : machine.unknown();
}

export function lengthOf(machine: Machine, text: Value): Value {
  return typeof text === 'string' && isPlainText(text) ? text.length : machine.related('length', text);
}

export function concatenate(machine: Machine, first: Value, second: Value): Value {
  const isKnown = typeof first === 'string' && typeof second === 'string' && first.length + second.length <= MAX_LENGTH;
  if (isKnown) return first + second;
  return first === '' ? second : second === '' ? first : machine.related('joined', first, second);
}

export function substring(machine: Machine, text: Value, from: Value, count: Value = NPOS): Value {
  const [start, length] = [numberOf(machine, from), numberOf(machine, count)];
  if (start === 0 && length === NPOS) return text;
  const isKnown = typeof text === 'string' && isPlainText(text) && start !== undefined && length !== undefined;
  return isKnown ? text.slice(start, start + length) : machine.unknown();
}

export function scalarArgument(machine: Machine, args: readonly Argument[], index: number, fallback: Value): Value {
  const argument = args[index];
  return argument ? scalarOf(machine, argument) : fallback;
}

type Search = (text: string, wanted: string, from: number | undefined) => number | boolean;

function scan(isForward: boolean, isMember: boolean): Search {
  return (text, wanted, from) => {
    const matches = (character: string, index: number): boolean =>
      wanted.includes(character) === isMember && (isForward ? index >= (from ?? 0) : index <= (from ?? NPOS));
    return isForward ? text.split('').findIndex(matches) : text.split('').findLastIndex(matches);
  };
}

function searching(search: Search): Model<MethodCall> {
  return (machine, { self, args, callee }) => {
    const text = textOf(machine, self);
    const wanted = args.map((argument, index) =>
      index === 0 ? textOf(machine, argument) : scalarOf(machine, argument),
    );
    const [needle, from] = wanted;
    const isKnown =
      typeof text === 'string' && typeof needle === 'string' && isPlainText(text + needle) && wanted.length <= 2;
    if (!isKnown || (from !== undefined && typeof from !== 'number')) {
      return wanted.length === 1 ? machine.related(callee.name, text, needle) : machine.unknown();
    }
    const found = Number(search(text, needle, from));
    return found < 0 ? NPOS : found;
  };
}

/** The members that only read a string or a view. */
export function textMethods(): Models<MethodCall> {
  const length: Model<MethodCall> = (machine, { object }) => lengthOf(machine, machine.get(object.place, TEXT));
  return table<Model<MethodCall>>({
    'size | length': length,
    empty: (machine, call) => equal(machine, length(machine, call) ?? 0, 0),
    'capacity | max_size': (machine) => machine.unknown(),
    find: searching((text, wanted, from) => text.indexOf(wanted, from)),
    rfind: searching((text, wanted, from) => text.lastIndexOf(wanted, from)),
    find_first_of: searching(scan(true, true)),
    find_first_not_of: searching(scan(true, false)),
    find_last_of: searching(scan(false, true)),
    find_last_not_of: searching(scan(false, false)),
    starts_with: searching((text, wanted) => text.startsWith(wanted)),
    ends_with: searching((text, wanted) => text.endsWith(wanted)),
    contains: searching((text, wanted) => text.includes(wanted)),
    compare: (machine, { self, args }) => {
      const [text, ...others] = [self, ...args].map((argument) => textOf(machine, argument));
      const [other] = others;
      if (others.length !== 1 || typeof text !== 'string' || typeof other !== 'string') return machine.unknown();
      return calculate(machine, '-', Number(text > other), Number(text < other));
    },
  });
}
