/** A suspended coroutine is kept in its frame, and runs on when its handle is resumed. */
import { PROMISE_KEY } from '../../../ir/ir.js';
import { pointeesOf } from '../../memory/choices.js';
import type { State } from '../../memory/state.js';
import { is, type Activation, type Place, type Pointer, type Suspension } from '../../memory/values.js';
import { runActivation } from '../control/run-function.js';
import type { Machine } from '../machine.js';
import { use } from '../objects/access.js';
import { abandon, destroy, endLife, leave } from '../objects/destruction.js';
import { reportDoubleFree } from '../objects/heap.js';
import { noteUnseenCode } from './unseen-call.js';

export function beginCoroutine(machine: Machine): Place {
  return machine.create({ kind: 'other', name: 'the coroutine' });
}

export function suspend(machine: Machine, frame: Place, block: number, isFinal: boolean): void {
  const { registers, live } = machine.state;
  machine.edit(frame).value = {
    kind: 'suspension',
    frame: machine.frame,
    block,
    isFinal,
    registers: registers.slice(),
    live,
  };
}

export function finishCoroutine(machine: Machine, frame: Place, operation = 'co_return'): void {
  endLife(machine, { ending: 'free', place: frame, operation, name: '' }, () => {
    const promise = machine.child(frame, PROMISE_KEY);
    const { type } = machine.cell(promise);
    if (type) destroy(machine, promise, type);
  });
}

function resumedFrame(machine: Machine, { frame }: Suspension): Activation {
  const { frame: caller, at: callAt } = machine;
  return {
    ...frame,
    caller,
    callAt,
    depth: caller.depth + 1,
    started: ++machine.clock,
    entered: 'on-resumption',
    given: [],
  };
}

export function resumeCoroutine(machine: Machine, handle: Pointer, name: string): void {
  const frame = handle.place;
  if (!use(machine, handle, name, 'call')) return;
  const suspension = machine.cell(frame).value;
  if (!is(suspension, 'suspension') || machine.frame.depth >= machine.budget.callDepth) {
    abandon(machine, frame);
    noteUnseenCode(machine);
    return;
  }
  if (suspension.isFinal) return;
  machine.edit(frame).value = 0;
  const { registers, live, block } = suspension;
  runActivation(machine, resumedFrame(machine, suspension), { registers: registers.slice(), live, block });
}

export function destroyCoroutine(machine: Machine, handle: Pointer, name: string): void {
  const frame = handle.place;
  const { death, value: suspension } = machine.cell(frame);
  if (death) {
    reportDoubleFree(machine, frame, death, name);
    return;
  }
  if (is(suspension, 'suspension')) {
    const { live } = machine.state;
    machine.state.live = suspension.live;
    leave(machine, 0);
    machine.state.live = live;
  }
  finishCoroutine(machine, frame, 'destroy');
}

/** The entry function has suspended. Code that outlive does not see resumes it, and may have changed the world by then. */
export function resumeUnseen(machine: Machine): { readonly state: State; readonly block: number } | undefined {
  const { state } = machine;
  const frame = state.registers.flatMap(pointeesOf).find((place) => is(machine.cell(place).value, 'suspension'));
  const suspension = frame && machine.cell(frame).value;
  if (!frame || !is(suspension, 'suspension') || suspension.isFinal || suspension.frame !== machine.frame)
    return undefined;
  const resumed = (machine.state = state.fork());
  machine.edit(frame).value = 0;
  noteUnseenCode(machine);
  const outside = machine.places.filter(
    (place) =>
      place && !place.parent && place.children && (place.origin.kind === 'input' || machine.cell(place).isEscaped),
  );
  for (const place of [...outside, machine.child(frame, PROMISE_KEY)])
    if (place && place !== frame) machine.havoc(place, true);
  machine.state = state;
  return { state: resumed, block: suspension.block };
}
