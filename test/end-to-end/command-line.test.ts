import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, test } from 'vitest';
import { COMPILE_OPTIONS, REPORT_OPTIONS, SESSION_OPTIONS } from '../../src/cli/option-tables.js';
import { check, UserError } from '../../src/index.js';
import { packagePath, packageVersion } from '../../src/project/installation.js';
import { maySkipWithout } from '../reports/tool.js';
import { BUG, bugIn, CROSS_UNIT_BUG, makeFolder, OUTLIVE, outlive, runCommand, startOutlive } from '../support/cli.js';

describe('exit status', () => {
  test.each([
    [['clean.cpp'], 0],
    [['check', 'a.cpp'], 1],
    [['a.cpp', '--fail-on', 'never'], 0],
    [['a.cpp', '--fail-on', 'never', '--fail-on', 'error', '-j', '1', '-j1'], 1],
    [['a.cpp', 'broken.cpp'], 2],
    [['clean.cpp', 'broken.cpp', '--allow-incomplete'], 0],
    [['broken.cpp', '--allow-incomplete'], 2],
  ])('%j gives %i', async (args, status) => {
    const root = makeFolder({ 'a.cpp': BUG, 'clean.cpp': 'int clean;', 'broken.cpp': '#include "gone.h"' });
    expect((await outlive(root, args)).status).toBe(status);
  });
});

test.each([
  [[], 'nothing to analyse'],
  [['gone.cpp'], "there is no file or folder 'gone.cpp'"],
  [['notes.txt'], 'no C or C++ file'],
  [['a.cpp', '--strcit'], "unknown option '--strcit'; did you mean '--strict'?"],
  [['a.cpp', '-std=c++17'], "compiler flags go after '--'"],
  [['a.cpp', '-Iinclude'], "compiler flags go after '--'"],
  [['a.cpp', '--format', 'pdf'], '"pdf"'],
  [['a.cpp', '--jobs', 'many'], '--jobs must be a number above 0'],
  [['a.cpp', '--root', 'gone'], "the root 'gone' is not a folder"],
  [['a.cpp', '-o'], 'not enough arguments'],
  [['-p', '.'], 'there is no compile_commands.json'],
  [['a.cpp', '--shard', '0/2'], '--shard takes I/N'],
  [['a.cpp', '--shard', '1/2', '--fix'], "give it to 'outlive merge'"],
  [['rules', 'temporary-to-mutable-reff'], "did you mean 'temporary-to-mutable-ref'?"],
])('%j is refused', async (args, message) => {
  const run = await runCommand(makeFolder({ 'a.cpp': BUG, 'notes.txt': '' }), args);
  expect(run).toMatchObject({ exitCode: 2, stdout: '', stderr: expect.stringContaining(message) });
  expect(run.stderr).toMatch(/^outlive: error: .*$/);
});

test('--help and the manual name every option', async () => {
  const { stdout } = await startOutlive('.', ['--help']);
  const manual = readFileSync(packagePath('docs', 'command-line.md'), 'utf8');
  for (const name of Object.keys({ ...COMPILE_OPTIONS, ...REPORT_OPTIONS, ...SESSION_OPTIONS })) {
    expect(stdout).toContain(`--${name}`);
    expect(manual).toMatch(new RegExp(`--(no-)?${name}\\b`));
  }
  expect((await startOutlive('.', ['--version'])).stdout).toBe(packageVersion());
});

test('rules lists every folder of checks/, and prints a page', async () => {
  const listed = (await startOutlive('.', ['rules'])).stdout.split('\n').map((line) => line.split(' ')[0]);
  const folders = readdirSync(packagePath('checks'), { withFileTypes: true }).filter((entry) => entry.isDirectory());
  expect(listed).toEqual(folders.map(({ name }) => name).sort());
  const page = readFileSync(packagePath('checks', 'temporary-to-mutable-ref', 'README.md'), 'utf8');
  expect((await startOutlive('.', ['rules', 'temporary-to-mutable-ref'])).stdout).toBe(page.trimEnd());
});

test('-o writes the format that its name implies, and the text report still shows', async () => {
  const root = makeFolder({ 'a.cpp': BUG });
  expect((await runCommand(root, ['a.cpp', '-o', 'out/a.sarif'])).stdout).toContain('error[temporary-to-mutable-ref]');
  expect(JSON.parse(readFileSync(join(root, 'out/a.sarif'), 'utf8')).runs[0].results).toHaveLength(1);
});

test('a baseline hides the findings that it was written with', async () => {
  const root = makeFolder({ 'a.cpp': BUG, 'b.cpp': BUG });
  expect((await outlive(root, ['a.cpp', '--write-baseline', 'known.json'])).status).toBe(0);
  expect((await outlive(root, ['.', '--baseline', 'known.json'])).findings).toEqual([bugIn('b.cpp')]);
});

test('paths count from the git top level, or from --root', async () => {
  const root = makeFolder({ '.git/HEAD': '', 'src/a.cpp': BUG });
  expect((await runCommand(join(root, 'src'), ['a.cpp'])).stdout).toContain('--> src/a.cpp:1:34');
  expect((await runCommand(root, ['src', '--root', 'src'])).stdout).toContain('--> a.cpp:1:34');
});

test("the compiler format's paths open from the working folder", async () => {
  const root = makeFolder({ '.git/HEAD': '', 'src/a.cpp': BUG, 'build/log': '' });
  const source = join(root, 'src/a.cpp');
  expect((await outlive(join(root, 'src'), ['a.cpp'])).findings).toEqual([bugIn('a.cpp')]);
  expect((await outlive(join(root, 'build'), [source])).findings).toEqual([bugIn('../src/a.cpp')]);
  expect((await outlive(root, ['src', '--root', 'src'])).findings).toEqual([bugIn('src/a.cpp')]);
  expect((await outlive(makeFolder(), [source, '--root', root])).findings).toEqual([bugIn(source)]);
});

test('files outside the root are analysed all the same', async () => {
  const elsewhere = makeFolder(CROSS_UNIT_BUG);
  const { findings } = await outlive(makeFolder(), [elsewhere]);
  expect(findings).toEqual([expect.stringMatching(/use\.cpp:.* dangling-temporary$/)]);
});

test('a project outside the root keeps its own -isystem headers', async () => {
  const header = 'inline int* address() { int local = 0; return &local; }';
  const database = [{ directory: '.', file: '../src/a.cpp', command: 'c++ -isystem ../inc ../src/a.cpp' }];
  const elsewhere = makeFolder({
    'src/a.cpp': '#include <b.h>',
    'inc/b.h': header,
    'build/compile_commands.json': database,
  });
  const { findings } = await outlive(makeFolder(), ['-p', join(elsewhere, 'build')]);
  expect(findings).toEqual([expect.stringMatching(/inc\/b\.h:.* escaping-local$/)]);
});

test('the output is the same whatever --jobs is', async () => {
  const root = makeFolder({ ...CROSS_UNIT_BUG, 'a.cpp': BUG, 'b.cpp': BUG, 'c.cpp': 'int c = lost;' });
  const run = async (jobs: string) =>
    (await runCommand(root, ['.', '--no-cache', '--format', 'sarif', '--jobs', jobs])).stdout;
  const serial = await run('1');
  expect(serial).toContain('b.cpp');
  expect(await run('4')).toBe(serial);
});

test.skipIf(process.platform !== 'linux' || maySkipWithout('script'))('a terminal gets a progress bar', async () => {
  const cwd = makeFolder({ 'a.cpp': BUG, 'b.cpp': '' });
  const env = { TERM: 'xterm', NODE: process.execPath, OUTLIVE };
  const { stdout } = await execa('script', ['-qc', '"$NODE" "$OUTLIVE" . --no-cache', '/dev/null'], {
    cwd,
    env,
    stdin: 'ignore',
  });
  expect(stdout).toMatch(/compiling \[#+\.+\] 1\/2/);
});

test('the library rejects bad input with a UserError, and stops on a signal', async () => {
  const root = makeFolder({ 'a.cpp': BUG });
  await expect(check({ root, paths: [join(root, 'gone.cpp')] })).rejects.toBeInstanceOf(UserError);
  const stop = new AbortController();
  const options = { root, paths: [root], flags: [], cache: false, signal: stop.signal };
  await expect(check({ ...options, onProgress: () => stop.abort(new Error('enough')) })).rejects.toThrow('enough');
});

test('a function that returns a dead borrow is reported once, however many callers use it', async () => {
  const source = `#include <vector>
const int& take(std::vector<int>& all) { const int& last = all.back(); all.pop_back(); return last; }
int one() { std::vector<int> all{1}; return take(all); }
int two() { std::vector<int> all{1, 2}; return take(all); }
`;
  const { findings } = await outlive(makeFolder({ 'a.cpp': source }), ['a.cpp']);
  expect(findings).toEqual([expect.stringMatching(/^a\.cpp:2:\d+ invalidated-reference$/)]);
});
