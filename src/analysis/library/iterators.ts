/** An iterator is a pointer to an element. How it moves depends on the storage that it points into. */
import type { CppType } from '../../ir/types/cpp-type.js';
import { dereference, elementOf, follow, holderOf, load, offset, scalarOf, use } from '../engine/access.js';
import { MAX_ELEMENTS } from '../engine/budget.js';
import type { Argument, Call, Machine } from '../engine/machine.js';
import { nameOf, raise, spanKey, spanOf } from '../engine/raise.js';
import { unknownResult } from '../engine/unseen-call.js';
import { areApart, calculate, equal, not, numberOf } from '../memory/arithmetic.js';
import { isFresh } from '../memory/memory.js';
import { is, redirect, type Place, type Pointer, type Value } from '../memory/values.js';
import { give, table, type Family, type MethodCall, type Model } from './family.js';
import { isEndNode, isNode, isPresent, knownNodes, neighbour, someNode } from './nodes.js';
import { familyOf } from './table.js';

export function isIterator(machine: Machine, { type }: Argument): boolean {
  return (type.kind === 'pointer' && type.target?.kind !== 'function') || familyOf(machine, type) === ITERATOR;
}

function directionOf(type: CppType): number {
  return type.name === 'reverse_iterator' ? -1 : 1;
}

/** The position that an iterator argument holds, after checking that it is still valid. */
export function positionOf(machine: Machine, argument: Argument): Value {
  const value = scalarOf(machine, argument);
  if (is(value, 'pointer') && argument.type.kind === 'named') use(machine, value, argument.name, 'read');
  const isValid = !is(value, 'pointer') || !machine.deathOf(value.place);
  return directionOf(argument.type) < 0 && isValid ? advance(machine, value, -1) : value;
}

/** What an iterator holds when it is at a position: a reverse iterator holds the one after it. */
export function heldAt(machine: Machine, type: CppType, position: Value): Value {
  return directionOf(type) < 0 ? advance(machine, position, 1) : position;
}

export function advance(machine: Machine, position: Value, by: Value): Value {
  if (!is(position, 'pointer')) return is(position, 'unknown') ? machine.related('advance', position, by) : position;
  if (!isNode(position.place)) return offset(machine, position, by);
  const count = numberOf(machine, by);
  let { place } = position;
  if (count === undefined || Math.abs(count) > MAX_ELEMENTS) place = someNode(machine, place.root);
  else for (let step = 0; step < Math.abs(count); step += 1) place = neighbour(machine, place, Math.sign(count));
  return redirect(position, place, position.lease);
}

/** The object that an iterator walks: a view that computes its elements, or a container. */
function walked(machine: Machine, { place, lease }: Pointer): Place | undefined {
  if (lease && lease.origin.kind !== 'storage') return lease;
  if (place.origin.kind === 'storage') return holderOf(machine, place.root);
  return place.index !== undefined && !place.key.startsWith('+') && place.origin.variable ? place.parent : undefined;
}

/** False, with a report, where two iterators surely come from different ranges. */
export function requireSameRange(machine: Machine, first: Value, second: Value, name: string): boolean {
  if (!is(first, 'pointer') || !is(second, 'pointer')) return true;
  const [a, b] = [walked(machine, first), walked(machine, second)];
  const isDead = [first, second].some(({ place }) => machine.deathOf(place));
  if (
    !a ||
    !b ||
    a === b ||
    isDead ||
    (first.place.root === second.place.root && !first.lease && first.place.origin.kind === 'storage')
  )
    return true;
  if (!areApart(a, b) && !(a.root !== b.root && [a, b].some((each) => isFresh(each) && each.origin.variable)))
    return true;
  const site = machine.site();
  const borrowed = first.trace && { happening: 'borrowed' as const, name: nameOf(machine, a), site: first.trace.site };
  raise(machine, {
    kind: 'mismatched-iterators',
    subject: name,
    action: 'read',
    owner: a,
    other: nameOf(machine, b),
    cause: borrowed,
    moments: second.trace ? [{ happening: 'borrowed', name: nameOf(machine, b), site: second.trace.site }] : [],
    identity: `mismatched-iterators ${spanKey(spanOf(site))}`,
  });
  return false;
}

function arePositionsEqual(machine: Machine, first: Value, second: Value): Value {
  if (!is(first, 'pointer') || !is(second, 'pointer') || !isNode(first.place) || first.place === second.place) {
    return equal(machine, first, second);
  }
  const [a, b] = [first.place, second.place];
  if (a.root === b.root && knownNodes(machine, a.root)) return 0;
  if (a.root === b.root && (isEndNode(a) || isEndNode(b)))
    return not(machine, isPresent(machine, isEndNode(a) ? b : a));
  return machine.related('==', first, second);
}

/** The elements from one position up to another, where they are known. */
export function elementsBetween(machine: Machine, first: Value, last: Value, direction = 1): Pointer[] | undefined {
  const elements: Pointer[] = [];
  for (
    let position = first;
    is(position, 'pointer') && elements.length <= MAX_ELEMENTS;
    position = advance(machine, position, direction)
  ) {
    const isLast = numberOf(machine, arePositionsEqual(machine, position, last));
    if (isLast !== 0) return isLast === undefined ? undefined : elements;
    elements.push(position);
  }
  return undefined;
}

/** Some position in the same storage as another. */
export function somePosition(machine: Machine, near: Value): Value {
  if (!is(near, 'pointer')) return machine.unknown();
  const { place, lease } = near;
  if (isNode(place)) return redirect(near, someNode(machine, place.root), lease);
  const isElement = place.parent && place.index !== undefined && !place.key.startsWith('+');
  return isElement
    ? redirect(near, elementOf(machine, place.parent, machine.unknown()), lease)
    : offset(machine, near, machine.unknown());
}

/** An operator between an iterator and another, or a number. */
export function combineIterators(machine: Machine, call: Call, left: Argument, right: Argument): Value {
  const operator = call.callee.name.replace('operator', '');
  const position = positionOf(machine, left);
  const direction = directionOf(left.type);
  if (right.type.kind === 'builtin') {
    const by = calculate(machine, (operator === '-') === direction > 0 ? '-' : '+', 0, scalarOf(machine, right));
    return give(machine, call, advance(machine, position, by));
  }
  const other = positionOf(machine, right);
  if (!requireSameRange(machine, position, other, left.name) || call.into) return unknownResult(machine, call);
  if (operator === '==') return arePositionsEqual(machine, position, other);
  if (operator === '!=') return not(machine, arePositionsEqual(machine, position, other));
  return direction > 0 ? calculate(machine, operator, position, other) : calculate(machine, operator, other, position);
}

function step(sign: number): Model<MethodCall> {
  return (machine, call) => {
    const { self, object, args, callee } = call;
    const before = positionOf(machine, self);
    const distance = callee.name.endsWith('=') && args[0] ? scalarOf(machine, args[0]) : 1;
    const by = calculate(machine, sign === directionOf(self.type) ? '+' : '-', 0, distance);
    const isValid = !is(before, 'pointer') || !machine.deathOf(before.place);
    machine.write(object.place, isValid ? advance(machine, machine.read(object.place), by) : machine.unknown());
    return call.returnsReference ? object : give(machine, call, before);
  };
}

const current: Model<MethodCall> = (machine, call) => {
  const [index] = call.args;
  const position = positionOf(machine, call.self);
  const element = dereference(
    machine,
    index ? advance(machine, position, scalarOf(machine, index)) : position,
    call.self.name,
  );
  const givesElement = call.returnsReference || call.callee.name === 'operator->';
  const isComputed = element.lease !== undefined && machine.cell(element.lease).type?.name === 'transform_view';
  return givesElement && !isComputed ? redirect(element, element.place) : unknownResult(machine, call);
};

export const ITERATOR: Family = {
  role: 'view',
  isPointerLike: true,
  construct: (machine, place, _type, [source]) => {
    machine.write(place, source && isIterator(machine, source) ? scalarOf(machine, source) : machine.unknown());
  },
  transfer: (machine, place, _type, from) => {
    machine.write(place, load(machine, from, ''));
  },
  assign: (machine, into, _type, source) => {
    machine.write(into.place, follow(machine, scalarOf(machine, source), 'stored', nameOf(machine, into.place)));
    return true;
  },
  methods: table<Model<MethodCall>>({
    'operator* | operator-> | operator[] | value': current,
    'operator++ | operator+=': step(1),
    'operator-- | operator-=': step(-1),
    'operator+ | operator- | operator== | operator!= | operator< | operator> | operator<= | operator>=': (
      machine,
      call,
    ) => call.args[0] && combineIterators(machine, call, call.self, call.args[0]),
    base: (machine, call) => (call.returnsReference ? call.object : give(machine, call, scalarOf(machine, call.self))),
  }),
  otherwise: (machine, call) => {
    const position = positionOf(machine, call.self);
    return call.callee.name.startsWith('operator ') && call.into ? give(machine, call, position) : undefined;
  },
};
