import { resolve } from 'node:path';
import type { CoverageGap, RunResult } from '../report/report.js';
import { isWithin, spanPath } from '../source/paths.js';
import type { UnitRecord } from './program.js';

function filesOf({ files, lostFiles = [] }: UnitRecord): string[] {
  return [...files.map(([file]) => file), ...lostFiles];
}

/**
 * The gaps that leave some `isWanted` file unanalysed. A unit that is not wanted itself may fail to compile, unless it
 * is the only way to a file that is, as the unit of a unity build is.
 */
export function gapsThatMatter(
  { gaps, files }: RunResult,
  units: readonly UnitRecord[],
  isWanted: (file: string) => boolean,
): readonly CoverageGap[] {
  if (gaps.length === 0 || !files.some(isWanted)) return gaps;
  const gapFiles = new Set(gaps.map(({ file }) => file));
  const analysed = new Set(units.filter(({ file }) => !gapFiles.has(file)).flatMap(filesOf));
  return gaps.flatMap((gap) => {
    if (isWanted(gap.file)) return gap;
    const read = units.filter(({ file }) => file === gap.file).flatMap(filesOf);
    const missed = read.find((file) => !analysed.has(file) && isWanted(file));
    return missed === undefined ? [] : { ...gap, reason: `${gap.reason}; no other unit reads '${missed}'` };
  });
}

/** A path that the user named must not pass for clean when no unit reads it. */
export function unreadPaths({ root, files, gaps }: RunResult, paths: readonly string[]): CoverageGap[] {
  const covered = [...files, ...gaps.map(({ file }) => file)].map((file) => resolve(root, file));
  const reason =
    'no analysed unit reads it; regenerate the compilation database, or check it alone by giving its flags after --';
  const unread = paths.filter((path) => !covered.some((file) => isWithin(path, file)));
  return unread.map((path) => ({ file: spanPath(root, path) || '.', reason }));
}
