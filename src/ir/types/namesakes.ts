/** Chooses among classes that clang prints alike: local classes and closures, one for each instantiation. */
import type { Scope } from '../declarations/scope.js';
import type { Query } from '../names/meaning.js';
import type { ClassKeys } from './class-keys.js';
import type { CppType } from './cpp-type.js';

/** Classes, and the scopes that enclose them. */
interface Context {
  readonly classes: Set<Scope>;
  readonly enclosing: Set<Scope>;
}

export class Namesakes {
  private readonly contexts = new Map<Scope, Context>();

  constructor(private readonly keys: ClassKeys) {}

  /** The classes that the instantiations around a place were given, and those that it is in. */
  givenTo(scope: Scope): ReadonlySet<Scope> {
    return this.contextOf(scope).classes;
  }

  /** Those of `candidates` that the place has most to do with. Empty if it has nothing to do with any. */
  nearest(candidates: readonly Scope[], query: Query): Scope[] {
    const { scope, node } = query.origin;
    query.dependOn('node');
    const hinted: Context = { classes: new Set(), enclosing: new Set() };
    for (const type of query.origin.hints?.() ?? []) this.addType(type, hinted);
    const given = this.contextOf(scope);
    const isDeclaredBefore = ({ parent, node: own }: Scope): boolean =>
      parent?.kind === 'function' &&
      enclosingScopes(scope).includes(parent) &&
      (own?.file !== node.file || own.start <= node.end);
    const tests: ((candidate: Scope) => boolean)[] = [
      (candidate) => hinted.classes.has(candidate),
      (candidate) => given.classes.has(candidate) || isDeclaredBefore(candidate),
      ({ parent }) => parent !== undefined && hinted.enclosing.has(parent),
      ({ parent }) => parent !== undefined && given.enclosing.has(parent),
    ];
    for (const test of tests) {
      const fitting = candidates.filter(test);
      if (fitting.length > 0) return fitting;
    }
    return [];
  }

  private contextOf(scope: Scope): Context {
    let context = this.contexts.get(scope);
    if (!context) {
      this.contexts.set(scope, (context = { classes: new Set(), enclosing: new Set() }));
      for (const outer of enclosingScopes(scope)) {
        context.enclosing.add(outer);
        if (outer.kind === 'record') context.classes.add(outer);
        for (const type of this.keys.argumentsOf(outer)) this.addType(type, context);
      }
    }
    return context;
  }

  private addType(type: CppType, context: Context): void {
    const scope = this.keys.scopeOf(type);
    if (scope && context.classes.has(scope)) return;
    if (scope) {
      context.classes.add(scope);
      for (const outer of enclosingScopes(scope)) context.enclosing.add(outer);
    }
    if (type.target) this.addType(type.target, context);
    for (const { args } of type.kind === 'function' ? [type] : type.path) {
      for (const arg of args ?? []) this.addType(arg, context);
    }
  }
}

/** A scope, and the classes and functions around it. */
function enclosingScopes(scope: Scope | undefined): Scope[] {
  return scope && scope.kind !== 'namespace' ? [scope, ...enclosingScopes(scope.outer)] : [];
}
