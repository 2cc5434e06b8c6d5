import { isObject, withConst } from '../../ir/types/cpp-type.js';
import { xvalue, type Argument } from './arguments.js';
import type { Engine } from './engine.js';

export function swapObjects(engine: Engine, first: Argument, second: Argument): void {
  const [a, b] = [engine.objectOf(first), engine.objectOf(second)];
  const type = withConst(first.type, false);
  if (!engine.use(a, first.name, 'write') || !engine.use(b, second.name, 'write') || a.place === b.place) return;
  if (!isObject(type)) {
    const [x, y] = [engine.peek(a.place), engine.peek(b.place)];
    engine.store(a, y, first.name);
    engine.store(b, x, second.name);
    return;
  }
  engine.quietly(() => {
    const spare = engine.createScratch(type);
    engine.construct(spare, type, [xvalue(a.place, type)]);
    engine.assign(a, type, xvalue(b.place, type));
    engine.assign(b, type, xvalue(spare, type));
  });
}
