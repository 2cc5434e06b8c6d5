/** Algorithms that order or produce elements, run for real. Each gives up, with undefined, where a value is unknown. */

import { withConst, type CppType } from '../../ir/types/cpp-type.js';
import { scalarOf, use } from '../engine/access.js';
import { lvalue, scalar } from '../engine/construction.js';
import { apply, resultOf } from '../engine/invoke.js';
import type { Argument, Call, Machine } from '../engine/machine.js';
import { assign } from '../engine/transfer.js';
import { unknownResult } from '../engine/unseen-call.js';
import { truthOf } from '../memory/arithmetic.js';
import { is, type Pointer, type Value } from '../memory/values.js';
import { matches } from './algorithms.js';
import { isLess } from './comparators.js';
import { referredType } from './containers.js';
import { argumentFor, callMember, type Range } from './element-ranges.js';
import { argumentType, give, table, UNKNOWN_TYPE } from './family.js';
import { swapObjects } from './functions.js';
import { advance, isIterator } from './iterators.js';
import { familyOf } from './table.js';

type Exact = (machine: Machine, call: Call, range: Range, elements: readonly Pointer[]) => Value | undefined;

/** Ordering costs a comparison and a swap for each pair. */
const MAX_SORTED = 8;

const bound: Exact = (machine, call, range, elements) => {
  const [value, comparator, projection] = range.rest;
  if (!value || projection) return undefined;
  const isLower = call.callee.name === 'lower_bound';
  for (const element of elements) {
    const item = argumentFor(machine, range, element);
    const less = isLower ? isLess(machine, item, value, comparator) : isLess(machine, value, item, comparator);
    if (less === undefined) return undefined;
    if (less !== isLower) return give(machine, call, element);
  }
  return give(machine, call, range.last);
};

const extreme: Exact = (machine, call, range, [first, ...others]) => {
  const [comparator, projection] = range.rest;
  if (!first || projection) return undefined;
  let best = first;
  for (const element of others) {
    const [item, rival] = [argumentFor(machine, range, element), argumentFor(machine, range, best)];
    const wins =
      call.callee.name === 'min_element'
        ? isLess(machine, item, rival, comparator)
        : isLess(machine, rival, item, comparator);
    if (wins === undefined) return undefined;
    if (wins) best = element;
  }
  return give(machine, call, best);
};

const sort: Exact = (machine, call, range, elements) => {
  const [comparator, projection] = range.rest;
  if (projection || elements.length > MAX_SORTED || range.element.text === 'char') return undefined;
  const items = elements.map((element) => argumentFor(machine, range, element));
  for (let next = 1; next < items.length; next += 1) {
    for (let index = next; index > 0; index -= 1) {
      const [before, after] = items.slice(index - 1);
      const isMisplaced = before && after && isLess(machine, after, before, comparator);
      if (isMisplaced === undefined) return undefined;
      if (!isMisplaced || !before || !after) break;
      swapObjects(machine, before, after);
    }
  }
  return unknownResult(machine, call);
};

/** Writes each item through an output iterator; undefined where that is not one that outlive follows. */
function writerTo(
  machine: Machine,
  output: Argument,
): { type: CppType; put: (item: Argument) => void; end: () => Value } | undefined {
  let position = scalarOf(machine, output);
  const end = (): Value => position;
  if (output.type.name === 'back_insert_iterator') {
    const container = lvalue(machine.target(position).place, withConst(argumentType(output.type), false));
    const put = (item: Argument): void => void callMember(machine, container, 'push_back', [item]);
    return familyOf(machine, container.type) && { type: argumentType(container.type), put, end };
  }
  const type = referredType(output.type);
  const isPlain = isIterator(machine, output) && output.type.name !== 'reverse_iterator' && type !== UNKNOWN_TYPE;
  const put = (item: Argument): void => {
    const slot = machine.target(position);
    if (use(machine, slot, output.name, 'write')) assign(machine, slot, type, item);
    position = advance(machine, position, 1);
  };
  // Characters are kept as whole texts.
  return isPlain && is(position, 'pointer') && type.text !== 'char' ? { type, put, end } : undefined;
}

/** `copy`, `move`, `copy_if` and `transform`. */
const copy: Exact = (machine, call, range, elements) => {
  const { name } = call.callee;
  const [output, callable, other] = range.rest;
  const writer = output && !other && call.type.text === output.type.text ? writerTo(machine, output) : undefined;
  if (!writer) return undefined;
  for (const element of elements) {
    let item = argumentFor(machine, range, element);
    const isKept = callable && name === 'copy_if' ? truthOf(machine, apply(machine, callable, [item])) : true;
    if (isKept === undefined) return undefined;
    if (callable && name === 'transform') item = resultOf(machine, callable, item, writer.type);
    if (isKept) writer.put(name === 'move' ? { ...item, form: 'xvalue' } : item);
  }
  return give(machine, call, writer.end());
};

const unique: Exact = (machine, call, range, elements) => {
  const [predicate] = range.rest;
  const items = elements.map((element) => argumentFor(machine, range, element));
  let kept = Math.min(1, items.length);
  for (const item of items.slice(1)) {
    const [last, slot] = items.slice(kept - 1);
    const isSame =
      last &&
      truthOf(machine, predicate ? apply(machine, predicate, [last, item]) : matches(machine, last, item, false));
    if (isSame === undefined || !slot) return undefined;
    if (isSame) continue;
    if (slot !== item) assign(machine, machine.objectOf(slot), item.type, { ...item, form: 'xvalue' });
    kept += 1;
  }
  return isIterator(machine, scalar(0, call.type))
    ? give(machine, call, elements[kept] ?? range.last)
    : unknownResult(machine, call);
};

const reverse: Exact = (machine, call, range, elements) => {
  if (range.element.text === 'char') return undefined;
  const items = elements.map((element) => argumentFor(machine, range, element));
  items.slice(0, items.length / 2).forEach((item, index) => {
    swapObjects(machine, item, items.at(-1 - index) ?? item);
  });
  return unknownResult(machine, call);
};

export function exactAlgorithms(): Readonly<Record<string, Exact>> {
  return table<Exact>({
    'lower_bound | upper_bound': bound,
    'min_element | max_element': extreme,
    'sort | stable_sort': sort,
    'copy | move | copy_if | transform': copy,
    unique,
    reverse,
  });
}
