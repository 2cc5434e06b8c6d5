/** `std::coroutine_handle`: a pointer to a coroutine's frame. */
import { PROMISE_KEY } from '../../../ir/ir.js';
import {
  addressOf,
  give,
  is,
  redirect,
  table,
  type Argument,
  type Engine,
  type Family,
  type MethodCall,
  type Model,
  type Models,
  type Pointer,
  type Value,
} from '../../model/index.js';
import { kindOf } from '../catalogue/catalogue.js';

function frameOf(engine: Engine, { self }: MethodCall): Pointer {
  return engine.dereference(engine.scalarOf(self), self.name);
}

export const COROUTINE_HANDLE: Family = {
  role: 'value',
  isPointerLike: true,
  construct: (engine, place) => {
    engine.write(place, engine.nullValue());
  },
  transfer: (engine, place, _type, from) => {
    engine.write(place, engine.load(from, ''));
  },
  methods: table<Model<MethodCall>>({
    'resume | operator()': (engine, call) => {
      engine.resumeCoroutine(frameOf(engine, call), call.self.name);
      return 0;
    },
    destroy: (engine, call) => {
      engine.destroyCoroutine(frameOf(engine, call), call.self.name);
      return 0;
    },
    done: (engine, call) => {
      const frame = frameOf(engine, call);
      const suspension = engine.use(frame, call.self.name, 'call') ? engine.cell(frame.place).value : undefined;
      return is(suspension, 'suspension') ? Number(suspension.isFinal) : engine.unknown();
    },
    promise: (engine, call) => {
      const frame = frameOf(engine, call);
      return redirect(frame, engine.child(frame.place, PROMISE_KEY));
    },
    'operator bool': (engine, { self }) => engine.toBool(engine.scalarOf(self)),
  }),
  otherwise: (engine, call) => give(engine, call, engine.scalarOf(call.self)),
};

/** What `std::noop_coroutine` points to. */
const NO_COROUTINE = 1;

function makingHandle(frame: (engine: Engine, given: Argument | undefined) => Value): Model {
  return (engine, call) =>
    kindOf(call.type) === 'coroutine_handle' ? give(engine, call, frame(engine, call.args[0])) : undefined;
}

/** Known by the class that they return, as the compiler calls them with no qualifier in the source. */
export const HANDLE_MAKERS: Models = {
  from_address: makingHandle((engine, address) => address?.value ?? engine.unknown()),
  from_promise: makingHandle((engine, given) => {
    const promise = given && engine.objectOf(given).place;
    return promise?.key === PROMISE_KEY && promise.parent ? addressOf(promise.parent) : engine.unknown();
  }),
  noop_coroutine: makingHandle(() => NO_COROUTINE),
};

export const resumeFrame: Model = (engine, { args: [frame] }) => {
  if (frame && frame.value !== NO_COROUTINE) engine.resumeCoroutine(engine.target(frame.value), '');
  return 0;
};
