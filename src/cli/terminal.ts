import { printable } from '../report/text/printable.js';
import type { Progress, SessionOptions } from '../run/options.js';
import { describeError, errorCode } from '../source/user-error.js';
import { EXIT } from './invocation.js';

const BAR_WIDTH = 30;
const CLEAR_LINE = '\r\x1b[K';

let isBarShown = false;

/** A reader that has seen enough, such as `head`, is no fault; a full disk is. */
export function tolerateClosedPipes(): void {
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', (error) => {
    if (errorCode(error) === 'EPIPE') return;
    say(`error: cannot write to standard output: ${describeError(error)}`);
    process.exit(EXIT.trouble);
  });
}

function clearBar(): void {
  if (isBarShown) process.stderr.write(CLEAR_LINE);
  isBarShown = false;
}

function showBar({ stage, done, total }: Progress): void {
  const filled = Math.floor((BAR_WIDTH * done) / Math.max(total, 1));
  const line = `${stage} [${'#'.repeat(filled).padEnd(BAR_WIDTH, '.')}] ${done}/${total}`;
  process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || Infinity) - 1));
  isBarShown = true;
}

/** One line on standard error. Control characters in the user's names stay text. */
export function say(message: string): void {
  clearBar();
  process.stderr.write(`outlive: ${printable(message)}\n`);
}

/** Runs `work` with its warnings on standard error, and a progress bar there when that is a terminal. */
export async function withProgress<Result>(
  work: (listeners: Pick<SessionOptions, 'onProgress' | 'onWarning'>) => Promise<Result>,
): Promise<Result> {
  const hasBar = process.stderr.isTTY && process.env.TERM !== 'dumb';
  process.on('exit', clearBar);
  try {
    return await work({ onProgress: hasBar ? showBar : undefined, onWarning: (message) => say(`warning: ${message}`) });
  } finally {
    process.off('exit', clearBar);
    clearBar();
  }
}
