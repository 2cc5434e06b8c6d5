import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import type { Log, Run } from 'sarif';
import { describe, expect, test } from 'vitest';
import { renderReport, type RenderOptions, type Report } from '../../src/report/index.js';
import { EXHAUSTIVE } from '../support/exhaustive.js';
import { Checkout, finding, loginExample, step } from './fixture.js';
import { multitoolComplaints, schemaErrors } from './validate-sarif.js';

const SLOW = 120_000;

async function runOf(report: Report, options?: RenderOptions): Promise<Run> {
  const [run] = (JSON.parse((await renderReport(report, 'sarif', options)).text) as Log).runs;
  if (run === undefined) throw new Error('the log has no run');
  return run;
}

test(
  'the schema and the validator accept a log with every part, and refuse a spoiled one',
  { timeout: SLOW },
  async () => {
    const { checkout, dangling } = loginExample();
    const odd = `-a b#%'"é:?.cpp`;
    checkout.write(odd, '[&](int) {};');
    const findings = [
      dangling,
      finding(checkout.span(odd, '[&]'), { rule: 'memory-leak', message: "'[&](int) {0}' leaks", label: '', help: '' }),
    ];
    const report = await checkout.report(findings, {}, { gaps: [{ file: 'b.cpp', reason: "expected '}'" }] });
    const { text } = await renderReport(report, 'sarif', { sarifCategory: 'linux' });
    checkout.write('good.sarif', text);
    checkout.write('spoiled.sarif', text.replaceAll('"uri": "src/', '"uri": "https://example.invalid/'));
    expect(schemaErrors(JSON.parse(text))).toEqual([]);
    expect(await multitoolComplaints(checkout.path('good.sarif'))).toEqual([]);
    expect(schemaErrors(JSON.parse(text.replace('"startLine"', '"line"')))).not.toEqual([]);
    expect((await multitoolComplaints(checkout.path('spoiled.sarif'))).join()).toMatch(/error GH10/);
  },
);

test('a result has its flow, linked related locations, fingerprint and fix', async () => {
  const { checkout, dangling } = loginExample();
  const run = await runOf(await checkout.report([dangling]));
  const [result] = run.results ?? [];
  expect(run.tool.driver.rules?.[result?.ruleIndex ?? -1]?.id).toBe('dangling-temporary');
  expect(result?.locations?.[0]?.physicalLocation).toEqual({
    artifactLocation: { uri: 'src/login.cpp', uriBaseId: 'SRCROOT' },
    region: { startLine: 8, startColumn: 16, endLine: 8, endColumn: 20 },
  });
  const steps = result?.codeFlows?.[0]?.threadFlows[0]?.locations ?? [];
  expect(steps.map(({ location }) => location?.message?.text)).toEqual(dangling.steps.map(({ message }) => message));
  expect(steps.map(({ nestingLevel }) => nestingLevel)).toEqual([1, 2, 1, 1, 1]);
  const linked = [...(result?.message.text ?? '').matchAll(/\]\((\d+)\)/g)].map(([, id]) => Number(id));
  expect(linked).toEqual([1, 2, 3]);
  expect(result?.relatedLocations?.map(({ id }) => id)).toEqual(linked);
  expect(Object.keys(result?.partialFingerprints ?? {})).toEqual(['outliveFinding/v1']);
  expect(result?.fixes?.[0]?.artifactChanges[0]?.replacements).toEqual([
    { deletedRegion: { startLine: 6, startColumn: 13, endLine: 6, endColumn: 14 }, insertedContent: { text: '' } },
  ]);
});

test('rules carry help, CWE tags and what GitHub ranks by', async () => {
  const [dangling, advice, leak] = (await runOf(await new Checkout({}).report([]))).tool.driver.rules ?? [];
  expect(dangling?.properties).toMatchObject({
    tags: ['security', 'external/cwe/cwe-416', 'external/cwe/cwe-825'],
    'security-severity': '8.8',
  });
  expect(dangling?.help?.markdown).toContain('## Why');
  expect(dangling?.fullDescription?.text).toMatch(/^[^#`\n]{40,1024}$/);
  expect([advice, leak].map((rule): unknown => rule?.properties?.['problem.severity'])).toEqual([
    'recommendation',
    'warning',
  ]);
});

test('quoted code makes no link or placeholder, and the primary region is one line', async () => {
  const checkout = new Checkout({ 'a.cpp': '[&](int) {\n};' });
  const lambda = finding(checkout.span('a.cpp', '[&](int) {\n}'), { message: "'[&](1) {0}' dangles", help: '' });
  const [result] = (await runOf(await checkout.report([lambda]))).results ?? [];
  expect(result?.message.text).toBe("'[&] (1) {{0}}' dangles.");
  expect(result?.locations?.[0]?.physicalLocation?.region).toMatchObject({ endLine: 1, endColumn: 11 });
});

test('a file outside the root has an absolute URI and no base', async () => {
  const report = await new Checkout({}).report([finding({ file: '/opt/a b#.h', start: 0, end: 0 })]);
  const [result] = (await runOf(report)).results ?? [];
  expect(result?.locations?.[0]?.physicalLocation?.artifactLocation).toEqual({ uri: 'file:///opt/a%20b%23.h' });
});

test('a category is written only when asked for', async () => {
  const report = await new Checkout({}).report([]);
  expect((await runOf(report)).automationDetails).toBeUndefined();
  expect((await runOf(report, { sarifCategory: 'linux' })).automationDetails).toEqual({ id: 'linux/' });
});

describe("GitHub's limits", { timeout: SLOW }, () => {
  const at = (line: number) => ({ file: 'a.cpp', start: 2 * line, end: 2 * line + 1 });
  const lines = (count: number) => Array.from({ length: count }, (_, line) => line);

  test('past 25,000 results the most severe stay, and the log says so', async () => {
    const findings = lines(25_010).map((line) => finding(at(line), { level: line < 25_000 ? 'warning' : 'error' }));
    const report = await new Checkout({ 'a.cpp': 'x\n'.repeat(25_010) }).report(findings);
    const { results = [], invocations } = await runOf(report);
    expect(results).toHaveLength(25_000);
    expect(results.filter(({ level }) => level === 'error')).toHaveLength(10);
    expect(invocations?.[0]?.toolExecutionNotifications?.[0]?.message.text).toContain('25,000 results of 25,010');
  });

  test('a log is cut to under 10 MB gzipped', EXHAUSTIVE, async () => {
    const noise = (seed: number) =>
      createHash('shake256', { outputLength: 110_000 }).update(`${seed}`).digest('base64');
    const findings = lines(100).map((line) => finding(at(line), { message: noise(line) }));
    const report = await new Checkout({ 'a.cpp': 'x\n'.repeat(100) }).report(findings);
    const { text, warnings } = await renderReport(report, 'sarif');
    expect(gzipSync(text).length).toBeLessThan(10_000_000);
    expect(warnings).toEqual([expect.stringMatching(/cut to the most severe [67]\d results of 100/)]);
  });

  test('a long flow keeps its two ends', async () => {
    const steps = lines(1500).map((line) => step('borrow', at(line), `step ${line}`));
    const report = await new Checkout({ 'a.cpp': 'x\n'.repeat(1500) }).report([finding(at(0), { steps })]);
    const [result] = (await runOf(report)).results ?? [];
    const [flow] = result?.codeFlows ?? [];
    expect(flow?.threadFlows[0]?.locations).toHaveLength(1000);
    expect(flow?.threadFlows[0]?.locations.at(-1)?.location?.message?.text).toBe('step 1499');
    expect(flow?.message?.text).toBe('500 steps in the middle are left out.');
    expect(result?.relatedLocations).toHaveLength(100);
  });
});
