/** A branch that a library model takes, as the IR has none for it. */

import { joinInto } from '../../memory/join.js';
import { PATH_ENDS, type Machine } from '../machine.js';

/** Runs what may not happen at all, and keeps what holds either way. */
export function optionally(machine: Machine, action: () => unknown): void {
  const skipped = machine.state.fork();
  const { guess, lastGuess, registers, live } = skipped;
  const { frame, at, destruction } = machine;
  machine.state.guess = {
    time: (machine.state.lastGuess = ++machine.clock),
    depth: frame.depth + 1,
    block: 0,
    until: Infinity,
    outer: guess,
  };
  try {
    action();
    machine.state = Object.assign(joinInto(machine, machine.state, skipped, skipped), {
      guess,
      lastGuess,
      registers,
      live,
    });
  } catch (error) {
    if (error !== PATH_ENDS) throw error;
    Object.assign(machine, { state: skipped, frame, at, destruction });
  }
}
