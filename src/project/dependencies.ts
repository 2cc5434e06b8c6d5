/** Other projects' code that the build fetches. It is analysed like the user's, but reported only on request. */
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isWithin, spanPath } from '../source/paths.js';
import { entriesOf, isFile, subfolders } from './file-tests.js';
import { physicalPath } from './project-paths.js';
import type { Unit } from './unit.js';

const FETCHED = /-(src|build|subbuild)$/;
/** Places that their names give away: those of FetchContent and CPM, of vcpkg, and of what Bazel generates. */
const WELL_KNOWN = /(^|\/)(_deps\/[^/]+-(src|build|subbuild)|vcpkg_installed|bazel-out\/[^/]+\/\w+\/external)\//;
const BAZEL_MARKERS = ['MODULE.bazel', 'WORKSPACE', 'WORKSPACE.bazel', 'REPO.bazel', 'bazel-out'];

function settingIn(path: string, line: RegExp): string | undefined {
  try {
    return isFile(path) ? line.exec(readFileSync(path, 'utf8'))?.[1]?.trim() : undefined;
  } catch {
    return undefined;
  }
}

function fetchContentFolders(buildFolder: string): string[] {
  const base = settingIn(join(buildFolder, 'CMakeCache.txt'), /^FETCHCONTENT_BASE_DIR:\w+=(.+)$/m);
  return base === undefined ? [] : subfolders(base).filter((folder) => FETCHED.test(folder));
}

/** A subproject without a wrap file is the user's own. */
function mesonFolders(root: string): string[] {
  const wraps = entriesOf(join(root, 'subprojects')).filter((path) => path.endsWith('.wrap'));
  return wraps.map((wrap) => join(dirname(wrap), settingIn(wrap, /^directory *=(.+)$/m) ?? basename(wrap, '.wrap')));
}

/** Bazel reserves `external` in a workspace and in an execution root. It and its entries may be links. */
function bazelFolders(folder: string, root: string): string[] {
  const external = physicalPath(folder, 'external');
  const isOutputBase = basename(external) === 'external' && existsSync(join(dirname(external), 'execroot'));
  const isBazel = isOutputBase || BAZEL_MARKERS.some((marker) => existsSync(join(folder, marker)));
  if (!isBazel && !/[\\/]execroot[\\/][^\\/]+$/.test(folder)) return [];
  const repositories = subfolders(external).map((path) => physicalPath(path));
  return [external, ...repositories.filter((path) => !isWithin(root, path) && !isWithin(external, path))];
}

/** The folders of dependencies that only the build's files reveal, as in `Span`. */
export function findDependencyFolders(units: readonly Unit[], database: string, root: string): string[] {
  const workspaces = new Set([root, ...units.map(({ directory }) => directory)]);
  const folders = [
    ...fetchContentFolders(dirname(database)),
    ...mesonFolders(root),
    ...[...workspaces].flatMap((folder) => bazelFolders(folder, root)),
  ].map((folder) => physicalPath(folder));
  return [...new Set(folders)].filter((folder) => !isWithin(folder, root)).map((folder) => spanPath(root, folder));
}

/** @param file as in `Span`. */
export function isDependency(file: string, folders: readonly string[]): boolean {
  return WELL_KNOWN.test(file) || folders.some((folder) => file.startsWith(`${folder}/`));
}
