/** Makes sequences: some changes, a borrow, more changes, and a use of the borrow. */
import fc from 'fast-check';
import { indent } from '../cases/bundle.js';
import type { Dice, StepMaker, Subject, World } from './world.js';

/** `local`: the function makes its objects. `given`: they are its parameters, of which outlive knows nothing. */
export type Mode = 'local' | 'given';

export interface Sequence {
  readonly subject: string;
  readonly mode: Mode;
  /** The function `run`, and under `WITNESS` the function `witness` that calls it on each input. */
  readonly code: string;
  /** The standard keeps the borrow valid, on every input. */
  readonly isValid: boolean;
}

const MOST_CHANGES = 3;
const MOST_TRIES = 12;

function makeSequence(subject: Subject, mode: Mode, dice: Dice): Sequence | undefined {
  const inputs = mode === 'local' ? subject.inputs.slice(0, 1) : subject.inputs;
  let worlds: readonly World[] = inputs.map(({ world }) => world());
  let others = (mode === 'given' ? (subject.otherInputs ?? []) : []).map((world) => world());
  const lines: string[] = [];
  const addStep = (makers: readonly StepMaker[]): boolean => {
    for (let tries = 0; tries < MOST_TRIES; tries += 1) {
      const step = makers[dice(makers.length)]?.(dice);
      const next = worlds.map((world) => world.copy());
      if (!step || !next.every(step.apply)) continue;
      worlds = next;
      others = others.filter(step.apply);
      lines.push(step.code);
      return true;
    }
    return false;
  };
  for (let count = dice(MOST_CHANGES + 1); count > 0; count -= 1) addStep(subject.changes);
  if (!addStep(subject.borrows)) return undefined;
  for (let count = 1 + dice(MOST_CHANGES); count > 0; count -= 1) addStep(subject.changes);

  const isLocal = mode === 'local';
  const body = [...(isLocal ? inputs.map(({ code }) => code) : []), ...lines, `observe(${subject.use});`];
  const calls = isLocal ? ['run();'] : inputs.map(({ code }) => `{ ${code} run(${subject.args}); }`);
  const code = [
    `void run(${isLocal ? '' : subject.parameters}) {`,
    ...indent(body),
    '}',
    '#ifdef WITNESS',
    'void witness() {',
    ...indent(calls),
    '}',
    '#endif',
  ].join('\n');
  return { subject: subject.name, mode, code, isValid: [...worlds, ...others].every(({ isValid }) => isValid) };
}

/** About `count` sequences for each subject in each mode. */
export function generateSequences(subjects: readonly Subject[], seed: number, count: number): Sequence[] {
  const numbers = fc.sample(fc.infiniteStream(fc.noBias(fc.nat())), { seed, numRuns: 1 })[0];
  const dice: Dice = (sides) => Number(numbers?.next().value) % sides;
  return subjects.flatMap((subject) =>
    (['local', 'given'] as const).flatMap((mode) =>
      Array.from({ length: count }, () => makeSequence(subject, mode, dice) ?? []).flat(),
    ),
  );
}
