/** Runs a function's blocks over a few paths at once, and merges what comes out into one state for the caller. */
import { RESULT, type Block, type Terminator } from '../../../ir/ir.js';
import { parseType } from '../../../ir/types/parse-type.js';
import { assume, truthOf } from '../../memory/arithmetic.js';
import { differInLifetimes, joinInto, mergeStates } from '../../memory/join.js';
import type { Live, State } from '../../memory/state.js';
import { is, type Activation, type Place, type Value } from '../../memory/values.js';
import { CALLEE_PATHS, ENTRY_PATHS, MAX_OUTCOMES } from '../budget.js';
import { OUT_OF_BUDGET, PATH_ENDS, type Candidate, type Machine } from '../machine.js';
import { follow } from '../objects/access.js';
import { leave } from '../objects/destruction.js';
import { execute } from './execute.js';
import { Loops } from './loops.js';
import { meetingPointsOf } from './meeting-points.js';
import { replay, sidesOf, type SplitCall } from './outcomes.js';

export interface Start {
  readonly registers: Value[];
  readonly live: Live | undefined;
  readonly block: number;
}

export interface Exit {
  readonly state: State;
  readonly end: Terminator;
}

type Branch = Extract<Terminator, { op: 'branch' }>;

class Run {
  readonly exits: Exit[] = [];
  readonly thrown: State[] = [];
  private readonly waiting = new Map<number, State[]>();
  private loops: Loops | undefined;
  private backwards: State[] = [];
  private backTarget = 0;

  constructor(
    private readonly machine: Machine,
    private readonly frame: Activation,
  ) {}

  run(start: number): void {
    const { machine, frame } = this;
    const { blocks } = frame.ir;
    this.waiting.set(start, [machine.state]);
    for (let index = start; this.waiting.size > 0 && index < blocks.length; index += 1) {
      const [arrived, block] = [this.waiting.get(index), blocks[index]];
      if (!arrived || !block) continue;
      this.waiting.delete(index);
      for (const state of arrived) this.enter(state, block, index);

      this.runBlock(block, index, arrived.length > 1 ? mergeStates(machine, arrived, this.pathLimit()) : arrived);
      if (this.backwards.length === 0) continue;
      this.loops ??= new Loops(machine, frame);
      const again = this.loops.repeat(this.backTarget, this.backwards);
      this.backwards = [];
      if (again.length === 0) continue;
      this.waiting.set(this.backTarget, again);
      index = this.backTarget - 1;
    }
  }

  private pathLimit(): number {
    const { steps, comparisons, budget } = this.machine;
    if (comparisons > budget.comparisons) return 1;
    return steps > budget.steps ? 2 : this.frame.depth === 0 ? ENTRY_PATHS : CALLEE_PATHS;
  }

  private enter(state: State, block: Block, index: number): void {
    if (state.registers.length > block.registers) state.registers.length = block.registers;
    while (state.guess?.depth === this.frame.depth && state.guess.until <= index) state.guess = state.guess.outer;
  }

  private runBlock(block: Block, index: number, states: readonly State[]): void {
    const { machine, frame } = this;
    const { candidates, destruction, isShuffling, handlers, scratch, watchedSince } = machine;
    const scratchCount = scratch.length;
    // Paths through one block give a variable the same place, so that they can be merged later.
    const hasRivals = states.length > 1;
    const mayTest = block.end.op === 'branch' || (block.end.op === 'return' && frame.depth > 0);
    let places = hasRivals ? new Map<object, Place>() : undefined;
    const raised: Candidate[][] = [];
    for (const state of states) {
      machine.state = state;
      machine.candidates = hasRivals ? [] : candidates;
      machine.handlers = handlers + Number(block.handler !== undefined);
      machine.steps += block.code.length + 1;
      if (machine.steps > machine.budget.hardLimit) throw OUT_OF_BUDGET;
      try {
        const observer = frame.depth === 0 ? machine.observer : undefined;
        observer?.(machine, block);
        let split: SplitCall | undefined;
        let position = 0;
        for (const instruction of block.code) {
          execute(machine, instruction, places, mayTest);
          observer?.(machine, block, instruction);
          if (machine.outcomes) {
            split = { outcomes: machine.outcomes, position, steps: machine.steps };
            machine.outcomes = undefined;
            places ??= new Map();
          }
          position += 1;
        }
        if (!split || !places || !this.finishApart(block, index, split, places)) this.finish(block, index);
      } catch (error) {
        if (error !== PATH_ENDS) throw error;
        Object.assign(machine, { frame, destruction, isShuffling, watchedSince });
        scratch.length = scratchCount;
      }
      if (machine.thrown.length > 0) for (const thrown of machine.thrown.splice(0)) this.route(thrown, block, index);
      if (hasRivals) raised.push(machine.candidates);
    }
    machine.handlers = handlers;
    machine.candidates = candidates;
    if (hasRivals) candidates.push(...agreed(raised));
  }

  private route(state: State, { handler }: Block, from: number): void {
    if (handler === undefined) this.thrown.push(state);
    else this.send(state, handler, from);
  }

  private send(state: State, target: number, from: number): void {
    if (target < 0) return;
    if (target <= from) {
      this.backTarget = target;
      this.backwards.push(state);
      return;
    }
    this.loops?.forget(target);
    const others = this.waiting.get(target);
    if (others) others.push(state);
    else this.waiting.set(target, [state]);
  }

  /** False where the callee's ways cannot be kept apart. */
  private finishApart(block: Block, index: number, split: SplitCall, places: Map<object, Place>): boolean {
    const { machine } = this;
    const { end } = block;
    if (end.op === 'branch' && truthOf(machine, machine.state.registers[end.condition] ?? 0) !== undefined)
      return false;
    const ways = replay(machine, block, split, places);
    if (!ways) return false;
    if (end.op !== 'branch') {
      for (const way of ways) {
        machine.state = way;
        this.finish(block, index);
      }
      return true;
    }
    const sides = sidesOf(machine, ways, end.condition, split.outcomes.before);
    sides?.forEach((state, side) => {
      this.noteGuess(state, end, index);
      this.send(state, side === 0 ? end.whenTrue : end.whenFalse, index);
    });
    return sides !== undefined;
  }

  private noteGuess(state: State, { whenTrue, whenFalse, isLoopTest }: Branch, index: number): void {
    const { ir, depth } = this.frame;
    const isAssertion = [whenTrue, whenFalse].some((target) => ir.blocks[target]?.end.op === 'unreachable');
    if (isAssertion) return;
    this.machine.steps += this.machine.budget.guessCost;
    const time = ++this.machine.clock;
    state.previousGuess = isLoopTest ? time : state.lastGuess;
    state.lastGuess = time;
    const until = meetingPointsOf(ir)[index] ?? ir.blocks.length;
    state.guess = { time: state.lastGuess, depth, block: index, until, outer: state.guess };
  }

  private finish(block: Block, index: number): void {
    const { machine } = this;
    const { state } = machine;
    const { end } = block;
    switch (end.op) {
      case 'jump':
        this.send(state, end.target, index);
        break;
      case 'branch':
        this.branch(end, index);
        break;
      case 'throw': {
        const object = end.object === undefined ? undefined : machine.target(state.registers[end.object] ?? 0);
        if (object) state.exception = { object, type: parseType(end.type ?? '') };
        else if (!state.isUnwinding) machine.keepsExceptions = true;
        state.isUnwinding = machine.hasThrown = true;
        state.thrownAt = end.at;
        this.route(state, block, index);
        break;
      }
      case 'return':
      case 'yield': {
        const value = end.op === 'return' && end.value !== undefined ? state.registers[end.value] : undefined;
        if (end.op === 'return') machine.at = end.at;
        state.registers = [
          value === undefined ? 0 : follow(machine, value, 'returned', this.frame.ir.name),
          state.registers[RESULT] ?? 0,
        ];
        this.exits.push({ state, end });
        break;
      }
      case 'unreachable':
        break;
    }
  }

  private branch(end: Branch, index: number): void {
    const { machine, frame } = this;
    const { state } = machine;
    const condition = state.registers[end.condition] ?? 0;
    let truth = truthOf(machine, condition);
    if (end.isLoopTest && (is(condition, 'unknown') || this.loops)) {
      this.loops ??= new Loops(machine, frame);
      if (this.loops.isStuck(index, condition, truth)) truth = false;
    }
    if (truth !== undefined) {
      this.send(state, truth ? end.whenTrue : end.whenFalse, index);
      return;
    }
    this.noteGuess(state, end, index);
    const other = state.fork();
    assume(machine, condition, true);
    this.send(state, end.whenTrue, index);
    machine.state = other;
    assume(machine, condition, false);
    this.send(other, end.whenFalse, index);
  }
}

/** Drops what some paths raised after a guess while others passed: the guess may be tied to the cause. */
function agreed(raised: readonly (readonly Candidate[])[]): Candidate[] {
  const isUnanimous = ({ event }: Candidate): boolean =>
    raised.every((each) =>
      each.some((other) => other.event.kind === event.kind && other.event.at.start === event.at.start),
    );
  return raised.flat().filter((candidate) => !candidate.isConditional || isUnanimous(candidate));
}

/** Runs the current frame from a block, and unwinds it on each path that throws. */
export function runBlocks(
  machine: Machine,
  start: number,
  keepsThrown: (state: State) => boolean,
): Pick<Run, 'exits' | 'thrown'> {
  const { frame, thrown: outerThrown } = machine;
  machine.thrown = [];
  const run = new Run(machine, frame);
  run.run(start);
  const thrown = run.thrown
    .filter(keepsThrown)
    .slice(0, CALLEE_PATHS)
    .flatMap((state) => {
      Object.assign(machine, { state, frame, at: state.thrownAt });
      try {
        leave(machine, -Infinity);
        return machine.state;
      } catch (error) {
        if (error !== PATH_ENDS) throw error;
        return [];
      }
    });
  machine.frame = frame;
  machine.thrown = outerThrown;
  return { exits: run.exits, thrown };
}

/** Runs a callee, and leaves the machine in the caller with what holds on all paths that return. */
export function runActivation(machine: Machine, frame: Activation, start: Start, mayBeTested = false): Value {
  const { state, at, isShuffling } = machine;
  const { registers, live, guess, lastGuess, previousGuess, exception } = state;
  const caller = machine.frame;
  const before = frame.ir.blocks.length > 1 ? state.fork() : undefined;
  state.registers = start.registers;
  state.live = start.live;
  machine.frame = frame;
  machine.isShuffling = false;
  // An exception that hangs on a guess and that nothing catches ends the program: no finding there is worth having.
  const { exits, thrown } = runBlocks(machine, start.block, (each) => machine.handlers > 0 || each.guess === guess);
  machine.frame = caller;
  machine.at = at;
  machine.isShuffling = isShuffling;
  for (const each of thrown) {
    const open =
      each.guess === guess
        ? guess
        : { time: each.lastGuess, depth: caller.depth, block: 0, until: Infinity, outer: guess };
    machine.thrown.push(Object.assign(each, { registers: registers.slice(), live, guess: open, thrownAt: at }));
  }
  const [first, ...others] = exits;
  if (!first) throw PATH_ENDS;
  const inCaller = (exit: State): State => {
    exit.registers = exit === first.state ? registers : registers.slice();
    exit.live = live;
    exit.guess = guess;
    exit.lastGuess = lastGuess;
    exit.previousGuess = previousGuess;
    exit.exception = exception;
    return exit;
  };
  const isWorthSplitting =
    mayBeTested &&
    others.length < MAX_OUTCOMES &&
    others.some((exit) => differInLifetimes(machine, first.state, exit.state));
  const ways = isWorthSplitting
    ? exits.map((exit) => ({ value: exit.state.registers[0] ?? 0, state: inCaller(exit.state.fork()) }))
    : undefined;
  machine.outcomes = before && ways && { before, ways };
  const joined = others.reduce((all, exit) => joinInto(machine, all, exit.state, before ?? all), first.state);
  const [value = 0] = joined.registers;
  machine.state = inCaller(joined);
  return value;
}
