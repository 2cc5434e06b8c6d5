import { describe, expect, test } from 'vitest';
import { fails, type Report } from '../../src/report/index.js';
import { Checkout, finding, step } from './fixture.js';

const levels = ({ findings }: Report) => findings.map(({ rule, level }) => `${level} ${rule}`);

describe('levels', () => {
  function oneOfEach(config: object) {
    const checkout = new Checkout({ 'a.cpp': 'a b c d', 'outlive.json': JSON.stringify(config) });
    const findings = [
      finding(checkout.span('a.cpp', 'a'), { rule: 'memory-leak' }),
      finding(checkout.span('a.cpp', 'b'), { rule: 'ineffective-move' }),
      finding(checkout.span('a.cpp', 'c'), { rule: 'shallow-copy', level: 'note' }),
    ];
    return (strict = false) => checkout.report(findings, { strict });
  }

  test('notes need --strict', async () => {
    const report = oneOfEach({});
    expect(levels(await report())).toEqual(['warning memory-leak']);
    expect(levels(await report(true))).toHaveLength(3);
  });

  test("the configuration sets a rule's level, but does not raise its side advice", async () => {
    const report = oneOfEach({
      rules: { 'memory-leak': 'off', 'ineffective-move': 'error', 'shallow-copy': 'warning' },
    });
    expect(levels(await report(true))).toEqual(['error ineffective-move', 'note shallow-copy']);
  });

  test('a run fails at or above the chosen level', async () => {
    const report = await oneOfEach({})();
    const verdicts = (['error', 'warning', 'note', 'never'] as const).map((level) => fails(report, level));
    expect(verdicts).toEqual([false, true, true, false]);
  });
});

test('a folder admits what it holds, not what shares its first letters', async () => {
  const files = ['lib/a.cpp', 'lib2/a.cpp', 'main.cpp'];
  const checkout = new Checkout(Object.fromEntries(files.map((file) => [file, 'x'])));
  const findings = files.map((file) => finding(checkout.span(file, 'x')));
  const report = await checkout.report(findings, { paths: [checkout.path('lib'), checkout.path('main.cpp')] });
  expect(report.findings.map(({ at }) => at.file)).toEqual(['lib/a.cpp', 'main.cpp']);
});

describe('duplicates', () => {
  test('instantiations give one finding in any order, with a fix only if they agree on it', async () => {
    const checkout = new Checkout({ 'a.h': 'x' });
    const at = checkout.span('a.h', 'x');
    const instantiate = (type: string) =>
      finding(at, { message: type, fix: { description: 'name it', edits: [{ at, text: type }] } });
    const [forInt, forChar] = [instantiate('int'), instantiate('char')];
    const { findings } = await checkout.report([forInt, forChar, forInt]);
    expect(findings).toEqual((await checkout.report([forChar, forInt])).findings);
    expect(findings.map(({ fix }) => fix)).toEqual([undefined]);
    expect((await checkout.report([forInt, forInt])).findings.map(({ fix }) => fix)).toEqual([forInt.fix]);
  });

  test('two leaks at one brace stay two', async () => {
    const checkout = new Checkout({ 'a.cpp': '{ new A; new B; }' });
    const leaks = ['new A', 'new B'].map((text) =>
      finding(checkout.span('a.cpp', '}'), { steps: [step('create', checkout.span('a.cpp', text))] }),
    );
    expect((await checkout.report(leaks)).findings).toHaveLength(2);
  });
});

test('a fingerprint survives moved lines, new spacing, new wording and another checkout', async () => {
  const fingerprint = async (source: string, marked: string, message: string, scope: string) => {
    const checkout = new Checkout({ 'a.cpp': source });
    const { findings } = await checkout.report([finding(checkout.span('a.cpp', marked), { message, scope })]);
    return findings[0]?.fingerprint;
  };
  const original = await fingerprint('g(a,b);', 'g(a,b)', 'old', 'Box<int>::f');
  expect(await fingerprint('\n\n g(a, // first\r\n b);', 'g(a, // first\r\n b)', 'new', 'Box<A<B>>::f')).toBe(original);
  expect(await fingerprint('g(a,c);', 'g(a,c)', 'old', 'Box<int>::f')).not.toBe(original);
});
