/** Which nodes of a dump the lowering needs. */

/**
 * - `keep`: the node and its children.
 * - `leaf`: the node without its children.
 * - `stub`: the node without its contents, so that its siblings keep their positions.
 * - `pattern`: as `stub`, for a class in a template. Its nested classes are visited for their ids,
 *   by which their out-of-line members are known to be patterns too.
 * - `drop`: nothing.
 */
export type Selection = 'keep' | 'leaf' | 'stub' | 'pattern' | 'drop';

export interface Parent {
  readonly kind: string;
  readonly selection: Selection;
  /** A template lists its pattern before its instantiations. */
  readonly hasPattern: boolean;
}

const FUNCTIONS = new Set([
  'FunctionDecl',
  'CXXMethodDecl',
  'CXXConstructorDecl',
  'CXXDestructorDecl',
  'CXXConversionDecl',
  'CXXDeductionGuideDecl',
]);
const CLASS_PATTERNS = new Set(['CXXRecordDecl', 'ClassTemplateDecl', 'ClassTemplatePartialSpecializationDecl']);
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

/** For a node that is declared in a template's pattern, inside it or out of line. */
export function selectDependent(kind: string): Selection {
  return CLASS_PATTERNS.has(kind) ? 'pattern' : 'drop';
}

export function selectChild(parent: Parent, kind: string): Selection {
  if (parent.selection === 'pattern') return selectDependent(kind);
  switch (kind) {
    // Clang 22 repeats the whole declaration that a using-declaration names, a library's too.
    case 'UsingShadowDecl':
    case 'ConstructorUsingShadowDecl':
    case 'FullComment':
    case 'StaticAssertDecl':
    case 'VarTemplatePartialSpecializationDecl':
      return 'drop';
    case 'ClassTemplatePartialSpecializationDecl':
      return 'pattern';
  }
  switch (parent.kind) {
    case 'LambdaExpr':
      // The body repeats that of the closure's call operator.
      return kind === 'CompoundStmt' || kind === 'CoroutineBodyStmt' ? 'stub' : 'keep';
    case 'FunctionTemplateDecl':
      return !parent.hasPattern && FUNCTIONS.has(kind) ? 'stub' : 'keep';
    case 'VarTemplateDecl':
      return kind === 'VarDecl' ? 'stub' : 'keep';
    case 'ClassTemplateDecl':
      return kind === 'CXXRecordDecl' ? 'pattern' : 'keep';
    case 'TypedefDecl':
    case 'TypeAliasDecl':
      return kind.endsWith('Type') ? 'drop' : 'keep';
    case 'TemplateArgument':
      return kind === 'TemplateSpecializationType' ? 'leaf' : 'keep';
    default:
      return 'keep';
  }
}
