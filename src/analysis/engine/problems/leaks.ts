/** Allocations that nothing reaches when the entry function has returned. */
import { pointeesOf } from '../../memory/havoc.js';
import { isFresh } from '../../memory/memory.js';
import { CONTROL, is, OWNED, WEAK, type Place, type Site, type Value } from '../../memory/values.js';
import type { Machine } from '../machine.js';
import { commonFrame, liftTo, nameOf, raise, spanKey, spanOf } from './raise.js';

interface Edge {
  readonly from: Place;
  readonly value: Value;
  readonly to: Place;
}

function edgesOf(machine: Machine, place: Place, followsWeak = false, edges: Edge[] = []): Edge[] {
  const { value, death } = machine.cell(place);
  if ((death && death.ending !== 'destructor') || (!followsWeak && place.key.startsWith(WEAK))) return edges;
  if (value !== undefined) for (const { root } of pointeesOf(value)) edges.push({ from: place, value, to: root });
  for (const part of place.children?.values() ?? []) edgesOf(machine, part, followsWeak, edges);
  return edges;
}

function reachableFrom(machine: Machine, roots: readonly Place[], followsWeak = false): Set<Place> {
  const reached = new Set(roots);
  for (const root of reached) for (const { to } of edgesOf(machine, root, followsWeak)) reached.add(to);
  return reached;
}

/** What outlives the function: all that was there before, that unseen code holds, or that a suspended coroutine does. */
function survivors(machine: Machine, result: Value): Place[] {
  const roots = machine.places.filter((place): place is Place => {
    if (!place || place.parent) return false;
    const { kind, name } = place.origin;
    const isUncounted = name === CONTROL && typeof machine.cell(place).value !== 'number';
    return isUncounted || !isFresh(place) || kind === 'other' || kind === 'variable' || machine.cell(place).isEscaped;
  });
  return [...roots, ...pointeesOf(result).map(({ root }) => root), ...machine.state.tasks];
}

export function checkLeaks(machine: Machine, result: Value): void {
  const { state } = machine;
  const isLeft = (block: Place): boolean => {
    const { death, isEscaped } = machine.cell(block);
    const isFreed = death !== undefined && death.ending !== 'destructor';
    return state.has(block.id) && !isFreed && !isEscaped && (block.origin.site?.time ?? 0) > state.lastWidening;
  };
  const left = machine.allocations.filter(isLeft);
  if (left.length === 0) return;
  // Until the program ends, whoever has a weak pointer can still break a cycle.
  const reached = reachableFrom(machine, survivors(machine, result), machine.frame.ir.key !== 'main');
  const lost = left.filter((block) => !reached.has(block));
  const explained = new Set<Place>();
  const below = new Map(
    lost.map((block) => [
      block,
      reachableFrom(
        machine,
        edgesOf(machine, block).map(({ to }) => to),
      ),
    ]),
  );
  for (const control of lost.filter((block) => block.origin.name === CONTROL && below.get(block)?.has(block))) {
    if (!explained.has(control) && reportCycle(machine, control, below.get(control) ?? new Set())) {
      for (const member of below.get(control) ?? []) explained.add(member);
    }
  }
  for (const block of lost) {
    const isHeldByLost = lost.some(
      (other) =>
        other !== block &&
        (other.origin.name !== CONTROL || explained.has(other)) &&
        below.get(other)?.has(block) &&
        !below.get(block)?.has(other),
    );
    if (block.origin.name === CONTROL || explained.has(block) || isHeldByLost) continue;
    reportLeak(machine, block);
    for (const member of below.get(block) ?? []) explained.add(member);
  }
}

function reportLeak(machine: Machine, block: Place): void {
  const { site } = block.origin;
  if (!site) return;
  const dropped = machine.cell(block).dropped ?? machine.site();
  raise(machine, {
    kind: 'memory-leak',
    subject: '',
    action: 'release',
    owner: block,
    operation: block.origin.allocator,
    other: machine.state.isUnwinding ? 'exception' : '',
    site,
    isPinned: true,
    cause: undefined,
    moments: [{ happening: 'lost', name: '', site: dropped }],
    trust: 'always',
    identity: `memory-leak ${spanKey(spanOf(site))} ${spanKey(spanOf(liftTo(site, commonFrame(site.frame, dropped.frame))))}`,
  });
}

/** Reports the store that closed a ring of `shared_ptr`s. */
function reportCycle(machine: Machine, control: Place, ring: ReadonlySet<Place>): boolean {
  const links = [...ring]
    .flatMap((member) => edgesOf(machine, member))
    .flatMap(({ from, value, to }): { holder: Place; site: Site }[] => {
      const isStrong = from.key === CONTROL && ring.has(to) && is(value, 'pointer') && value.trace;
      return isStrong && value.trace && from.parent ? [{ holder: from.parent, site: value.trace.site }] : [];
    })
    .sort((a, b) => a.site.time - b.site.time);
  const closing = links.at(-1);
  if (!closing) return false;
  raise(machine, {
    kind: 'ownership-cycle',
    subject: nameOf(machine, closing.holder),
    action: 'keep',
    owner: pointeesOf(machine.cell(machine.child(control, OWNED)).value)[0],
    site: closing.site,
    isPinned: true,
    cause: undefined,
    moments: links.map(({ holder, site }) => ({ happening: 'stored', name: nameOf(machine, holder), site })),
    trust: 'always',
    identity: `ownership-cycle ${spanKey(spanOf(closing.site))}`,
  });
  return true;
}
