import { cpSync } from 'node:fs';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/project/installation.js';
import { CLANG } from '../cases/toolchain.js';
import { maySkipWithout } from '../reports/tool.js';
import { BUG, bugIn, makeFolder, outlive } from '../support/cli.js';
import { EXHAUSTIVE } from '../support/exhaustive.js';

/** Compiles only with the build system's quoting intact. The bug shows only when outlive asks for it. */
const SOURCES = {
  'my src/main.cpp': '#include "b.h"\nstatic_assert(sizeof(GREETING) == sizeof("a b"), "");\nint main() {}\n',
  'my inc/b.h': '#pragma once\n#include <string>\n#ifdef SHOW_BUG\n#include "bug.h"\n#endif\n',
  'my inc/bug.h': BUG,
  'util.c': 'int class = 0;\n',
  'outlive.json': { extraFlags: ['-DSHOW_BUG'] },
};
const FOUND = { status: 1, findings: [bugIn('my inc/bug.h')], stderr: '' };

const CMAKE_LISTS = `cmake_minimum_required(VERSION 3.16)
project(sample C CXX)
add_executable(sample "my src/main.cpp" util.c)
target_include_directories(sample SYSTEM PRIVATE "my inc")
target_compile_definitions(sample PRIVATE GREETING="a b")
target_precompile_headers(sample PRIVATE "$<$<COMPILE_LANGUAGE:CXX>:\${CMAKE_SOURCE_DIR}/my inc/b.h>")
`;

test.skipIf(['cmake', 'g++', 'make'].some(maySkipWithout)).each(['g++', CLANG])(
  'CMake with %s and a precompiled header that is built',
  EXHAUSTIVE,
  async (compiler) => {
    const cwd = makeFolder({ ...SOURCES, 'CMakeLists.txt': CMAKE_LISTS });
    await execa('cmake', ['-B', 'build', '-DCMAKE_EXPORT_COMPILE_COMMANDS=ON', `-DCMAKE_CXX_COMPILER=${compiler}`], {
      cwd,
    });
    await execa('cmake', ['--build', 'build'], { cwd });
    expect(await outlive(cwd)).toMatchObject(FOUND);
  },
);

test.skipIf(['meson', 'g++'].some(maySkipWithout))('Meson', EXHAUSTIVE, async () => {
  const build = `project('sample', 'c', 'cpp', default_options: ['werror=true'])
executable('sample', 'my src/main.cpp', 'util.c', include_directories: 'my inc', cpp_args: '-DGREETING="a b"')\n`;
  const cwd = makeFolder({ ...SOURCES, 'meson.build': build });
  await execa('meson', ['setup', 'builddir'], { cwd });
  expect(await outlive(cwd)).toMatchObject(FOUND);
});

test.skipIf(['bear', 'g++', 'make'].some(maySkipWithout))('Make with Bear', EXHAUSTIVE, async () => {
  const makefile = `all:\n\tgcc -c util.c\n\tcd "my src" && g++ -MMD "-I../my inc" '-DGREETING="a b"' -c main.cpp\n`;
  const cwd = makeFolder({ ...SOURCES, Makefile: makefile });
  // Bear's wrappers report to it over the loopback address, which must not go through a proxy.
  await execa('bear', ['--', 'make'], { cwd, env: { PATH: process.env['PATH'] }, extendEnv: false });
  expect(await outlive(cwd)).toMatchObject(FOUND);
});

test.skipIf(['cmake', 'g++'].some(maySkipWithout))("the demo's own database matches what CMake writes", async () => {
  const cwd = makeFolder();
  cpSync(packagePath('test-projects', 'demo'), cwd, { recursive: true });
  await execa('cmake', ['-B', 'build'], { cwd });
  const { findings } = await outlive(cwd);
  const rules = ['dangling-temporary', 'invalidated-reference', 'dangling-range-for', 'dangling-callback'];
  expect(findings.map((finding) => finding.split(' ')[1])).toEqual(rules);
  expect((await outlive(cwd, ['-p', 'build'])).findings).toEqual(findings);
});
