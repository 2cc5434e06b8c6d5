/** Atomics. Their values are known for as long as no other thread was started. */
import { isObject, type CppType } from '../../../ir/types/cpp-type.js';
import {
  addressOf,
  argumentType,
  is,
  isFresh,
  lvalue,
  table,
  type Argument,
  type Engine,
  type Family,
  type MethodCall,
  type Model,
  type Place,
  type Value,
} from '../../model/index.js';
import { scalarArgument } from '../text/text.js';

function current(engine: Engine, place: Place): Value {
  engine.tasks.yieldTo('detached');
  const isShared = engine.tasks.isConcurrent() || !engine.cell(place).type;
  const value = engine.read(place);
  return isShared && !is(value, 'pointer') ? engine.unknown() : value;
}

function replace(returnsOld: boolean): Model<MethodCall> {
  return (engine, { object: { place }, args }) => {
    const before = engine.read(place);
    engine.write(place, scalarArgument(engine, args, 0, 0));
    return returnsOld ? before : 0;
  };
}

function step(operator: string): Model<MethodCall> {
  return (engine, { object: { place }, callee: { name }, args }) => {
    const isIncrement = name === `operator${operator}${operator}`;
    const before = engine.read(place);
    const by = isIncrement ? 1 : scalarArgument(engine, args, 0, 1);
    const after = is(before, 'pointer') ? engine.unknown() : engine.calculate(operator, before, by);
    engine.write(place, after);
    return name.startsWith('fetch') || (isIncrement && args.length > 0) ? before : after;
  };
}

/** A weak one may also fail for no reason, which only makes its caller try again. */
const compareExchange: Model<MethodCall> = (engine, { object: { place }, args: [expected, desired] }) => {
  if (!expected || !desired) return undefined;
  const isAlone =
    !engine.tasks.isConcurrent() && engine.cell(place).type !== undefined && !engine.cell(place.root).isEscaped;
  const actual = isAlone ? engine.read(place) : engine.unknown();
  const [wanted, next] = [engine.scalarOf(expected), engine.scalarOf(desired)];
  const succeeds = isAlone ? engine.equal(actual, wanted) : engine.toBool(engine.unknown());
  engine.possibly(succeeds, () => {
    // Whoever else sees the atomic may take what it points to.
    if (!isAlone) engine.escape(next);
    engine.write(place, next);
  });
  engine.possibly(engine.not(succeeds), () => engine.store(engine.objectOf(expected), actual, expected.name));
  return succeeds;
};

/** The members for a value that is a number or a pointer. */
function scalarMember(model: Model<MethodCall>): Model<MethodCall> {
  return (engine, call) =>
    isObject(argumentType(call.self.type)) && call.self.type.args.length > 0 ? undefined : model(engine, call);
}

const load = scalarMember((engine, { object }) => current(engine, object.place));

export const ATOMIC: Family = {
  role: 'value',
  construct: (engine, place, _type, [initial]) => {
    engine.write(place, initial ? engine.scalarOf(initial) : engine.unknown());
  },
  transfer: () => undefined,
  assign: (engine, { place }, type, source) => {
    if (isObject(argumentType(type))) engine.havocArguments([source]);
    engine.write(place, engine.scalarOf(source));
    return true;
  },
  methods: table<Model<MethodCall>>({
    load,
    store: scalarMember(replace(false)),
    exchange: scalarMember(replace(true)),
    'fetch_add | operator++ | operator+=': step('+'),
    'fetch_sub | operator-- | operator-=': step('-'),
    'compare_exchange_strong | compare_exchange_weak': scalarMember(compareExchange),
  }),
  otherwise: (engine, call) => (call.callee.name.startsWith('operator ') ? load(engine, call) : undefined),
};

const HELD = '$owner';

function heldBy(engine: Engine, place: Place, type: CppType): Argument {
  return lvalue(engine.child(place, HELD), argumentType(type), engine.nameOf(place));
}

function storeOwner(engine: Engine, place: Place, type: CppType, source: Argument): void {
  const held = heldBy(engine, place, type);
  // Another thread may have taken a copy of the owner that goes.
  if (engine.tasks.isConcurrent() || !isFresh(place)) engine.havocArguments([held]);
  if (isFresh(place)) engine.assign(engine.objectOf(held), held.type, source);
  else engine.havocArguments([source]);
}

const loadOwner: Model<MethodCall> = (engine, call) => {
  const { object, self, into, type } = call;
  if (!into || engine.tasks.isConcurrent() || !isFresh(object.place)) return engine.unknownResult(call);
  engine.construct(into, type, [heldBy(engine, object.place, self.type)]);
  return addressOf(into);
};

/** `atomic<shared_ptr>` and `atomic<weak_ptr>`, which hold one such pointer. */
export const ATOMIC_OWNER: Family = {
  role: 'value',
  construct: (engine, place, type, args) => engine.construct(engine.child(place, HELD), argumentType(type), args),
  transfer: () => undefined,
  destroy: (engine, place, type) => {
    if (isFresh(place)) engine.destroy(engine.child(place, HELD), argumentType(type));
  },
  assign: (engine, { place }, type, source) => {
    storeOwner(engine, place, type, source);
    return true;
  },
  methods: table<Model<MethodCall>>({
    load: loadOwner,
    'store | exchange': (engine, call) => {
      const { object, self, args, into } = call;
      const old = into ? loadOwner(engine, call) : 0;
      if (args[0]) storeOwner(engine, object.place, self.type, args[0]);
      return old;
    },
  }),
  otherwise: (engine, call) => (call.callee.name.startsWith('operator ') ? loadOwner(engine, call) : undefined),
};
