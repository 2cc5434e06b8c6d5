/**
 * A compiler flag together with its value. The two stay together until `spellFlags` writes clang's command line, so
 * that no value can be taken for a flag. Plain JSON.
 */
export interface Flag {
  /** Ends in `=` if the flag is spelled so: `-I`, `-std=`, `-fno-rtti`. */
  readonly name: string;
  readonly value?: string;
}

/** Clang takes the value of these only as the next word. */
const SEPARATE_VALUE = new Set(['-arch']);
/** Joined to its value, this one could read as `-iwithprefixbefore`. */
const UNAMBIGUOUS_NAMES: Readonly<Record<string, string>> = { '-iwithprefix': '--include-with-prefix=' };

/**
 * The driver hands most values to its front end as words of their own. There `@file` is expanded before anything is
 * parsed, and a leading `-` could make another flag of the name, as in `-include` and `-pch`.
 */
export function isSafeValue(value: string): boolean {
  return /^[^-@\0][^\0]*$/.test(value);
}

/** One word where clang allows it: then even a flag that swallows its neighbour frees no value. */
export function spellFlag({ name, value }: Flag): string[] {
  if (value === undefined) return [name];
  if (!isSafeValue(value)) throw new Error(`'${value}' cannot be the value of ${name}`);
  return SEPARATE_VALUE.has(name) ? [name, value] : [(UNAMBIGUOUS_NAMES[name] ?? name) + value];
}

export function spellFlags(flags: readonly Flag[]): string[] {
  return flags.flatMap(spellFlag);
}

/** For messages, and to match clang's. */
export function flagText(flag: Flag): string {
  return spellFlag(flag).join(' ');
}

export function isSameFlag(left: Flag, right: Flag): boolean {
  return left.name === right.name && left.value === right.value;
}

/** The value that counts: clang takes the last. */
export function valueOf(flags: readonly Flag[], name: string): string | undefined {
  return flags.findLast((flag) => flag.name === name)?.value;
}

/** Equal for equal lists, and for no others. */
export function flagsKey(flags: readonly Flag[]): string {
  return flags.map(({ name, value = '' }) => `${name}\0${value}`).join('\0');
}
