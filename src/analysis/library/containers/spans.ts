/** Views that are a pointer and perhaps a length: `span`, `initializer_list`, `reference_wrapper`. */
import {
  addressOf,
  argumentType,
  give,
  lend,
  redirect,
  sizeOf,
  storageOf,
  table,
  TEXT,
  type Argument,
  type Engine,
  type Family,
  type MethodCall,
  type Model,
  type Place,
  type Value,
} from '../../model/index.js';
import { isKind, kindOf } from '../catalogue/catalogue.js';
import { lengthOf, scalarArgument } from '../text/text.js';
import { isIterator } from './iterators.js';

const SIZE = '$size';

export interface Stretch {
  readonly start: Value;
  readonly size: Value;
}

/** The elements of a contiguous range. */
export function spanOfArgument(engine: Engine, argument: Argument): Stretch {
  const { type } = argument;
  const object = engine.objectOf(argument);
  const { place } = object;
  if (type.kind === 'array' || kindOf(type) === 'array') {
    const length = type.length ?? Number(type.args[1]?.text);
    return {
      start: redirect(object, engine.elementOf(place, 0)),
      size: Number.isNaN(length) ? engine.unknown() : length,
    };
  }
  if (kindOf(type) === 'vector' || kindOf(type) === 'basic_string') {
    const storage = storageOf(engine, place);
    const size = kindOf(type) === 'vector' ? sizeOf(engine, storage) : lengthOf(engine, engine.get(place, TEXT));
    return { start: addressOf(engine.elementOf(storage, 0)), size };
  }
  if (isKind(type, 'span', 'initializer_list'))
    return { start: engine.load(object, argument.name), size: engine.get(place, SIZE) };
  // A range of the project's own may be an owner or a view.
  return { start: engine.recordOf(type) ? engine.unknown() : engine.borrowFrom(argument), size: engine.unknown() };
}

function setSpan(engine: Engine, place: Place, { start, size }: Stretch): void {
  engine.write(place, engine.follow(start, 'stored', engine.nameOf(place)));
  engine.set(place, SIZE, size);
}

function element(index: (engine: Engine, call: MethodCall, size: Value) => Value): Model<MethodCall> {
  return (engine, call) => {
    const { start, size } = spanOfArgument(engine, call.self);
    const position = engine.offset(start, index(engine, call, size));
    return kindOf(call.self.type) === 'array' ? lend(engine, call, position) : give(engine, call, position);
  };
}

/** The members of a contiguous range whose length is fixed. */
export function fixedRangeMethods(): Record<string, Model<MethodCall>> {
  return {
    'begin | cbegin | data | front': element(() => 0),
    'operator[] | at': element((engine, { args }) => scalarArgument(engine, args, 0, 0)),
    'back | rbegin | crbegin': element((engine, _call, size) => engine.calculate('-', size, 1)),
    'end | cend': element((_engine, _call, size) => size),
    'rend | crend': element(() => -1),
    size: (engine, { self }) => spanOfArgument(engine, self).size,
    empty: (engine, { self }) => engine.equal(spanOfArgument(engine, self).size, 0),
  };
}

export const SPAN: Family = {
  role: 'view',
  construct: (engine, place, _type, [first, second]) => {
    if (!first) setSpan(engine, place, { start: 0, size: 0 });
    else if (!second) setSpan(engine, place, spanOfArgument(engine, first));
    else {
      const [start, end] = [engine.scalarOf(first), engine.scalarOf(second)];
      setSpan(engine, place, { start, size: isIterator(engine, second) ? engine.calculate('-', end, start) : end });
    }
  },
  transfer: (engine, place, _type, from) => {
    setSpan(engine, place, { start: engine.load(from, ''), size: engine.get(from.place, SIZE) });
  },
  methods: table<Model<MethodCall>>({
    ...fixedRangeMethods(),
    'subspan | first | last': (engine, call) => {
      const { start, size } = spanOfArgument(engine, call.self);
      const number = scalarArgument(engine, call.args, 0, engine.unknown());
      const rest = engine.calculate('-', size, number);
      const skipped = { subspan: number, first: 0, last: rest }[call.callee.name] ?? 0;
      const view = give(engine, call, engine.offset(start, skipped));
      if (call.into)
        engine.set(
          call.into,
          SIZE,
          call.callee.name === 'subspan' ? scalarArgument(engine, call.args, 1, rest) : number,
        );
      return view;
    },
  }),
};

export const REFERENCE_WRAPPER: Family = {
  role: 'view',
  isPointerLike: true,
  construct: (engine, place, _type, [referred]) => {
    engine.write(place, engine.follow(referred?.value ?? 0, 'stored', engine.nameOf(place)));
  },
  transfer: (engine, place, _type, from) => {
    engine.write(place, engine.load(from, ''));
  },
  methods: table<Model<MethodCall>>({
    'operator()': (engine, call) => {
      const callable = {
        ...call.self,
        value: engine.scalarOf(call.self),
        type: argumentType(call.self.type),
        form: 'lvalue' as const,
      };
      return engine.invoke(callable, { ...call, self: undefined });
    },
  }),
  otherwise: (engine, { self }) => engine.scalarOf(self),
};

/** `as_bytes` and `as_writable_bytes`: the same memory, in elements that are not followed. */
export const asBytes: Model = (engine, call) => {
  const [span] = call.args;
  return span && engine.unknownResult(call, engine.offset(spanOfArgument(engine, span).start, engine.unknown()));
};
