import { accessSync, constants, readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { writeFileAtomically } from '../../source/atomic-write.js';
import { SourceCache } from '../../source/source-cache.js';
import type { Span } from '../../source/span.js';
import { describeError } from '../../source/user-error.js';
import { counted } from '../../source/wording.js';
import type { Report, ReportedFinding } from '../selected-report.js';
import { planFixes, type ByteEdit } from './plan-fixes.js';

export interface AppliedFixes {
  /** The findings that remain, at their places in the fixed files. */
  readonly report: Report;
  readonly summary: string;
}

const OWNER_MAY_WRITE = 0o200;

function obstacleIn(file: string, report: Report): string | undefined {
  const path = resolve(report.root, file);
  try {
    const { mode, mtimeMs } = statSync(path);
    // A rename would replace a read-only file, which some version control systems use as a lock.
    if ((mode & OWNER_MAY_WRITE) === 0) return 'it is read-only';
    accessSync(dirname(path), constants.W_OK);
    const wasEditedMeanwhile = Math.floor(mtimeMs) > report.startedAt && mtimeMs <= Date.now() + 1;
    const isAsRead = readFileSync(path).equals(report.sources.get(file).bytes);
    return wasEditedMeanwhile || !isAsRead ? 'it has changed since it was analysed' : undefined;
  } catch (error) {
    return describeError(error);
  }
}

function moveSpan(span: Span, edits: readonly ByteEdit[]): Span {
  const growth = (before: readonly ByteEdit[]): number =>
    before.reduce((sum, { start, end, bytes }) => sum + bytes.length - (end - start), 0);
  const start = span.start + growth(edits.filter((edit) => edit.end <= span.start));
  const end = span.end + growth(edits.filter((edit) => edit.end <= span.end && edit.start < span.end));
  return { file: span.file, start, end: Math.max(start, end) };
}

/** Writes the fixes into the user's files, keeping every other byte. */
export function applyFixes(report: Report): AppliedFixes {
  const obstacles = new Map<string, string | undefined>();
  const { changes, fixed, warnings } = planFixes(report, (file) => {
    if (!obstacles.has(file)) obstacles.set(file, obstacleIn(file, report));
    return obstacles.get(file);
  });
  for (const { file, after } of changes) writeFileAtomically(resolve(report.root, file), after);

  const editsByFile = new Map(changes.map(({ file, edits }) => [file, edits]));
  const move = <Located extends { readonly at?: Span }>(item: Located): Located =>
    item.at ? { ...item, at: moveSpan(item.at, editsByFile.get(item.at.file) ?? []) } : item;
  // The edits of a fix that was left out no longer fit the text.
  const moveFinding = (finding: ReportedFinding): ReportedFinding =>
    move({ ...finding, steps: finding.steps.map(move), fix: undefined });
  return {
    report: {
      ...report,
      findings: report.findings.filter((finding) => !fixed.has(finding)).map(moveFinding),
      runtimeErrors: report.runtimeErrors.map(move),
      warnings: [...report.warnings, ...warnings],
      sources: new SourceCache(report.root),
    },
    summary: `fixed ${counted(fixed.size, 'finding')} in ${counted(changes.length, 'file')}`,
  };
}
