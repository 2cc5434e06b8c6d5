/** An iterator is a pointer to an element. How it moves depends on the storage that it points into. */
import type { CppType } from '../../../ir/types/cpp-type.js';
import {
  addressOf,
  alternativesOf,
  areApart,
  give,
  holderOf,
  is,
  isFresh,
  isGivenAway,
  isSameValue,
  latestNode,
  MAX_ELEMENTS,
  redirect,
  table,
  type Argument,
  type Call,
  type Engine,
  type Family,
  type MethodCall,
  type Model,
  type Place,
  type Pointer,
  type Value,
} from '../../model/index.js';
import { kindOf } from '../catalogue/catalogue.js';
import { isEndNode, isNode, isPresent, knownNodes, leaseOfNode, neighbour, someNode } from './nodes.js';

export function isIterator(engine: Engine, { type }: Argument): boolean {
  return (type.kind === 'pointer' && type.target?.kind !== 'function') || engine.familyOf(type) === ITERATOR;
}

/** An iterator of class type, which no key or value can be mistaken for. */
export function isPosition(engine: Engine, { type }: Argument): boolean {
  return engine.familyOf(type) === ITERATOR;
}

export function directionOf(type: CppType): number {
  return kindOf(type) === 'reverse_iterator' ? -1 : 1;
}

/** An iterator goes with its node into another list, and ends when its node is extracted. */
function followNode(engine: Engine, position: Value, name: string): Value {
  for (const { value, sides } of alternativesOf(position)) {
    const lease = is(value, 'pointer') ? leaseOfNode(value.place) : undefined;
    if (!lease || !is(value, 'pointer')) continue;
    const check = (each: Value): unknown =>
      isSameValue(each, value) && engine.use(redirect(value, lease), name, 'read');
    if (sides.length > 0) engine.forEachCase(position, check);
    else check(value);
  }
  if (!is(position, 'pointer')) return position;
  const latest = latestNode(engine, position.place);
  return latest === position.place ? position : redirect(position, latest);
}

/** The position that an iterator argument holds, after checking that it is still valid. */
export function positionOf(engine: Engine, argument: Argument): Value {
  let value = engine.scalarOf(argument);
  if ((is(value, 'pointer') || is(value, 'unknown')) && argument.type.kind === 'named') {
    if (engine.use(engine.target(value), argument.name, 'read')) value = followNode(engine, value, argument.name);
  }
  const isValid = !is(value, 'pointer') || !engine.deathOf(value.place);
  return directionOf(argument.type) < 0 && isValid ? advance(engine, value, -1) : value;
}

/** What an iterator holds when it is at a position: a reverse iterator holds the one after it. */
export function heldAt(engine: Engine, type: CppType, position: Value): Value {
  return directionOf(type) < 0 ? advance(engine, position, 1) : position;
}

export function advance(engine: Engine, position: Value, by: Value): Value {
  if (is(position, 'unknown') && position.choice)
    return engine.mapAlternatives(position, (each) => advance(engine, each, by));
  if (!is(position, 'pointer')) return is(position, 'unknown') ? engine.related('advance', position, by) : position;
  if (!isNode(position.place)) return engine.offset(position, by);
  const count = engine.numberOf(by);
  let place = latestNode(engine, position.place);
  if (count === undefined || Math.abs(count) > MAX_ELEMENTS) place = someNode(engine, place.root);
  else for (let step = 0; step < Math.abs(count); step += 1) place = neighbour(engine, place, Math.sign(count));
  return redirect(position, place, position.lease);
}

/** The object that an iterator walks: a view that computes its elements, or a container. */
function walked(engine: Engine, { place, lease }: Pointer): Place | undefined {
  if (lease && lease.origin.kind !== 'storage') return lease;
  if (place.origin.kind === 'storage')
    return isGivenAway(engine, place) === false ? holderOf(engine, place.root) : undefined;
  return place.index !== undefined && !place.key.startsWith('+') && place.origin.variable ? place.parent : undefined;
}

/** Two parameters, or the same member of two. They could be one object, but then the function would need only one. */
function areOfTwoArguments(engine: Engine, a: Place, b: Place): boolean {
  if (a.parent || b.parent)
    return a.key === b.key && !!a.parent && !!b.parent && areOfTwoArguments(engine, a.parent, b.parent);
  const [first, second] = [a.origin.reach, b.origin.reach];
  const areGiven =
    first !== undefined && second !== undefined && first.field === undefined && second.field === undefined;
  return (
    areGiven && first.argument !== second.argument && engine.truthOf(engine.equal(addressOf(a), addressOf(b))) !== true
  );
}

/** False, with a report, where two iterators surely come from different ranges. */
export function requireSameRange(engine: Engine, first: Value, second: Value, name: string): boolean {
  if (!is(first, 'pointer') || !is(second, 'pointer')) return true;
  const [a, b] = [walked(engine, first), walked(engine, second)];
  const isDead = [first, second].some(({ place }) => engine.deathOf(place));
  if (
    !a ||
    !b ||
    a === b ||
    isDead ||
    (first.place.root === second.place.root && !first.lease && first.place.origin.kind === 'storage')
  )
    return true;
  const isSure = areApart(a, b) || (a.root !== b.root && [a, b].some((each) => isFresh(each) && each.origin.variable));
  if (!isSure && !areOfTwoArguments(engine, a, b)) return true;
  const borrowed = first.trace && { happening: 'borrowed' as const, name: engine.nameOf(a), site: first.trace.site };
  engine.raise({
    kind: 'mismatched-iterators',
    subject: name,
    action: 'read',
    owner: a,
    other: engine.nameOf(b),
    cause: borrowed,
    moments: second.trace ? [{ happening: 'borrowed', name: engine.nameOf(b), site: second.trace.site }] : [],
    isOnePerPlace: true,
    isMild: !isSure,
  });
  return false;
}

function arePositionsEqual(engine: Engine, first: Value, second: Value): Value {
  if (!is(first, 'pointer') || !is(second, 'pointer') || !isNode(first.place) || first.place === second.place) {
    return engine.equal(first, second);
  }
  const [a, b] = [first.place, second.place];
  if (a.root === b.root && knownNodes(engine, a.root)) return 0;
  if (a.root === b.root && (isEndNode(a) || isEndNode(b))) return engine.not(isPresent(engine, isEndNode(a) ? b : a));
  return engine.related('==', first, second);
}

/** The elements from one position up to another, where they are known. */
export function elementsBetween(engine: Engine, first: Value, last: Value, direction = 1): Pointer[] | undefined {
  const elements: Pointer[] = [];
  for (
    let position = first;
    is(position, 'pointer') && elements.length <= MAX_ELEMENTS;
    position = advance(engine, position, direction)
  ) {
    const isLast = engine.numberOf(arePositionsEqual(engine, position, last));
    if (isLast !== 0) return isLast === undefined ? undefined : elements;
    elements.push(position);
  }
  return undefined;
}

/** Some position in the same storage as another. */
export function somePosition(engine: Engine, near: Value): Value {
  if (!is(near, 'pointer')) return engine.unknown();
  const { place, lease } = near;
  if (isNode(place)) return redirect(near, someNode(engine, place.root), lease);
  const isElement = place.parent && place.index !== undefined && !place.key.startsWith('+');
  return isElement
    ? redirect(near, engine.elementOf(place.parent, engine.unknown()), lease)
    : engine.offset(near, engine.unknown());
}

/** An operator between an iterator and another, or a number. */
export function combineIterators(engine: Engine, call: Call, left: Argument, right: Argument): Value {
  const operator = call.callee.name.replace('operator', '');
  const position = positionOf(engine, left);
  const direction = directionOf(left.type);
  if (right.type.kind === 'builtin') {
    const by = engine.calculate((operator === '-') === direction > 0 ? '-' : '+', 0, engine.scalarOf(right));
    return give(engine, call, advance(engine, position, by));
  }
  const other = positionOf(engine, right);
  if (!requireSameRange(engine, position, other, left.name) || call.into) return engine.unknownResult(call);
  if (operator === '==') return arePositionsEqual(engine, position, other);
  if (operator === '!=') return engine.not(arePositionsEqual(engine, position, other));
  return direction > 0 ? engine.calculate(operator, position, other) : engine.calculate(operator, other, position);
}

function step(sign: number): Model<MethodCall> {
  return (engine, call) => {
    const { self, object, args, callee } = call;
    const before = positionOf(engine, self);
    const distance = callee.name.endsWith('=') && args[0] ? engine.scalarOf(args[0]) : 1;
    const by = engine.calculate(sign === directionOf(self.type) ? '+' : '-', 0, distance);
    const isValid = !is(before, 'pointer') || !engine.deathOf(before.place);
    engine.write(object.place, isValid ? advance(engine, engine.read(object.place), by) : engine.unknown());
    return call.returnsReference ? object : give(engine, call, before);
  };
}

const current: Model<MethodCall> = (engine, call) => {
  const [index] = call.args;
  const position = positionOf(engine, call.self);
  const element = engine.dereference(
    index ? advance(engine, position, engine.scalarOf(index)) : position,
    call.self.name,
  );
  const givesElement = call.returnsReference || call.callee.name === 'operator->';
  const isComputed = element.lease !== undefined && engine.cell(element.lease).type?.name === 'transform_view';
  if (kindOf(call.type) === 'bit_reference') return give(engine, call, redirect(element, element.place));
  return givesElement && !isComputed ? redirect(element, element.place) : engine.unknownResult(call);
};

export const ITERATOR: Family = {
  role: 'view',
  isPointerLike: true,
  holding: heldAt,
  construct: (engine, place, _type, [source]) => {
    engine.write(place, source && isIterator(engine, source) ? engine.scalarOf(source) : engine.unknown());
  },
  transfer: (engine, place, _type, from) => {
    engine.write(place, engine.load(from, ''));
  },
  assign: (engine, into, _type, source) => {
    engine.write(into.place, engine.follow(engine.scalarOf(source), 'stored', engine.nameOf(into.place)));
    return true;
  },
  methods: table<Model<MethodCall>>({
    'operator* | operator-> | operator[] | value': current,
    'operator++ | operator+=': step(1),
    'operator-- | operator-=': step(-1),
    'operator+ | operator- | operator== | operator!= | operator< | operator> | operator<= | operator>=': (
      engine,
      call,
    ) => call.args[0] && combineIterators(engine, call, call.self, call.args[0]),
    base: (engine, call) => (call.returnsReference ? call.object : give(engine, call, engine.scalarOf(call.self))),
  }),
  otherwise: (engine, call) => {
    const position = positionOf(engine, call.self);
    return call.callee.name.startsWith('operator ') && call.into ? give(engine, call, position) : undefined;
  },
};
