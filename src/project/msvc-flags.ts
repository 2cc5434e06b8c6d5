/** Respells the flags of `cl.exe` for clang's usual driver, so that one filter and one pipeline serve both. */
import type { PathResolver } from './clean-flags.js';
import type { Flag } from './flag.js';
import { readGnuArguments, withCarriedArguments } from './gnu-arguments.js';
import { SDK_OPTIONS, sdkFolders } from './windows-sdk.js';
import {
  INPUT,
  readArguments,
  wordsCarriedBy,
  wordsOf,
  type Argument,
  type TakeValue,
  type Word,
} from './word-reader.js';

const WITH_VALUE: Readonly<Record<string, string>> = {
  'external:I': '-isystem',
  imsvc: '-isystem',
  FI: '-include',
  I: '-I',
  D: '-D',
  U: '-U',
  ...Object.fromEntries(SDK_OPTIONS.map((option) => [option, `/${option}`])),
};

const SWITCHES: Readonly<Record<string, readonly string[]>> = {
  MD: ['-D_MT', '-D_DLL'],
  MDd: ['-D_MT', '-D_DLL', '-D_DEBUG'],
  MT: ['-D_MT'],
  MTd: ['-D_MT', '-D_DEBUG'],
  'GR-': ['-fno-rtti-data'],
  J: ['-funsigned-char'],
  TC: ['-x', 'c'],
  TP: ['-x', 'c++'],
  X: ['-nostdlibinc'],
  openmp: ['-fopenmp'],
  'openmp:llvm': ['-fopenmp'],
  'openmp:experimental': ['-fopenmp'],
  'await:strict': ['-fcoroutines'],
  'permissive-': ['-foperator-names'],
  'Zc:char8_t-': ['-fno-char8_t'],
  'arch:AVX': ['-mavx'],
  'arch:AVX2': ['-mavx2', '-mfma'],
  'arch:AVX512': ['-march=skylake-avx512'],
  'std:c++latest': ['-std=c++23'],
  'std:c++23preview': ['-std=c++23'],
  'std:clatest': ['-std=c23'],
};

/** `clang-cl` takes these as clang does. */
const CLANG_SPELLING = /^(--?target|-f|-m(?!d$|t$))/;
/** Flags of no use to outlive whose value is the next word. */
const ONE_VALUE = /^(o|AI|FU|F[eiop]:|headerUnit(:\w+)?|ifc(Output|SearchDir)|reference|sourceDependencies(:\w+)?)$/;
const CLANG_CARRIER = '/clang:';

function gnuFlags(...texts: string[]): Flag[] {
  return readGnuArguments(wordsOf(texts));
}

function readArgument(word: string, takeValue: TakeValue): Flag[] {
  if (!/^[-/]/.test(word)) return [];
  if (word === '-Xclang' || word.startsWith('-Xclang=')) {
    return [{ name: '-Xclang', value: word === '-Xclang' ? takeValue() : word.slice('-Xclang='.length) }];
  }
  if (/^-(target|mllvm|resource-dir)$/.test(word)) return gnuFlags(word, takeValue());
  if (CLANG_SPELLING.test(word)) return gnuFlags(word);
  const spelling = word.slice(1);
  const [prefix, name] = Object.entries(WITH_VALUE).find(([start]) => spelling.startsWith(start)) ?? [];
  if (prefix !== undefined && name !== undefined) {
    const joined = spelling.slice(prefix.length);
    const value = (prefix.endsWith('version') ? joined.replace(/^:/, '') : joined) || takeValue();
    return [{ name, value: name === '-D' ? value.replace(/^(\w+)#/, '$1=') : value.replaceAll('\\', '/') }];
  }
  if (Object.hasOwn(SWITCHES, spelling)) return gnuFlags(...(SWITCHES[spelling] ?? []));
  if (spelling.startsWith('std:')) return [{ name: '-std=', value: spelling.slice('std:'.length) }];
  if (spelling.startsWith('clang:')) return [{ name: CLANG_CARRIER, value: spelling.slice('clang:'.length) }];
  if (ONE_VALUE.test(spelling) || /^T[cp]$/.test(spelling)) takeValue();
  return /^T[cp]/.test(spelling) ? [{ name: '-x', value: spelling.startsWith('Tp') ? 'c++' : 'c' }] : [];
}

/** Precompiled headers (`/Yu`, `/Fp`), outputs and `/showIncludes` have no counterpart, and so are left out. */
export function readMsvcArguments(words: readonly Word[], source: string, resolvePath: PathResolver): Argument[] {
  // A source such as `/Data/a.cpp` would pass for a flag.
  const own = readArguments(words, (word, takeValue) => (word === source ? [] : readArgument(word, takeValue)));
  const forClang = readGnuArguments(wordsCarriedBy(CLANG_CARRIER, own)).filter(({ name }) => name !== INPUT);
  const sdk = sdkFolders(
    own.filter(({ isRemoved }) => !isRemoved),
    resolvePath,
  );
  return [
    ...withCarriedArguments(own),
    ...forClang,
    // After clang's own headers, as its intrinsics must win over Microsoft's.
    ...sdk.map((value) => ({ name: '-idirafter', value, isRemoved: false })),
    ...(sdk.length > 0 ? [{ name: '-nostdlibinc', isRemoved: false }] : []),
    // Below C++20, clang would otherwise leave the bodies of templates unparsed.
    { name: '-fno-delayed-template-parsing', isRemoved: false },
  ];
}
