/** The function that is explained, with its text and the program round it. */
import type { LinkedFunction, LinkedRecord, Program } from '../../analysis/program/program.js';
import { spanAt, type At, type FunctionIr, type Register, type Variable } from '../../ir/ir.js';
import type { CppType } from '../../ir/types/cpp-type.js';
import { groupBy } from '../../report/group-by.js';
import { linesOf } from '../../report/spans.js';
import type { SourceCache } from '../../source/source-cache.js';
import type { SourceFile } from '../../source/source-file.js';
import type { Span } from '../../source/span.js';
import type { Definition, LineRange } from '../explanation.js';
import { shortCode } from '../words.js';
import { findEndings, type Ending } from './endings.js';
import { contains, listOperations, type Operation } from './operations.js';

export type FindRecord = (type: CppType) => LinkedRecord | undefined;

export function recordFinder(program: Program, { unit }: Pick<LinkedFunction, 'unit'>): FindRecord {
  return (type) => (type.kind === 'named' ? program.findRecord(unit, type.text) : undefined);
}

function keyOf({ file, start, end }: Span): string {
  return `${start} ${end} ${file}`;
}

export class Subject {
  readonly ir: FunctionIr;
  readonly extent: Span;
  readonly source: SourceFile;
  readonly operations: readonly Operation[];
  readonly recordOf: FindRecord;
  /** What each `leave`, `throw` and `return` that control can reach destroys, in order. */
  readonly endings: ReadonlyMap<Operation, readonly Ending[]>;
  readonly fullExpressions: readonly Span[];
  readonly scopes: readonly Span[];
  readonly variableIds: ReadonlyMap<Variable, number>;
  private readonly writers: ReadonlyMap<Register | undefined, readonly Operation[]>;
  private readonly calls: ReadonlyMap<string, readonly Operation[]>;
  private readonly fullExpressionKeys: ReadonlySet<string>;

  constructor(
    readonly program: Program,
    readonly fn: LinkedFunction,
    readonly sources: SourceCache,
  ) {
    const ir = (this.ir = fn.definition.ir);
    this.extent = spanAt(ir, ir.extent);
    this.source = sources.get(this.extent.file);
    this.operations = listOperations(ir, this.source);
    this.recordOf = recordFinder(program, fn);
    this.endings = findEndings(ir, this.operations);
    this.fullExpressions = ir.fullExpressions.map((at) => spanAt(ir, at));
    this.fullExpressionKeys = new Set(this.fullExpressions.map(keyOf));
    this.scopes = ir.scopes.map((at) => spanAt(ir, at));
    this.variableIds = new Map(ir.variables.map((variable, id) => [variable, id]));
    this.writers = groupBy(this.operations, ({ code }) => ('to' in code ? code.to : undefined));
    const calls = this.operations.filter(({ code }) => code.op === 'call' || code.op === 'construct');
    this.calls = groupBy(calls, ({ span }) => keyOf(span));
  }

  lines(span: Span): LineRange {
    const [first, last] = linesOf(span, this.sources);
    return { first, last };
  }

  /** The source text of an expression; empty where one use of a macro stands for several. */
  code(at: At | undefined): string {
    if (at === undefined) return '';
    const span = spanAt(this.ir, at);
    const text = this.sources.textOf(span);
    const isMacro = /^[A-Z][A-Z\d_]+\s*(?:\(|$)/.test(text) && (this.calls.get(keyOf(span))?.length ?? 0) > 2;
    return isMacro ? '' : shortCode(text);
  }

  /** The operation that gave a register the value that `user` sees; none for `this`, the result and parameters. */
  writerOf(register: Register, user: Operation): Operation | undefined {
    return this.writers.get(register)?.findLast(({ index }) => index < user.index);
  }

  /** The innermost block round a place. */
  scopeOf(span: Span): Span {
    return this.scopes.reduce(
      (best, each) => (contains(each, span) && contains(best, each) ? each : best),
      this.extent,
    );
  }

  /** A `leave` that ends a block, and not a full-expression. */
  leavesScope(operation: Operation): boolean {
    const { code } = operation;
    if (code.op !== 'leave') return false;
    const isLasting = ({ variable }: Ending): boolean => variable.kind === 'local' || variable.extendedBy !== undefined;
    return (
      !this.fullExpressionKeys.has(keyOf(spanAt(this.ir, code.at))) ||
      (this.endings.get(operation) ?? []).some(isLasting)
    );
  }

  /** The hidden `throw` by which an exception that no handler takes goes on. */
  isRethrow({ code, span }: Operation): boolean {
    return code.op === 'throw' && code.object === undefined && this.source.text(span.start, span.end) === '}';
  }

  /** The last line on which a variable can die; undefined for a temporary that lives until the program ends. */
  deathLine(id: number): number | undefined {
    const variable = this.ir.variables[id];
    if (!variable || variable.depth < 0) return undefined;
    const lines = [...this.endings].flatMap(([operation, endings]) =>
      endings.some((ending) => ending.id === id) && !this.isRethrow(operation) ? this.lines(operation.span).last : [],
    );
    return lines.length > 0 ? Math.max(...lines) : this.lines(this.scopeOf(spanAt(this.ir, variable.at))).last;
  }

  function(key: string | undefined): LinkedFunction | undefined {
    return key === undefined ? undefined : this.program.findFunction(this.fn.unit, key);
  }

  definitionOf(key: string | undefined): Definition | undefined {
    const ir = this.function(key)?.definition.ir;
    if (!ir) return undefined;
    const at = spanAt(ir, ir.at);
    return { symbol: ir.key, file: at.file, line: this.sources.lineOf(at) };
  }
}
