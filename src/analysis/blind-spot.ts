import { qualifiedName } from '../ir/types/cpp-type.js';
import type { Span } from '../source/span.js';
import { compareText } from '../source/wording.js';
import type { Library } from './model/family.js';

/** A place where the analysis knows less than the code says. */
export interface BlindSpot {
  /** `type` and `callee`: a library's, with no model. `bodiless`: the project's, with no definition in sight. */
  readonly kind: 'type' | 'callee' | 'bodiless' | 'cut-short';
  readonly name: string;
  readonly at: Span;
}

/** One name's first place, and how many functions have one. */
export interface CountedBlindSpot extends BlindSpot {
  readonly functions: number;
}

/** `spots` holds each name once for each function. The commonest come first. */
export function countBlindSpots(spots: readonly BlindSpot[]): CountedBlindSpot[] {
  const counted = new Map<string, CountedBlindSpot>();
  for (const spot of spots) {
    const key = `${spot.kind} ${spot.name}`;
    const first = counted.get(key);
    counted.set(key, { ...(first ?? spot), functions: (first?.functions ?? 0) + 1 });
  }
  return [...counted.values()].sort((a, b) => b.functions - a.functions || compareText(a.name, b.name));
}

/** The library, telling `note` of each type and callee for which it has no model. */
export function notingBlindSpots(library: Library, note: (kind: BlindSpot['kind'], name: string) => void): Library {
  return {
    ...library,
    call: (engine, call) => {
      const { self, callee } = call;
      if (self && !engine.familyOf(self.type)) note('type', qualifiedName(self.type));
      else note('callee', self ? `${qualifiedName(self.type)}::${callee.name}` : (callee.qualifiedName ?? callee.name));
      return library.call(engine, call);
    },
    construct: (engine, place, type, args) => {
      note('type', qualifiedName(type));
      library.construct(engine, place, type, args);
    },
  };
}
