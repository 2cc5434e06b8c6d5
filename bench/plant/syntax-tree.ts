/** Reads clang's JSON dump with none of outlive's own choice of nodes, which would hide what that choice loses. */
import type { DumpHandler, Scalar } from '../../src/clang/dump-scanner.js';
import type { ProjectPaths, ResolvedFile } from '../../src/project/project-paths.js';

/** A token, or the use of the macro that made it. */
export interface Point extends ResolvedFile {
  readonly offset: number;
  readonly inMacro: boolean;
}

export interface SyntaxNode {
  kind: string;
  readonly inner: SyntaxNode[];
  begin?: Point;
  end?: Point;
  name?: string;
  /** Only what does not depend on a template's parameters has one. */
  mangledName?: string;
  /** The name of the declaration that it refers to. */
  target?: string;
  qualType?: string;
  opcode?: string;
  value?: Scalar;
  constexpr?: boolean;
  isImplicit?: boolean;
  explicitlyDefaulted?: string;
  hasElse?: boolean;
}

const FIELDS = new Set([
  ...['kind', 'name', 'mangledName', 'opcode', 'value'],
  ...['constexpr', 'isImplicit', 'explicitlyDefaulted', 'hasElse'],
]);
const REFERENCES = new Set(['referencedDecl', 'nominatedNamespace']);
const PARTS = new Set(['', 'inner', 'array_filler', 'range', 'begin', 'end', 'expansionLoc', 'type', ...REFERENCES]);

interface Frame {
  readonly key: string;
  readonly node: SyntaxNode;
}

export class SyntaxTreeBuilder implements DumpHandler {
  readonly root: SyntaxNode = { kind: '', inner: [] };
  private readonly frames: Frame[] = [];
  private file: ResolvedFile = { file: '', isProject: false };
  private offset = 0;

  constructor(private readonly paths: ProjectPaths) {}

  enterFile(spelled: string): void {
    this.file = this.paths.resolve(spelled);
  }

  open(key: string): boolean {
    const parent = this.frames.at(-1)?.node ?? this.root;
    const isLibrary = parent.kind.endsWith('Decl') && parent.begin?.isProject === false && parent.begin.file !== '';
    if (!PARTS.has(key) || isLibrary) return false;
    const node = key === '' ? { kind: '', inner: [] } : parent;
    if (node !== parent) parent.inner.push(node);
    this.frames.push({ key, node });
    return true;
  }

  close(): void {
    this.frames.pop();
  }

  scalar(key: string, value: Scalar): boolean {
    const { key: part = '', node = this.root } = this.frames.at(-1) ?? {};
    if (part === '') {
      if (FIELDS.has(key)) Object.assign(node, { [key]: value });
    } else if (key === 'qualType' && part === 'type' && this.frames.at(-2)?.key === '') node.qualType = String(value);
    else if (key === 'name' && REFERENCES.has(part)) node.target = String(value);
    else if (key === 'offset') this.offset = Number(value);
    else if (key === 'tokLen') {
      const inMacro = part === 'expansionLoc';
      const side = (inMacro ? this.frames.at(-2)?.key : part) === 'begin' ? 'begin' : 'end';
      node[side] = { ...this.file, offset: this.offset, inMacro };
    }
    return true;
  }
}

export function* nodesUnder(root: SyntaxNode): Generator<SyntaxNode> {
  const pending = [root];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    yield node;
    for (const child of node.inner) pending.push(child);
  }
}
