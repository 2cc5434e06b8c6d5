/** Range views and adaptors. A view keeps its base, by address or by value, and its functions. */
import { pointerTo, withConst } from '../../ir/types/cpp-type.js';
import { follow, scalarOf, use } from '../engine/access.js';
import { beginUnknown } from '../engine/construction.js';
import { apply } from '../engine/invoke.js';
import type { Argument, Call, Machine } from '../engine/machine.js';
import { optionally } from '../engine/optionally.js';
import { allArguments, unknownResult } from '../engine/unseen-call.js';
import { addressOf, is, redirect, type Place, type Value } from '../memory/values.js';
import { elementArgument } from './containers.js';
import { rangeOf } from './element-ranges.js';
import { give, table, type Family, type MethodCall, type Model } from './family.js';
import { somePosition } from './iterators.js';
import { destroyKeptParts, keepParts, keptParts, transferParts } from './parts.js';
import { familyOf } from './table.js';
import { isCallable } from './unmodelled.js';

/** Their iterators point back at the view, for its function. */
const SELF_REFERRING = /^(?:transform|filter|join|split|lazy_split|take_while)_view$/;

function partsOfArgument(machine: Machine, argument: Argument): Argument[] {
  const family = familyOf(machine, argument.type);
  if (argument.form === 'scalar' || argument.type.kind === 'builtin') return [];
  if (family === RANGE_VIEW)
    return keptParts(machine, machine.objectOf(argument).place, argument.form === 'lvalue' ? 'lvalue' : 'xvalue') ?? [];
  if (isCallable(machine, argument) || family?.role === 'view' || (family && argument.form !== 'lvalue'))
    return [argument];
  const isRange = family !== undefined || argument.type.kind === 'array';
  return isRange
    ? [
        {
          ...argument,
          value: follow(machine, argument.value, 'borrowed', argument.name),
          type: pointerTo(argument.type),
          form: 'scalar',
        },
      ]
    : [];
}

function build(machine: Machine, place: Place, args: readonly Argument[]): void {
  keepParts(
    machine,
    place,
    args.flatMap((argument) => partsOfArgument(machine, argument)),
  );
  // A borrowed range is no capture: its end is not a callback's doing.
  for (const part of keptParts(machine, place) ?? []) {
    const cell = machine.edit(machine.objectOf(part).place);
    if (is(cell.value, 'pointer') && cell.value.trace?.happening === 'captured')
      cell.value = { ...cell.value, trace: cell.value.trace.previous };
  }
}

export function makeRangeView(machine: Machine, call: Call, into: Place): Value {
  beginUnknown(machine, into, call.type);
  build(machine, into, allArguments(call));
  return addressOf(into);
}

/** Some position in the view's base, after running its functions as iterating would. */
function positionIn(machine: Machine, { object, self, callee }: MethodCall): Value {
  const parts = keptParts(machine, object.place) ?? [];
  const [first, ...functions] = parts;
  if (!first || isCallable(machine, first)) return machine.unknown();
  const isBorrowed = first.type.kind === 'pointer';
  const base: Argument = isBorrowed
    ? { ...first, value: scalarOf(machine, first), type: first.type.target ?? first.type }
    : first;
  if (!use(machine, machine.objectOf(base), self.name, 'read')) return machine.unknown();
  const range = rangeOf(machine, [base]);
  if (!range || !is(range.first, 'pointer') || !use(machine, range.first, self.name, 'read')) return machine.unknown();
  const element = elementArgument(range.first, withConst(range.element, true));
  for (const [index, callable] of functions.entries()) {
    if (!isCallable(machine, callable) || !/begin|front/.test(callee.name) || range.elements?.length === 0) continue;
    optionally(machine, () => apply(machine, callable, index === 0 ? [element] : []));
  }
  return somePosition(machine, range.first);
}

export const RANGE_VIEW: Family = {
  role: 'value',
  construct: (machine, place, _type, args) => {
    build(machine, place, args);
  },
  transfer: (machine, place, _type, from, isMove) => {
    transferParts(machine, place, from.place, isMove);
  },
  destroy: destroyKeptParts,
  methods: table<Model<MethodCall>>({
    'begin | end': (machine, call) => {
      const position = positionIn(machine, call);
      const lease = SELF_REFERRING.test(call.self.type.name) ? call.object.place : undefined;
      const iterator = redirect(machine.target(position), machine.target(position).place, lease);
      return give(machine, call, follow(machine, iterator, 'borrowed', call.self.name));
    },
    'front | back | operator[] | data': (machine, call) => {
      const position = positionIn(machine, call);
      return call.self.type.name === 'transform_view' || call.into || !call.returnsReference
        ? unknownResult(machine, call)
        : position;
    },
    'size | empty | operator bool': (machine, call) => {
      positionIn(machine, call);
      return machine.unknown();
    },
  }),
};
