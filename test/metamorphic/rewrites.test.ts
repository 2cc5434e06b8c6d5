import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { casesFolderOf, loadCase, type CaseProgram } from '../cases/case-program.js';
import { expectVerdict } from '../cases/expect-verdict.js';
import type { Answer } from '../cases/run-outlive.js';
import { runTogether } from '../cases/run-together.js';
import { withScratchFolder } from '../cases/scratch.js';
import { EXHAUSTIVE } from '../support/exhaustive.js';
import { REWRITES } from './rewrites.js';
import { SEEDS } from './seeds.js';

const programs = Object.entries(SEEDS).flatMap(([rule, name]) =>
  ['bad', 'good'].map((side) => {
    const path = join(casesFolderOf(rule), `${name}.${side}.cpp`);
    return { rule, origin: loadCase(path), source: readFileSync(path, 'utf8') };
  }),
);

describe.each(Object.entries(REWRITES))('a verdict survives %s', EXHAUSTIVE, (_, rewrite) => {
  const changed = programs
    .map((program) => ({
      ...program,
      file: `${program.rule}-${basename(program.origin.path)}`,
      text: rewrite(program.source),
    }))
    .filter(({ source, text }) => text !== source);
  let results: [CaseProgram, Answer][] = [];

  beforeAll(async () => {
    results = await withScratchFolder(
      Object.fromEntries(changed.map(({ file, text }) => [file, text])),
      async (folder) => [
        ...(await runTogether(
          folder,
          changed.map(({ file }) => loadCase(join(folder, file))),
        )),
      ],
    );
  });

  test('the rewrite changes most seeds', () => {
    expect(changed.length).toBeGreaterThan(programs.length / 2);
  });

  changed.forEach(({ rule, origin, text }, index) => {
    test(`${rule}/${basename(origin.path)}`, (context) => {
      const [program, answer] = results[index] ?? expect.unreachable();
      return expectVerdict(program, { rule, context, origin, answer, note: text });
    });
  });
});
