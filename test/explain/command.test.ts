import { describe, expect, test } from 'vitest';
import type { LineExplanation } from '../../src/explain/explanation.js';
import { packagePath } from '../../src/project/installation.js';
import { clangThatFailsOn, CROSS_UNIT_BUG, databaseOf, makeFolder, runCommand } from '../support/cli.js';
import { EXHAUSTIVE } from '../support/exhaustive.js';

const DEMO = packagePath('test-projects', 'demo');
const BOX = {
  'box.h': `#pragma once
struct Noisy { ~Noisy(); };
template <class T> struct Box {
  T get() const {
    return value;
  }
  T unused() const { return value; }
  T value;
};
void declared();
// A comment.

/* A longer
   comment. */
#define TWICE(x) \\
  x + x
`,
  'main.cpp': '#include "box.h"\nint main() {\n  Box<Noisy>().get();\n  return Box<int>().get();\n}\n',
  'unread.h': 'inline int one() { return 1; }\n',
  'compile_commands.json': databaseOf(['main.cpp'], '-std=c++17'),
};

const explain = (cwd: string, ...args: string[]) => runCommand(cwd, ['explain', ...args]);

async function explainAsJson(cwd: string, ...args: string[]) {
  const { stdout, exitCode, stderr } = await explain(cwd, '--format', 'json', ...args);
  expect(exitCode, stderr).toBe(0);
  return JSON.parse(stdout) as LineExplanation;
}

test('it explains a dangling reference in the demo, through the functions of other units', async () => {
  const { stdout, exitCode } = await explain(DEMO, 'src/checkout.cpp:10', '--root', '.');
  expect(exitCode).toBe(0);
  expect(stdout).toMatch(/^> 10 +● ● ╥ +const auto& name = .*\n {2}11 +╳ /m);
  const words = stdout.replace(/\s+/g, ' ');
  expect(words).toContain("the temporary 'std::unique_ptr<User>' dies at the ';' on line 10. It is not extended");
  expect(words).toContain("'name' borrows from the member 'name_' of the 'User' that 'UserStore::load' allocates");
  expect(words).toContain('dangling-temporary on line 11');
});

test('a line of a template in a header is explained for each instantiation', async () => {
  const result = await explainAsJson(makeFolder(BOX), 'box.h:5:12');
  expect(result).toMatchObject({ formatVersion: 1, file: 'box.h', line: 5, omitted: 0 });
  expect(result.explanations.map(({ name, steps }) => [name, steps[0]?.how]).sort()).toEqual([
    ['Box<Noisy>::get() const', 'copy'],
    ['Box<int>::get() const', undefined],
  ]);
});

test('after a check, it dumps nothing again', async () => {
  const root = makeFolder(BOX);
  const options = ['--cache-dir', makeFolder(), '--stats'];
  expect((await runCommand(root, options)).stderr).toMatch(/0 cached, 1 dumped/);
  const { stderr, exitCode } = await explain(root, 'main.cpp:3', ...options);
  expect(stderr).toMatch(/1 cached, 0 dumped/);
  expect(exitCode).toBe(0);
});

test('a source that the database lacks is read through a unit that includes it, else compiled on its own', async () => {
  const body = (name: string) => `int ${name}() {\n  int value = 1;\n  return value;\n}\n`;
  const files = { 'all.cpp': '#include "part.cpp"\n', 'part.cpp': body('part'), 'new.cpp': body('fresh') };
  const root = makeFolder({ ...files, 'compile_commands.json': databaseOf(['all.cpp']) });
  const options = ['--cache-dir', makeFolder(), '--stats'];
  const included = await explain(root, 'part.cpp:2', ...options);
  expect(included.stdout).toContain('in part()');
  expect(included.stderr).toMatch(/0 cached, 1 dumped/);
  expect((await explain(root, 'new.cpp:2', ...options)).stdout).toContain('in fresh()');
});

test('with flags, the other named files complete the program', async () => {
  const root = makeFolder(CROSS_UNIT_BUG);
  const borrowIn = async (...args: string[]) => (await explainAsJson(root, ...args)).explanations[0]?.borrows[0];
  expect(await borrowIn('use.cpp:3', 'name.cpp', '--', '-std=c++17')).toMatchObject({ danglesFrom: 3 });
  expect(await borrowIn('use.cpp:3', '--', '-std=c++17')).toEqual({
    holder: "'name'",
    text: "outlive cannot tell what 'name' borrows from",
  });
});

test('a coroutine shows what its author wrote, and not its machinery', async () => {
  const source = `#include <coroutine>
struct Task { struct promise_type {
  Task get_return_object(); std::suspend_never initial_suspend(); std::suspend_never final_suspend() noexcept;
  void return_void(); void unhandled_exception(); }; };
struct Noisy { ~Noisy(); };
Task run() {
  Noisy local;
  co_await std::suspend_always{};
  co_return;
}
`;
  const root = makeFolder({ 'run.cpp': source });
  const stepsOn = async (line: number) =>
    (await explainAsJson(root, `run.cpp:${line}`, '--', '-std=c++20')).explanations[0]?.steps ?? [];
  expect(await stepsOn(6)).toEqual([]);
  expect((await stepsOn(8)).map(({ action }) => action)).toEqual(['construct', 'call', 'suspend', 'call', 'destroy']);
  expect((await stepsOn(9)).at(-1)).toMatchObject({ action: 'destroy', object: "'local'" });
});

test('in a function with hundreds of borrows, the line itself is still explained', EXHAUSTIVE, async () => {
  const lines = Array.from({ length: 400 }, (_, index) => `  int v${index} = 0; int* p${index} = &v${index};\n`);
  const root = makeFolder({ 'long.cpp': `void run() {\n${lines.join('')}}\n` });
  const [explanation] = (await explainAsJson(root, 'long.cpp:401', '--')).explanations;
  expect(explanation?.borrows).toMatchObject([{ holder: "'p399'", from: "'v399'" }]);
  expect(explanation?.notes).toEqual([expect.stringContaining('too much to be watched throughout')]);
});

test('escape codes in a source or a path stay text', async () => {
  const source = 'void look(const int&);\nvoid run() {\n  look(sizeof "\x1b[2J");\n}\n';
  const { stdout } = await explain(makeFolder({ 'a:1 \x1b[1m.cpp': source }), 'a:1 \x1b[1m.cpp:3', '--');
  expect(stdout).toContain(`'sizeof "␛[2J"' is a prvalue`);
  expect(stdout).not.toContain('\x1b');
});

describe('it refuses, with status 2 and the cause,', () => {
  test.each([
    ['', /explain takes FILE:LINE/],
    ['main.cpp', /explain takes FILE:LINE, such as .*, not 'main.cpp'/],
    ['main.cpp:x', /explain takes FILE:LINE/],
    ['main.cpp:0', /lines count from 1/],
    ['main.cpp:6', /there is no line 6 in 'main.cpp', which has 5 lines/],
    ['missing.cpp:1', /cannot read 'missing.cpp': no such file/],
    ['.:1', /cannot read '.': it is a folder/],
    ['unread.h:1', /no unit reads 'unread.h'/],
    ['box.h:7', /line 7 of 'box.h' is in no function that was compiled; .*template that no unit instantiates/],
    ['box.h:10', /is in no function that was compiled; it may be a declaration/],
    ['box.h:11', /holds only a comment/],
    ['box.h:12', /is blank/],
    ['box.h:14', /holds only a comment/],
    ['box.h:16', /is a preprocessor directive/],
  ])("'%s'", async (position, cause) => {
    const { stdout, stderr, exitCode } = await explain(makeFolder(BOX), ...(position ? [position] : []));
    expect({ stdout, exitCode }).toEqual({ stdout: '', exitCode: 2 });
    expect(stderr).toMatch(cause);
  });

  test('a file that clang cannot compile', async () => {
    const root = makeFolder({ 'a.cpp': '#include "missing.h"\nint main() {}\n' });
    const { stderr, exitCode } = await explain(root, 'a.cpp:2', '--');
    expect(stderr).toMatch(/cannot analyse 'a.cpp': .*missing.h/);
    expect(exitCode).toBe(2);
  });
});

test('an error elsewhere in the file leaves the explanation, with status 2', async () => {
  const root = makeFolder({
    'a.cpp': 'int one() {\n  int value = 1;\n  return value;\n}\nint two() { return nothing; }\n',
  });
  const { stdout, stderr, exitCode } = await explain(root, 'a.cpp:2', '--');
  expect(stdout).toContain("'value' ('int') is initialised");
  expect(stderr).toMatch(/not fully analysed: a.cpp/);
  expect(exitCode).toBe(2);
});

test('a lost unit that does not read the file is only a warning', async () => {
  const root = makeFolder({ ...CROSS_UNIT_BUG, 'compile_commands.json': databaseOf(['name.cpp', 'use.cpp']) });
  const { stderr, exitCode } = await explain(root, 'use.cpp:3', '--clang', clangThatFailsOn('name.cpp', 'exit 9'));
  expect(stderr).toMatch(/warning: 1 unit could not be compiled, such as 'name.cpp'/);
  expect(exitCode).toBe(0);
});
