/** `std::function` and `std::bind`. A stored callable keeps its identity, so calling it later uses its captures. */
import { withConst } from '../../../ir/types/cpp-type.js';
import {
  addressOf,
  alternativesOf,
  captureAll,
  capturesOf,
  destroyCaptures,
  is,
  keep,
  lvalue,
  names,
  plainCall,
  table,
  transferCaptures,
  UNKNOWN_TYPE,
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

/** libstdc++ keeps a closure of up to two pointers inside the `std::function`, so it moves with it. */
const INLINE_CAPTURES = 2;

function createTarget(engine: Engine, holder: Place): Place {
  const target = engine.create({ kind: 'storage' });
  engine.annotate(target, { holder });
  engine.write(holder, addressOf(target));
  return target;
}

function endTarget(engine: Engine, target: Value): void {
  if (!is(target, 'pointer')) return;
  const { place } = target;
  engine.endLife({ ending: 'invalidate', place, operation: '', name: '' }, () => {
    engine.destroy(place, engine.cell(place).type ?? UNKNOWN_TYPE);
  });
}

/** Calls a wrapper that may hold several targets, or one that outlive has not seen. */
function callOneOf(engine: Engine, target: Value, call: Call): Value {
  if (!alternativesOf(target).some(({ value }) => is(value, 'pointer'))) return engine.callUnseen(call, target);
  const discarded = { ...plainCall(call.args), callee: call.callee };
  engine.forEachCase(target, (each) => {
    if (is(each, 'pointer')) engine.invoke(lvalue(each.place, UNKNOWN_TYPE, call.callee.name), discarded);
    else if (!is(each, 'null')) engine.callUnseen(discarded, each);
  });
  return engine.unknownResult(call);
}

export const FUNCTION: Family = {
  role: 'owner',
  afterMove: names('operator_bool swap valid'),
  changesValue: (name) => name === 'operator=',
  construct: (engine, place, _type, [callable]) => {
    if (callable?.type.kind === 'named') keep(engine, createTarget(engine, place), callable);
    else engine.write(place, callable ? engine.scalarOf(callable) : engine.nullValue());
  },
  transfer: (engine, place, _type, from, isMove) => {
    const target = engine.peek(from.place);
    const { type, record } = is(target, 'pointer') ? engine.cell(target.place) : { type: undefined, record: undefined };
    const isInline = record?.ir.hasTrivialDestructor === true && record.ir.fields.length <= INLINE_CAPTURES;
    if (is(target, 'pointer') && type && (!isMove || isInline)) {
      engine.construct(createTarget(engine, place), type, [lvalue(target.place, withConst(type, true))]);
      if (isMove) endTarget(engine, target);
    } else if (is(target, 'pointer') && !isMove) engine.havoc(target.place, false);
    else engine.write(place, target);
    if (is(target, 'pointer') && isMove && !isInline) engine.annotate(target.place, { holder: place });
    if (isMove) engine.write(from.place, engine.nullValue('moved'));
  },
  destroy: (engine, place) => {
    engine.forEachCase(engine.cell(place).value ?? 0, (target) => endTarget(engine, target));
  },
  methods: table<Model<MethodCall>>({
    'operator bool | valid': (engine, { object }) => engine.toBool(engine.peek(object.place)),
    get_future: (engine, call) => engine.unknownResult(call),
    'operator()': (engine, call) => {
      const { object, self } = call;
      const target = engine.peek(object.place);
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
        if (target.cause === 'moved') engine.dereference(target, self.name);
        engine.throw('std::bad_function_call');
      }
      if (is(target, 'unknown')) return callOneOf(engine, target, { ...request, callee: { name: self.name } });
      const callable = is(target, 'function')
        ? { ...self, value: target, form: 'scalar' as const }
        : lvalue(engine.target(target).place, UNKNOWN_TYPE, self.name);
      return engine.invoke(callable, request);
    },
  }),
};

const callBound: Model<MethodCall> = (engine, call) => {
  const [callable, ...bound] = capturesOf(engine, call.object.place) ?? [];
  if (!callable) return engine.callUnseen(call);
  const takesRest = !/^(?:_Bind|_Bind_result|__bind|__bind_r)$/.test(call.self.type.name);
  const args = bound.map((argument) => {
    const isPlaceholder = /^(?:_Placeholder|__ph)$/.test(argument.type.name);
    return isPlaceholder ? (call.args[Number(argument.type.args[0]?.text) - 1] ?? argument) : argument;
  });
  return engine.invoke(callable, { ...call, self: undefined, args: takesRest ? [...args, ...call.args] : args });
};

export const BINDER: Family = {
  role: 'value',
  construct: () => undefined,
  transfer: (engine, place, _type, from, isMove) => {
    transferCaptures(engine, place, from.place, isMove);
  },
  destroy: destroyCaptures,
  methods: table({ 'operator()': callBound }),
};

export const bind: Model = (engine, { into, type, args }) => {
  if (!into || kindOf(type) !== 'binder') return undefined;
  engine.beginUnknown(into, type);
  captureAll(engine, into, args);
  return addressOf(into);
};
