import { matchesWildcard } from '../source/wildcard.js';
import { UserError } from '../source/user-error.js';
import { locateProgram } from './compiler-call.js';
import { spellFlags, type Flag } from './flag.js';
import { gccHeaderFlags } from './gcc-headers.js';
import { physicalPath } from './project-paths.js';
import type { Language } from './unit.js';

const TIME_LIMIT_MS = 30_000;
/** Clang brings its own intrinsics and `stddef.h`, which must come first. */
const COMPILER_OWN_HEADERS = /[\\/](gcc(-cross)?[\\/][^\\/]+|clang)[\\/][^\\/]+[\\/]include(-fixed)?$/;
const GCC_OWN_HEADERS = /[\\/]gcc(-cross)?[\\/][^\\/]+[\\/][^\\/]+[\\/]include$/;

async function askForHeaders(compiler: string, args: readonly string[]): Promise<Flag[]> {
  const { execa } = await import('execa');
  const options = { input: '', reject: false, timeout: TIME_LIMIT_MS, env: { LC_ALL: 'C' } };
  const { stderr } = await execa(compiler, [...args, '-E', '-v', '-'], options);
  const list = /#include <\.\.\.> search starts here:\r?\n([^]*?)End of search list/.exec(stderr)?.[1];
  if (list === undefined) throw new UserError(`'${compiler}' did not list its include folders when run with -E -v`);
  const folders = list
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean)
    .map((folder) => physicalPath(folder));
  return [
    { name: '-nostdlibinc' },
    ...folders.filter((folder) => !COMPILER_OWN_HEADERS.test(folder)).map((value) => ({ name: '-isystem', value })),
    ...folders.filter((folder) => GCC_OWN_HEADERS.test(folder)).flatMap(gccHeaderFlags),
  ];
}

/** Learns a cross compiler's system headers by running it, but only if the user allows that compiler. */
export class DriverQueries {
  private readonly answers = new Map<string, Promise<Flag[]>>();

  /** @param allowed patterns for the compilers' absolute paths. */
  constructor(private readonly allowed: readonly string[]) {}

  /** The flags that give clang the same headers; none for a compiler that is not allowed. */
  async flagsFor(compiler: string, directory: string, language: Language, flags: readonly Flag[]): Promise<Flag[]> {
    if (this.allowed.length === 0) return [];
    const path = locateProgram(compiler || 'cc', directory);
    if (path === undefined || !this.allowed.some((pattern) => matchesWildcard(pattern, path))) return [];
    const choosingHeaders = flags.filter(({ name }) => /^(--sysroot=|-nostdinc|-stdlib=|-m)/.test(name));
    const args = ['-x', language, ...spellFlags(choosingHeaders)];
    const key = JSON.stringify([path, args]);
    const answer = this.answers.get(key) ?? askForHeaders(path, args);
    this.answers.set(key, answer);
    return answer;
  }
}
