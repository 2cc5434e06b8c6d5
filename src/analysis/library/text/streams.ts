/** Streams. Reading into a string invalidates borrows of it, and a string stream's known text is read for real. */

import {
  addressOf,
  allArguments,
  existingStorage,
  INTEGER,
  invalidateStorage,
  is,
  isPlainText,
  lend,
  redirect,
  storageOf,
  table,
  TEXT,
  type Argument,
  type Call,
  type Engine,
  type Family,
  type MethodCall,
  type Model,
  type Value,
} from '../../model/index.js';
import { kindOf } from '../catalogue/catalogue.js';
import { destroyContainer } from '../containers/containers.js';
import { callUnmodelled } from '../unmodelled.js';
import { setText } from './strings.js';
import { scalarArgument, textOf } from './text.js';

const UNREAD = '$unread';
const FAILED = '$failed';
const BUFFER = '$buffer';

/** Checks a buffer that the stream was given. */
function useBuffer(engine: Engine, stream: Argument): void {
  const link = engine.objectOf(stream).place.children?.get(BUFFER);
  const buffer = link && engine.cell(link).value;
  if (is(buffer, 'pointer')) engine.use(buffer, stream.name, 'call');
}

/** Takes what `pattern` matches from the unread text, and gives its first group; undefined where the text is unknown. */
function extract(engine: Engine, stream: Argument, pattern: RegExp): string | false | undefined {
  const object = engine.objectOf(stream);
  engine.use(object, stream.name, 'read');
  useBuffer(engine, stream);
  engine.note('outside-effect');
  const [unread, failed] = [engine.get(object.place, UNREAD), engine.get(object.place, FAILED)];
  const isKnown = typeof unread === 'string' && isPlainText(unread) && typeof failed === 'number';
  const match = isKnown && failed === 0 && unread !== '' ? pattern.exec(unread) : null;
  const write = (key: string, value: Value): void => {
    engine.annotate(engine.child(object.place, key), { value });
  };
  write(FAILED, isKnown ? Number(!match) : engine.unknown());
  write(UNREAD, isKnown ? unread.slice(match?.[0].length ?? 0) : engine.unknown());
  return isKnown ? (match?.[1] ?? false) : undefined;
}

function readString(
  engine: Engine,
  { args: [stream, target], callee }: Call,
  pattern: RegExp | undefined,
): Value | undefined {
  if (!stream || !target || kindOf(target.type) !== 'basic_string') return undefined;
  const { place } = engine.objectOf(stream);
  if (!pattern) engine.set(place, UNREAD, engine.unknown());
  const text = extract(engine, stream, pattern ?? /(.*)/);
  const string = engine.objectOf(target);
  if (!engine.use(string, target.name, 'write')) return stream.value;
  // A read that fails leaves the characters where they are.
  if (text === false) engine.set(string.place, TEXT, engine.unknown());
  else setText(engine, string.place, text ?? engine.unknown(), callee.name, target.name);
  engine.revive(string.place);
  return stream.value;
}

export const getline: Model = (engine, call) => {
  const delimiter = engine.numberOf(scalarArgument(engine, call.args, 2, '\n'.charCodeAt(0)));
  const code = delimiter !== undefined && delimiter >= 0 ? `\\u${delimiter.toString(16).padStart(4, '0')}` : undefined;
  return readString(engine, call, code === undefined ? undefined : new RegExp(`^([^${code}]*)${code}?`));
};

export const readWord: Model = (engine, call) => readString(engine, call, /^\s*(\S+)/);

/** `<<` as a member or a free function. */
export const writeTo: Model = (engine, call) => {
  const [stream] = allArguments(call);
  if (!stream || stream.form === 'scalar' || kindOf(stream.type) !== 'stream') return undefined;
  const link = engine.objectOf(stream).place.children?.get(BUFFER);
  const buffer = link && engine.cell(link).value;
  useBuffer(engine, stream);
  const result = callUnmodelled(engine, call);
  if (link) engine.annotate(link, { value: buffer });
  endViews(engine, stream, call.callee.name);
  return result;
};

/** What `view` lent ends when the stream's text changes. */
function endViews(engine: Engine, stream: Argument, operation: string): void {
  const { place } = engine.objectOf(stream);
  if (existingStorage(engine, place)) invalidateStorage(engine, place, operation, engine.nameOf(place));
}

function testFailure(isFailure: boolean): Model<MethodCall> {
  return (engine, { object }) => {
    const failed = engine.get(object.place, FAILED);
    return typeof failed === 'number' ? Number(Boolean(failed) === isFailure) : engine.unknown();
  };
}

export const STREAM: Family = {
  role: 'value',
  construct: (engine, place, type, args) => {
    const [source] = args;
    if (source?.type.target?.name.endsWith('buf') === true)
      engine.set(place, BUFFER, engine.follow(source.value, 'stored', engine.nameOf(place)));
    else if (source && type.name.endsWith('stringstream') && args.length === 1) {
      engine.set(place, UNREAD, textOf(engine, source));
      engine.set(place, FAILED, 0);
    } else for (const argument of args) engine.readArgument(argument);
  },
  transfer: () => undefined,
  destroy: (engine, place) => destroyContainer(engine, place, INTEGER),
  methods: table<Model<MethodCall>>({
    'operator bool': testFailure(false),
    'operator! | fail': testFailure(true),
    'operator<< | write | put': writeTo,
    str: (engine, call) => {
      const result = callUnmodelled(engine, call);
      if (call.args.length > 0) endViews(engine, call.self, 'str');
      return result;
    },
    'operator>>': (engine, { self, object, args: [target] }) => {
      if (!target || !/^(?:int|long|unsigned)/.test(target.type.text)) return undefined;
      const digits = extract(engine, self, /^\s*(\d+)/);
      engine.store(
        engine.objectOf(target),
        typeof digits === 'string' ? Number(digits) : engine.unknown(),
        target.name,
      );
      return object;
    },
    rdbuf: (engine, { object, self, args: [replacement] }) => {
      const current = engine.cell(engine.child(object.place, BUFFER)).value;
      const own = redirect(object, engine.child(object.place, '$own'));
      if (replacement) engine.set(object.place, BUFFER, engine.follow(replacement.value, 'stored', self.name));
      else engine.set(object.place, UNREAD, engine.unknown());
      if (current !== undefined) return current;
      return self.type.name.match(/(?:string|f)stream$/) ? engine.follow(own, 'borrowed', self.name) : engine.unknown();
    },
    view: (engine, call) => lend(engine, call, addressOf(engine.elementOf(storageOf(engine, call.object.place), 0))),
  }),
};
