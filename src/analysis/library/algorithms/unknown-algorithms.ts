/** A function with no row that takes iterators. Its signature says which range it reads and where it writes. */
import {
  is,
  isCallable,
  isSameValue,
  sizeOf,
  textPlaceOf,
  type Argument,
  type Call,
  type Engine,
  type Value,
} from '../../model/index.js';
import { referredType } from '../containers/containers.js';
import { isIterator, isPosition, positionOf, requireSameRange } from '../containers/iterators.js';
import { isEndNode } from '../containers/nodes.js';
import { isText, lengthOf } from '../text/text.js';
import { givePositions } from './apply-algorithm.js';
import { scramble } from './element-ranges.js';

export function takesRange(engine: Engine, [first, second]: readonly Argument[]): boolean {
  return first !== undefined && first.type.text === second?.type.text && isPosition(engine, first);
}

/** Two iterators may also be the starts of two ranges, unless the second is an end. */
function isEnd(engine: Engine, position: Value): boolean {
  if (!is(position, 'pointer')) return false;
  const { place } = position;
  if (place.origin.kind !== 'storage' || place.index === undefined) return isEndNode(place);
  const text = textPlaceOf(engine, place);
  return isSameValue(place.index, text ? lengthOf(engine, engine.read(text)) : sizeOf(engine, place.root));
}

export function callUnknownAlgorithm(engine: Engine, call: Call): Value {
  const [head, tail, ...rest] = call.args;
  if (!head || !tail) return engine.unknownResult(call);
  const [first, last] = [positionOf(engine, head), positionOf(engine, tail)];
  const isRange = isEnd(engine, last) && requireSameRange(engine, first, last, head.name);
  for (const position of isRange ? [first] : [first, last]) {
    if (!referredType(head.type).isConst) scramble(engine, position);
    else if (is(position, 'pointer')) engine.havoc(position.place.root, false);
  }
  const others = rest.filter((argument) => isIterator(engine, argument));
  const positions = [first, ...others.map((argument) => positionOf(engine, argument))];
  engine.havocArguments(rest.filter(({ type }) => !isText(type) || !type.isConst));
  if (rest.some((argument) => isCallable(engine, argument))) engine.note('unseen-code');
  // The result points where the iterators of its type do, if they agree.
  const [source, rival] = positions.filter((_, index) => [head, ...others][index]?.type.text === call.type.text);
  return source === undefined || rival !== undefined
    ? engine.unknownResult(call)
    : givePositions(engine, call, ['first'], { first: source });
}
