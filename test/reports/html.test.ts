import type { Page } from 'playwright-core';
import { describe, expect, test } from 'vitest';
import type { Finding, StepRole } from '../../src/checks/finding.js';
import { lifetimeBars } from '../../src/report/html/lifetime-bars.js';
import { listingRows } from '../../src/report/html/listing-rows.js';
import { deliverReport } from '../../src/report/index.js';
import type { RunResult } from '../../src/report/report.js';
import { SourceCache } from '../../src/source/source-cache.js';
import { useChromium } from './browser.js';
import { Checkout, finding, loginExample, step } from './fixture.js';
import { maySkipWithout } from './tool.js';

async function writePage(checkout: Checkout, findings: Finding[], run: Partial<RunResult> = {}) {
  const output = checkout.path('report.html');
  await deliverReport(await checkout.report(findings, {}, run), { output });
  return output;
}

function manyFindings(count: number) {
  const source = Array.from({ length: count }, (_, index) => `use(v${index}_);\n`).join('');
  const checkout = new Checkout({ 'even.cpp': source, 'odd.cpp': source });
  const findings = Array.from({ length: count }, (_, index) => {
    const at = checkout.span(index % 2 === 0 ? 'even.cpp' : 'odd.cpp', `v${index}_`);
    const rule = index % 3 === 0 ? 'memory-leak' : 'use-after-free';
    return finding(at, { rule, message: `'v${index}_' is bad`, steps: [step('death', at), step('use', at)] });
  });
  return writePage(checkout, findings);
}

const shownNames = async (page: Page) =>
  (await page.locator('.finding:not([hidden]) summary').allTextContents()).map((text) => /v\d+/.exec(text)?.[0]);

test.each<[StepRole[], string, string]>([
  [['create', 'borrow', 'death', 'use'], ' ##  ', '  #! '],
  [['create', 'flow', 'death', 'use'], ' ##  ', '  #! '],
  [['borrow', 'flow', 'death', 'use'], '###  ', ' ##! '],
  [['death', 'use'], '#  ', ' ! '],
  [['create', 'borrow', 'death'], ' ## ', '  #!'],
])('the bars around the steps %j', (roles, owner, borrow) => {
  const barsAfter = lifetimeBars(
    'dangling-local',
    roles.map((role) => ({ role })),
  );
  const symbols = { none: ' ', alive: '#', dangling: '!' };
  const lane = (name: 'owner' | 'borrow') =>
    Array.from({ length: roles.length + 1 }, (_, count) => symbols[barsAfter?.(count)[name] ?? 'none']).join('');
  expect([lane('owner'), lane('borrow')]).toEqual([owner, borrow]);
});

test('context stops at a blank line, and is not repeated when the path comes back to a line', () => {
  const checkout = new Checkout({
    'a.cpp': 'other();\n\nhead();\nmake(); use();\ntail();\n\nnext();\n',
    'b.cpp': 'callee();\n',
  });
  const places = [checkout.span('a.cpp', 'make'), checkout.span('b.cpp', 'callee'), checkout.span('a.cpp', 'use')];
  const rows = listingRows(
    places.map((at) => step('flow', at)),
    new SourceCache(checkout.path('.')),
  );
  const shown = rows.flatMap((row) => (row.kind === 'code' ? `${row.file}:${row.line}` : []));
  expect(shown).toEqual(['a.cpp:3', 'a.cpp:4', 'b.cpp:1', 'a.cpp:4', 'a.cpp:5']);
});

test('a leaked object is not drawn as dying', () => {
  expect(lifetimeBars('memory-leak', [{ role: 'create' }, { role: 'death' }])).toBeUndefined();
});

describe.skipIf(maySkipWithout('chromium'))('in Chromium', { timeout: 120_000 }, () => {
  const open = useChromium();

  test('a finding shows numbered steps across files, coloured source, bars and its fix', async () => {
    const { checkout, dangling } = loginExample();
    const page = await open(await writePage(checkout, [dangling]));
    const texts = (selector: string) => page.locator(selector).allTextContents();
    expect(await texts('.step')).toEqual(dangling.steps.map(({ message }, index) => `${index + 1} ${message}`));
    expect(await texts('.with-bars .file')).toEqual(['src/login.cpp', 'src/user.h', 'src/login.cpp']);
    expect(await texts('mark')).toEqual(['find_user(id)', 'name_', 'name', ';', 'name']);
    expect(await texts('.listing .comment')).toContain('   who logs in. */');
    expect(await texts('.added code')).toEqual(['  const auto name = find_user(id)->name();']);

    const ownerEnd = await page.locator('.row .owner').last().boundingBox();
    const danglingStart = await page.locator('.row .dangling').first().boundingBox();
    expect((ownerEnd?.y ?? NaN) + (ownerEnd?.height ?? NaN)).toBeCloseTo(danglingStart?.y ?? NaN, 0);
  });

  test('units that were not analysed come before the findings', async () => {
    const { checkout, dangling } = loginExample();
    const page = await open(await writePage(checkout, [dangling], { gaps: [{ file: 'b.cpp', reason: 'it crashed' }] }));
    expect(await page.locator('#gaps, .finding').first().innerText()).toContain('b.cpp: it crashed');
  });

  test('filters and search combine, and the counts follow', async () => {
    const page = await open(await manyFindings(12));
    const count = (choice: string) => page.locator(`[data-counts="${choice}"]`).textContent();
    expect([await count('rule=memory-leak'), await count('file=odd.cpp')]).toEqual(['4', '6']);
    await page.getByRole('radio', { name: 'memory-leak' }).check();
    await page.getByRole('radio', { name: 'odd.cpp' }).check();
    expect(await shownNames(page)).toEqual(['v3', 'v9']);
    expect([await count('rule=use-after-free'), await count('file=even.cpp')]).toEqual(['4', '2']);
    await page.getByRole('searchbox').fill('BAD v9');
    expect(await shownNames(page)).toEqual(['v9']);
    await page.getByRole('searchbox').fill('nothing');
    expect(await page.getByRole('status').textContent()).toBe('No finding fits these filters.');
  });

  test("the keyboard reaches search, findings and the rule's page", async () => {
    const page = await open(await manyFindings(60));
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await press('/', 'o', 'd', 'd', 'Enter', 'j', 'j', 'k', 'Enter');
    expect(await page.locator(':focus').textContent()).toContain("'v3_' is bad");
    await expect.poll(() => page.locator('.finding:focus-within mark').allTextContents()).toEqual(['v3_']);
    await press('Tab', 'Enter');
    expect(await page.getByRole('dialog').getByRole('heading').allTextContents()).toContain('memory-leak');
    await press('Escape');
    expect(await page.locator(':focus').textContent()).toBe('About memory-leak');
  });

  test('hostile source, paths and messages stay text, in open and in packed findings', async () => {
    const attack = `</noscript></script>"'><img src=x onerror=alert(1)>&amp;`;
    const file = `${attack.replaceAll('/', '')}.cpp`;
    const checkout = new Checkout({ [file]: `${attack}\n`.repeat(30) });
    const findings = Array.from({ length: 30 }, (_, index) => {
      const at = checkout.span(file, attack, index + 1);
      const fix = { description: attack, edits: [{ at, text: attack }] };
      return finding(at, { message: attack, label: attack, help: attack, scope: attack, fix });
    });
    const page = await open(await writePage(checkout, findings, { gaps: [{ file, reason: attack }] }));
    await page.getByRole('radio', { name: file }).check();
    const last = page.locator('.finding').last();
    await last.locator('summary').click();
    await expect.poll(() => last.locator('mark').allTextContents()).toEqual([attack]);
    expect(await page.locator('img').count()).toBe(0);
    expect(await page.locator('script').count()).toBe(1);
  });

  test('it follows the light or dark scheme', async () => {
    const file = await manyFindings(1);
    const background = async (colorScheme: 'light' | 'dark') =>
      (await open(file, { colorScheme })).evaluate('getComputedStyle(document.body).backgroundColor');
    expect([await background('light'), await background('dark')]).toEqual(['rgb(245, 246, 248)', 'rgb(17, 20, 25)']);
  });

  test('every finding can be read without scripts', async () => {
    const page = await open(await manyFindings(40), { javaScriptEnabled: false });
    expect(await page.locator('.finding mark').count()).toBe(40);
  });

  test('5,000 findings make few elements, and the last one is found and opened', async () => {
    const page = await open(await manyFindings(5000));
    expect(await page.evaluate('document.querySelectorAll("*").length')).toBeLessThan(6 * 5000);
    await page.locator('#search').fill('v4999_');
    await page.locator('.finding:not([hidden]) summary').click();
    await expect.poll(() => page.locator('.finding:not([hidden]) mark').allTextContents()).toEqual(['v4999_']);
  });
});
