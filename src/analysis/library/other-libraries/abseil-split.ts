/** `absl::StrSplit`. Its result, and every piece of it, points into the text that was split. */
import type { CppType } from '../../../ir/types/cpp-type.js';
import {
  addressOf,
  createStorage,
  give,
  INTEGER,
  is,
  redirect,
  storageOf,
  table,
  type Engine,
  type Family,
  type MethodCall,
  type Model,
  type Place,
  type Value,
} from '../../model/index.js';
import { isKind, kindOf } from '../catalogue/catalogue.js';
import { destroyContainer, isMap } from '../containers/containers.js';
import { somePosition } from '../containers/iterators.js';
import { nodeAt } from '../containers/nodes.js';

const PIECE = '$piece';

function isView(type: CppType | undefined): boolean {
  return kindOf(type) === 'basic_string_view';
}

function somewhereIn(engine: Engine, text: Value, name: string): Value {
  return is(text, 'pointer') ? engine.follow(somePosition(engine, text), 'stored', name) : engine.unknown();
}

export const splitText: Model = (engine, call) => {
  const { into, type, args } = call;
  const [text] = args;
  if (!into || !text || kindOf(type) !== 'splitter') return undefined;
  engine.readArgument(text);
  engine.beginUnknown(into, type);
  // It takes over a string that is a temporary.
  const isOwned = isKind(type.args[2], 'basic_string');
  const start = isOwned ? addressOf(engine.elementOf(storageOf(engine, into), 0)) : engine.borrowFrom(text);
  engine.write(into, engine.follow(start, 'stored', ''));
  return addressOf(into);
};

/** The conversion to a container or a pair. */
const collect: Model<MethodCall> = (engine, call) => {
  const { self, object, into, type } = call;
  engine.readArgument(self);
  const result = engine.unknownResult(call);
  if (!into) return result;
  const piece = (): Value => somewhereIn(engine, engine.read(object.place), engine.nameOf(into));
  const fillPair = (pair: Place): void =>
    ['first', 'second'].forEach((key, index) => isView(type.args[index]) && engine.set(pair, key, piece()));
  if (kindOf(type) !== 'pair') createStorage(engine, into, undefined);
  if (kindOf(type) === 'pair') fillPair(into);
  else if (isMap(type)) fillPair(nodeAt(engine, storageOf(engine, into), '$front'));
  else if (isView(type.args[0])) {
    const storage = storageOf(engine, into);
    engine.write(kindOf(type) === 'vector' ? engine.elementOf(storage, 0) : nodeAt(engine, storage, '$front'), piece());
  }
  return result;
};

export const SPLITTER: Family = {
  role: 'view',
  construct: () => undefined,
  transfer: (engine, place, type, from) => {
    engine.write(place, isKind(type.args[2], 'basic_string') ? engine.unknown() : engine.load(from, ''));
  },
  destroy: (engine, place) => destroyContainer(engine, place, INTEGER),
  methods: table<Model<MethodCall>>({
    'begin | end | text': (engine, call) => {
      engine.readArgument(call.self);
      return give(engine, call, engine.read(call.object.place));
    },
  }),
  otherwise: collect,
};

export const SPLIT_ITERATOR: Family = {
  role: 'view',
  construct: () => undefined,
  transfer: (engine, place, _type, from) => engine.write(place, engine.load(from, '')),
  methods: table<Model<MethodCall>>({
    'operator* | operator->': (engine, { object, self }) => {
      const piece = engine.child(object.place, PIECE);
      engine.havoc(piece, true);
      engine.write(piece, somewhereIn(engine, engine.read(object.place), self.name));
      return redirect(object, piece);
    },
    'operator++': (engine, call) => {
      engine.readArgument(call.self);
      return call.returnsReference ? call.object : give(engine, call, engine.read(call.object.place));
    },
  }),
};
