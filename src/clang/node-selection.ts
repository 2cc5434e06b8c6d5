/** Which nodes of a dump the lowering needs. */
import type { AstNode } from './ast.js';

/**
 * - `keep`: the node and its children.
 * - `leaf`: the node without its children.
 * - `stub`: the node without its contents, so that its siblings keep their positions.
 * - `drop`: nothing.
 */
export type Selection = 'keep' | 'leaf' | 'stub' | 'drop';

const SCOPES = new Set(['TranslationUnitDecl', 'NamespaceDecl', 'LinkageSpecDecl', 'ExportDecl']);

/** A scope's children may come from any file, a library's among them. */
export function isScope(kind: string): boolean {
  return SCOPES.has(kind);
}

/** A library's template that the user's code declares first lists its instantiations there. */
export function mayHoldLibraryCode(parentKind: string, kind: string): boolean {
  if (parentKind === 'ClassTemplateDecl') return kind === 'ClassTemplateSpecializationDecl';
  return parentKind === 'FunctionTemplateDecl' ? kind === 'FunctionDecl' : isScope(parentKind);
}

const SPELLED = new Set([
  'DeclRefExpr',
  'UnresolvedLookupExpr',
  'TypeTraitExpr',
  'UsingDirectiveDecl',
  'NamespaceAliasDecl',
  'CleanupAttr',
  'OwnershipAttr',
  'LifetimeCaptureByAttr',
]);

/** The dump gives these nodes without their qualifiers or arguments. */
export function needsSpelling(kind: string): boolean {
  return SPELLED.has(kind);
}

/** In a pattern, a closure's body is the only record of what it captures. */
function isClosureToSkip(record: AstNode | undefined): boolean {
  if (!record?.definitionData?.isLambda) return false;
  let owner = record.parent;
  while (owner && !/^(?:Function|CXX(?:Method|Constructor|Destructor|Conversion))Decl$/.test(owner.kind))
    owner = owner.parent;
  return !owner || owner.mangledName !== undefined;
}

/** @param isFirst no sibling before it is a function: a template lists its pattern before its instantiations. */
export function selectChild(parent: AstNode, kind: string, isFirst: boolean): Selection {
  switch (kind) {
    // Clang 22 repeats the whole declaration that a using-declaration names, a library's too.
    case 'UsingShadowDecl':
    case 'ConstructorUsingShadowDecl':
    case 'FullComment':
    case 'StaticAssertDecl':
    case 'VarTemplatePartialSpecializationDecl':
      return 'drop';
    case 'CXXDeductionGuideDecl':
      return 'drop';
  }
  switch (parent.kind) {
    case 'LambdaExpr':
      // The body repeats that of the closure's call operator.
      return kind === 'CompoundStmt' || kind === 'CoroutineBodyStmt' ? 'stub' : 'keep';
    case 'FunctionTemplateDecl':
      // A generic lambda is only of use where it is called.
      return isFirst && kind === 'CXXMethodDecl' && isClosureToSkip(parent.parent) ? 'stub' : 'keep';
    case 'VarTemplateDecl':
      return kind === 'VarDecl' ? 'stub' : 'keep';
    case 'TypedefDecl':
    case 'TypeAliasDecl':
      return kind.endsWith('Type') ? 'drop' : 'keep';
    case 'TemplateArgument':
      return kind === 'TemplateSpecializationType' ? 'leaf' : 'keep';
    default:
      return 'keep';
  }
}
