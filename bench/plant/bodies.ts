/** Finds the function bodies of a unit, and where each can take a statement. */
import type { Language } from '../../src/project/unit.js';
import type { SourceCache } from '../../src/source/source-cache.js';
import { Reachability } from './reachability.js';
import { LIBRARY_NAMES, Namespace, namesakesIn, type LibraryName } from './spelling.js';
import type { SyntaxNode } from './syntax-tree.js';

/** Clang lists these instantiations under the library's own template, which the dump leaves out. */
const UNLISTED = "in a partial specialisation of a library's template";

export type Dialect = 'c' | 'c++98' | 'c++11';
export type Obstacle = 'constexpr' | 'made by a macro' | 'naked' | 'never instantiated' | typeof UNLISTED;

/** Plain JSON. */
export interface Body {
  /** As in `Span`. */
  readonly file: string;
  /** Of the opening brace. */
  readonly offset: number;
  readonly name: string;
  readonly dialect: Dialect;
  readonly obstacle?: Obstacle | undefined;
  /** The offsets between its outermost statements that control can reach. The first follows the brace. */
  readonly gaps: readonly number[];
  readonly unqualified: readonly LibraryName[];
}

interface Context {
  readonly namespace: Namespace;
  readonly name: string;
  readonly isConstant: boolean;
  readonly isUnlisted?: boolean;
  /** The outermost function. */
  readonly host?: SyntaxNode;
  readonly parentKind: string;
  readonly isClosure: boolean;
}

const FUNCTIONS = /^(Function|CXX(Method|Constructor|Destructor|Conversion))Decl$/;
const NAMED_SCOPES = /^(Namespace|CXXRecord|ClassTemplate(Partial)?Specialization)Decl$/;
const NAMESPACE_LEVEL = /^(TranslationUnit|Namespace|LinkageSpec)Decl$/;
const DIALECTS: readonly Dialect[] = ['c', 'c++98', 'c++11'];
/** A pragma belongs to the statement after it. */
const AFTER_PRAGMA = /#\s*pragma[^\n]*\n\s*$/;

export function dialectOf(language: Language, standard: string | undefined): Dialect {
  return language === 'c' ? 'c' : /\+\+(98|03)$/.test(standard ?? '++98') ? 'c++98' : 'c++11';
}

function blockOf({ inner }: SyntaxNode): SyntaxNode | undefined {
  const body = inner.find(({ kind }) => /^(Compound|CXXTry|CoroutineBody)Stmt$/.test(kind));
  return body === undefined || body.kind === 'CompoundStmt' ? body : blockOf(body);
}

function gapsOf({ begin, end, inner }: SyntaxNode, reachability: Reachability, bytes: Buffer): number[] {
  if (begin === undefined || end === undefined) return [];
  const gaps = [begin.offset + 1];
  let passed = begin.offset;
  for (const [index, statement] of inner.entries()) {
    const { file, offset = 0 } = statement.begin ?? {};
    if (file === begin.file) {
      const isPragma =
        bytes.toString('latin1', offset, offset + 1) === '#' ||
        AFTER_PRAGMA.test(bytes.toString('latin1', passed, offset));
      // The statements of one macro all stand at its name.
      if (index > 0 && offset > passed && !isPragma) gaps.push(offset);
      passed = Math.max(offset, statement.end?.offset ?? 0);
    }
    if (!reachability.canComplete(statement)) return gaps;
  }
  return inner.length > 0 ? [...gaps, end.offset] : gaps;
}

function obstacleOf(
  fn: SyntaxNode,
  { begin, end }: SyntaxNode,
  { isConstant, isUnlisted }: Context,
): Obstacle | undefined {
  if (begin?.inMacro || end?.inMacro || begin?.file !== end?.file) return 'made by a macro';
  if (isConstant) return 'constexpr';
  if (fn.inner.some(({ kind }) => kind === 'NakedAttr')) return 'naked';
  if (fn.mangledName !== undefined) return undefined;
  return isUnlisted ? UNLISTED : 'never instantiated';
}

/** One entry for each body in the source, with only what holds in all its units and instantiations. */
export function mergeBodies(bodies: readonly Body[]): Body[] {
  const merged = new Map<string, Body>();
  for (const body of bodies) {
    const key = `${body.file}:${body.offset}`;
    const other = merged.get(key) ?? body;
    const instances = [other, body].filter(
      ({ obstacle }) => obstacle !== 'never instantiated' && obstacle !== UNLISTED,
    );
    const [first = body, second = first] = instances;
    merged.set(key, {
      ...first,
      dialect: DIALECTS.find((each) => each === other.dialect || each === body.dialect) ?? 'c',
      obstacle: first.obstacle ?? second.obstacle,
      gaps: first.gaps.filter((gap) => second.gaps.includes(gap)),
      unqualified: other.unqualified.filter((name) => body.unqualified.includes(name)),
    });
  }
  return [...merged.values()];
}

export function findBodies(unit: SyntaxNode, dialect: Dialect, sources: SourceCache): Body[] {
  const reachability = new Reachability(unit);
  const namesakes = namesakesIn(unit, false);
  const templates = new Set<string | undefined>();
  const bodies: Body[] = [];

  const record = (fn: SyntaxNode, context: Context): void => {
    const { namespace, name, host = fn } = context;
    const block = blockOf(fn);
    if (!block?.begin?.isProject || fn.isImplicit || fn.explicitlyDefaulted !== undefined) return;
    const { file, offset } = block.begin;
    const offered = LIBRARY_NAMES.filter((each) => namespace.offers(each) && !namesakes.has(each));
    const locals = offered.length > 0 ? namesakesIn(host, true) : undefined;
    bodies.push({
      file,
      offset,
      name,
      dialect,
      obstacle: obstacleOf(fn, block, context),
      gaps: gapsOf(block, reachability, sources.get(file).bytes),
      unqualified: offered.filter((each) => !locals?.has(each)),
    });
  };

  const pending: [SyntaxNode, Context][] = [
    [unit, { namespace: new Namespace(), name: '', isConstant: false, parentKind: '', isClosure: false }],
  ];
  // In the order of the source, as a using-declaration counts only from its place on.
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [node, outer] = next;
    const isFunction = FUNCTIONS.test(node.kind);
    if (node.kind === 'ClassTemplateDecl' && node.begin?.isProject) templates.add(node.name);
    if (NAMESPACE_LEVEL.test(outer.parentKind)) outer.namespace.declare(node);
    const ownName =
      isFunction && outer.isClosure ? 'lambda' : isFunction || NAMED_SCOPES.test(node.kind) ? node.name : '';
    // Clang marks every lambda that could be constexpr, though few need to be.
    const isConstexpr = node.constexpr === true && !(isFunction && outer.isClosure);
    const context: Context = {
      namespace: node.kind === 'NamespaceDecl' ? outer.namespace.enter(node.name) : outer.namespace,
      name: [outer.name, ownName].filter(Boolean).join('::'),
      isConstant: outer.isConstant || isConstexpr || node.kind === 'StaticAssertDecl',
      isUnlisted:
        outer.isUnlisted || (node.kind === 'ClassTemplatePartialSpecializationDecl' && !templates.has(node.name)),
      host: outer.host ?? (isFunction ? node : undefined),
      parentKind: node.kind,
      isClosure: node.kind === 'LambdaExpr' || (outer.isClosure && !isFunction),
    };
    if (isFunction) record(node, context);
    // A lambda's last child repeats the body of its call operator.
    const children = node.kind === 'LambdaExpr' ? node.inner.slice(0, -1) : node.inner;
    for (const child of children.toReversed()) pending.push([child, context]);
  }
  return mergeBodies(bodies);
}
