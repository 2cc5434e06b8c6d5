/** `optional`, `variant` and `any`: at most one value, which lives inside the object. */
import { isObject, qualifiedName, withConst, type CppType } from '../../../ir/types/cpp-type.js';
import {
  addressOf,
  argumentType,
  endElement,
  is,
  isMovable,
  keptType,
  lvalue,
  plainCall,
  redirect,
  resultOf,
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
import { isKind, kindOf } from '../catalogue/catalogue.js';

/** The error of an `expected`. */
const FAILURE = '$failure';

/** The object's own value says whether it holds one. Each value that it ever holds has a place of its own. */
function contentOf(engine: Engine, place: Place): Place {
  return engine.livingChild(place, '$value');
}

function isEngaged(engine: Engine, place: Place): boolean | undefined {
  return engine.truthOf(engine.read(place));
}

function emplace(engine: Engine, place: Place, type: CppType, args: readonly Argument[]): Place {
  const content = contentOf(engine, place);
  engine.construct(content, type, args);
  engine.annotate(content, { type: engine.cell(content).type ?? type });
  engine.write(place, 1);
  return content;
}

function reset(engine: Engine, place: Place, declared: CppType | undefined, operation: string): void {
  const content = contentOf(engine, place);
  const type = engine.cell(content).type ?? declared;
  if (isEngaged(engine, place) !== false) endElement(engine, content, type, operation, engine.nameOf(place));
  engine.write(place, 0);
}

function contentArgument(engine: Engine, from: Pointer, type: CppType, isMove: boolean): Argument {
  const value = redirect(from, contentOf(engine, from.place));
  return { value, type: withConst(type, !isMove), form: isMove ? 'xvalue' : 'lvalue', name: '' };
}

function transferContent(
  engine: Engine,
  place: Place,
  from: Pointer,
  type: CppType | undefined,
  isMove: boolean,
): void {
  const state = engine.read(from.place);
  const content = contentOf(engine, from.place);
  const isTouched = engine.isTouched(content) || content.children !== undefined;
  if (type && isEngaged(engine, from.place) !== false && isTouched)
    emplace(engine, place, type, [contentArgument(engine, from, type, isMove)]);
  else if (isTouched) engine.havoc(content, isMove);
  engine.write(place, state);
}

function destroyContent(engine: Engine, place: Place, declared: CppType | undefined): void {
  const content = contentOf(engine, place);
  const type = engine.cell(content).type ?? declared;
  if (type && isEngaged(engine, place) !== false) engine.destroy(content, type);
}

/** `nullopt`, or the error of an `expected`. That of Abseil's is a bare `Status`. */
function isEmptyMarker({ type }: Argument, holder: CppType): boolean {
  const isStatus = kindOf(holder) === 'expected' && qualifiedName(type) === 'absl::Status';
  return isStatus || isKind(type, 'nullopt_t', 'unexpected');
}

/** An `expected` starts with a value, and a `StatusOr`, which names no error type, with an error. */
function isValueByDefault(type: CppType): boolean {
  return kindOf(type) === 'expected' && type.args.length > 1;
}

function lendContent(engine: Engine, { object, self }: MethodCall): Value {
  return engine.follow(redirect(object, contentOf(engine, object.place)), 'borrowed', self.name);
}

export const OPTIONAL: Family = {
  role: 'owner',
  changesValue: (name) => name === 'operator=' || name === 'emplace' || name === 'reset',
  construct: (engine, place, type, args) => {
    const [first] = args;
    if (first ? isEmptyMarker(first, type) : !isValueByDefault(type)) engine.write(place, 0);
    else emplace(engine, place, argumentType(type), first?.type.name === 'in_place_t' ? args.slice(1) : args);
  },
  transfer: (engine, place, type, from, isMove) => {
    const held = engine.cell(contentOf(engine, from.place)).type ?? argumentType(type);
    const state = engine.read(from.place);
    if (held.text === argumentType(type).text || engine.truthOf(state) !== true)
      transferContent(engine, place, from, held, isMove);
    else emplace(engine, place, argumentType(type), [contentArgument(engine, from, held, isMove)]);
  },
  destroy: (engine, place, type) => {
    destroyContent(engine, place, argumentType(type));
    const failure = place.children?.get(FAILURE);
    if (failure) engine.destroy(failure, argumentType(type, 1));
  },
  assign: (engine, { place }, type, source) => {
    const held = argumentType(type);
    const isOptional = kindOf(source.type) === kindOf(type) && kindOf(held) !== kindOf(type);
    const from = isOptional ? engine.objectOf(source) : undefined;
    const gives = from
      ? engine.use(from, source.name, 'read') && isEngaged(engine, from.place)
      : !isEmptyMarker(source, type);
    const value = from ? contentArgument(engine, from, argumentType(source.type), isMovable(source)) : source;
    if (gives === false) reset(engine, place, held, 'operator=');
    else if (gives === undefined) engine.havocArguments([source, lvalue(place, withConst(type, false))]);
    else if (isEngaged(engine, place) === false) emplace(engine, place, held, [value]);
    else {
      engine.assign(addressOf(contentOf(engine, place)), held, value);
      engine.write(place, 1);
    }
    return true;
  },
  methods: table<Model<MethodCall>>({
    'has_value | operator bool | ok | is_initialized': (engine, { object }) => engine.toBool(engine.read(object.place)),
    'operator!': (engine, { object }) => engine.not(engine.read(object.place)),
    'operator* | operator-> | get': lendContent,
    'error | status': (engine, { object, self }) =>
      engine.follow(redirect(object, engine.child(object.place, FAILURE)), 'borrowed', self.name),
    value: (engine, call) => {
      if (isEngaged(engine, call.object.place) === false) engine.throw('std::bad_optional_access');
      return lendContent(engine, call);
    },
    'transform | and_then': (engine, call) => {
      const {
        object,
        self,
        args: [callable],
        into,
        type,
        callee,
      } = call;
      const engaged = isEngaged(engine, object.place);
      if (!callable || !into || engaged === undefined || kindOf(type) !== 'optional') return undefined;
      const content = contentArgument(engine, object, argumentType(self.type), isMovable(self));
      if (engaged && callee.name === 'and_then')
        return engine.invoke(callable, { ...plainCall([content], type), into });
      engine.construct(into, type, engaged ? [resultOf(engine, callable, content, argumentType(type))] : []);
      return addressOf(into);
    },
    value_or: (engine, call) => {
      const { object, self, args, into, type } = call;
      const engaged = isEngaged(engine, object.place);
      const chosen = engaged ? contentArgument(engine, object, type, isMovable(self)) : args[0];
      if (engaged === undefined || !chosen) return undefined;
      if (!into) return engine.read(engaged ? contentOf(engine, object.place) : engine.objectOf(chosen).place);
      engine.construct(into, type, [chosen]);
      return addressOf(into);
    },
    emplace: (engine, { object, self, args }) => {
      reset(engine, object.place, argumentType(self.type), 'emplace');
      return addressOf(emplace(engine, object.place, argumentType(self.type), args));
    },
    reset: (engine, { object, self }) => {
      reset(engine, object.place, argumentType(self.type), 'reset');
      return 0;
    },
  }),
};

function heldType(engine: Engine, place: Place): CppType | undefined {
  return engine.cell(contentOf(engine, place)).type;
}

function alternativeFor(engine: Engine, type: CppType, value: Argument): CppType | undefined {
  return kindOf(type) === 'any' ? keptType(engine, value) : engine.chooseType(type.args, value);
}

export const VARIANT: Family = {
  role: 'owner',
  changesValue: (name) => name === 'operator=' || name === 'emplace',
  construct: (engine, place, type, args) => {
    const [first] = args;
    const chosen = first ? (args.length === 1 ? alternativeFor(engine, type, first) : undefined) : type.args[0];
    if (chosen && !first?.type.name.startsWith('in_place')) emplace(engine, place, chosen, args);
    else if (first) engine.havocArguments(args);
    else engine.write(place, 0);
  },
  transfer: (engine, place, _type, from, isMove) => {
    transferContent(engine, place, from, heldType(engine, from.place), isMove);
  },
  destroy: (engine, place) => {
    destroyContent(engine, place, undefined);
  },
  assign: (engine, { place }, type, source) => {
    const from = kindOf(source.type) === kindOf(type) ? engine.objectOf(source) : undefined;
    const next = from ? heldType(engine, from.place) : alternativeFor(engine, type, source);
    const current = heldType(engine, place);
    const value = from && next ? contentArgument(engine, from, next, isMovable(source)) : source;
    if (next && isEngaged(engine, place) === false) emplace(engine, place, next, [value]);
    else if (!next || !current) engine.havocArguments([source, lvalue(place, withConst(type, false))]);
    else if (next.text === current.text && kindOf(type) !== 'any')
      engine.assign(addressOf(contentOf(engine, place)), next, value);
    else {
      const old = contentOf(engine, place);
      engine.construct(engine.child(place, `${old.key}'`), next, [value]);
      reset(engine, place, current, 'operator=');
      engine.annotate(contentOf(engine, place), { type: engine.cell(contentOf(engine, place)).type ?? next });
      engine.write(place, 1);
    }
    return true;
  },
  methods: table<Model<MethodCall>>({
    has_value: (engine, { object }) => engine.toBool(engine.read(object.place)),
    index: (engine, { object, self }) => {
      const index = self.type.args.findIndex(({ text }) => text === heldType(engine, object.place)?.text);
      return index < 0 ? engine.unknown() : index;
    },
    'emplace | reset': (engine, { object, args, type, callee }) => {
      reset(engine, object.place, undefined, callee.name);
      return callee.name === 'reset' ? 0 : addressOf(emplace(engine, object.place, type, args));
    },
  }),
};

/** `get`, `get_if` and `any_cast`. */
export function accessAlternative(engine: Engine, call: Call, whole: Argument): Value | undefined {
  const isProbe = whole.type.kind === 'pointer';
  const wanted = isProbe ? call.type.target : call.type;
  if (!wanted || (isProbe && !is(whole.value, 'pointer'))) return undefined;
  const object = engine.objectOf(whole);
  if (!engine.use(object, whole.name, 'read')) return engine.unknownResult(call);
  const held = heldType(engine, object.place);
  const content = engine.follow(redirect(object, contentOf(engine, object.place)), 'borrowed', whole.name);
  const matches =
    held && (held.text === wanted.text || (isObject(held) && held.name === wanted.name && !engine.recordOf(held)));
  if (isProbe)
    return matches === undefined && is(content, 'pointer')
      ? engine.either(engine.suppose('library'), content, 0)
      : matches
        ? content
        : engine.nullValue();
  if (matches === false) engine.throw('std::bad_variant_access');
  if (call.returnsReference) return content;
  if (!call.into) return engine.read(engine.target(content).place);
  engine.construct(call.into, call.type, [
    { value: content, type: withConst(wanted, true), form: 'lvalue', name: whole.name },
  ]);
  return addressOf(call.into);
}

export const visit: Model = (engine, call) => {
  const [visitor, variant, other] = call.args;
  if (!visitor || !variant || other) return undefined;
  const object = engine.objectOf(variant);
  const held = engine.use(object, variant.name, 'read') ? heldType(engine, object.place) : undefined;
  if (!held) return undefined;
  const content = contentArgument(engine, object, held, isMovable(variant));
  return engine.invoke(visitor, { ...call, args: [{ ...content, type: withConst(held, variant.type.isConst) }] });
};
