/** Decides how often a loop is run. After the last exact iteration, one more runs with its changing values unknown. */
import { haveSameObjects, joinInto } from '../../memory/join.js';
import type { State } from '../../memory/state.js';
import { is, type Activation, type Unknown, type Value } from '../../memory/values.js';
import { GUESSED_ITERATIONS } from '../budget.js';
import type { Machine } from '../machine.js';

interface Progress {
  iterations: number;
  guessed: number;
  /** A state at the start of the latest iteration, and when that began. */
  previous: State | undefined;
  since: number;
  isWidened: boolean;
}

export class Loops {
  private readonly progress = new Map<number, Progress>();
  private readonly lastTests = new Map<number, { readonly condition: Unknown; readonly round: number }>();
  private round = 0;

  constructor(
    private readonly machine: Machine,
    private readonly frame: Activation,
  ) {}

  /** A loop that is entered from outside starts afresh. */
  forget(header: number): void {
    this.progress.delete(header);
  }

  /**
   * True where an iteration left an unknown condition as it was. The loop does end, so something unseen changes it:
   * `while (first) delete first;` relies on a destructor that unlinks.
   */
  isStuck(block: number, condition: Value, truth: boolean | undefined): boolean {
    const { machine, round } = this;
    const last = this.lastTests.get(block);
    if (truth === undefined && is(condition, 'unknown')) this.lastTests.set(block, { condition, round });
    if (!last || last.round === round || truth !== true) return false;
    let tested = last.condition;
    let isCount = false;
    while (tested.relation) {
      const { operator, left, right } = tested.relation;
      const next = [left, right].find((side) => is(side, 'unknown'));
      if (!next) break;
      isCount ||= operator === '<';
      tested = next;
    }
    const isUnchanged = !isCount && tested.source !== undefined && machine.read(tested.source) === tested;
    if (last.condition !== condition && !isUnchanged) return false;
    if (tested.source) machine.havoc(tested.source, true);
    machine.state.lastWidening = ++machine.clock;
    return true;
  }

  /** The states with which the next iteration starts; none where the loop is done. */
  repeat(header: number, states: readonly State[]): State[] {
    const { machine, frame } = this;
    const loop = this.progress.get(header) ?? {
      iterations: 0,
      guessed: 0,
      previous: undefined,
      since: frame.started,
      isWidened: false,
    };
    this.progress.set(header, loop);
    this.round += 1;
    const [first] = states;
    if (loop.isWidened || !first) return [];
    const isGuessed = ({ guess }: State): boolean =>
      guess?.depth === frame.depth && guess.time > loop.since && guess.block >= header;
    loop.iterations += 1;
    loop.guessed += Number(states.some(isGuessed));
    const isPressed = machine.steps > machine.budget.steps;
    const isDone = isPressed || loop.guessed >= GUESSED_ITERATIONS || loop.iterations >= machine.budget.iterations;
    const { previous } = loop;
    if (!isDone || !previous) {
      loop.previous = first.fork();
      loop.since = machine.clock;
      return [...states];
    }
    loop.isWidened = true;
    const widened = [...states, previous]
      .filter((state) => haveSameObjects(state, first))
      .reduce((all, state) => joinInto(machine, all, state));
    widened.lastWidening = ++machine.clock;
    return [widened];
  }
}
