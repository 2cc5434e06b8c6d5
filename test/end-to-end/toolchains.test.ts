/** Databases from other compilers than the clang that outlive runs. */
import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, test } from 'vitest';
import { CLANG } from '../cases/toolchain.js';
import { findTool, maySkipWithout } from '../reports/tool.js';
import { BUG, bugIn, databaseOf, makeFolder, makeScript, outlive, writeFiles, type Files } from '../support/cli.js';

const DATABASE = 'compile_commands.json';
const FOUND = { status: 1, findings: [bugIn('a.cpp')], stderr: '' };

const needs = (condition: string) => `#if !(${condition})\n#error not met\n#endif\n`;

function project(code: string, command: string[], others: Files = {}) {
  const entry = { directory: '.', file: 'a.cpp', arguments: [...command, 'a.cpp'] };
  return makeFolder({ 'a.cpp': BUG + code, [DATABASE]: [entry], ...others });
}

describe.skipIf(maySkipWithout('g++'))('a project that GCC builds', () => {
  test.skipIf(process.arch !== 'x64')("may use GCC's own headers beside clang's intrinsics", async () => {
    const code = `#include <omp.h>\n#include <quadmath.h>\n#include <emmintrin.h>
__float128 root() { return sqrtq(omp_get_max_threads() + _mm_cvtsi128_si32(_mm_setzero_si128())); }\n`;
    expect(await outlive(project(code, ['g++']))).toMatchObject(FOUND);
  });

  test('has its parallel regions analysed, also in C with atomics', async () => {
    const source = `#include <stdatomic.h>\n#include <stdlib.h>\n#include <omp.h>\n${needs('_OPENMP')}atomic_int sum;
void add(int count) {
#pragma omp parallel for
  for (int i = 0; i < count; i++) { int* p = calloc(1, 4); free(p); atomic_fetch_add(&sum, *p + omp_get_thread_num()); }
}\n`;
    const run = await outlive(makeFolder({ 'a.c': source, [DATABASE]: databaseOf(['a.c'], '-fopenmp', 'gcc') }));
    expect(run).toMatchObject({ findings: [expect.stringMatching(/^a\.c:10:\d+ use-after-free$/)], stderr: '' });
  });

  test.each([
    [
      '-fcoroutines',
      `#include <coroutine>
struct Task { struct promise_type {
  Task get_return_object(); std::suspend_never initial_suspend(); std::suspend_never final_suspend() noexcept;
  void return_void(); void unhandled_exception(); }; };
Task run() { co_await std::suspend_always{}; }`,
    ],
    ['-fconcepts', 'template <class T> concept Small = sizeof(T) < 9;\nvoid keep(Small auto) {}'],
  ])('may turn on %s in C++17', async (flag, code) => {
    const root = project(`${code}\nconst char* text = u8"a";\n`, ['g++', '-std=c++17', flag]);
    expect(await outlive(root)).toMatchObject(FOUND);
  });
});

describe('the target', () => {
  const TOOLS = 'C:/VS/VC/Tools/MSVC/14.40/bin';

  test.each([
    [`${TOOLS}/Hostx64/x86/cl.exe`, 'defined _M_IX86 && !defined _WIN64'],
    [`${TOOLS}/Hostx86/x64/cl.exe`, 'defined _M_X64'],
    [`${TOOLS}/Hostx64/arm64/cl.exe`, 'defined _M_ARM64'],
    ['C:/VS14/VC/bin/cl.exe', 'defined _M_IX86'],
    ['cl.exe /arch:SSE2', 'defined _M_IX86'],
    ['clang-cl --target=x86_64-pc-windows-msvc -m32', 'defined _M_IX86'],
    ['em++ -s USE_ZLIB=1', 'defined __EMSCRIPTEN__ && defined EMSCRIPTEN && defined __wasm32__'],
    ['emcc -sMEMORY64', 'defined __wasm64__'],
  ])('of %s is honoured', async (command, condition) => {
    expect(await outlive(project(needs(condition), command.split(' ')))).toMatchObject(FOUND);
  });

  test("Emscripten's headers are found beside em++, which is not run", async () => {
    const compiler = makeScript('em++', 'touch "$0.ran"');
    const headers = ['emscripten.h', 'c++/v1/vector', 'compat/xlocale.h'];
    writeFiles(dirname(compiler), Object.fromEntries(headers.map((name) => [`cache/sysroot/include/${name}`, ''])));
    const code = '#include <emscripten.h>\n#include <vector>\n#include <xlocale.h>\n';
    expect(await outlive(project(code, [compiler]))).toMatchObject(FOUND);
    expect(existsSync(`${compiler}.ran`)).toBe(false);
  });

  test.each([
    ['/winsysroot SDK', 'TOOLS == 1440 && KIT == 22621'],
    ['/winsysrootSDK /vctoolsversion 14.9 /winsdkversion:10.0.9.0', 'TOOLS == 149 && KIT == 9'],
  ])("Microsoft's headers are found with %s", async (flags, condition) => {
    const sdk = makeFolder({
      'VC/Tools/MSVC/14.9/include/vcruntime.h': '#define TOOLS 149',
      'VC/Tools/MSVC/14.40/include/vcruntime.h': '#define TOOLS 1440',
      'Windows Kits/10/Include/10.0.9.0/um/windows.h': '#define KIT 9',
      'Windows Kits/10/Include/10.0.22621.0/um/windows.h': '#define KIT 22621',
    });
    const code = `#include <vcruntime.h>\n#include <windows.h>\n${needs(condition)}`;
    expect(await outlive(project(code, ['clang-cl', ...flags.replace('SDK', sdk).split(' ')]))).toMatchObject(FOUND);
  });

  test.each([
    ['--target=x86_64-apple-macos -arch arm64', 'ARM && !INTEL && HOST && __aarch64__'],
    ['--target=x86_64-apple-macos -arch arm64 -arch x86_64', 'INTEL && !ARM && HOST && __x86_64__'],
    ['-arch arm64', 'ARM && !INTEL && HOST'],
  ])('with %s, the flags for that architecture apply', async (flags, condition) => {
    const own = '-Xarch_arm64 -includearm.h -Xarch_x86_64 -Iintel -Xarch_host -DHOST -Xarch_device -UHOST';
    const code = `#if __has_include(<intel.h>)\n#define INTEL 1\n#endif\n${needs(condition)}`;
    const others = { 'arm.h': '#define ARM 1', 'intel/intel.h': '' };
    expect(await outlive(project(code, `clang++ ${flags} ${own}`.split(' '), others))).toMatchObject(FOUND);
  });
});

describe.skipIf(['clang++-19', 'clang++-22'].some(maySkipWithout))('modules that an older clang built', () => {
  async function builtProject(compiler: string) {
    const code = 'import shapes;\nint four = sides();\n';
    const others = { 'shapes.cppm': 'export module shapes;\nexport int sides() { return 4; }\n' };
    const cwd = project(code, [compiler, '-std=c++20', '-fmodule-file=shapes=shapes.pcm'], others);
    await execa('clang++-19', ['-std=c++20', '--precompile', 'shapes.cppm', '-o', 'shapes.pcm'], { cwd });
    return cwd;
  }

  test('are read with that clang, if it is on PATH', async () => {
    expect(await outlive(await builtProject('clang++-19'), [], { OUTLIVE_CLANG: '' })).toMatchObject(FOUND);
  });

  test("get the database's clang suggested, which is not run unasked", async () => {
    const compiler = makeScript('c++', 'touch "$0.ran"\nexec clang++-19 "$@"');
    const root = await builtProject(compiler);
    const run = await outlive(root, [], { OUTLIVE_CLANG: '' });
    expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining(`give --clang ${compiler}`) });
    expect(existsSync(`${compiler}.ran`)).toBe(false);
    expect(await outlive(root, ['--clang', compiler])).toMatchObject(FOUND);
  });
});

test("Homebrew's clang is found, though it is not on PATH", async () => {
  const clang = makeScript('clang', `exec ${realpathSync(findTool(CLANG) ?? CLANG)} "$@"`);
  const prefix = makeFolder({ 'opt/llvm/README': '' });
  await execa('ln', ['-s', dirname(clang), join(prefix, 'opt/llvm/bin')]);
  const env = { PATH: makeFolder(), OUTLIVE_CLANG: '', HOMEBREW_PREFIX: prefix };
  expect(await outlive(project('', ['c++']), [], env)).toMatchObject(FOUND);
});

test('every missing header of a unit is named at once', async () => {
  const code = '#include "first.h"\n#include "own.h"\n#include <vendor/third.h>\n#include <stddef.h>\n';
  const { stderr } = await outlive(project(code, ['c++'], { 'own.h': '#include "my second.h"\n' }));
  expect(stderr).toMatch(/'first\.h' file not found.*; also missing: 'my second\.h', 'vendor\/third\.h'$/);
});
