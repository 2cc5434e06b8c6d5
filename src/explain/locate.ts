/** Finds the functions and classes that a line belongs to. */
import type { LinkedFunction, LinkedRecord, Program } from '../analysis/program/program.js';
import { spanAt } from '../ir/ir.js';
import { linesOf } from '../report/spans.js';
import type { SourceCache } from '../source/source-cache.js';
import type { SourceFile } from '../source/source-file.js';
import type { Span } from '../source/span.js';
import { contains } from './code/operations.js';

export interface SourceLine {
  /** As in `Span`. */
  readonly file: string;
  readonly line: number;
}

const COMMENT_OR_LITERAL = /\/\/.*|\/\*[^]*?\*\/|R"(\w*)\([^]*?\)\1"|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])'/g;

/** What a line holds, where that is no code. */
export function describeIdleLine(source: SourceFile, line: number): string | undefined {
  const text = source.lineText(line);
  if (text.trim() === '') return 'is blank';
  const lines = Array.from({ length: source.lineCount }, (_, index) => source.lineText(index + 1));
  const code = lines
    .join('\n')
    .replace(COMMENT_OR_LITERAL, (token) => token.replace(/[^\n]/g, token.startsWith('/') ? ' ' : '"'))
    .split('\n');
  const own = code[line - 1]?.trim() ?? '';
  if (own === '') return 'holds only a comment';
  let start = line - 1;
  while (code[start - 1]?.endsWith('\\')) start -= 1;
  return code[start]?.trim().startsWith('#') ? 'is a preprocessor directive' : undefined;
}

function extentOf({ definition: { ir } }: LinkedFunction): Span {
  return spanAt(ir, ir.extent);
}

/** Each instantiation of a template counts. A function with a lambda or local class round the line does not. */
export function functionsOn(program: Program, sources: SourceCache, { file, line }: SourceLine): LinkedFunction[] {
  const covering = program.functions.flatMap((fn) => {
    // What a template copies, moves and destroys is not known until it is instantiated.
    if (fn.definition.packed.isPattern) return [];
    if (fn.definition.packed.file !== file) return [];
    const extent = extentOf(fn);
    const [first, last] = linesOf(extent, sources);
    return first <= line && line <= last ? [{ fn, extent, isInside: first < line && line < last }] : [];
  });
  const isNested = (inner: Span, outer: Span): boolean => contains(outer, inner) && !contains(inner, outer);
  return covering
    .filter(({ extent }) => !covering.some((other) => other.isInside && isNested(other.extent, extent)))
    .sort((left, right) => left.extent.start - right.extent.start || right.extent.end - left.extent.end)
    .map(({ fn }) => fn);
}

/** The classes whose name, member or defaulted destructor is declared on the line. */
export function classesOn(program: Program, sources: SourceCache, { file, line }: SourceLine): LinkedRecord[] {
  return program.records.filter(({ ir: { at, fields, methods, isClosure } }) => {
    if (isClosure || at.file !== file) return false;
    const destructors = methods.flatMap((method) => (method.origin === 'compiler' && method.at) || []);
    return [at, ...fields.map((field) => field.at), ...destructors].some((span) => sources.lineOf(span) === line);
  });
}
