/** The id of the clang that a worker runs, in memory that the main thread can read at any moment. */
import { killClang, type ProcessWatcher } from '../../clang/clang-process.js';

const IDLE = 0;
/** The process may exist already, though its id is not known yet. */
const STARTING = -1;
const CLOSED = -2;
const LONGEST_START_MS = 5000;

export function newClangSlot(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
}

/** For the worker. */
export function watcherOf(slot: Int32Array): ProcessWatcher {
  const watcher: ProcessWatcher = (pid, isRunning) => {
    Atomics.compareExchange(slot, 0, isRunning ? STARTING : pid, isRunning ? pid : IDLE);
    Atomics.notify(slot, 0);
  };
  watcher.beforeStart = () => {
    if (Atomics.compareExchange(slot, 0, IDLE, STARTING) === CLOSED) throw new Error('the run has ended');
  };
  return watcher;
}

/** For the main thread: ends the worker's clang, and lets it start no other. */
export function closeClangSlot(slot: Int32Array): void {
  if (Atomics.compareExchange(slot, 0, IDLE, CLOSED) === STARTING) Atomics.wait(slot, 0, STARTING, LONGEST_START_MS);
  const pid = Atomics.exchange(slot, 0, CLOSED);
  if (pid > 0) killClang(pid);
}
