/** The range of elements that an algorithm is given. */

import type { CppType } from '../../../ir/types/cpp-type.js';
import {
  forgetSample,
  give,
  havocElements,
  INTEGER,
  is,
  scalar,
  textPlaceOf,
  UNKNOWN_TYPE,
  type Argument,
  type Call,
  type Engine,
  type Pointer,
  type Value,
} from '../../model/index.js';
import { kindOf } from '../catalogue/catalogue.js';
import { elementArgument, elementTypeOf, referredType } from '../containers/containers.js';
import {
  advance,
  directionOf,
  elementsBetween,
  isIterator,
  positionOf,
  requireSameRange,
  somePosition,
} from '../containers/iterators.js';
import { spanOfArgument } from '../containers/spans.js';
import { setSubrange } from './subranges.js';

export interface Range {
  readonly first: Value;
  readonly last: Value;
  readonly element: CppType;
  /** Where they are known one by one. */
  readonly elements: readonly Pointer[] | undefined;
  /** The arguments after the range. */
  readonly rest: readonly Argument[];
}

/** Calls a member of a library object, for a result that is a scalar, a reference or an iterator. */
export function callMember(engine: Engine, self: Argument, name: string, args: readonly Argument[] = []): Value {
  return engine.callLibrary({
    callee: { name },
    self,
    args,
    into: undefined,
    type: INTEGER,
    returnsReference: false,
  });
}

/** An algorithm's arguments, less an execution policy. */
export function withoutPolicy(args: readonly Argument[]): readonly Argument[] {
  const path = args[0]?.type.path ?? [];
  return path.some(({ name }) => name === 'execution') && /^(?:std|__pstl)$/.test(path[0]?.name ?? '')
    ? args.slice(1)
    : args;
}

/** The range that the arguments start with: two iterators, or a container or view. */
export function rangeOf(engine: Engine, args: readonly Argument[]): Range | undefined {
  const [head, second] = args;
  if (!head) return undefined;
  if (second && isIterator(engine, head) && isIterator(engine, second)) {
    const [first, last] = [positionOf(engine, head), positionOf(engine, second)];
    const direction = directionOf(head.type);
    const elements = requireSameRange(engine, first, last, head.name)
      ? elementsBetween(engine, first, last, direction)
      : undefined;
    if (is(first, 'pointer') && elements?.length !== 0) engine.use(first, head.name, 'pass');
    return { first, last, elements, element: referredType(head.type), rest: args.slice(2) };
  }
  const family = engine.familyOf(head.type);
  if ((head.type.kind !== 'array' && !family?.methods.begin) || kindOf(head.type) === 'splitter') return undefined;
  const stretch = head.type.kind === 'array' ? spanOfArgument(engine, head) : undefined;
  const first = stretch?.start ?? callMember(engine, head, 'begin');
  const last = stretch ? advance(engine, first, stretch.size) : callMember(engine, head, 'end');
  const element = elementTypeOf(head.type);
  return { first, last, elements: elementsBetween(engine, first, last), element, rest: args.slice(1) };
}

export function argumentFor(engine: Engine, range: Range, element: Pointer): Argument {
  return elementArgument(
    element,
    range.element === UNKNOWN_TYPE ? (engine.cell(element.place).type ?? range.element) : range.element,
  );
}

export function visitAll(engine: Engine, range: Range, visit: (element: Argument) => unknown): void {
  if (range.elements) for (const element of range.elements) visit(argumentFor(engine, range, element));
  else
    engine.possibly(engine.suppose('library'), () =>
      visit(argumentFor(engine, range, engine.target(somePosition(engine, range.first)))),
    );
}

/** The elements' values and order are no longer known. */
export function scramble(engine: Engine, position: Value): void {
  if (!is(position, 'pointer') || position.place.origin.kind === 'literal') return;
  const { place } = position;
  forgetSample(engine, place.root);
  const text = textPlaceOf(engine, place);
  if (text) engine.write(text, engine.unknown());
  if (place.origin.kind === 'storage') havocElements(engine, place.root);
  else engine.havoc(place.parent ?? place, true);
}

/** Returns where the kept elements end: as an iterator, or as the subrange of what is left over. */
export function giveTail(engine: Engine, call: Call, end: Value, last: Value): Value {
  if (isIterator(engine, scalar(0, call.type))) return give(engine, call, end);
  const result = engine.unknownResult(call);
  if (call.into && kindOf(call.type) === 'subrange') setSubrange(engine, call.into, end, last);
  return result;
}
