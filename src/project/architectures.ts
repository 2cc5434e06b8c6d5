/** Apple's `-arch` and `-Xarch_*`. A build for several architectures is analysed for one. */
import { valueOf } from './flag.js';
import { readGnuArguments } from './gnu-arguments.js';
import type { Argument } from './word-reader.js';

const FOR_ARCHITECTURE = '-Xarch_';
const SYNONYMS: Readonly<Record<string, string>> = { x64: 'x86_64', amd64: 'x86_64', aarch64: 'arm64', ia32: 'i386' };

/** Leaves at most one `-arch`, as each would give a dump of its own, and unwraps the flags that are meant for it. */
export function forOneArchitecture(args: readonly Argument[]): Argument[] {
  const present = args.filter(({ isRemoved }) => !isRemoved);
  const named = [...new Set(present.filter(({ name }) => name === '-arch').map(({ value = '' }) => value))];
  const ofTarget = valueOf(present, '--target=')?.split('-', 1)[0] ?? process.arch;
  const usual = SYNONYMS[ofTarget] ?? ofTarget;
  const chosen = named.includes(usual) ? usual : (named[0] ?? usual);
  const unwrapped = args.flatMap((argument) => {
    const { name, value = '', isRemoved } = argument;
    if (name !== `${FOR_ARCHITECTURE}host` && name !== FOR_ARCHITECTURE + chosen) return argument;
    return readGnuArguments([{ text: value, isRemoved }]);
  });
  const needsFlag = named.length === 1 || chosen !== usual;
  const others = unwrapped.filter(({ name }) => name !== '-arch');
  return needsFlag ? [...others, { name: '-arch', value: chosen, isRemoved: false }] : others;
}
