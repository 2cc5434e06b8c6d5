/** Small library classes that stand for something else: a bit, a type, or a node taken out of its container. */

import {
  addressOf,
  endElement,
  is,
  lend,
  lvalue,
  table,
  type Family,
  type MethodCall,
  type Model,
} from '../../model/index.js';

/** An element of `vector<bool>`. */
export const BIT_REFERENCE: Family = {
  role: 'view',
  construct: () => undefined,
  transfer: (engine, place, _type, from) => {
    engine.write(place, engine.load(from, ''));
  },
  assign: (engine, into, type, source) => {
    engine.readArgument(source);
    engine.readArgument(lvalue(into.place, type, engine.nameOf(into.place)));
    return true;
  },
  methods: table({}),
  otherwise: (engine, call) => {
    engine.readArgument(call.self);
    return engine.unknownResult(call);
  },
};

/** Its value is the type's name, which tells keys apart. */
export const TYPE_INDEX: Family = {
  role: 'value',
  isPointerLike: true,
  construct: (engine, place, _type, [info]) => {
    engine.write(place, (info && engine.objectOf(info).place.origin.text) ?? engine.unknown());
  },
  transfer: (engine, place, _type, from) => {
    engine.write(place, engine.read(from.place));
  },
  methods: table({}),
};

/** What `extract` returns. The element ends with it, unless it goes into a container first. */
export const NODE_HANDLE: Family = {
  role: 'owner',
  construct: () => undefined,
  transfer: (engine, place, _type, from) => {
    engine.write(place, engine.read(from.place));
    engine.write(from.place, 0);
  },
  destroy: (engine, place) => {
    const node = engine.cell(place).value;
    if (is(node, 'pointer')) endElement(engine, node.place, engine.cell(node.place).type, '', '');
  },
  methods: table<Model<MethodCall>>({
    'key | mapped | value': (engine, call) => {
      const { place } = engine.target(engine.read(call.object.place));
      const { name } = call.callee;
      return lend(
        engine,
        call,
        addressOf(name === 'value' ? place : engine.child(place, name === 'key' ? 'first' : 'second')),
      );
    },
    'empty | operator bool': (engine) => engine.unknown(),
  }),
};
