/** What the whole program does with each member of its classes. */
import type { LibraryClassIr } from '../../ir/ir.js';
import type { LinkedFunction } from './program.js';

export class ClassFacts {
  private readonly initialised = new Set<string>();
  private readonly changed = new Set<string>();
  private readonly handedOn = new Set<string>();
  private readonly helpers = new Set<string>();
  private readonly reserved = new Set<string>();
  private readonly everReserved = new Set<string>();

  private readonly roles = new Map<string, LibraryClassIr['declaredRole']>();

  constructor(functions: readonly LinkedFunction[], libraryClasses: readonly LibraryClassIr[]) {
    for (const { key, declaredRole } of libraryClasses) if (declaredRole) this.roles.set(key, declaredRole);
    for (const { definition } of functions) {
      const { packed } = definition;
      for (const name of ['initialised', 'changed', 'handedOn', 'helpers'] as const)
        for (const key of packed[name] ?? []) this[name].add(key);
      for (const field of packed.reserves ?? []) {
        this.everReserved.add(field);
        if (definition.ir.kind === 'constructor') this.reserved.add(field);
      }
    }
  }

  /** Of a third party's class, not of a member. */
  isDeclaredOwner(type: string): boolean {
    return this.roles.get(type) === 'owner';
  }

  isDeclaredView(type: string): boolean {
    return this.roles.get(type) === 'view';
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

  /** Some function calls `reserve` on it. */
  isEverReserved(field: string): boolean {
    return this.everReserved.has(field);
  }

  /** Another member function calls it on its own object. */
  isHelper(key: string): boolean {
    return this.helpers.has(key);
  }
}
