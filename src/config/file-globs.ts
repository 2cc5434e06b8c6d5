import { readdirSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import picomatch from 'picomatch';
import { isWithin, realPath, spanPath } from '../source/paths.js';

export interface FileGlobs {
  /** Empty admits every file. */
  readonly include: readonly string[];
  readonly exclude: readonly string[];
}

/** As in `.gitignore`: a bare name matches at any depth, and a folder stands for all that it holds. */
function expand(glob: string): string[] {
  // Parentheses are common in folder names, and picomatch would take them for a group.
  const path = glob
    .normalize()
    .replace(/\/+$/, '')
    .replace(/(?<!\\)[()]/g, '\\$&');
  const anchored = path.includes('/') || path === '.' ? path.replace(/^\.?\//, '') : `**/${path}`;
  return anchored === '.' ? ['**'] : [anchored, `${anchored}/**`];
}

function linksIn(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => (entry.isSymbolicLink() ? entry.name : []));
  } catch {
    return [];
  }
}

/** The links by which the globs may name a folder outside the root, as they do Bazel's `external`, and their targets. */
function findLinks({ include, exclude }: FileGlobs, base: string, root: string): [link: string, target: string][] {
  const literal = [...include, ...exclude].map((glob) => picomatch.scan(glob.replace(/^\.?\/|\/+$/g, '')).base);
  const links = literal.length === 0 ? [] : [...new Set([...linksIn(base), ...literal])];
  return links.flatMap((link) => {
    const target = realPath(resolve(base, link));
    return isWithin(root, target) || target === resolve(base, link) ? [] : [[link, target]];
  });
}

/** A test for files given as in `Span`, with globs that count from the absolute `base`. */
export function compileFileGlobs(globs: FileGlobs, base: string, root: string): (file: string) => boolean {
  const [included, excluded] = [globs.include, globs.exclude].map((list) =>
    list.length === 0 ? undefined : picomatch(list.flatMap(expand), { dot: true, nonegate: true }),
  );
  const links = findLinks(globs, base, root);
  return (file) => {
    const fromBase = relative(base, resolve(root, file));
    const holders = isAbsolute(file) ? links.filter(([, target]) => isWithin(target, file)) : [];
    const names = [
      isAbsolute(fromBase) ? file : fromBase.split(sep).join('/'),
      ...holders.map(([link, target]) => `${link}/${spanPath(target, file)}`.replace(/\/$/, '')),
      // macOS may store an accented letter as two characters where an editor types one.
    ].map((name) => name.normalize());
    const matches = (test: (name: string) => boolean): boolean => names.some((name) => test(name));
    return (included === undefined || matches(included)) && (excluded === undefined || !matches(excluded));
  };
}
