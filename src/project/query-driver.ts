import { delimiter, join, resolve } from 'node:path';
import { matchesWildcard } from '../source/wildcard.js';
import { UserError } from '../source/user-error.js';
import { isFile } from './file-tests.js';
import { spellFlags, type Flag } from './flag.js';
import { physicalPath } from './project-paths.js';
import type { Language } from './unit.js';

const TIME_LIMIT_MS = 30_000;
/** GCC's intrinsics and `stddef.h` work only with GCC; clang brings its own. */
const COMPILER_OWN_HEADERS = /[\\/](gcc(-cross)?[\\/][^\\/]+|clang)[\\/][^\\/]+[\\/]include(-fixed)?$/;

function locate(compiler: string, directory: string): string | undefined {
  if (/[\\/]/.test(compiler)) return resolve(directory, compiler);
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.flatMap((folder) => [join(folder, compiler), join(folder, `${compiler}.exe`)]).find(isFile);
}

async function askForFolders(compiler: string, args: readonly string[]): Promise<string[]> {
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
  return folders.filter((folder) => !COMPILER_OWN_HEADERS.test(folder));
}

/** Learns a cross compiler's system headers by running it, but only if the user allows that compiler. */
export class DriverQueries {
  private readonly answers = new Map<string, Promise<string[]>>();

  /** @param allowed patterns for the compilers' absolute paths. */
  constructor(private readonly allowed: readonly string[]) {}

  /** The flags that give clang the same headers; none for a compiler that is not allowed. */
  async flagsFor(compiler: string, directory: string, language: Language, flags: readonly Flag[]): Promise<Flag[]> {
    if (this.allowed.length === 0) return [];
    const path = locate(compiler, directory);
    if (path === undefined || !this.allowed.some((pattern) => matchesWildcard(pattern, path))) return [];
    const choosingHeaders = flags.filter(({ name }) => /^(--sysroot=|-nostdinc|-stdlib=|-m)/.test(name));
    const args = ['-x', language, ...spellFlags(choosingHeaders)];
    const key = JSON.stringify([path, args]);
    const answer = this.answers.get(key) ?? askForFolders(path, args);
    this.answers.set(key, answer);
    return [{ name: '-nostdlibinc' }, ...(await answer).map((value) => ({ name: '-isystem', value }))];
  }
}
