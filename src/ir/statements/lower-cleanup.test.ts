import { expect, test } from 'vitest';
import { instructionsOf, loweringWith } from '../../../test/support/lowering.js';

const lower = loweringWith('');

/** The calls and scope exits of a body, in the order of its text. */
async function stepsOf(body: string) {
  const { functions } = await lower(`
    #define AUTO(f) __attribute__((cleanup(f)))
    void one(int*); void two(int*); void mark(); struct Later { ~Later(); };
    void f(int n) { ${body} }`);
  return functions
    .flatMap(instructionsOf)
    .flatMap((each) => (each.op === 'call' ? each.callee.name : each.op === 'leave' ? '}' : []))
    .join(' ');
}

test.each([
  [
    'the newest first',
    '{ int a AUTO(one) = 0; __attribute__((cleanup(two))) int b = 0; } mark();',
    'two } one } mark }',
  ],
  ['after the objects declared later', 'int a AUTO(one) = 0; Later later;', '} one }'],
  ['at a return', 'int a AUTO(one) = 0; if (n) return; mark();', 'one } mark one }'],
  ['at a break', 'while (n) { int a AUTO(one) = 0; if (a) break; mark(); }', 'one } mark one } }'],
  ['at a goto that leaves', '{ int a AUTO(one) = 0; if (n) goto out; } out: mark();', 'one } one } } mark }'],
  ['not at a goto that stays', 'int a AUTO(one) = 0; if (n) goto out; mark(); out:;', 'mark } one }'],
  ['at a throw', 'int a AUTO(one) = 0; if (n) throw 1; mark();', 'one } mark one }'],
])('a cleanup function is called %s', async (_, body, steps) => {
  expect(await stepsOf(body)).toBe(steps);
});
