import { homedir } from 'node:os';
import { dirname, isAbsolute, resolve } from 'node:path';
import { isWithin } from '../source/paths.js';
import { isInstalled } from './project-paths.js';
import type { Unit } from './unit.js';

/** Undefined when they share only a folder as wide as `/usr` or the user's home, which holds libraries too. */
function commonFolder([first, ...others]: readonly string[]): string | undefined {
  for (let folder = first; folder !== undefined; folder = dirname(folder)) {
    if (dirname(dirname(folder)) === dirname(folder) || folder === homedir()) break;
    const candidate = folder;
    if (others.every((other) => isWithin(candidate, other))) return folder;
  }
  return undefined;
}

/**
 * The folders outside the root that hold the user's code, going by the sources there: what they
 * and the database share, and their `-I` folders.
 */
export function findOutsideFolders(units: readonly Unit[], database: string | undefined): string[] {
  const outside = units.filter(({ file, fault }) => isAbsolute(file) && fault === undefined);
  if (outside.length === 0) return [];
  const homes = [...new Set(outside.map(({ file }) => dirname(resolve(file))))];
  const shared =
    (database === undefined ? undefined : commonFolder([dirname(database), ...homes])) ?? commonFolder(homes);
  const included = [...new Set(outside.map(({ flags }) => flags))].flatMap((flags) =>
    flags.flatMap(({ name, value = '' }) => (/^-(I|iquote)$/.test(name) && !isInstalled(value) ? [value] : [])),
  );
  const folders = [...new Set([...(shared === undefined ? homes : [shared]), ...included])];
  return folders.filter((folder) => !folders.some((other) => other !== folder && isWithin(other, folder)));
}
