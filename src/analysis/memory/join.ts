/** Merges paths. A merged state keeps only what holds on both, so a merge can hide a bug but makes none up. */
import { escape, pointeesOf } from './havoc.js';
import { isFresh, type Memory } from './memory.js';
import { carrySample, hasSample, isSample } from './samples.js';
import { outermost, type Cell, type Death, type Live, type Range, type State } from './state.js';
import { is, isSameValue, STORAGE, type Place, type Pointer, type Value } from './values.js';

/** A value that may be more pointers than this says little about any. */
const MAX_OPTIONS = 4;

function existsIn(state: State, place: Place): boolean {
  return !isFresh(place) || state.has(place.root.id);
}

export function haveSameObjects(a: State, b: State): boolean {
  let [first, second]: (Live | undefined)[] = [a.live, b.live];
  for (; first !== second; [first, second] = [first.next, second.next]) {
    if (!first || first.place !== second?.place || first.role !== second.role) return false;
  }
  return a.exception?.object.place === b.exception?.object.place || !(a.isUnwinding || b.isUnwinding);
}

function pointsElsewhere(a: Value | undefined, b: Value | undefined): boolean {
  if (a === b || a === undefined || b === undefined) return false;
  const matters = (value: Value): boolean => is(value, 'pointer') && value.place.origin.kind !== 'literal';
  if (!matters(a) && !matters(b)) return false;
  return is(a, 'pointer') && is(b, 'pointer') ? a.place.root !== b.place.root : !isSameValue(a, b);
}

function isLocalPointer({ origin, parent }: Place): boolean {
  return (
    !parent && origin.variable?.kind === 'local' && origin.type?.kind === 'pointer' && origin.site?.frame.depth === 0
  );
}

function isUnusable(value: Value): boolean {
  return is(value, 'null') || is(value, 'unset');
}

/** True where merging would lose a fact about some object's life. */
export function differInLifetimes(memory: Memory, a: State, b: State): boolean {
  if (a.tasks !== b.tasks || a.registers.some((value, index) => pointsElsewhere(value, b.registers[index])))
    return true;
  const differences = a.differences(b);
  memory.comparisons += differences.length;
  for (const id of differences) {
    const place = memory.places[id];
    if (!place || isSample(place)) continue;
    const [first, second] = [a.cell(id), b.cell(id)];
    if (!existsIn(a, place) || !existsIn(b, place)) {
      const cell = existsIn(a, place) ? first : second;
      if (place.origin.kind === 'heap' && !place.parent && !cell.death && !cell.isEscaped) return true;
    } else if (!memory.deathOf(place, a) !== !memory.deathOf(place, b)) return true;
    else if (memory.deathOf(place, a)) continue;
    else if (!first.moved !== !second.moved || first.adoptions?.length !== second.adoptions?.length) return true;
    else if (isLocalPointer(place) && isUnusable(memory.read(place, a)) !== isUnusable(memory.read(place, b)))
      return true;
    else if (first.value !== second.value && pointsElsewhere(memory.read(place, a), memory.read(place, b))) return true;
  }
  return false;
}

class Join {
  private readonly lost: Value[] = [];
  /** Containers whose block differs between the paths, each with a block whose sample still holds. */
  private readonly sampled: [Place, Place][] = [];

  /** `before` is the state before a call whose outcomes are being joined. */
  constructor(
    private readonly memory: Memory,
    private readonly a: State,
    private readonly b: State,
    private readonly before: State | undefined,
  ) {}

  run(): void {
    const { memory, a, b } = this;
    const joined = a.differences(b).map((id) => ({ id, cell: this.cell(id) }));
    for (const { id, cell } of joined) a.adopt(id, cell);
    a.registers.length = Math.min(a.registers.length, b.registers.length);
    a.registers.forEach((value, index) => {
      a.registers[index] = this.value(value, b.registers[index] ?? value, undefined);
    });
    if ((b.guess?.time ?? 0) > (a.guess?.time ?? 0)) a.guess = b.guess;
    a.previousGuess = Math.max(a.previousGuess, b.previousGuess);
    a.lastGuess = Math.max(a.lastGuess, b.lastGuess);
    a.lastOpaqueCall = Math.max(a.lastOpaqueCall, b.lastOpaqueCall);
    a.lastWidening = Math.max(a.lastWidening, b.lastWidening);
    a.tasks = a.tasks === b.tasks ? a.tasks : a.tasks.filter((task) => b.tasks.includes(task));
    a.statics = a.statics === b.statics ? a.statics : a.statics.filter((each) => b.statics.includes(each));
    const current = memory.state;
    memory.state = a;
    for (const value of this.lost) escape(memory, value);
    for (const [link, storage] of this.sampled) {
      const merged = memory.unknown({ source: link });
      memory.edit(link).value = merged;
      carrySample(memory, storage, memory.pointeeOf(merged));
    }
    memory.state = current;
  }

  private cell(id: number): Readonly<Cell> {
    const { memory, a, b } = this;
    const place = memory.places[id];
    const [first, second] = [a.cell(id), b.cell(id)];
    if (place && (!existsIn(a, place) || !existsIn(b, place))) {
      const only = existsIn(a, place) ? first : second;
      if (!place.parent && !only.death) this.lost.push({ kind: 'pointer', place, trace: undefined, lease: undefined });
      return only;
    }
    if (place && isSample(place)) return is(second.value, 'pointer') ? second : first;
    const cell = first.copy(0);
    if (!place) {
      cell.range = hull(first.range, second.range);
      return cell;
    }
    const [deadFirst, deadSecond] = [memory.deathOf(place, a), memory.deathOf(place, b)];
    if (deadFirst && deadSecond) {
      cell.death = first.death && second.death?.isUncertain ? second.death : first.death;
      return cell;
    }
    cell.death = this.uncertain(first.death ?? second.death);
    cell.isEscaped = first.isEscaped || second.isEscaped || (deadFirst ?? deadSecond) !== undefined;
    cell.moved = second.moved && first.moved;
    if (first.adoptions !== second.adoptions) cell.adoptions = undefined;
    if (first.sharedByCopy !== second.sharedByCopy) cell.sharedByCopy = undefined;
    if (first.holder !== second.holder) cell.holder = undefined;
    if (first.phase !== second.phase) cell.phase = undefined;
    const isSameType = first.type?.text === second.type?.text;
    if (!isSameType) [cell.type, cell.record] = [undefined, undefined];
    if (!isSameType || !isSameFill(first, second)) cell.fill = ++memory.clock;
    if (first.value !== undefined || second.value !== undefined) {
      const earlier = this.before && existsIn(this.before, place) ? this.before.cell(id).value : undefined;
      cell.value = this.value(memory.read(place, a), memory.read(place, b), earlier);
      const blocks =
        place.key === STORAGE && cell.value !== first.value ? [first.value, second.value].flatMap(pointeesOf) : [];
      const sampled = blocks.find(hasSample);
      if (sampled) this.sampled.push([place, sampled]);
    }
    return cell;
  }

  /** A callee that changes a container on some path leaves borrows into it in doubt. One that frees on some path may be counting references. */
  private uncertain(death: Death | undefined): Death | undefined {
    if (!death || !this.before) return undefined;
    const isChange = death.ending === 'invalidate' && outermost(death).ending === 'invalidate';
    return isChange || death.operation === 'realloc' ? { ...death, isUncertain: true } : undefined;
  }

  private value(first: Value, second: Value, earlier: Value | undefined): Value {
    if (is(first, 'null') && second === 0) return 0;
    if (isSameValue(first, second)) return first;
    if (is(first, 'nodes') && is(second, 'nodes')) {
      const nodes = first.nodes.filter(({ place }) => second.nodes.some((node) => node.place === place));
      return { kind: 'nodes', nodes };
    }
    this.lost.push(first, second);
    if (!this.before) return this.memory.unknown();
    const pointers = [first, second].flatMap((each) =>
      is(each, 'pointer') ? each : is(each, 'unknown') ? (each.options ?? []) : [],
    );
    const options = distinct(pointers).filter((each) => earlier === undefined || !isSameValue(each, earlier));
    if (options.length === 0 || options.length > MAX_OPTIONS) return this.memory.unknown();
    const isNullOrOption = (each: Value): boolean =>
      is(each, 'null') || is(each, 'pointer') || (is(each, 'unknown') && each.isOptional);
    const isOptional = distinct(pointers).length === 1 && isNullOrOption(first) && isNullOrOption(second);
    return this.memory.unknown({ options, isOptional });
  }
}

function distinct(pointers: readonly Pointer[]): Pointer[] {
  return pointers.filter((each, index) => pointers.findIndex(({ place }) => place === each.place) === index);
}

function isSameFill({ fill: first }: Readonly<Cell>, { fill: second }: Readonly<Cell>): boolean {
  return typeof first === 'object' && typeof second === 'object' ? first.kind === second.kind : first === second;
}

function hull(a: Range | undefined, b: Range | undefined): Range | undefined {
  if (!a || !b) return undefined;
  const excludes = (range: Range, number: number): boolean =>
    number < range.low || number > range.high || range.excluded.includes(number);
  const excluded = [...new Set([...a.excluded, ...b.excluded])].filter(
    (each) => excludes(a, each) && excludes(b, each),
  );
  return { low: Math.min(a.low, b.low), high: Math.max(a.high, b.high), excluded };
}

/** Merges `other` into `state`; `other` must not be used again. */
export function joinInto(memory: Memory, state: State, other: State, before?: State): State {
  new Join(memory, state, other, before).run();
  return state;
}

/** Merges the states that agree on every lifetime, and then others until no more than `limit` are left. */
export function mergeStates(memory: Memory, states: readonly State[], limit: number): State[] {
  const kept: State[] = [];
  for (const state of states) {
    const comparable = kept.filter((other) => haveSameObjects(other, state));
    const twin = comparable.find((other) => !differInLifetimes(memory, other, state));
    const last = comparable.at(-1);
    if (twin) joinInto(memory, twin, state);
    else if (kept.length < limit || (!last && kept.length < 2 * limit)) kept.push(state);
    else if (last) joinInto(memory, last, state).lastWidening = ++memory.clock;
  }
  return kept;
}
