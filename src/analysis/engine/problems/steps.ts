/** The steps that lead to a problem, in the order that they run. */
import { displayType } from '../../../ir/types/cpp-type.js';
import type { EventStep } from '../../event.js';
import type { Assumption } from '../../memory/path-condition.js';
import { historyOf, type Activation, type Place, type Site } from '../../memory/values.js';
import type { Moment, Problem } from '../../model/problem.js';
import type { Verdict } from '../evidence/judge.js';
import type { Machine } from '../machine.js';
import { repetitionsSince, spanKey, spanOf } from './sites.js';

function birthOf(place: Place | undefined): Moment[] {
  const { site, variable, kind, type, allocator = '' } = place?.origin ?? {};
  if (!site) return [];
  if (kind === 'heap') return [{ happening: 'allocated', name: allocator, site }];
  if (variable?.kind === 'temporary') return [{ happening: 'materialised', name: type ? displayType(type) : '', site }];
  return variable ? [{ happening: 'declared', name: variable.name, site }] : [];
}

/** More assumptions than this would bury the path; those nearest to the cause and to the use are kept. */
const MAX_ASSUMPTIONS = 3;

/** The calls from `frame` down to a site, and the site. */
function descent(moment: Moment, frame: Activation): Moment[] {
  const calls: Moment[] = [];
  for (let inner = moment.site.frame; inner.depth > frame.depth && inner.caller; inner = inner.caller) {
    const site = { frame: inner.caller, at: inner.callAt, time: inner.started };
    calls.unshift({ happening: 'called', name: inner.ir.name, site });
  }
  return [...calls, moment];
}

function momentOfAssumption({ kind, condition: { premise }, holds, site }: Assumption): Moment[] {
  if (kind === 'premise') return premise?.text && holds ? [{ happening: 'supposed', name: premise.text, site }] : [];
  if (kind === 'loop') return [{ happening: holds ? 'looped' : 'left-loop', name: '', site }];
  return kind === 'branch' ? [{ happening: holds ? 'assumed-true' : 'assumed-false', name: '', site }] : [];
}

function assumedMoments(assumptions: readonly Assumption[], cause: number, repeated: readonly Site[]): Moment[] {
  const isRepeatedTest = ({ happening, site }: Moment): boolean =>
    happening === 'looped' && repeated.some((start) => start.frame === site.frame && start.at === site.at);
  const moments = assumptions
    .flatMap(momentOfAssumption)
    .filter((moment) => moment.happening !== 'left-loop' && !isRepeatedTest(moment));
  const branches = moments.filter(({ happening }) => happening !== 'supposed');
  return [
    ...branches.filter(({ site }) => site.time <= cause).slice(-MAX_ASSUMPTIONS),
    ...branches.filter(({ site }) => site.time > cause).slice(-MAX_ASSUMPTIONS),
    ...moments.filter(({ happening }) => happening === 'supposed'),
  ];
}

/** A moment inside a summarised callee is told as the calls that lead to it, and itself. */
function told({ happening, name, site }: Moment, frame: Activation): EventStep[] {
  const depth = Math.max(0, site.frame.depth - frame.depth);
  const { trail = [] } = site;
  const step = { happening, name, at: spanOf(site), depth };
  const last = trail.at(-1);
  if (!last) return [step];
  const inner = { ...step, at: last.at, depth: depth + trail.length };
  if (/^(?:assumed|looped|supposed)/.test(happening)) return [inner];
  const calls = trail.map((callee, index): EventStep => ({
    happening: 'called',
    name: callee.name,
    at: trail[index - 1]?.at ?? step.at,
    depth: depth + index,
  }));
  return [...calls, inner];
}

/** A variable that dies at a `return` before its function's last one. A macro may hide that `return`. */
function earlyReturn(cause: Moment | undefined): Moment[] {
  if (cause?.happening !== 'scope-ended' || !cause.site.path) return [];
  const { site } = cause;
  const returns = site.frame.ir.blocks.flatMap(({ end }) =>
    end.op === 'return' ? spanOf({ frame: site.frame, at: end.at }) : [],
  );
  const here = spanOf(site);
  const isEarly = returns.some(({ start }) => start === here.start) && returns.some(({ start }) => start > here.start);
  return isEarly ? [{ happening: 'left-early', name: '', site }] : [];
}

export function stepsOf(
  machine: Machine,
  problem: Problem,
  use: Moment,
  frame: Activation,
  { assumptions }: Verdict,
): EventStep[] {
  const { cause } = problem;
  const since = cause?.site.time ?? Infinity;
  const repeated = repetitionsSince(machine, since);
  const moments = [
    ...assumedMoments(assumptions, since, repeated),
    ...birthOf(problem.owner?.root),
    ...historyOf(problem.pointer),
    ...(problem.moments ?? []),
    ...earlyReturn(cause),
    ...(cause ? descent(cause, frame) : []),
    ...repeated.map((site): Moment => ({ happening: 'repeated', name: '', site })),
    ...(problem.isPinned ? [] : descent(use, frame)),
  ].sort((a, b) => a.site.time - b.site.time);
  const seen = new Set<string>();
  return moments
    .flatMap((moment) => told(moment, frame))
    .filter(({ happening, at }) => {
      const key = `${happening} ${spanKey(at)}`;
      return !seen.has(key) && seen.add(key);
    });
}
