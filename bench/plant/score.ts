/** Matches findings to plants, and puts the result into words. */
import { join } from 'node:path';
import { groupBy } from '../../src/report/group-by.js';
import { compareText, counted } from '../../src/source/wording.js';
import type { Body } from './bodies.js';
import type { PlacedPlant } from './copy.js';
import type { Finding, Place } from './findings.js';

interface Verdict {
  readonly plant: PlacedPlant;
  /** An error or a warning of the bug's rule stands on its lines or leads through them. */
  readonly isFound: boolean;
  readonly findings: readonly Finding[];
}

export interface Score {
  readonly verdicts: readonly Verdict[];
  /** Errors and warnings that touch no planted line. */
  readonly strays: readonly Finding[];
}

export function score(plants: readonly PlacedPlant[], findings: readonly Finding[]): Score {
  const keyOf = ({ file, line }: Place): string => `${file}:${line}`;
  const plantAt = new Map(
    plants.flatMap((plant) => plant.lines.map((line) => [keyOf({ file: plant.body.file, line }), plant] as const)),
  );
  const ofPlant = groupBy(findings, ({ at, related }) =>
    [at, ...related].map((place) => plantAt.get(keyOf(place))).find(Boolean),
  );
  const isShown = ({ level }: Finding): boolean => level !== 'note';
  const verdicts = plants.map((plant) => {
    const own: readonly Finding[] = ofPlant.get(plant) ?? [];
    return { plant, findings: own, isFound: own.some((each) => each.rule === plant.bug.rule && isShown(each)) };
  });
  return { verdicts, strays: ofPlant.get(undefined)?.filter(isShown) ?? [] };
}

function rateRow(label: string, verdicts: readonly Verdict[]): string {
  const found = verdicts.filter(({ isFound }) => isFound).length;
  // Rounded down, so that 100% means all.
  const rate = (Math.floor((1000 * found) / verdicts.length) / 10).toFixed(1);
  return `  ${label.padEnd(24)}${`${found} of ${verdicts.length}`.padStart(16)}${rate.padStart(7)}%`;
}

function describeMiss({ plant: { body, bug, lines, originalLine }, findings }: Verdict, copy: string): string {
  const instead = [...new Set(findings.map(({ rule, level }) => `${rule} (${level})`))].join(', ');
  return (
    `  ${body.file}:${originalLine}: ${bug.rule} (${bug.shape}) in ${body.name}${instead && `; reported: ${instead}`}\n` +
    `    ${join(copy, body.file)}:${lines.join(',')}`
  );
}

function section(title: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : [`${title}:`, ...lines, ''];
}

export function describeScore({ verdicts, strays }: Score, skipped: readonly Body[], copy: string): string {
  const missed = verdicts.filter(({ isFound }) => !isFound);
  const apart = verdicts.filter(({ plant }) => plant.isApart);
  const byRule = [...groupBy(verdicts, ({ plant }) => plant.bug.rule)].sort(([left], [right]) =>
    compareText(left, right),
  );
  return [
    ...section(
      'Missed',
      missed.map((verdict) => describeMiss(verdict, copy)),
    ),
    ...section(
      'Findings at no planted place',
      strays.map(
        ({ at, level, message, rule }) => `  ${join(copy, at.file)}:${at.line}: ${level}: ${message} [${rule}]`,
      ),
    ),
    ...section(
      'Not planted',
      [...groupBy(skipped, ({ obstacle }) => obstacle)].map(
        ([obstacle, bodies]) => `  ${obstacle}: ${counted(bodies.length, 'function')}`,
      ),
    ),
    ...section('Found', [
      ...byRule.map(([rule, ofRule]) => rateRow(rule, ofRule)),
      ...(apart.length > 0 ? [rateRow('across real statements', apart)] : []),
      rateRow('all', verdicts),
    ]),
  ].join('\n');
}
