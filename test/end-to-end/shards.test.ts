import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { maySkipWithout } from '../reports/tool.js';
import {
  BUG,
  CROSS_UNIT_BUG,
  databaseOf,
  makeFolder,
  OUTLIVE,
  outlive,
  runCommand,
  writeFiles,
} from '../support/cli.js';

const SOURCES = { ...CROSS_UNIT_BUG, 'bug.cpp': BUG, 'lost.cpp': '#include "gone.h"\n' };
const PROJECT = {
  ...SOURCES,
  'compile_commands.json': databaseOf(['bug.cpp', 'lost.cpp', 'name.cpp', 'use.cpp', 'start.S']),
};

async function writeShards(root: string, count: number) {
  const shares = Array.from({ length: count }, (_, index) => index + 1);
  const runs = await Promise.all(shares.map((index) => runCommand(root, ['--shard', `${index}/${count}`])));
  expect(runs.map(({ exitCode }) => exitCode)).toEqual(shares.map(() => 0));
  return shares.map((index) => join(root, `outlive-${index}-of-${count}.shard`));
}

test('merging in another checkout, without clang, gives the report of a single run', async () => {
  const root = makeFolder(PROJECT);
  const shards = await writeShards(root, 5);
  const single = await runCommand(root, []);
  const merged = await runCommand(makeFolder(SOURCES), ['merge', '--no-cache', ...shards.toReversed()], { PATH: '' });
  expect(single.stdout).toMatch(/temporary-to-mutable-ref[^]*dangling-temporary/);
  expect(merged).toMatchObject({ exitCode: 2, stdout: single.stdout, stderr: single.stderr });
});

test.skipIf(maySkipWithout('parallel'))('GNU parallel can run the shards', async () => {
  const cwd = makeFolder(PROJECT);
  const command = [process.execPath, OUTLIVE, '--shard', '{}/3', '--jobs', '1', '-o', '{}.shard'];
  await execa('parallel', ['--will-cite', '--quote', ...command, ':::', '1', '2', '3'], { cwd });
  const merged = await outlive(cwd, ['merge', '1.shard', '2.shard', '3.shard']);
  expect(merged.findings).toHaveLength(2);
  expect(merged).toEqual(await outlive(cwd));
});

test('a set that is not whole, or not of this checkout, is refused', async () => {
  const root = makeFolder({ 'a.cpp': BUG, 'b.cpp': '', 'compile_commands.json': databaseOf(['a.cpp', 'b.cpp']) });
  const [[first = '', second = ''], [whole = '']] = await Promise.all([writeShards(root, 2), writeShards(root, 1)]);
  const text = readFileSync(whole, 'utf8');
  writeFiles(root, { cut: text.slice(0, -60), newer: text.replace('"version":1', '"version":2') });
  const refusals: [string, string[], string][] = [
    [root, [first], '1 shard missing: 2/2'],
    [root, [first, first, second], 'are both shard 1/2'],
    [root, [first, whole], 'are shards of different runs'],
    [root, [], 'name the shards'],
    [root, ['a.cpp'], 'is not a shard'],
    [root, ['cut'], 'is damaged or cut short'],
    [root, ['newer'], 'needs a newer outlive'],
    [makeFolder({ 'a.cpp': `\n${BUG}` }), [whole], "'a.cpp' differs"],
    [makeFolder(), [whole], 'name their checkout with --root'],
  ];
  for (const [cwd, shards, message] of refusals) {
    expect(await outlive(cwd, ['merge', ...shards])).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  }
});
