/** The small free functions of `<utility>`, `<iterator>` and `<functional>`. */
import { withConst } from '../../../ir/types/cpp-type.js';
import {
  addressOf,
  apply,
  give,
  swapObjects,
  table,
  UNKNOWN_TYPE,
  type Argument,
  type Model,
  type Value,
} from '../../model/index.js';
import { kindOf } from '../catalogue/catalogue.js';
import { elementArgument, referredType } from '../containers/containers.js';
import { advance, heldAt, isIterator, positionOf } from '../containers/iterators.js';
import { fixedRangeMethods } from '../containers/spans.js';
import { isText, scalarArgument, textOf } from '../text/text.js';

/** `std::begin(x)` is `x.begin()`. */
export const asMember: Model = (engine, call) => {
  const [self, other] = call.args;
  if (!self || other || self.form === 'scalar') return undefined;
  if (self.type.kind === 'array')
    return table(fixedRangeMethods())[call.callee.name]?.(engine, { ...call, self, object: engine.objectOf(self) });
  // A directory's iterator is its own range.
  if (kindOf(self.type) === 'directory_iterator') return engine.unknownResult(call);
  return engine.familyOf(self.type) ? engine.callLibrary({ ...call, self, args: [] }) : undefined;
};

export const swapValues: Model = (engine, call) => {
  const [first, second] = call.args;
  if (!first || !second) return undefined;
  if (engine.familyOf(first.type)?.methods.swap) return engine.callLibrary({ ...call, self: first, args: [second] });
  swapObjects(engine, first, second);
  return 0;
};

export const exchange: Model = (engine, { args: [target, value], into, type }) => {
  if (!target || !value) return undefined;
  const object = engine.objectOf(target);
  const old = into ? addressOf(into) : engine.load(object, target.name);
  if (into) engine.construct(into, type, [{ ...target, form: 'xvalue' }]);
  engine.assign(object, withConst(target.type, false), value);
  engine.revive(object.place);
  return old;
};

/** `min`, `max` and `clamp` return one of their arguments. */
export const chooseArgument: Model = (engine, call) => {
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

export const stepIterator: Model = (engine, call) => {
  const [iterator] = call.args;
  if (!iterator || !isIterator(engine, iterator)) return undefined;
  const isBackward = (call.callee.name === 'prev') !== (kindOf(iterator.type) === 'reverse_iterator');
  const by = engine.calculate(isBackward ? '-' : '+', 0, scalarArgument(engine, call.args, 1, 1));
  const position = advance(engine, positionOf(engine, iterator), by);
  if (call.callee.name !== 'advance') return give(engine, call, position);
  engine.write(engine.objectOf(iterator).place, heldAt(engine, iterator.type, position));
  return 0;
};

export const refer: Model = (engine, call) => {
  const [referred] = call.args;
  if (!referred || !call.into) return undefined;
  engine.beginUnknown(call.into, call.type);
  const isWrapped = kindOf(referred.type) === 'reference_wrapper' || call.callee.name === 'make_move_iterator';
  engine.write(
    call.into,
    engine.follow(isWrapped ? engine.scalarOf(referred) : referred.value, 'borrowed', referred.name),
  );
  return addressOf(call.into);
};

export const callOnce: Model = (engine, call) => {
  const [flag, callable, ...args] = call.args;
  if (!flag || !callable || !engine.cell(engine.objectOf(flag).place).type) return undefined;
  const { place } = engine.objectOf(flag);
  if (engine.get(place, '$done') !== 1) apply(engine, callable, args);
  engine.set(place, '$done', 1);
  return 0;
};

export const swapThrough: Model = (engine, { args }) => {
  if (!args.every((each) => isIterator(engine, each))) return undefined;
  const [first, second] = args.map((iterator) => {
    const element = engine.dereference(positionOf(engine, iterator), iterator.name);
    const type = engine.cell(element.place).type ?? referredType(iterator.type);
    return elementArgument(element, type);
  });
  if (!first || !second) return undefined;
  if (first.type === UNKNOWN_TYPE) engine.havocArguments([first, second]);
  else swapObjects(engine, first, second);
  return 0;
};
