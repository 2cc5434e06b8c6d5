/** The ways in which clang would read flags that no filter has seen. Each ends in a word that starts with `@`. */
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { isFile, statOf } from './file-tests.js';
import { valueOf } from './flag.js';
import type { Unit } from './unit.js';

/** A bare-metal sysroot can define macros, and YAML can spell `@` as an escape. */
function definesResponseFile(multilibs: string): boolean {
  return isFile(multilibs) && /(?<![a-z])@|\\[xuU]0*40/.test(readFileSync(multilibs, 'latin1'));
}

/** Why clang must not be run on the unit, if so. */
export function indirectFlagsFault({ path, directory, flags }: Unit): string | undefined {
  // The driver passes the source's bare name to its front end.
  const name = basename(path);
  if (name.startsWith('@') && statOf(`${directory}/${name.slice(1)}`) !== undefined) {
    return `clang would take its name for a response file, and read flags from '${name.slice(1)}'; rename it`;
  }
  const sysroot = valueOf(flags, '--sysroot=');
  const multilibs = sysroot && join(sysroot, 'multilib.yaml');
  if (multilibs && definesResponseFile(multilibs)) {
    return `'${multilibs}' may name a response file, from which clang would read flags; remove its '@'`;
  }
  return undefined;
}
