/** `optional<T&>`, which holds only an address. Assignment makes it refer to another object. */
import {
  table,
  type Argument,
  type Engine,
  type Family,
  type MethodCall,
  type Model,
  type Place,
  type Value,
} from '../../model/index.js';
import { kindOf } from '../catalogue/catalogue.js';

/** What an argument makes the optional refer to; 0 for nothing. */
function addressFrom(engine: Engine, source: Argument | undefined): Value {
  if (!source || kindOf(source.type) === 'nullopt_t') return 0;
  if (kindOf(source.type) !== 'optional') return source.value;
  return source.type.args[0]?.kind === 'reference' ? engine.scalarOf(source) : engine.unknown();
}

function rebind(engine: Engine, place: Place, source: Argument | undefined): Value {
  engine.write(place, engine.follow(addressFrom(engine, source), 'stored', engine.nameOf(place)));
  return engine.read(place);
}

export const OPTIONAL_REFERENCE: Family = {
  role: 'value',
  construct: (engine, place, _type, args) => {
    const [condition] = args;
    const address = rebind(engine, place, args.at(-1));
    if (condition && args.length === 2)
      engine.possibly(engine.not(engine.scalarOf(condition)), () => engine.write(place, 0));
    else engine.write(place, address);
  },
  transfer: (engine, place, _type, from) => engine.write(place, engine.load(from, '')),
  assign: (engine, { place }, _type, source) => {
    rebind(engine, place, source);
    return true;
  },
  methods: table<Model<MethodCall>>({
    'has_value | operator bool | is_initialized': (engine, { object }) => engine.toBool(engine.read(object.place)),
    'operator!': (engine, { object }) => engine.not(engine.read(object.place)),
    'operator* | operator-> | get | value': (engine, { object }) => engine.target(engine.read(object.place)),
    get_ptr: (engine, { object }) => engine.read(object.place),
    'emplace | reset': (engine, { object, args }) => rebind(engine, object.place, args[0]),
  }),
};
