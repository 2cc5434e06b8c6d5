import { forOneArchitecture } from './architectures.js';
import { isFile } from './file-tests.js';
import { isSafeValue, type Flag } from './flag.js';
import { FLAGS_WITH_VALUE, isKnownSwitch, namesAccelerator, PATH_SWITCHES, type ValueKind } from './known-flags.js';
import { INPUT, type Argument } from './word-reader.js';

export interface CleanFlags {
  readonly flags: Flag[];
  /** The value of the last `-x` that stands before the source file. */
  readonly language: string | undefined;
}

/** Gives the absolute form of a path in a flag. */
export type PathResolver = (path: string) => string;

function resolveValue(value: string, kind: ValueKind, resolvePath: PathResolver): string {
  if (kind === 'text' || /^(=|\$SYSROOT)/.test(value)) return value;
  const path = resolvePath(value);
  if (kind === 'path' || isFile(path)) return path;
  return isSafeValue(value) ? value : `./${value}`;
}

/** Undefined for a flag that is not known to be safe and to affect parsing. */
function cleanFlag(flag: Flag, resolvePath: PathResolver): Flag | undefined {
  const { name, value } = flag;
  if (value === undefined) return isKnownSwitch(flag) ? { name } : undefined;
  if (value === '' || value.includes('\0') || namesAccelerator(flag)) return undefined;
  if (name === '-fmodule-file=') {
    const [, module = '', path = ''] = /^(\w[\w.:]*=)?(.*)$/s.exec(value) ?? [];
    return { name, value: module + resolvePath(path) };
  }
  const kind = PATH_SWITCHES.has(name) ? 'path' : FLAGS_WITH_VALUE.get(name);
  if (kind === undefined) return isKnownSwitch(flag) ? { name, value } : undefined;
  const resolved = resolveValue(value, kind, resolvePath);
  return isSafeValue(resolved) ? { name, value: resolved } : undefined;
}

/** Keeps the flags that change how `source` is parsed, in one spelling each and with absolute paths. */
export function cleanFlags(args: readonly Argument[], source: string, resolvePath: PathResolver): CleanFlags {
  const flags: Flag[] = [];
  let language: string | undefined;
  let isSourceSeen = false;
  for (const argument of forOneArchitecture(args)) {
    if (argument.name === INPUT && argument.value === source) isSourceSeen = true;
    const flag = argument.isRemoved ? undefined : cleanFlag(argument, resolvePath);
    if (flag === undefined) continue;
    if (flag.name !== '-x') flags.push(flag);
    else if (!isSourceSeen) language = flag.value === 'none' ? undefined : flag.value;
  }
  return { flags, language };
}
