import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { readJsonDocument, type JsonValue } from '../../config/json-document.js';
import { writeFileAtomically } from '../../source/atomic-write.js';
import { readTextFile } from '../../source/text-file.js';
import { UserError } from '../../source/user-error.js';
import { compareText } from '../../source/wording.js';
import type { Report } from '../selected-report.js';
import { identify, type Identity } from './identity.js';

const VERSION = 1;
const FORMAT = 'outlive-baseline';
const FIELDS = ['file', 'scope', 'rule', 'hash', 'code'] as const;

function readEntry(entry: JsonValue): Identity {
  const fields = entry.fields(FIELDS);
  const read = (name: keyof Identity): string => {
    const field = fields[name];
    if (field === undefined) throw entry.fault(`this entry has no '${name}'; remove it, or use --write-baseline`);
    return field.string();
  };
  return { file: read('file'), scope: read('scope'), rule: read('rule'), hash: read('hash'), code: read('code') };
}

export function readBaseline(path: string): Identity[] {
  if (!existsSync(path)) throw new UserError(`there is no baseline '${path}'; make one with --write-baseline`);
  const document = readJsonDocument(path, { what: 'the baseline', version: VERSION, forgivesMissingCommas: true });
  if (!document.entries().some(({ key, value }) => key.scalar === 'format' && value.scalar === FORMAT)) {
    throw new UserError(`'${path}' is not a baseline of outlive; make one with --write-baseline`);
  }
  const { findings } = document.fields(['format', 'version', 'findings']);
  if (findings === undefined) throw document.fault("the baseline has no 'findings'; use --write-baseline");
  return findings.items().map(readEntry);
}

/** One sorted line a finding and no counts, so that two branches seldom touch the same line. */
function formatBaseline(entries: readonly Identity[]): string {
  const lines = entries.map((entry) => `    ${JSON.stringify(entry, [...FIELDS])}`).sort(compareText);
  const list = lines.length === 0 ? '' : `${lines.join(',\n')}\n`;
  return `{\n  "format": "${FORMAT}",\n  "version": ${VERSION},\n  "findings": [\n${list}  ]\n}\n`;
}

/** Refuses a file that is not ours or is newer. Writing again is the remedy for a damaged one. */
function readBaselineToReplace(path: string): Identity[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return [];
  const text = readTextFile(path, 'the baseline');
  if (text.trim() === '') return [];
  if (!text.includes(`"${FORMAT}"`)) {
    throw new UserError(`'${path}' is not a baseline of outlive, so it is not replaced; name another file`);
  }
  try {
    return readBaseline(path);
  } catch (error) {
    const isNewer = Number(/"version"\s*:\s*(\d+)/.exec(text)?.[1]) > VERSION;
    if (isNewer || !(error instanceof UserError)) throw error;
    return [];
  }
}

/** Entries that this run did not look for are kept, unless their file is gone. Gives the number written. */
export function writeBaseline(path: string, report: Report): number {
  const filesWithFindings = new Set(report.candidates.map(({ rule, at }) => `${rule}\0${at.file}`));
  const kept = readBaselineToReplace(path).filter(
    ({ rule, file }) =>
      !report.lookedFor(rule, file) &&
      !filesWithFindings.has(`${rule}\0${file}`) &&
      existsSync(resolve(report.root, file)),
  );
  const entries = [...kept, ...report.candidates.map((finding) => identify(finding, report.sources))];
  writeFileAtomically(path, formatBaseline(entries));
  return entries.length;
}
