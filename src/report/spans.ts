import { isAbsolute, relative, resolve } from 'node:path';
import { isWithin } from '../source/paths.js';
import type { SourceCache } from '../source/source-cache.js';
import type { Span } from '../source/span.js';
import { compareText } from '../source/wording.js';

export function compareSpans(left: Span, right: Span): number {
  return compareText(left.file, right.file) || left.start - right.start || left.end - right.end;
}

export function isSameSpan(left: Span, right: Span): boolean {
  return compareSpans(left, right) === 0;
}

/** The first and the last line that hold a byte of the span. */
export function linesOf(span: Span, sources: SourceCache): [first: number, last: number] {
  const source = sources.get(span.file);
  return [source.lineOf(span.start), source.lineOf(Math.max(span.start, span.end - 1))];
}

/** A path that opens `file`, given as in `Span`, from `cwd`. */
function pathFrom(cwd: string, root: string, file: string): string {
  if (cwd === root || isAbsolute(file)) return file;
  const path = resolve(root, file);
  return isWithin(root, cwd) || isWithin(cwd, root) ? relative(cwd, path) : path;
}

/** `file:line:column`, as editors and terminals link it. */
export function describePlace(span: Span, sources: SourceCache, cwd = sources.root): string {
  const { line, column } = sources.get(span.file).position(span.start);
  return `${pathFrom(cwd, sources.root, span.file)}:${line}:${column}`;
}
