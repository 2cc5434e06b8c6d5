/** What a worker remembers from one task to the next. The files may change before it serves another run. */
const memories: { clear: () => void }[] = [];

export function mapForOneRun<Key, Value>(): Map<Key, Value> {
  const map = new Map<Key, Value>();
  memories.push(map);
  return map;
}

export function forgetRun(): void {
  for (const memory of memories) memory.clear();
}
