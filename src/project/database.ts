import { statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { ParseError } from 'jsonc-parser';
import { isWithin } from '../source/paths.js';
import { readTextFile } from '../source/text-file.js';
import { describeError, UserError } from '../source/user-error.js';
import { isFile, isFolder, subfolders } from './file-tests.js';
import { quotingOf, splitCommand, type Quoting } from './split-command.js';

const DATABASE = 'compile_commands.json';
const FLAGS_FILE = 'compile_flags.txt';
const BUILD_FOLDER = /^(_?build|builddir|out|cmake-build|build[-_.].*|cmake-build-.*)$/i;
/** A Node string holds a little more. */
const MAX_MEGABYTES = 500;

export const HOW_TO_GET_A_DATABASE =
  "make one with 'cmake -B build -DCMAKE_EXPORT_COMPILE_COMMANDS=ON', 'meson setup build' or 'bear -- make'";

/** How a build compiles one file. */
export interface CompileCommand {
  /** Absolute, unless the database is from another kind of system. */
  readonly directory: string;
  readonly file: string;
  readonly quoting: Quoting;
  /** The compiler and its arguments. Split on demand: many entries of a large database are never used. */
  readonly words: () => readonly string[];
}

function databaseIn(folder: string): string | undefined {
  return [DATABASE, FLAGS_FILE].map((name) => join(folder, name)).find(isFile);
}

/** Presets build two levels down, as in `out/build/debug`. */
function databaseInBuildFolder(folder: string, levels = 2): string | undefined {
  const own = join(folder, DATABASE);
  if (isFile(own)) return own;
  for (const child of levels > 0 ? subfolders(folder) : []) {
    const found = databaseInBuildFolder(child, levels - 1);
    if (found !== undefined) return found;
  }
  return undefined;
}

function databaseNear(folder: string): string | undefined {
  const builds = subfolders(folder).filter((child) => BUILD_FOLDER.test(basename(child)));
  builds.sort((left, right) => Number(basename(right) === 'build') - Number(basename(left) === 'build'));
  return databaseIn(folder) ?? builds.map((build) => databaseInBuildFolder(build)).find(Boolean);
}

/** Looks in `start` and its build folders, then likewise in each folder above it within the root. */
export function findDatabase(start: string, root: string): string | undefined {
  for (let folder = start; ; folder = dirname(folder)) {
    const found = databaseNear(folder);
    if (found !== undefined || folder === root || !isWithin(root, folder)) return found;
  }
}

/** What `-p` names: the file, or a folder that holds it. */
export function namedDatabase(named: string): string {
  const path = resolve(named);
  if (!isFolder(path)) return path;
  const found = databaseNear(path);
  if (found === undefined) throw new UserError(`there is no ${DATABASE} in '${named}'; ${HOW_TO_GET_A_DATABASE}`);
  return found;
}

export function isFlagsFile(path: string): boolean {
  return basename(path) === FLAGS_FILE;
}

export function readFlagsFile(path: string): string[] {
  return readTextFile(path, 'the flags file')
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
}

/** Fragments from `clang -MJ` end in a comma, and clang's own tools accept that. Undefined for any other fault. */
async function parseLeniently(text: string): Promise<unknown> {
  const { parse } = await import('jsonc-parser');
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true });
  return errors.length === 0 ? value : undefined;
}

async function parseEntries(path: string): Promise<unknown[]> {
  const fail = (fault: string): UserError =>
    new UserError(`the compilation database '${path}' ${fault}; ${HOW_TO_GET_A_DATABASE}`);
  if (isFile(path) && statSync(path).size > MAX_MEGABYTES * 1e6) {
    throw new UserError(
      `the compilation database '${path}' is over ${MAX_MEGABYTES} MB; split it, or remove its header entries`,
    );
  }
  const text = readTextFile(path, 'the compilation database').trimEnd();
  if (text === '') throw fail('is empty');
  let entries: unknown;
  try {
    entries = JSON.parse(text);
  } catch (error) {
    const isCut = text.trimStart().startsWith('[') && !/\}[\s,]*\]$/.test(text.slice(-200));
    if (isCut) throw fail('is cut short');
    entries = await parseLeniently(text).catch(() => undefined);
    if (entries === undefined) throw fail(`is not valid JSON (${describeError(error).replace(/\s+/g, ' ')})`);
  }
  if (!Array.isArray(entries)) throw fail('is not a JSON array of compile commands');
  if (entries.length === 0) throw fail('is empty');
  return entries as unknown[];
}

function isWordList(value: unknown): value is string[] {
  return Array.isArray(value) && value.length > 0 && value.every((word) => typeof word === 'string');
}

/** Throws a `UserError` that names the first faulty entry. */
export async function readDatabase(path: string): Promise<CompileCommand[]> {
  return (await parseEntries(path)).map((entry, index) => {
    const lacks = (what: string): UserError =>
      new UserError(`entry ${index + 1} of the compilation database '${path}' has no ${what}`);
    const { directory, file, command, arguments: words } = (entry ?? {}) as Record<string, unknown>;
    if (typeof file !== 'string' || file === '') throw lacks("'file'");
    if (typeof directory !== 'string') throw lacks("'directory'");
    const line = typeof command === 'string' ? command : '';
    if (!isWordList(words) && line.trim() === '') throw lacks("'command' and no list of 'arguments'");
    const quoting = quotingOf(directory, isWordList(words) ? `${words[0]} ` : line);
    return {
      directory: /^[a-z]:[\\/]/i.test(directory) ? directory : resolve(dirname(path), directory),
      file,
      quoting,
      words: () => (isWordList(words) ? words : splitCommand(line, quoting)),
    };
  });
}
