/** The range of elements that an algorithm is given. */

import type { CppType } from '../../../ir/types/cpp-type.js';
import {
  argumentType,
  INTEGER,
  is,
  UNKNOWN_TYPE,
  type Argument,
  type Engine,
  type Pointer,
  type Value,
} from '../../model/index.js';
import { elementArgument, referredType } from '../containers/containers.js';
import {
  advance,
  elementsBetween,
  isIterator,
  ITERATOR,
  positionOf,
  requireSameRange,
} from '../containers/iterators.js';
import { entryType } from '../containers/keyed-lookup.js';
import { KEYED } from '../containers/keyed.js';
import { spanOfArgument } from '../containers/spans.js';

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

export function takesRange(engine: Engine, [first, second]: readonly Argument[]): boolean {
  return first !== undefined && first.type.text === second?.type.text && engine.familyOf(first.type) === ITERATOR;
}

/** The range that the arguments start with: two iterators, or a container or view. */
export function rangeOf(engine: Engine, args: readonly Argument[]): Range | undefined {
  const [head, second] = args;
  if (!head) return undefined;
  if (second && isIterator(engine, head) && isIterator(engine, second)) {
    const [first, last] = [positionOf(engine, head), positionOf(engine, second)];
    const direction = head.type.name === 'reverse_iterator' ? -1 : 1;
    const elements = requireSameRange(engine, first, last, head.name)
      ? elementsBetween(engine, first, last, direction)
      : undefined;
    if (is(first, 'pointer') && elements?.length !== 0) engine.use(first, head.name, 'pass');
    return { first, last, elements, element: referredType(head.type), rest: args.slice(2) };
  }
  const family = engine.familyOf(head.type);
  if (head.type.kind !== 'array' && !family?.methods.begin) return undefined;
  const stretch = head.type.kind === 'array' ? spanOfArgument(engine, head) : undefined;
  const first = stretch?.start ?? callMember(engine, head, 'begin');
  const last = stretch ? advance(engine, first, stretch.size) : callMember(engine, head, 'end');
  const element = family === KEYED ? entryType(head.type) : (head.type.target ?? argumentType(head.type));
  return { first, last, elements: elementsBetween(engine, first, last), element, rest: args.slice(1) };
}

export function argumentFor(engine: Engine, range: Range, element: Pointer): Argument {
  return elementArgument(
    element,
    range.element === UNKNOWN_TYPE ? (engine.cell(element.place).type ?? range.element) : range.element,
  );
}
