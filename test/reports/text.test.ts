import { stripVTControlCharacters } from 'node:util';
import { expect, test } from 'vitest';
import { renderReport, wantsColor } from '../../src/report/index.js';
import { Checkout, finding, loginExample, step } from './fixture.js';

async function textFor(source: string | Buffer, marked: string) {
  const checkout = new Checkout({ 'a.cpp': source });
  const { text } = await renderReport(await checkout.report([finding(checkout.span('a.cpp', marked))]), 'text');
  return text.split('\n').slice(3, 5);
}

test('a finding shows its steps in the source, with notes, help and fix', async () => {
  const { checkout, dangling } = loginExample();
  expect((await renderReport(await checkout.report([dangling]), 'text')).text).toBe(`\
error[dangling-temporary]: 'name' refers into a 'std::unique_ptr<User>' that is already destroyed
  --> src/login.cpp:8:16
   |
 6 |   const auto& name = find_user(id)->name();
   |                      ------------- this temporary owns the 'User'
   |               ---- 'name' borrows from it
   |                                           - the temporary dies here
 8 |   return greet(name);
   |                ^^^^ used here
  note: 'User::name' returns a reference into its object (src/user.h:2)
  help: keep the owner alive: auto user = find_user(id);
  fix: copy the value

1 error in 1 unit.
--fix fixes 1 finding; --diff shows how.
`);
});

test('a death in another file gets its own snippet, and the steps get numbers', async () => {
  const checkout = new Checkout({ 'a.cpp': 'use(p);\n', 'b.cpp': '\ndelete q;\n' });
  const steps = [step('death', checkout.span('b.cpp', 'delete q'), 'freed here', 1)];
  const { text } = await renderReport(await checkout.report([finding(checkout.span('a.cpp', 'p'), { steps })]), 'text');
  expect(text).toContain('  ::: b.cpp:2:1\n   |\n 2 | delete q;\n   | -------- (1) freed here\n');
  expect(text).toContain('^ (2) used here');
});

test('steps in a row at one place share a marker', async () => {
  const checkout = new Checkout({ 'a.cpp': 'p = new A;\nuse(p);\n' });
  const allocation = checkout.span('a.cpp', 'new A');
  const steps = [step('create', allocation, 'allocated'), step('borrow', allocation, "stored in 'p'")];
  const { text } = await renderReport(
    await checkout.report([finding(checkout.span('a.cpp', 'use'), { steps })]),
    'text',
  );
  expect(text).toContain("   |     ----- allocated; stored in 'p'\n 2 | use(p);");
});

test.each([
  ['tabs', '\tf(\tbad);', ' 1 |     f(  bad);', '   |         ^^^ used here'],
  ['wide characters', '"日本😀" bad', ' 1 | "日本😀" bad', '   |          ^^^ used here'],
  ['a combining accent', '"e\u0301" bad', ' 1 | "e\u0301" bad', '   |     ^^^ used here'],
  ['escapes', '"\x1b[2J\u202e" bad', ' 1 | "␛[2J\ufffd" bad', '   |         ^^^ used here'],
  ['Latin-1', Buffer.from('"é" bad\r\n', 'latin1'), ' 1 | "é" bad', '   |     ^^^ used here'],
])('the marker stands under its code after %s', async (_, source, code, marker) => {
  expect(await textFor(source, 'bad')).toEqual([code, marker]);
});

test('a span of several lines is marked on its first', async () => {
  expect(await textFor('x = f(a,\n  b);', 'f(a,\n  b)')).toEqual([' 1 | x = f(a,', '   |     ^^^^ used here']);
});

test('a very long line is cut around the mark', async () => {
  const [code = '', marker = ''] = await textFor(`${'1, '.repeat(100_000)}bad${', 2'.repeat(100_000)}`, 'bad');
  expect(code.length).toBeLessThan(120);
  expect(code.indexOf('bad')).toBe(marker.indexOf('^^^'));
});

test('colour changes nothing but colour', async () => {
  const { checkout, dangling } = loginExample();
  const report = await checkout.report([dangling]);
  const { text } = await renderReport(report, 'text', { color: true });
  expect(text).toContain('\x1b[31merror[dangling-temporary]');
  expect(stripVTControlCharacters(text)).toBe((await renderReport(report, 'text')).text);
});

test.each([
  [true, {}, true],
  [false, {}, false],
  [true, { NO_COLOR: '1' }, false],
  [true, { NO_COLOR: '' }, true],
  [true, { TERM: 'dumb' }, false],
  [false, { FORCE_COLOR: '1' }, true],
  [true, { FORCE_COLOR: '0' }, false],
])('terminal %s with %j gives colour %s', (isTTY, env, expected) => {
  expect(wantsColor({ isTTY }, env)).toBe(expected);
});

test('a run with gaps is not called clean', async () => {
  const report = await new Checkout({}).report([], {}, { gaps: [{ file: 'a.cpp', reason: 'clang crashed' }] });
  expect((await renderReport(report, 'text')).text).toBe(
    'No findings in the code that was analysed (1 unit). Could not fully analyse 1 file.\n',
  );
});
