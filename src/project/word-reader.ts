import type { Flag } from './flag.js';

/** A word of a command. One that `removeFlags` names keeps its place, so that the words around it keep their roles. */
export interface Word {
  readonly text: string;
  readonly isRemoved: boolean;
}

/** A flag as the build gave it, before `cleanFlags` has judged it. */
export interface Argument extends Flag {
  /** Some word of it is removed, and so all of it is. */
  readonly isRemoved: boolean;
}

/** The name under which a word that is no flag, such as the source file, stands among the flags. */
export const INPUT = '';

/** Takes the next word as a value. It is empty at the end of the list. */
export type TakeValue = () => string;

export function wordsOf(texts: readonly string[], removed?: ReadonlySet<number>): Word[] {
  return texts.map((text, index) => ({ text, isRemoved: removed?.has(index) ?? false }));
}

/** @param read gives the meaning of the argument that starts with `word`. */
export function readArguments(
  words: readonly Word[],
  read: (word: string, takeValue: TakeValue) => readonly Flag[],
): Argument[] {
  const args: Argument[] = [];
  let next = 0;
  let isRemoved = false;
  const take: TakeValue = () => {
    const word = words[next++];
    isRemoved ||= word?.isRemoved ?? false;
    return word?.text ?? '';
  };
  while (next < words.length && words[next]?.text !== '--') {
    isRemoved = false;
    for (const { name, value } of read(take(), take)) args.push({ name, value, isRemoved });
  }
  return args;
}

/** The words that a flag such as `-Xclang` carries to another tool, which reads them as a list of their own. */
export function wordsCarriedBy(carrier: string, args: readonly Argument[]): Word[] {
  return args.filter(({ name }) => name === carrier).map(({ value = '', isRemoved }) => ({ text: value, isRemoved }));
}
