/** Finds assumptions under which a condition holds, and makes them on the current path. */
import { calculate } from './arithmetic.js';
import type { Side } from './choices.js';
import { assume, resolve, truthOf } from './conditions.js';
import type { Memory } from './memory.js';
import { assumptionsSince, extendPath, type Assumption, type Fork } from './path-condition.js';
import { is, type Choice, type Site, type Unknown, type Value } from './values.js';

/** Dead ends that one search may back out of. */
const MAX_TRIES = 24;

export interface Witness {
  /** Those that the path had not made yet. */
  readonly assumptions: Assumption[];
  /** The joins that it passes, each with the side that it takes. */
  readonly forks: { readonly fork: Fork; readonly side: boolean }[];
  tries: number;
}

function satisfyFork(memory: Memory, selector: Unknown, fork: Fork, side: boolean, witness: Witness): boolean {
  for (const each of side ? fork.whenTrue : fork.whenFalse) {
    const truth = each.kind === 'either' ? undefined : truthOf(memory, each.condition);
    if (truth === !each.holds) return false;
    if (truth !== undefined) continue;
    witness.assumptions.push(each);
    if (each.kind !== 'either') assume(memory, each.condition, each.holds);
  }
  witness.forks.push({ fork, side });
  assume(memory, selector, side);
  return true;
}

function satisfyChoice(
  memory: Memory,
  { selector, whenTrue, whenFalse }: Choice,
  holds: boolean,
  witness: Witness,
  site: Site,
): boolean {
  const { state } = memory;
  const [assumed, forks] = [witness.assumptions.length, witness.forks.length];
  for (const side of [true, false]) {
    const arm = side ? whenTrue : whenFalse;
    if (truthOf(memory, arm) === !holds || witness.tries > MAX_TRIES) continue;
    memory.state = state.fork();
    if (satisfy(memory, selector, side, witness, site) && satisfy(memory, arm, holds, witness, site)) return true;
    memory.state = state;
    witness.tries += 1;
    witness.assumptions.length = assumed;
    witness.forks.length = forks;
  }
  return false;
}

function satisfy(memory: Memory, condition: Value, holds: boolean, witness: Witness, site: Site): boolean {
  const truth = truthOf(memory, condition);
  if (truth !== undefined || !is(condition, 'unknown')) return truth === holds;
  if (condition.fork) return satisfyFork(memory, condition, condition.fork, holds, witness);
  if (condition.choice) return satisfyChoice(memory, condition.choice, holds, witness, site);
  const assumption = { condition, holds, site: condition.premise?.site ?? site, until: 0, isCase: false };
  witness.assumptions.push(extendPath(undefined, { ...assumption, kind: 'premise' }));
  assume(memory, condition, holds);
  return true;
}

/** What a condition comes to, now that more of the choices in it are decided than when it was assumed. */
function reconsidered(memory: Memory, condition: Value): boolean | undefined {
  if (!is(condition, 'unknown')) return truthOf(memory, condition);
  const { choice, relation } = condition;
  if (choice) {
    const resolved = resolve(memory, condition);
    return resolved === condition ? undefined : truthOf(memory, resolved);
  }
  const { operator, left = 0, right = 0 } = relation ?? {};
  if (operator === '!' || operator === 'bool') {
    const inner = reconsidered(memory, left);
    return inner === undefined ? undefined : inner === (operator === 'bool');
  }
  if (operator !== '==' && operator !== '<') return undefined;
  const [first, second] = [resolve(memory, left), resolve(memory, right)];
  return first === left && second === right ? undefined : truthOf(memory, calculate(memory, operator, first, second));
}

/** The witness has not undone what the path, or the witness itself, assumed of a choice. */
export function isConsistent(memory: Memory, { assumptions }: Witness): boolean {
  return [...assumptionsSince(memory.state.path), ...assumptions].every(
    ({ kind, condition, holds }) => kind === 'either' || reconsidered(memory, condition) !== !holds,
  );
}

/** Replaces the current state by one in which all `sides` hold. Undefined where they cannot. */
export function findWitness(memory: Memory, sides: readonly Side[], site: Site): Witness | undefined {
  const witness: Witness = { assumptions: [], forks: [], tries: 0 };
  memory.state = memory.state.fork();
  return sides.every(([condition, holds]) => satisfy(memory, condition, holds, witness, site)) ? witness : undefined;
}
