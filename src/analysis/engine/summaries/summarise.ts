/** Reads a function's summary off the states in which it returns. */
import { pointeesOf } from '../../memory/havoc.js';
import { isSample } from '../../memory/samples.js';
import type { State } from '../../memory/state.js';
import { CONTROL, is, STORAGE, type Place, type Value } from '../../memory/values.js';
import { ELEMENT, FOLLOW, THE_RESULT, type AccessPath, type Summary } from '../../summary.js';
import type { Machine } from '../machine.js';

/** Longer paths and lists cost every caller time, and seldom meet a borrow of its own. */
const MAX_STEPS = 8;
const MAX_PATHS = 12;

/** How the caller reaches a place; undefined where it cannot. */
function pathOf(place: Place): AccessPath | undefined {
  const { parent, origin } = place;
  const extend = (outer: Place, step: string): AccessPath | undefined => {
    const path = pathOf(outer);
    return path && path.steps.length < MAX_STEPS ? { ...path, steps: [...path.steps, step] } : undefined;
  };
  if (parent)
    return place.key.startsWith('+')
      ? pathOf(parent)
      : extend(parent, origin.kind === 'storage' && !parent.parent ? ELEMENT : place.key);
  const source = origin.pointer?.source;
  if (!origin.reach || origin.variable) return undefined;
  if (!source || (source.origin.variable && !source.parent && source.origin.type?.kind === 'pointer')) {
    return { argument: origin.reach.argument, steps: [] };
  }
  return origin.pointer?.isOriginal || source.key === STORAGE ? extend(source, FOLLOW) : undefined;
}

/** A path through an element names no one object. */
function isExact({ steps }: AccessPath): boolean {
  return steps.every((step) => step === FOLLOW || step === STORAGE || step.includes('#'));
}

function exactPaths(places: readonly (Place | undefined)[]): AccessPath[] {
  return places
    .flatMap((place) => (place && pathOf(place)) ?? [])
    .filter(isExact)
    .slice(0, MAX_PATHS);
}

function commonResult(machine: Machine, exits: readonly State[]): Pick<Summary, 'borrows' | 'returnsAllocation'> {
  const results = exits.map((state): Value | undefined => {
    const [value, object] = state.registers;
    return is(object, 'pointer') ? state.cell(object.place.id).value : value;
  });
  const targets = results.map((value) => (is(value, 'unknown') && value.options ? undefined : pointeesOf(value)[0]));
  const [first] = targets;
  if (!first) return {};
  const isOwned = (place: Place | undefined, index: number): boolean =>
    place?.origin.kind === 'heap' &&
    !place.parent &&
    place.origin.allocator === first.origin.allocator &&
    isUnshared(machine, place, exits[index]);
  if (machine.frame.ir.returns === 'scalar' && targets.every(isOwned))
    return { returnsAllocation: first.origin.allocator };
  const paths = targets.map((place) => JSON.stringify(place && pathOf(place)));
  const isBorrow = machine.frame.ir.returns !== 'object' || machine.frame.ir.resultType?.includes('view') === true;
  return isBorrow && paths.every((path) => path === paths[0]) ? { borrows: pathOf(first) } : {};
}

type Store = Summary['stores'][number];

/** The arguments' addresses that a place holds, in its members and in the samples of its containers. */
function storesIn(place: Place, into: AccessPath, state: State): Store[] {
  const { value, death } = state.cell(place.id);
  if (death || into.steps.length > MAX_STEPS) return [];
  const below = (part: Place, ...steps: string[]): Store[] =>
    storesIn(part, { ...into, steps: [...into.steps, ...steps] }, state);
  const [target] = is(value, 'unknown') && value.options ? [] : pointeesOf(value);
  if (place.key === STORAGE)
    return [...(target?.children?.values() ?? [])].filter(isSample).flatMap((sample) => below(sample, FOLLOW, ELEMENT));
  const from = target && pathOf(target);
  // A copy of a library owner's pointer would make a second owner.
  const isOwner = place.children?.has(CONTROL) === true || state.cell(place.id).type?.name.endsWith('_ptr') === true;
  const own = from && from.argument !== into.argument && !isOwner && is(value, 'pointer') ? [{ from, into }] : [];
  const members = [...(place.children?.values() ?? [])].filter(({ key }) => /#|^(?:first|second|\$storage)$/.test(key));
  return [...own, ...members.flatMap((member) => below(member, member.key))];
}

/** What is stored on every path. A container that some path leaves empty still counts, as a sample does. */
function commonStores(machine: Machine, exits: readonly State[]): Store[] {
  const objects = new Set([...machine.effects.stores].map(({ root }) => root));
  if (machine.frame.self) objects.add(machine.frame.self);
  const byExit = exits.map((state) => {
    const [, result] = state.registers;
    const inResult = is(result, 'pointer') ? storesIn(result.place, { argument: THE_RESULT, steps: [] }, state) : [];
    const inArguments = [...objects].flatMap((object) => {
      const path = pathOf(object);
      return path && isExact(path) ? storesIn(object, path, state) : [];
    });
    return new Map([...inResult, ...inArguments].map((store) => [JSON.stringify(store), store]));
  });
  return [...new Map(byExit.flatMap((stores) => [...stores]))]
    .filter(([key, { into }]) => into.steps.includes(ELEMENT) || byExit.every((stores) => stores.has(key)))
    .map(([, store]) => store)
    .slice(0, MAX_PATHS);
}

function isUnshared(machine: Machine, block: Place, state: State | undefined): boolean {
  if (!state || state.cell(block.id).isEscaped || state.cell(block.id).death || state.lastWidening > 0) return false;
  return !machine.places.some((place) => {
    const value = place && state.cell(place.id).value;
    return place && pointeesOf(value).some(({ root }) => root === block) && !machine.deathOf(place, state);
  });
}

export function summarise(machine: Machine, exits: readonly State[], isComplete: boolean): Summary {
  const { effects, frame } = machine;
  const { ir } = frame;
  const ended = [...effects.ended];
  const always = (holds: (state: State, place: Place) => boolean): Place[] =>
    isComplete && exits.length > 0 ? ended.filter((place) => exits.every((state) => holds(state, place))) : [];
  const endsBy =
    (ending: string) =>
    (state: State, place: Place): boolean => {
      const { death } = state.cell(place.id);
      return death?.ending === ending && !death.isUncertain && !place.parent;
    };
  const count = ir.parameterCount + Number(ir.record !== undefined);
  const outside = [...effects.writes.keys()].some((argument) => argument > 0 || ir.record === undefined);

  return {
    cost: machine.steps,
    neverReturns:
      isComplete &&
      exits.length === 0 &&
      !ir.blocks.some(({ end }) => end.op === 'branch' || end.op === 'throw') &&
      !machine.hasThrown,
    hasHiddenEffects: effects.isHidden || !isComplete,
    hasOutsideEffects: effects.isOutside || effects.isHidden || effects.writesThroughPointer || outside,
    writes: Array.from({ length: count }, (_, argument) =>
      isComplete ? [...(effects.writes.get(argument) ?? [])].sort() : [''],
    ),
    uses: [...effects.uses].sort((a, b) => a - b),
    frees: exactPaths(always(endsBy('free'))),
    invalidates: exactPaths(always(endsBy('invalidate')).map((storage) => storage.origin.pointer?.source?.parent)),
    moves: exactPaths(always((state, place) => state.cell(place.id).moved !== undefined)),
    mayFree: ended.flatMap((place) => (effects.freed.has(place) ? (pathOf(place) ?? []) : [])).slice(0, MAX_PATHS),
    stores: isComplete ? commonStores(machine, exits) : [],
    ...(isComplete ? commonResult(machine, exits) : {}),
  };
}
