import { matchesWildcard } from '../source/wildcard.js';
import { NO_USER_MODELS, type UserModels } from './user-models.js';

export const RULE_SETTINGS = ['off', 'note', 'warning', 'error'] as const;
export type RuleSetting = (typeof RULE_SETTINGS)[number];

/** What `outlive.json` says. */
export interface Config {
  /** The file that was read, if any. */
  readonly path?: string;
  readonly rules: ReadonlyMap<string, RuleSetting>;
  /** Whether the `include` and `exclude` globs admit a file, given as in `Span`. */
  readonly covers: (file: string) => boolean;
  readonly reportDependencies: boolean;
  readonly extraFlags: readonly string[];
  readonly removeFlags: readonly string[];
  readonly models: UserModels;
}

export const DEFAULT_CONFIG: Config = {
  rules: new Map(),
  covers: () => true,
  reportDependencies: false,
  extraFlags: [],
  removeFlags: [],
  models: NO_USER_MODELS,
};

/**
 * The indexes of the words that `removeFlags` names. A pattern with spaces also matches that many words in a row, so
 * that it can name a flag by its value.
 */
export function removedWords(words: readonly string[], removeFlags: readonly string[]): Set<number> {
  const patterns = removeFlags.flatMap((pattern) => [pattern.split(/ +/), [pattern]]);
  const removed = new Set<number>();
  for (let index = 0; index < words.length && patterns.length > 0; index++) {
    if (removed.has(index)) continue;
    const fits = (part: string, offset: number): boolean =>
      index + offset < words.length && matchesWildcard(part, words[index + offset] ?? '');
    const length = Math.max(0, ...patterns.filter((parts) => parts.every(fits)).map((parts) => parts.length));
    for (let offset = 0; offset < length; offset++) removed.add(index + offset);
  }
  return removed;
}
