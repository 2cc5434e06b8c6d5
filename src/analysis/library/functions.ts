/** The library's free functions and operators, by name. */
import { isObject, withConst } from '../../ir/types/cpp-type.js';
import { follow, load, peek, revive, scalarOf, store, use } from '../engine/access.js';
import { beginUnknown, construct, xvalue } from '../engine/construction.js';
import { createScratch } from '../engine/destruction.js';
import { apply, invoke } from '../engine/invoke.js';
import type { Argument, Call, Machine } from '../engine/machine.js';
import { assign } from '../engine/transfer.js';
import { readArgument, unknownResult } from '../engine/unseen-call.js';
import { calculate, equal, not, toBool, truthOf } from '../memory/arithmetic.js';
import { addressOf, type Value } from '../memory/values.js';
import { algorithms, noteComparison } from './algorithms.js';
import { rawMemoryFunctions } from './allocators.js';
import { cFunctions } from './c-library.js';
import { conversions } from './conversions.js';
import { COROUTINE_FUNCTIONS } from './coroutine-handle.js';
import { callLibrary } from './dispatch.js';
import { currentException } from './exceptions.js';
import { give, table, type Model, type Models } from './family.js';
import { bind, FUNCTION } from './functional.js';
import { advance, combineIterators, heldAt, isIterator, ITERATOR, positionOf } from './iterators.js';
import { visit } from './optional.js';
import { MATCH, search } from './regex.js';
import { castShared, makeShared } from './shared-pointer.js';
import { getline, readWord, writeTo } from './streams.js';
import { giveText, textLiteral } from './strings.js';
import { familyOf } from './table.js';
import { concatenate, isText, scalarArgument, textOf } from './text.js';
import { async, pause, posixThreads } from './threads.js';
import { applyToTuple, concatenateTuples, constructResult, get, membersOf, TUPLE } from './tuples.js';
import { makeUnique } from './unique-pointer.js';
import { fixedRangeMethods } from './views.js';

function compareValues(machine: Machine, call: Call, left: Argument, right: Argument): Value | undefined {
  const operator = call.callee.name.replace('operator', '');
  if ([left, right].some(({ type }) => familyOf(machine, type) === MATCH)) return undefined;
  if ([left, right].some(({ type }) => isText(type)))
    return calculate(machine, operator, textOf(machine, left), textOf(machine, right));
  if ([left, right].every(({ type }) => familyOf(machine, type) === TUPLE))
    return compareTuples(machine, call, left, right);
  if ([left, right].every(({ type }) => type.kind === 'builtin'))
    return calculate(machine, operator, scalarOf(machine, left), scalarOf(machine, right));
  const isHandle = ({ type }: Argument): boolean => {
    const family = familyOf(machine, type);
    return type.kind === 'pointer' || family?.isPointerLike === true || family === FUNCTION;
  };
  if (isHandle(left) && isHandle(right)) {
    for (const each of [left, right]) noteComparison(machine, each);
    return calculate(machine, operator, scalarOf(machine, left), scalarOf(machine, right));
  }
  const optional = [left, right].find(({ type }) => type.name === 'optional');
  if (!optional || ![left, right].some(({ type }) => type.name === 'nullopt_t')) return undefined;
  const isEmpty = equal(machine, toBool(machine, scalarOf(machine, optional)), 0);
  return operator === '==' ? isEmpty : not(machine, isEmpty);
}

/** The first members that differ decide. */
function compareTuples(machine: Machine, call: Call, left: Argument, right: Argument): Value | undefined {
  const others = membersOf(machine, right);
  const pairs = membersOf(machine, left).flatMap((member, index): [Argument, Argument][] =>
    others[index] ? [[member, others[index]]] : [],
  );
  for (const [index, [a, b]] of pairs.entries()) {
    const same = compareValues(machine, { ...call, callee: { name: 'operator==' } }, a, b);
    const isSame = same === undefined ? undefined : truthOf(machine, same);
    if (isSame === undefined) return undefined;
    if (!isSame || index === pairs.length - 1) return compareValues(machine, call, a, b);
  }
  return undefined;
}

const binaryOperator: Model = (machine, call) => {
  const [left, right] = call.args;
  if (!left || !right) return undefined;
  if (familyOf(machine, left.type) === ITERATOR) return combineIterators(machine, call, left, right);
  if (call.type.name === 'basic_string')
    return giveText(machine, call, concatenate(machine, textOf(machine, left), textOf(machine, right)));
  return call.type.text === 'bool' ? compareValues(machine, call, left, right) : undefined;
};

/** `std::begin(x)` is `x.begin()`. */
const asMember: Model = (machine, call) => {
  const [self, other] = call.args;
  if (!self || other || self.form === 'scalar') return undefined;
  if (self.type.kind === 'array')
    return table(fixedRangeMethods())[call.callee.name]?.(machine, { ...call, self, object: machine.objectOf(self) });
  return familyOf(machine, self.type) ? callLibrary(machine, { ...call, self, args: [] }) : undefined;
};

const swap: Model = (machine, call) => {
  const [first, second] = call.args;
  if (!first || !second) return undefined;
  if (familyOf(machine, first.type)?.methods.swap)
    return callLibrary(machine, { ...call, self: first, args: [second] });
  swapObjects(machine, first, second);
  return 0;
};

export function swapObjects(machine: Machine, first: Argument, second: Argument): void {
  const [a, b] = [machine.objectOf(first), machine.objectOf(second)];
  const type = withConst(first.type, false);
  if (!use(machine, a, first.name, 'write') || !use(machine, b, second.name, 'write') || a.place === b.place) return;
  if (!isObject(type)) {
    const [x, y] = [peek(machine, a.place), peek(machine, b.place)];
    store(machine, a, y, first.name);
    store(machine, b, x, second.name);
    return;
  }
  const { isShuffling } = machine;
  machine.isShuffling = true;
  const spare = createScratch(machine, type);
  construct(machine, spare, type, [xvalue(a.place, type)]);
  assign(machine, a, type, xvalue(b.place, type));
  assign(machine, b, type, xvalue(spare, type));
  machine.isShuffling = isShuffling;
}

const exchange: Model = (machine, { args: [target, value], into, type }) => {
  if (!target || !value) return undefined;
  const object = machine.objectOf(target);
  const old = into ? addressOf(into) : load(machine, object, target.name);
  if (into) construct(machine, into, type, [{ ...target, form: 'xvalue' }]);
  assign(machine, object, withConst(target.type, false), value);
  revive(machine, object.place);
  return old;
};

/** `min`, `max` and `clamp` return one of their arguments. */
const chooseArgument: Model = (machine, call) => {
  const { args, callee } = call;
  const candidates = args.filter(({ type }) => type.text === call.type.text);
  const [first, second, third] = candidates;
  if (!call.returnsReference || !first || !second) return undefined;
  const comparator = args.find((argument) => !candidates.includes(argument));
  const isLess = (a: Argument, b: Argument): boolean | undefined => {
    if (comparator) return truthOf(machine, apply(machine, comparator, [a, b]));
    const [x, y] = [a, b].map((each) => (isText(each.type) ? textOf(machine, each) : scalarOf(machine, each)));
    return truthOf(machine, calculate(machine, '<', x ?? 0, y ?? 0));
  };
  const pick = (isSecond: boolean | undefined, a: Argument, b: Argument): Argument[] =>
    isSecond === undefined ? [a, b] : [isSecond ? b : a];
  const chosen = third
    ? pick(isLess(first, second), first, second).flatMap((each) => pick(isLess(third, each), each, third))
    : pick(callee.name === 'min' ? isLess(second, first) : isLess(first, second), first, second);
  const options = chosen.map((each) =>
    machine.target(follow(machine, machine.objectOf(each), 'returned', callee.name)),
  );
  return options.length === 1 ? options[0] : machine.unknown({ options });
};

const step: Model = (machine, call) => {
  const [iterator] = call.args;
  if (!iterator || !isIterator(machine, iterator)) return undefined;
  const isBackward = (call.callee.name === 'prev') !== (iterator.type.name === 'reverse_iterator');
  const by = calculate(machine, isBackward ? '-' : '+', 0, scalarArgument(machine, call.args, 1, 1));
  const position = advance(machine, positionOf(machine, iterator), by);
  if (call.callee.name !== 'advance') return give(machine, call, position);
  machine.write(machine.objectOf(iterator).place, heldAt(machine, iterator.type, position));
  return 0;
};

const refer: Model = (machine, call) => {
  const [referred] = call.args;
  if (!referred || !call.into) return undefined;
  beginUnknown(machine, call.into, call.type);
  const isWrapped = referred.type.name === 'reference_wrapper' || call.callee.name === 'make_move_iterator';
  machine.write(
    call.into,
    follow(machine, isWrapped ? scalarOf(machine, referred) : referred.value, 'borrowed', referred.name),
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
    'invoke | invoke_r': (machine, call) =>
      call.args[0] && invoke(machine, call.args[0], { ...call, args: call.args.slice(1) }),
    call_once: (machine, call) => {
      const [flag, callable, ...args] = call.args;
      if (!flag || !callable || !machine.cell(machine.objectOf(flag).place).type) return undefined;
      const { place } = machine.objectOf(flag);
      if (machine.get(place, '$done') !== 1) apply(machine, callable, args);
      machine.set(place, '$done', 1);
      return 0;
    },
    'regex_match | regex_search': search,
    'operator>>': readWord,
    'operator<<': writeTo,
    getline,
    current_exception: currentException,
    tuple_cat: concatenateTuples,
    'holds_alternative | now | abs | sqrt | hash_value': (machine, call) => {
      for (const argument of call.args) readArgument(machine, argument);
      if (call.callee.name === 'now') machine.noteOutsideEffect();
      return unknownResult(machine, call);
    },
    apply: applyToTuple,
    async,
    exchange,
    swap,
    visit,
  });
  return models[name];
}
