/** Words for the ways in which a unit is lost. Each names the cause and, where one is known, the fix. */
import { closeSync, openSync, readSync } from 'node:fs';
import type { ClangExit } from '../../clang/clang-process.js';
import type { Diagnostic } from '../../clang/diagnostic.js';
import type { SourceCache } from '../../source/source-cache.js';
import { detectWideEncoding } from '../../source/text-file.js';
import { describeError } from '../../source/user-error.js';
import { counted } from '../../source/wording.js';
import type { Toolchain } from './toolchain.js';

const FIXES: readonly (readonly [RegExp, string])[] = [
  [/^UTF-(16|32)/, 'save the file as UTF-8'],
  [
    /^module .* not found|^module file .* not found/,
    'build the project with this clang first, so that its modules exist',
  ],
  [
    /^'(c[a-z]+|[a-z_]+|std\w+\.h|string\.h)' file not found/,
    "install the target's standard library, or let outlive ask a cross compiler for it with --query-driver",
  ],
  [
    /^'(.*\/)?(.*\.moc|moc_.*\.cpp|ui_.*\.h)' file not found/,
    "Qt's tools generate it, so build the project first, or with CMake only its '*_autogen' targets",
  ],
  [/ file not found/, 'build the project first if it is generated, or add its folder with -I'],
  [/^bracket nesting level/, 'raise the limit with -fbracket-depth=N'],
];

/** Clang takes UTF-16 without a byte-order mark for a file of stray zero bytes, and may accept it. */
export function sourceFault(path: string): string | undefined {
  const start = Buffer.alloc(4);
  try {
    const file = openSync(path, 'r');
    const length = readSync(file, start);
    closeSync(file);
    const encoding = detectWideEncoding(start.subarray(0, length));
    return encoding && `it is in ${encoding.slice(0, 6).toUpperCase()}, which clang cannot read; save it as UTF-8`;
  } catch (error) {
    return `it cannot be read: ${describeError(error)}`;
  }
}

/** For a clang that crashed or hung, or that gave up without naming an error. */
export function describeFailure({ status, detail, stderr }: ClangExit, toolchain: Toolchain): string {
  if (status === 'timed-out') return `clang did not finish within ${toolchain.timeoutSeconds} s; raise --timeout`;
  if (status === 'refused') return `clang failed: ${stderr.trim().split('\n', 1)[0] || detail}`;
  const fix =
    detail === 'SIGKILL' ? 'it may have run out of memory, so lower --jobs' : 'try another version with --clang';
  return `${toolchain.name} crashed (${detail}); ${fix}`;
}

/** @param errors at least one. */
export function describeErrors(errors: readonly Diagnostic[], sources: SourceCache): string {
  const { message, at, fatal } = errors.find((error) => error.fatal) ?? errors[0] ?? { message: '' };
  const place = at === undefined ? '' : `${at.file}:${sources.lineOf(at)}: `;
  const more = errors.length > 1 ? ` (and ${counted(errors.length - 1, 'more error')})` : '';
  const fix = FIXES.find(([pattern]) => pattern.test(message))?.[1];
  return `clang cannot compile ${fatal ? 'it' : 'all of it'}: ${place}${message}${more}${fix ? `; ${fix}` : ''}`;
}
