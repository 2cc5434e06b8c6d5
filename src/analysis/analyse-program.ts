/** The entry to this stage: the IR of all units in, lifetime events out. */
import type { UserModels } from '../config/user-models.js';
import type { Failure, UnitIr } from '../ir/ir.js';
import { shortHash } from '../source/short-hash.js';
import { analyseFunction, type FunctionResult } from './engine/entry.js';
import type { LifetimeEvent } from './event.js';
import { LIBRARY } from './library/library.js';
import { Memo, type AnalysisMemo } from './memo.js';
import { Lookups } from './program/lookups.js';
import { calleesFirst } from './program/order.js';
import { Program, type LinkedFunction } from './program/program.js';

export type { AnalysisMemo } from './memo.js';

export interface AnalysisStats {
  /** Functions that were run now, and those whose result the memo still held. */
  readonly analysed: number;
  readonly reused: number;
  /** Functions on which outlive itself failed. */
  readonly skipped: number;
  /** Of the analysed and reused ones. */
  readonly cutShort: number;
}

export interface Analysis {
  readonly events: readonly LifetimeEvent[];
  /** With each function's summary filled in. */
  readonly program: Program;
  readonly models: UserModels;
  readonly stats: AnalysisStats;
  readonly failures: readonly Failure[];
  readonly memo: AnalysisMemo;
}

export function analyseProgram(units: readonly UnitIr[], models: UserModels, earlier: AnalysisMemo = {}): Analysis {
  const program = new Program(units);
  const memo = new Memo(program, earlier);
  const failures = units.flatMap((unit) => unit.failures);
  const stats = { analysed: 0, reused: 0, skipped: failures.length, cutShort: 0 };
  const events = new Map<string, LifetimeEvent>();
  const resultOf = (fn: LinkedFunction): FunctionResult => {
    const recalled = memo.recall(fn);
    const lookups = new Lookups(program);
    const result = recalled ?? analyseFunction(fn, lookups, models, LIBRARY);
    if (!recalled) memo.remember(fn, [...lookups.questions], result);
    stats[recalled ? 'reused' : 'analysed'] += 1;
    return result;
  };
  for (const fn of calleesFirst(program)) {
    const { definition } = fn;
    try {
      const result = resultOf(fn);
      definition.summary = result.summary;
      definition.summaryHash = shortHash(JSON.stringify(result.summary), 12);
      stats.cutShort += Number(result.isCutShort);
      // A callee comes first, so a bug that it shows alone is reported there and not at its callers.
      for (const event of result.events) if (!events.has(event.identity)) events.set(event.identity, event);
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);

      failures.push({ file: definition.packed.file, reason: `outlive failed on '${definition.packed.key}': ${cause}` });
      stats.skipped += 1;
    }
  }
  return { events: [...events.values()], program, models, stats, failures, memo: memo.toJson() };
}
