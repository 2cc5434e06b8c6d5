/** Where in the source, and in which call, something happened. */
import { spanAt } from '../../../ir/ir.js';
import type { Span } from '../../../source/span.js';
import type { Activation, Site } from '../../memory/values.js';
import type { Trail } from '../../summary.js';
import type { Machine } from '../machine.js';

export function spanOf({ frame, at }: Pick<Site, 'frame' | 'at'>): Span {
  return spanAt(frame.ir, at);
}

export function spanKey({ file, start }: Span): string {
  return `${file}:${start}`;
}

export function commonFrame(a: Activation, b: Activation): Activation {
  let [first, second] = [a, b];
  while (first !== second) {
    const deeper = first.depth >= second.depth ? first : second;
    if (!deeper.caller) return deeper;
    if (deeper === first) first = deeper.caller;
    else second = deeper.caller;
  }
  return first;
}

/** The point in `frame` at which a site is reached. */
export function liftTo(site: Site, frame: Activation): Site {
  let lifted = site;
  while (lifted.frame.depth > frame.depth && lifted.frame.caller) {
    lifted = { frame: lifted.frame.caller, at: lifted.frame.callAt, time: lifted.frame.started, path: lifted.path };
  }
  return lifted;
}

export function* framesFrom(from: Activation | undefined): Generator<Activation> {
  for (let frame = from; frame; frame = frame.caller) yield frame;
}

/** The way from the entry function down to a site. */
export function trailOf(site: Site): Trail {
  const trail = [{ name: site.frame.ir.name, at: spanOf(site) }, ...(site.trail ?? [])];
  for (const { caller, callAt } of framesFrom(site.frame)) {
    if (caller) trail.unshift({ name: caller.ir.name, at: spanAt(caller.ir, callAt) });
  }
  // The first calls and the operation itself say the most.
  return trail.length > MAX_TRAIL ? [...trail.slice(0, MAX_TRAIL - 1), ...trail.slice(-1)] : trail;
}

const MAX_TRAIL = 6;

/** The starts of the loop iterations under way that began after a moment in an earlier one. */
export function repetitionsSince(machine: Machine, time: number): Site[] {
  return machine.iterations.filter(({ entered, site }) => entered < time && time < site.time).map(({ site }) => site);
}
