import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { BUG, bugIn, clangThatFailsOn, makeFolder, outlive, runCommand } from '../support/cli.js';
import { EXHAUSTIVE } from '../support/exhaustive.js';

const ESCAPE = 'int* address() { int local = 0; return &local; }\n';

describe('paths', () => {
  const names = ['with space', '#hash', '100%', "it's", 'say "hi"', 'é日本😀', '$dollar', 'a:1:2', '-dash', '@at'];

  test('of every kind reach clang, the cache and the report', async () => {
    const files = names.flatMap((name, index) => [
      [`${name}/${name}.cpp`, `#include <stddef.h>\n#include "b.h"\n`],
      [`${name}/b.h`, BUG.replace('caller', `calle${index}`)],
    ]);
    const root = join(
      makeFolder(Object.fromEntries(files.map(([path, text]) => [`my #1 ü/${path}`, text]))),
      'my #1 ü',
    );
    const args = [...names.map((name) => `./${name}/${name}.cpp`), '--stats', '--cache-dir', makeFolder()];
    const expected = names.map((name) => bugIn(`${name}/b.h`)).sort();
    for (const units of ['0 cached, 10 dumped (10 shared', '10 cached']) {
      expect(await outlive(root, args)).toMatchObject({
        status: 1,
        findings: expected,
        stderr: expect.stringContaining(units),
      });
    }
  });

  test('through symbolic links are reported as the real ones, once', async () => {
    const parent = makeFolder({ 'real/src/a.cpp': BUG });
    symlinkSync('real', join(parent, 'link'));
    symlinkSync('src/a.cpp', join(parent, 'real/alias.cpp'));
    symlinkSync('.', join(parent, 'real/loop'));
    expect((await outlive(parent, ['link', '--root', 'link'])).findings).toEqual([bugIn('real/src/a.cpp')]);
  });
});

describe('sources', () => {
  const columnsIn = async (prefix: Buffer, lineEnd = '\n') => {
    const source = (text: string) => Buffer.concat([prefix, Buffer.from(text.replaceAll('\n', lineEnd))]);
    const root = makeFolder({ 'a.cpp': source(BUG), 'b.cpp': source(ESCAPE) });
    const { results } = JSON.parse((await runCommand(root, ['.', '--format', 'sarif'])).stdout).runs[0];
    type Result = { locations: [{ physicalLocation: { region: { startColumn: number } } }] };
    return (results as Result[]).map(({ locations }) => locations[0].physicalLocation.region.startColumn);
  };

  test.each([
    ['a BOM and CRLF', Buffer.from('\uFEFF'), 0],
    ['an emoji and a tab', Buffer.from('/*é😀*/\t'), 8],
    ['Latin-1', Buffer.from('/*caf\xe9*/', 'latin1'), 8],
    ['Shift-JIS', Buffer.from('/*\x82\xa0\x82\xa2*/', 'latin1'), 6],
    ['#line', Buffer.from('#line 500 "other.y"\r\n'), 0],
  ])('with %s give the right columns', async (_, prefix, shift) => {
    const plain = await columnsIn(Buffer.alloc(0));
    expect(plain).toHaveLength(2);
    expect(await columnsIn(prefix, '\r\n')).toEqual(plain.map((column) => column + shift));
  });

  test.each([
    ['a source', { 'b.cpp': Buffer.from('\uFEFFint b;', 'utf16le') }],
    ['a source without a BOM', { 'b.cpp': Buffer.from('int b;', 'utf16le') }],
    ['a header', { 'b.cpp': '#include "b.h"', 'b.h': Buffer.from('\uFEFFint b;', 'utf16le') }],
  ])('%s in UTF-16 gets a message that says so', async (_, files) => {
    const run = await outlive(makeFolder({ 'a.cpp': BUG, ...files }), ['.']);
    expect(run).toMatchObject({
      status: 2,
      findings: [bugIn('a.cpp')],
      stderr: expect.stringMatching(/UTF-16.*UTF-8/),
    });
  });
});

describe('size', EXHAUSTIVE, () => {
  const repeat = (count: number, text: (index: number) => string) =>
    Array.from({ length: count }, (_, index) => text(index)).join('');

  // At 5,000 levels clang writes tens of gigabytes of indentation, which takes minutes.
  const depth = process.env['CI'] === 'true' ? 5000 : 1000;

  test.each([
    [
      `a chain of ${depth} <<`,
      `struct Log { Log& operator<<(int); };\nvoid f(Log& log) { log${repeat(depth, (n) => ` << ${n}`)}; }`,
    ],
    [`${depth} else if`, `int f(int n) { ${repeat(depth, (n) => `if (n == ${n}) return ${n}; else\n`)} return 0; }`],
    [
      'an initialiser of 100,000 elements',
      `int f(int n) { int table[] = {${repeat(100_000, (n) => `${n},`)}}; return table[n]; }`,
    ],
  ])('%s is analysed', async (_, source) => {
    const run = await outlive(makeFolder({ 'a.cpp': `${ESCAPE}${source}\n` }), ['a.cpp', '--no-cache']);
    expect(run).toMatchObject({ status: 1, findings: [expect.stringMatching(/^a\.cpp:1:\d+ escaping-local$/)] });
  });

  test('nesting past the limit is refused without waiting for the end of the dump', async () => {
    const endless = `let indent = ''; for (;;) { require('fs').writeFileSync(1, indent + '{\\n'); indent += '  '; }`;
    const clang = clangThatFailsOn('b.cpp', `"${process.execPath}" -e "${endless}" | cat; exit`);
    const run = await outlive(makeFolder({ 'a.cpp': BUG, 'b.cpp': '' }), ['.', '--clang', clang]);
    expect(run).toMatchObject({
      status: 2,
      findings: [bugIn('a.cpp')],
      stderr: expect.stringContaining('12,000 levels deep'),
    });
  });

  test('a plain dump of several hundred megabytes is read in a fraction of that', async () => {
    const headers = ['regex', 'filesystem', 'future', 'iostream', 'random', 'chrono'].map(
      (name) => `#include <${name}>\n`,
    );
    const root = makeFolder({ 'a.cpp': BUG + headers.join('') });
    // In a process of its own, whose memory it reports.
    const { findings, stderr } = await outlive(
      root,
      ['a.cpp', '--pch', 'none', '--no-cache', '--stats', '--', '-std=c++20'],
      {},
    );
    expect(findings).toEqual([bugIn('a.cpp')]);
    expect(Number(/dumps +([\d.]+)/.exec(stderr)?.[1])).toBeGreaterThan(400);
    expect(Number(/peak memory +(\d+)/.exec(stderr)?.[1])).toBeLessThan(400);
  });
});
