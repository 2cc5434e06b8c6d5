/** The entry to this stage: one unit's AST in, its IR out. */
import type { AstNode } from '../clang/ast.js';
import type { LibraryScope } from '../clang/library-index.js';
import { shortHash } from '../source/short-hash.js';
import type { SourceCache } from '../source/source-cache.js';
import { ConstantEvaluator } from './constants/evaluate.js';
import { Declarations } from './declarations/declarations.js';
import { linkDefinitions, linkImports } from './declarations/link-imports.js';
import type { Declaration, Scope } from './declarations/scope.js';
import type { Failure, LibraryClassIr, Packed, PackedFunction, RecordIr, UnitIr } from './ir.js';
import { lowerFunction, lowerInitialiser, type LoweredFunction } from './functions/lower-function.js';
import { Records } from './declarations/lower-record.js';
import { elaboratePattern } from './patterns/elaborate-pattern.js';
import { factsOf } from './functions/code-facts.js';
import type { UnitContext } from './functions/builder.js';
import { ExpressionTypes } from './types/expression-types.js';
import { TypeResolver } from './types/type-resolver.js';

export type { UnitIr } from './ir.js';

const HASH_LENGTH = 16;
/** Mangled names of what stands in an unnamed namespace, or has no linkage. */
const INTERNAL_NAME = /_GLOBAL__N_|\$_\d/;

function pack(definition: { readonly key: string }): Packed {
  const json = JSON.stringify(definition);
  return { key: definition.key, hash: shortHash(json, HASH_LENGTH), json };
}

function packFunction(unit: UnitContext, declaration: Declaration, { ir, builder }: LoweredFunction): PackedFunction {
  const { node, scope } = declaration;
  const isStatic = scope.kind === 'namespace' && unit.declarations.isStatic(node);
  const { key, hash, json } = pack(ir);
  return {
    key,
    hash,
    json,
    file: node.file,
    isInternal: isStatic || INTERNAL_NAME.test(ir.key) || undefined,
    isInitialiser: ir.kind === 'initialiser' || undefined,
    isPattern: ir.isPattern,
    patternKey: ir.isPattern ? key : unit.declarations.patterns.of(declaration)?.node.mangledName,
    ...factsOf(ir),
    calls: [...builder.calls],
    classes: [...builder.classes],
    reserves: builder.reserves.size > 0 ? [...builder.reserves] : undefined,
  };
}

/** The analysis works out memberwise copies and destruction from the class facts. */
function hasOwnMeaning(unit: UnitContext, { node, scope }: Declaration): boolean {
  if (node.isImplicit && unit.declarations.lambdas.has(scope)) return false;
  return node.explicitlyDefaulted === undefined || unit.records.method(node.id)?.special === undefined;
}

function lowerPattern(unit: UnitContext, declaration: Declaration): LoweredFunction {
  if (declaration.own) {
    unit.declarations.enterPattern(declaration.own);
    elaboratePattern(unit.typer, declaration.own);
  }
  return lowerFunction(unit, declaration);
}

function outermostPattern(scope: Scope): Scope {
  return scope.parent?.isPattern ? outermostPattern(scope.parent) : scope;
}

function libraryClassesOf(types: TypeResolver): LibraryClassIr[] | undefined {
  const classes = [...types.library.thirdPartyClasses.values()].flatMap((type) => {
    const bases = types.ancestorsOf(type).map(({ text }) => text);
    const declaredRole = types.library.scopeAt(type.path)?.role;
    return bases.length > 0 || declaredRole ? { key: type.text, bases, declaredRole } : [];
  });
  return classes.length > 0 ? classes : undefined;
}

/** What a unit's own dump leaves out. */
export interface Surroundings {
  /** What the third-party headers declare, if there are any. */
  readonly index?: LibraryScope;
  /** The declarations of the modules that it imports. */
  readonly imported?: readonly AstNode[];
}

export function lowerUnit(
  topLevel: readonly AstNode[],
  file: string,
  sources: SourceCache,
  { index, imported = [] }: Surroundings = {},
): UnitIr {
  linkDefinitions(imported, topLevel);
  const declarations = new Declarations([...imported, ...topLevel], (span) => sources.textOf(span));
  const types = new TypeResolver(declarations, index);
  const typer = new ExpressionTypes(types);
  if (imported.length > 0) linkImports(typer);
  const unit: UnitContext = {
    declarations,
    types,
    typer,
    records: new Records(typer),
    constants: new ConstantEvaluator(typer),
    callees: new Map(),
  };
  const lowerRecords = (scopes: readonly Scope[]): RecordIr[] =>
    scopes.flatMap((scope) => unit.records.lower(scope) ?? []);
  const records = lowerRecords(declarations.recordDefinitions.filter(({ isPattern }) => !isPattern));
  const functions: PackedFunction[] = [];
  const failures: Failure[] = [];
  const lowerEach = (list: readonly Declaration[], lower: typeof lowerFunction): void => {
    for (const declaration of list) {
      try {
        functions.push(packFunction(unit, declaration, lower(unit, declaration)));
      } catch (error) {
        const cause = error instanceof RangeError ? 'it is nested too deeply' : String(error);
        failures.push({ file, reason: `outlive could not read '${declaration.node.name ?? ''}': ${cause}` });
      }
    }
  };
  lowerEach(declarations.globalDefinitions, lowerInitialiser);
  lowerEach(
    declarations.functionDefinitions.filter((declaration) => hasOwnMeaning(unit, declaration)),
    lowerFunction,
  );
  const patterns = declarations.patterns.uninstantiated(declarations.functionDefinitions);
  lowerEach(patterns, lowerPattern);
  const templates = new Set(patterns.map(({ scope }) => outermostPattern(scope)));
  records.push(
    ...lowerRecords(
      declarations.recordDefinitions.filter((each) => each.isPattern && templates.has(outermostPattern(each))),
    ),
  );
  return { file, functions, records: records.map(pack), libraryClasses: libraryClassesOf(types), failures };
}
