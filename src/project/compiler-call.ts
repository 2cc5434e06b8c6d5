import { existsSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { readTextFile } from '../source/text-file.js';
import { UserError } from '../source/user-error.js';
import { isFile } from './file-tests.js';
import { splitCommand, type Quoting } from './split-command.js';

/** A compile command taken apart. */
export interface CompilerCall {
  readonly compiler: string;
  readonly args: readonly string[];
  /** `cl.exe` and `clang-cl` spell their flags in their own way. */
  readonly isMsvc: boolean;
  /** `g++` and the like compile `.c` files as C++. */
  readonly isCxxDriver: boolean;
  /** From a cross compiler's name, such as `arm-none-eabi-g++`. */
  readonly target: string | undefined;
}

const LAUNCHER = /^(ccache|sccache|distcc|icecc|buildcache|gomacc|env)$/;
const ARCHITECTURE =
  /^(aarch64|arm|thumb|avr|bpf|hexagon|i[3-6]86|x86_64|amd64|loongarch|m68k|mips|msp430|powerpc|ppc|riscv|s390x|sparc|wasm|xtensa)/;
const MAX_RESPONSE_DEPTH = 16;

export function programName(word: string): string {
  return word
    .slice(Math.max(word.lastIndexOf('/'), word.lastIndexOf('\\')) + 1)
    .toLowerCase()
    .replace(/\.exe$/, '');
}

/** Where the build would find `program`. */
export function locateProgram(program: string, directory: string): string | undefined {
  if (/[\\/]/.test(program)) return resolve(directory, program);
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.flatMap((folder) => [resolve(folder, program), resolve(folder, `${program}.exe`)]).find(isFile);
}

function withoutLaunchers(words: readonly string[]): readonly string[] {
  let first = 0;
  for (; first + 1 < words.length; first++) {
    const [word = '', next = ''] = words.slice(first, first + 2);
    // `distcc a.cpp` and `ccache -c a.cpp` stand for the compiler themselves.
    const isCompilerNext = !next.startsWith('-') && !/\.(c|cc|cpp|cxx)$/i.test(next);
    if (!/^\w+=/.test(word) && !(LAUNCHER.test(programName(word)) && isCompilerNext)) break;
  }
  return words.slice(first);
}

/** Replaces each `@file` by its words. Throws a `UserError` for one that cannot be read. */
function expandResponseFiles(args: readonly string[], directory: string, quoting: Quoting, depth = 0): string[] {
  return args.flatMap((word) => {
    if (!word.startsWith('@') || /^@(rpath|loader_path|executable_path)/.test(word)) return word;
    const path = resolve(directory, word.slice(1));
    // CMake names a module map for every file, but writes it only during the build.
    if (path.endsWith('.modmap') && !existsSync(path)) return [];
    if (depth === MAX_RESPONSE_DEPTH) throw new UserError(`the response file '${path}' includes itself`);
    const words = splitCommand(readTextFile(path, 'the response file'), quoting);
    return expandResponseFiles(words, directory, quoting, depth + 1);
  });
}

export function parseCompilerCall(words: readonly string[], directory: string, quoting: Quoting): CompilerCall {
  const [compiler = '', ...rest] = withoutLaunchers(words);
  const args = expandResponseFiles(rest, directory, quoting);
  const name = programName(compiler);
  const mode = args.findLast((word) => word.startsWith('--driver-mode='))?.split('=')[1];
  const prefix = /^(.+?)-(gcc|g\+\+|cc|c\+\+|clang|clang\+\+)(-.+)?$/.exec(name)?.[1];
  return {
    compiler,
    args,
    isMsvc: mode === undefined ? /^((clang|icx)-|i)?cl(-[\d.]+)?$/.test(name) : mode === 'cl',
    isCxxDriver: mode === undefined ? name.includes('++') : mode === 'g++',
    target: prefix !== undefined && ARCHITECTURE.test(prefix) ? prefix : undefined,
  };
}
