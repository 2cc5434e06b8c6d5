/** The loops of a function, as its blocks show them. */
import type { At, Block, FunctionIr } from '../../../ir/ir.js';

export interface LoopShape {
  readonly header: number;
  /** The last block that goes back to the header. */
  readonly last: number;
  /** The block of its test, where that is the only way to the code after it. */
  readonly onlyExit: number | undefined;
  /** It has no test, or one that is a constant. */
  readonly isEndless: boolean;
  /** Its test, or else its start. */
  readonly at: At;
}

const shapes = new WeakMap<FunctionIr, ReadonlyMap<number, LoopShape>>();

function successors({ end }: Block): number[] {
  return end.op === 'jump' ? [end.target] : end.op === 'branch' ? [end.whenTrue, end.whenFalse] : [];
}

function shapeOf({ blocks, at }: FunctionIr, header: number, last: number): LoopShape {
  const body = blocks.slice(header, last + 1);
  const exits = body.flatMap((block, index) =>
    successors(block).some((target) => target > last) ? header + index : [],
  );
  const test = body.map(({ end }) => end).find((end) => end.op === 'branch' && end.isLoopTest);
  const [exit, other] = exits;
  const isOnlyExit = exit !== undefined && other === undefined && exit < last && blocks[exit]?.end === test;
  const first = body.flatMap(({ code }) => code).find((each) => 'at' in each);
  return {
    header,
    last,
    isEndless: body.every(
      ({ code, end }) =>
        end.op !== 'branch' ||
        !end.isLoopTest ||
        (end.whenFalse <= last && end.whenTrue <= last) ||
        code.at(-1)?.op === 'number',
    ),
    onlyExit: isOnlyExit ? exit : undefined,
    at: (test?.op === 'branch' ? test.at : undefined) ?? first?.at ?? at,
  };
}

/** By header. */
export function loopsOf(ir: FunctionIr): ReadonlyMap<number, LoopShape> {
  const known = shapes.get(ir);
  if (known) return known;
  const lasts = new Map<number, number>();
  ir.blocks.forEach((block, index) => {
    for (const target of successors(block)) if (target >= 0 && target <= index) lasts.set(target, index);
  });
  const loops = new Map([...lasts].map(([header, last]) => [header, shapeOf(ir, header, last)]));
  shapes.set(ir, loops);
  return loops;
}

/** The side of a branch is the way out of a loop that has no test. */
export function leavesEndlessLoop(ir: FunctionIr, at: At, holds: boolean): boolean {
  return [...loopsOf(ir).values()].some(({ header, last, isEndless }) => {
    const leaves = (index: number): boolean => {
      const end = ir.blocks[index]?.end;
      return index > last || (end?.op === 'jump' && end.target > last);
    };
    return (
      isEndless &&
      ir.blocks
        .slice(header, last + 1)
        .some(({ end }) => end.op === 'branch' && end.at === at && leaves(holds ? end.whenTrue : end.whenFalse))
    );
  });
}
