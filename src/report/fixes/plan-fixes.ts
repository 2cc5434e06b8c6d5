import { isAbsolute } from 'node:path';
import type { Edit } from '../../checks/finding.js';
import { encodeSource } from '../../source/source-encoding.js';
import type { SourceFile } from '../../source/source-file.js';
import { counted } from '../../source/wording.js';
import { groupBy } from '../group-by.js';
import type { Report, ReportedFinding } from '../selected-report.js';
import { compareSpans, describePlace, isSameSpan } from '../spans.js';

/** An edit in the file's own encoding and line ends. */
export interface ByteEdit {
  readonly start: number;
  readonly end: number;
  readonly bytes: Buffer;
}

export interface FileChange {
  readonly file: string;
  /** In order, and not overlapping. */
  readonly edits: readonly ByteEdit[];
  readonly before: Buffer;
  readonly after: Buffer;
}

export interface FixPlan {
  readonly changes: readonly FileChange[];
  readonly fixed: ReadonlySet<ReportedFinding>;
  readonly warnings: readonly string[];
}

function isSameEdit(left: Edit, right: Edit): boolean {
  return isSameSpan(left.at, right.at) && left.text === right.text;
}

/** Edits that start at one place clash too, because their order would be a guess. */
function clashes({ at: left }: Edit, { at: right }: Edit): boolean {
  return left.start === right.start || (left.start < right.end && right.start < left.end);
}

function encodeEdit({ at, text }: Edit, source: SourceFile): ByteEdit {
  const bytes = encodeSource(text.replace(/\r?\n/g, source.lineEnding), source.encoding);
  return { start: at.start, end: at.end, bytes };
}

function changeFile(file: string, source: SourceFile, chosen: readonly Edit[]): FileChange {
  const edits = chosen.toSorted((left, right) => compareSpans(left.at, right.at)).map((one) => encodeEdit(one, source));
  const pieces = edits.flatMap(({ start, bytes }, index) => [
    source.bytes.subarray(edits[index - 1]?.end ?? 0, start),
    bytes,
  ]);
  const after = Buffer.concat([...pieces, source.bytes.subarray(edits.at(-1)?.end ?? 0)]);
  return { file, edits, before: source.bytes, after };
}

/**
 * Takes each fix whole or not at all, and an edit that several findings share once.
 * @param obstacleIn why a file must not be edited, if there is a reason.
 */
export function planFixes(report: Report, obstacleIn: (file: string) => string | undefined): FixPlan {
  const { sources } = report;
  const obstacleTo = ({ at }: Edit): string | undefined => {
    if (isAbsolute(at.file)) return 'it lies outside the root';
    const isInFile = at.start <= at.end && at.end <= sources.get(at.file).bytes.length;
    return isInFile ? obstacleIn(at.file) : 'it has changed since it was analysed';
  };

  const chosen = new Map<string, Edit[]>();
  const chosenIn = ({ at }: Edit): Edit[] => chosen.get(at.file) ?? [];
  const fixed = new Set<ReportedFinding>();
  const warnings: string[] = [];
  let postponed = 0;
  for (const finding of report.findings) {
    const edits = finding.fix?.edits ?? [];
    if (edits.length === 0) continue;
    const blocked = edits.find((edit) => obstacleTo(edit) !== undefined);
    const fresh = edits.filter((edit) => !chosenIn(edit).some((other) => isSameEdit(edit, other)));
    if (blocked) {
      const place = describePlace(finding.at, sources);
      warnings.push(`${place}: not fixed: cannot edit '${blocked.at.file}': ${obstacleTo(blocked) ?? ''}`);
    } else if (fresh.some((edit) => chosenIn(edit).some((other) => clashes(edit, other)))) {
      postponed++;
    } else {
      for (const [file, added] of groupBy(fresh, ({ at }) => at.file)) {
        chosen.set(file, [...chosenIn(added[0]), ...added]);
      }
      fixed.add(finding);
    }
  }
  if (postponed > 0) warnings.push(`left out ${counted(postponed, 'fix')} that would overlap another; run --fix again`);
  return { changes: [...chosen].map(([file, edits]) => changeFile(file, sources.get(file), edits)), fixed, warnings };
}
