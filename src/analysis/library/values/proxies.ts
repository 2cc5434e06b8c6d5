/** Small library classes that stand for something else: a bit or a type. */

import { lvalue, table, type Engine, type Family, type Place } from '../../model/index.js';

function forgetBit(engine: Engine, reference: Place): void {
  engine.havoc(engine.target(engine.read(reference)).place, true);
}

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
    forgetBit(engine, into.place);
    return true;
  },
  methods: table({}),
  otherwise: (engine, call) => {
    engine.readArgument(call.self);
    if (!call.self.type.isConst) forgetBit(engine, call.object.place);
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
