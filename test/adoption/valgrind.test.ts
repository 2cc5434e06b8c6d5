import { join } from 'node:path';
import { expect, test } from 'vitest';
import { recordMemcheck } from '../reports/memcheck.js';
import { maySkipWithout } from '../reports/tool.js';
import { runCommand } from '../support/cli.js';
import { EXHAUSTIVE } from '../support/exhaustive.js';
import { makeProject } from './project.js';

const PROGRAM = `int never_run() {
  int* p = new int(1);
  delete p;
  return *p;
}
int run() {
  int* q = new int(2);
  delete q;
  return *q;
}
int disguised() {
  int* r = new int(3);
  int* alias;
  asm("" : "=r"(alias) : "0"(r));
  delete r;
  return *alias;
}
int main() { return run() + disguised(); }
`;

test.skipIf(maySkipWithout('valgrind'))(
  'a real run ranks its finding first and lists what none explains',
  EXHAUSTIVE,
  async () => {
    const project = makeProject({ 'main.cpp': PROGRAM });
    await recordMemcheck(join(project, 'main.cpp'), join(project, 'run.xml'));
    const { exitCode, stdout } = await runCommand(project, ['--valgrind', 'run.xml', '--format', 'compiler']);
    expect([exitCode, ...stdout.split('\n')]).toEqual([
      1,
      expect.stringMatching(/^main\.cpp:9:.*confirmed by Valgrind/),
      expect.stringMatching(/^main\.cpp:4:(?!.*Valgrind)/),
      expect.stringMatching(/^main\.cpp:16:3: note: no finding explains: Invalid read of size 4/),
    ]);
  },
);
