import type { Flag } from '../project/flag.js';
import type { ProjectPaths } from '../project/project-paths.js';
import { isIncludeFlag, type Language } from '../project/unit.js';
import type { Compilation } from './arguments.js';
import type { Directive, IncludeScan } from './include-scan.js';
import { definedMacros } from './macro-visibility.js';

/** All that goes into a precompiled header. */
export interface PchRecipe {
  readonly language: Language;
  readonly flags: readonly Flag[];
  readonly directives: readonly Directive[];
  readonly libraryFiles: readonly string[];
  /** The macros that those files define. */
  readonly macros: ReadonlySet<string>;
}

/**
 * The flags that library headers can notice. Leaving out the user's own include folders and macros
 * lets the targets of a project share one precompiled header.
 */
export function libraryFlags(flags: readonly Flag[], paths: ProjectPaths, macros: readonly string[]): Flag[] {
  const isPrivate = (flag: Flag): boolean => {
    const { name, value = '' } = flag;
    if (name === '-D' || name === '-U') return !macros.includes(/^\w*/.exec(value)?.[0] ?? '');
    return name === '-include' || (isIncludeFlag(flag) && paths.resolve(value).isProject);
  };
  return flags.filter((flag) => !isPrivate(flag));
}

/** Undefined when there is nothing to precompile, or when that would hide some of the user's code. */
export function recipeFor(
  { language, flags }: Compilation,
  scan: IncludeScan,
  directives: readonly Directive[],
  paths: ProjectPaths,
): PchRecipe | undefined {
  const length = directives.findLastIndex(({ macro }) => macro === undefined) + 1;
  if (length === 0 || scan.isEntangled) return undefined;
  return {
    language,
    flags: libraryFlags(flags, paths, scan.commandLineMacros),
    directives: directives.slice(0, length),
    libraryFiles: scan.libraryFiles,
    macros: new Set(definedMacros(scan.visibility)),
  };
}

/** Recipes with equal keys differ only in which headers they include. */
export function mergeKey({ flags, directives }: PchRecipe): string {
  return JSON.stringify([flags, directives.some(({ macro }) => macro) ? directives.map(({ text }) => text) : []]);
}

export function mergeRecipes(first: PchRecipe, second: PchRecipe): PchRecipe {
  const known = new Set(first.directives.map(({ text }) => text));
  return {
    ...first,
    directives: [...first.directives, ...second.directives.filter(({ text }) => !known.has(text))],
    libraryFiles: [...new Set([...first.libraryFiles, ...second.libraryFiles])],
    macros: new Set([...first.macros, ...second.macros]),
  };
}

/** The header's source. It restores the user's macros at its end, as the unit will set them itself. */
export function pchSource({ directives }: PchRecipe): string {
  const macros = [...new Set(directives.flatMap(({ macro }) => macro?.name ?? []))];
  const pragmas = (verb: string): string[] => macros.map((name) => `#pragma ${verb}_macro("${name}")`);
  return [...pragmas('push'), ...directives.map(({ text }) => text), ...pragmas('pop'), ''].join('\n');
}
