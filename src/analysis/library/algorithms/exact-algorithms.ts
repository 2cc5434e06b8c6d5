/** Algorithms that order or produce elements, run for real. Each gives up, with undefined, where a value is unknown. */

import type { CppType } from '../../../ir/types/cpp-type.js';
import {
  apply,
  give,
  is,
  resultOf,
  swapObjects,
  table,
  UNKNOWN_TYPE,
  type Argument,
  type Call,
  type Engine,
  type Pointer,
  type Value,
} from '../../model/index.js';
import { kindOf } from '../catalogue/catalogue.js';
import { isLess } from '../containers/comparators.js';
import { referredType } from '../containers/containers.js';
import { adderOf } from '../containers/inserters.js';
import { advance, isIterator } from '../containers/iterators.js';
import { matches } from '../values/comparisons.js';
import { argumentFor, giveTail, type Range } from './element-ranges.js';

type Exact = (engine: Engine, call: Call, range: Range, elements: readonly Pointer[]) => Value | undefined;

/** Ordering costs a comparison and a swap for each pair. */
const MAX_SORTED = 8;

const bound: Exact = (engine, call, range, elements) => {
  const [value, comparator, projection] = range.rest;
  if (!value || projection) return undefined;
  const isLower = call.callee.name === 'lower_bound';
  for (const element of elements) {
    const item = argumentFor(engine, range, element);
    const less = isLower ? isLess(engine, item, value, comparator) : isLess(engine, value, item, comparator);
    if (less === undefined) return undefined;
    if (less !== isLower) return give(engine, call, element);
  }
  return give(engine, call, range.last);
};

const extreme: Exact = (engine, call, range, [first, ...others]) => {
  const [comparator, projection] = range.rest;
  if (!first || projection) return undefined;
  let best = first;
  for (const element of others) {
    const [item, rival] = [argumentFor(engine, range, element), argumentFor(engine, range, best)];
    const wins =
      call.callee.name === 'min_element'
        ? isLess(engine, item, rival, comparator)
        : isLess(engine, rival, item, comparator);
    if (wins === undefined) return undefined;
    if (wins) best = element;
  }
  return give(engine, call, best);
};

const sort: Exact = (engine, call, range, elements) => {
  const [comparator, projection] = range.rest;
  if (projection || elements.length > MAX_SORTED || range.element.text === 'char') return undefined;
  const items = elements.map((element) => argumentFor(engine, range, element));
  for (let next = 1; next < items.length; next += 1) {
    for (let index = next; index > 0; index -= 1) {
      const [before, after] = items.slice(index - 1);
      const isMisplaced = before && after && isLess(engine, after, before, comparator);
      if (isMisplaced === undefined) return undefined;
      if (!isMisplaced || !before || !after) break;
      swapObjects(engine, before, after);
    }
  }
  return engine.unknownResult(call);
};

/** Writes each item through an output iterator; undefined where that is not one that outlive follows. */
function writerTo(
  engine: Engine,
  output: Argument,
): { type: CppType; put: (item: Argument) => void; end: () => Value } | undefined {
  let position = engine.scalarOf(output);
  const end = (): Value => position;
  if (kindOf(output.type) === 'inserter') {
    const adder = adderOf(engine, output);
    return adder && { ...adder, end };
  }
  const type = referredType(output.type);
  const isPlain = isIterator(engine, output) && kindOf(output.type) !== 'reverse_iterator' && type !== UNKNOWN_TYPE;
  const put = (item: Argument): void => {
    const slot = engine.target(position);
    if (engine.use(slot, output.name, 'write')) engine.assign(slot, type, item);
    position = advance(engine, position, 1);
  };
  // Characters are kept as whole texts.
  return isPlain && is(position, 'pointer') && type.text !== 'char' ? { type, put, end } : undefined;
}

/** `copy`, `move`, `copy_if` and `transform`. */
const copy: Exact = (engine, call, range, elements) => {
  const { name } = call.callee;
  const [output, callable, other] = range.rest;
  const writer = output && !other && call.type.text === output.type.text ? writerTo(engine, output) : undefined;
  if (!writer) return undefined;
  for (const element of elements) {
    if (!engine.use(element, call.args[0]?.name ?? '', 'pass')) break;
    let item = argumentFor(engine, range, element);
    const isKept = callable && name === 'copy_if' ? engine.truthOf(apply(engine, callable, [item])) : true;
    if (isKept === undefined) return undefined;
    if (callable && name === 'transform') item = resultOf(engine, callable, item, writer.type);
    if (isKept) writer.put(name === 'move' ? { ...item, form: 'xvalue' } : item);
  }
  return give(engine, call, writer.end());
};

const unique: Exact = (engine, call, range, elements) => {
  const [predicate] = range.rest;
  const items = elements.map((element) => argumentFor(engine, range, element));
  let kept = Math.min(1, items.length);
  for (const item of items.slice(1)) {
    const [last, slot] = items.slice(kept - 1);
    const isSame =
      last && engine.truthOf(predicate ? apply(engine, predicate, [last, item]) : matches(engine, last, item, false));
    if (isSame === undefined || !slot) return undefined;
    if (isSame) continue;
    if (slot !== item) engine.assign(engine.objectOf(slot), item.type, { ...item, form: 'xvalue' });
    kept += 1;
  }
  return giveTail(engine, call, elements[kept] ?? range.last, range.last);
};

const reverse: Exact = (engine, call, range, elements) => {
  if (range.element.text === 'char') return undefined;
  const items = elements.map((element) => argumentFor(engine, range, element));
  items.slice(0, items.length / 2).forEach((item, index) => {
    swapObjects(engine, item, items.at(-1 - index) ?? item);
  });
  return engine.unknownResult(call);
};

export const EXACT_ALGORITHMS = table<Exact>({
  'lower_bound | upper_bound': bound,
  'min_element | max_element': extreme,
  'sort | stable_sort': sort,
  'copy | move | copy_if | transform': copy,
  unique,
  reverse,
});
