import type { Flag } from './flag.js';
import { packagePath } from './installation.js';

/**
 * Lets clang find the headers that come with GCC, such as `<omp.h>` and `<quadmath.h>`. They are searched last, since
 * GCC's intrinsics and `<stddef.h>` work only with GCC.
 */
export function gccHeaderFlags(folder: string): Flag[] {
  return [
    { name: '-idirafter', value: packagePath('headers') },
    { name: '-idirafter', value: folder },
    // `<omp.h>` names a deallocator in this attribute, which clang refuses.
    { name: '-D', value: '__malloc__(...)=__malloc__' },
  ];
}
