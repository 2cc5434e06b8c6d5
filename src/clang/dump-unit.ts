import type { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import type { ProjectPaths } from '../project/project-paths.js';
import type { AstNode } from './ast.js';
import { runClang, type ClangCall, type ClangExit, type ProcessWatcher } from './clang-process.js';
import { takeDepfile } from './depfile.js';
import type { Diagnostic } from './diagnostic.js';
import type { MalformedDumpError } from './dump-scanner.js';
import { parseDiagnostics } from './parse-diagnostics.js';
import { DumpReader } from './dump-reader.js';

export interface UnitDump extends ClangExit {
  /** What is wrong with the dump, in place of its declarations when it cannot be read. */
  readonly declarations: AstNode[] | MalformedDumpError;
  readonly diagnostics: Diagnostic[];
  /** The files that clang read, as it spelled them. */
  readonly inputs: string[];
  readonly bytes: number;
}

/** What one read of a pipe gives at most. */
const FULL_CHUNK_BYTES = 64 << 10;
const NEVER_WOKEN = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));

/** Blocks its thread for a moment now and then, so it belongs in a worker. */
async function readDump(stdout: Readable, paths: ProjectPaths): Promise<Pick<UnitDump, 'declarations' | 'bytes'>> {
  const reader = new DumpReader(paths);
  let bytes = 0;
  stdout.on('data', (chunk: Buffer) => {
    bytes += chunk.length;
    try {
      reader.write(chunk);
    } catch (error) {
      stdout.destroy(error as Error);
    }
    // Clang writes 4 KB at a time. Letting the pipe fill costs far less than waking up for each write.
    if (chunk.length < FULL_CHUNK_BYTES) Atomics.wait(NEVER_WOKEN, 0, 0, 0.5);
  });
  await finished(stdout, { writable: false });
  return { declarations: reader.end(), bytes };
}

/** Runs clang with `dumpArguments` and reads all that it writes. Throws a `NestingError`. */
export async function dumpUnit(
  call: ClangCall,
  depfile: string,
  paths: ProjectPaths,
  watcher: ProcessWatcher,
): Promise<UnitDump> {
  const { output, ...exit } = await runClang(call, watcher, (stdout) => readDump(stdout, paths));
  return {
    ...exit,
    ...output,
    diagnostics: parseDiagnostics(exit.stderr, paths),
    inputs: takeDepfile(depfile).filter((spelled) => paths.resolve(spelled).file !== ''),
  };
}
