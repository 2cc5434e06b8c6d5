import { closest, distance } from 'fastest-levenshtein';

/** "1 unit", "2,000 units". */
export function counted(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : noun.endsWith('x') ? 'es' : 's'}`;
}

/** The candidate that `word` is most likely a slip for, if any is near. */
export function nearestWord(word: string, candidates: readonly string[]): string | undefined {
  const typed = word.toLowerCase().slice(0, 100);
  const lowered = candidates.map((candidate) => candidate.toLowerCase());
  if (lowered.length === 0) return undefined;
  const best = closest(typed, lowered);
  if (distance(typed, best) <= Math.max(2, typed.length / 3)) return candidates[lowered.indexOf(best)];
  if (typed.length < 4) return undefined;
  return candidates[lowered.findIndex((candidate) => candidate.includes(typed) || typed.includes(candidate))];
}

/** "did you mean 'x'?" when a candidate is near, else `fallback`. */
export function didYouMean(word: string, candidates: readonly string[], fallback: string): string {
  const nearest = nearestWord(word, candidates);
  return nearest === undefined ? fallback : `did you mean '${nearest}'?`;
}

/** Code-unit order, which is the same in every locale. */
export function compareText(left: string, right: string): number {
  return left < right ? -1 : Number(left > right);
}
