/** The entry to this stage: the IR of all units in, lifetime events out. */
import type { UserModels } from '../config/user-models.js';
import type { Failure, UnitIr } from '../ir/ir.js';
import { shortHash } from '../source/short-hash.js';
import { countBlindSpots, type BlindSpot, type CountedBlindSpot } from './blind-spot.js';
import { analyseFunction, type FunctionResult } from './engine/entry.js';
import { isSurer } from './engine/evidence/judge.js';
import type { LifetimeEvent, MemberUse } from './event.js';
import { LIBRARY } from './library/library.js';
import { memberEvents } from './member-events.js';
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
  readonly blindSpots?: readonly CountedBlindSpot[];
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
  const memberUses: MemberUse[] = [];
  const blindSpots: BlindSpot[] = [];
  const resultOf = (fn: LinkedFunction, round: number): FunctionResult | undefined => {
    const { definition } = fn;
    try {
      const recalled = memo.recall(fn, round);
      const lookups = new Lookups(program);
      const result = recalled ?? analyseFunction(fn, lookups, models, LIBRARY);
      if (!recalled) memo.remember(fn, round, [...lookups.questions], result);
      if (round === 0) stats[recalled ? 'reused' : 'analysed'] += 1;
      definition.summary = result.summary;
      definition.summaryHash = shortHash(JSON.stringify(result.summary), 12);
      return result;
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      failures.push({ file: definition.packed.file, reason: `outlive failed on '${definition.packed.key}': ${cause}` });
      stats.skipped += 1;
      return undefined;
    }
  };
  for (const component of calleesFirst(program)) {
    const first = component.map((fn) => resultOf(fn, 0));
    const ending = new Set(
      component.flatMap(({ definition }) => (definition.summary?.ends.length ? definition.packed.key : [])),
    );
    component.forEach((fn, index) => {
      // In a cycle of calls, a function goes again if a callee that came after it turned out to end something.
      const result = first[index]?.lacked.some((key) => ending.has(key)) ? resultOf(fn, 1) : first[index];
      if (!result) return;
      stats.cutShort += Number(result.isCutShort);
      memberUses.push(...result.memberUses);
      blindSpots.push(...result.blindSpots);
      // A callee comes first, so a bug that it shows alone is reported there, unless only a caller shows the harm.
      for (const event of result.events) {
        const earlier = events.get(event.identity);
        const mayYield = earlier?.certainty === 'guessed' || earlier?.isLeftBehind === true;
        if (!earlier || (mayYield && isSurer(event.certainty, earlier.certainty))) events.set(event.identity, event);
      }
    });
  }
  const all = [...events.values(), ...memberEvents(memberUses, [...events.values()], LIBRARY)];
  return {
    events: all,
    program,
    models,
    stats: { ...stats, blindSpots: countBlindSpots(blindSpots) },
    failures,
    memo: memo.toJson(),
  };
}
