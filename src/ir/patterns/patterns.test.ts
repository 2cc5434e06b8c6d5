import { expect, test } from 'vitest';
import { loweringWith } from '../../../test/support/lowering.js';

const lower = loweringWith('#include <memory>\n#include <utility>\n#include <vector>\n');

const BOX = `
  template <class T> struct Box { T held; Box() {} void used() {} void unused(); friend void befriended(Box) {} };
  template <class U> void Box<U>::unused() { used(); }
  template <class T> struct Box<T*> { void used() {} };
  template <class T> void overloaded(T) {}
  template <class T> void overloaded(T, int) {}`;

test('only what the unit does not instantiate is lowered as a pattern', async () => {
  const { functions, records } = await lower(
    `${BOX} void f() { Box<int>().used(); befriended(Box<int>()); overloaded(1); }`,
  );
  const patterns = functions.filter(({ isPattern }) => isPattern);
  expect(patterns.map(({ name, parameterCount }) => `${name} ${parameterCount}`)).toEqual([
    'Box::unused 0',
    'Box::used 0',
    'overloaded 2',
  ]);
  expect(records.filter(({ isPattern }) => isPattern).map(({ key }) => key)).toEqual(
    patterns.flatMap(({ record }) => record ?? []),
  );
});

test("an instantiation in one unit bears the key of the other unit's pattern", async () => {
  const header = { 'box.h': BOX };
  const user = await lower(
    '#include "box.h"\nvoid f() { Box<char>().unused(); befriended(Box<char>()); overloaded(1, 2); }',
    header,
  );
  const other = await lower('template <class T> void before(T) {}\n#include "box.h"\n', { 'box.h': `\n${BOX}` });
  const instantiated = new Set(
    user.unit.functions.flatMap(({ isPattern, patternKey }) => (isPattern ? [] : patternKey)),
  );
  const isLeft = (_: unknown, index: number) => !instantiated.has(other.unit.functions[index]?.key);
  expect(other.functions.filter(isLeft).map(({ name }) => name)).toEqual(['before', 'Box::used', 'overloaded']);
});

test("members of the library's templates keep their meaning, and the rest is unknown code", async () => {
  const lowering = await lower(`
    template <class T> void f(std::vector<T>& all, std::unique_ptr<T> one, T* raw) {
      all.push_back(std::move(*one)); all[0].update(raw); auto made = std::make_unique<T>(); delete raw;
    }`);
  expect(
    lowering.code('call').map(({ callee, type, args }) => [callee.name, type, args.map(({ form }) => form)]),
  ).toEqual([
    ['operator*', 'T$dependent', []],
    ['push_back', 'void', ['xvalue']],
    ['operator[]', 'T$dependent', ['scalar']],
    ['', '$dependent', ['lvalue', 'lvalue']],
    ['make_unique', 'std::unique_ptr<T$dependent>', []],
  ]);
  expect(lowering.code('delete')).toMatchObject([{ name: 'raw', type: 'T$dependent' }]);
});

test('a condition on the parameters is a constant', async () => {
  const lowering = await lower(
    'template <class T, int N> int f() { if (T::isSmall) return 1; if (N) return 2; return 0; }',
  );
  expect(new Set(lowering.code('unknown').map(({ name }) => name)).size).toBe(2);
  expect(lowering.code('call')).toEqual([]);
});
