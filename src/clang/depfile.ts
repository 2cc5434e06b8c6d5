import { readFileSync, rmSync } from 'node:fs';

/** The files that a Make rule written by clang depends on. */
export function parseDepfile(text: string): string[] {
  const prerequisites = text.slice(text.indexOf(':') + 1).replace(/ \\\r?\n/g, ' ');
  const words = prerequisites.match(/(?:\\ |[^ \r\n])+/g) ?? [];
  return words.map((word) => word.replace(/\\([ #])|\$(\$)/g, '$1$2'));
}

/** Reads such a rule and removes its file. A clang that crashed leaves none. */
export function takeDepfile(path: string): string[] {
  try {
    return parseDepfile(readFileSync(path, 'utf8'));
  } catch {
    return [];
  } finally {
    rmSync(path, { force: true });
  }
}
