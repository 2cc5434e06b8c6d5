import { flagText, isSameFlag, type Flag } from '../project/flag.js';

/** Each `-std` name that a newer compiler knows, and the nearest that an older clang may. */
const OLDER_STANDARD: Readonly<Record<string, string>> = { '26': '2c', '2c': '2b', '23': '2b', '2y': '23' };

/** A flag that clang refused, and what stands in its place, if anything; or a flag that clang lacks. */
export type FlagChange = readonly [flag: Flag, replacement: Flag | null] | readonly [none: null, added: Flag];

function olderStandard({ name, value = '' }: Flag): Flag | null {
  const [, family = '', year = ''] = /^([a-z]+(?:\+\+)?)(\d\w)$/.exec(value) ?? [];
  const older = year === '23' && !family.endsWith('++') ? '2x' : OLDER_STANDARD[year];
  return name !== '-std=' || older === undefined ? null : { name, value: family + older };
}

function namesFlag(error: string, flag: Flag): boolean {
  const { name, value } = flag;
  return (
    [flagText(flag), name, value].some((text) => text !== undefined && error.includes(`'${text}'`)) ||
    (name === '--target=' && /unknown target triple|unable to create target|invalid arch name/.test(error))
  );
}

/** What to change in `flags`, going by the errors that clang gives before it reads any source. */
export function rejectedFlags(flags: readonly Flag[], stderr: string): FlagChange[] {
  const errors = stderr.split('\n').filter((line) => /^(\S+: )?error: /.test(line));
  const mayBeRefused = ({ name }: Flag): boolean => /^-(-target=|std=|stdlib=|arch$|[mf])/.test(name);
  const suspects = flags.filter((flag) => mayBeRefused(flag) && errors.some((error) => namesFlag(error, flag)));
  return suspects.map((flag) => [flag, olderStandard(flag)]);
}

export function applyFlagChanges(flags: readonly Flag[], changes: readonly FlagChange[]): readonly Flag[] {
  return changes.reduce(
    (current, [refused, replacement]) =>
      refused === null
        ? [...current, replacement]
        : current.flatMap((flag) => (isSameFlag(flag, refused) ? (replacement ?? []) : flag)),
    flags,
  );
}

/** The dropped flags without which clang may read the code differently. */
export function missedFlags(changes: readonly FlagChange[]): Flag[] {
  const dropped = changes.flatMap(([flag, replacement]) => (flag !== null && replacement === null ? [flag] : []));
  return dropped.filter(({ name }) => /^-(std|stdlib|-target)=/.test(name));
}
