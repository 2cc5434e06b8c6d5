/** Puts the interpreter's places into the user's words. */
import type { Machine } from '../../analysis/engine/machine.js';
import { liftTo, spanOf } from '../../analysis/engine/problems/sites.js';
import { is, STORAGE, type Place, type Site, type Unknown } from '../../analysis/memory/values.js';
import { holderOf } from '../../analysis/model/storage.js';
import type { LinkedRecord } from '../../analysis/program/program.js';
import { fieldName, RESULT, type FieldIr } from '../../ir/ir.js';
import { withoutReference, type CppType } from '../../ir/types/cpp-type.js';
import { parseType } from '../../ir/types/parse-type.js';
import { variableObject } from '../code/objects.js';
import { contains, ownPlace } from '../code/operations.js';
import type { Subject } from '../code/subject.js';
import { typeName } from '../words.js';

/** A longer chain of pointers tells a reader nothing more. */
const MAX_LINKS = 12;

/** `code` is an expression for the place, where the user could write one. */
interface Wording {
  readonly phrase: string;
  readonly code?: string;
}

const UNTRACED: Wording = { phrase: 'an object that outlive cannot trace' };

function coded(code: string): Wording {
  return { phrase: `'${code}'`, code };
}

export class Places {
  constructor(
    private readonly subject: Subject,
    readonly machine: Machine,
  ) {}

  /** The line of the explained function on which something happens, however deep in its callees. */
  lineOf(site: Site): number {
    const { ir, extent, operations, sources } = this.subject;
    const lifted = liftTo(site, this.machine.frame);
    const span = spanOf(lifted);
    if (contains(extent, span)) return sources.lineOf(span);
    return operations.find(({ code }) => ownPlace(ir, code) === lifted.at)?.line ?? sources.lineOf(extent);
  }

  /** Its position among the explained function's variables, if it is one of them. */
  variableId(place: Place): number | undefined {
    const { variable } = place.origin;
    const live = (): number => this.subject.ir.variables.findIndex(({ isResult }) => isResult);
    const id = variable ? (this.subject.variableIds.get(variable) ?? -1) : this.isResult(place.root) ? live() : -1;
    return id < 0 ? undefined : id;
  }

  isResult(place: Place): boolean {
    const result = this.machine.state.registers[RESULT];
    return is(result, 'pointer') && result.place === place;
  }

  /** The member that a place is, and the class that declares it. */
  fieldOf({ parent, key }: Place, links = 0): { field: FieldIr; record: LinkedRecord } | undefined {
    const whole = parent && key.includes('#') ? this.typeOf(parent, links + 1) : undefined;
    const types = whole ? [whole] : [];
    for (const type of types) {
      const record = this.subject.recordOf(type);
      const field = record?.ir.fields.find((each) => each.key === key);
      if (record && field) return { field, record };
      if (types.length < MAX_LINKS) types.push(...(record?.ir.bases ?? []).map(parseType));
    }
    return undefined;
  }

  typeOf(place: Place, links = 0): CppType | undefined {
    const known = this.machine.cell(place).type;
    if (known || links > MAX_LINKS) return known;
    if (place.parent) {
      const field = this.fieldOf(place, links)?.field;
      return field && parseType(field.type);
    }
    const { ir } = this.subject;
    const { type, name, kind, pointer } = place.origin;
    if (type) return type;
    if (this.isResult(place)) return parseType(ir.resultType ?? '');
    if (pointer?.source) {
      const holder = this.typeOf(pointer.source, links + 1);
      return holder?.target ?? (holder?.name.endsWith('_ptr') ? holder.args[0] : undefined);
    }
    const declared = name === 'this' ? ir.record : ir.variables.find((each) => each.name === name)?.type;
    return kind === 'input' && name && declared !== undefined ? withoutReference(parseType(declared)) : undefined;
  }

  /** The library object that keeps a block of storage. */
  holderOf(storage: Place): Place | undefined {
    const source = storage.origin.pointer?.source;
    return holderOf(this.machine.engine, storage) ?? (source?.key === STORAGE ? source.parent : undefined);
  }

  describe(place: Place): string {
    return this.word(place, 0).phrase;
  }

  /** What an unknown pointer points to; undefined where nothing can be said. */
  describePointee(pointer: Unknown): string | undefined {
    const { phrase } = this.pointee(pointer, 0);
    return phrase === UNTRACED.phrase ? undefined : phrase;
  }

  describeAllocation({ origin: { type, site, allocator = '' } }: Place): string {
    const block = type ? `the '${typeName(type)}'` : `the block from '${allocator}'`;
    if (!site) return block;
    let { frame } = site;
    while (frame.depth > 1 && frame.caller) frame = frame.caller;
    const line = this.lineOf(site);
    return frame.depth === 0
      ? `${block} allocated on line ${line}`
      : `${block} that '${frame.ir.name}' allocates on line ${line}`;
  }

  private word(place: Place, links: number): Wording {
    if (links > MAX_LINKS) return UNTRACED;
    const { parent, key, origin } = place;
    if (!parent) return this.root(place, links);
    const outer = this.word(parent, links + 1);
    if (outer === UNTRACED) return outer;
    if (key.includes('#') || key === 'first' || key === 'second') return this.member(place, outer);
    const holder = origin.kind === 'storage' && !parent.parent ? this.holderOf(parent) : undefined;
    if (holder) return { phrase: outer.phrase.replace(/^the elements/, 'an element') };
    if (key.startsWith('$value')) return { phrase: `the value in ${outer.phrase}` };
    if (key.startsWith('$part')) return { phrase: `a part of ${outer.phrase}` };
    const isBlock = origin.kind === 'literal' || (origin.kind === 'heap' && !parent.parent && place.index === 0);
    const isElement = place.index !== undefined && !key.startsWith('+') && !isBlock;
    return isElement ? { phrase: `an element of ${outer.phrase}` } : outer;
  }

  private member(place: Place, outer: Wording): Wording {
    const name = fieldName(place.key);
    if (name === '') {
      const found = this.fieldOf(place);
      if (!found?.record.ir.isClosure) return outer;
      const captured = /^[&*]?(\w+)$/.exec(this.subject.sources.textOf(found.field.at))?.[1];
      if (outer.code === '*this' && captured) return coded(captured);
      return { phrase: `${captured ? `the capture '${captured}'` : 'a capture'} of ${outer.phrase}` };
    }
    const { code } = outer;
    if (code === undefined) return { phrase: `the member '${name}' of ${outer.phrase}` };
    if (code === '*this') return coded(`this->${name}`);
    return coded(code.startsWith('*') ? `${code.slice(1)}->${name}` : `${code}.${name}`);
  }

  private root(place: Place, links: number): Wording {
    const { kind, variable, name, pointer, site, type } = place.origin;
    const id = this.variableId(place);
    if (variable?.isHidden) return UNTRACED;
    if (id !== undefined) {
      const { object } = variableObject(this.subject, id);
      return object.startsWith("'") ? coded(object.slice(1, -1)) : { phrase: object };
    }
    if (variable) {
      const isNamed = variable.kind === 'local' || variable.kind === 'parameter';
      const what = isNamed ? `the ${variable.kind} '${variable.name}'` : `a temporary '${typeName(type ?? '')}'`;
      return { phrase: site && site.frame.depth > 0 ? `${what} of '${site.frame.ir.name}'` : what };
    }
    if (this.isResult(place)) return { phrase: 'the result' };
    if (kind === 'heap') return { phrase: this.describeAllocation(place) };
    if (kind === 'literal') return { phrase: 'a string literal' };
    if (kind === 'storage') return this.storage(place, links);
    if (name) return coded(name === 'this' ? '*this' : name);
    if (kind === 'other') return { phrase: 'an object that the runtime keeps' };
    return pointer ? this.pointee(pointer, links) : UNTRACED;
  }

  private storage(place: Place, links: number): Wording {
    const holder = this.holderOf(place);
    const outer = holder && this.word(holder, links + 1);
    if (!holder || !outer || outer === UNTRACED) return UNTRACED;
    const name = this.typeOf(holder)?.name ?? '';
    const contents = /string/i.test(name)
      ? 'characters of'
      : /function|task/i.test(name)
        ? 'callable in'
        : 'elements of';
    return { phrase: `the ${contents} ${outer.phrase}` };
  }

  private pointee({ source, isOriginal }: Unknown, links: number): Wording {
    const holder = source && this.word(source, links + 1);
    if (!source || !holder || holder === UNTRACED) return UNTRACED;
    const type = this.typeOf(source);
    if (type?.kind === 'reference') return holder;
    const isPointer = type?.kind === 'pointer' || type?.name.endsWith('_ptr') === true;
    if (holder.code !== undefined && isPointer) return coded(`*${holder.code}`);
    return { phrase: `what ${holder.phrase} ${isOriginal && !isPointer ? 'refers' : 'points'} to` };
  }
}
