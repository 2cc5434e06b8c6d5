import { basename } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { casesFolderOf, CHECKS_FOLDER, loadCases, ruleFolders, type CaseProgram } from './cases/case-program.js';
import { expectVerdict } from './cases/expect-verdict.js';
import type { Answer } from './cases/run-outlive.js';
import { runTogether } from './cases/run-together.js';
import { selectedTests } from './support/selected-tests.js';

const rules = ruleFolders().map((rule) => ({ rule, programs: loadCases(casesFolderOf(rule)) }));
let answers = new Map<CaseProgram, Answer>();

// eslint-disable-next-line no-empty-pattern -- vitest reads the pattern to learn which fixtures are wanted
beforeAll(async ({}, file) => {
  const selected = new Set(selectedTests(file));
  const wanted = rules.flatMap(({ rule, programs }) =>
    programs.filter(({ path }) => selected.has(`${rule} > ${basename(path)}`)),
  );
  answers = await runTogether(CHECKS_FOLDER, wanted);
}, 3_600_000);

for (const { rule, programs } of rules) {
  describe(rule, () => {
    test('has cases, and a good twin for each bad one', () => {
      const good = programs.filter((program) => !program.isBad).map((program) => program.path);
      const bad = programs.filter((program) => program.isBad).map((program) => program.path);
      expect(bad).not.toEqual([]);
      expect(good).toEqual(expect.arrayContaining(bad.map((path) => path.replace(/\.bad(\.cpp)?$/, '.good$1'))));
    });

    for (const program of programs) {
      test(basename(program.path), (context) =>
        expectVerdict(program, { rule, context, answer: answers.get(program) }),
      );
    }
  });
}
