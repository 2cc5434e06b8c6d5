/** What is said of "some element" of a container or an array whose elements are not all followed. */
import { choose, mapAlternatives, pointeesOf, type Side } from '../../memory/choices.js';
import { assumptionsSince, type Assumption } from '../../memory/path-condition.js';
import { isFresh, topField } from '../../memory/places.js';
import { noteSample, sampledIn, sampleFor } from '../../memory/samples.js';
import { addressOf, is, isSameValue, type Place, type Pointer, type Unknown, type Value } from '../../memory/values.js';
import { suppose } from '../control/cases.js';
import type { Machine } from '../machine.js';
import { abandon } from './destruction.js';
import { endsOf, mayHaveEnded } from './liveness.js';

/** The loop that the path is directly in, with no branch since its test. */
function currentLoop(path: Assumption | undefined): Assumption | undefined {
  return path?.isCase ? currentLoop(path.previous) : path?.kind === 'loop' && path.holds ? path : undefined;
}

function isInLoop(path: Assumption | undefined, loop?: Assumption): boolean {
  for (let each = path; each; each = each.previous)
    if (loop ? each === loop : each.kind === 'loop' && each.holds) return true;
  return false;
}

/** The loop that freed it is still under way, and has gone on to other elements. */
function isBehindLoop(machine: Machine, value: Value): boolean {
  if (!is(value, 'pointer') || isFresh(value.place)) return false;
  const loop = assumptionsSince(endsOf(machine, value)[0]?.fact.site.path).findLast(
    ({ kind, holds }) => kind === 'loop' && holds,
  );
  return loop !== undefined && isInLoop(machine.state.path, loop);
}

/** An element of which nothing is known may be the one in which the container's sample was stored. */
export function withSample(machine: Machine, place: Place, value: Unknown): Value {
  const sample = value.choice ? undefined : sampleFor(machine, place);
  if (sample === undefined || isSameValue(sample, value)) return value;
  const premise = suppose(machine, 'element', 'this is the element in which it was stored');
  const chosen = mapAlternatives(machine, sample, (each) =>
    (!is(each, 'pointer') && !is(each, 'unknown')) || isBehindLoop(machine, each)
      ? value
      : (choose(machine, premise, each, value, place) ?? value),
  );
  return (machine.edit(place).value = chosen);
}

/** Which element holds the sample's pointer is not known, so freeing one says nothing of that pointer, unless it is dead. */
export function withoutSample(
  machine: Machine,
  value: Value,
  onEnded: (sample: Pointer, sides: readonly Side[]) => void,
  sides: readonly Side[] = [],
): Value {
  if (!is(value, 'unknown') || !value.choice) return value;
  const { selector, whenTrue, whenFalse } = value.choice;
  if (selector.premise?.kind === 'element') {
    const sample = machine.target(whenTrue);
    if (mayHaveEnded(machine, sample.place)) onEnded(sample, [...sides, [selector, true]]);
    else abandon(machine, sample.place);
    return whenFalse;
  }
  const [first = 0, second = 0] = [whenTrue, whenFalse].map((arm, index) =>
    withoutSample(machine, arm, onEnded, [...sides, [selector, index === 0]]),
  );
  return first === whenTrue && second === whenFalse ? value : (choose(machine, selector, first, second) ?? value);
}

/** A loop that frees a container's elements from the first on leaves dead pointers in it, until they are removed. */
export function noteFreedElement(machine: Machine, block: Place): void {
  const holder = block.origin.pointer?.source;
  if (holder?.origin.kind !== 'storage' || !currentLoop(machine.state.path)) return;
  const { index = 0 } = holder.root.children?.get(topField(holder)) ?? {};
  const isStillHeld = pointeesOf(machine.read(holder)).includes(block);
  if (
    index === 0 &&
    isStillHeld &&
    machine.iterations.every(({ site }) => site.at !== currentLoop(machine.state.path)?.site.at)
  )
    noteSample(machine, holder, addressOf(block));
}

/** A loop that is not run to its end may hand on the elements that it did not reach, so those are no longer owed. */
export function noteWalk(machine: Machine, place: Place): void {
  let element = place;
  while (
    element.parent &&
    element.index === undefined &&
    !(element.origin.kind === 'storage' && element.parent === element.root)
  )
    element = element.parent;
  const array = element.parent;
  if (!array?.children || array.children.size < 2 || !isInLoop(machine.state.path)) return;
  const sampled = sampledIn(machine, array);
  const waive = (part: Place): void => {
    for (const target of pointeesOf(machine.cell(part).value))
      if (machine.cell(target.root).owed !== 0 && !sampled.includes(target)) machine.edit(target.root).owed = 0;
    part.children?.forEach(waive);
  };
  for (const other of array.children.values()) if (other !== element) waive(other);
}
