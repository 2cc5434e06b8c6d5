import { expect, test } from 'vitest';
import { databaseOf, makeFolder, outlive } from '../support/cli.js';

const linesOf = (findings: string[]) => findings.map((each) => each.replace(/:\d+ /, ' '));

test("a bug that both clang and a rule find is reported once, in the rule's words", async () => {
  const { findings, stdout } = await outlive(makeFolder({ 'a.cpp': 'int* f() { int local = 0; return &local; }\n' }), [
    'a.cpp',
  ]);
  expect(linesOf(findings)).toEqual(['a.cpp:1 escaping-local']);
  expect(stdout).toContain("the result refers into the local 'local'");
});

test('a warning in a header that no rule finds is reported once, whatever includes it', async () => {
  const folder = makeFolder({
    'view.h':
      'struct Text { ~Text(); };\nconst char* start(const Text& text [[clang::lifetimebound]]);\ninline void unused() { const char* first = start(Text()); (void)first; }\n',
    'a.cpp': '#include "view.h"\n',
    'b.cpp': '#include "view.h"\n',
    'compile_commands.json': databaseOf(['a.cpp', 'b.cpp']),
  });
  const { findings, stdout } = await outlive(folder, ['-p', '.']);
  expect(linesOf(findings)).toEqual(['view.h:3 dangling-temporary']);
  expect(stdout).toContain('warning: temporary');
});
