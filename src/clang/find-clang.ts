import { basename, delimiter, join, resolve } from 'node:path';
import { entriesOf, isFile } from '../project/file-tests.js';
import { physicalPath } from '../project/project-paths.js';
import { UserError } from '../source/user-error.js';

export interface Clang {
  /** Absolute. */
  readonly path: string;
  readonly major: number;
  /** The version and the default target. */
  readonly identity: string;
}

/** Gives what `path --version` prints; empty when it cannot be run. */
export type VersionProbe = (path: string) => Promise<string>;

const OLDEST_MAJOR = 14;
const CLANG_NAME = /^clang(?:\+\+)?(?:-(\d+))?(?:\.exe)?$/;
const HOW_TO_GET_CLANG =
  `install clang ${OLDEST_MAJOR} or later ('apt install clang', 'dnf install clang', 'brew install llvm', ` +
  "'winget install LLVM.LLVM'), or name one with --clang or OUTLIVE_CLANG";

function searchPath(): string[] {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .filter(Boolean)
    .map((folder) => resolve(folder));
}

/** Homebrew and LLVM's installer for Windows leave their clang off `PATH`. */
function installFolders(): string[] {
  const { HOMEBREW_PREFIX, ProgramFiles } = process.env;
  const prefixes = HOMEBREW_PREFIX ? [HOMEBREW_PREFIX] : ['/opt/homebrew', '/usr/local', '/home/linuxbrew/.linuxbrew'];
  const kegs = prefixes.flatMap((prefix) => entriesOf(resolve(prefix, 'opt')));
  const homes = [
    ...kegs.filter((keg) => /^llvm(@\d+)?$/.test(basename(keg))),
    ...(ProgramFiles ? [join(ProgramFiles, 'LLVM')] : []),
  ];
  return homes.map((home) => join(home, 'bin'));
}

function clangsIn(folders: readonly string[]): string[] {
  return folders.flatMap(entriesOf).filter((path) => CLANG_NAME.test(basename(path)));
}

async function identify(path: string, probe: VersionProbe): Promise<Clang | undefined> {
  const text = await probe(path);
  const major = /\bclang version (\d+)/.exec(text)?.[1];
  return major === undefined ? undefined : { path, major: Number(major), identity: text.split(/\r?\n/, 2).join(' ') };
}

async function findNamed(name: string, probe: VersionProbe): Promise<Clang> {
  const candidates = /[\\/]/.test(name) ? [resolve(name)] : searchPath().map((folder) => join(folder, name));
  const path = candidates.flatMap((candidate) => [candidate, `${candidate}.exe`]).find(isFile);
  if (path === undefined) throw new UserError(`cannot find the clang '${name}'; ${HOW_TO_GET_CLANG}`);
  const clang = await identify(path, probe);
  if (clang === undefined)
    throw new UserError(`'${name}' does not answer --version as clang does; ${HOW_TO_GET_CLANG}`);
  return clang;
}

async function newestOf(paths: readonly string[], probe: VersionProbe): Promise<Clang | undefined> {
  const candidates = paths.map((path) => ({ path, atMost: Number(CLANG_NAME.exec(basename(path))?.[1] ?? 1000) }));
  let newest: Clang | undefined;
  for (const { path, atMost } of candidates.sort((left, right) => right.atMost - left.atMost)) {
    if (newest !== undefined && atMost <= newest.major) break;
    const clang = await identify(path, probe);
    if (clang !== undefined && clang.major > (newest?.major ?? 0)) newest = clang;
  }
  return newest;
}

/** The installed clangs that are `compiler`, or else have its versioned name. The database's own path is never run. */
function twinsOf(compiler: string): string[] {
  const installed = clangsIn([...searchPath(), ...installFolders()]);
  const real = physicalPath(compiler);
  const same = installed.filter((path) => physicalPath(path) === real);
  const majorOf = (path: string): string | undefined => CLANG_NAME.exec(basename(path))?.[1];
  const major = majorOf(compiler) ?? majorOf(real);
  return same.length > 0 ? same : installed.filter((path) => major !== undefined && majorOf(path) === major);
}

async function findInstalled(probe: VersionProbe, preferred: string | undefined): Promise<Clang> {
  let tooOld: Clang | undefined;
  const choices = [
    () => (preferred ? twinsOf(preferred) : []),
    () => clangsIn(searchPath()),
    () => clangsIn(installFolders()),
  ];
  for (const paths of choices) {
    const clang = await newestOf(paths(), probe);
    if (clang !== undefined && clang.major >= OLDEST_MAJOR) return clang;
    tooOld ??= clang;
  }
  if (tooOld === undefined) throw new UserError(`there is no clang on PATH; ${HOW_TO_GET_CLANG}`);
  return tooOld;
}

/**
 * The named clang, else that of `OUTLIVE_CLANG`, else the newest on `PATH`. Throws a `UserError`.
 * @param preferred the compiler that built the project's modules, which no other version can read.
 */
export async function findClang(named: string | undefined, probe: VersionProbe, preferred?: string): Promise<Clang> {
  const name = named ?? process.env.OUTLIVE_CLANG;
  const clang = name ? await findNamed(name, probe) : await findInstalled(probe, preferred);
  if (clang.major < OLDEST_MAJOR) {
    throw new UserError(`'${clang.path}' is clang ${clang.major}, which is too old; ${HOW_TO_GET_CLANG}`);
  }
  return clang;
}
