import { join } from 'node:path';
import { XMLParser } from 'fast-xml-parser';
import type { Log } from 'sarif';
import { describe, expect, test } from 'vitest';
import { useChromium } from '../reports/browser.js';
import { maySkipWithout } from '../reports/tool.js';
import { multitoolComplaints, schemaErrors } from '../reports/validate-sarif.js';
import { BUG, CROSS_UNIT_BUG, makeFolder, runCommand } from '../support/cli.js';
import { makeProject, readIn } from './project.js';

const afterComment = (bytes: string, before = '') => Buffer.from(`${before}/*${bytes}*/${BUG}`, 'latin1');

/** Odd names with odd contents, in a report's order, and where each has its finding. */
const AWKWARD = [
  { file: '-bom.cpp', line: 1, column: 38, content: afterComment('', '\xef\xbb\xbf') },
  { file: '100%20 crlf.cpp', line: 3, column: 38, content: afterComment('', '\r\n\r\n') },
  { file: 'c#/tabs?.cpp', line: 1, column: 40, content: afterComment('\t\t') },
  { file: `latin "1" <&'>.cpp`, line: 1, column: 41, content: afterComment('\xe9t\xe9') },
  { file: 'é😀.cpp', line: 1, column: 41, content: `/*é😀*/${BUG}` },
  { file: '日本語.cpp', line: 1, column: 40, content: afterComment('\x82\xb1\x82\xf1') },
];
const PLACES = AWKWARD.map(({ file, line, column }) => `${file}:${line}:${column}`);
const LINES = AWKWARD.map(({ file, line }) => `${file}:${line}`);

function awkwardProject() {
  const database = AWKWARD.map(({ file }) => ({ directory: '.', file, arguments: ['c++', '-c', `./${file}`] }));
  const sources = Object.fromEntries(AWKWARD.map(({ file, content }) => [file, content]));
  return makeFolder({ ...sources, 'compile_commands.json': database });
}

type Element = Record<string, string>;
const xml = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '' });
const captures = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map(([, capture]) => capture);

const READERS = {
  text: (text: string) => captures(text, /^ +--> (.*)$/gm),
  compiler: (text: string) => captures(text, /^(.*): error: /gm),
  sarif: (text: string) =>
    (JSON.parse(text) as Log).runs[0]?.results?.map(({ locations }) => {
      const { artifactLocation, region } = locations?.[0]?.physicalLocation ?? {};
      const path = decodeURIComponent(new URL(artifactLocation?.uri ?? '', 'file:///').pathname.slice(1));
      return `${path}:${region?.startLine}:${region?.startColumn}`;
    }),
  gitlab: (text: string) =>
    (JSON.parse(text) as { location: { path: string; lines: { begin: number } } }[]).map(
      ({ location }) => `${location.path}:${location.lines.begin}`,
    ),
  checkstyle: (text: string) =>
    (xml.parse(text) as { checkstyle: { file: { name: string; error: Element }[] } }).checkstyle.file.map(
      ({ name, error }) => `${name}:${error.line}:${error.column}`,
    ),
  junit: (text: string) =>
    (xml.parse(text) as { testsuites: { testsuite: { testcase: Element[] } } }).testsuites.testsuite.testcase.map(
      ({ file, line }) => `${file}:${line}`,
    ),
};

test.each(Object.entries(READERS))('%s has the right path, line and column for awkward files', async (format, read) => {
  const { exitCode, stdout } = await runCommand(awkwardProject(), ['--format', format]);
  expect([exitCode, read(stdout)]).toEqual([1, ['gitlab', 'junit'].includes(format) ? LINES : PLACES]);
});

test('colour can be forced into a pipe, and NO_COLOR wins', async () => {
  const project = makeProject({ 'a.cpp': BUG });
  const isColoured = async (env: Record<string, string>) =>
    (await runCommand(project, [], env)).stdout.includes('\x1b[');
  expect(await isColoured({ FORCE_COLOR: '1', NO_COLOR: '' })).toBe(true);
  expect(await isColoured({ FORCE_COLOR: '1', NO_COLOR: '1' })).toBe(false);
});

test('SARIF with every rule, a flow across units and a lost unit passes both validators', async () => {
  const project = makeProject({ ...CROSS_UNIT_BUG, 'lost.cpp': '#include "missing.h"\n' });
  const { exitCode } = await runCommand(project, ['-o', 'out.sarif', '--sarif-category', 'linux']);
  const log = JSON.parse(readIn(project, 'out.sarif')) as Log;
  expect([exitCode, schemaErrors(log), await multitoolComplaints(join(project, 'out.sarif'))]).toEqual([2, [], []]);
  expect(log.runs[0]).toMatchObject({
    automationDetails: { id: 'linux/' },
    invocations: [{ toolExecutionNotifications: [{ level: 'warning' }] }],
    results: [{ ruleId: 'dangling-temporary', codeFlows: [{}] }],
  });
});

describe.skipIf(maySkipWithout('chromium'))('HTML', () => {
  const open = useChromium();

  test('has the right path, line, column and marked code for awkward files', async () => {
    const project = awkwardProject();
    await runCommand(project, ['-o', 'report.html']);
    const page = await open(join(project, 'report.html'));
    const summaries = await page.locator('summary small').allTextContents();
    expect(summaries.map((text) => text.split(' · ')[1])).toEqual(PLACES);
    const marked = await page.locator('.finding mark').allTextContents();
    expect(marked.filter((text) => text === 'take')).toHaveLength(AWKWARD.length);
  });

  test('draws a real borrow outliving its owner', async () => {
    const project = makeProject(CROSS_UNIT_BUG);
    await runCommand(project, ['-o', 'report.html']);
    const page = await open(join(project, 'report.html'));
    expect(await page.locator('.step.death .owner.top').count()).toBe(1);
    expect(await page.locator('.code:has(.dangling) code').allTextContents()).toEqual(['  return name.size();']);
  });
});
