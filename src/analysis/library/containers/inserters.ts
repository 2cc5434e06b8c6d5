/** Output iterators that add to a container. Their value is its address. */
import { withConst, type CppType } from '../../../ir/types/cpp-type.js';
import {
  argumentType,
  give,
  INTEGER,
  lvalue,
  plainCall,
  scalar,
  table,
  type Argument,
  type Engine,
  type Family,
  type MethodCall,
  type Model,
} from '../../model/index.js';
import { callMember } from '../algorithms/element-ranges.js';
import { isKind } from '../catalogue/catalogue.js';
import { elementTypeOf } from './containers.js';

function containerOf(engine: Engine, inserter: Argument): Argument | undefined {
  const address = engine.scalarOf(inserter);
  const type = withConst(argumentType(inserter.type), false);
  return (
    engine.familyOf(type) && lvalue(engine.target(address).place, type, engine.nameOf(engine.target(address).place))
  );
}

const ADDS_BY: Readonly<Record<string, string>> = {
  back_insert_iterator: 'push_back',
  front_insert_iterator: 'push_front',
};

/** The container's type and a function that adds one item to it, where the position of the item is known. */
export function adderOf(
  engine: Engine,
  inserter: Argument,
): { type: CppType; put: (item: Argument) => void } | undefined {
  const container = containerOf(engine, inserter);
  const member = isKind(container?.type, 'set', 'map') ? 'insert' : ADDS_BY[inserter.type.name];
  if (!container || member === undefined) return undefined;
  return { type: elementTypeOf(container.type), put: (item) => void callMember(engine, container, member, [item]) };
}

/** Adds any number of elements, of which nothing is known. */
export function addUnknownItems(engine: Engine, inserter: Argument, operation: string): void {
  const self = containerOf(engine, inserter);
  const append = self && engine.familyOf(self.type)?.methods.append_range;
  const object = self && engine.objectOf(self);
  if (self && object && append && engine.use(object, self.name, 'write')) {
    engine.revive(object.place);
    append(engine, { ...plainCall([scalar(engine.unknown(), INTEGER)]), callee: { name: operation }, self, object });
    if (inserter.type.name === 'back_insert_iterator') return;
  }
  engine.havocArguments([inserter]);
}

export const INSERTER: Family = {
  role: 'view',
  isPointerLike: true,
  construct: (engine, place, _type, [container]) => {
    engine.write(place, engine.follow(container?.value ?? 0, 'stored', engine.nameOf(place)));
  },
  transfer: (engine, place, _type, from) => engine.write(place, engine.load(from, '')),
  assign: (engine, into, type, source) => {
    if (source.type.text === type.text) return false;
    const inserter = lvalue(into.place, type);
    const adder = adderOf(engine, inserter);
    if (adder) adder.put(source);
    else engine.havocArguments([inserter, source]);
    return true;
  },
  methods: table<Model<MethodCall>>({
    'operator* | operator++': (engine, call) =>
      call.returnsReference ? call.object : give(engine, call, engine.scalarOf(call.self)),
  }),
};
