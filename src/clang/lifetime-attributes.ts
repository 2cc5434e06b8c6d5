/** Collects a function's lifetime attributes, from either form of clang's dump. */
import type { LifetimeAttributes, OwnedArgument } from './library-index.js';

const NO_RETURN = new Set(['CXX11NoReturnAttr', 'C11NoReturnAttr', 'NoReturnAttr', 'AnalyzerNoReturnAttr']);
/** These attributes become a part of the function's type, after its parameters. */
const NO_RETURN_TYPE = /\) [^()]*__attribute__\(\(noreturn\)\)(?: [^()]*| noexcept\(\w+\)| throw\(\))?$/;
const BOUND_OBJECT_TYPE = /\) (?:[^()]|\([^()]*\))*(?:\[\[|__attribute__\(\()[\w:]*lifetimebound/;

type Draft = { -readonly [Key in keyof LifetimeAttributes]: LifetimeAttributes[Key] };

function including<Item>(list: readonly Item[] = [], item: Item): readonly Item[] {
  return list.some((each) => JSON.stringify(each) === JSON.stringify(item)) ? list : [...list, item];
}

/** The declarations of one function add up. */
export class AttributeCollector {
  private draft: Draft | undefined;

  get attributes(): LifetimeAttributes | undefined {
    return this.draft;
  }

  private get edited(): Draft {
    return (this.draft ??= {});
  }

  addType(type: string, hasObject: boolean): void {
    if (type.includes('((noreturn))') && NO_RETURN_TYPE.test(type)) this.edited.neverReturns = true;
    if (hasObject && type.includes('lifetimebound') && BOUND_OBJECT_TYPE.test(type)) this.addBound(0);
  }

  /** @param words for an ownership attribute: its name, the family, and positions that count from 1. */
  addToFunction(kind: string, words: readonly string[]): void {
    if (NO_RETURN.has(kind)) this.edited.neverReturns = true;
    else if (kind === 'RestrictAttr') this.edited.returnsFresh = true;
    else if (kind === 'OwnershipAttr') this.addOwnership(words);
  }

  /** @param capturers for `lifetime_capture_by`: their positions, negative for one that is no argument. */
  addToParameter(kind: string, position: number, capturers: readonly number[]): void {
    if (kind === 'LifetimeBoundAttr') this.addBound(position);
    else if (kind === 'NoEscapeAttr') this.edited.noEscape = including(this.edited.noEscape, position);
    else if (kind === 'LifetimeCaptureByAttr') {
      for (const by of capturers) {
        this.edited.captures = including(this.edited.captures, by < 0 ? { position } : { position, by });
      }
    }
  }

  private addBound(position: number): void {
    this.edited.lifetimeBound = including(this.edited.lifetimeBound, position);
  }

  private addOwnership([name = '', family, ...numbers]: readonly string[]): void {
    if (family === undefined) return;
    if (name.includes('ownership_returns')) {
      this.edited.ownershipReturns = family;
      return;
    }
    const field = name.includes('ownership_takes') ? 'ownershipTakes' : 'ownershipHolds';
    for (const number of numbers.map(Number).filter((each) => each > 0)) {
      this.edited[field] = including<OwnedArgument>(this.edited[field], { position: number - 1, family });
    }
  }
}
