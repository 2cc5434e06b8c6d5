/** Library code with no model. It reads what it is given, and may keep or change it. */
import { qualifiedName, type CppType } from '../../ir/types/cpp-type.js';
import { use } from '../engine/access.js';
import type { Argument, Call, Machine } from '../engine/machine.js';
import { exposeArguments, noteUnseenCode, readArgument, unknownResult } from '../engine/unseen-call.js';
import { escape } from '../memory/exposure.js';
import { addressOf, is, type Place, type Value } from '../memory/values.js';
import { callAlgorithm } from './algorithms.js';
import { takesRange } from './element-ranges.js';
import { makeRangeView, RANGE_VIEW } from './ranges.js';
import { familyOf } from './table.js';

/** They keep nothing, and write only to what they get as non-const. */
const KEEPS_NOTHING =
  /^(?:operator|v?[sf]?n?printf$|f?puts$|f(?:read|write|gets)$|format|to_|sto[dfil]|ato[fil]|str|mem|is[a-z]+$|getline$|m(?:in|ax)$)/;

/** Members that give another object, which outlives their own. */
const LEADS_OUT = /parent|root|owner|next|prev|sibling|target|base|instance|global|default/i;

export function isCallable(machine: Machine, { type }: Argument): boolean {
  if (type.kind === 'function' || type.target?.kind === 'function') return true;
  const record = machine.recordOf(type)?.ir;
  return record
    ? record.methods.some(({ name }) => name === 'operator()')
    : familyOf(machine, type)?.methods['operator()'] !== undefined;
}

function isInert({ form, type }: Argument): boolean {
  const given = form === 'scalar' ? (type.target ?? type) : type;
  const isText = given.text === 'char' || given.target?.text === 'char' || given.name === 'basic_string';
  return (form === 'scalar' && type.kind === 'builtin') || (given.isConst && (isText || given.kind === 'builtin'));
}

function handOver(machine: Machine, name: string, args: readonly Argument[]): void {
  const keepsNothing = KEEPS_NOTHING.test(name);
  for (const argument of args) {
    const { value, type, form } = argument;
    readArgument(machine, argument);
    // An operator may only print or compare an address.
    const isFollowed = form === 'scalar' && type.target?.kind === 'named' && !keepsNothing && is(value, 'pointer');
    if (isFollowed) use(machine, value, argument.name, 'pass');
    const isWritten =
      !(form === 'scalar' ? (type.target ?? type) : type).isConst &&
      (form !== 'scalar' || !name.startsWith('operator'));
    if (isInert(argument)) continue;
    if (!keepsNothing || isCallable(machine, argument)) exposeArguments(machine, [argument]);
    else if (
      isWritten &&
      (form !== 'scalar' || is(value, 'pointer') || is(value, 'unknown')) &&
      type.kind !== 'function'
    ) {
      const { place } = machine.target(value);
      machine.expose(form === 'scalar' && place.index !== undefined ? (place.parent ?? place) : place, true);
    }
  }
  if (args.some((argument) => isCallable(machine, argument) && !name.startsWith('operator'))) noteUnseenCode(machine);
  else if (!keepsNothing) machine.state.lastOpaqueCall = ++machine.clock;
}

function isStandard(type: CppType): boolean {
  return qualifiedName(type).startsWith('std::') || type.name.startsWith('basic_');
}

export function constructUnmodelled(machine: Machine, place: Place, type: CppType, args: readonly Argument[]): void {
  const [source] = args;
  if (source && args.length === 1 && source.type.text === type.text) {
    // A copy of an enumeration or of a plain structure.
    readArgument(machine, source);
    machine.edit(place).value = source.form === 'scalar' ? source.value : machine.read(machine.objectOf(source).place);
    if (source.form !== 'scalar') machine.expose(machine.objectOf(source).place, false);
    return;
  }
  handOver(machine, '', args);
  // A framework's object may register itself with its parent, which then owns it.
  if (!isStandard(type)) escape(machine, addressOf(place));
}

export function callUnmodelled(machine: Machine, call: Call): Value {
  const { self, args, type, callee } = call;
  if (familyOf(machine, type) === RANGE_VIEW && call.into) return makeRangeView(machine, call, call.into);
  if (!self && takesRange(machine, args)) return callAlgorithm(machine, call);
  // A container's operators take part in who owns what, unlike a stream's.
  const isForeign = self !== undefined && !isStandard(self.type) && !/stream|^QDebug$/i.test(self.type.name);
  // A function from a view to a view trims its first argument.
  const trimmed = !self && type.name.endsWith('string_view') && args[0]?.type.name === type.name ? args[0] : undefined;
  const viewed = trimmed && machine.read(machine.objectOf(trimmed).place);
  handOver(machine, isForeign ? '' : callee.name, args);
  machine.noteOutsideEffect();
  const object = self && machine.objectOf(self);
  if (object && object.place.origin.kind !== 'global') {
    if (isForeign) escape(machine, object);
    if (!self.type.isConst) machine.expose(object.place, true);
  }
  // A reference of the first operand's own class is that object, as in a chain, or a part of it, as in a tree.
  const first = self ?? args[0];
  const isChain =
    first &&
    call.returnsReference &&
    first.form !== 'scalar' &&
    (first.type.text === type.text || type.name.endsWith('stream'));
  const isLink = self ? !LEADS_OUT.test(callee.name) : callee.name.startsWith('operator');
  if (isChain && isLink) return first.value;
  return unknownResult(machine, call, viewed);
}
