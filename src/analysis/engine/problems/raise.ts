/** Turns what the interpreter found on a path into an event: where to report it, and the steps that lead there. */
import { fieldName, spanAt } from '../../../ir/ir.js';
import { displayType } from '../../../ir/types/cpp-type.js';
import type { Span } from '../../../source/span.js';
import type { EventStep, Owner } from '../../event.js';
import { historyOf, type Activation, type Place, type Pointer, type Site } from '../../memory/values.js';
import type { Moment, Problem } from '../../model/problem.js';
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
    lifted = { frame: lifted.frame.caller, at: lifted.frame.callAt, time: lifted.frame.started };
  }
  return lifted;
}

/** A place as the user would write it; empty where it has no name. */
export function nameOf(machine: Machine, place: Place): string {
  const { origin, parent, key } = place;
  if (parent) {
    const outer = nameOf(machine, parent);
    const field = key.includes('#') || key === 'first' || key === 'second' ? fieldName(key) : '';
    if (field === '' || outer === '' || outer === 'this') return field || outer;
    return `${outer}${parent.origin.pointer && !parent.parent ? '->' : '.'}${field}`;
  }
  const holder = machine.cell(place).holder ?? origin.pointer?.source;
  if (holder && holder.root !== place) return nameOf(machine, holder);
  return origin.variable?.kind === 'temporary' || origin.kind === 'storage'
    ? ''
    : (origin.variable?.name ?? origin.name ?? '');
}

function ownerOf(machine: Machine, place: Place | undefined): Owner {
  if (!place) return { name: '', type: '', storage: 'unknown' };
  const { kind, variable, site } = place.origin;
  const type = machine.cell(place).type ?? (place.parent ? undefined : place.origin.type);
  const storages = { heap: 'heap', storage: 'element', global: 'static', literal: 'literal' } as const;
  const ofVariable = variable?.kind === 'argument' ? 'parameter' : variable?.kind;
  const storage = ofVariable ?? (kind in storages ? storages[kind as keyof typeof storages] : 'unknown');
  return {
    name: variable?.kind === 'temporary' ? (variable.extendedBy ?? '') : nameOf(machine, place),
    type: type ? displayType(type) : '',
    storage: variable?.extendedBy ? 'local' : storage,
    at: site && spanOf(site),
  };
}

function birthOf(place: Place | undefined): Moment[] {
  const { site, variable, kind, type, allocator = '' } = place?.origin ?? {};
  if (!site) return [];
  if (kind === 'heap') return [{ happening: 'allocated', name: allocator, site }];
  if (variable?.kind === 'temporary') return [{ happening: 'materialised', name: type ? displayType(type) : '', site }];
  return variable ? [{ happening: 'declared', name: variable.name, site }] : [];
}

/** The calls from `frame` down to a site, and the site. */
function descent(moment: Moment, frame: Activation): Moment[] {
  const calls: Moment[] = [];
  for (let inner = moment.site.frame; inner.depth > frame.depth && inner.caller; inner = inner.caller) {
    const site = { frame: inner.caller, at: inner.callAt, time: inner.started };
    calls.unshift({ happening: 'called', name: inner.ir.name, site });
  }
  return [...calls, moment];
}

function stepsOf(problem: Problem, use: Site, frame: Activation): EventStep[] {
  const moments = [
    ...birthOf(problem.owner?.root),
    ...historyOf(problem.pointer),
    ...(problem.moments ?? []),
    ...(problem.cause ? descent(problem.cause, frame) : []),
    ...(problem.isPinned ? [] : descent({ happening: 'used', name: problem.subject, site: use }, frame)),
  ].sort((a, b) => a.site.time - b.site.time);
  const seen = new Set<string>();
  return moments.flatMap(({ happening, name, site }) => {
    const at = spanOf(site);
    const key = `${happening} ${spanKey(at)}`;
    if (seen.has(key)) return [];
    seen.add(key);
    return { happening, name, at, depth: Math.max(0, site.frame.depth - frame.depth) };
  });
}

/** A bug that hangs on an argument belongs to the caller that passed it. */
function blamedFrame(frame: Activation, pointer: Pointer | undefined): Activation {
  const passes = (inner: Activation): boolean =>
    historyOf(pointer).some(
      ({ happening, site }) => happening === 'passed' && site.frame === inner.caller && site.at === inner.callAt,
    );
  let blamed = frame;
  while (blamed.caller && passes(blamed)) blamed = blamed.caller;
  return blamed;
}

export function raise(machine: Machine, problem: Problem): void {
  const { guess, lastGuess, previousGuess, lastOpaqueCall } = machine.state;
  const { cause, trust = 'lenient' } = problem;
  const since = cause?.site.time ?? 0;
  const hasOpenGuess = guess !== undefined && guess.time > since;
  if (hasOpenGuess && (trust === 'unguessed' || ((trust === 'strict' || trust === 'local') && guess.depth > 0))) return;
  const use = problem.site ?? machine.site();
  const shared = cause && !problem.isPinned ? commonFrame(use.frame, cause.site.frame) : use.frame;
  const frame = problem.isPinned ? shared : blamedFrame(shared, problem.pointer);
  // A function that returns a dead borrow has one bug, however many callers use the result.
  const returned = historyOf(problem.pointer).find(
    ({ happening, site }) => happening === 'returned' && site.time > since,
  );
  const home = cause && returned ? commonFrame(returned.site.frame, cause.site.frame) : shared;
  const identity = `${problem.kind} ${spanKey(spanOf(liftTo(cause?.site ?? use, home)))} ${problem.owner?.origin.variable?.name ?? ''}`;
  const event = {
    kind: problem.kind,
    at: spanOf(liftTo(use, frame)),
    scope: frame.ir.name,
    subject: problem.subject,
    action: problem.action,
    owner: ownerOf(machine, problem.owner),
    operation: problem.operation ?? '',
    operationAt: problem.operationAt,
    other: problem.other ?? '',
    isMild: problem.isMild,
    steps: stepsOf(problem, use, frame),
    identity: problem.identity ?? (problem.isOnePerPlace ? `${problem.kind} ${spanKey(spanOf(use))}` : identity),
  };
  // One `if` can be tied to no other. Its side may still hold an unseen call that never returns.
  const isLoneGuess = previousGuess <= since && lastOpaqueCall < lastGuess && use.frame.depth === 0;
  const isConditional =
    trust !== 'always' && (hasOpenGuess || (trust === 'strict' && lastGuess > since && !isLoneGuess));
  machine.candidates.push({ event, isConditional });
}
