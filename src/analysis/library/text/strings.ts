/** `std::string` and `std::string_view`. */
import { withConst, type CppType } from '../../../ir/types/cpp-type.js';
import {
  addressOf,
  attach,
  createStorage,
  existingStorage,
  give,
  INTEGER,
  invalidateStorage,
  is,
  isMovable,
  isPlainText,
  lend,
  names,
  NPOS,
  storageOf,
  table,
  TEXT,
  type Argument,
  type Call,
  type Engine,
  type Family,
  type MethodCall,
  type Model,
  type Models,
  type Place,
  type Value,
} from '../../model/index.js';
import { applyRow } from '../c/apply-row.js';
import { kindOf } from '../catalogue/catalogue.js';
import { capacityOf, forgetRoom, noteReserve, outgrows, roomFor } from '../containers/capacity.js';
import { CONTAINER, destroyContainer } from '../containers/containers.js';
import { isIterator, positionOf, requireSameRange } from '../containers/iterators.js';
import { concatenate, isText, lengthOf, scalarArgument, substring, textAt, textMethods, textOf } from './text.js';

/** No library keeps a longer string inside the object, so moving one leaves its characters in place. */
const LONGEST_INLINE = 23;

/** The text that a constructor's, `assign`'s or `append`'s arguments stand for. */
function textOfArguments(engine: Engine, args: readonly Argument[]): Value {
  const [first, second] = args;
  if (!first) return '';
  if (!second) {
    if (first.type.kind === 'pointer' && first.form === 'scalar' && is(first.value, 'null'))
      engine.dereference(first.value, first.name);
    if (first.type.kind === 'named' && !isText(first.type))
      engine.havocArguments([{ ...first, type: withConst(first.type, true) }]);
    return textOf(engine, first);
  }
  if (isIterator(engine, first) && isIterator(engine, second)) {
    const [from, to] = [positionOf(engine, first), positionOf(engine, second)];
    engine.readArgument(first);
    const isForward = requireSameRange(engine, from, to, first.name) && kindOf(first.type) !== 'reverse_iterator';
    return isForward ? substring(engine, textAt(engine, from), 0, engine.calculate('-', to, from)) : engine.unknown();
  }
  if (first.type.kind === 'builtin') {
    const [count, character] = [engine.numberOf(engine.scalarOf(first)), textOf(engine, second)];
    return count !== undefined && count >= 0 && count <= 128 && typeof character === 'string'
      ? character.repeat(count)
      : engine.unknown();
  }
  const [text, number] = [textOf(engine, first), engine.scalarOf(second)];
  return isText(first.type)
    ? substring(engine, text, number, scalarArgument(engine, args, 2, NPOS))
    : substring(engine, text, 0, number);
}

/** Replaces the text. Borrows end, unless `added` characters go at its end and there is room for them. */
export function setText(
  engine: Engine,
  place: Place,
  text: Value,
  operation: string,
  name: string,
  added?: Value,
): void {
  const size = lengthOf(engine, engine.get(place, TEXT));
  const growth =
    added === undefined
      ? undefined
      : { container: place, block: place, size, needed: engine.calculate('+', size, added) };
  const room = growth ? roomFor(engine, growth) : 'none';
  if (room !== 'enough') invalidateStorage(engine, place, operation, name, outgrows(engine, room, name));
  engine.set(place, TEXT, text);
}

/** Returns a string. */
export function giveText(engine: Engine, call: Call, text: Value): Value {
  if (!call.into) return engine.unknown();
  engine.beginUnknown(call.into, call.type);
  engine.set(call.into, TEXT, text);
  return addressOf(call.into);
}

function moveCharacters(engine: Engine, place: Place, from: Place): void {
  const text = engine.get(from, TEXT);
  const storage = existingStorage(engine, from);
  if (storage && typeof text === 'string' && text.length > LONGEST_INLINE) {
    attach(engine, place, storage);
    createStorage(engine, from, undefined);
  } else invalidateStorage(engine, from, 'std::move', engine.nameOf(from));
  engine.set(from, TEXT, engine.unknown());
  engine.set(place, TEXT, text);
}

function characterMethods(start: (engine: Engine, call: MethodCall) => Value): Models<MethodCall> {
  const at =
    (index: (engine: Engine, call: MethodCall, length: Value) => Value): Model<MethodCall> =>
    (engine, call) => {
      const length = lengthOf(engine, engine.get(call.object.place, TEXT));
      return lend(engine, call, engine.offset(start(engine, call), index(engine, call, length)));
    };
  return table({
    'c_str | data | begin | cbegin | front': at(() => 0),
    'operator[] | at': at((engine, { args }) => scalarArgument(engine, args, 0, 0)),
    'back | rbegin | crbegin': at((engine, _call, length) => engine.calculate('-', length, 1)),
    'end | cend': at((_engine, _call, length) => length),
    'rend | crend': at(() => -1),
  });
}

function firstCharacter(engine: Engine, string: Place): Value {
  engine.child(string, TEXT);
  return addressOf(engine.elementOf(storageOf(engine, string), 0));
}

function giveView(engine: Engine, call: Call, start: Value, text: Value): Value {
  const view = lend(engine, call, start);
  if (call.into) engine.set(call.into, TEXT, text);
  return view;
}

function editing(edit: (engine: Engine, call: MethodCall, text: Value) => Value): Model<MethodCall> {
  return (engine, call) => {
    const { object, self, callee } = call;
    setText(engine, object.place, edit(engine, call, engine.get(object.place, TEXT)), callee.name, self.name);
    if (callee.name === 'shrink_to_fit') forgetRoom(engine, object.place);
    if (call.returnsReference) return object;
    return call.into ? lend(engine, call, engine.offset(firstCharacter(engine, object.place), engine.unknown())) : 0;
  };
}

/** The text after an edit in its middle or at its end. */
function spliced(engine: Engine, { args, callee: { name } }: MethodCall, text: Value): Value {
  for (const argument of args) engine.readArgument(argument);
  if (typeof text !== 'string' || !isPlainText(text)) return engine.unknown();
  if (name === 'pop_back') return text.slice(0, -1);
  const [at, count] = args.map((each) =>
    each.type.kind === 'builtin' ? engine.numberOf(engine.scalarOf(each)) : undefined,
  );
  const last = args.at(-1);
  if (at === undefined || !last) return engine.unknown();
  if (name === 'resize' || (name === 'erase' && args.length === 1))
    return at <= text.length ? text.slice(0, at) : engine.unknown();
  const added = name === 'erase' ? '' : args.length === (name === 'insert' ? 2 : 3) ? textOf(engine, last) : undefined;
  const removed = name === 'insert' ? 0 : count;
  const isKnown = typeof added === 'string' && removed !== undefined;
  return isKnown ? text.slice(0, at) + added + text.slice(at + removed) : engine.unknown();
}

export const STRING: Family = {
  ...CONTAINER,
  afterMove: names('clear assign swap reserve resize shrink_to_fit capacity erase'),
  construct: (engine, place, _type, args) => {
    engine.set(place, TEXT, textOfArguments(engine, args));
  },
  transfer: (engine, place, _type, from, isMove) => {
    if (isMove) moveCharacters(engine, place, from.place);
    else engine.set(place, TEXT, engine.get(from.place, TEXT));
  },
  destroy: (engine, place) => {
    destroyContainer(engine, place, INTEGER);
  },
  assign: (engine, { place }, type, source) => {
    const text = textOfArguments(engine, [source]);
    setText(engine, place, text, 'operator=', engine.nameOf(place));
    if (source.type.text !== type.text || !isMovable(source)) return true;
    const from = engine.objectOf(source).place;
    moveCharacters(engine, place, from);
    engine.markMoved(from);
    return true;
  },
  methods: table<Model<MethodCall>>({
    ...textMethods(),
    ...characterMethods((engine, { object }) => firstCharacter(engine, object.place)),
    'append | append_range | operator+= | push_back': (engine, { object, self, args, callee }) => {
      const added = textOfArguments(engine, args);
      const text = concatenate(engine, engine.get(object.place, TEXT), added);
      setText(
        engine,
        object.place,
        text,
        callee.name,
        self.name,
        callee.name === 'push_back' ? 1 : lengthOf(engine, added),
      );
      return object;
    },
    capacity: (engine, { object }) => capacityOf(engine, object.place),
    assign: editing((engine, { args }) => textOfArguments(engine, args)),
    clear: editing(() => ''),
    shrink_to_fit: editing((_engine, _call, text) => text),
    'insert | erase | replace | resize | pop_back': editing(spliced),
    'resize_and_overwrite | insert_range | assign_range | replace_with_range': editing((engine, { args }) => {
      engine.havocArguments(args);
      return engine.unknown();
    }),
    copy: (engine, call) =>
      applyRow(engine, { ...call, args: [call.self, ...call.args] }, 'copy', { writes: [1], isPure: true }),
    reserve: (engine, { object, self, args }) => {
      invalidateStorage(engine, object.place, 'reserve', self.name);
      noteReserve(engine, object.place, scalarArgument(engine, args, 0, 0));
      return 0;
    },
    swap: (engine, { object, args: [other] }) => {
      const places = [object.place, ...(other ? [engine.objectOf(other).place] : [])];
      const texts = places.map((place) => engine.get(place, TEXT)).reverse();
      places.forEach((place, index) => {
        setText(engine, place, texts[index] ?? '', 'swap', engine.nameOf(place));
        engine.revive(place);
      });
      return 0;
    },
    substr: (engine, call) => {
      const { object, args } = call;
      const [from, count] = [scalarArgument(engine, args, 0, 0), scalarArgument(engine, args, 1, NPOS)];
      return giveText(engine, call, substring(engine, engine.get(object.place, TEXT), from, count));
    },
  }),
  otherwise: (engine, call) => {
    if (!isText(call.type)) return undefined;
    return giveView(engine, call, firstCharacter(engine, call.object.place), engine.get(call.object.place, TEXT));
  },
};

function viewOf(engine: Engine, place: Place, args: readonly Argument[]): void {
  const [first] = args;
  let start: Value = first ? engine.unknown() : 0;
  if (first && kindOf(first.type) === 'basic_string') {
    const string = engine.objectOf(first);
    if (engine.use(string, first.name, 'read')) start = firstCharacter(engine, string.place);
    engine.requireUnmoved(string, first.name, 'read');
  } else if (first && (isIterator(engine, first) || first.type.kind === 'array' || isText(first.type)))
    start = engine.scalarOf(first);
  const isDead = is(start, 'pointer') && engine.deathOf(start.place) !== undefined;
  engine.write(place, engine.follow(is(start, 'null') ? 0 : start, 'stored', engine.nameOf(place)));
  engine.set(
    place,
    TEXT,
    args.length > 1 && (isDead || is(start, 'null')) ? engine.unknown() : textOfArguments(engine, args),
  );
}

function copyView(engine: Engine, place: Place, _type: CppType, from: Parameters<Family['transfer']>[3]): void {
  engine.write(place, engine.follow(engine.load(from, ''), 'stored', engine.nameOf(place)));
  engine.set(place, TEXT, engine.get(from.place, TEXT));
}

export const STRING_VIEW: Family = {
  role: 'view',
  construct: (engine, place, _type, args) => {
    viewOf(engine, place, args);
  },
  transfer: copyView,
  assign: (engine, into, type, source) => {
    if (source.type.text === type.text) copyView(engine, into.place, type, engine.objectOf(source));
    else viewOf(engine, into.place, [source]);
    return true;
  },
  methods: table<Model<MethodCall>>({
    ...textMethods(),
    ...characterMethods((engine, { self }) => engine.scalarOf(self)),
    substr: (engine, call) => {
      const [from, count] = [scalarArgument(engine, call.args, 0, 0), scalarArgument(engine, call.args, 1, NPOS)];
      const text = substring(engine, engine.get(call.object.place, TEXT), from, count);
      const view = give(engine, call, engine.offset(engine.scalarOf(call.self), from));
      if (call.into) engine.set(call.into, TEXT, text);
      return view;
    },
    'remove_prefix | remove_suffix': (engine, { object: { place }, args, callee }) => {
      const [text, count] = [engine.get(place, TEXT), scalarArgument(engine, args, 0, 0)];
      if (callee.name === 'remove_prefix') engine.write(place, engine.offset(engine.read(place), count));
      const kept = engine.calculate('-', lengthOf(engine, text), count);
      engine.set(place, TEXT, substring(engine, text, callee.name === 'remove_prefix' ? count : 0, kept));
      return 0;
    },
  }),
};

export const textLiteral: Model = (engine, call) => {
  const [characters] = call.args;
  if (!characters) return undefined;
  const text = textOf(engine, characters);
  return kindOf(call.type) === 'basic_string'
    ? giveText(engine, call, text)
    : giveView(engine, call, characters.value, text);
};
