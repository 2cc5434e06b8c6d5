/** Lock guards, which touch their mutex once more when they end. */
import {
  is,
  lvalue,
  table,
  type Engine,
  type Family,
  type MethodCall,
  type Model,
  type Place,
} from '../../model/index.js';

const HELD = '$held';

function operate(engine: Engine, guard: Place, operation: 'lock' | 'unlock'): void {
  const mutex = engine.read(guard);
  engine.set(guard, HELD, Number(operation === 'lock'));
  engine.note('outside-effect');
  if (!is(mutex, 'pointer') || !engine.use(mutex, engine.nameOf(guard), 'call')) return;
  const { type } = engine.cell(mutex.place);
  if (type) engine.methodOf(type, operation)?.(lvalue(mutex.place, type), []);
}

export const LOCK: Family = {
  role: 'guard',
  construct: (engine, place, _type, [mutex, tag]) => {
    engine.write(place, mutex ? (mutex.type.kind === 'pointer' ? engine.scalarOf(mutex) : mutex.value) : 0);
    if (mutex && !tag?.type.name.endsWith('_lock_t')) operate(engine, place, 'lock');
    else
      engine.set(
        place,
        HELD,
        tag?.type.name === 'adopt_lock_t' ? 1 : tag?.type.name === 'try_to_lock_t' ? engine.unknown() : 0,
      );
  },
  transfer: (engine, place, _type, from) => {
    engine.write(place, engine.read(from.place));
    engine.set(place, HELD, engine.get(from.place, HELD));
    engine.set(from.place, HELD, 0);
  },
  destroy: (engine, place) => {
    if (engine.get(place, HELD) === 1) operate(engine, place, 'unlock');
  },
  methods: table<Model<MethodCall>>({
    'lock | relock | unlock': (engine, { object, callee }) => {
      operate(engine, object.place, callee.name === 'unlock' ? 'unlock' : 'lock');
      return 0;
    },
    'owns_lock | operator bool': (engine, { object }) => engine.get(object.place, HELD),
  }),
};
