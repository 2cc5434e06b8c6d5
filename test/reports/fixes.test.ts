import { chmodSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import type { Edit } from '../../src/checks/finding.js';
import { deliverReport } from '../../src/report/index.js';
import type { Span } from '../../src/source/span.js';
import { Checkout, finding } from './fixture.js';
import { git } from './git.js';

const fixing = (at: Span, ...edits: Edit[]) => finding(at, { fix: { description: 'fix it', edits } });
const bytes = (text: string) => Buffer.from(text, 'latin1');

describe.each([
  [
    'a byte-order mark and CRLF',
    '\xef\xbb\xbf// \xc3\xa9\r\nOLD;\r\n',
    'é;\nx',
    '\xef\xbb\xbf// \xc3\xa9\r\n\xc3\xa9;\r\nx;\r\n',
  ],
  ['Latin-1 and no last line end', '// \xe9\nOLD;', '"é"', '// \xe9\n"\xe9";'],
  ['Shift-JIS', '// \x82\xb1\nOLD;\n', '"こ"', '// \x82\xb1\n"\x82\xb1";\n'],
])('a file with %s keeps them', (_, before, text, after) => {
  async function deliver(name: string, options: object) {
    const checkout = new Checkout({ [name]: bytes(before) });
    const at = checkout.span(name, 'OLD');
    return { checkout, ...(await deliverReport(await checkout.report([fixing(at, { at, text })]), options)) };
  }

  test('under --fix', async () => {
    const { checkout, failed, messages } = await deliver('a.cpp', { fix: true });
    expect(checkout.read('a.cpp', 'latin1')).toBe(after);
    expect([failed, messages]).toEqual([false, ['fixed 1 finding in 1 file']]);
  });

  test.each(['a b é.cpp', '-"#%.cpp'])('under --diff and git apply, named %s', async (name) => {
    const { checkout, stdout, failed } = await deliver(name, { diff: true });
    expect([checkout.read(name, 'latin1'), failed]).toEqual([before, true]);
    checkout.write('fixes.patch', Buffer.from(stdout));
    await git(checkout.root, 'apply', 'fixes.patch');
    expect(checkout.read(name, 'latin1')).toBe(after);
  });
});

test('a shared edit is made once, and a fix that overlaps another waits whole', async () => {
  const checkout = new Checkout({ 'a.cpp': 'a b c d' });
  const at = (text: string) => checkout.span('a.cpp', text);
  const findings = [
    fixing(at('a'), { at: at('a b'), text: 'X' }),
    fixing(at('b'), { at: at('a b'), text: 'X' }),
    fixing(at('c'), { at: at('d'), text: 'Z' }, { at: at('b c'), text: 'Y' }),
  ];
  const { messages, failed } = await deliverReport(await checkout.report(findings), { fix: true });
  expect([checkout.read('a.cpp'), failed]).toEqual(['X c d', true]);
  expect(messages[0]).toContain('run --fix again');
});

test('the findings that remain are shown at their new places', async () => {
  const checkout = new Checkout({ 'a.cpp': 'a b' });
  const [a, b] = [checkout.span('a.cpp', 'a'), checkout.span('a.cpp', 'b')];
  const report = await checkout.report([fixing(a, { at: a, text: 'one;\ntwo' }), finding(b)]);
  expect((await deliverReport(report, { fix: true, format: 'compiler' })).stdout).toMatch(/^a\.cpp:2:5: [^\n]*\n$/);
});

test.each([
  ['it is read-only', (checkout: Checkout) => chmodSync(checkout.path('b.h'), 0o444)],
  ['it has changed since it was analysed', (checkout: Checkout) => checkout.write('b.h', 'edited')],
])('no file of a fix is touched when one cannot be: %s', async (reason, obstruct) => {
  const checkout = new Checkout({ 'a.cpp': 'a', 'b.h': 'b' });
  const [a, b] = [checkout.span('a.cpp', 'a'), checkout.span('b.h', 'b')];
  const report = await checkout.report([fixing(b, { at: a, text: 'X' }, { at: b, text: 'Y' })]);
  obstruct(checkout);
  const { messages, failed } = await deliverReport(report, { fix: true });
  expect([checkout.read('a.cpp'), failed]).toEqual(['a', true]);
  expect(messages[0]).toContain(`cannot edit 'b.h': ${reason}`);
});

test('a file outside the root is never edited', async () => {
  const outside = { file: new Checkout({ 'lib.h': 'x' }).path('lib.h'), start: 0, end: 1 };
  const report = await new Checkout({}).report([fixing(outside, { at: outside, text: 'X' })]);
  expect((await deliverReport(report, { fix: true })).messages[0]).toContain('outside the root');
  expect(readFileSync(outside.file, 'utf8')).toBe('x');
});
