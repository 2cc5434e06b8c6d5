/** The functions of templates as they are written, and which of them the unit instantiates. */
import type { AstNode } from '../../clang/ast.js';
import { markOf } from '../mark.js';
import { bodyOf, children, typeString } from '../syntax.js';
import type { Declaration, Scope } from './scope.js';

/** A constructor of a pattern is named with the template's parameters. */
export function withoutParameters(name: string): string {
  return name.startsWith('operator') ? name : name.replace(/<.*/s, '');
}

/** An instantiation's body stands where its pattern's does. */
function placeOf(node: AstNode): string | undefined {
  const body = bodyOf(node);
  const name = node.kind === 'CXXConversionDecl' ? '' : (node.name ?? '');
  return body && `${body.file} ${body.start} ${body.end} ${name}`;
}

const spellings = new WeakMap<Scope, string>();

/** What tells a scope from its namesakes without resolving any type. */
function spellingOf(scope: Scope | undefined): string {
  if (!scope?.parent) return '';
  const known = spellings.get(scope);
  if (known !== undefined) return known;
  const args =
    scope.node && scope.inTemplate ? children(scope.node).filter(({ kind }) => kind === 'TemplateArgument') : [];
  const printed = args.map(({ type, value }) => (type ? typeString(type) : String(value))).join();
  const spelling = `${spellingOf(scope.parent)}${scope.label ?? scope.name}${printed && `<${markOf(printed)}>`}::`;
  spellings.set(scope, spelling);
  return spelling;
}

export class Patterns {
  private readonly byPlace = new Map<string, Declaration>();
  private readonly counts = new Map<string, number>();
  private readonly functionsOfTemplates = new Map<string, string>();

  /** Gives the function a key in place of the mangled name that it lacks. */
  add(declaration: Declaration, earlier: AstNode | undefined): void {
    const { node, scope } = declaration;
    node.name = withoutParameters(node.name ?? '');
    if (earlier?.mangledName !== undefined) node.mangledName = earlier.mangledName;
    else {
      const text = `pattern ${spellingOf(scope)}${node.name} ${markOf(`${node.file} ${node.type?.qualType ?? ''}`)}`;
      const count = this.counts.get(text) ?? 0;
      this.counts.set(text, count + 1);
      node.mangledName = `${text} ${count}`;
    }
    if (node.parent?.kind === 'FunctionTemplateDecl')
      this.functionsOfTemplates.set(node.parent.id ?? '', node.id ?? '');
    const place = placeOf(node);
    if (place !== undefined) this.byPlace.set(place, declaration);
  }

  /** The id of the function that a function template declares. */
  functionOf(templateId: string): string | undefined {
    return this.functionsOfTemplates.get(templateId);
  }

  of(instantiation: Declaration): Declaration | undefined {
    return instantiation.own?.inTemplate ? this.byPlace.get(placeOf(instantiation.node) ?? '') : undefined;
  }

  /** A coroutine's pattern lacks the calls on its promise. */
  uninstantiated(definitions: readonly Declaration[]): Declaration[] {
    const instantiated = new Set(definitions.map((each) => this.of(each)));
    return [...this.byPlace.values()].filter(
      (each) => !instantiated.has(each) && bodyOf(each.node)?.kind !== 'CoroutineBodyStmt',
    );
  }
}
