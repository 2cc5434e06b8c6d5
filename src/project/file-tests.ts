import { readdirSync, statSync, type Stats } from 'node:fs';
import { join } from 'node:path';

/** Undefined for a path that is missing, unreachable or malformed. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function isFile(path: string): boolean {
  return statOf(path)?.isFile() ?? false;
}

export function isFolder(path: string): boolean {
  return statOf(path)?.isDirectory() ?? false;
}

/** The paths in a folder, sorted; none if it cannot be read. */
export function entriesOf(folder: string): string[] {
  try {
    return readdirSync(folder)
      .sort()
      .map((name) => join(folder, name));
  } catch {
    return [];
  }
}

export function subfolders(folder: string): string[] {
  return entriesOf(folder).filter(isFolder);
}
