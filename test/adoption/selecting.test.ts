import { expect, test } from 'vitest';
import { commitAll } from '../reports/git.js';
import { BUG, bugIn, outlive, runCommand, writeFiles } from '../support/cli.js';
import { makeProject, readIn } from './project.js';

const COMMENTED = `void take(int&);
void f() {
  take(1); // NOLINT(outlive-temporary-to-mutable-ref)
  // NOLINTNEXTLINE(outlive-*)
  take(2);
  // NOLINTBEGIN(outlive-temporary-*)
  take(3);
  // NOLINTEND(outlive-temporary-*)
  take(4); // NOLINT
  int fine = 5; // NOLINT(outlive-*)
}
`;

test('each form of suppression hides its finding, and a bare NOLINT does not', async () => {
  const run = await outlive(makeProject({ 'a.cpp': COMMENTED }));
  expect(run).toMatchObject({ status: 1, findings: ['a.cpp:9:3 temporary-to-mutable-ref'] });
});

test('stale suppressions are listed, in headers too', async () => {
  const project = makeProject({ 'a.cpp': `${COMMENTED}#include "b.h"\n`, 'b.h': '// NOLINTNEXTLINE(outlive-*)\n' });
  const { exitCode, stdout } = await runCommand(project, ['--stale-suppressions']);
  expect([exitCode, ...stdout.split('\n')]).toEqual([
    1,
    "a.cpp:10:20: 'outlive-*' hides no finding; remove it",
    "b.h:1:4: 'outlive-*' hides no finding; remove it",
  ]);
});

test('a baseline holds in another checkout after lines move, and a second bug in the function is new', async () => {
  const source = (body: string) =>
    `int f(bool early) {\n${body}\n  int* p = new int(1);\n  delete p;\n  return *p;\n}\n`;
  const first = makeProject({ 'a.cpp': source('') });
  expect(await outlive(first, ['--write-baseline', 'known.json'])).toMatchObject({ status: 0, findings: [] });

  const asOnWindows = Buffer.from(`\uFEFF${readIn(first, 'known.json').replaceAll('\n', '\r\n')}`, 'utf16le');
  const second = makeProject({ 'a.cpp': `\n\n${source('// moved')}`, 'known.json': asOnWindows });
  expect(await outlive(second, ['--baseline', 'known.json'])).toMatchObject({ status: 0, findings: [] });

  writeFiles(second, { 'a.cpp': source('  if (early) { int* p = new int(1); delete p; return *p; }') });
  const run = await outlive(second, ['--baseline', 'known.json']);
  expect(run).toMatchObject({ status: 1, findings: [expect.stringMatching(/^a\.cpp:2:\d+ use-after-free$/)] });
});

test.each([
  [['--baseline', 'none.json'], "there is no baseline 'none.json'"],
  [['--changed-since', 'HEAD'], 'needs a git checkout'],
  [['--valgrind', 'a.cpp'], "is not Valgrind's XML"],
  [['--fix', '--diff'], 'cannot be combined'],
  [['-o', 'a.cpp'], 'the name of an input'],
])('%j is refused', async (args, message) => {
  const project = makeProject({ 'a.cpp': BUG });
  const { status, stderr } = await outlive(project, args);
  expect([status, stderr, readIn(project, 'a.cpp')]).toEqual([2, expect.stringContaining(message), BUG]);
});

test('--changed-since hides old findings and shows those of new lines', async () => {
  const project = makeProject({ 'a.cpp': BUG, 'b.cpp': '' });
  await commitAll(project);
  expect(await outlive(project, ['--changed-since', 'HEAD'])).toMatchObject({ status: 0, findings: [] });
  writeFiles(project, { 'b.cpp': BUG });
  expect(await outlive(project, ['--changed-since', 'HEAD'])).toMatchObject({ status: 1, findings: [bugIn('b.cpp')] });
});

test('--changed-since shows old code that a change in another unit broke', async () => {
  const project = makeProject({
    'use.cpp': 'void finish(int*);\nint f(int* p) {\n  finish(p);\n  return *p;\n}\n',
    'finish.cpp': 'void finish(int* p) {\n  *p = 0;\n}\n',
  });
  await commitAll(project);
  writeFiles(project, { 'finish.cpp': 'void finish(int* p) {\n  delete p;\n}\n' });
  const { findings } = await outlive(project, ['--changed-since', 'HEAD']);
  expect(findings).toEqual([expect.stringMatching(/^use\.cpp:4:\d+ use-after-free$/)]);
});

test('a bug in a template in a header is reported once', async () => {
  const project = makeProject({
    'read.h': 'template <class T> T read() {\n  T* p = new T();\n  delete p;\n  return *p;\n}\n',
    'a.cpp': '#include "read.h"\nlong a() { return read<int>() + read<long>(); }\n',
    'b.cpp': '#include "read.h"\nlong b() { return read<int>() + read<char>(); }\n',
  });
  expect((await outlive(project)).findings).toEqual([expect.stringMatching(/^read\.h:4:\d+ use-after-free$/)]);
});
