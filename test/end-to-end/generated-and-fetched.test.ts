/** Code that the build writes or fetches. */
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, test } from 'vitest';
import { maySkipWithout } from '../reports/tool.js';
import { BUG, bugIn, databaseOf, makeFolder, outlive, runCommand, writeFiles, type Files } from '../support/cli.js';

const DATABASE = 'compile_commands.json';
const ESCAPE = 'inline int* address() { int local = 0; return &local; }\n';

async function configure(lists: string, files: Files, ...options: string[]) {
  const cwd = makeFolder({
    ...files,
    'CMakeLists.txt': `cmake_minimum_required(VERSION 3.16)\nproject(p CXX)\n${lists}`,
  });
  await execa('cmake', ['-B', 'build', '-DCMAKE_EXPORT_COMPILE_COMMANDS=ON', ...options], { cwd });
  return cwd;
}

describe.skipIf(['cmake', 'g++'].some(maySkipWithout))('with CMake', () => {
  test.skipIf(maySkipWithout('moc'))('what AUTOMOC and AUTORCC have yet to write is skipped and counted', async () => {
    const lists = `find_package(Qt5 REQUIRED Core)\nset(CMAKE_AUTOMOC ON)\nset(CMAKE_AUTORCC ON)
add_library(a a.cpp icons.qrc)\ntarget_link_libraries(a Qt5::Core)\n`;
    const root = await configure(lists, { 'a.cpp': 'int a;\n', 'icons.qrc': '<RCC><qresource/></RCC>' });
    expect(await runCommand(root, [])).toEqual({
      exitCode: 0,
      stdout: expect.stringContaining("No findings in 1 unit. Skipped 2 units that Qt's tools have yet to generate."),
      stderr: '',
    });
  });

  test('a unity unit that fails is not excused by lying in the build folder', async () => {
    const files = { 'src/a.cpp': '#include "gone.h"\n', 'src/b.cpp': BUG, 'src/sound.cpp': 'int sound;\n' };
    const lists = 'add_library(a src/a.cpp src/b.cpp)\nadd_library(sound src/sound.cpp)\n';
    const root = await configure(lists, files, '-DCMAKE_UNITY_BUILD=ON');
    for (const source of [files['src/a.cpp'], 'int a = undeclared;\n']) {
      for (const config of [{ include: ['src'] }, { exclude: ['build*'] }]) {
        writeFiles(root, { 'outlive.json': config, 'src/a.cpp': source });
        expect(await outlive(root)).toMatchObject({
          status: 2,
          stderr: expect.stringMatching(/unity_0_cxx\.cxx: .*; no other unit reads 'src\/a\.cpp'$/),
        });
      }
    }
    writeFiles(root, { 'outlive.json': { include: ['src/sound.cpp'] } });
    expect(await outlive(root)).toMatchObject({ status: 0, stderr: '' });
  });

  test.each(['build/_deps', 'fetched'])(
    "FetchContent's code in %s is analysed, and reported on request",
    async (base) => {
      const upstream = makeFolder({
        'CMakeLists.txt': 'add_library(dep dep.cpp broken.cpp)\n',
        'dep.cpp': `${BUG}void release(int* p) { delete p; }\n`,
        'broken.cpp': '#include "gone.h"\n',
      });
      const lists = `include(FetchContent)\nset(FETCHCONTENT_BASE_DIR "\${CMAKE_SOURCE_DIR}/${base}" CACHE PATH "" FORCE)
FetchContent_Declare(dep URL "${upstream}")\nFetchContent_MakeAvailable(dep)\nadd_library(a a.cpp)\n`;
      const root = await configure(lists, { 'a.cpp': 'int a;\n' });
      const summary =
        'Not shown: 1 in dependencies (see --report-dependencies). Could not fully analyse 1 file of dependencies.';
      expect(await runCommand(root, [])).toEqual({ exitCode: 0, stdout: expect.stringContaining(summary), stderr: '' });

      const reported = { status: 2, findings: [bugIn(`${base}/dep-src/dep.cpp`)] };
      expect(await outlive(root, ['--report-dependencies'])).toMatchObject(reported);
      expect(await outlive(root, [`${base}/dep-src`])).toMatchObject(reported);
      expect((await outlive(root, [`${base}/dep-src/dep.cpp`, '--'])).findings).toEqual(reported.findings);
      writeFiles(root, { 'outlive.json': { reportDependencies: true } });
      expect(await outlive(root)).toMatchObject(reported);

      writeFiles(root, { 'a.cpp': 'void release(int*);\nint f() { int* p = new int; release(p); return *p; }\n' });
      expect(await outlive(root, ['--no-report-dependencies'])).toMatchObject({
        status: 1,
        findings: [expect.stringMatching(/^a\.cpp:2:\d+ use-after-free$/)],
      });
    },
  );
});

describe("Bazel's external", () => {
  /** As Hedron's extractor leaves a workspace. */
  function workspace(config: object = {}) {
    const outputBase = makeFolder({ 'external/dep/dep.cc': BUG, 'external/dep/dep.h': ESCAPE, 'execroot/_main/x': '' });
    const root = makeFolder({
      'MODULE.bazel': '',
      'a.cc': '#include "dep.h"\n',
      'outlive.json': config,
      [DATABASE]: databaseOf(['a.cc', 'external/dep/dep.cc'], '-iquote external/dep'),
    });
    symlinkSync(join(outputBase, 'external'), join(root, 'external'));
    return root;
  }

  test('is counted, and reported on request, also after a merge', async () => {
    const root = workspace();
    const counted = {
      exitCode: 0,
      stdout: expect.stringContaining('No findings in 2 units. Not shown: 2 in dependencies'),
    };
    expect(await runCommand(root, [])).toMatchObject(counted);
    expect((await outlive(root, ['--report-dependencies'])).findings).toHaveLength(2);
    await runCommand(root, ['--shard', '1/1', '-o', 'all.shard']);
    expect(await runCommand(root, ['merge', 'all.shard'])).toMatchObject(counted);
  });

  test.each([
    ['external', 0],
    ['/external/dep', 0],
    ['**/external/*/*.h', 1],
  ])('is matched by the glob %s, though it is a link', async (glob, count) => {
    const { findings } = await outlive(workspace({ exclude: [glob], reportDependencies: true }));
    expect(findings).toHaveLength(count);
  });
});

test("Meson's wraps and vcpkg's packages are dependencies, and a vendored 'external' is not", async () => {
  const sources = ['external/a.cpp', 'subprojects/own/b.cpp', 'subprojects/zip-1.3/c.cpp'];
  const root = makeFolder({
    ...Object.fromEntries(
      sources.map((name, index) => [name, `${BUG.replace('caller', `calle${index}`)}#include <dep.h>\n`]),
    ),
    'subprojects/zip.wrap': '[wrap-file]\ndirectory = zip-1.3\n',
    'build/vcpkg_installed/x64-linux/include/dep.h': ESCAPE,
    [DATABASE]: databaseOf(sources, '-isystem build/vcpkg_installed/x64-linux/include'),
  });
  expect((await outlive(root)).findings).toEqual(sources.slice(0, 2).map(bugIn));
});

test('an excluded unit that fails is not excused when only it reads a covered header', async () => {
  const root = makeFolder({
    'include/a.h': '',
    'include/b.h': BUG,
    'test/a.cpp': '#include <a.h>\n',
    'test/b.cpp': '#include <gone.h>\n#include <a.h>\n#include <b.h>\n',
    'outlive.json': { include: ['include'] },
    [DATABASE]: databaseOf(['test/a.cpp', 'test/b.cpp'], '-Iinclude'),
  });
  expect(await outlive(root)).toMatchObject({ status: 2, stderr: expect.stringContaining("reads 'include/b.h'") });
});
