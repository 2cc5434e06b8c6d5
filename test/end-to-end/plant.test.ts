import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/project/installation.js';
import { databaseOf, listFiles, makeFolder } from '../support/cli.js';

const PROJECT = {
  'shape.h': `#pragma once
struct Shape {
  Shape() : sides(3) {}
  ~Shape() {}
  Shape(const Shape&) = default;
  int sides;
};
template <class T> T twice(T value) { return value + value; }
template <class T> void unused(T) {}
constexpr int one() { return 1; }
#define GETTER(name) inline int name() { return 2; }
GETTER(two)
`,
  'area.cpp': `#include <string>
#include <vector>
#include "shape.h"
namespace lib { using namespace std; }
using namespace lib;
[[noreturn]] void die();
int area(int n) {
  auto half = [](int whole) { return whole / 2; };
  for (int i = 0; i < n; ++i) n -= twice(i) + twice(1.0);
  if (n < 0) return 0;
  return half(n);
}
void never() { die(); area(1); area(2); area(3); }
int stray() { int* own = new int(1); delete own; return *own; }
// NOLINTBEGIN(outlive-*)
void hidden() {}
// NOLINTEND(outlive-*)
template <class T> struct Box {};
template <class T> struct std::hash<Box<T>> { size_t operator()(Box<T>) const { return 0; } };
`,
  'count.c': 'int count(int n) {\n  if (n) goto done;\n  n++;\ndone:\n  return n;\n}\n',
  'build/compile_commands.json': [...databaseOf(['area.cpp'], '-std=c++17'), ...databaseOf(['count.c'], '', 'cc')].map(
    (entry) => ({ ...entry, directory: '..' }),
  ),
};

function plant(root: string, ...options: string[]) {
  const args = ['--import', 'tsx', packagePath('bench', 'plant', 'plant.ts'), join(root, 'build'), ...options];
  return execa(process.execPath, args, { reject: false });
}

function contentsOf(root: string) {
  return listFiles(root).map((name) => [name, name === 'build' ? '' : readFileSync(join(root, name), 'utf8')]);
}

test.each(['0', '2'])('plants a bug under %s conditions in each function, and lists the miss', async (conditions) => {
  const [root, work] = [makeFolder(PROJECT), makeFolder()];
  const before = contentsOf(root);
  const { stdout, stderr, exitCode } = await plant(root, '--work', work, '--conditions', conditions);
  expect({ stderr, exitCode }).toEqual({ stderr: '', exitCode: 0 });
  expect(stdout).toMatch(/^ {2}all +8 of 9 +88\.8%$/m);
  expect(stdout).toMatch(/^Missed:\n {2}area\.cpp:16: [a-z-]+ \(\w+\) in hidden\n/m);
  expect(stdout).toMatch(/^Findings at no planted place:\n.*area\.cpp:\d+: error: .*own.*\[use-after-free\]\n\n/m);
  for (const obstacle of [
    'constexpr',
    'made by a macro',
    'never instantiated',
    "in a partial specialisation of a library's template",
  ]) {
    expect(stdout).toContain(`  ${obstacle}: 1 function\n`);
  }
  expect(stdout.includes('across real statements')).toBe(conditions === '2');
  expect(contentsOf(root)).toEqual(before);

  const copy = readFileSync(join(work, listFiles(work)[0] ?? '', 'area.cpp'), 'utf8');
  expect(copy).toMatch(/\b(string|vector|unique_ptr)\b.*planted/);
  expect(copy).not.toMatch(/planted.*std::|std::.*planted/);
});

test('refuses to put the copy into the project', async () => {
  const root = makeFolder(PROJECT);
  const before = contentsOf(root);
  const { stderr, exitCode } = await plant(root, '--work', join(root, 'copies'));
  expect(stderr).toContain('would overlap the project');
  expect(exitCode).toBe(2);
  expect(contentsOf(root)).toEqual(before);
});
