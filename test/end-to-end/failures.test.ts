import { existsSync, readFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, test, vi } from 'vitest';
import { CLANG } from '../cases/toolchain.js';
import {
  BUG,
  bugIn,
  clangThatFailsOn,
  listFiles,
  makeFolder,
  makeScript,
  OUTLIVE,
  outlive,
  startOutlive,
} from '../support/cli.js';
import { EXHAUSTIVE } from '../support/exhaustive.js';

const FILES = { 'a.cpp': BUG, 'b.cpp': '#include <stddef.h>\nint b;\n' };

describe('a clang that fails on one unit', () => {
  test.each([
    ['crashes', 'kill -SEGV $$', /b\.cpp: clang \d+ crashed \(SIGSEGV\)/],
    ['is killed', 'kill -KILL $$', /b\.cpp: .*out of memory/],
    ['hangs', 'sleep 600', /b\.cpp: clang did not finish within 8 s; raise --timeout/],
    ['stops in the middle of its dump', `${CLANG} "$@" | head -c 200; exit 0`, /b\.cpp: clang's output cannot be read/],
    ['fails without a word', 'exit 1', /b\.cpp: clang failed/],
  ])('%s', async (_, action, message) => {
    const args = ['.', '--timeout', '8', '--no-cache', '--clang', clangThatFailsOn('b.cpp', action)];
    const run = await outlive(makeFolder(FILES), args);
    expect(run).toMatchObject({ status: 2, findings: [bugIn('a.cpp')], stderr: expect.stringMatching(message) });
  });

  test('really crashes, and leaves no files', async () => {
    const [root, temporary] = [makeFolder({ ...FILES, 'b.cpp': '#pragma clang __debug parser_crash\n' }), makeFolder()];
    const run = await outlive(root, ['.'], { TMPDIR: temporary });
    expect(run).toMatchObject({
      status: 2,
      findings: [bugIn('a.cpp')],
      stderr: expect.stringMatching(/b\.cpp: clang \d+ crashed/),
    });
    expect([listFiles(root), listFiles(temporary)]).toEqual([Object.keys(FILES), []]);
  });
});

describe('finding clang', () => {
  const pretending = (name: string, version: string) => makeScript(name, `echo "clang version ${version}"`);

  test.each([
    [
      'there is none',
      () => ({ PATH: makeFolder(), OUTLIVE_CLANG: '' }),
      /there is no clang on PATH; install clang 14 or later/,
    ],
    ['the named one is missing', () => ({ OUTLIVE_CLANG: 'clang-999' }), /cannot find the clang 'clang-999'/],
    ['it is too old', () => ({ OUTLIVE_CLANG: pretending('clang', '11.0.1') }), /is clang 11, which is too old/],
    [
      'it is no clang',
      () => ({ OUTLIVE_CLANG: makeScript('gcc', 'echo gcc 12') }),
      /does not answer --version as clang does/,
    ],
  ])('%s', async (_, env, message) => {
    expect(await outlive(makeFolder(FILES), ['.'], env())).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });

  test('the newest on PATH wins, wherever it stands', async () => {
    const scripts = [pretending('clang++', '9.0'), pretending('clang-13', '13.0'), pretending('clang++-12', '12.0')];
    const env = { PATH: scripts.map((script) => dirname(script)).join(delimiter), OUTLIVE_CLANG: '' };
    expect((await outlive(makeFolder(FILES), ['.'], env)).stderr).toContain('is clang 13');
  });
});

test.each([
  ['SIGINT', 130],
  ['SIGTERM', 143],
] as const)('%s leaves no clang, no report and no temporary file', async (signal, status) => {
  const [root, temporary, pidFile] = [makeFolder(FILES), makeFolder(), join(makeFolder(), 'pid')];
  const clang = clangThatFailsOn('b.cpp', `echo $$ > ${pidFile}.new; mv ${pidFile}.new ${pidFile}; exec sleep 600`);
  const run = startOutlive(root, ['.', '--no-cache', '--clang', clang, '-o', 'a.sarif'], { TMPDIR: temporary });
  const pid = await vi.waitFor(() => readFileSync(pidFile, 'utf8').trim(), 60_000);
  run.kill(signal);
  expect((await run).exitCode).toBe(status);
  const stateOfClang = async () => (await execa('ps', ['-o', 'stat=', '-p', pid], { reject: false })).stdout;
  await expect.poll(stateOfClang, { timeout: 10_000 }).toMatch(/^(Z.*)?$/);
  expect([listFiles(root), listFiles(temporary)]).toEqual([Object.keys(FILES), []]);
});

test('a unit on which outlive runs out of memory costs only itself', EXHAUSTIVE, async () => {
  const root = makeFolder({ ...FILES, 'b.cpp': `int b[] = {${'1 + 1,'.repeat(80_000)}};` });
  const run = await outlive(root, ['.', '--no-cache'], { NODE_OPTIONS: '--max-old-space-size=32' });
  expect(run).toMatchObject({
    status: 2,
    findings: [bugIn('a.cpp')],
    stderr: expect.stringMatching(/b\.cpp: outlive ran out of memory/),
  });
});

test('a closed pipe is no crash', async () => {
  const run = startOutlive(makeFolder(FILES), ['a.cpp']);
  run.stdout.destroy();
  expect(await run).toMatchObject({ exitCode: 1, stderr: '' });
});

test.skipIf(!existsSync('/dev/full'))('a report that cannot be written is an error', async () => {
  const run = await execa('sh', ['-c', '"$0" "$1" b.cpp > /dev/full', process.execPath, OUTLIVE], {
    cwd: makeFolder(FILES),
    reject: false,
  });
  expect(run).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('the disk is full') });
});

test('a temporary folder that cannot be written is named', async () => {
  const run = await outlive(makeFolder(FILES), ['.', '--no-cache'], { TMPDIR: '/no/such/folder' });
  expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining('set TMPDIR') });
});
