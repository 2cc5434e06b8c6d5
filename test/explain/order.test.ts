import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, test } from 'vitest';
import { CLANG, flagsFor } from '../cases/toolchain.js';
import { makeFolder } from '../support/cli.js';
import { EXHAUSTIVE } from '../support/exhaustive.js';
import { loadExplainer } from './explainer.js';
import { randomScenes } from './random-scenes.js';
import { Replay } from './replay.js';

const fixture = (name: string) => readFileSync(join(import.meta.dirname, name), 'utf8');

/** Runs each scene of a source, and checks that it prints what `explain` states. Gives the number of events. */
async function compareScenes(source: string, std: string): Promise<number> {
  const scenes = source.split('\n').flatMap((text, index) => {
    const name = /^void (scene_\w+)\(\)/.exec(text)?.[1];
    return name === undefined ? [] : [{ name, line: index + 1 }];
  });
  const calls = scenes.map(({ name }) => `std::puts("==");\n${name}();\n`).join('');
  const root = makeFolder({ 'probes.h': fixture('probes.h'), 'scenes.cpp': `${source}int main() {\n${calls}}\n` });
  await execa(CLANG, [...flagsFor(std), '-w', 'scenes.cpp', '-o', 'scenes'], { cwd: root });
  const printed = (await execa(join(root, 'scenes'))).stdout.split('==').slice(1);

  const explainer = await loadExplainer(root, 'scenes.cpp', std);
  const replay = new Replay(explainer);
  for (const [index, { name, line }] of scenes.entries()) {
    replay.run({ symbol: explainer.at('scenes.cpp', line)[0]?.symbol ?? '', file: 'scenes.cpp', line });
    const stated = replay.events.splice(0);
    const real = (printed[index] ?? '').trim().split('\n');
    // The parts of a larger object are stated by their types alone.
    const comparable = real.map((event, at) => (stated[at]?.includes('#') ? event : event.replace(/ #\d+$/, '')));
    expect.soft(stated, name).toEqual(comparable);
  }
  return printed.join('').trim().split(/\n+/).length;
}

describe.each(['c++14', 'c++17', 'c++23'])('in %s, the stated order is what the program prints', (std) => {
  const options = std === 'c++17' ? {} : EXHAUSTIVE;

  test('for members, bases, elision, extension, branches, loops and exceptions', options, async () => {
    expect(await compareScenes(fixture('orders.cpp'), std)).toBeGreaterThan(250);
  });

  test('for random nests of calls and temporaries', EXHAUSTIVE, async () => {
    expect(await compareScenes(randomScenes(1, 30), std)).toBeGreaterThan(1000);
  });
});
