/** Which names of the standard library a place in a unit can write without `std::`. */
import type { SyntaxNode } from './syntax-tree.js';

export const LIBRARY_NAMES = ['string', 'vector', 'unique_ptr', 'move'] as const;
export type LibraryName = (typeof LIBRARY_NAMES)[number];

/** A namespace of the project, as far as the unit has been read. */
export class Namespace {
  private readonly children = new Map<string, Namespace>();
  private readonly nominated = new Set<Namespace>();
  private readonly offered = new Set<string>();

  constructor(private readonly parent?: Namespace) {}

  /** An unnamed namespace is as good as its parent. */
  enter(name: string | undefined): Namespace {
    if (name === undefined) return this;
    const child = this.children.get(name) ?? new Namespace(this);
    this.children.set(name, child);
    return child;
  }

  /** Takes note of a declaration that stands directly in it. */
  declare({ kind, name, target }: SyntaxNode): void {
    if (kind === 'UsingDecl' && name !== undefined) this.offered.add(name.replace(/^(::)?std::/, ''));
    if (kind !== 'UsingDirectiveDecl' || target === undefined) return;
    if (target === 'std') LIBRARY_NAMES.forEach((each) => this.offered.add(each));
    const found = this.find(target);
    if (found !== undefined) this.nominated.add(found);
  }

  offers(name: LibraryName): boolean {
    const visible = new Set<Namespace>([this]);
    for (const { nominated } of visible) nominated.forEach((each) => visible.add(each));
    return [...visible].some(({ offered }) => offered.has(name)) || this.parent?.offers(name) === true;
  }

  private find(name: string): Namespace | undefined {
    return this.children.get(name) ?? this.parent?.find(name);
  }
}

/** The project's own declarations under `node` that could hide a library name. Functions' insides count only if asked. */
export function namesakesIn(node: SyntaxNode, withLocals: boolean, found = new Set<string>()): Set<string> {
  for (const child of node.inner) {
    const { kind, name = '', begin } = child;
    if (!withLocals && (kind === 'ParmVarDecl' || kind === 'CompoundStmt')) continue;
    if (kind.startsWith('Using')) continue;
    if (kind.endsWith('Decl') && begin?.isProject && LIBRARY_NAMES.some((each) => each === name)) found.add(name);
    namesakesIn(child, withLocals, found);
  }
  return found;
}
