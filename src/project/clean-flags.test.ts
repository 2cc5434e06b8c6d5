import { describe, expect, test } from 'vitest';
import { cleanFlags } from './clean-flags.js';
import { parseCompilerCall } from './compiler-call.js';
import type { Flag } from './flag.js';
import { readGnuArguments } from './gnu-arguments.js';
import { impliedFlags } from './implied-flags.js';
import { readMsvcArguments } from './msvc-flags.js';
import { wordsOf } from './word-reader.js';

const resolvePath = (path: string) => (path.startsWith('/') ? path : `/build/${path}`);
const clean = (line: string) => cleanFlags(readGnuArguments(wordsOf(line.split(' '))), 'a.cpp', resolvePath);
const show = (flags: Flag[]) =>
  flags
    .map(({ name, value }) => (value === undefined ? name : name + (name.endsWith('=') ? '' : ' ') + value))
    .join(' ');

describe('cleanFlags', () => {
  test.each([
    ['-Iinc -isystem sys -iquote/q -I=/in/sysroot', '-I /build/inc -isystem /build/sys -iquote /q -I =/in/sysroot'],
    ['-DA=1 -U B --define-macro=C -Wp,-DD,-UE', '-D A=1 -U B -D C -D D -U E'],
    ['--std c++20 -target arm-none-eabi --sysroot sdk', '-std=c++20 --target=arm-none-eabi --sysroot=/build/sdk'],
    ['-fno-exceptions -O2 -g -Wall -Werror=x -fconserve-stack -mavx2', '-fno-exceptions -mavx2'],
    ['-Xclang -include-pch -Xclang x.pch -Xclang -include -Xclang x.hxx', '-include x.hxx'],
    ['-mthread-model posix -DX -meabi -DY=1 -sectcreate a -DB -DC', '-D X -D Y=1'],
    ['-include -include -D -fplugin=x.so -imacros @x', '-include ./-include -imacros ./@x'],
    ['-Wp,-include,@more', '-include ./@more'],
    ['-Xclang -D -DA -Xclang B -Wp,-I -DC', '-D A -D C -D B'],
    ['-arch arm64 -arch arm64', '-arch arm64'],
    ['-fmodule-file=m=m.pcm -fmodules-ts -fmodule-mapper=x -fdeps-format=p1689r5', '-fmodule-file=m=/build/m.pcm'],
  ])('%s', (line, kept) => expect(show(clean(line).flags)).toBe(kept));

  test.each([
    '-o a.o -MD -MF a.d -MT -DX -Wp,-MD,f -MJ a.json --serialize-diagnostics a.dia -save-temps -M',
    '-fproc-stat-report=f -gen-cdb-fragment-path d -Xclang -stats-file=f -ftime-trace',
    '-fplugin=x.so -fpass-plugin=x.so -Xclang -load -Xclang x.so -Xclang=-load -Xclang=x.so',
    '-Wp,-load,x.so -Xpreprocessor -load -Xpreprocessor x.so -Xclang -main-file-name -Xclang x',
    '-B /bin --config=x.cfg --config x.cfg -mllvm -march=x -specs=x -wrapper x -Xlinker -melf_i386',
    '-Wp,-iprefix,@more -Wp,-D,@more -arch arm64 -arch x86_64 -mcpu=help',
    '-multiply_defined -D -fplugin=x.so -multiply_defined -D -MJfile -D --driver-mode=cl -march=@x -I',
    '--target=nvptx64-nvidia-cuda -arch amdgcn -multi-lib-config=x.yaml',
  ])('drops all of %s', (line) => expect(clean(line).flags).toEqual([]));

  test('takes the language from the last -x before the source', () => {
    expect(clean('-x c -xc++ a.cpp -x none').language).toBe('c++');
  });
});

describe('parseCompilerCall', () => {
  const parse = (line: string) => parseCompilerCall(line.split(' '), '/build', 'posix');

  test.each([
    ['ccache distcc.exe /usr/bin/g++-12 -c a.cpp', '/usr/bin/g++-12'],
    ['env CCACHE_DIR=x sccache cl.exe -c a.cpp', 'cl.exe'],
    ['distcc -c a.cpp', 'distcc'],
  ])('finds the compiler in %s', (line, compiler) => {
    expect(parse(line)).toMatchObject({ compiler, args: ['-c', 'a.cpp'] });
  });

  test("takes the target and the driver's mode from its name", () => {
    expect(parse('/opt/arm-none-eabi-g++ a.c')).toMatchObject({ target: 'arm-none-eabi', isCxxDriver: true });
    expect(parse('afl-gcc a.c')).toMatchObject({ target: undefined, isCxxDriver: false });
    expect(parse('clang --driver-mode=cl a.c').isMsvc).toBe(true);
  });
});

test("cl.exe's flags keep their meaning, and its precompiled header is read as text", () => {
  const args = String.raw`/nologo /TP /DA#1 -Isrc\inc /MDd -MT /std:c++17 /Yupch.hxx /Fpx.pch /FIpch.hxx /showIncludes /Foa.obj /Data/a.cpp`;
  const { flags, language } = cleanFlags(
    readMsvcArguments(wordsOf(args.split(' ')), '/Data/a.cpp', resolvePath),
    '/Data/a.cpp',
    resolvePath,
  );
  expect(language).toBe('c++');
  expect(show(impliedFlags(parseCompilerCall(['cl'], '/build', 'windows'), '/build'))).toMatch(
    /^--target=.*-windows-msvc$/,
  );
  expect(show(flags)).toBe(
    '-D A=1 -I /build/src/inc -D _MT -D _DLL -D _DEBUG -D _MT -std=c++17 -include pch.hxx -fno-delayed-template-parsing',
  );
});
