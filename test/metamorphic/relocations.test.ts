import { beforeAll, describe, expect, test } from 'vitest';
import { bundle } from '../cases/bundle.js';
import { runOutliveOnText } from '../cases/run-outlive.js';
import type { Reported } from '../cases/run-outlive.js';
import { OPENINGS, RELOCATIONS } from './relocations.js';
import { SCENARIOS } from './scenarios.js';

const variants = SCENARIOS.flatMap((scenario) => [true, false].map((isBad) => ({ scenario, isBad })));

describe.each(Object.entries(RELOCATIONS))('with %s', (_, relocate) => {
  const program = bundle(
    OPENINGS,
    variants.map(({ scenario, isBad }) => relocate(scenario, isBad)),
  );
  let alarms: Reported[] = [];

  beforeAll(async () => {
    const { findings, gaps } = await runOutliveOnText(program.files, 'c++17');
    expect(gaps).toEqual([]);
    alarms = findings.filter(({ level }) => level !== 'note');
  }, 120_000);

  variants.forEach(({ scenario, isBad }, index) => {
    test(`${scenario.name}: ${isBad ? 'the bug is found' : 'the fixed program is clean'}`, () => {
      const own = program.findingsOf(index, alarms);
      const source = Object.values(relocate(scenario, isBad)).join('\n');
      if (isBad)
        expect(
          own.map(({ rule }) => rule),
          source,
        ).toContainEqual(expect.toBeOneOf([...scenario.rules]));
      else expect(own, source).toEqual([]);
    });
  });
});
