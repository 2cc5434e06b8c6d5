/** Range views and adaptors. A view keeps its base, by address or by value, and its functions. */
import { pointerTo, withConst } from '../../../ir/types/cpp-type.js';
import {
  addressOf,
  allArguments,
  apply,
  captureAll,
  capturesOf,
  destroyCaptures,
  give,
  is,
  isCallable,
  redirect,
  table,
  transferCaptures,
  type Argument,
  type Call,
  type Engine,
  type Family,
  type MethodCall,
  type Model,
  type Place,
  type Value,
} from '../../model/index.js';
import { kindOf } from '../catalogue/catalogue.js';
import { elementArgument } from '../containers/containers.js';
import { somePosition } from '../containers/iterators.js';
import { rangeOf } from './element-ranges.js';

/** Their iterators point back at the view, for its function. */
const SELF_REFERRING = /^(?:transform|filter|join|split|lazy_split|take_while)_view$/;

function partsOfArgument(engine: Engine, argument: Argument): Argument[] {
  const family = engine.familyOf(argument.type);
  if (argument.form === 'scalar' || argument.type.kind === 'builtin') return [];
  if (kindOf(argument.type) === 'range_view')
    return capturesOf(engine, engine.objectOf(argument).place, argument.form === 'lvalue' ? 'lvalue' : 'xvalue') ?? [];
  if (isCallable(engine, argument) || family?.role === 'view' || (family && argument.form !== 'lvalue'))
    return [argument];
  const isRange = family !== undefined || argument.type.kind === 'array';
  return isRange
    ? [
        {
          ...argument,
          value: engine.follow(argument.value, 'borrowed', argument.name),
          type: pointerTo(argument.type),
          form: 'scalar',
        },
      ]
    : [];
}

function build(engine: Engine, place: Place, args: readonly Argument[]): void {
  captureAll(
    engine,
    place,
    args.flatMap((argument) => partsOfArgument(engine, argument)),
  );
  // A borrowed range is no capture: its end is not a callback's doing.
  for (const part of capturesOf(engine, place) ?? []) {
    const kept = engine.objectOf(part).place;
    const { value } = engine.cell(kept);
    if (is(value, 'pointer') && value.trace?.happening === 'captured')
      engine.annotate(kept, { value: { ...value, trace: value.trace.previous } });
  }
}

export function makeRangeView(engine: Engine, call: Call, into: Place): Value {
  engine.beginUnknown(into, call.type);
  build(engine, into, allArguments(call));
  return addressOf(into);
}

/** Some position in the view's base, after running its functions as iterating would. */
function positionIn(engine: Engine, { object, self, callee }: MethodCall): Value {
  const parts = capturesOf(engine, object.place) ?? [];
  const [first, ...functions] = parts;
  if (!first || isCallable(engine, first)) return engine.unknown();
  const isBorrowed = first.type.kind === 'pointer';
  const base: Argument = isBorrowed
    ? { ...first, value: engine.scalarOf(first), type: first.type.target ?? first.type }
    : first;
  if (!engine.use(engine.objectOf(base), self.name, 'read')) return engine.unknown();
  const range = rangeOf(engine, [base]);
  if (!range || !is(range.first, 'pointer') || !engine.use(range.first, self.name, 'read')) return engine.unknown();
  const element = elementArgument(range.first, withConst(range.element, true));
  for (const [index, callable] of functions.entries()) {
    if (!isCallable(engine, callable) || !/begin|front/.test(callee.name) || range.elements?.length === 0) continue;
    engine.possibly(engine.suppose('library'), () => apply(engine, callable, index === 0 ? [element] : []));
  }
  return somePosition(engine, range.first);
}

export const RANGE_VIEW: Family = {
  role: 'value',
  construct: (engine, place, _type, args) => {
    build(engine, place, args);
  },
  transfer: (engine, place, _type, from, isMove) => {
    transferCaptures(engine, place, from.place, isMove);
  },
  destroy: destroyCaptures,
  methods: table<Model<MethodCall>>({
    'begin | end': (engine, call) => {
      const position = positionIn(engine, call);
      const lease = SELF_REFERRING.test(call.self.type.name) ? call.object.place : undefined;
      const iterator = redirect(engine.target(position), engine.target(position).place, lease);
      return give(engine, call, engine.follow(iterator, 'borrowed', call.self.name));
    },
    'front | back | operator[] | data': (engine, call) => {
      const position = positionIn(engine, call);
      return call.self.type.name === 'transform_view' || call.into || !call.returnsReference
        ? engine.unknownResult(call)
        : position;
    },
    'size | empty | operator bool': (engine, call) => {
      positionIn(engine, call);
      return engine.unknown();
    },
  }),
};
