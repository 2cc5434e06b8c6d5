/**
 * The flags that change how clang parses a file. Every other flag is dropped, which is what keeps a
 * database from loading a plugin, running a program, writing a file or mixing text into the dump.
 */
import type { Flag } from './flag.js';

/** What a flag's value is. A `header` is looked for in the working folder first, then on the include path. */
export type ValueKind = 'text' | 'path' | 'header';

/** The value is joined or follows. A name comes before any shorter one that it starts with. */
export const FLAGS_WITH_VALUE: ReadonlyMap<string, ValueKind> = new Map([
  ['-I', 'path'],
  ['-D', 'text'],
  ['-U', 'text'],
  ['-F', 'path'],
  ['-isystem-after', 'path'],
  ['-isystem', 'path'],
  ['-iquote', 'path'],
  ['-idirafter', 'path'],
  ['-isysroot', 'path'],
  ['-iframeworkwithsysroot', 'text'],
  ['-iframework', 'path'],
  ['-iprefix', 'text'],
  ['-iwithprefixbefore', 'text'],
  ['-iwithprefix', 'text'],
  ['-iwithsysroot', 'text'],
  ['-cxx-isystem', 'path'],
  ['-stdlib++-isystem', 'path'],
  ['-include', 'header'],
  ['-imacros', 'header'],
  ['-arch', 'text'],
  ['-x', 'text'],
]);

/** Other spellings of the above, and of flags that are kept as `name=value`. The value follows, or `=` does. */
export const LONG_FLAGS: ReadonlyMap<string, string> = new Map([
  ['--include-directory', '-I'],
  ['--include-directory-after', '-idirafter'],
  ['--include-prefix', '-iprefix'],
  ['--include-with-prefix', '-iwithprefix'],
  ['--include-with-prefix-after', '-iwithprefix'],
  ['--include-with-prefix-before', '-iwithprefixbefore'],
  ['--define-macro', '-D'],
  ['--undefine-macro', '-U'],
  ['--include', '-include'],
  ['--imacros', '-imacros'],
  ['--language', '-x'],
  ['--std', '-std='],
  ['--stdlib', '-stdlib='],
  ['--target', '--target='],
  ['-target', '--target='],
  ['--sysroot', '--sysroot='],
  ['--gcc-toolchain', '--gcc-toolchain='],
  ['--gcc-install-dir', '--gcc-install-dir='],
]);

/** Flags that are spelled `name=path`. */
export const PATH_SWITCHES: ReadonlySet<string> = new Set([
  '--sysroot=',
  '--gcc-toolchain=',
  '--gcc-install-dir=',
  '-fprebuilt-module-path=',
]);

const LANGUAGE_FEATURES = [
  'access-control|aligned-(new|allocation)|asm|gnu-keywords|blocks|borland-extensions|builtin(-\\w+)?|char8_t',
  '(concepts|coroutines)(-ts)?|cxx-exceptions|exceptions|declspec|delayed-template-parsing|dollars-in-identifiers',
  'elide-constructors|experimental-library|fast-math|finite-math-only|freestanding|hosted|gnu89-inline',
  'lax-vector-conversions|matrix|ms-compatibility|ms-extensions|openacc|openmp|operator-names|pack-struct',
  'relaxed-template-template-args|rtti(-data)?|short-enums|short-wchar|(un)?signed-char|sized-deallocation|trigraphs',
  '(bracket|template|constexpr|operator-arrow)-depth(-\\d+)?|constexpr-steps|gnuc-version|ms-compatibility-version',
  'msc-version|strict-flex-arrays|new-alignment',
].join('|');

const SWITCHES = [
  '-std=|-stdlib=|--target=|-ansi|-pthread|-trigraphs|-undef|-nostd(lib)?inc|-nostdinc\\+\\+|-nobuiltininc',
  `-f(no-)?(${LANGUAGE_FEATURES})=?`,
  // Processor features decide which intrinsics exist; clang says which of them it does not know.
  // GCC's `-meabi` only concerns calls, and clang's would swallow the next word.
  '-m(?!llvm|mlir|odule|ulti(_|-lib|ply)|igrate|eabi|tune=)[\\w.+-]+=?',
];
const SWITCH = new RegExp(`^(${SWITCHES.join('|')})$`);
/** `help` makes clang print a list in place of the dump. */
const SWITCH_VALUE = /^(?!help$)\w[\w.+:-]*$/;
/** For these the driver starts tools of their own, which it looks for under the sysroot too. */
const ACCELERATOR = /^(amdgcn|amdgpu|r600|nvptx|spir|dxil)/;

export function isKnownSwitch({ name, value }: Flag): boolean {
  return SWITCH.test(name) && (value === undefined || SWITCH_VALUE.test(value));
}

export function namesAccelerator({ name, value = '' }: Flag): boolean {
  return (name === '--target=' || name === '-arch') && ACCELERATOR.test(value);
}
