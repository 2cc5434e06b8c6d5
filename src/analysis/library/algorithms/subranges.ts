/** `std::ranges::subrange` and its like: two iterators. Its own value is the first. */
import {
  argumentType,
  lvalue,
  redirect,
  table,
  type Argument,
  type Engine,
  type Family,
  type MethodCall,
  type Model,
  type Place,
  type Value,
} from '../../model/index.js';
import { isKind } from '../catalogue/catalogue.js';
import { isIterator, requireSameRange, somePosition } from '../containers/iterators.js';
import { rangeOf } from './element-ranges.js';

const LAST = '$last';

export function setSubrange(engine: Engine, place: Place, first: Value, last: Value): void {
  engine.write(place, engine.follow(first, 'stored', engine.nameOf(place)));
  engine.set(place, LAST, engine.follow(last, 'stored', engine.nameOf(place)));
}

/** What the first or the second iterator holds. */
export function boundAt(engine: Engine, subrange: Argument, index: number): Value {
  const object = engine.objectOf(subrange);
  return engine.load(index === 0 ? object : redirect(object, engine.child(object.place, LAST)), subrange.name);
}

function bound(index: number): Model<MethodCall> {
  return (engine, call) => engine.unknownResult(call, boundAt(engine, call.self, index));
}

export const SUBRANGE: Family = {
  role: 'view',
  construct: (engine, place, type, args) => {
    const [first, second] = args;
    if (first && second && isIterator(engine, first) && isIterator(engine, second)) {
      const [from, to] = [engine.scalarOf(first), engine.scalarOf(second)];
      requireSameRange(engine, from, to, first.name);
      setSubrange(engine, place, from, to);
      return;
    }
    const range =
      args.length === 1 && !isKind(argumentType(type), 'reverse_iterator') ? rangeOf(engine, args) : undefined;
    if (range) setSubrange(engine, place, range.first, range.last);
    else engine.havocArguments(args);
  },
  transfer: (engine, place, type, from) => {
    const source = lvalue(from.place, type);
    setSubrange(engine, place, boundAt(engine, source, 0), boundAt(engine, source, 1));
  },
  methods: table<Model<MethodCall>>({
    'begin | data': bound(0),
    end: bound(1),
    'front | back | operator[]': (engine, call) => {
      const first = boundAt(engine, call.self, 0);
      const isExact = call.callee.name === 'front' && !isKind(argumentType(call.self.type), 'reverse_iterator');
      const element = engine.dereference(isExact ? first : somePosition(engine, first), call.self.name);
      return call.returnsReference ? redirect(element, element.place) : engine.unknownResult(call);
    },
    'size | empty | operator bool': (engine) => engine.unknown(),
  }),
};
