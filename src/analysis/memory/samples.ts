/**
 * A container's sample: for each member of its elements, the pointer that was last stored there. It stays true of
 * some element when the container's size and order are no longer known, until an element is removed.
 */

import { topField, type Memory } from './memory.js';
import { CONTROL, is, STORAGE, WEAK, type Place, type Pointer, type Value } from './values.js';

type SampleMemory = Pick<Memory, 'child' | 'cell' | 'annotate'>;

const SAMPLE = '$sample';

function isInElement({ origin, parent }: Place): boolean {
  return origin.kind === 'storage' && parent !== undefined;
}

export function isSample(place: Place): boolean {
  return isInElement(place) && topField(place) === SAMPLE;
}

/** The sample's counterpart of a place in an element. */
function counterpart(place: Place, child: (parent: Place, key: string) => Place | undefined): Place | undefined {
  const { parent, root, key } = place;
  if (!parent) return undefined;
  if (parent === root) return key.startsWith('$') || key.includes('#') ? undefined : child(root, SAMPLE);
  const outer = counterpart(parent, child);
  return outer && child(outer, key);
}

const existing = (parent: Place, key: string): Place | undefined => parent.children?.get(key);

export function noteSample(memory: SampleMemory, place: Place, value: Value): void {
  if (!isInElement(place) || place.key === STORAGE || place.key === CONTROL || place.key.startsWith(WEAK)) return;
  const isBorrow = is(value, 'pointer') && value.place.origin.kind !== 'literal' && value.place.root !== place.root;
  const sample = counterpart(place, isBorrow ? (parent, key): Place => memory.child(parent, key) : existing);
  if (sample) memory.annotate(sample, { value: isBorrow ? value : undefined });
}

/** What a member of an unknown element holds in at least one element. */
export function sampleFor(memory: SampleMemory, place: Place): Pointer | undefined {
  const sample = isInElement(place) ? counterpart(place, existing) : undefined;
  const value = sample && memory.cell(sample).value;
  return is(value, 'pointer') ? value : undefined;
}

export function hasSample({ root }: Place): boolean {
  return root.children?.has(SAMPLE) ?? false;
}

export function forgetSample(memory: SampleMemory, storage: Place): void {
  const forget = (place: Place): void => {
    if (memory.cell(place).value !== undefined) memory.annotate(place, { value: undefined });
    place.children?.forEach(forget);
  };
  const sample = existing(storage, SAMPLE);
  if (sample) forget(sample);
}

/** For elements that move to a new block. */
export function carrySample(memory: SampleMemory, from: Place, to: Place): void {
  const carry = (source: Place, parent: Place): void => {
    const copy = memory.child(parent, source.key);
    const { value } = memory.cell(source);
    if (value !== undefined) memory.annotate(copy, { value });
    for (const part of source.children?.values() ?? []) carry(part, copy);
  };
  const sample = existing(from, SAMPLE);
  if (sample) carry(sample, to);
}
