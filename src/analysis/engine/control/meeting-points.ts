/** Where the two sides of a branch meet again. */
import type { FunctionIr } from '../../../ir/ir.js';

const meetingPoints = new WeakMap<FunctionIr, readonly number[]>();

/** For each block, the first later block that all its returning paths pass. */
export function meetingPointsOf(ir: FunctionIr): readonly number[] {
  const known = meetingPoints.get(ir);
  if (known) return known;
  const { blocks } = ir;
  const points = new Array<number>(blocks.length).fill(blocks.length);
  const endsAbruptly = (index: number): boolean => blocks[index]?.end.op === 'unreachable';
  for (let index = blocks.length - 1; index >= 0; index -= 1) {
    const end = blocks[index]?.end;
    if (end?.op === 'jump') points[index] = end.target > index ? end.target : index + 1;
    if (end?.op !== 'branch') continue;
    let [first, second] = [end.whenTrue, end.whenFalse].map((target) => Math.max(target, index + 1));
    if (first === undefined || second === undefined) continue;
    // An assertion is no guess: its other side is no path.
    if (endsAbruptly(first)) first = second;
    if (endsAbruptly(second)) second = first;
    while (first !== second) {
      if (first < second) first = points[first] ?? blocks.length;
      else second = points[second] ?? blocks.length;
    }
    points[index] = first;
  }
  meetingPoints.set(ir, points);
  return points;
}
