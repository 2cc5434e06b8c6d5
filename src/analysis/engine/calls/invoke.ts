/** Calls of callable values: function pointers, closures, function objects, and the library's wrappers. */
import { isObject } from '../../../ir/types/cpp-type.js';
import { parseType } from '../../../ir/types/parse-type.js';
import { addressOf, is, redirect, type FunctionValue, type Value } from '../../memory/values.js';
import { ANY_RESULT, scalar, type Argument, type Call } from '../../model/arguments.js';
import type { LinkedFunction } from '../../program/program.js';
import type { Machine } from '../machine.js';
import { scalarOf, use } from '../objects/access.js';
import { chooseOverload, familyOf, methodsNamed } from '../objects/classes.js';
import { construct } from '../objects/construction.js';
import { createScratch } from '../objects/destruction.js';
import { dereference } from '../objects/null-pointers.js';
import { callFunction, callNamed } from './calls.js';
import { callIndirect, callUnfollowed } from './unfollowed-calls.js';
import { havocArguments, unknownResult } from './unseen-call.js';

export function invoke(machine: Machine, callable: Argument, call: Call): Value {
  const object =
    callable.form === 'scalar' || callable.type.kind === 'function' ? undefined : machine.objectOf(callable);
  const type = (object && machine.cell(object.place).type) ?? callable.type;
  if (!object || !isObject(type)) return invokePointer(machine, scalarOf(machine, callable), callable.name, call);
  const self = { ...callable, type };
  if (!use(machine, object, callable.name, 'call')) return unknownResult(machine, call);
  const record = machine.cell(object.place).record ?? machine.recordOf(type);
  const operators = record ? methodsNamed(machine, record, 'operator()') : [];
  const method = operators.length === 1 ? operators[0] : chooseOverload(machine, operators, call.args);
  const fn = method && machine.lookups.function(method.record.unit, method.ir.key);
  if (fn) return callConverting(machine, fn, { ...call, callee: { name: 'operator()' }, self });
  const model = familyOf(machine, type)?.methods['operator()'];
  return model?.(machine.engine, { ...call, self, object }) ?? callUnfollowed(machine, { ...call, self });
}

function invokePointer(machine: Machine, value: Value, name: string, call: Call): Value {
  const [first, ...rest] = call.args;
  if (is(value, 'member') && first) {
    const object = machine.objectOf(objectArgument(machine, first));
    const member = redirect(object, machine.child(object.place, value.key));
    return call.returnsReference ? member : unknownResult(machine, call);
  }
  if (!is(value, 'function')) {
    if (is(value, 'null') || is(value, 'unset')) dereference(machine, value, name);
    return callIndirect(machine, { ...call, callee: { name } }, value);
  }
  const fn = value.callee.key === undefined ? undefined : machine.lookups.function(value.unit, value.callee.key);
  const takesObject = !call.self && first && isMemberFunction(value, fn);
  const bound = takesObject ? { ...call, self: objectArgument(machine, first), args: rest } : call;
  const closure = value.closure && {
    value: addressOf(machine.pointeeOf(machine.unknown())),
    type: ANY_RESULT,
    form: 'lvalue' as const,
    name,
  };
  const request = { ...bound, callee: value.callee, self: closure ?? bound.self };
  if (!fn || value.callee.signature !== undefined) {
    return callNamed(machine, request, value.unit, { isCallback: request.self !== undefined && !call.self });
  }
  if (request.self && !closure) use(machine, machine.objectOf(request.self), request.self.name, 'call');
  return callConverting(machine, fn, request);
}

function isMemberFunction(value: FunctionValue, fn: LinkedFunction | undefined): boolean {
  return value.callee.signature !== undefined || fn?.definition.ir.kind === 'method';
}

/** The object of `std::invoke(&T::f, x)`, where `x` may be a pointer, a smart pointer or a `std::ref`. */
function objectArgument(machine: Machine, argument: Argument): Argument {
  const { type, name } = argument;
  const isIndirect = type.kind === 'pointer' || familyOf(machine, type)?.isPointerLike === true;
  if (!isIndirect) return argument;
  const value = dereference(machine, scalarOf(machine, argument), name);
  return { value, type: type.target ?? type.args[0] ?? type, form: 'lvalue', name };
}

/** A wrapper's result type need not be its target's: the conversion is where a view of a returned string dangles. */
function callConverting(machine: Machine, fn: LinkedFunction, call: Call): Value {
  const { returns, resultType = 'void' } = fn.definition.ir;
  const type = parseType(resultType);
  const options = { isCallback: true };
  const isDirect = returns === 'object' && call.into !== undefined && type.text === call.type.text;
  if (isDirect) return callFunction(machine, fn, call, options);
  const into = returns === 'object' ? createScratch(machine, type) : undefined;
  const value = callFunction(machine, fn, { ...call, into, type, returnsReference: returns === 'reference' }, options);
  if (returns === 'nothing') return unknownResult(machine, call);
  const result: Argument =
    returns === 'scalar'
      ? scalar(value, type)
      : { value: into ? addressOf(into) : value, type, form: into ? 'xvalue' : 'lvalue', name: '' };
  if (call.into) {
    construct(machine, call.into, call.type, [result]);
    return addressOf(call.into);
  }
  if (!call.returnsReference) {
    if (isObject(type) && call.type !== ANY_RESULT && call.type.text !== 'void') havocArguments(machine, [result]);
    return isObject(type) || call.type.text === 'void' ? machine.unknown() : scalarOf(machine, result);
  }
  if (returns !== 'scalar') return result.value;
  const temporary = createScratch(machine, type);
  machine.write(temporary, value);
  return addressOf(temporary);
}
