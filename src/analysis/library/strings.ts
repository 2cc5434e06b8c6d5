/** `std::string` and `std::string_view`. */
import { withConst, type CppType } from '../../ir/types/cpp-type.js';
import {
  dereference,
  elementOf,
  follow,
  isPlainText,
  load,
  markMoved,
  offset,
  requireUnmoved,
  revive,
  scalarOf,
  use,
} from '../engine/access.js';
import { isMovable } from '../engine/classes.js';
import { beginUnknown } from '../engine/construction.js';
import type { Argument, Call, Machine } from '../engine/machine.js';
import { nameOf } from '../engine/raise.js';
import { exposeArguments, readArgument } from '../engine/unseen-call.js';
import { calculate, numberOf, truthOf } from '../memory/arithmetic.js';
import { addressOf, CAPACITY, is, NPOS, TEXT, type Place, type Value } from '../memory/values.js';
import { CONTAINER, destroyContainer } from './containers.js';
import { give, INTEGER, lend, names, table, type Family, type MethodCall, type Model, type Models } from './family.js';
import { isIterator, positionOf, requireSameRange } from './iterators.js';
import { attach, createStorage, existingStorage, invalidateStorage, storageOf } from './storage.js';
import { concatenate, isText, lengthOf, scalarArgument, substring, textAt, textMethods, textOf } from './text.js';

/** No library keeps a longer string inside the object, so moving one leaves its characters in place. */
const LONGEST_INLINE = 23;

/** The text that a constructor's, `assign`'s or `append`'s arguments stand for. */
function textOfArguments(machine: Machine, args: readonly Argument[]): Value {
  const [first, second] = args;
  if (!first) return '';
  if (!second) {
    if (first.type.kind === 'pointer' && first.form === 'scalar' && is(first.value, 'null'))
      dereference(machine, first.value, first.name);
    if (first.type.kind === 'named' && !isText(first.type))
      exposeArguments(machine, [{ ...first, type: withConst(first.type, true) }]);
    return textOf(machine, first);
  }
  if (isIterator(machine, first) && isIterator(machine, second)) {
    const [from, to] = [positionOf(machine, first), positionOf(machine, second)];
    readArgument(machine, first);
    const isForward = requireSameRange(machine, from, to, first.name) && first.type.name !== 'reverse_iterator';
    return isForward
      ? substring(machine, textAt(machine, from), 0, calculate(machine, '-', to, from))
      : machine.unknown();
  }
  if (first.type.kind === 'builtin') {
    const [count, character] = [numberOf(machine, scalarOf(machine, first)), textOf(machine, second)];
    return count !== undefined && count >= 0 && count <= 128 && typeof character === 'string'
      ? character.repeat(count)
      : machine.unknown();
  }
  const [text, number] = [textOf(machine, first), scalarOf(machine, second)];
  return isText(first.type)
    ? substring(machine, text, number, scalarArgument(machine, args, 2, NPOS))
    : substring(machine, text, 0, number);
}

export function setText(machine: Machine, place: Place, text: Value, operation: string, name: string): void {
  const capacity = place.children?.get(CAPACITY);
  const room = capacity && machine.cell(capacity).value;
  const fits = room !== undefined && truthOf(machine, calculate(machine, '<', room, lengthOf(machine, text))) !== true;
  const isAppend = /append|push_back|\+=/.test(operation);
  if (!(isAppend && (fits || machine.lookups.isReserved(place.key))))
    invalidateStorage(machine, place, operation, name);
  machine.set(place, TEXT, text);
}

/** Returns a string. */
export function giveText(machine: Machine, call: Call, text: Value): Value {
  if (!call.into) return machine.unknown();
  beginUnknown(machine, call.into, call.type);
  machine.set(call.into, TEXT, text);
  return addressOf(call.into);
}

function moveCharacters(machine: Machine, place: Place, from: Place): void {
  const text = machine.get(from, TEXT);
  const storage = existingStorage(machine, from);
  if (storage && typeof text === 'string' && text.length > LONGEST_INLINE) {
    attach(machine, place, storage);
    createStorage(machine, from, undefined);
  } else invalidateStorage(machine, from, 'std::move', nameOf(machine, from));
  machine.set(from, TEXT, machine.unknown());
  machine.set(place, TEXT, text);
}

function characterMethods(start: (machine: Machine, call: MethodCall) => Value): Models<MethodCall> {
  const at =
    (index: (machine: Machine, call: MethodCall, length: Value) => Value): Model<MethodCall> =>
    (machine, call) => {
      const length = lengthOf(machine, machine.get(call.object.place, TEXT));
      return lend(machine, call, offset(machine, start(machine, call), index(machine, call, length)));
    };
  return table({
    'c_str | data | begin | cbegin | front': at(() => 0),
    'operator[] | at': at((machine, { args }) => scalarArgument(machine, args, 0, 0)),
    'back | rbegin | crbegin': at((machine, _call, length) => calculate(machine, '-', length, 1)),
    'end | cend': at((_machine, _call, length) => length),
    'rend | crend': at(() => -1),
  });
}

function firstCharacter(machine: Machine, string: Place): Value {
  machine.child(string, TEXT);
  return addressOf(elementOf(machine, storageOf(machine, string), 0));
}

function giveView(machine: Machine, call: Call, start: Value, text: Value): Value {
  const view = lend(machine, call, start);
  if (call.into) machine.set(call.into, TEXT, text);
  return view;
}

function editing(edit: (machine: Machine, call: MethodCall, text: Value) => Value): Model<MethodCall> {
  return (machine, call) => {
    const { object, self, callee } = call;
    setText(machine, object.place, edit(machine, call, machine.get(object.place, TEXT)), callee.name, self.name);
    if (call.returnsReference) return object;
    return call.into
      ? lend(machine, call, offset(machine, firstCharacter(machine, object.place), machine.unknown()))
      : 0;
  };
}

/** The text after an edit in its middle or at its end. */
function spliced(machine: Machine, { args, callee: { name } }: MethodCall, text: Value): Value {
  for (const argument of args) readArgument(machine, argument);
  if (typeof text !== 'string' || !isPlainText(text)) return machine.unknown();
  if (name === 'pop_back') return text.slice(0, -1);
  const [at, count] = args.map((each) =>
    each.type.kind === 'builtin' ? numberOf(machine, scalarOf(machine, each)) : undefined,
  );
  const last = args.at(-1);
  if (at === undefined || !last) return machine.unknown();
  if (name === 'resize' || (name === 'erase' && args.length === 1))
    return at <= text.length ? text.slice(0, at) : machine.unknown();
  const added = name === 'erase' ? '' : args.length === (name === 'insert' ? 2 : 3) ? textOf(machine, last) : undefined;
  const removed = name === 'insert' ? 0 : count;
  const isKnown = typeof added === 'string' && removed !== undefined;
  return isKnown ? text.slice(0, at) + added + text.slice(at + removed) : machine.unknown();
}

export const STRING: Family = {
  ...CONTAINER,
  afterMove: names('clear assign swap reserve resize shrink_to_fit capacity erase'),
  construct: (machine, place, _type, args) => {
    machine.set(place, TEXT, textOfArguments(machine, args));
  },
  transfer: (machine, place, _type, from, isMove) => {
    if (isMove) moveCharacters(machine, place, from.place);
    else machine.set(place, TEXT, machine.get(from.place, TEXT));
  },
  destroy: (machine, place) => {
    destroyContainer(machine, place, INTEGER);
  },
  assign: (machine, { place }, type, source) => {
    const text = textOfArguments(machine, [source]);
    setText(machine, place, text, 'operator=', nameOf(machine, place));
    if (source.type.name !== type.name || !isMovable(source)) return true;
    const from = machine.objectOf(source).place;
    moveCharacters(machine, place, from);
    markMoved(machine, from);
    return true;
  },
  methods: table<Model<MethodCall>>({
    ...textMethods(),
    ...characterMethods((machine, { object }) => firstCharacter(machine, object.place)),
    'append | operator+= | push_back': editing((machine, { args }, text) =>
      concatenate(machine, text, textOfArguments(machine, args)),
    ),
    assign: editing((machine, { args }) => textOfArguments(machine, args)),
    clear: editing(() => ''),
    shrink_to_fit: editing((_machine, _call, text) => text),
    'insert | erase | replace | resize | pop_back': editing(spliced),
    reserve: (machine, { object, self, args }) => {
      invalidateStorage(machine, object.place, 'reserve', self.name);
      machine.set(object.place, CAPACITY, scalarArgument(machine, args, 0, 0));
      return 0;
    },
    swap: (machine, { object, args: [other] }) => {
      const places = [object.place, ...(other ? [machine.objectOf(other).place] : [])];
      const texts = places.map((place) => machine.get(place, TEXT)).reverse();
      places.forEach((place, index) => {
        setText(machine, place, texts[index] ?? '', 'swap', nameOf(machine, place));
        revive(machine, place);
      });
      return 0;
    },
    substr: (machine, call) => {
      const { object, args } = call;
      const [from, count] = [scalarArgument(machine, args, 0, 0), scalarArgument(machine, args, 1, NPOS)];
      return giveText(machine, call, substring(machine, machine.get(object.place, TEXT), from, count));
    },
  }),
  otherwise: (machine, call) => {
    if (!isText(call.type)) return undefined;
    return giveView(machine, call, firstCharacter(machine, call.object.place), machine.get(call.object.place, TEXT));
  },
};

function viewOf(machine: Machine, place: Place, args: readonly Argument[]): void {
  const [first] = args;
  let start: Value = first ? machine.unknown() : 0;
  if (first?.type.name === 'basic_string') {
    const string = machine.objectOf(first);
    if (use(machine, string, first.name, 'read')) start = firstCharacter(machine, string.place);
    requireUnmoved(machine, string, first.name, 'read');
  } else if (first && (isIterator(machine, first) || first.type.kind === 'array' || isText(first.type)))
    start = scalarOf(machine, first);
  const isDead = is(start, 'pointer') && machine.deathOf(start.place) !== undefined;
  machine.write(place, follow(machine, is(start, 'null') ? 0 : start, 'stored', nameOf(machine, place)));
  machine.set(
    place,
    TEXT,
    args.length > 1 && (isDead || is(start, 'null')) ? machine.unknown() : textOfArguments(machine, args),
  );
}

function copyView(machine: Machine, place: Place, _type: CppType, from: Parameters<Family['transfer']>[3]): void {
  machine.write(place, follow(machine, load(machine, from, ''), 'stored', nameOf(machine, place)));
  machine.set(place, TEXT, machine.get(from.place, TEXT));
}

export const STRING_VIEW: Family = {
  role: 'view',
  construct: (machine, place, _type, args) => {
    viewOf(machine, place, args);
  },
  transfer: copyView,
  assign: (machine, into, type, source) => {
    if (source.type.name === type.name) copyView(machine, into.place, type, machine.objectOf(source));
    else viewOf(machine, into.place, [source]);
    return true;
  },
  methods: table<Model<MethodCall>>({
    ...textMethods(),
    ...characterMethods((machine, { self }) => scalarOf(machine, self)),
    substr: (machine, call) => {
      const [from, count] = [scalarArgument(machine, call.args, 0, 0), scalarArgument(machine, call.args, 1, NPOS)];
      const text = substring(machine, machine.get(call.object.place, TEXT), from, count);
      const view = give(machine, call, offset(machine, scalarOf(machine, call.self), from));
      if (call.into) machine.set(call.into, TEXT, text);
      return view;
    },
    'remove_prefix | remove_suffix': (machine, { object: { place }, args, callee }) => {
      const [text, count] = [machine.get(place, TEXT), scalarArgument(machine, args, 0, 0)];
      if (callee.name === 'remove_prefix') machine.write(place, offset(machine, machine.read(place), count));
      const kept = calculate(machine, '-', lengthOf(machine, text), count);
      machine.set(place, TEXT, substring(machine, text, callee.name === 'remove_prefix' ? count : 0, kept));
      return 0;
    },
  }),
};

export const textLiteral: Model = (machine, call) => {
  const [characters] = call.args;
  if (!characters) return undefined;
  const text = textOf(machine, characters);
  return call.type.name === 'basic_string'
    ? giveText(machine, call, text)
    : giveView(machine, call, characters.value, text);
};
