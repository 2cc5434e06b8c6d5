/** Branches that the engine or a model takes, as the IR has none for them. */
import { choose, type Side } from '../../memory/choices.js';
import { resolve, truthOf } from '../../memory/conditions.js';
import { haveSameObjects, joinOn } from '../../memory/join.js';
import { extendPath, type PremiseKind } from '../../memory/path-condition.js';
import type { State } from '../../memory/state.js';
import { is, type Unknown, type Value } from '../../memory/values.js';
import { findWitness } from '../../memory/witness.js';
import { PATH_ENDS, type Machine } from '../machine.js';

/** A condition that stands for something which the program does not test. */
export function suppose(machine: Machine, kind: PremiseKind, text = '', inputs?: readonly Value[]): Unknown {
  return machine.unknown({ premise: { kind, text, site: machine.site() }, inputs });
}

/** One of two values: the first where the premise holds. */
export function either(machine: Machine, premise: Unknown, first: Value, second: Value): Value {
  return choose(machine, premise, first, second) ?? machine.unknown({ inputs: [first, second] });
}

/** Runs `action` in a copy of the current state on which the side holds. Undefined where that path ends or cannot be. */
function runCase(machine: Machine, start: State, side: Side, action: () => unknown): State | undefined {
  const { frame, at, destruction, isShuffling, iterations } = machine;
  machine.state = start;
  const witness = findWitness(machine, [side], machine.site());
  if (!witness) return undefined;
  for (const each of witness.assumptions)
    machine.state.path = extendPath(machine.state.path, { ...each, isCase: true });
  try {
    action();
    return Object.assign(machine.state, { path: start.path });
  } catch (error) {
    if (error !== PATH_ENDS) throw error;
    Object.assign(machine, { frame, at, destruction, isShuffling, iterations });
    return undefined;
  }
}

/** Runs what happens only where a condition holds. */
export function possibly(machine: Machine, when: Value, action: () => unknown): void {
  const truth = truthOf(machine, when);
  if (truth !== undefined || !is(when, 'unknown')) {
    if (truth) action();
    return;
  }
  const skipped = machine.state;
  const taken = runCase(machine, skipped, [when, true], action);
  machine.state = taken && haveSameObjects(taken, skipped) ? joinOn(machine, taken, skipped, when) : skipped;
}

/** Runs `action` once for each value that a choice may be. */
export function forEachCase(machine: Machine, value: Value, action: (alternative: Value) => void): void {
  const resolved = resolve(machine, value);
  if (!is(resolved, 'unknown') || !resolved.choice) {
    action(resolved);
    return;
  }
  const { selector, whenTrue, whenFalse } = resolved.choice;
  const start = machine.state;
  const [first, second] = [whenTrue, whenFalse].map((arm, index) =>
    runCase(machine, start, [selector, index === 0], () => forEachCase(machine, arm, action)),
  );
  const joined = first && second ? joinOn(machine, first, second, selector) : (first ?? second);
  if (!joined) throw PATH_ENDS;
  machine.state = joined;
}
