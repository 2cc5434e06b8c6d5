/** Algorithms that test each element. Over known elements they run for real; otherwise the test runs once. */
import { parseType } from '../../../ir/types/parse-type.js';
import {
  addressOf,
  apply,
  give,
  lvalue,
  scalar,
  storageOf,
  table,
  type Argument,
  type Call,
  type Engine,
  type Model,
  type Models,
  type Value,
} from '../../model/index.js';
import { isKind, rowOf } from '../catalogue/catalogue.js';
import { isIterator, somePosition } from '../containers/iterators.js';
import { makeUnknown } from '../containers/nodes.js';
import { matches } from '../values/comparisons.js';
import {
  argumentFor,
  callMember,
  giveTail,
  rangeOf,
  scramble,
  visitAll,
  withoutPolicy,
  type Range,
} from './element-ranges.js';

/** The verdict on each element, where all are known. With `stopAt`, up to the first such verdict. */
function judge(engine: Engine, range: Range, isPredicate: boolean, stopAt?: boolean): boolean[] | undefined {
  const [test, projection] = range.rest;
  if (!test || projection) return undefined;
  if (!range.elements) {
    engine.possibly(engine.suppose('library'), () =>
      matches(engine, argumentFor(engine, range, engine.target(somePosition(engine, range.first))), test, isPredicate),
    );
    return undefined;
  }
  const verdicts: (boolean | undefined)[] = [];
  for (const element of range.elements) {
    verdicts.push(engine.truthOf(matches(engine, argumentFor(engine, range, element), test, isPredicate)));
    if (stopAt !== undefined && verdicts.at(-1) === stopAt) break;
  }
  return verdicts.every((verdict) => verdict !== undefined) ? verdicts : undefined;
}

function overRange(run: (engine: Engine, call: Call, range: Range) => Value | undefined): Model {
  return (engine, call) => {
    const range = rangeOf(engine, withoutPolicy(call.args));
    return range && run(engine, call, range);
  };
}

const isPredicateForm = ({ callee }: Call): boolean => /_if|_of$/.test(callee.name);

/** Moves the kept elements to the front, as `std::remove` does, and returns their end. */
function compact(engine: Engine, range: Range, isPredicate: boolean): Value {
  const verdicts = judge(engine, range, isPredicate);
  if (!verdicts || !range.elements || range.element.text === 'char') {
    scramble(engine, range.first);
    return somePosition(engine, range.first);
  }
  const { elements } = range;
  const kept = elements.filter((_, index) => !verdicts[index]);
  kept.forEach((element, index) => {
    const slot = elements[index];
    const source = argumentFor(engine, range, element);
    if (slot && slot !== element) engine.assign(slot, source.type, { ...source, form: 'xvalue' });
  });
  return elements[kept.length] ?? range.last;
}

/** `std::erase_if`, `list::remove` and the like. */
export function removeMatching(
  engine: Engine,
  container: Argument,
  test: Argument,
  operation: string,
): Value | undefined {
  const range = rangeOf(engine, [container, test]);
  if (!range) return undefined;

  const isPredicate = operation.endsWith('_if');
  const iterator = (position: Value): Argument => {
    const place = engine.createScratch(ITERATOR_TYPE);
    engine.write(place, position);
    return lvalue(place, ITERATOR_TYPE);
  };
  const layout = rowOf(container.type)?.layout;
  if (layout !== undefined || isKind(container.type, 'list', 'forward_list')) {
    const storage = storageOf(engine, engine.objectOf(container).place);
    const verdicts = judge(engine, range, isPredicate);
    // Erasing one of these moves the others.
    if (!verdicts || layout === 'sorted' || layout === 'btree') makeUnknown(engine, storage);
    else
      for (const element of range.elements?.filter((_, index) => verdicts[index]) ?? [])
        callMember(engine, container, 'erase', [iterator(addressOf(element.place))]);
  } else callMember(engine, container, 'erase', [iterator(compact(engine, range, isPredicate)), iterator(range.last)]);
  return engine.unknown();
}

const ITERATOR_TYPE = parseType('iterator');
export function searchingAlgorithms(): Models {
  return table<Model>({
    'find | find_if | find_if_not': overRange((engine, call, range) => {
      const wanted = call.callee.name !== 'find_if_not';
      const verdicts = judge(engine, range, isPredicateForm(call), wanted);
      if (!isIterator(engine, scalar(0, call.type))) return engine.unknownResult(call);
      return give(
        engine,
        call,
        verdicts ? (range.elements?.[verdicts.indexOf(wanted)] ?? range.last) : somePosition(engine, range.first),
      );
    }),
    'any_of | none_of | all_of | contains': overRange((engine, call, range) => {
      const { name } = call.callee;
      const decisive = name !== 'all_of';
      const verdicts = judge(engine, range, isPredicateForm(call), decisive);
      return verdicts
        ? Number(verdicts.includes(decisive) === (name === 'any_of' || name === 'contains'))
        : engine.unknown();
    }),
    'count | count_if': overRange(
      (engine, call, range) => judge(engine, range, isPredicateForm(call))?.filter(Boolean).length ?? engine.unknown(),
    ),
    for_each: overRange((engine, call, range) => {
      const [callable] = range.rest;
      if (callable) visitAll(engine, range, (element) => apply(engine, callable, [element]));
      return engine.unknownResult(call);
    }),
    'remove | remove_if': overRange((engine, call, range) => {
      const end = compact(engine, range, isPredicateForm(call));
      return giveTail(engine, call, end, range.last);
    }),
    'erase | erase_if': (engine, { args: [container, test], callee }) =>
      container && test && removeMatching(engine, container, test, callee.name),
    distance: overRange((engine, _call, range) => range.elements?.length ?? engine.unknown()),
  });
}
