/** `optional`, `variant` and `any`: at most one value, which lives inside the object. */
import { isObject, withConst, type CppType } from '../../ir/types/cpp-type.js';
import { follow, use } from '../engine/access.js';
import { chooseType, isMovable } from '../engine/classes.js';
import { construct, lvalue } from '../engine/construction.js';
import { destroy } from '../engine/destruction.js';
import { invoke, plainCall, resultOf } from '../engine/invoke.js';
import type { Argument, Call, Machine } from '../engine/machine.js';
import { nameOf } from '../engine/raise.js';
import { assign } from '../engine/transfer.js';
import { exposeArguments, unknownResult } from '../engine/unseen-call.js';
import { toBool, truthOf } from '../memory/arithmetic.js';
import { addressOf, is, redirect, type Place, type Pointer, type Value } from '../memory/values.js';
import { throwFromLibrary } from './exceptions.js';
import { argumentType, nullValue, table, type Family, type MethodCall, type Model } from './family.js';
import { keptType } from './parts.js';
import { endElement } from './storage.js';

/** The error of an `expected`. */
const FAILURE = '$failure';

/** The object's own value says whether it holds one. Each value that it ever holds has a place of its own. */
function contentOf(machine: Machine, place: Place): Place {
  let content = machine.child(place, '$value');
  while (machine.cell(content).death?.ending === 'invalidate') content = machine.child(place, `${content.key}'`);
  return content;
}

function isEngaged(machine: Machine, place: Place): boolean | undefined {
  return truthOf(machine, machine.read(place));
}

function emplace(machine: Machine, place: Place, type: CppType, args: readonly Argument[]): Place {
  const content = contentOf(machine, place);
  construct(machine, content, type, args);
  machine.edit(content).type ??= type;
  machine.write(place, 1);
  return content;
}

function reset(machine: Machine, place: Place, declared: CppType | undefined, operation: string): void {
  const content = contentOf(machine, place);
  const type = machine.cell(content).type ?? declared;
  if (isEngaged(machine, place) !== false) endElement(machine, content, type, operation, nameOf(machine, place));
  machine.write(place, 0);
}

function contentArgument(machine: Machine, from: Pointer, type: CppType, isMove: boolean): Argument {
  const value = redirect(from, contentOf(machine, from.place));
  return { value, type: withConst(type, !isMove), form: isMove ? 'xvalue' : 'lvalue', name: '' };
}

function transferContent(
  machine: Machine,
  place: Place,
  from: Pointer,
  type: CppType | undefined,
  isMove: boolean,
): void {
  const state = machine.read(from.place);
  const content = contentOf(machine, from.place);
  const isTouched = machine.state.has(content.id) || content.children !== undefined;
  if (type && isEngaged(machine, from.place) !== false && isTouched)
    emplace(machine, place, type, [contentArgument(machine, from, type, isMove)]);
  else if (isTouched) machine.expose(content, isMove);
  machine.write(place, state);
}

function destroyContent(machine: Machine, place: Place, declared: CppType | undefined): void {
  const content = contentOf(machine, place);
  const type = machine.cell(content).type ?? declared;
  if (type && isEngaged(machine, place) !== false) destroy(machine, content, type);
}

function isEmptyMarker({ type }: Argument): boolean {
  return /^(?:nullopt_t|none_t|unexpected|Status)$/.test(type.name);
}

function lendContent(machine: Machine, { object, self }: MethodCall): Value {
  return follow(machine, redirect(object, contentOf(machine, object.place)), 'borrowed', self.name);
}

export const OPTIONAL: Family = {
  role: 'owner',
  changesValue: (name) => name === 'operator=' || name === 'emplace' || name === 'reset',
  construct: (machine, place, type, args) => {
    const [first] = args;
    if (first ? isEmptyMarker(first) : type.name !== 'expected') machine.write(place, 0);
    else emplace(machine, place, argumentType(type), first?.type.name === 'in_place_t' ? args.slice(1) : args);
  },
  transfer: (machine, place, type, from, isMove) => {
    const held = machine.cell(contentOf(machine, from.place)).type ?? argumentType(type);
    const state = machine.read(from.place);
    if (held.text === argumentType(type).text || truthOf(machine, state) !== true)
      transferContent(machine, place, from, held, isMove);
    else emplace(machine, place, argumentType(type), [contentArgument(machine, from, held, isMove)]);
  },
  destroy: (machine, place, type) => {
    destroyContent(machine, place, argumentType(type));
    const failure = place.children?.get(FAILURE);
    if (failure) destroy(machine, failure, argumentType(type, 1));
  },
  assign: (machine, { place }, type, source) => {
    const held = argumentType(type);
    const isOptional = source.type.name === type.name && held.name !== type.name;
    const from = isOptional ? machine.objectOf(source) : undefined;
    const gives = from
      ? use(machine, from, source.name, 'read') && isEngaged(machine, from.place)
      : !isEmptyMarker(source);
    const value = from ? contentArgument(machine, from, argumentType(source.type), isMovable(source)) : source;
    if (gives === false) reset(machine, place, held, 'operator=');
    else if (gives === undefined) exposeArguments(machine, [source, lvalue(place, withConst(type, false))]);
    else if (isEngaged(machine, place) === false) emplace(machine, place, held, [value]);
    else {
      assign(machine, addressOf(contentOf(machine, place)), held, value);
      machine.write(place, 1);
    }
    return true;
  },
  methods: table<Model<MethodCall>>({
    'has_value | operator bool | ok | is_initialized': (machine, { object }) =>
      toBool(machine, machine.read(object.place)),
    'operator* | operator-> | get': lendContent,
    'error | status': (machine, { object, self }) =>
      follow(machine, redirect(object, machine.child(object.place, FAILURE)), 'borrowed', self.name),
    value: (machine, call) => {
      if (isEngaged(machine, call.object.place) === false) throwFromLibrary(machine, 'std::bad_optional_access');
      return lendContent(machine, call);
    },
    'transform | and_then': (machine, call) => {
      const {
        object,
        self,
        args: [callable],
        into,
        type,
        callee,
      } = call;
      const engaged = isEngaged(machine, object.place);
      if (!callable || !into || engaged === undefined || type.name !== 'optional') return undefined;
      const content = contentArgument(machine, object, argumentType(self.type), isMovable(self));
      if (engaged && callee.name === 'and_then')
        return invoke(machine, callable, { ...plainCall([content], type), into });
      construct(machine, into, type, engaged ? [resultOf(machine, callable, content, argumentType(type))] : []);
      return addressOf(into);
    },
    value_or: (machine, call) => {
      const { object, self, args, into, type } = call;
      const engaged = isEngaged(machine, object.place);
      const chosen = engaged ? contentArgument(machine, object, type, isMovable(self)) : args[0];
      if (engaged === undefined || !chosen) return undefined;
      if (!into) return machine.read(engaged ? contentOf(machine, object.place) : machine.objectOf(chosen).place);
      construct(machine, into, type, [chosen]);
      return addressOf(into);
    },
    emplace: (machine, { object, self, args }) => {
      reset(machine, object.place, argumentType(self.type), 'emplace');
      return addressOf(emplace(machine, object.place, argumentType(self.type), args));
    },
    reset: (machine, { object, self }) => {
      reset(machine, object.place, argumentType(self.type), 'reset');
      return 0;
    },
  }),
};

function heldType(machine: Machine, place: Place): CppType | undefined {
  return machine.cell(contentOf(machine, place)).type;
}

function alternativeFor(machine: Machine, type: CppType, value: Argument): CppType | undefined {
  return type.name === 'any' ? keptType(machine, value) : chooseType(machine, type.args, value);
}

export const VARIANT: Family = {
  role: 'owner',
  changesValue: (name) => name === 'operator=' || name === 'emplace',
  construct: (machine, place, type, args) => {
    const [first] = args;
    const chosen = first ? (args.length === 1 ? alternativeFor(machine, type, first) : undefined) : type.args[0];
    if (chosen && !first?.type.name.startsWith('in_place')) emplace(machine, place, chosen, args);
    else if (first) exposeArguments(machine, args);
    else machine.write(place, 0);
  },
  transfer: (machine, place, _type, from, isMove) => {
    transferContent(machine, place, from, heldType(machine, from.place), isMove);
  },
  destroy: (machine, place) => {
    destroyContent(machine, place, undefined);
  },
  assign: (machine, { place }, type, source) => {
    const from = source.type.name === type.name ? machine.objectOf(source) : undefined;
    const next = from ? heldType(machine, from.place) : alternativeFor(machine, type, source);
    const current = heldType(machine, place);
    const value = from && next ? contentArgument(machine, from, next, isMovable(source)) : source;
    if (next && isEngaged(machine, place) === false) emplace(machine, place, next, [value]);
    else if (!next || !current) exposeArguments(machine, [source, lvalue(place, withConst(type, false))]);
    else if (next.text === current.text && type.name !== 'any')
      assign(machine, addressOf(contentOf(machine, place)), next, value);
    else {
      const old = contentOf(machine, place);
      construct(machine, machine.child(place, `${old.key}'`), next, [value]);
      reset(machine, place, current, 'operator=');
      machine.edit(contentOf(machine, place)).type ??= next;
      machine.write(place, 1);
    }
    return true;
  },
  methods: table<Model<MethodCall>>({
    has_value: (machine, { object }) => toBool(machine, machine.read(object.place)),
    index: (machine, { object, self }) => {
      const index = self.type.args.findIndex(({ text }) => text === heldType(machine, object.place)?.text);
      return index < 0 ? machine.unknown() : index;
    },
    'emplace | reset': (machine, { object, args, type, callee }) => {
      reset(machine, object.place, undefined, callee.name);
      return callee.name === 'reset' ? 0 : addressOf(emplace(machine, object.place, type, args));
    },
  }),
};

/** `get`, `get_if` and `any_cast`. */
export function accessAlternative(machine: Machine, call: Call, whole: Argument): Value | undefined {
  const isProbe = whole.type.kind === 'pointer';
  const wanted = isProbe ? call.type.target : call.type;
  if (!wanted || (isProbe && !is(whole.value, 'pointer'))) return undefined;
  const object = machine.objectOf(whole);
  if (!use(machine, object, whole.name, 'read')) return unknownResult(machine, call);
  const held = heldType(machine, object.place);
  const content = follow(machine, redirect(object, contentOf(machine, object.place)), 'borrowed', whole.name);
  const matches =
    held && (held.text === wanted.text || (isObject(held) && held.name === wanted.name && !machine.recordOf(held)));
  if (isProbe)
    return matches === undefined && is(content, 'pointer')
      ? machine.unknown({ options: [content], isOptional: true })
      : matches
        ? content
        : nullValue(machine);
  if (matches === false) throwFromLibrary(machine, 'std::bad_variant_access');
  if (call.returnsReference) return content;
  if (!call.into) return machine.read(machine.target(content).place);
  construct(machine, call.into, call.type, [
    { value: content, type: withConst(wanted, true), form: 'lvalue', name: whole.name },
  ]);
  return addressOf(call.into);
}

export const visit: Model = (machine, call) => {
  const [visitor, variant, other] = call.args;
  if (!visitor || !variant || other) return undefined;
  const object = machine.objectOf(variant);
  const held = use(machine, object, variant.name, 'read') ? heldType(machine, object.place) : undefined;
  if (!held) return undefined;
  const content = contentArgument(machine, object, held, isMovable(variant));
  return invoke(machine, visitor, { ...call, args: [{ ...content, type: withConst(held, variant.type.isConst) }] });
};
