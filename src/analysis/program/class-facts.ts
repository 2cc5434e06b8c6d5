/** What the whole program does with each member of its classes. */
import type { LinkedFunction } from './program.js';

export class ClassFacts {
  private readonly initialised = new Set<string>();
  private readonly changed = new Set<string>();
  private readonly handedOn = new Set<string>();
  private readonly helpers = new Set<string>();
  private readonly reserved = new Set<string>();

  constructor(functions: readonly LinkedFunction[]) {
    for (const { definition } of functions) {
      const { packed } = definition;
      for (const name of ['initialised', 'changed', 'handedOn', 'helpers'] as const)
        for (const key of packed[name] ?? []) this[name].add(key);
      for (const field of packed.reserves ?? []) if (definition.ir.kind === 'constructor') this.reserved.add(field);
    }
  }

  /** Only constructors write it. */
  isStable(field: string): boolean {
    return this.initialised.has(field) && !this.changed.has(field);
  }

  /** Some function frees its pointer, or gives it to someone who could. */
  isHandedOn(field: string): boolean {
    return this.handedOn.has(field);
  }

  /** A constructor calls `reserve` on it. */
  isReserved(field: string): boolean {
    return this.reserved.has(field);
  }

  /** Another member function calls it on its own object. */
  isHelper(key: string): boolean {
    return this.helpers.has(key);
  }
}
