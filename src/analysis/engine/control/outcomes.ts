/**
 * A callee's paths are merged when it returns, which loses "it frees the argument when it fails". Where the caller
 * goes on to test the result, the paths are told apart again by running the rest of the block on each.
 */

import type { Block, Register } from '../../../ir/ir.js';
import { truthOf } from '../../memory/arithmetic.js';
import { joinInto } from '../../memory/join.js';
import type { State } from '../../memory/state.js';
import type { Place, Value } from '../../memory/values.js';
import { MAX_REPLAYED_STEPS } from '../budget.js';
import { PATH_ENDS, type Machine } from '../machine.js';
import { execute } from './execute.js';

/** The ways in which one call returned, each as the caller would have gone on from it. */
export interface Outcomes {
  readonly before: State;
  readonly ways: readonly { readonly state: State; readonly value: Value }[];
}

export interface SplitCall {
  readonly outcomes: Outcomes;
  /** Of the call in its block, and the steps that had run when it returned. */
  readonly position: number;
  readonly steps: number;
}

/** The rest of the block on each way; undefined where that is costly, or ends a path. */
export function replay(
  machine: Machine,
  { code }: Block,
  { outcomes, position, steps }: SplitCall,
  places: Map<object, Place>,
): State[] | undefined {
  const call = code[position];
  if (call?.op !== 'call' || machine.steps - steps > MAX_REPLAYED_STEPS) return undefined;
  const { state, frame, at, candidates, thrown, destruction, scratch, isShuffling } = machine;
  Object.assign(machine, { candidates: [], thrown: [], scratch: [] });
  try {
    return outcomes.ways.map((way) => {
      machine.state = way.state;
      way.state.registers[call.to] = way.value;
      for (const instruction of code.slice(position + 1)) execute(machine, instruction, places);
      return machine.state;
    });
  } catch (error) {
    if (error !== PATH_ENDS) throw error;
    return undefined;
  } finally {
    machine.outcomes = undefined;
    Object.assign(machine, { state, frame, at, candidates, thrown, destruction, scratch, isShuffling });
  }
}

/** One state for each side of a branch, where every way decides it and both sides are taken. */
export function sidesOf(
  machine: Machine,
  ways: readonly State[],
  condition: Register,
  before: State,
): [State, State] | undefined {
  const { state } = machine;
  const truths = ways.map((way) => {
    machine.state = way;
    return truthOf(machine, way.registers[condition] ?? 0);
  });
  machine.state = state;
  if (truths.includes(undefined) || new Set(truths).size < 2) return undefined;
  const side = (truth: boolean): State =>
    ways.filter((_, index) => truths[index] === truth).reduce((all, way) => joinInto(machine, all, way, before));
  return [side(true), side(false)];
}
