/** A short hash that tells keys apart. There are thousands in a unit, for which a cryptographic one is too slow. */
export function markOf(text: string, length = 8): string {
  let [low, high] = [0x811c9dc5, 0x9e3779b9];
  for (let index = 0; index < text.length; index += 1) {
    const code = text.charCodeAt(index);
    low = Math.imul(low ^ code, 0x01000193);
    high = Math.imul(high ^ code, 0x5bd1e995);
    high ^= high >>> 15;
  }
  return (hex(high ^ Math.imul(low, 0x85ebca6b)) + hex(low)).slice(0, length);
}

function hex(word: number): string {
  return (word >>> 0).toString(16).padStart(8, '0');
}
