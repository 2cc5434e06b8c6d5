/** Library code with no model. It reads what it is given, and may keep or change it. */
import { qualifiedName, type CppType } from '../../ir/types/cpp-type.js';
import {
  addressOf,
  is,
  isCallable,
  type Argument,
  type Call,
  type Engine,
  type Place,
  type Value,
} from '../model/index.js';
import { callAlgorithm } from './algorithms/algorithms.js';
import { takesRange } from './algorithms/element-ranges.js';
import { makeRangeView, RANGE_VIEW } from './algorithms/range-views.js';

/** They keep nothing, and write only to what they get as non-const. */
const KEEPS_NOTHING =
  /^(?:operator|v?[sf]?n?printf$|f?puts$|f(?:read|write|gets)$|format|to_|sto[dfil]|ato[fil]|str|mem|is[a-z]+$|getline$|m(?:in|ax)$)/;

/** Members that give another object, which outlives their own. */
const LEADS_OUT = /parent|root|owner|next|prev|sibling|target|base|instance|global|default/i;

function isInert({ form, type }: Argument): boolean {
  const given = form === 'scalar' ? (type.target ?? type) : type;
  const isText = given.text === 'char' || given.target?.text === 'char' || given.name === 'basic_string';
  return (form === 'scalar' && type.kind === 'builtin') || (given.isConst && (isText || given.kind === 'builtin'));
}

function handOver(engine: Engine, name: string, args: readonly Argument[]): void {
  const keepsNothing = KEEPS_NOTHING.test(name);
  for (const argument of args) {
    const { value, type, form } = argument;
    engine.readArgument(argument);
    // An operator may only print or compare an address.
    const isFollowed = form === 'scalar' && type.target?.kind === 'named' && !keepsNothing && is(value, 'pointer');
    if (isFollowed) engine.use(value, argument.name, 'pass');
    const isWritten =
      !(form === 'scalar' ? (type.target ?? type) : type).isConst &&
      (form !== 'scalar' || !name.startsWith('operator'));
    if (isInert(argument)) continue;
    if (!keepsNothing || isCallable(engine, argument)) engine.havocArguments([argument]);
    else if (
      isWritten &&
      (form !== 'scalar' || is(value, 'pointer') || is(value, 'unknown')) &&
      type.kind !== 'function'
    ) {
      const { place } = engine.target(value);
      engine.havoc(form === 'scalar' && place.index !== undefined ? (place.parent ?? place) : place, true);
    }
  }
  if (args.some((argument) => isCallable(engine, argument) && !name.startsWith('operator'))) engine.note('unseen-code');
  else if (!keepsNothing) engine.note('opaque-call');
}

function isStandard(type: CppType): boolean {
  return qualifiedName(type).startsWith('std::') || type.name.startsWith('basic_');
}

export function constructUnmodelled(engine: Engine, place: Place, type: CppType, args: readonly Argument[]): void {
  const [source] = args;
  if (source && args.length === 1 && source.type.text === type.text) {
    // A copy of an enumeration or of a plain structure.
    engine.readArgument(source);
    engine.annotate(place, {
      value: source.form === 'scalar' ? source.value : engine.read(engine.objectOf(source).place),
    });
    if (source.form !== 'scalar') engine.havoc(engine.objectOf(source).place, false);
    return;
  }
  handOver(engine, '', args);
  // A framework's object may register itself with its parent, which then owns it.
  if (!isStandard(type)) engine.escape(addressOf(place));
}

export function callUnmodelled(engine: Engine, call: Call): Value {
  const { self, args, type, callee } = call;
  if (engine.familyOf(type) === RANGE_VIEW && call.into) return makeRangeView(engine, call, call.into);
  if (!self && takesRange(engine, args)) return callAlgorithm(engine, call);
  // A container's operators take part in who owns what, unlike a stream's.
  const isForeign = self !== undefined && !isStandard(self.type) && !/stream|^QDebug$/i.test(self.type.name);
  // A function from a view to a view trims its first argument.
  const trimmed = !self && type.name.endsWith('string_view') && args[0]?.type.name === type.name ? args[0] : undefined;
  const viewed = trimmed && engine.read(engine.objectOf(trimmed).place);
  handOver(engine, isForeign ? '' : callee.name, args);
  engine.note('outside-effect');
  const object = self && engine.objectOf(self);
  if (object && object.place.origin.kind !== 'global') {
    if (isForeign) engine.escape(object);
    if (!self.type.isConst) engine.havoc(object.place, true);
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
  return engine.unknownResult(call, viewed);
}
