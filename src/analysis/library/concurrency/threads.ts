/** Threads, futures, and the primitives that they wait on. */
import {
  addressOf,
  apply,
  give,
  is,
  isCallable,
  names,
  table,
  type Argument,
  type Engine,
  type Family,
  type MethodCall,
  type Model,
  type Models,
  type Place,
  type Value,
} from '../../model/index.js';

const READY = '$ready';

function finish(engine: Engine, holder: Place): void {
  const task = engine.cell(holder).value;
  if (is(task, 'pointer')) engine.tasks.join(task.place);
}

const takeOver: Family['transfer'] = (engine, place, type, from, isMove) => {
  engine.write(place, engine.read(from.place));
  if (isMove && type.name !== 'shared_future') engine.write(from.place, 0);
};

export const THREAD: Family = {
  role: 'value',
  afterMove: names('joinable swap get_id'),
  construct: (engine, place, _type, args) => {
    if (args.length > 0) engine.tasks.start(place, args, true);
    else engine.write(place, 0);
  },
  transfer: takeOver,
  destroy: (engine, place, type) => {
    if (type.name === 'jthread') finish(engine, place);
  },
  methods: table<Model<MethodCall>>({
    joinable: (engine, { object }) => engine.toBool(engine.read(object.place)),
    'get_id | request_stop | native_handle': (engine, call) => engine.unknownResult(call),
    'join | detach': (engine, { object: { place }, callee }) => {
      const task = engine.read(place);
      if (callee.name === 'detach' && is(task, 'pointer')) engine.tasks.detach(task.place);
      else if (is(task, 'pointer')) engine.tasks.join(task.place);
      // Which thread this is was lost, so it may be any.
      else if (callee.name === 'join') engine.tasks.join(undefined);
      engine.write(place, 0);
      return 0;
    },
  }),
};

export const FUTURE: Family = {
  role: 'value',
  afterMove: names('valid'),
  construct: (engine, place) => {
    engine.write(place, 0);
  },
  transfer: takeOver,
  destroy: (engine, place, type) => {
    const task = engine.cell(place).value;
    if (!is(task, 'pointer') || type.name === 'shared_future') return;
    // The future of a deferred task drops it; that of a running one waits for it.
    if (engine.get(task.place, '$deferred') === 1) engine.tasks.cancel(task.place);
    else engine.tasks.join(task.place);
  },
  methods: table<Model<MethodCall>>({
    valid: (engine, call) => engine.unknownResult(call),
    share: (engine, call) => {
      const state = engine.read(call.object.place);
      engine.write(call.object.place, 0);
      return give(engine, call, state);
    },
    'get | wait | wait_for | wait_until': (engine, call) => {
      const state = engine.read(call.object.place);
      const isPromised = is(state, 'pointer') && typeof engine.get(state.place, READY) === 'number';
      if (is(state, 'pointer') && !isPromised) engine.tasks.join(state.place);
      else if (!isPromised || engine.get(state.place, READY) === 0) {
        if (isPromised && !call.callee.name.startsWith('wait_')) engine.tasks.block(false);
        engine.tasks.yieldTo('all');
      }
      return engine.unknownResult(call);
    },
  }),
};

export const PROMISE: Family = {
  role: 'value',
  afterMove: names('swap'),
  construct: (engine, place) => {
    const state = engine.create({ kind: 'other' });
    engine.set(state, READY, 0);
    engine.write(place, addressOf(state));
  },
  transfer: takeOver,
  methods: table<Model<MethodCall>>({
    get_future: (engine, call) => give(engine, call, engine.read(call.object.place)),
    'set_value | set_exception': (engine, { object, args }) => {
      engine.havocArguments(args);
      engine.set(engine.target(engine.read(object.place)).place, READY, 1);
      return 0;
    },
  }),
};

/** Condition variables, latches and semaphores. */
export const SIGNAL: Family = {
  role: 'value',
  construct: (engine, place, type, [count]) => {
    if (count && type.name !== 'barrier') engine.write(place, engine.scalarOf(count));
  },
  transfer: () => undefined,
  methods: table<Model<MethodCall>>({
    'notify_one | notify_all': () => 0,
    'count_down | release': (engine, { object: { place }, callee, args }) => {
      const count = engine.numberOf(engine.read(place));
      engine.write(
        place,
        count === undefined || args.length > 0 ? engine.unknown() : count + (callee.name === 'release' ? 1 : -1),
      );
      return 0;
    },
  }),
  otherwise: (engine, call) => {
    const { self, object, args, callee } = call;
    const predicate = args.find((argument) => isCallable(engine, argument));
    const count = engine.read(object.place);
    const isOpen = (): Value =>
      predicate ? apply(engine, predicate, []) : self.type.name === 'latch' ? engine.equal(count, 0) : count;
    const mayPass = engine.truthOf(isOpen());
    if (mayPass === true) return 1;
    const waitsForGood = mayPass === false && (callee.name === 'wait' || callee.name === 'acquire');
    if (waitsForGood) engine.tasks.block(predicate !== undefined);
    engine.tasks.yieldTo('all');
    engine.note('opaque-call');
    // The predicate holds when the wait is over, whoever made it so.
    if (predicate && engine.truthOf(isOpen()) === false) engine.havocArguments([predicate]);
    return engine.unknownResult(call);
  },
};

function isDeferred(policy: Value): boolean {
  const name = is(policy, 'unknown') && policy.relation?.operator === 'constant' ? policy.relation.left : undefined;
  return name === 'std::launch::deferred';
}

export const async: Model = (engine, { into, type, args }) => {
  const [policy] = args;
  if (!into || !policy) return undefined;
  const hasPolicy = policy.type.name === 'launch';
  engine.beginUnknown(into, type);
  const task = engine.tasks.start(into, hasPolicy ? args.slice(1) : args);
  if (hasPolicy && isDeferred(engine.scalarOf(policy))) engine.set(task, '$deferred', 1);
  return addressOf(into);
};

export function posixThreads(): Models {
  const taskOf = (args: readonly Argument[]): Place | undefined =>
    is(args[0]?.value, 'pointer') ? args[0].value.place : undefined;
  return {
    pthread_create: (engine, { args: [handle, , ...routine] }) => {
      if (handle) engine.tasks.start(engine.objectOf(handle).place, routine);
      return 0;
    },
    pthread_join: (engine, { args }) => {
      const task = taskOf(args);
      if (!task) return undefined;
      engine.tasks.join(task);
      engine.havocArguments(args.slice(1));
      return 0;
    },
    pthread_detach: (engine, { args }) => {
      const task = taskOf(args);
      if (task) engine.tasks.detach(task);
      return 0;
    },
  };
}

export const pause: Model = (engine) => {
  engine.tasks.yieldTo('detached');
  return 0;
};
