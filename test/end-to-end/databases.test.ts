import { existsSync, truncateSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import {
  BUG,
  bugIn,
  databaseOf,
  listFiles,
  makeFolder,
  makeScript,
  outlive,
  runCommand,
  type Files,
} from '../support/cli.js';
import { EXHAUSTIVE } from '../support/exhaustive.js';

const DATABASE = 'compile_commands.json';
const FOUND = { status: 1, findings: [bugIn('a.cpp')], stderr: '' };

/** `a.cpp` has its bug, and compiles only when `condition` holds. */
function projectThatNeeds(condition: string, entry: object, others: Files = {}) {
  const source = `${BUG}#if !(${condition})\n#error not met\n#endif\n`;
  return makeFolder({ 'a.cpp': source, [DATABASE]: [{ directory: '.', file: 'a.cpp', ...entry }], ...others });
}

describe('entries', () => {
  test.each([
    [
      "'arguments' wins over 'command'",
      'A == 1 + 1',
      { arguments: ['c++', '-DA=1 + 1', 'a.cpp'], command: 'c++ a.cpp' },
    ],
    ['quotes', 'A == 2 && B == 3', { command: String.raw`c++ '-DA=1 + 1' -DB=1\ +\ 2 "a.cpp"` }],
    ['launchers', 'A', { command: 'ccache distcc g++ -DA -c a.cpp' }],
    ["GCC's own flags", 'A', { command: 'g++ -fconserve-stack -fno-gnu-unique -mlongcalls -march=lx6 -DA a.cpp' }],
    ['a flag whose value follows', 'X', { command: 'clang++ -mthread-model posix -DX a.cpp' }],
    ['a flag that takes a value only in clang', 'X == 1', { command: 'powerpc-eabi-g++ -meabi -DX=1 a.cpp' }],
    ['-Werror', '1', { command: 'g++ -Werror -Wlogical-op -Werror=missing-prototypes -pedantic-errors a.cpp' }],
    ['no -std', '__cplusplus == 201703L', { command: 'g++ a.cpp' }],
    ['a -std newer than clang', '__cplusplus > 202002L', { command: 'g++ -std=gnu++26 a.cpp' }],
    ['flags that break the output', '1', { command: 'c++ -M -H -v -E -arch arm64 -arch x86_64 a.cpp' }],
    [
      "a cross compiler's name",
      'defined __arm__',
      { command: '/opt/bin/arm-none-eabi-g++ -mthumb -mcpu=cortex-m4 a.cpp' },
    ],
    ['cl.exe', 'defined _MSC_VER && defined _DLL && A', { command: 'cl.exe /nologo /MD /DA /showIncludes /c a.cpp' }],
    [
      "GCC's module flags",
      '1',
      { command: 'g++ -std=c++20 -fmodules-ts -fmodule-mapper=m -fdeps-format=p1689r5 @a.modmap a.cpp' },
    ],
  ])('%s', async (_, condition, entry) => {
    expect(await outlive(projectThatNeeds(condition, entry))).toMatchObject(FOUND);
  });

  test('relative paths and nested response files count from the directory', async () => {
    const entry = { directory: 'build', file: '../a.cpp', command: 'c++ @flags.rsp ../a.cpp' };
    const others = {
      'build/flags.rsp': '-I../inc\r\n@more.rsp',
      'build/more.rsp': '-include "b c.h"',
      'inc/b c.h': '#define A 1',
    };
    expect(await outlive(projectThatNeeds('A', entry, others))).toMatchObject(FOUND);
  });

  test('a standard that clang does not know is dropped, with a warning', async () => {
    const run = await outlive(projectThatNeeds('1', { command: 'c++ -std=c++71 a.cpp' }));
    expect(run).toMatchObject({ ...FOUND, stderr: expect.stringContaining("does not know '-std=c++71'") });
  });

  test.each([
    ['clang', '-Xclang -include-pch -Xclang cmake_pch.hxx.pch -Xclang -include -Xclang cmake_pch.hxx'],
    ['GCC', '-Winvalid-pch -include cmake_pch.hxx'],
  ])("the project's precompiled header for %s is read as text", async (_, flags) => {
    const root = makeFolder({
      'a.cpp': 'int a;',
      'cmake_pch.hxx': BUG,
      'cmake_pch.hxx.pch': 'stale',
      'cmake_pch.hxx.gch': 'stale',
      [DATABASE]: databaseOf(['a.cpp', 'cmake_pch.hxx.cxx'], flags),
    });
    expect(await outlive(root)).toMatchObject({ status: 1, findings: [bugIn('cmake_pch.hxx')], stderr: '' });
  });

  test('a file is compiled once for each distinct set of flags; inner calls and headers are not', async () => {
    const entries = ['-o 1.o', '-o 2.o -O2', '-DSECOND', '-cc1 -DINNER'].flatMap((flags) =>
      databaseOf(['a.cpp'], flags),
    );
    const root = makeFolder({
      'a.cpp': '#ifdef SECOND\n#include "b.h"\n#endif\n',
      'b.h': BUG,
      [DATABASE]: [...entries, ...databaseOf(['b.h'], '-xc++-header')],
    });
    const { findings, stderr } = await outlive(root, ['--stats', '--no-cache']);
    expect(findings).toEqual([bugIn('b.h')]);
    expect(stderr).toContain('2 dumped');
  });

  test('C is analysed, and other languages are counted', async () => {
    const source =
      '#include <stdlib.h>\nint f(void) {\n  int *class = malloc(4);\n  free(class);\n  return *class;\n}\n';
    const root = makeFolder({
      'a.c': source,
      [DATABASE]: databaseOf(['a.c', 'b.S', 'c.f90', 'd.cu'], '-std=c11', 'cc'),
    });
    expect((await outlive(root)).findings).toEqual([expect.stringMatching(/^a\.c:5:\d+ use-after-free$/)]);
    expect((await runCommand(root, [])).stdout).toMatch(/3 .*other language/);
  });
});

describe('safety', () => {
  test('no flag and no variable writes a file, loads a plugin or runs the compiler', async () => {
    const compiler = makeScript('g++', 'touch "$0.ran"');
    const flags =
      '-o a.o -MD -MF a.d -Wp,-MD,b.d -MJ a.json --serialize-diagnostics a.dia -fproc-stat-report=stat -save-temps ' +
      '-gen-cdb-fragment-path cdb -Xclang -stats-file=stats -fplugin=./none.so --config=./none.cfg @more.rsp $(touch shell)';
    const root = projectThatNeeds(
      '!defined EDITED',
      { command: `${compiler} ${flags} a.cpp` },
      { 'more.rsp': '-Xclang -load -Xclang none.so' },
    );
    const before = listFiles(root);
    expect(await outlive(root, ['--no-cache'], { CCC_OVERRIDE_OPTIONS: '+-DEDITED' })).toMatchObject(FOUND);
    expect(listFiles(root)).toEqual(before);
    expect(existsSync(`${compiler}.ran`)).toBe(false);
  });

  test.each([
    '-multiply_defined -D -fplugin=./none.so',
    '-multiply_defined -D -MJwritten.json',
    '-include -include -D -fplugin=./none.so',
  ])('no value becomes a flag in %s', async (flags) => {
    const root = projectThatNeeds('1', { command: `c++ ${flags} a.cpp` }, { '-include': '' });
    const before = listFiles(root);
    expect(await outlive(root)).toMatchObject(FOUND);
    expect(listFiles(root)).toEqual(before);
  });

  test('a flag at the end of one list takes no value from the next, and a removed value takes its flag along', async () => {
    const config = { extraFlags: ['-DEXTRA', '-I'], removeFlags: ['gone', '-DEXTRA'] };
    const command = 'c++ -I gone -DOWN -UEXTRA a.cpp -include';
    const root = projectThatNeeds('OWN && EXTRA && LAST', { command }, { 'outlive.json': config });
    expect(await outlive(root, ['-p', '.', '--', '-DLAST'])).toMatchObject(FOUND);
  });

  test.each([
    ["a source's name", '@b.cpp', '', /take its name for a response file/],
    ["a sysroot's macros", 'c.cpp', '--target=arm-none-eabi --sysroot=sdk', /multilib\.yaml' may name a response file/],
  ])('no response file is read through %s', async (_, source, flags, message) => {
    const values = [{ Name: 'on', MacroDefines: ['@b.cpp'] }];
    const root = makeFolder({
      [source]: '',
      'b.cpp': 'X -stats-file=written',
      'sdk/multilib.yaml': {
        MultilibVersion: '1.0',
        Variants: [{ Dir: 'any', Flags: [] }],
        Flags: [{ Name: 'feature', Values: values, Default: 'on' }],
      },
      [DATABASE]: databaseOf([`./${source}`], flags),
    });
    expect(await outlive(root)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    expect(listFiles(root)).not.toContain('written');
  });

  test('a cross compiler is asked for its headers only when allowed', async () => {
    const headers = makeFolder({ 'board.h': '' });
    const answer = `#include <...> search starts here:\n ${headers}\nEnd of search list.`;
    const compiler = makeScript('arm-none-eabi-g++', `echo '${answer}' >&2`);
    const root = makeFolder({ 'a.cpp': `${BUG}#include <board.h>\n`, [DATABASE]: databaseOf(['a.cpp'], '', compiler) });
    expect(await outlive(root, ['--query-driver', '/elsewhere/*'])).toMatchObject({ status: 2, findings: [] });
    expect(await outlive(root, ['--query-driver', `${dirname(compiler)}/*`])).toMatchObject(FOUND);
  });
});

describe('lost units', () => {
  test.each([
    [
      'a missing generated header',
      { 'b.cpp': '#include "made.h"' },
      '',
      /b\.cpp:1: 'made\.h' file not found; build the project first/,
    ],
    ['a missing source', {}, '', /b\.cpp: the compilation database lists this file, but it does not exist/],
    ['a missing response file', { 'b.cpp': '' }, '@gone.rsp', /cannot read the response file '.*gone\.rsp'/],
    ['a response file that includes itself', { 'b.cpp': '', 'b.rsp': '@b.rsp' }, '@b.rsp', /includes itself/],
    ['a module that is not built', { 'b.cpp': 'import shapes;' }, '-std=c++20', /module 'shapes' not found; build/],
    ['an error in the code', { 'b.cpp': 'int b = nothing;' }, '', /b\.cpp:1: use of undeclared identifier 'nothing'/],
  ])('%s costs only its unit', async (_, files, flags, message) => {
    const root = makeFolder({
      'a.cpp': BUG,
      ...files,
      [DATABASE]: [...databaseOf(['a.cpp']), ...databaseOf(['b.cpp'], flags)],
    });
    expect(await outlive(root)).toMatchObject({ ...FOUND, status: 2, stderr: expect.stringMatching(message) });
    expect((await outlive(root, ['--allow-incomplete'])).status).toBe(1);
  });

  test('a unit that the configuration excludes may fail', async () => {
    const files = { 'a.cpp': BUG, 'vendor/b.cpp': '#include "gone.h"', 'outlive.json': { exclude: ['vendor/**'] } };
    expect(await outlive(makeFolder({ ...files, [DATABASE]: databaseOf(['a.cpp', 'vendor/b.cpp']) }))).toMatchObject(
      FOUND,
    );
  });
});

describe('the file', () => {
  const text = JSON.stringify(databaseOf(['a.cpp']), null, 2);

  test.each([
    ['in build/', { [`build/${DATABASE}`]: text.replace('"."', '".."') }],
    ["in a preset's folder", { [`out/build/debug/${DATABASE}`]: text.replace('"."', '"../../.."') }],
    ['with a BOM and CRLF', { [DATABASE]: `\uFEFF${text.replaceAll('\n', '\r\n')}` }],
    ['with a comment and a trailing comma', { [DATABASE]: `// from clang -MJ\n${text.replace(/\n]$/, ',\n]')}` }],
    ['in UTF-16', { [DATABASE]: Buffer.from(`\uFEFF${text}`, 'utf16le') }],
    [
      'with a build folder that is gone',
      { [DATABASE]: [{ directory: 'gone', file: '../a.cpp', command: 'c++ ../a.cpp' }] },
    ],
  ])('is read %s', async (_, files) => {
    expect(await outlive(makeFolder({ 'a.cpp': BUG, ...files }))).toMatchObject(FOUND);
  });

  test('in a legacy code page loses the units that it misnames, and says why', async () => {
    const database = Buffer.from(JSON.stringify(databaseOf(['a.cpp', 'é.cpp'])), 'latin1');
    const run = await outlive(makeFolder({ 'a.cpp': BUG, 'é.cpp': '', [DATABASE]: database }));
    expect(run).toMatchObject({ ...FOUND, status: 2, stderr: expect.stringContaining('is not valid UTF-8') });
  });

  test('compile_flags.txt gives every file its flags', async () => {
    const root = makeFolder({
      'src/a.cpp': '#include <b.h>',
      'my inc/b.h': BUG,
      'compile_flags.txt': '-I\r\nmy inc\r\n',
    });
    expect((await outlive(root)).findings).toEqual([bugIn('my inc/b.h')]);
  });

  test.each([
    ['', /is empty; make one with 'cmake/],
    ['[]', /is empty/],
    [text.slice(0, -9), /is cut short/],
    ['<html>', /is not valid JSON/],
    ['{}', /is not a JSON array/],
    ['[null]', /entry 1 .* has no 'file'/],
    ['[{"directory": ".", "file": "a.cpp", "arguments": [1]}]', /entry 1 .* has no 'command'/],
    [text.replace('"."', '"/home/someone/else"'), /stale or from another machine/],
    [text.replace('"."', String.raw`"C:\\work"`), /stale or from another machine/],
    [text.replaceAll('a.cpp', 'a.rs'), /lists no C or C\+\+ file/],
  ])('is refused, with the cause: %#', async (content, message) => {
    const run = await outlive(makeFolder({ 'a.cpp': BUG, [DATABASE]: content }));
    expect(run).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  });

  test('of 200 MB is read, and one past the limit is refused at once', EXHAUSTIVE, async () => {
    const flags = Array.from(
      { length: 200 },
      (_, index) => `-Iexternal/a/rather/long/path/to/library${index}/include`,
    ).join(' ');
    const entries = databaseOf(
      Array.from({ length: 20_000 }, (_, index) => (index % 10 ? `h${index}.h` : 'a.cpp')),
      flags,
    );
    const root = makeFolder({ 'a.cpp': BUG, [DATABASE]: entries });
    expect(await outlive(root)).toMatchObject(FOUND);
    truncateSync(join(root, DATABASE), 600e6);
    expect((await outlive(root)).stderr).toContain('is over 500 MB');
  });
});

describe('named paths', () => {
  const files = {
    'src/a.cpp': `${BUG}#include "b.h"`,
    'inc/b.h': BUG.replace('caller', 'second'),
    [DATABASE]: databaseOf(['src/a.cpp'], '-Iinc'),
  };

  test('a header is checked through the units that include it', async () => {
    expect(await outlive(makeFolder(files), ['inc/b.h'])).toMatchObject({ status: 1, findings: [bugIn('inc/b.h')] });
  });

  test('a header that no unit includes is not called clean', async () => {
    const root = makeFolder({ ...files, 'inc/c.h': BUG });
    expect(await outlive(root, ['inc/c.h'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('no analysed unit reads it'),
    });
    expect((await outlive(root, ['inc/c.h', '--'])).findings).toEqual([bugIn('inc/c.h')]);
  });

  test("a source that the database lacks takes its neighbour's flags", async () => {
    const root = makeFolder({ ...files, 'src/new.cpp': files['src/a.cpp'] });
    expect(await outlive(root, ['src/new.cpp'])).toMatchObject({
      status: 1,
      findings: [bugIn('src/new.cpp')],
      stderr: '',
    });
  });
});
