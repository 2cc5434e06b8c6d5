/** `pair`, `tuple` and `array`: members that live inside the object. */
import { arrayOf, withConst, withoutReference, type CppType } from '../../ir/types/cpp-type.js';
import { elementOf, scalarOf, use } from '../engine/access.js';
import { isMovable } from '../engine/classes.js';
import { beginUnknown, construct, partOf } from '../engine/construction.js';
import { destroy } from '../engine/destruction.js';
import { invoke } from '../engine/invoke.js';
import type { Argument, Call, Machine } from '../engine/machine.js';
import { assign } from '../engine/transfer.js';
import { exposeArguments } from '../engine/unseen-call.js';
import { addressOf, redirect, type Place, type Pointer, type Value } from '../memory/values.js';
import { argumentType, table, type Family, type MethodCall, type Model } from './family.js';
import { accessAlternative } from './optional.js';
import { fixedRangeMethods } from './views.js';

function keyAt(index: number): string {
  return ['first', 'second'][index] ?? `$${index}`;
}

export function membersOf(machine: Machine, whole: Argument): Argument[] {
  return whole.type.args.map((type, index) => {
    const member = partOf(machine, whole, keyAt(index), type);
    return type.isRvalue && isMovable(whole) ? { ...member, form: 'xvalue' } : member;
  });
}

export const concatenateTuples: Model = (machine, { into, type, args }) => {
  if (!into) return undefined;
  beginUnknown(machine, into, type);
  constructMembers(
    machine,
    into,
    type,
    args.flatMap((tuple) => membersOf(machine, tuple)),
  );
  return addressOf(into);
};

function constructMembers(machine: Machine, place: Place, type: CppType, args: readonly Argument[]): void {
  const [first] = args;
  const isTuple =
    args.length === 1 && first !== undefined && /^(?:pair|tuple)$/.test(first.type.name) && type.args.length > 1;
  const values = isTuple ? membersOf(machine, first) : args;
  if (first?.type.name === 'piecewise_construct_t') {
    args.slice(1).forEach((tuple, index) => {
      construct(machine, machine.child(place, keyAt(index)), argumentType(type, index), membersOf(machine, tuple));
    });
    return;
  }
  if (values.length > 0 && values.length !== type.args.length) {
    exposeArguments(machine, args);
    return;
  }
  type.args.forEach((member, index) => {
    const value = values[index];
    // `make_pair(std::ref(x), ...)` holds the reference itself.
    const isWrapped =
      member.kind === 'reference' &&
      value?.type.name === 'reference_wrapper' &&
      member.target?.name !== 'reference_wrapper';
    construct(
      machine,
      machine.child(place, keyAt(index)),
      member,
      value ? [isWrapped ? { ...value, value: scalarOf(machine, value) } : value] : [],
    );
  });
}

function whole(machine: Machine, from: Pointer, type: CppType, isMove: boolean): Argument {
  return {
    value: from,
    type: withConst(machine.cell(from.place).type ?? type, false),
    form: isMove ? 'xvalue' : 'lvalue',
    name: '',
  };
}

/** A member that was moved from on its own is left so on purpose. */
function quietly(machine: Machine, action: () => void): void {
  const { isShuffling } = machine;
  machine.isShuffling = true;
  action();
  machine.isShuffling = isShuffling;
}

export const TUPLE: Family = {
  role: 'value',
  changesValue: (name, type) => name === 'operator=' && type.args.every(({ kind }) => kind !== 'reference'),
  construct: constructMembers,
  transfer: (machine, place, type, from, isMove) => {
    const source = whole(machine, from, type, isMove);
    quietly(machine, () => {
      constructMembers(
        machine,
        place,
        type,
        membersOf(machine, source.type.args.length === type.args.length ? source : { ...source, type }),
      );
    });
  },
  destroy: (machine, place, type) => {
    type.args.forEach((member, index) => {
      const part = place.children?.get(keyAt(index));
      if (part) destroy(machine, part, member);
    });
  },
  assign: (machine, into, type, source) => {
    if (source.type.args.length !== type.args.length || !use(machine, machine.objectOf(source), source.name, 'read'))
      return false;
    membersOf(machine, source).forEach((value, index) => {
      const member = argumentType(type, index);
      const isIgnored = /^(?:_Swallow_assign|__ignore_t|__ignore_type)$/.test(withoutReference(member).name);
      if (!isIgnored) assign(machine, redirect(into, machine.child(into.place, keyAt(index))), member, value);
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
  construct: (machine, place, type) => {
    if (argumentType(type).kind === 'named') construct(machine, place, asArray(type), [], { isDefault: true });
  },
  transfer: (machine, place, type, from, isMove) => {
    construct(machine, place, asArray(type), [{ ...whole(machine, from, type, isMove), type: asArray(type) }]);
  },
  destroy: (machine, place, type) => {
    destroy(machine, place, asArray(type), true);
  },
  methods: table<Model<MethodCall>>(fixedRangeMethods()),
};

/** `make_pair`, `make_tuple`, `tie`, `make_optional` and the like: the result is constructed from the arguments. */
export const constructResult: Model = (machine, { into, type, args }) => {
  if (!into) return undefined;
  const isNested = type.name === 'tuple' && args.length === 1;
  if (isNested) {
    beginUnknown(machine, into, type);
    construct(machine, machine.child(into, keyAt(0)), argumentType(type), args);
  } else construct(machine, into, type, args);
  return addressOf(into);
};

function getMember(machine: Machine, call: Call, tuple: Argument): Value | undefined {
  const { index } = call.callee;
  const object = machine.objectOf(tuple);
  if (tuple.type.name === 'array')
    return redirect(object, elementOf(machine, object.place, index ?? machine.unknown()));
  const position = index ?? tuple.type.args.findIndex((member) => withoutReference(member).text === call.type.text);
  return membersOf(machine, tuple)[position]?.value;
}

export const get: Model = (machine, call) => {
  const [first] = call.args;
  const name = (first?.type.target ?? first?.type)?.name ?? '';
  if (!first || call.args.length > 1) return undefined;
  if (name === 'variant' || name === 'any') return accessAlternative(machine, call, first);
  return /^(?:pair|tuple|array)$/.test(name) ? getMember(machine, call, first) : undefined;
};

export const applyToTuple: Model = (machine, call) => {
  const [callable, tuple] = call.args;
  if (!callable || !tuple || !/^(?:pair|tuple)$/.test(tuple.type.name)) return undefined;
  return invoke(machine, callable, { ...call, args: membersOf(machine, tuple) });
};
