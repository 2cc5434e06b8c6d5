import type { ProjectPaths } from '../project/project-paths.js';
import { SourceCache } from '../source/source-cache.js';
import type { SourceFile } from '../source/source-file.js';
import type { Span } from '../source/span.js';
import type { Diagnostic, DiagnosticNote } from './diagnostic.js';
import { lifetimeWarning } from './lifetime-warnings.js';

const LOCATED = /^(.+?):(\d+):(\d+):((?:\{\d+:\d+-\d+:\d+\})*):? (fatal error|error|warning|note): (.*)$/;
const UNLOCATED = /^(?:\S+: )?(fatal error|error|warning|note): (.*)$/;
const RANGE = /\{(\d+):(\d+)-(\d+):(\d+)\}/g;

/** Clang's columns count bytes, those of a byte-order mark among them. */
function offsetIn(source: SourceFile, line: number, column: number): number {
  return (line === 1 ? 0 : source.lineStart(line)) + column - 1;
}

function rangesOf(source: SourceFile, file: string, ranges: string): Span[] {
  return Array.from(ranges.matchAll(RANGE), (match) => {
    const [firstLine = 0, firstColumn = 0, lastLine = 0, lastColumn = 0] = match.slice(1).map(Number);
    return { file, start: offsetIn(source, firstLine, firstColumn), end: offsetIn(source, lastLine, lastColumn) };
  });
}

/** The caret, widened to the ranges that clang marks on the same line. */
function spanOf(sources: SourceCache, file: string, line: number, column: number, ranges: string): Span {
  const source = sources.get(file);
  const offsetOf = (row: number, col: number): number => offsetIn(source, row, col);
  let start = offsetOf(line, column);
  let end = start + (/^\w+/.exec(source.bytes.toString('latin1', start, start + 200))?.[0].length ?? 1);
  for (const match of ranges.matchAll(RANGE)) {
    const [firstLine = 0, firstColumn = 0, lastLine = 0, lastColumn = 0] = match.slice(1).map(Number);
    if (firstLine !== line) continue;
    start = Math.min(start, offsetOf(firstLine, firstColumn));
    end = Math.max(end, lastLine === line ? offsetOf(lastLine, lastColumn) : source.lineEnd(line));
  }
  return { file, start, end };
}

/** The errors and lifetime warnings in what clang wrote to standard error, each with its notes. */
export function parseDiagnostics(stderr: string, paths: ProjectPaths): Diagnostic[] {
  const sources = new SourceCache(paths.root);
  const diagnostics: Diagnostic[] = [];
  let notes: DiagnosticNote[] = [];
  for (const text of stderr.split(/\r?\n/)) {
    const located = LOCATED.exec(text);
    const [severity, message = ''] = located?.slice(5) ?? UNLOCATED.exec(text)?.slice(1) ?? [];
    if (severity === undefined) continue;
    const [, spelled, line, column, ranges = ''] = located ?? [];
    const file = spelled === undefined ? '' : paths.resolve(spelled).file;
    const note =
      file === '' ? { message } : { message, at: spanOf(sources, file, Number(line), Number(column), ranges) };
    if (severity === 'note') notes.push(note);
    else {
      notes = [];
      if (severity !== 'warning') diagnostics.push({ ...note, fatal: severity === 'fatal error', notes });
      // A precompiled header would hide the warnings in a library.
      const isOwn = severity === 'warning' && spelled !== undefined && paths.resolve(spelled).isProject;
      const found = isOwn ? lifetimeWarning(message) : undefined;
      if (found)
        diagnostics.push({ ...note, ...found, ranges: rangesOf(sources.get(file), file, ranges), fatal: false, notes });
    }
  }
  return diagnostics;
}
