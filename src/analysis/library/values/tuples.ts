/** `pair`, `tuple` and `array`: members that live inside the object. */
import { arrayOf, withConst, withoutReference, type CppType } from '../../../ir/types/cpp-type.js';
import {
  addressOf,
  argumentType,
  isMovable,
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
import { boundAt } from '../algorithms/subranges.js';
import { isKind, kindOf } from '../catalogue/catalogue.js';
import { somePosition } from '../containers/iterators.js';
import { fixedRangeMethods } from '../containers/spans.js';
import { accessAlternative } from './optional.js';

function keyAt(index: number): string {
  return ['first', 'second'][index] ?? `$${index}`;
}

export function membersOf(engine: Engine, whole: Argument): Argument[] {
  return whole.type.args.map((type, index) => {
    const member = engine.partOf(whole, keyAt(index), type);
    return type.isRvalue && isMovable(whole) ? { ...member, form: 'xvalue' } : member;
  });
}

export const concatenateTuples: Model = (engine, { into, type, args }) => {
  if (!into) return undefined;
  engine.beginUnknown(into, type);
  constructMembers(
    engine,
    into,
    type,
    args.flatMap((tuple) => membersOf(engine, tuple)),
  );
  return addressOf(into);
};

function constructMembers(engine: Engine, place: Place, type: CppType, args: readonly Argument[]): void {
  const [first] = args;
  const isTuple =
    args.length === 1 && first !== undefined && isKind(first.type, 'pair', 'tuple') && type.args.length > 1;
  const values = isTuple ? membersOf(engine, first) : args;
  if (first?.type.name === 'piecewise_construct_t') {
    args.slice(1).forEach((tuple, index) => {
      engine.construct(engine.child(place, keyAt(index)), argumentType(type, index), membersOf(engine, tuple));
    });
    return;
  }
  if (values.length > 0 && values.length !== type.args.length) {
    engine.havocArguments(args);
    return;
  }
  type.args.forEach((member, index) => {
    const value = values[index];
    // `make_pair(std::ref(x), ...)` holds the reference itself.
    const isWrapped =
      member.kind === 'reference' &&
      kindOf(value?.type) === 'reference_wrapper' &&
      kindOf(member.target) !== 'reference_wrapper';
    engine.construct(
      engine.child(place, keyAt(index)),
      member,
      value ? [isWrapped ? { ...value, value: engine.scalarOf(value) } : value] : [],
    );
  });
}

function whole(engine: Engine, from: Pointer, type: CppType, isMove: boolean): Argument {
  return {
    value: from,
    type: withConst(engine.cell(from.place).type ?? type, false),
    form: isMove ? 'xvalue' : 'lvalue',
    name: '',
  };
}

export const TUPLE: Family = {
  role: 'value',
  changesValue: (name, type) => name === 'operator=' && type.args.every(({ kind }) => kind !== 'reference'),
  construct: constructMembers,
  transfer: (engine, place, type, from, isMove) => {
    const source = whole(engine, from, type, isMove);
    // A member that was moved from on its own is left so on purpose.
    engine.quietly(() => {
      constructMembers(
        engine,
        place,
        type,
        membersOf(engine, source.type.args.length === type.args.length ? source : { ...source, type }),
      );
    });
  },
  destroy: (engine, place, type) => {
    type.args.forEach((member, index) => {
      const part = place.children?.get(keyAt(index));
      if (part) engine.destroy(part, member);
    });
  },
  assign: (engine, into, type, source) => {
    if (source.type.args.length !== type.args.length || !engine.use(engine.objectOf(source), source.name, 'read'))
      return false;
    membersOf(engine, source).forEach((value, index) => {
      const member = argumentType(type, index);
      const isIgnored = /^(?:_Swallow_assign|__ignore_t|__ignore_type)$/.test(withoutReference(member).name);
      if (!isIgnored) engine.assign(redirect(into, engine.child(into.place, keyAt(index))), member, value);
    });
    return true;
  },
  methods: table({}),
};

function asArray(type: CppType): CppType {
  return arrayOf(argumentType(type), Number(type.args[1]?.text) || undefined);
}

export const ARRAY: Family = {
  role: 'value',
  construct: (engine, place, type) => {
    if (argumentType(type).kind === 'named') engine.construct(place, asArray(type), [], { isDefault: true });
  },
  transfer: (engine, place, type, from, isMove) => {
    engine.construct(place, asArray(type), [{ ...whole(engine, from, type, isMove), type: asArray(type) }]);
  },
  destroy: (engine, place, type) => {
    engine.destroy(place, asArray(type), true);
  },
  methods: table<Model<MethodCall>>(fixedRangeMethods()),
};

/** `make_pair`, `make_tuple`, `tie`, `make_optional` and the like: the result is constructed from the arguments. */
export const constructResult: Model = (engine, { into, type, args }) => {
  if (!into) return undefined;
  const isNested = kindOf(type) === 'tuple' && args.length === 1;
  if (isNested) {
    engine.beginUnknown(into, type);
    engine.construct(engine.child(into, keyAt(0)), argumentType(type), args);
  } else engine.construct(into, type, args);
  return addressOf(into);
};

function getMember(engine: Engine, call: Call, tuple: Argument): Value | undefined {
  const { index } = call.callee;
  const object = engine.objectOf(tuple);
  if (kindOf(tuple.type) === 'array')
    return redirect(object, engine.elementOf(object.place, index ?? engine.unknown()));
  const position = index ?? tuple.type.args.findIndex((member) => withoutReference(member).text === call.type.text);
  return membersOf(engine, tuple)[position]?.value;
}

export const get: Model = (engine, call) => {
  const [first] = call.args;
  const whole = first?.type.target ?? first?.type;
  if (!first || call.args.length > 1) return undefined;
  if (isKind(whole, 'variant', 'any')) return accessAlternative(engine, call, first);
  if (isKind(whole, 'subrange'))
    return engine.unknownResult(
      call,
      call.callee.index === undefined
        ? somePosition(engine, boundAt(engine, first, 0))
        : boundAt(engine, first, call.callee.index),
    );
  return isKind(whole, 'pair', 'tuple', 'array') ? getMember(engine, call, first) : undefined;
};

export const applyToTuple: Model = (engine, call) => {
  const [callable, tuple] = call.args;
  if (!callable || !tuple || !isKind(tuple.type, 'pair', 'tuple')) return undefined;
  return engine.invoke(callable, { ...call, args: membersOf(engine, tuple) });
};
