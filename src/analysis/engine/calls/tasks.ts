/** Threads and tasks. Each runs as late as the program allows: when something waits for it, or after its starter returns. */
import type { State } from '../../memory/state.js';
import { addressOf, type Place } from '../../memory/values.js';
import type { Argument } from '../../model/arguments.js';
import { apply } from '../../model/callables.js';
import { captureAll, capturesOf, destroyCaptures } from '../../model/captures.js';
import type { Scheduler } from '../../model/engine.js';
import { PATH_ENDS, type Machine } from '../machine.js';
import { abandon } from '../objects/destruction.js';

const DETACHED = '$detached';

const IS_SURE = '$sure';

/** Thrown where a task waits for what has not happened yet. With a state, what it did until then stands. */
class Blocked extends Error {
  constructor(readonly state: State | undefined) {
    super('the task is blocked');
  }
}

function start(machine: Machine, holder: Place, args: readonly Argument[]): Place {
  const task = machine.create({ kind: 'other' });
  captureAll(machine.engine, task, args);
  machine.state.tasks = [...machine.state.tasks, task];
  machine.state.lastOpaqueCall = ++machine.clock;
  machine.noteOutsideEffect();
  machine.write(holder, addressOf(task));
  return task;
}

function runTask(machine: Machine, task: Place): void {
  if (!machine.state.tasks.includes(task)) return;
  const before = machine.state.fork();
  const { frame, at, destruction, thrown, handlers, isInTask, isShuffling, iterations } = machine;
  const [callable, ...args] = capturesOf(machine.engine, task, 'xvalue') ?? [];
  machine.state.tasks = before.tasks.filter((each) => each !== task);
  Object.assign(machine, { isInTask: true, thrown: [], handlers: 0 });
  try {
    if (callable) apply(machine.engine, callable, args);
    destroyCaptures(machine.engine, task);
  } catch (error) {
    if (!(error instanceof Blocked) && error !== PATH_ENDS) throw error;
    const reached = error instanceof Blocked ? error.state : undefined;
    const { registers, live, path, tasks } = before;
    machine.state = reached ? Object.assign(reached, { registers, live, path, tasks }) : before;
    if (error === PATH_ENDS) giveUp(machine, task);
  }
  Object.assign(machine, { frame, at, destruction, thrown, handlers, isInTask, isShuffling, iterations });
}

function giveUp(machine: Machine, task: Place): void {
  machine.state.tasks = machine.state.tasks.filter((each) => each !== task);
  abandon(machine, task);
}

function isDetached(machine: Machine, task: Place): boolean {
  return machine.get(task, DETACHED) === 1;
}

export function runDetachedTasks(machine: Machine): void {
  for (const task of machine.state.tasks) if (isDetached(machine, task) && !machine.isInTask) runTask(machine, task);
}

/** A thread that nothing joined is kept somewhere, and goes on when the function that started it has returned. */
export function runUnjoinedThreads(machine: Machine): void {
  for (const task of machine.state.tasks) if (machine.get(task, IS_SURE) === 1) runTask(machine, task);
}

/** Code that is not followed may have joined any of them. */
export function doubtTasks(machine: Machine): void {
  for (const task of machine.state.tasks) machine.set(task, IS_SURE, 0);
}

/** Unseen code may wait for them. */
export function forgetDetachedTasks(machine: Machine): void {
  for (const task of machine.state.tasks) if (isDetached(machine, task)) giveUp(machine, task);
}

function letOthersRun(machine: Machine): void {
  machine.state.lastOpaqueCall = ++machine.clock;
  if (!machine.isInTask) for (const task of machine.state.tasks) runTask(machine, task);
}

export function schedulerOf(machine: Machine): Scheduler {
  return {
    start: (holder, args, mustBeJoined): Place => {
      const task = start(machine, holder, args);
      if (mustBeJoined) machine.set(task, IS_SURE, 1);
      return task;
    },
    join: (task): void => {
      if (task) runTask(machine, task);
      else for (const each of machine.state.tasks) if (!isDetached(machine, each)) giveUp(machine, each);
    },
    detach: (task): void => machine.set(task, DETACHED, 1),
    cancel: (task): void => giveUp(machine, task),
    yieldTo: (whom): void => (whom === 'all' ? letOthersRun(machine) : runDetachedTasks(machine)),
    block: (keepsEffects): void => {
      if (machine.isInTask) throw new Blocked(keepsEffects ? machine.state : undefined);
    },
    isConcurrent: (): boolean => machine.isInTask || machine.state.tasks.length > 0,
  };
}
