/** The functions that a virtual call, a function pointer or a stored callback may reach. */
import { signatureKey } from '../../ir/functions/code-facts.js';
import type { MethodIr } from '../../ir/ir.js';
import { parseType } from '../../ir/types/parse-type.js';
import type { LinkedFunction, LinkedRecord, Program } from './program.js';

export interface Overriders {
  readonly functions: readonly LinkedFunction[];
  /** Each overrider that the program declares has a body in it. */
  readonly isComplete: boolean;
}

/** Possible targets of a virtual or indirect call whose summaries are applied. With more, the callee is unseen. */
export const MAX_TARGETS = 8;

/** A misread base could make a cycle. */
const MAX_DEPTH = 32;

function addTo<Item>(lists: Map<string, Item[]>, key: string, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

function distinct(functions: readonly LinkedFunction[]): LinkedFunction[] {
  return [...new Map(functions.map((fn) => [fn.definition, fn])).values()];
}

export class CallGraph {
  private readonly classes = new Map<string, LinkedRecord[]>();
  private readonly subclasses = new Map<string, LinkedRecord[]>();
  private readonly bySlot = new Map<string, LinkedFunction[]>();
  private readonly bySignature = new Map<string, LinkedFunction[]>();
  private readonly knownOverriders = new Map<string, Overriders>();

  constructor(private readonly program: Program) {
    for (const record of program.records) {
      addTo(this.classes, record.ir.key, record);
      for (const base of record.ir.bases) addTo(this.subclasses, base, record);
    }
    for (const { unit, definition } of program.functions) {
      for (const [slot, key] of definition.packed.callbacks ?? []) {
        const body = program.findRecord(unit, key)?.ir.methods.find(({ name }) => name === 'operator()');
        const fn = program.findFunction(unit, body?.key ?? key);
        if (!fn) continue;
        const { ir } = fn.definition;
        const types = ir.variables.slice(0, ir.parameterCount).map(({ type }) => parseType(type));
        if (slot !== '') addTo(this.bySlot, slot, fn);
        // Only a class of the project's makes a signature rare enough to go by.
        const isRare = types.some((type) => program.findRecord(unit, (type.target ?? type).text));
        if (isRare && ir.record === undefined) addTo(this.bySignature, signatureKey(types), fn);
      }
    }
  }

  /** For an object whose static type is the class with this key. */
  overriders(key: string, signature: string): Overriders {
    const known = this.knownOverriders.get(key + signature);
    if (known) return known;
    const family = new Set(this.classes.get(key));
    for (const { ir } of family) for (const subclass of this.subclasses.get(ir.key) ?? []) family.add(subclass);
    const bodies = [...family].flatMap((record) => {
      const found = this.inherited(record, signature, 0);
      return !found || found.method.isPure ? [] : [this.program.findFunction(found.record.unit, found.method.key)];
    });
    const overriders = {
      functions: distinct(bodies.filter((fn) => fn !== undefined)),
      isComplete: family.size > 0 && !bodies.includes(undefined),
    };
    this.knownOverriders.set(key + signature, overriders);
    return overriders;
  }

  /** What was stored in a member or global, or else every function of this signature whose address is taken. */
  callbacks(slot: string, signature: string): LinkedFunction[] {
    return distinct(this.bySlot.get(slot) ?? this.bySignature.get(signature) ?? []);
  }

  private inherited(
    record: LinkedRecord,
    signature: string,
    depth: number,
  ): { readonly record: LinkedRecord; readonly method: MethodIr } | undefined {
    const method = record.ir.methods.find((each) => each.signature === signature);
    if (method || depth > MAX_DEPTH) return method && { record, method };
    for (const key of record.ir.bases) {
      const base = this.program.findRecord(record.unit, key);
      const found = base && this.inherited(base, signature, depth + 1);
      if (found) return found;
    }
    return undefined;
  }
}
