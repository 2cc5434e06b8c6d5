/** Algorithms. Over known elements they run for real; otherwise their function runs once, on some element. */
import type { CppType } from '../../ir/types/cpp-type.js';
import { scalarOf, textPlaceOf } from '../engine/access.js';
import { lvalue, scalar } from '../engine/construction.js';
import { createScratch } from '../engine/destruction.js';
import { apply } from '../engine/invoke.js';
import type { Argument, Call, Machine } from '../engine/machine.js';
import { optionally } from '../engine/optionally.js';
import { assign } from '../engine/transfer.js';
import { exposeArguments, readArgument, unknownResult } from '../engine/unseen-call.js';
import { equal, truthOf } from '../memory/arithmetic.js';
import { forgetSample } from '../memory/samples.js';
import { addressOf, is, type Value } from '../memory/values.js';
import { argumentFor, callMember, rangeOf, type Range } from './element-ranges.js';
import { exactAlgorithms } from './exact-algorithms.js';
import { give, INTEGER, table, UNKNOWN_TYPE, type Model, type Models } from './family.js';
import { isIterator, somePosition } from './iterators.js';
import { KEYED } from './keyed.js';
import { LINKED, makeUnknown } from './linked.js';
import { blurElements, storageOf } from './storage.js';
import { familyOf } from './table.js';
import { isText, textOf } from './text.js';
import { isCallable } from './unmodelled.js';

/** Whether an element equals a value, or satisfies a predicate. */
export function matches(machine: Machine, element: Argument, test: Argument, isPredicate: boolean): Value {
  if (isPredicate) return apply(machine, test, [element]);
  if (isText(element.type)) return equal(machine, textOf(machine, element), textOf(machine, test));
  const isScalar = (each: Argument): boolean =>
    each.type.kind !== 'named' || familyOf(machine, each.type)?.isPointerLike === true;
  for (const each of [element, test]) noteComparison(machine, each);
  if (isScalar(element) && isScalar(test)) return equal(machine, scalarOf(machine, element), scalarOf(machine, test));
  readArgument(machine, element);
  return machine.unknown();
}

export function noteComparison(machine: Machine, argument: Argument): void {
  if (argument.type.name !== 'shared_ptr') return;
  machine.comparedOwners.add(machine.target(machine.read(machine.objectOf(argument).place)).place);
}

/** The verdict on each element, where all are known. With `stopAt`, up to the first such verdict. */
function judge(machine: Machine, range: Range, isPredicate: boolean, stopAt?: boolean): boolean[] | undefined {
  const [test, projection] = range.rest;
  if (!test || projection) return undefined;
  if (!range.elements) {
    optionally(machine, () =>
      matches(
        machine,
        argumentFor(machine, range, machine.target(somePosition(machine, range.first))),
        test,
        isPredicate,
      ),
    );
    return undefined;
  }
  const verdicts: (boolean | undefined)[] = [];
  for (const element of range.elements) {
    verdicts.push(truthOf(machine, matches(machine, argumentFor(machine, range, element), test, isPredicate)));
    if (stopAt !== undefined && verdicts.at(-1) === stopAt) break;
  }
  return verdicts.every((verdict) => verdict !== undefined) ? verdicts : undefined;
}

function overRange(run: (machine: Machine, call: Call, range: Range) => Value | undefined): Model {
  return (machine, call) => {
    const range = rangeOf(machine, call.args);
    return range && run(machine, call, range);
  };
}

const isPredicateForm = ({ callee }: Call): boolean => /_if|_of$/.test(callee.name);

function visitAll(machine: Machine, range: Range, visit: (element: Argument) => unknown): void {
  if (range.elements) for (const element of range.elements) visit(argumentFor(machine, range, element));
  else
    optionally(machine, () => visit(argumentFor(machine, range, machine.target(somePosition(machine, range.first)))));
}

/** The elements' values and order are no longer known. */
function scramble(machine: Machine, position: Value): void {
  if (!is(position, 'pointer') || position.place.origin.kind === 'literal') return;
  const { place } = position;
  forgetSample(machine, place.root);
  const text = textPlaceOf(machine, place);
  if (text) machine.write(text, machine.unknown());
  if (place.origin.kind === 'storage') blurElements(machine, place.root);
  else machine.expose(place.parent ?? place, true);
}

/** Moves the kept elements to the front, as `std::remove` does, and returns their end. */
function compact(machine: Machine, range: Range, isPredicate: boolean): Value {
  const verdicts = judge(machine, range, isPredicate);
  if (!verdicts || !range.elements || range.element.text === 'char') {
    scramble(machine, range.first);
    return somePosition(machine, range.first);
  }
  const { elements } = range;
  const kept = elements.filter((_, index) => !verdicts[index]);
  kept.forEach((element, index) => {
    const slot = elements[index];
    const source = argumentFor(machine, range, element);
    if (slot && slot !== element) assign(machine, slot, source.type, { ...source, form: 'xvalue' });
  });
  return elements[kept.length] ?? range.last;
}

/** `std::erase_if`, `list::remove` and the like. */
export function removeMatching(
  machine: Machine,
  container: Argument,
  test: Argument,
  operation: string,
): Value | undefined {
  const range = rangeOf(machine, [container, test]);
  if (!range) return undefined;
  const family = familyOf(machine, container.type);
  const isPredicate = operation.endsWith('_if');
  const iterator = (position: Value): Argument => {
    const place = createScratch(machine, ITERATOR_TYPE);
    machine.write(place, position);
    return lvalue(place, ITERATOR_TYPE);
  };
  if (family === LINKED || family === KEYED) {
    const verdicts = judge(machine, range, isPredicate);
    if (!verdicts) makeUnknown(machine, storageOf(machine, machine.objectOf(container).place));
    for (const element of range.elements?.filter((_, index) => verdicts?.[index]) ?? [])
      callMember(machine, container, 'erase', [iterator(addressOf(element.place))]);
  } else
    callMember(machine, container, 'erase', [iterator(compact(machine, range, isPredicate)), iterator(range.last)]);
  return machine.unknown();
}

const ITERATOR_TYPE: CppType = { ...UNKNOWN_TYPE, name: 'iterator', text: 'iterator' };
const READS_ONLY =
  /^(?:m(?:in|ax|inmax)_element|(?:low|upp)er_bound|binary_search|equal|is_|search|find|adjacent_find|accumulate|reduce|copy|transform|mismatch|includes|lexi|inner|sort|stable_sort)/;

let exactModels: ReturnType<typeof exactAlgorithms> | undefined;

/** An algorithm with no model of its own. */
export function callAlgorithm(machine: Machine, call: Call): Value {
  const range = rangeOf(machine, call.args);
  if (!range) return unknownResult(machine, call);
  const { name } = call.callee;
  const callable = range.rest.findLast((argument) => isCallable(machine, argument));
  const exact = range.elements && (exactModels ??= exactAlgorithms())[name]?.(machine, call, range, range.elements);
  if (exact !== undefined) return exact;
  visitAll(machine, range, (element) => {
    if (!callable) readArgument(machine, element);
    else if (/accumulate|reduce/.test(name)) apply(machine, callable, [scalar(machine.unknown(), INTEGER), element]);
    else
      apply(machine, callable, /_bound|search/.test(name) ? [element, ...range.rest.slice(0, 1)] : [element, element]);
  });
  const isOrdering = name.endsWith('sort');
  if (!READS_ONLY.test(name) || (isOrdering && range.element.kind === 'builtin')) scramble(machine, range.first);
  else if (/copy|transform/.test(name) && is(range.first, 'pointer')) machine.expose(range.first.place.root, false);
  for (const argument of range.rest) {
    if (isIterator(machine, argument)) scramble(machine, scalarOf(machine, argument));
    else if (argument !== callable && !isText(argument.type)) exposeArguments(machine, [argument]);
  }
  const returnsPosition =
    isIterator(machine, { ...scalar(0, call.type) }) && !/copy|transform|move/.test(name) && !call.returnsReference;
  return returnsPosition ? give(machine, call, somePosition(machine, range.first)) : unknownResult(machine, call);
}

export function algorithms(): Models {
  return table<Model>({
    'find | find_if | find_if_not': overRange((machine, call, range) => {
      const wanted = call.callee.name !== 'find_if_not';
      const verdicts = judge(machine, range, isPredicateForm(call), wanted);
      if (!isIterator(machine, scalar(0, call.type))) return unknownResult(machine, call);
      return give(
        machine,
        call,
        verdicts ? (range.elements?.[verdicts.indexOf(wanted)] ?? range.last) : somePosition(machine, range.first),
      );
    }),
    'any_of | none_of | all_of | contains': overRange((machine, call, range) => {
      const { name } = call.callee;
      const decisive = name !== 'all_of';
      const verdicts = judge(machine, range, isPredicateForm(call), decisive);
      return verdicts
        ? Number(verdicts.includes(decisive) === (name === 'any_of' || name === 'contains'))
        : machine.unknown();
    }),
    'count | count_if': overRange(
      (machine, call, range) =>
        judge(machine, range, isPredicateForm(call))?.filter(Boolean).length ?? machine.unknown(),
    ),
    for_each: overRange((machine, call, range) => {
      const [callable] = range.rest;
      if (callable) visitAll(machine, range, (element) => apply(machine, callable, [element]));
      return unknownResult(machine, call);
    }),
    'remove | remove_if': overRange((machine, call, range) => {
      const end = compact(machine, range, isPredicateForm(call));
      return isIterator(machine, scalar(0, call.type)) ? give(machine, call, end) : unknownResult(machine, call);
    }),
    'erase | erase_if': (machine, { args: [container, test], callee }) =>
      container && test && removeMatching(machine, container, test, callee.name),
    distance: overRange((machine, _call, range) => range.elements?.length ?? machine.unknown()),
    'sort | stable_sort | min_element | max_element | lower_bound | upper_bound | accumulate | copy | move | copy_if | transform | reverse | unique | equal | fill':
      overRange((machine, call) => callAlgorithm(machine, call)),
  });
}
