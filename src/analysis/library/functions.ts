/** The library's free functions and operators, by name. */
import { withConst } from '../../ir/types/cpp-type.js';
import {
  addressOf,
  apply,
  give,
  swapObjects,
  table,
  type Argument,
  type Call,
  type Engine,
  type Model,
  type Models,
  type Value,
} from '../model/index.js';
import { algorithms, noteComparison } from './algorithms/algorithms.js';
import { cFunctions } from './c/c-library.js';
import { COROUTINE_FUNCTIONS } from './concurrency/coroutine-handle.js';
import { async, pause, posixThreads } from './concurrency/threads.js';
import { advance, combineIterators, heldAt, isIterator, ITERATOR, positionOf } from './containers/iterators.js';
import { fixedRangeMethods } from './containers/spans.js';
import { rawMemoryFunctions } from './ownership/allocators.js';
import { castShared, makeShared } from './ownership/shared-pointer.js';
import { makeUnique } from './ownership/unique-pointer.js';
import { conversions } from './text/conversions.js';
import { MATCH, search } from './text/regex.js';
import { getline, readWord, writeTo } from './text/streams.js';
import { giveText, textLiteral } from './text/strings.js';
import { concatenate, isText, scalarArgument, textOf } from './text/text.js';
import { bind, FUNCTION } from './values/functional.js';
import { visit } from './values/optional.js';
import { applyToTuple, concatenateTuples, constructResult, get, membersOf, TUPLE } from './values/tuples.js';

function compareValues(engine: Engine, call: Call, left: Argument, right: Argument): Value | undefined {
  const operator = call.callee.name.replace('operator', '');
  if ([left, right].some(({ type }) => engine.familyOf(type) === MATCH)) return undefined;
  if ([left, right].some(({ type }) => isText(type)))
    return engine.calculate(operator, textOf(engine, left), textOf(engine, right));
  if ([left, right].every(({ type }) => engine.familyOf(type) === TUPLE))
    return compareTuples(engine, call, left, right);
  if ([left, right].every(({ type }) => type.kind === 'builtin'))
    return engine.calculate(operator, engine.scalarOf(left), engine.scalarOf(right));
  const isHandle = ({ type }: Argument): boolean => {
    const family = engine.familyOf(type);
    return type.kind === 'pointer' || family?.isPointerLike === true || family === FUNCTION;
  };
  if (isHandle(left) && isHandle(right)) {
    for (const each of [left, right]) noteComparison(engine, each);
    return engine.calculate(operator, engine.scalarOf(left), engine.scalarOf(right));
  }
  const optional = [left, right].find(({ type }) => type.name === 'optional');
  if (!optional || ![left, right].some(({ type }) => type.name === 'nullopt_t')) return undefined;
  const isEmpty = engine.equal(engine.toBool(engine.scalarOf(optional)), 0);
  return operator === '==' ? isEmpty : engine.not(isEmpty);
}

/** The first members that differ decide. */
function compareTuples(engine: Engine, call: Call, left: Argument, right: Argument): Value | undefined {
  const others = membersOf(engine, right);
  const pairs = membersOf(engine, left).flatMap((member, index): [Argument, Argument][] =>
    others[index] ? [[member, others[index]]] : [],
  );
  for (const [index, [a, b]] of pairs.entries()) {
    const same = compareValues(engine, { ...call, callee: { name: 'operator==' } }, a, b);
    const isSame = same === undefined ? undefined : engine.truthOf(same);
    if (isSame === undefined) return undefined;
    if (!isSame || index === pairs.length - 1) return compareValues(engine, call, a, b);
  }
  return undefined;
}

const binaryOperator: Model = (engine, call) => {
  const [left, right] = call.args;
  if (!left || !right) return undefined;
  if (engine.familyOf(left.type) === ITERATOR) return combineIterators(engine, call, left, right);
  if (call.type.name === 'basic_string')
    return giveText(engine, call, concatenate(engine, textOf(engine, left), textOf(engine, right)));
  return call.type.text === 'bool' ? compareValues(engine, call, left, right) : undefined;
};

/** `std::begin(x)` is `x.begin()`. */
const asMember: Model = (engine, call) => {
  const [self, other] = call.args;
  if (!self || other || self.form === 'scalar') return undefined;
  if (self.type.kind === 'array')
    return table(fixedRangeMethods())[call.callee.name]?.(engine, { ...call, self, object: engine.objectOf(self) });
  return engine.familyOf(self.type) ? engine.callLibrary({ ...call, self, args: [] }) : undefined;
};

const swap: Model = (engine, call) => {
  const [first, second] = call.args;
  if (!first || !second) return undefined;
  if (engine.familyOf(first.type)?.methods.swap) return engine.callLibrary({ ...call, self: first, args: [second] });
  swapObjects(engine, first, second);
  return 0;
};

const exchange: Model = (engine, { args: [target, value], into, type }) => {
  if (!target || !value) return undefined;
  const object = engine.objectOf(target);
  const old = into ? addressOf(into) : engine.load(object, target.name);
  if (into) engine.construct(into, type, [{ ...target, form: 'xvalue' }]);
  engine.assign(object, withConst(target.type, false), value);
  engine.revive(object.place);
  return old;
};

/** `min`, `max` and `clamp` return one of their arguments. */
const chooseArgument: Model = (engine, call) => {
  const { args, callee } = call;
  const candidates = args.filter(({ type }) => type.text === call.type.text);
  const [first, second, third] = candidates;
  if (!call.returnsReference || !first || !second) return undefined;
  const comparator = args.find((argument) => !candidates.includes(argument));
  const isLess = (a: Argument, b: Argument): boolean | undefined => {
    if (comparator) return engine.truthOf(apply(engine, comparator, [a, b]));
    const [x, y] = [a, b].map((each) => (isText(each.type) ? textOf(engine, each) : engine.scalarOf(each)));
    return engine.truthOf(engine.calculate('<', x ?? 0, y ?? 0));
  };
  const pick = (isSecond: boolean | undefined, a: Argument, b: Argument): Argument[] =>
    isSecond === undefined ? [a, b] : [isSecond ? b : a];
  const chosen = third
    ? pick(isLess(first, second), first, second).flatMap((each) => pick(isLess(third, each), each, third))
    : pick(callee.name === 'min' ? isLess(second, first) : isLess(first, second), first, second);
  const options = chosen.map((each) => engine.target(engine.follow(engine.objectOf(each), 'returned', callee.name)));
  return options.reduce<Value | undefined>(
    (others, option) =>
      others === undefined
        ? option
        : engine.either(engine.suppose('library', `'${callee.name}' returns this argument`), option, others),
    undefined,
  );
};

const step: Model = (engine, call) => {
  const [iterator] = call.args;
  if (!iterator || !isIterator(engine, iterator)) return undefined;
  const isBackward = (call.callee.name === 'prev') !== (iterator.type.name === 'reverse_iterator');
  const by = engine.calculate(isBackward ? '-' : '+', 0, scalarArgument(engine, call.args, 1, 1));
  const position = advance(engine, positionOf(engine, iterator), by);
  if (call.callee.name !== 'advance') return give(engine, call, position);
  engine.write(engine.objectOf(iterator).place, heldAt(engine, iterator.type, position));
  return 0;
};

const refer: Model = (engine, call) => {
  const [referred] = call.args;
  if (!referred || !call.into) return undefined;
  engine.beginUnknown(call.into, call.type);
  const isWrapped = referred.type.name === 'reference_wrapper' || call.callee.name === 'make_move_iterator';
  engine.write(
    call.into,
    engine.follow(isWrapped ? engine.scalarOf(referred) : referred.value, 'borrowed', referred.name),
  );
  return addressOf(call.into);
};

let models: Models | undefined;

export function libraryFunction(name: string): Model | undefined {
  models ??= table<Model>({
    ...algorithms(),
    ...cFunctions(),
    ...rawMemoryFunctions(),
    ...posixThreads(),
    ...conversions(),
    ...COROUTINE_FUNCTIONS,
    'operator== | operator!= | operator< | operator> | operator<= | operator>= | operator+ | operator-': binaryOperator,
    'operator""s | operator""sv': textLiteral,
    'begin | end | cbegin | cend | rbegin | rend | size | ssize | data | empty': asMember,
    'make_unique | make_unique_for_overwrite': makeUnique,
    'make_shared | allocate_shared': makeShared,
    'static_pointer_cast | dynamic_pointer_cast | const_pointer_cast | reinterpret_pointer_cast': castShared,
    'make_pair | make_tuple | tie | forward_as_tuple | make_optional | minmax | make_reverse_iterator | MakeSpan | MakeConstSpan':
      constructResult,
    'get | get_if | any_cast': get,
    'min | max | clamp | qMin | qMax': chooseArgument,
    'next | prev | advance': step,
    'ref | cref | back_inserter | front_inserter | inserter | make_move_iterator': refer,
    'bind | bind_front | mem_fn': bind,
    'sleep_for | sleep_until | yield | sleep | usleep | nanosleep': pause,
    'invoke | invoke_r': (engine, call) =>
      call.args[0] && engine.invoke(call.args[0], { ...call, args: call.args.slice(1) }),
    call_once: (engine, call) => {
      const [flag, callable, ...args] = call.args;
      if (!flag || !callable || !engine.cell(engine.objectOf(flag).place).type) return undefined;
      const { place } = engine.objectOf(flag);
      if (engine.get(place, '$done') !== 1) apply(engine, callable, args);
      engine.set(place, '$done', 1);
      return 0;
    },
    'regex_match | regex_search': search,
    'operator>>': readWord,
    'operator<<': writeTo,
    getline,
    current_exception: (engine, call) => {
      engine.note('keeps-exception');
      return engine.unknownResult(call);
    },
    tuple_cat: concatenateTuples,
    'holds_alternative | now | abs | sqrt | hash_value': (engine, call) => {
      for (const argument of call.args) engine.readArgument(argument);
      if (call.callee.name === 'now') engine.note('outside-effect');
      return engine.unknownResult(call);
    },
    apply: applyToTuple,
    async,
    exchange,
    swap,
    visit,
  });
  return models[name];
}
