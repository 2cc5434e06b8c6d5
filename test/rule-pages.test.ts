import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { CHECKS_FOLDER, ruleFolders } from './cases/case-program.js';
import type { Answer } from './cases/run-outlive.js';
import { runTogether } from './cases/run-together.js';
import { withScratchFolder } from './cases/scratch.js';
import { alarmsAmong } from './cases/verdict.js';

/** The first paragraph becomes the rule's description in SARIF, which GitHub cuts at 1,024 characters. */
const LONGEST_DESCRIPTION = 1000;

function partsOf(rule: string) {
  return readFileSync(join(CHECKS_FOLDER, rule, 'README.md'), 'utf8').split(/^## /m);
}

function examplesUnder(rule: string, heading: string) {
  const section = partsOf(rule).find((text) => text.startsWith(`${heading}\n`)) ?? '';
  return [...section.matchAll(/^```cpp\n(.*?)^```$/gms)].map((match) => match[1]);
}

const fileOf = (rule: string, heading: string) => `${rule}-${heading}.cpp`;
let answers = new Map<string, Answer>();

beforeAll(async () => {
  const files = Object.fromEntries(
    ruleFolders().flatMap((rule) =>
      ['Bad', 'Good'].map((heading) => [fileOf(rule, heading), examplesUnder(rule, heading).join('')]),
    ),
  );
  await withScratchFolder(files, async (folder) => {
    const programs = Object.keys(files).map((file) => ({ file, sources: [join(folder, file)], std: 'c++20' }));
    answers = new Map(Array.from(await runTogether(folder, programs), ([{ file }, answer]) => [file, answer]));
  });
});

describe.each(ruleFolders())('the page of %s', (rule) => {
  const [opening, ...sections] = partsOf(rule);

  function findingsInExample(heading: string) {
    expect(examplesUnder(rule, heading)).toHaveLength(1);
    const { findings, gaps } = answers.get(fileOf(rule, heading)) ?? expect.unreachable();
    expect(gaps).toEqual([]);
    return findings;
  }

  test('has a title, a description and the four sections', () => {
    const [title, description = ''] = (opening ?? '').split('\n\n');
    expect(title).toBe(`# ${rule}`);
    expect(description).toMatch(/\.$/);
    expect(description.length).toBeLessThan(LONGEST_DESCRIPTION);
    expect(sections.map((text) => /^(.*)\n\n\S/.exec(text)?.[1])).toEqual(['Why', 'Bad', 'Good', 'Limits']);
  });

  test('has a bad example that the rule reports', () => {
    expect(findingsInExample('Bad').map((finding) => finding.rule)).toContain(rule);
  });

  test('has a good example that raises no alarm', () => {
    expect(alarmsAmong(findingsInExample('Good'), rule)).toEqual([]);
  });
});
