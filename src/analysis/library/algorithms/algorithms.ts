/** Algorithms. Over known elements they run for real; otherwise their function runs once, on some element. */
import type { CppType } from '../../../ir/types/cpp-type.js';
import {
  addressOf,
  apply,
  COMPARED,
  forgetSample,
  give,
  havocElements,
  INTEGER,
  is,
  isCallable,
  lvalue,
  scalar,
  storageOf,
  table,
  textPlaceOf,
  UNKNOWN_TYPE,
  type Argument,
  type Call,
  type Engine,
  type Model,
  type Models,
  type Value,
} from '../../model/index.js';
import { isIterator, somePosition } from '../containers/iterators.js';
import { KEYED } from '../containers/keyed.js';
import { LINKED, makeUnknown } from '../containers/linked.js';
import { isText, textOf } from '../text/text.js';
import { argumentFor, callMember, rangeOf, type Range } from './element-ranges.js';
import { exactAlgorithms } from './exact-algorithms.js';

/** Whether an element equals a value, or satisfies a predicate. */
export function matches(engine: Engine, element: Argument, test: Argument, isPredicate: boolean): Value {
  if (isPredicate) return apply(engine, test, [element]);
  if (isText(element.type)) return engine.equal(textOf(engine, element), textOf(engine, test));
  const isScalar = (each: Argument): boolean =>
    each.type.kind !== 'named' || engine.familyOf(each.type)?.isPointerLike === true;
  for (const each of [element, test]) noteComparison(engine, each);
  if (isScalar(element) && isScalar(test)) return engine.equal(engine.scalarOf(element), engine.scalarOf(test));
  engine.readArgument(element);
  return engine.unknown();
}

export function noteComparison(engine: Engine, argument: Argument): void {
  if (argument.type.name !== 'shared_ptr') return;
  engine.child(engine.target(engine.read(engine.objectOf(argument).place)).place, COMPARED);
}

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
    const range = rangeOf(engine, call.args);
    return range && run(engine, call, range);
  };
}

const isPredicateForm = ({ callee }: Call): boolean => /_if|_of$/.test(callee.name);

function visitAll(engine: Engine, range: Range, visit: (element: Argument) => unknown): void {
  if (range.elements) for (const element of range.elements) visit(argumentFor(engine, range, element));
  else
    engine.possibly(engine.suppose('library'), () =>
      visit(argumentFor(engine, range, engine.target(somePosition(engine, range.first)))),
    );
}

/** The elements' values and order are no longer known. */
function scramble(engine: Engine, position: Value): void {
  if (!is(position, 'pointer') || position.place.origin.kind === 'literal') return;
  const { place } = position;
  forgetSample(engine, place.root);
  const text = textPlaceOf(engine, place);
  if (text) engine.write(text, engine.unknown());
  if (place.origin.kind === 'storage') havocElements(engine, place.root);
  else engine.havoc(place.parent ?? place, true);
}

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
  const family = engine.familyOf(container.type);
  const isPredicate = operation.endsWith('_if');
  const iterator = (position: Value): Argument => {
    const place = engine.createScratch(ITERATOR_TYPE);
    engine.write(place, position);
    return lvalue(place, ITERATOR_TYPE);
  };
  if (family === LINKED || family === KEYED) {
    const verdicts = judge(engine, range, isPredicate);
    if (!verdicts) makeUnknown(engine, storageOf(engine, engine.objectOf(container).place));
    for (const element of range.elements?.filter((_, index) => verdicts?.[index]) ?? [])
      callMember(engine, container, 'erase', [iterator(addressOf(element.place))]);
  } else callMember(engine, container, 'erase', [iterator(compact(engine, range, isPredicate)), iterator(range.last)]);
  return engine.unknown();
}

const ITERATOR_TYPE: CppType = { ...UNKNOWN_TYPE, name: 'iterator', text: 'iterator' };
const READS_ONLY =
  /^(?:m(?:in|ax|inmax)_element|(?:low|upp)er_bound|binary_search|equal|is_|search|find|adjacent_find|accumulate|reduce|copy|transform|mismatch|includes|lexi|inner|sort|stable_sort)/;

let exactModels: ReturnType<typeof exactAlgorithms> | undefined;

/** An algorithm with no model of its own. */
export function callAlgorithm(engine: Engine, call: Call): Value {
  const range = rangeOf(engine, call.args);
  if (!range) return engine.unknownResult(call);
  const { name } = call.callee;
  const callable = range.rest.findLast((argument) => isCallable(engine, argument));
  const exact = range.elements && (exactModels ??= exactAlgorithms())[name]?.(engine, call, range, range.elements);
  if (exact !== undefined) return exact;
  visitAll(engine, range, (element) => {
    if (!callable) engine.readArgument(element);
    else if (/accumulate|reduce/.test(name)) apply(engine, callable, [scalar(engine.unknown(), INTEGER), element]);
    else
      apply(engine, callable, /_bound|search/.test(name) ? [element, ...range.rest.slice(0, 1)] : [element, element]);
  });
  const isOrdering = name.endsWith('sort');
  if (!READS_ONLY.test(name) || (isOrdering && range.element.kind === 'builtin')) scramble(engine, range.first);
  else if (/copy|transform/.test(name) && is(range.first, 'pointer')) engine.havoc(range.first.place.root, false);
  for (const argument of range.rest) {
    if (isIterator(engine, argument)) scramble(engine, engine.scalarOf(argument));
    else if (argument !== callable && !isText(argument.type)) engine.havocArguments([argument]);
  }
  const returnsPosition =
    isIterator(engine, { ...scalar(0, call.type) }) && !/copy|transform|move/.test(name) && !call.returnsReference;
  return returnsPosition ? give(engine, call, somePosition(engine, range.first)) : engine.unknownResult(call);
}

export function algorithms(): Models {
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
      return isIterator(engine, scalar(0, call.type)) ? give(engine, call, end) : engine.unknownResult(call);
    }),
    'erase | erase_if': (engine, { args: [container, test], callee }) =>
      container && test && removeMatching(engine, container, test, callee.name),
    distance: overRange((engine, _call, range) => range.elements?.length ?? engine.unknown()),
    'sort | stable_sort | min_element | max_element | lower_bound | upper_bound | accumulate | copy | move | copy_if | transform | reverse | unique | equal | fill':
      overRange((engine, call) => callAlgorithm(engine, call)),
  });
}
