import { execa } from 'execa';
import { expect, test } from 'vitest';
import { CLANG } from '../cases/toolchain.js';
import { databaseOf, makeFolder, outlive, writeFiles } from '../support/cli.js';
import { clangMajor } from '../support/lowering.js';

const interfaceWith = (first: string) => `export module users;
export namespace app {
struct User {
  int age;
  const int& years() const { return age; }
  int years(int more) { return age + more; }
  const int& late() const;
};
const int& first(const int& value) { return ${first}; }
}
`;

const FILES = {
  'users.cppm': interfaceWith('value'),
  'users.cpp': 'module users;\nconst int& app::User::late() const { return age; }\n',
  'use.cpp': `import users;
using namespace app;
int a() { const int& kept = first(1); return kept; }
int b() { const int& kept = User{}.years(); return kept; }
int c() { const int& kept = User{}.years(1); return kept; }
int d() { const int& kept = User{}.late(); return kept; }
`,
};

test('borrows are followed through what a module exports, and again when it changes', async ({ skip }) => {
  skip((await clangMajor()) < 17, 'this clang has no standard modules');
  const database = databaseOf(Object.keys(FILES), '-std=c++20 -fmodule-file=users=users.pcm');
  const cwd = makeFolder({ ...FILES, 'compile_commands.json': database });
  const linesFound = async () => {
    await execa(CLANG, ['-std=c++20', '--precompile', 'users.cppm', '-o', 'users.pcm'], { cwd });
    return (await outlive(cwd)).findings.map((finding) => finding.replace(/:\d+ /, ' '));
  };
  expect(await linesFound()).toEqual([3, 4, 6].map((line) => `use.cpp:${line} dangling-temporary`));
  writeFiles(cwd, { 'users.cppm': interfaceWith('*new int(value)') });
  expect((await linesFound()).filter((each) => each.includes('dangling'))).toEqual(
    [4, 6].map((line) => `use.cpp:${line} dangling-temporary`),
  );
});
