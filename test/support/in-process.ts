import { vi } from 'vitest';
import { runCommand } from '../../src/cli/main.js';

export interface CommandResult {
  readonly exitCode: number | undefined;
  readonly stdout: string;
  readonly stderr: string;
}

function capture(stream: NodeJS.WriteStream) {
  const chunks: Buffer[] = [];
  const spy = vi.spyOn(stream, 'write').mockImplementation((chunk) => chunks.push(Buffer.from(chunk)) > 0);
  return () => {
    spy.mockRestore();
    // As execa gives it.
    return Buffer.concat(chunks)
      .toString('utf8')
      .replace(/\r?\n$/, '');
  };
}

async function runNow(cwd: string, args: readonly string[]): Promise<CommandResult> {
  const home = process.cwd();
  process.chdir(cwd);
  const [stdout, stderr] = [capture(process.stdout), capture(process.stderr)];
  const exitCode = await runCommand(args);
  process.chdir(home);
  return { exitCode, stdout: stdout(), stderr: stderr() };
}

let previous: Promise<unknown> = Promise.resolve();

/**
 * Runs the command within the test's process, which costs a fifth of starting one. Runs take turns, as they share the
 * working folder and the standard streams.
 */
export function runInProcess(cwd: string, args: readonly string[]): Promise<CommandResult> {
  const result = previous.then(() => runNow(cwd, args));
  previous = result.catch(() => undefined);
  return result;
}
