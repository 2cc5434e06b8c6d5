/** `std::function` and `std::bind`. A stored callable keeps its identity, so calling it later uses its captures. */
import { withConst } from '../../ir/types/cpp-type.js';
import { dereference, peek, scalarOf } from '../engine/access.js';
import { beginUnknown, construct, lvalue } from '../engine/construction.js';
import { destroy, endLife } from '../engine/destruction.js';
import { apply, invoke } from '../engine/invoke.js';
import type { Argument, Machine } from '../engine/machine.js';
import { optionally } from '../engine/optionally.js';
import { callUnseen, unknownResult } from '../engine/unseen-call.js';
import { toBool } from '../memory/arithmetic.js';
import { addressOf, is, type Place, type Value } from '../memory/values.js';
import { throwFromLibrary } from './exceptions.js';
import { names, nullValue, table, UNKNOWN_TYPE, type Family, type MethodCall, type Model } from './family.js';
import { destroyKeptParts, keep, keepParts, keptParts, transferParts } from './parts.js';

/** libstdc++ keeps a closure of up to two pointers inside the `std::function`, so it moves with it. */
const INLINE_CAPTURES = 2;

function createTarget(machine: Machine, holder: Place): Place {
  const target = machine.create({ kind: 'storage' });
  machine.edit(target).holder = holder;
  machine.write(holder, addressOf(target));
  return target;
}

function endTarget(machine: Machine, target: Value): void {
  if (!is(target, 'pointer')) return;
  const { place } = target;
  endLife(machine, { ending: 'invalidate', place, operation: '', name: '' }, () => {
    destroy(machine, place, machine.cell(place).type ?? UNKNOWN_TYPE);
  });
}

export const FUNCTION: Family = {
  role: 'owner',
  afterMove: names('operator_bool swap valid'),
  changesValue: (name) => name === 'operator=',
  construct: (machine, place, _type, [callable]) => {
    if (callable?.type.kind === 'named') keep(machine, createTarget(machine, place), callable);
    else machine.write(place, callable ? scalarOf(machine, callable) : nullValue(machine));
  },
  transfer: (machine, place, _type, from, isMove) => {
    const target = peek(machine, from.place);
    const { type, record } = is(target, 'pointer')
      ? machine.cell(target.place)
      : { type: undefined, record: undefined };
    const isInline = record?.ir.hasTrivialDestructor === true && record.ir.fields.length <= INLINE_CAPTURES;
    if (is(target, 'pointer') && type && (!isMove || isInline)) {
      construct(machine, createTarget(machine, place), type, [lvalue(target.place, withConst(type, true))]);
      if (isMove) endTarget(machine, target);
    } else if (is(target, 'pointer') && !isMove) machine.expose(target.place, false);
    else machine.write(place, target);
    if (is(target, 'pointer') && isMove && !isInline) machine.edit(target.place).holder = place;
    if (isMove) machine.write(from.place, nullValue(machine, 'moved'));
  },
  destroy: (machine, place) => {
    endTarget(machine, machine.cell(place).value ?? 0);
  },
  methods: table<Model<MethodCall>>({
    'operator bool | valid': (machine, { object }) => toBool(machine, peek(machine, object.place)),
    get_future: (machine, call) => unknownResult(machine, call),
    'operator()': (machine, call) => {
      const { object, self } = call;
      const target = peek(machine, object.place);
      const signature = self.type.args[0];
      // The wrapper takes its arguments as its signature says, and passes by-value ones on as rvalues.
      const args = call.args.map((each): Argument => (each.form === 'object' ? { ...each, form: 'xvalue' } : each));
      const request = {
        ...call,
        self: undefined,
        args,
        type: self.type.name === 'packaged_task' ? (signature?.target ?? call.type) : call.type,
      };
      if (is(target, 'null')) {
        if (target.cause === 'moved') dereference(machine, target, self.name);
        throwFromLibrary(machine, 'std::bad_function_call');
      }
      if (is(target, 'unknown')) {
        const [option, other] = target.options ?? [];
        if (option && target.isSampled) {
          const some = lvalue(option.place, UNKNOWN_TYPE, self.name);
          optionally(machine, () => apply(machine, some, args));
        }
        if (!option || other || !target.isOptional) return callUnseen(machine, request, undefined);
      }
      const callable = is(target, 'function')
        ? { ...self, value: target, form: 'scalar' as const }
        : lvalue(machine.target(target).place, UNKNOWN_TYPE, self.name);
      return invoke(machine, callable, request);
    },
  }),
};

const callBound: Model<MethodCall> = (machine, call) => {
  const [callable, ...bound] = keptParts(machine, call.object.place) ?? [];
  if (!callable) return callUnseen(machine, call, undefined);
  const takesRest = !/^(?:_Bind|_Bind_result|__bind|__bind_r)$/.test(call.self.type.name);
  const args = bound.map((argument) => {
    const isPlaceholder = /^(?:_Placeholder|__ph)$/.test(argument.type.name);
    return isPlaceholder ? (call.args[Number(argument.type.args[0]?.text) - 1] ?? argument) : argument;
  });
  return invoke(machine, callable, { ...call, self: undefined, args: takesRest ? [...args, ...call.args] : args });
};

export const BINDER: Family = {
  role: 'value',
  construct: () => undefined,
  transfer: (machine, place, _type, from, isMove) => {
    transferParts(machine, place, from.place, isMove);
  },
  destroy: destroyKeptParts,
  methods: table({ 'operator()': callBound }),
};

export const bind: Model = (machine, { into, type, args }) => {
  if (!into || !/^(?:_Bind|__bind|_Mem_fn|__mem_fn)/.test(type.name)) return undefined;
  beginUnknown(machine, into, type);
  keepParts(machine, into, args);
  return addressOf(into);
};
