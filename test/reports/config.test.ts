import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { parse } from 'jsonc-parser';
import { describe, expect, test } from 'vitest';
import { removedWords } from '../../src/config/config.js';
import { loadConfig } from '../../src/config/load-config.js';
import { Checkout, RULES } from './fixture.js';

const ruleIds = RULES.map(({ id }) => id);
const repositoryFile = (path: string) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
const fitsSchema = new Ajv({ strict: false }).compile(JSON.parse(repositoryFile('outlive.schema.json')) as object);

function load(text: string | Buffer) {
  const { root } = new Checkout({ 'outlive.json': text });
  return loadConfig({ root, cwd: root, ruleIds });
}

test('the example in the manual loads, and fits the schema', async () => {
  const [, example = ''] = /```jsonc\n([^]*?)```/.exec(repositoryFile('docs/configuration.md')) ?? [];
  const config = await load(example);
  expect(fitsSchema(parse(example, [], { allowTrailingComma: true }))).toBe(true);
  expect(config.rules.get('memory-leak')).toBe('error');
  expect(config.models.functions['net::Buffer::data']).toEqual({ returnsBorrowOf: ['this'] });
});

test.each([
  ['comments and trailing commas', '// ours\n{ /* off */ "rules": { "memory-leak": "off", }, }'],
  ['a byte-order mark and CRLF', '\uFEFF{\r\n"rules": {"memory-leak": "off"}\r\n}\r\n'],
  ['UTF-16', Buffer.from('\uFEFF{"rules": {"memory-leak": "off"}}', 'utf16le')],
])('reads %s', async (_, text) => {
  expect([...(await load(text)).rules]).toEqual([['memory-leak', 'off']]);
});

describe('what the loader refuses, the schema refuses too', () => {
  test.each([
    [{ exlude: [] }, "outlive.json:1:2: unknown key 'exlude'; did you mean 'exclude'?"],
    [{ extra_flags: [] }, "did you mean 'extraFlags'?"],
    [{ zzz: 1 }, "unknown key 'zzz'; use one of"],
    [{ rules: { 'memory-leak': 'warn' } }, "unknown level 'warn'; did you mean 'warning'?"],
    [{ rules: { 'memory-leak': false } }, "'memory-leak' must be one of 'off', 'note', 'warning', 'error'"],
    [{ rules: [] }, "'rules' must be an object"],
    [{ include: 'src' }, "'include' must be a list"],
    [{ exclude: [1] }, "each item of 'exclude' must be a string"],
    [{ exclude: ['!a'] }, "cannot start with '!'"],
    [{ extraFlags: [' '] }, 'a string that is not empty'],
    [{ owners: ['Box<T>'] }, "'Box<T>' is not a qualified name"],
    [{ functions: { f: { free: [1] } } }, "did you mean 'frees'?"],
    [{ functions: { f: { frees: [0] } } }, 'counted from 1'],
    [{ functions: { f: { neverReturns: 'yes' } } }, 'must be true or false'],
    [{ version: 2, laterKey: true }, 'has version 2, but this outlive reads up to version 1; upgrade outlive'],
    [{ version: '1' }, "'version' must be the number 1"],
    [[], 'the configuration must be an object'],
  ])('%j', async (config, message) => {
    await expect(load(JSON.stringify(config))).rejects.toThrow(message);
    expect(fitsSchema(config)).toBe(false);
  });
});

test.each([
  ['{"rules": {"memory-leek": "off"}}', "unknown rule 'memory-leek'; did you mean 'memory-leak'?"],
  ['{"rules": {"outlive-use-after-free": "off"}}', "did you mean 'use-after-free'?"],
  ['{"owners": ["A"], "views": ["A"]}', "in both 'owners' and 'views'"],
  ['{"exclude": ["third_party\\\\lib"]}', 'separate folders with \'/\': "third_party/lib"'],
  ['{"views": [], "views": []}', "'views' is given twice"],
  ['{\n  "views": []\n  "owners": []\n}', "outlive.json:3:3: cannot read the configuration: a ',' is missing"],
  [Buffer.from('{"exclude": ["é"]}', 'latin1'), 'save the file as UTF-8'],
  ['{"rules": {', 'it ends too early'],
  ['', 'the configuration is empty'],
  ['['.repeat(100_000), 'nested too deeply'],
])('names the fault in bad file %#', async (text, message) => {
  await expect(load(text)).rejects.toThrow(message);
});

test('the nearest file from the working directory wins, and its globs count from its folder', async () => {
  const checkout = new Checkout({
    'outlive.json': '{"exclude": ["**"]}',
    'cpp/outlive.json': '{"exclude": ["gen/*"]}',
  });
  const { covers } = await loadConfig({ root: checkout.root, cwd: checkout.path('cpp'), ruleIds });
  expect(['cpp/gen/a.cpp', 'cpp/src/a.cpp', 'gen/a.cpp'].map(covers)).toEqual([false, true, true]);
});

test.each([
  [{ exclude: ['third_party'] }, ['third_party/a.h', 'lib/third_party/x/.b/a.h'], ['third_party2/a.h']],
  [{ exclude: ['/vendor/'] }, ['vendor/a.h'], ['src/vendor/a.h']],
  [{ exclude: ['*.pb.{h,cc}'] }, ['a.pb.h', 'gen/a.pb.cc'], ['a.h']],
  [{ exclude: ['./my lib (old)'] }, ['my lib (old)/a.h'], ['my lib/a.h']],
  [{ include: ['src/**'], exclude: ['src/gen'] }, ['test/a.cpp', 'src/gen/a.cpp', '/elsewhere/a.h'], ['src/x/a.cpp']],
  [{ exclude: ['e\u0301.h', 'ü.h'] }, ['é.h', 'u\u0308.h'], ['e.h']],
  [{ include: ['.'] }, [], ['a.cpp', 'src/a.cpp']],
])('globs %j', async (config, refused, admitted) => {
  const { covers } = await load(JSON.stringify(config));
  expect([...refused, ...admitted].filter(covers)).toEqual(admitted);
});

test('flags are removed by pattern, with their values', () => {
  const flags = ['-O2', '-mfoo=1', '-include', 'pch.h', '-include', 'real.h', '-DNAME=a b', '-x'];
  const removed = removedWords(flags, ['-m*', '-include pch.*', '-DNAME=a b', '-x *']);
  expect(flags.filter((_, index) => !removed.has(index))).toEqual(['-O2', '-include', 'real.h', '-x']);
});
