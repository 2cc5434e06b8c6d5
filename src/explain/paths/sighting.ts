/** The borrows and allocations of one moment of one path, in words. */
import { familyOf } from '../../analysis/engine/objects/classes.js';
import { endsOf } from '../../analysis/engine/objects/liveness.js';
import { alternativesOf, mergedInto, pointeesOf } from '../../analysis/memory/choices.js';
import { outermost, type Death } from '../../analysis/memory/state.js';
import { addressOf, is, type Place, type Pointer, type Value } from '../../analysis/memory/values.js';
import { FIRST_PARAMETER, RESULT, SELF } from '../../ir/ir.js';
import { parseType } from '../../ir/types/parse-type.js';
import type { Subject } from '../code/subject.js';
import type { AllocationEvent, Bar } from '../explanation.js';
import { distinctBy, listed } from '../words.js';
import { findLinks, type Link } from './links.js';
import type { Places } from './places.js';
import type { Reference } from './references.js';

const MAX_OWNERS = 4;

/** A variable by its id, an allocation by its words, or another object by its bar. */
export type Life = number | string | Bar;

export interface SeenBorrow {
  readonly holder: string;
  /** The name under which the statement would mention the holder. */
  readonly name: string;
  /** Tells holders of one name apart. */
  readonly identity: string;
  /** The holder is, or lies in, a temporary or an argument. */
  readonly isFleeting?: boolean;
  /** The holder belongs to the caller, or is static. */
  readonly isKept?: boolean;
  readonly target: 'null' | 'untraced' | 'object';
  readonly from: string;
  /** The object itself first, then its owner, and so on. */
  readonly lives: readonly Life[];
  readonly owners: readonly string[];
  readonly death: { readonly line: number; readonly words: string } | undefined;
}

type Holder = Pick<SeenBorrow, 'holder' | 'name' | 'identity' | 'isFleeting' | 'isKept'>;

export interface SeenAllocation extends Omit<AllocationEvent, 'line'> {
  readonly label: string;
  readonly born: number;
  readonly names: readonly string[];
  readonly lives: readonly Life[];
}

export class Sighting {
  readonly borrows: SeenBorrow[] = [];
  readonly allocations: SeenAllocation[];
  /** How much had to be looked at. */
  readonly size: number;
  private readonly links: readonly Link[];

  /** @param returned the value that the function returns now, if it does. */
  constructor(
    private readonly subject: Subject,
    private readonly places: Places,
    references: readonly Reference[],
    private readonly returned?: Value,
  ) {
    const { machine } = places;
    const { registers } = machine.state;
    const roots = this.roots();
    this.links = findLinks(subject, places, roots);
    this.size = roots.length + this.links.length + references.length + machine.allocations.length;
    for (const link of this.links) this.addLink(link);
    for (const { binding } of references) {
      const { name, to, isHidden } = binding.code;
      const holder = isHidden ? "the loop's range" : `'${name}'`;
      this.add({ holder, name: isHidden ? '' : name, identity: `r${binding.index}` }, registers[to]);
    }
    const isBorrowed = subject.ir.returns === 'reference' || parseType(subject.ir.resultType ?? '').kind === 'pointer';
    if (isBorrowed) this.add({ holder: 'the result', name: '', identity: '' }, returned);
    this.allocations = machine.allocations
      .filter((block) => block.origin.kind === 'heap' && machine.state.has(block.id))
      .map((block) => this.allocation(block));
  }

  private roots(): Place[] {
    const { state, globals } = this.places.machine;
    const variables: Place[] = [];
    for (let live = state.live; live; live = live.next) if (live.variable) variables.push(live.place);
    const given = [
      SELF,
      RESULT,
      ...Array.from({ length: this.subject.ir.parameterCount }, (_, index) => FIRST_PARAMETER + index),
    ];
    const inputs = given.flatMap((register) => {
      const value = state.registers[register];
      return is(value, 'pointer') ? [value.place] : [];
    });
    const result =
      is(this.returned, 'pointer') && this.returned.place.origin.kind === 'heap' ? [this.returned.place.root] : [];
    return [...variables.reverse(), ...inputs, ...globals.values(), ...result];
  }

  private nameOf(root: Place): string {
    const variable = this.subject.ir.variables[this.places.variableId(root) ?? -1];
    return variable ? (variable.kind === 'temporary' ? '' : variable.name) : (root.origin.name ?? '');
  }

  private addLink({ holder, root, value, isOwning }: Link): void {
    const { places, subject } = this;
    const id = places.variableId(root);
    const variable = subject.ir.variables[id ?? -1];
    if (
      isOwning ||
      variable?.isHidden ||
      variable?.type.includes('coroutine_handle') ||
      (places.isResult(root) && id === undefined && this.returned === undefined)
    )
      return;
    const type = places.typeOf(holder);
    const isBorrower =
      type?.kind === 'pointer' || type?.kind === 'reference' || familyOf(places.machine, type)?.role === 'view';
    // Any number may be unknown or zero, and a library keeps pointers of its own.
    if (
      is(value, 'pointer') ? holder.key.startsWith('$') && !isBorrower && value.place.root === holder.root : !isBorrower
    )
      return;
    const name =
      root.origin.name === 'this'
        ? (/\w+/.exec(places.describe(holder).replace('this->', ''))?.[0] ?? '')
        : this.nameOf(root);
    const isResult = this.returned !== undefined && places.isResult(root) && variable;
    const words = places.describe(holder);
    const isKept = root.origin.kind === 'input' || root.origin.kind === 'global';
    const isFleeting =
      variable?.kind === 'argument' || (variable?.kind === 'temporary' && variable.extendedBy === undefined);
    const who = {
      holder: isResult ? `${words}, the result,` : words,
      name,
      identity: `v${id ?? ''}`,
      isFleeting,
      isKept,
    };
    this.add(who, value, holder);
  }

  private add(who: Holder, value: Value | undefined, holder?: Place): void {
    const plain = { ...who, from: '', lives: [], owners: [], death: undefined };
    if (is(value, 'null')) this.borrows.push({ ...plain, target: 'null' });
    else if (is(value, 'pointer')) this.addPointer(who, value);
    else if (is(value, 'unknown') && value.choice) for (const each of alternativesOf(value)) this.add(who, each.value);
    else if (is(value, 'unknown') && value.source !== holder && value.pointee) this.addPlace(who, value.pointee);
    else if (is(value, 'unknown')) {
      const from = value.source === holder ? undefined : this.places.describePointee(value);
      this.borrows.push({ ...plain, target: from === undefined ? 'untraced' : 'object', from: from ?? '' });
    }
  }

  private addPointer(who: Holder, { place, lease }: Pointer): void {
    const merged = place.parent || place.origin.kind === 'storage' ? [] : mergedInto(place);
    if (merged.length > 0) for (const { value } of merged) this.addPlace(who, value.place, value.lease);
    else this.addPlace(who, place, lease);
  }

  private addPlace(who: Holder, place: Place, lease?: Place): void {
    const { places } = this;
    const from = places.describe(place);
    const [end] = endsOf(places.machine, { ...addressOf(place), lease });
    const death = end?.fact;
    const lives = this.livesOf(place.root);
    const isInvalidated = death?.ending === 'invalidate' && death.operation !== '' && !death.within;
    const first = place.origin.site && places.lineOf(place.origin.site);
    const last = death && places.lineOf(death.site);
    const own: Life[] = isInvalidated
      ? [{ kind: 'object', label: `${from}, until '${death.operation}'`, first, last }]
      : [];
    this.borrows.push({
      ...who,
      target: from.endsWith('cannot trace') ? 'untraced' : 'object',
      from,
      lives: [...own, ...lives],
      owners: place.origin.kind === 'heap' ? this.holdersOf(place.root, true) : [],
      death: death && { line: last ?? 0, words: this.deathWords(death, end.when !== 1) },
    });
  }

  private deathWords(death: Death, isUncertain: boolean): string {
    const { ending, operation, place } = outermost(death);
    const cause = operation === '' ? 'its owner' : `'${operation}'`;
    const words = {
      scope: `${this.places.describe(place)} dies`,
      free: `${cause} frees it`,
      invalidate: `${cause} invalidates it`,
      destructor: `${cause} destroys it`,
      member: 'its object is destroyed',
    }[ending];
    return isUncertain ? `${words} on some paths` : words;
  }

  private livesOf(root: Place, depth = 0): Life[] {
    const { places } = this;
    const id = places.variableId(root);
    const { kind, pointer, site } = root.origin;
    if (id !== undefined) return [id];
    if (depth > MAX_OWNERS || kind === 'literal' || kind === 'other') return [];
    if (kind === 'heap') {
      const owner = this.links.find(
        (link) => link.isOwning && is(link.value, 'pointer') && link.value.place.root === root,
      );
      return [places.describeAllocation(root), ...(owner ? this.livesOf(owner.holder.root, depth + 1) : [])];
    }
    const source = pointer?.source;
    const isOwned = source && familyOf(places.machine, places.typeOf(source))?.role === 'owner';
    const holder = kind === 'storage' ? places.holderOf(root) : isOwned ? source : undefined;
    if (holder) return this.livesOf(holder.root, depth + 1);
    const label = places.describe(root);
    const { death } = places.machine.cell(root);
    const first = kind === 'variable' && site ? places.lineOf(site) : undefined;
    const whose = kind === 'global' ? ', static' : root.origin.reach ? ", the caller's" : '';
    const bar: Bar = { kind: 'object', label: label + whose, first, last: death && places.lineOf(death.site) };
    return label.endsWith('cannot trace') ? [] : [bar];
  }

  private linksTo(block: Place): Link[] {
    return this.links.filter(({ value }) => {
      return pointeesOf(value).some((place) => place.root === block);
    });
  }

  private holdersOf(block: Place, isOwning: boolean): string[] {
    const links = this.linksTo(block).filter((link) => link.isOwning === isOwning);
    return distinctBy(
      links.map(({ holder }) => this.places.describe(holder)),
      (each) => each,
    );
  }

  private allocation(block: Place): SeenAllocation {
    const { places, returned } = this;
    const { site } = block.origin;
    const { isEscaped, death } = places.machine.cell(block);
    const links = this.linksTo(block);
    const owners = this.holdersOf(block, true);
    const common = {
      label: places.describeAllocation(block),
      born: site ? places.lineOf(site) : 0,
      names: links.map(({ root }) => this.nameOf(root)),
      lives: links.filter(({ isOwning }) => isOwning).flatMap(({ holder }) => this.livesOf(holder.root)),
      owners,
    };
    if (death?.ending === 'free') {
      const { ending, place, operation } = outermost(death);
      const cause =
        ending === 'scope' ? `when ${places.describe(place)} dies` : operation ? `by '${operation}'` : 'by its owner';
      return { ...common, owners: [], state: 'freed', text: `freed ${cause}` };
    }
    if (owners.length > 0) {
      const isRaw = links.some(({ isOwning, holder }) => isOwning && places.typeOf(holder)?.kind === 'pointer');
      return {
        ...common,
        state: 'owned',
        text: `owned by ${listed(owners)}${isRaw ? "; its class's destructor frees it" : ''}`,
      };
    }
    const isReturned = is(returned, 'pointer') && returned.place.root === block;
    if (isReturned)
      return { ...common, state: 'unowned', text: 'returned as a raw pointer, so the caller must free it' };
    if (isEscaped)
      return { ...common, state: 'escaped', text: 'known to code that outlive cannot see, which may own it' };
    const pointers = this.holdersOf(block, false);
    if (pointers.length === 0)
      return { ...common, state: 'lost', text: 'not freed, and nothing in sight points to it' };
    const verb = pointers.length > 1 ? 'point' : 'points';
    return { ...common, state: 'unowned', text: `no object owns it; ${listed(pointers)} only ${verb} to it` };
  }
}
