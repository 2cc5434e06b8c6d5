/** Matches of regular expressions, which refer into the text that was searched. */

import {
  give,
  is,
  redirect,
  table,
  type Argument,
  type Engine,
  type Family,
  type MethodCall,
  type Model,
  type Value,
} from '../../model/index.js';
import { kindOf } from '../catalogue/catalogue.js';
import { spanOfArgument } from '../containers/spans.js';

/** `regex_match` and `regex_search`. */
export const search: Model = (engine, { args }) => {
  const [text] = args;
  const results = args.find(({ type }) => engine.familyOf(type) === MATCH);
  for (const argument of args) if (argument !== results) engine.readArgument(argument);
  if (text && results)
    engine.write(engine.objectOf(results).place, engine.follow(startOf(engine, text), 'stored', results.name));
  return engine.unknown();
};

function startOf(engine: Engine, text: Argument): Value {
  return kindOf(text.type) === 'basic_string' ? spanOfArgument(engine, text).start : engine.scalarOf(text);
}

const PATTERN = '$pattern';

/** Results, one sub-match, or an iterator over matches. */
export const MATCH: Family = {
  role: 'view',
  construct: (engine, place, _type, [first, , pattern]) => {
    engine.write(place, first ? engine.follow(startOf(engine, first), 'stored', engine.nameOf(place)) : 0);
    if (pattern) engine.set(place, PATTERN, engine.follow(pattern.value, 'stored', engine.nameOf(place)));
  },
  transfer: (engine, place, _type, from) => {
    engine.write(place, engine.load(from, ''));
    engine.set(place, PATTERN, engine.get(from.place, PATTERN));
  },
  methods: table<Model<MethodCall>>({
    'size | empty | ready | length | position | operator== | operator!=': (engine) => engine.unknown(),
    'operator[] | operator* | operator-> | prefix | suffix': (engine, { object }) => {
      const part = engine.newPart(object.place);
      engine.annotate(part, { value: engine.read(object.place) });
      return redirect(object, part);
    },
  }),
  otherwise: (engine, call) => {
    const { self, object, callee } = call;
    engine.readArgument(self);
    if (callee.name !== 'operator++') return engine.unknownResult(call);
    const pattern = engine.get(object.place, PATTERN);
    if (is(pattern, 'pointer')) engine.use(pattern, self.name, 'read');
    return call.returnsReference ? object : give(engine, call, engine.read(object.place));
  },
};
