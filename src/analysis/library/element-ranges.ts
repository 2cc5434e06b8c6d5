/** The range of elements that an algorithm is given. */

import type { CppType } from '../../ir/types/cpp-type.js';
import { use } from '../engine/access.js';
import type { Argument, Machine } from '../engine/machine.js';
import { is, type Pointer, type Value } from '../memory/values.js';
import { elementArgument, referredType } from './containers.js';
import { callLibrary } from './dispatch.js';
import { entryType } from './entries.js';
import { argumentType, INTEGER, UNKNOWN_TYPE } from './family.js';
import { advance, elementsBetween, isIterator, ITERATOR, positionOf, requireSameRange } from './iterators.js';
import { KEYED } from './keyed.js';
import { familyOf } from './table.js';
import { spanOfArgument } from './views.js';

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
export function callMember(machine: Machine, self: Argument, name: string, args: readonly Argument[] = []): Value {
  return callLibrary(machine, {
    callee: { name },
    self,
    args,
    into: undefined,
    type: INTEGER,
    returnsReference: false,
  });
}

export function takesRange(machine: Machine, [first, second]: readonly Argument[]): boolean {
  return first !== undefined && first.type.text === second?.type.text && familyOf(machine, first.type) === ITERATOR;
}

/** The range that the arguments start with: two iterators, or a container or view. */
export function rangeOf(machine: Machine, args: readonly Argument[]): Range | undefined {
  const [head, second] = args;
  if (!head) return undefined;
  if (second && isIterator(machine, head) && isIterator(machine, second)) {
    const [first, last] = [positionOf(machine, head), positionOf(machine, second)];
    const direction = head.type.name === 'reverse_iterator' ? -1 : 1;
    const elements = requireSameRange(machine, first, last, head.name)
      ? elementsBetween(machine, first, last, direction)
      : undefined;
    if (is(first, 'pointer') && elements?.length !== 0) use(machine, first, head.name, 'pass');
    return { first, last, elements, element: referredType(head.type), rest: args.slice(2) };
  }
  const family = familyOf(machine, head.type);
  if (head.type.kind !== 'array' && !family?.methods.begin) return undefined;
  const stretch = head.type.kind === 'array' ? spanOfArgument(machine, head) : undefined;
  const first = stretch?.start ?? callMember(machine, head, 'begin');
  const last = stretch ? advance(machine, first, stretch.size) : callMember(machine, head, 'end');
  const element = family === KEYED ? entryType(head.type) : (head.type.target ?? argumentType(head.type));
  return { first, last, elements: elementsBetween(machine, first, last), element, rest: args.slice(1) };
}

export function argumentFor(machine: Machine, range: Range, element: Pointer): Argument {
  return elementArgument(
    element,
    range.element === UNKNOWN_TYPE ? (machine.cell(element.place).type ?? range.element) : range.element,
  );
}
