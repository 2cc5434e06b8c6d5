/** Runs an algorithm by its row. Over known elements some run for real; otherwise its function runs once. */
import { qualifiedName } from '../../../ir/types/cpp-type.js';
import {
  apply,
  give,
  INTEGER,
  is,
  isCallable,
  scalar,
  table,
  type Argument,
  type Call,
  type Engine,
  type Value,
} from '../../model/index.js';
import { isKind, kindOf } from '../catalogue/catalogue.js';
import { referredType } from '../containers/containers.js';
import { addUnknownItems } from '../containers/inserters.js';
import { isIterator, positionOf, requireSameRange, somePosition } from '../containers/iterators.js';
import { isText } from '../text/text.js';
import type { AlgorithmRow, Side } from './algorithm-rows.js';
import { rangeOf, scramble, visitAll, withoutPolicy, type Range } from './element-ranges.js';
import { EXACT_ALGORITHMS } from './exact-algorithms.js';
import { setSubrange } from './subranges.js';

type Positions = Partial<Record<Side, Value>>;

/** The members of the structures that `std::ranges` returns, which start with the end of each input. */
const RESULT_MEMBERS = table<Readonly<Record<string, Side>>>({
  'std::ranges::in_out_result': { in: 'first', out: 'output' },
  'std::ranges::in_in_result': { in1: 'first', in2: 'second' },
  'std::ranges::in_in_out_result': { in1: 'first', in2: 'second', out: 'output' },
  'std::ranges::in_out_out_result': { in: 'first', out1: 'output', out2: 'other-output' },
  'std::ranges::min_max_result': { min: 'first', max: 'first' },
  'std::ranges::in_fun_result | std::ranges::in_found_result': { in: 'first' },
});

/** Returns an iterator, a pair of them or a subrange, each at some position of its side. */
export function givePositions(engine: Engine, call: Call, sides: readonly Side[], positions: Positions): Value {
  const { type, into } = call;
  const at = (side: Side | undefined): Value => {
    const near = side && positions[side];
    return near === undefined
      ? engine.unknown()
      : engine.follow(somePosition(engine, near), 'returned', call.callee.name);
  };
  if (!call.returnsReference && isIterator(engine, scalar(0, type))) return give(engine, call, at(sides[0]));
  const result = engine.unknownResult(call);
  if (!into) return result;
  if (kindOf(type) === 'subrange') setSubrange(engine, into, at('first'), at('first'));
  const isPair = kindOf(type) === 'pair' && sides.length === 2;
  const members = isPair ? { first: sides[0], second: sides[1] } : RESULT_MEMBERS[qualifiedName(type)];
  for (const [key, side] of Object.entries(members ?? {})) engine.set(into, key, at(side));
  return result;
}

function isOutput(engine: Engine, argument: Argument): boolean {
  return isIterator(engine, argument) || isKind(argument.type, 'inserter', 'stream_iterator');
}

/** Writes elements of which nothing is known. Gives the position, where there is one. */
export function writeThrough(engine: Engine, output: Argument, operation: string): Value | undefined {
  if (!isIterator(engine, output)) {
    if (kindOf(output.type) === 'inserter') addUnknownItems(engine, output, operation);
    else engine.readArgument(output);
    return undefined;
  }
  const position = positionOf(engine, output);
  if (is(position, 'pointer')) engine.use(position, output.name, 'write');
  scramble(engine, position);
  return position;
}

function firstRange(engine: Engine, row: AlgorithmRow, args: readonly Argument[]): Range | undefined {
  const [first, middle, last] = args;
  if (row.isCounted && first) {
    const isInput = isIterator(engine, first);
    const start = isInput ? positionOf(engine, first) : engine.unknown();
    if (is(start, 'pointer')) engine.use(start, first.name, 'pass');
    if (!isInput) writeThrough(engine, first, 'insert');
    return {
      first: start,
      last: engine.unknown(),
      element: referredType(first.type),
      elements: undefined,
      rest: args.slice(2),
    };
  }
  if (!row.hasMiddle || !first || !middle || !last || !isIterator(engine, first)) return rangeOf(engine, args);
  requireSameRange(engine, positionOf(engine, first), positionOf(engine, middle), first.name);
  return rangeOf(engine, args.toSpliced(1, 1));
}

/** Checks the second range, and gives its start and the arguments after it. */
function secondRange(
  engine: Engine,
  row: AlgorithmRow,
  args: readonly Argument[],
): [Value | undefined, readonly Argument[]] {
  const [start, next] = args;
  if (!row.second || !start) return [undefined, args];
  const inputs = args.filter((each) => isOutput(engine, each)).length - (row.outputs ?? 0);
  const isWhole = isIterator(engine, start) ? row.second === 'range' && next && inputs >= 2 : !isOutput(engine, start);
  const range = isWhole ? rangeOf(engine, args) : undefined;
  if (range) return [range.first, range.rest];
  if (!isIterator(engine, start) || inputs < 1) return [undefined, args];
  const position = positionOf(engine, start);
  if (is(position, 'pointer')) engine.use(position, start.name, 'pass');
  return [position, args.slice(1)];
}

function runFunction(engine: Engine, { passes }: AlgorithmRow, range: Range, callable: Argument | undefined): void {
  visitAll(engine, range, (element) => {
    if (!callable || passes === 'nothing') engine.readArgument(element);
    else if (passes === 'total') apply(engine, callable, [scalar(engine.unknown(), INTEGER), element]);
    else apply(engine, callable, passes === 'value' ? [element, ...range.rest.slice(0, 1)] : [element, element]);
  });
}

function change(engine: Engine, { changes, outputs }: AlgorithmRow, { first, element }: Range): void {
  // Sorting objects keeps each of them, and so what is known of some element.
  if (changes && (changes !== 'order' || element.kind === 'builtin')) scramble(engine, first);
  else if (outputs && is(first, 'pointer')) engine.havoc(first.place.root, false);
}

export function applyAlgorithm(engine: Engine, call: Call, row: AlgorithmRow): Value | undefined {
  const range = firstRange(engine, row, withoutPolicy(call.args));
  if (!range) return undefined;
  const { name } = call.callee;
  const exact = range.elements && EXACT_ALGORITHMS[name]?.(engine, call, range, range.elements);
  if (exact !== undefined) return exact;
  const [second, rest] = secondRange(engine, row, range.rest);
  const outputs = rest.filter((each) => isOutput(engine, each)).slice(0, row.outputs ?? 0);
  const callable = rest.findLast((argument) => isCallable(engine, argument));
  runFunction(engine, row, range, callable);
  change(engine, row, range);
  const [output, other] = outputs.map((each) => writeThrough(engine, each, name));
  // An output that made the input's own container grow leaves the rest of the input dangling.
  if (outputs.length > 0 && range.elements?.length !== 0 && is(range.first, 'pointer'))
    engine.use(range.first, call.args[0]?.name ?? '', 'pass');
  const isRun = (argument: Argument): boolean => argument === callable && row.passes !== 'nothing';
  engine.havocArguments(rest.filter((each) => !outputs.includes(each) && !isRun(each) && !isText(each.type)));
  const positions = { first: range.first, second, output, 'other-output': other };
  return givePositions(engine, call, row.returns ?? [row.outputs ? 'output' : 'first'], positions);
}
