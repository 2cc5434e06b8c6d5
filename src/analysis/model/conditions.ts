/** Questions about what the path has tested. */
import { assumptionsSince } from '../memory/path-condition.js';
import { is, type Value } from '../memory/values.js';
import type { Engine } from './engine.js';

/** Deeper arithmetic is not looked into. */
const MAX_DEPTH = 6;

function mentions(condition: Value, value: Value, depth: number): boolean {
  if (condition === value) return true;
  if (!is(condition, 'unknown') || depth > MAX_DEPTH) return false;
  const { relation, fork, choice } = condition;
  const parts = [
    ...(relation ? [relation.left, relation.right] : []),
    ...(choice ? [choice.selector, choice.whenTrue, choice.whenFalse] : []),
    ...(fork ? [...fork.whenTrue, ...fork.whenFalse].map((each) => each.condition) : []),
  ];
  return parts.some((part) => mentions(part, value, depth + 1));
}

/** A branch on the way here depends on the value. */
export function isTested(engine: Engine, value: Value): boolean {
  return assumptionsSince(engine.site().path).some(({ condition }) => mentions(condition, value, 0));
}
