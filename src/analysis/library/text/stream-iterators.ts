/** Iterators that read from a stream or write to one. Their value is the stream's address. */
import {
  argumentType,
  give,
  invalidateStorage,
  is,
  lend,
  redirect,
  table,
  type Engine,
  type Family,
  type MethodCall,
  type Model,
  type Place,
} from '../../model/index.js';

const CURRENT = '$current';

/** Reads or writes the stream, after which its unread text is not known. */
function touchStream(engine: Engine, iterator: Place, name: string): void {
  const stream = engine.read(iterator);
  engine.note('outside-effect');
  if (is(stream, 'pointer') && engine.use(stream, name, 'read')) engine.havoc(stream.place, true);
}

export const STREAM_ITERATOR: Family = {
  role: 'view',
  construct: (engine, place, _type, [stream]) => {
    engine.write(place, stream ? engine.follow(stream.value, 'stored', engine.nameOf(place)) : 0);
    touchStream(engine, place, stream?.name ?? '');
  },
  transfer: (engine, place, _type, from) => engine.write(place, engine.load(from, '')),
  destroy: (engine, place, type) => {
    const current = place.children?.get(CURRENT);
    if (current) engine.destroy(current, argumentType(type));
  },
  assign: (engine, into, type, source) => {
    if (source.type.text === type.text) return false;
    engine.readArgument(source);
    touchStream(engine, into.place, engine.nameOf(into.place));
    return true;
  },
  methods: table<Model<MethodCall>>({
    'operator* | operator->': (engine, call) => {
      const { object, self, type } = call;
      if (type.text === self.type.text) return object;
      if (call.returnsReference || call.callee.name === 'operator->')
        return lend(engine, call, redirect(object, engine.child(object.place, CURRENT)));
      touchStream(engine, object.place, self.name);
      return engine.unknownResult(call);
    },
    'operator++': (engine, call) => {
      const { object, self, callee } = call;
      touchStream(engine, object.place, self.name);
      const current = object.place.children?.get(CURRENT);
      if (current) invalidateStorage(engine, current, callee.name, self.name);
      if (current) engine.havoc(current, true);
      return call.returnsReference ? object : give(engine, call, engine.read(object.place));
    },
  }),
};
