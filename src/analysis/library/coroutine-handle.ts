/** `std::coroutine_handle`: a pointer to a coroutine's frame. */
import { PROMISE_KEY } from '../../ir/ir.js';
import { dereference, load, scalarOf, use } from '../engine/access.js';
import { destroyCoroutine, resumeCoroutine } from '../engine/coroutines.js';
import type { Machine } from '../engine/machine.js';
import { toBool } from '../memory/arithmetic.js';
import { addressOf, is, redirect, type Pointer } from '../memory/values.js';
import { give, nullValue, table, type Family, type MethodCall, type Model, type Models } from './family.js';

function frameOf(machine: Machine, { self }: MethodCall): Pointer {
  return dereference(machine, scalarOf(machine, self), self.name);
}

export const COROUTINE_HANDLE: Family = {
  role: 'value',
  isPointerLike: true,
  construct: (machine, place) => {
    machine.write(place, nullValue(machine));
  },
  transfer: (machine, place, _type, from) => {
    machine.write(place, load(machine, from, ''));
  },
  methods: table<Model<MethodCall>>({
    'resume | operator()': (machine, call) => {
      resumeCoroutine(machine, frameOf(machine, call), call.self.name);
      return 0;
    },
    destroy: (machine, call) => {
      destroyCoroutine(machine, frameOf(machine, call), call.self.name);
      return 0;
    },
    done: (machine, call) => {
      const frame = frameOf(machine, call);
      const suspension = use(machine, frame, call.self.name, 'call') ? machine.cell(frame.place).value : undefined;
      return is(suspension, 'suspension') ? Number(suspension.isFinal) : machine.unknown();
    },
    promise: (machine, call) => {
      const frame = frameOf(machine, call);
      return redirect(frame, machine.child(frame.place, PROMISE_KEY));
    },
    'operator bool': (machine, { self }) => toBool(machine, scalarOf(machine, self)),
  }),
  otherwise: (machine, call) => give(machine, call, scalarOf(machine, call.self)),
};

/** What `std::noop_coroutine` points to. */
const NO_COROUTINE = 1;

export const COROUTINE_FUNCTIONS: Models = {
  from_address: (machine, call) => call.args[0] && give(machine, call, call.args[0].value),
  from_promise: (machine, call) => {
    const promise = call.args[0] && machine.objectOf(call.args[0]).place;
    return give(
      machine,
      call,
      promise?.key === PROMISE_KEY && promise.parent ? addressOf(promise.parent) : machine.unknown(),
    );
  },
  noop_coroutine: (machine, call) => give(machine, call, NO_COROUTINE),
  __builtin_coro_resume: (machine, { args: [frame] }) => {
    if (frame && frame.value !== NO_COROUTINE) resumeCoroutine(machine, machine.target(frame.value), '');
    return 0;
  },
};
