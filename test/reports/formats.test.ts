import fc from 'fast-check';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { expect, test } from 'vitest';
import { checkDeliverOptions, deliverReport, FORMATS, renderReport, type Format } from '../../src/report/index.js';
import { Checkout, finding, loginExample, step } from './fixture.js';

const GAP = { file: 'b.cpp', reason: 'clang crashed' };

function parseXml(text: string): unknown {
  expect(XMLValidator.validate(text)).toBe(true);
  return new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '' }).parse(text);
}

async function render(format: Format) {
  const checkout = new Checkout({ 'a.cpp': '\n  x; x;' });
  const findings = [1, 2].map((nth) => finding(checkout.span('a.cpp', 'x', nth), { message: `'A<"&">' dangles` }));
  return (await renderReport(await checkout.report(findings, {}, { gaps: [GAP] }), format)).text;
}

test('compiler style has one line a finding', async () => {
  expect((await render('compiler')).split('\n')).toEqual([
    `a.cpp:2:3: error: 'A<"&">' dangles; keep the owner alive [outlive-dangling-temporary]`,
    expect.stringMatching(/^a\.cpp:2:6: error: /),
    '',
  ]);
});

test('GitLab items have the required fields, and twins do not merge', async () => {
  const items = JSON.parse(await render('gitlab')) as { fingerprint: string }[];
  expect(items).toMatchObject([
    {
      check_name: 'outlive-dangling-temporary',
      severity: 'critical',
      location: { path: 'a.cpp', lines: { begin: 2 } },
    },
    { description: `'A<"&">' dangles; keep the owner alive` },
    { check_name: 'outlive-not-analysed', location: { path: 'b.cpp' } },
  ]);
  expect(new Set(items.map(({ fingerprint }) => fingerprint)).size).toBe(3);
});

test('Checkstyle groups by file', async () => {
  const first = { line: '2', column: '3', severity: 'error', source: 'outlive.dangling-temporary' };
  const second = { message: `'A<"&">' dangles; keep the owner alive` };
  expect(parseXml(await render('checkstyle'))).toMatchObject({
    checkstyle: {
      file: [
        { name: 'a.cpp', error: [first, second] },
        { name: 'b.cpp', error: { source: 'outlive.not-analysed' } },
      ],
    },
  });
});

test('JUnit has a failure for each finding and an error for each gap, all named apart', async () => {
  const text = await render('junit');
  const failure = { '#text': expect.stringContaining('a.cpp:2:3: error') as unknown };
  const testcase = [{ file: 'a.cpp', failure }, { failure: { type: 'error' } }, { error: { type: 'not-analysed' } }];
  expect(parseXml(text)).toMatchObject({ testsuites: { failures: '2', errors: '1', testsuite: { testcase } } });
  expect(new Set(text.match(/<testcase .*? name="[^"]*"/g)).size).toBe(3);
});

test('a clean JUnit report has one passing test', async () => {
  const { text } = await renderReport(await new Checkout({}).report([]), 'junit');
  expect(parseXml(text)).toMatchObject({ testsuites: { tests: '1', failures: '0' } });
});

test('no source, path or message puts a control character or broken XML into any format', async () => {
  const checkout = new Checkout({});
  const text = fc.string({ unit: fc.constantFrom(...'a \t\n\r\0\x1b\x9b<>&"\'\\{}]😀\u202e\uffff'), minLength: 1 });
  const property = fc.asyncProperty(text, text, fc.nat(20), fc.nat(20), async (source, words, start, length) => {
    const file = `x${words.replaceAll('\0', '')}`;
    checkout.write(file, source);
    const at = { file, start, end: start + length };
    const fix = { description: words, edits: [{ at, text: 'fix' }] };
    const texts = { message: words, label: words, help: words };
    const found = finding(at, { ...texts, steps: [step('death', { ...at, start: 0 }, words)], fix });
    const report = await checkout.report([found], {}, { gaps: [{ file, reason: words }] });
    for (const format of FORMATS) {
      const output = (await renderReport(report, format)).text;
      if (format === 'sarif' || format === 'gitlab') expect(JSON.parse(output)).toBeTypeOf('object');
      else expect(output.replace(/[\n\t]/g, '')).not.toMatch(/[\p{Cc}\u202e\uffff]/u);
      if (format === 'checkstyle' || format === 'junit') parseXml(output);
      if (format === 'compiler') expect(output.split('\n')).toHaveLength(2);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
}, 60_000);

test.each([
  ['r.sarif', '"$schema"'],
  ['r.sarif.json', '"$schema"'],
  ['r.HTML', '<!doctype html>'],
  ['gl-code-quality-report.json', '"check_name"'],
  ['r.xml', '<checkstyle'],
  ['outlive-junit.xml', '<testsuites'],
  ['r.txt', 'error[dangling-temporary]'],
])('the name %s implies its format, and the text report still shows', async (name, sign) => {
  const { checkout, dangling } = loginExample();
  const { stdout } = await deliverReport(await checkout.report([dangling]), {
    output: checkout.path(name),
    color: true,
  });
  expect(checkout.read(name)).toContain(sign);
  expect(checkout.read(name)).not.toContain('\x1b');
  expect(stdout).toContain('error[dangling-temporary]');
});

test.each([
  [{ output: 'report.pdf' }, "'report.pdf' implies no format"],
  [{ output: 'outlive.json' }, 'the name of an input'],
  [{ output: 'src/main.cpp', format: 'text' }, 'the name of an input'],
  [{ writeBaseline: 'outlive.json' }, 'the name of an input'],
  [{ output: '.', format: 'html' }, 'needs the name of a file'],
  [{ output: 'known.json', baseline: './known.json' }, 'would write over the baseline'],
  [{ fix: true, diff: true }, '--fix and --diff cannot be combined'],
  [{ diff: true, format: 'sarif' }, 'send the sarif report to a file with -o'],
] as const)('refuses %j', (options, message) => {
  expect(() => checkDeliverOptions(options)).toThrow(message);
});
