/** Classes of which only the role is known: a view, a guard, or a plain value. */
import { is, names, redirect, table, type Family, type MethodCall, type Model } from '../../model/index.js';

/** The members that a view answers without reading what it views. */
const MEASURES = names('size length empty isEmpty isNull');

/** A view that borrows from its constructor's first argument. */
export const DECLARED_VIEW: Family = {
  role: 'view',
  construct: (engine, place, _type, [viewed]) => {
    const isObject = viewed !== undefined && (viewed.type.kind === 'named' || viewed.type.kind === 'pointer');
    engine.write(
      place,
      isObject ? engine.follow(engine.borrowFrom(viewed), 'stored', engine.nameOf(place)) : engine.unknown(),
    );
  },
  transfer: (engine, place, _type, from) => {
    engine.write(place, engine.load(from, ''));
  },
  methods: table({}),
  otherwise: (engine, call) => {
    const { self, object, type, callee } = call;
    const viewed = engine.read(object.place);
    if (MEASURES.has(callee.name)) return engine.unknown();
    const lends = call.returnsReference
      ? type.text !== self.type.text
      : type.kind === 'pointer' || engine.familyOf(type)?.role === 'view';
    if (lends && is(viewed, 'pointer'))
      return engine.unknownResult(call, redirect(viewed, engine.newPart(viewed.place)));
    engine.readArgument(self);
    return undefined;
  },
};

export const DECLARED_GUARD: Family = {
  role: 'guard',
  construct: (engine, _place, _type, args) => {
    engine.havocArguments(args);
    engine.note('outside-effect');
  },
  transfer: () => undefined,
  methods: table({}),
};

/** Holds nothing that matters to lifetimes. */
export const PLAIN_VALUE: Family = {
  role: 'value',
  construct: () => undefined,
  transfer: () => undefined,
  methods: table<Model<MethodCall>>({
    await_ready: (_engine, { self }) => Number(self.type.name === 'suspend_never'),
    'await_suspend | await_resume': () => 0,
    'lock | unlock | lock_shared | unlock_shared': (engine) => {
      engine.note('outside-effect');
      return 0;
    },
  }),
};
