/** Which variables each exit from a scope destroys. The language fixes that, so no path needs to be run. */
import type { FunctionIr, Terminator, Variable } from '../../ir/ir.js';
import { isObject } from '../../ir/types/cpp-type.js';
import { parseType } from '../../ir/types/parse-type.js';
import type { Operation } from './operations.js';

export interface Ending {
  /** Its position among the function's variables. */
  readonly id: number;
  readonly variable: Variable;
  /** The operation that completed it. Objects die in the reverse of this order. */
  readonly completed: number;
  /** Only some of the paths that lead here made it. */
  readonly isConditional: boolean;
}

export function successorsOf(end: Terminator): number[] {
  if (end.op === 'jump') return [end.target];
  return end.op === 'branch' ? [end.whenTrue, end.whenFalse] : [];
}

function without(list: readonly Ending[], others: readonly Ending[]): Ending[] {
  const ids = new Set(others.map(({ id }) => id));
  return list.filter(({ id }) => !ids.has(id));
}

function merge(known: readonly Ending[] | undefined, arriving: readonly Ending[]): readonly Ending[] {
  if (!known) return arriving;
  const [onlyKnown, onlyArriving] = [without(known, arriving), without(arriving, known)];
  const partial = [...onlyKnown, ...onlyArriving].map((ending) => ({ ...ending, isConditional: true }));
  return [...without(known, onlyKnown), ...partial].sort((left, right) => right.completed - left.completed);
}

/** An operation that no path reaches has no entry. */
export function findEndings(ir: FunctionIr, operations: readonly Operation[]): Map<Operation, readonly Ending[]> {
  const endings = new Map<Operation, readonly Ending[]>();
  const parameters = ir.variables
    .slice(0, ir.parameterCount)
    .map((variable, id) => ({ id, variable, completed: id - ir.parameterCount, isConditional: false }))
    .filter(({ variable }) => parseType(variable.type).kind !== 'reference');
  const onEntry = new Map<number, readonly Ending[]>([[0, parameters.reverse()]]);
  const send = (target: number, list: readonly Ending[]): unknown =>
    onEntry.set(target, merge(onEntry.get(target), list));
  let live: readonly Ending[] | undefined;
  for (const operation of operations) {
    const { code, block, index } = operation;
    const handler = ir.blocks[block]?.handler;
    if (operations[index - 1]?.block !== block) {
      live = onEntry.get(block);
      if (live && handler !== undefined && !onEntry.has(handler)) onEntry.set(handler, live);
    }
    if (!live) continue;
    if (code.op === 'declare' || code.op === 'ready') {
      const variable = ir.variables[code.variable];
      const isComplete = variable && isObject(parseType(variable.type)) === (code.op === 'ready');
      if (isComplete && variable.depth >= 0)
        live = [{ id: code.variable, variable, completed: index, isConditional: false }, ...live];
    } else if (code.op === 'leave') {
      const ended = live.filter(({ variable }) => variable.depth >= code.depth);
      endings.set(operation, ended);
      live = live.filter(({ variable }) => variable.depth < code.depth);
    } else if (code.op === 'throw') {
      endings.set(operation, without(live, onEntry.get(handler ?? -1) ?? []));
    } else if (code.op === 'return') endings.set(operation, []);
    else if (code.op === 'suspend') send(code.resume, live);
    else if (code.op === 'jump' || code.op === 'branch') {
      for (const target of successorsOf(code)) if (target > block) send(target, live);
    }
  }
  return endings;
}
