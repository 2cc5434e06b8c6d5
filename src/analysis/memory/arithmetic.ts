/** Operations on scalars. */
import { decide, linear, numberOf, TESTS, truthOf } from './conditions.js';
import { calculateNumbers } from './integers.js';
import type { Memory } from './memory.js';
import { isFresh } from './places.js';
import { is, isSameValue, type Place, type Unknown, type Value } from './values.js';

/** A mask such as `~7ul` is too large to be a number, but means the same under `&` as its negative. */
function asMask(value: Value): Value {
  const relation = is(value, 'unknown') ? value.relation : undefined;
  return relation?.operator === 'convert 64' && typeof relation.left === 'number' ? relation.left : value;
}

export function calculate(memory: Memory, operator: string, left: Value, right: Value, bits?: number): Value {
  switch (operator) {
    case '==':
      return equal(memory, left, right);
    case '!=':
      return not(memory, equal(memory, left, right));
    case '<':
      return less(memory, left, right);
    case '>':
      return less(memory, right, left);
    case '<=':
      return not(memory, less(memory, right, left));
    case '>=':
      return not(memory, less(memory, left, right));
  }
  const positions = positionsOf(left, right);
  if (positions && operator === '-') return calculate(memory, '-', ...positions);
  const a = is(left, 'null') ? 0 : left;
  const b = is(right, 'null') ? 0 : operator === '&' ? asMask(right) : right;
  const result = typeof a === 'number' && typeof b === 'number' ? calculateNumbers(operator, a, b, bits) : undefined;
  if (result !== undefined) return result;
  if (operator === '/' && is(a, 'unknown') && a.relation?.operator === '*' && a.relation.left === b)
    return a.relation.right;
  if ((operator === '&' || operator === '*') && (a === 0 || b === 0)) return 0;
  if (operator === '+' && typeof a === 'number' && typeof b !== 'number') return calculate(memory, '+', b, a);
  const [first, second] = [linear(a), linear(b)];
  if (first && typeof b === 'number' && (operator === '+' || operator === '-')) {
    const offset = first[1] + (operator === '+' ? b : -b);
    return offset === 0 ? first[0] : memory.related('+', first[0], offset);
  }
  if (operator === '-' && first && first[0] === second?.[0]) return first[1] - second[1];
  return memory.related(operator, a, b);
}

/** The indices of two pointers into one array. */
function positionsOf(left: Value, right: Value): [Value, Value] | undefined {
  if (!is(left, 'pointer') || !is(right, 'pointer')) return undefined;
  const [a, b] = [left.place, right.place];
  if (a.index !== undefined && b.index !== undefined && a.parent === b.parent) return [a.index, b.index];
  if (a.key.startsWith('+') && a.parent === b && a.index !== undefined) return [a.index, 0];
  if (b.key.startsWith('+') && b.parent === a && b.index !== undefined) return [0, b.index];
  return undefined;
}

export function not(memory: Memory, value: Value): Value {
  const known = truthOf(memory, value);
  if (known !== undefined) return Number(!known);
  return memory.related('!', value);
}

export function toBool(memory: Memory, value: Value): Value {
  const known = truthOf(memory, value);
  if (known !== undefined) return Number(known);
  return is(value, 'unknown') && TESTS.has(value.relation?.operator ?? '') ? value : memory.related('bool', value);
}

export function equal(memory: Memory, left: Value, right: Value): Value {
  // A pointer that was never set is taken to hold garbage, which a null test lets through.
  if (is(left, 'unset') || is(right, 'unset')) return is(left, 'null') || is(right, 'null') ? 0 : memory.unknown();
  if (isSameValue(left, right)) return 1;
  const positions = positionsOf(left, right);
  if (positions) return equal(memory, ...positions);
  const [a, b] = [asUnknownPointer(left), asUnknownPointer(right)];
  if (is(a, 'pointer') && is(b, 'pointer')) return areApart(a.place, b.place) ? 0 : test(memory, '==', a, b);
  if (!is(a, 'unknown') && !is(b, 'unknown')) return 0;
  const [unknown, other] = is(a, 'unknown') ? [a, b] : [b as Unknown, a];
  if (is(other, 'pointer') && isFresh(other.place) && !unknown.choice) {
    if (unknown.isOriginal || (!unknown.relation && !memory.cell(other.place.root).isEscaped && unknown.source))
      return 0;
  }
  const isPointerTest = is(left, 'pointer') || is(right, 'pointer');
  if (isPointerTest && numberOf(memory, other) === 0) return 0;
  const isOrdered = !is(other, 'unknown') || unknown.id < other.id;
  return isOrdered ? test(memory, '==', unknown, other) : test(memory, '==', other, unknown);
}

function asUnknownPointer(value: Value): Value {
  return (is(value, 'pointer') && !value.place.parent ? value.place.origin.pointer : undefined) ?? value;
}

/** Certainly not one address. An object shares its address with its first member, and inputs may overlap. */
export function areApart(a: Place, b: Place): boolean {
  if (a.root !== b.root) {
    const mayOverlap = (input: Place, other: Place): boolean =>
      input.origin.pointer !== undefined && !(isFresh(other) && input.origin.pointer.isOriginal);
    return !mayOverlap(a, b) && !mayOverlap(b, a) && !(a.origin.kind === 'literal' && b.origin.kind === 'literal');
  }
  const isExact = (place: Place | undefined): boolean =>
    !place || (typeof (place.index ?? 0) === 'number' && !place.key.startsWith('+') && isExact(place.parent));
  return !a.isWithin(b) && !b.isWithin(a) && isExact(a) && isExact(b);
}

function less(memory: Memory, left: Value, right: Value): Value {
  const positions = positionsOf(left, right);
  if (positions) return less(memory, ...positions);
  return isSameValue(left, right) ? 0 : test(memory, '<', left, right);
}

function test(memory: Memory, operator: string, left: Value, right: Value): Value {
  const known = decide(memory, operator, left, right);
  return known === undefined ? memory.related(operator, left, right) : Number(known);
}
