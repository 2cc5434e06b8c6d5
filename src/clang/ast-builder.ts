import type { ProjectPaths } from '../project/project-paths.js';
import type { SourceCache } from '../source/source-cache.js';
import type { AstNode } from './ast.js';
import type { DumpHandler, Scalar } from './dump-scanner.js';
import { LocationReader } from './location-reader.js';
import { isScope, mayHoldLibraryCode, needsSpelling, selectChild, type Selection } from './node-selection.js';

type Data = Record<string, unknown> | unknown[];

/** An object or array that is open. Frames are reused, one for each depth. */
class Frame {
  role: 'node' | 'children' | 'location' | 'data' = 'node';
  key = '';
  /** The node itself, or the one that this is a part of. */
  node = createNode();
  data: Data = [];
  kind = '';
  selection: Selection = 'keep';
  hasPattern = false;
}

/** The keys that most nodes have come first and always, so that nodes share a few shapes. */
function createNode(parent?: AstNode): AstNode {
  return {
    kind: '',
    id: undefined,
    file: '',
    start: 0,
    end: 0,
    nameStart: undefined,
    inMacro: undefined,
    name: undefined,
    type: undefined,
    valueCategory: undefined,
    castKind: undefined,
    opcode: undefined,
    value: undefined,
    referencedDecl: undefined,
    inner: undefined,
    parent,
    resolvedType: undefined,
  };
}

function store(target: Data | AstNode, key: string, value: unknown): void {
  if (Array.isArray(target)) target.push(value);
  else (target as Record<string, unknown>)[key] = value;
}

function isBuiltinKind(kind: string): boolean {
  return kind === 'LinkageSpecDecl' || kind === 'FunctionDecl';
}

/** How clang names a type that has no name: `(lambda at ../src/a.cpp:3:14)`. */
const UNNAMED_TYPE = /(\((?:lambda|(?:unnamed|anonymous)(?: \w+)?) at )(.+?)(:\d+:\d+\))/g;

/** Builds the declarations of the user's files from the values of a dump. */
export class AstBuilder implements DumpHandler {
  private readonly documents: AstNode[] = [];
  private readonly outermost = new Frame();
  private readonly frames = [this.outermost];
  private top = this.outermost;
  private depth = 0;
  private readonly locations: LocationReader;
  private readonly portableNames = new Map<string, string>();

  constructor(
    private readonly paths: ProjectPaths,
    sources: SourceCache,
  ) {
    this.locations = new LocationReader(paths, sources);
    this.outermost.role = 'children';
    this.outermost.data = this.documents;
  }

  get declarations(): AstNode[] {
    return this.documents[0]?.inner ?? [];
  }

  enterFile(spelled: string): void {
    this.locations.enterFile(spelled);
  }

  open(key: string, isArray: boolean): boolean {
    const parent = this.top;
    switch (parent.role) {
      case 'location':
        return this.locations.open(key) && this.push('location', key, parent.node, parent.data);
      case 'children':
        this.locations.startNode();
        this.push('node', key, createNode(parent.node), parent.data);
        this.top.kind = '';
        this.top.selection = 'keep';
        return true;
      case 'data':
        return this.openData(parent.data, key, isArray);
      case 'node':
        return this.openInNode(parent, key, isArray);
    }
  }

  close(): void {
    const closed = this.top;
    const parent = (this.top = this.frames[--this.depth] ?? this.outermost);
    if (closed.role === 'node') {
      if (closed.selection !== 'drop') store(parent.data, '', closed.node);
    } else if (closed.role === 'children') {
      if (closed.data.length !== 0) store(parent.node, closed.key, closed.data);
    } else if (closed.role === 'location' && closed.key === 'range' && parent.role === 'node') {
      if (mayHoldLibraryCode(this.siblings.kind, parent.kind) && !this.locations.isInProject) parent.selection = 'drop';
      else this.locate(parent.node);
    }
  }

  private locate(node: AstNode): void {
    this.locations.locate(node);
    if (!needsSpelling(node.kind)) return;
    const spelled = this.locations.spelling();
    if (spelled !== undefined) node.spelled = spelled;
    if (node.inMacro && node.kind.endsWith('Attr')) node.macroHead = this.locations.macroHead();
  }

  scalar(key: string, value: Scalar): boolean {
    const frame = this.top;
    if (frame.role === 'location') this.locations.scalar(key, value);
    else if (frame.role === 'node') return frame.selection !== 'drop' && this.setField(frame, key, value);
    else if (frame.role === 'data') store(frame.data, key, this.portable(value));
    return true;
  }

  private push(role: Frame['role'], key: string, node: AstNode, data: Data): true {
    const frame = (this.top = this.frames[++this.depth] ??= new Frame());
    frame.role = role;
    frame.key = key;
    frame.node = node;
    frame.data = data;
    return true;
  }

  private openData(owner: Data | AstNode, key: string, isArray: boolean): true {
    const data = isArray ? [] : {};
    store(owner, key, data);
    return this.push('data', key, this.top.node, data);
  }

  private openInNode(frame: Frame, key: string, isArray: boolean): boolean {
    const { selection, node } = frame;
    if (selection === 'drop') return false;
    if (key === 'range' || key === 'loc')
      return this.locations.open(key) && this.push('location', key, node, frame.data);
    if (key !== 'inner' && key !== 'array_filler') {
      return (selection === 'keep' || selection === 'leaf' || key === 'type') && this.openData(node, key, isArray);
    }
    if (selection === 'stub' || selection === 'leaf') return false;
    this.push('children', key, node, []);
    this.top.kind = frame.kind;
    this.top.selection = selection;
    this.top.hasPattern = false;
    return true;
  }

  /** False once the rest of the node is of no use. */
  private setField(frame: Frame, key: string, value: Scalar): boolean {
    const { node } = frame;
    switch (key) {
      case 'id':
        node.id = String(value);
        return true;
      case 'kind':
        node.kind = frame.kind = String(value);
        return this.select(frame, selectChild(this.siblings.node, node.kind, !this.siblings.hasPattern));
      case 'name':
        node.name = String(this.portable(value));
        if (node.kind === 'MemberExpr' && this.locations.isQualified(node.name)) node.isQualified = true;
        return true;
      case 'valueCategory':
        node.valueCategory = String(value);
        return true;
      case 'isImplicit':
        node.isImplicit = true;
        // Clang declares a builtin where it is first used, which a precompiled header changes.
        return !(isBuiltinKind(node.kind) && this.standsInScope()) || this.select(frame, 'drop');
      case 'isReferenced':
        return true;
      default:
        store(node, key, value);
        return true;
    }
  }

  private select(frame: Frame, selection: Selection): boolean {
    frame.selection = selection;
    if (selection === 'stub') this.siblings.hasPattern = true;
    return selection !== 'drop';
  }

  /** The list that the open node belongs to. */
  private get siblings(): Frame {
    return this.frames[this.depth - 1] ?? this.outermost;
  }

  private standsInScope(): boolean {
    return isScope(this.siblings.kind);
  }

  /** Makes a name the same in every unit and checkout, whichever way clang reached the file in it. */
  private portable(value: Scalar): Scalar {
    if (typeof value !== 'string' || value.length < '(lambda at x:1:1)'.length) return value;
    let name = this.portableNames.get(value);
    if (name === undefined) {
      name = value.replace(UNNAMED_TYPE, (_, before: string, path: string, after: string) => {
        return before + this.paths.resolve(path).file + after;
      });
      this.portableNames.set(value, name);
    }
    return name;
  }
}
