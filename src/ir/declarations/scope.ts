/** Scopes, and what a name in one can stand for. */
import type { AstNode } from '../../clang/ast.js';

export const ANONYMOUS_NAMESPACE = '(anonymous namespace)';

export class Scope {
  /** The names that can occur in a type. */
  names: Map<string, Entity[]> | undefined;
  directives: Entity[] | undefined;
  /** The inline and unnamed namespaces in it, whose names it shows as its own. */
  transparent: Scope[] | undefined;
  /** Of such a namespace, as a type would spell it. */
  label: string | undefined;
  /** Where lookup goes on: the parent, or the class in which a friend is defined. */
  outer: Scope | undefined;
  /** The namespace of a library's template that this specialises from outside it. */
  home: Scope | undefined;
  /** The declaration of the template that this is an instantiation of. */
  template: AstNode | undefined;
  /** It is a template as written, or a part of one, with its parameters still open. */
  isPattern: boolean;
  /** Tells a local or unnamed class from the others of its enclosing declaration. */
  ordinal: string | undefined;

  constructor(
    readonly kind: 'namespace' | 'record' | 'function' | 'enum',
    /** Empty for the global scope and for namespaces that add nothing to a name. */
    readonly name: string,
    readonly parent: Scope | undefined,
    /** The definition, once seen. */
    public node: AstNode | undefined,
    readonly inTemplate: boolean = parent?.inTemplate ?? false,
  ) {
    this.outer = parent;
    this.isPattern = parent?.isPattern ?? false;
  }
}

export interface Declaration {
  readonly node: AstNode;
  /** Where it belongs, which for an out-of-line definition is not where it stands. */
  readonly scope: Scope;
  /** The scope that it opens. */
  readonly own: Scope | undefined;
}

export interface ClassTemplate {
  readonly name: string;
  readonly scope: Scope;
  /** None for a library's template that the project specialises. */
  readonly declarations: AstNode[];
  readonly specialisations: Scope[];
  pattern?: Scope;
}

export interface Entity extends Declaration {
  readonly kind: 'namespace' | 'type' | 'template' | 'alias' | 'using' | 'namespace-alias' | 'constant' | 'parameter';
  /** Of the declaration at namespace scope that holds it. Code before that cannot see it. */
  readonly order: number;
  readonly template?: ClassTemplate;
}

export function isSpecialisation(record: Scope): boolean {
  return record.node?.kind === 'ClassTemplateSpecializationDecl';
}

/** What clang's several names for one unnamed class share: its place. */
export function lookupName(name: string): string {
  return name.startsWith('(') && name !== ANONYMOUS_NAMESPACE ? name.slice(name.indexOf(' at ')) : name;
}
