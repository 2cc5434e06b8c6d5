/** Runs outlive on the copy, through its command line. */
import { execa } from 'execa';
import type { Location, Log } from 'sarif';
import { packagePath } from '../../src/project/installation.js';
import { UserError } from '../../src/source/user-error.js';

export interface Place {
  readonly file: string;
  readonly line: number;
}

export interface Finding {
  readonly rule: string;
  readonly level: string;
  readonly message: string;
  readonly at: Place;
  /** Where the object is made, borrowed, ended and used. */
  readonly related: readonly Place[];
}

export interface Outcome {
  readonly findings: readonly Finding[];
  /** Outlive could not analyse all of the copy, and has said why on standard error. */
  readonly isIncomplete: boolean;
}

function placeOf({ physicalLocation }: Location = {}): Place {
  const { artifactLocation, region } = physicalLocation ?? {};
  return { file: decodeURIComponent(artifactLocation?.uri ?? ''), line: region?.startLine ?? 0 };
}

export async function runOutlive(copy: string, options: readonly string[]): Promise<Outcome> {
  const args = ['-p', copy, '--root', copy, '--format', 'sarif', '--strict', '--report-dependencies', ...options];
  const { stdout, exitCode } = await execa(process.execPath, [packagePath('bin', 'outlive.js'), ...args], {
    reject: false,
    stdin: 'ignore',
    stderr: 'inherit',
    maxBuffer: 500e6,
  });
  if (stdout === '') throw new UserError(`outlive wrote no report on '${copy}'`);
  const results = (JSON.parse(stdout) as Log).runs.flatMap((run) => run.results ?? []);
  const findings = results.map(({ ruleId = '', level = 'warning', message, locations, relatedLocations = [] }) => ({
    rule: ruleId,
    level,
    message: message.text?.replace(/ (See \[|Help: ).*/, '') ?? '',
    at: placeOf(locations?.[0]),
    related: relatedLocations.map((location) => placeOf(location)),
  }));
  return { findings, isIncomplete: exitCode === 2 };
}
