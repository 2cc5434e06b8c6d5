/** The characters of strings and views, where they are known. Knowing them decides branches and map lookups. */
import { withConst, type CppType } from '../../../ir/types/cpp-type.js';
import {
  is,
  isPlainText,
  NPOS,
  table,
  TEXT,
  textPlaceOf,
  type Argument,
  type Engine,
  type MethodCall,
  type Model,
  type Models,
  type Value,
} from '../../model/index.js';
import { isKind } from '../catalogue/catalogue.js';

const MAX_LENGTH = 256;

export function isText(type: CppType): boolean {
  return isKind(type, 'basic_string', 'basic_string_view');
}

/** The text from a pointer to the terminating zero. */
export function textAt(engine: Engine, start: Value): Value {
  if (!is(start, 'pointer')) return engine.related('text', start);
  const { index, origin } = start.place;
  const owned = index === undefined ? undefined : textPlaceOf(engine, start.place);
  const whole = origin.text ?? (owned && engine.read(owned));
  if (whole !== undefined && index === 0) return whole;
  return typeof whole === 'string' && typeof index === 'number' && isPlainText(whole)
    ? whole.slice(index)
    : engine.unknown();
}

/** Reads a string, a view, a C string or a character. */
export function textOf(engine: Engine, argument: Argument): Value {
  const { type } = argument;
  engine.readArgument(argument.form === 'scalar' ? argument : { ...argument, type: withConst(type, true) });
  if (isText(type)) return engine.get(engine.objectOf(argument).place, TEXT);
  if (type.kind === 'named') return engine.unknown();
  const value = engine.scalarOf(argument);
  if (type.kind !== 'builtin') return textAt(engine, value);
  return typeof value === 'number' && value > 0 && value < 128 && value !== 92
    ? String.fromCharCode(value)
    : engine.unknown();
}

export function lengthOf(engine: Engine, text: Value): Value {
  return typeof text === 'string' && isPlainText(text) ? text.length : engine.related('length', text);
}

export function concatenate(engine: Engine, first: Value, second: Value): Value {
  const isKnown = typeof first === 'string' && typeof second === 'string' && first.length + second.length <= MAX_LENGTH;
  if (isKnown) return first + second;
  return first === '' ? second : second === '' ? first : engine.related('joined', first, second);
}

export function substring(engine: Engine, text: Value, from: Value, count: Value = NPOS): Value {
  const [start, length] = [engine.numberOf(from), engine.numberOf(count)];
  if (start === 0 && length === NPOS) return text;
  const isKnown = typeof text === 'string' && isPlainText(text) && start !== undefined && length !== undefined;
  return isKnown ? text.slice(start, start + length) : engine.unknown();
}

export function scalarArgument(engine: Engine, args: readonly Argument[], index: number, fallback: Value): Value {
  const argument = args[index];
  return argument ? engine.scalarOf(argument) : fallback;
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
  return (engine, { self, args, callee }) => {
    const text = textOf(engine, self);
    const wanted = args.map((argument, index) => (index === 0 ? textOf(engine, argument) : engine.scalarOf(argument)));
    const [needle, from] = wanted;
    const isKnown =
      typeof text === 'string' && typeof needle === 'string' && isPlainText(text + needle) && wanted.length <= 2;
    if (!isKnown || (from !== undefined && typeof from !== 'number')) {
      return wanted.length === 1 ? engine.related(callee.name, text, needle) : engine.unknown();
    }
    const found = Number(search(text, needle, from));
    return found < 0 ? NPOS : found;
  };
}

/** The members that only read a string or a view. */
export function textMethods(): Models<MethodCall> {
  const length: Model<MethodCall> = (engine, { object }) => lengthOf(engine, engine.get(object.place, TEXT));
  return table<Model<MethodCall>>({
    'size | length': length,
    empty: (engine, call) => engine.equal(length(engine, call) ?? 0, 0),
    max_size: (engine) => engine.unknown(),
    find: searching((text, wanted, from) => text.indexOf(wanted, from)),
    rfind: searching((text, wanted, from) => text.lastIndexOf(wanted, from)),
    find_first_of: searching(scan(true, true)),
    find_first_not_of: searching(scan(true, false)),
    find_last_of: searching(scan(false, true)),
    find_last_not_of: searching(scan(false, false)),
    starts_with: searching((text, wanted) => text.startsWith(wanted)),
    ends_with: searching((text, wanted) => text.endsWith(wanted)),
    contains: searching((text, wanted) => text.includes(wanted)),
    compare: (engine, { self, args }) => {
      const [text, ...others] = [self, ...args].map((argument) => textOf(engine, argument));
      const [other] = others;
      if (others.length !== 1 || typeof text !== 'string' || typeof other !== 'string') return engine.unknown();
      return engine.calculate('-', Number(text > other), Number(text < other));
    },
  });
}
