import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import type { CaseProgram } from './case-program.js';
import { build, runProgram, SANITIZER_FLAGS } from './sanitizers.js';
import { withScratchFolder } from './scratch.js';
import { firstCompileError } from './toolchain.js';

const MEMCHECK_STATUS = 97;
/** Library code keeps its driver under this macro, so that outlive never sees it. */
const WITH_DRIVER = '-DWITNESS';
const MAIN = /\b(int|auto)\s+main\s*\(/;

/** Why the witness in a program's header is untrue, if it is. */
export async function witnessFault(program: CaseProgram): Promise<string | undefined> {
  const { sources, std, witness } = program;
  if (witness === 'compile') return (await firstCompileError(sources, std)) ? undefined : 'clang accepts it';
  if (!sources.some((source) => MAIN.test(readFileSync(source, 'utf8')))) {
    const error = await firstCompileError(sources, std, [WITH_DRIVER]);
    return error && `it does not compile: ${error}`;
  }
  return withScratchFolder({}, async (folder) => {
    const executable = join(folder, 'program');
    try {
      const sanitizers = witness === 'asan' || witness === 'clean' ? SANITIZER_FLAGS : [];
      await build(sources, std, [WITH_DRIVER, ...sanitizers], executable);
    } catch (error) {
      return `it does not build: ${(await firstCompileError(sources, std, [WITH_DRIVER])) ?? String(error)}`;
    }
    if (witness === 'none') return undefined;
    if (witness === 'valgrind') return memcheckFault(executable);
    const { failed, report } = await runProgram(executable);
    if (witness === 'asan') return report ? undefined : 'the sanitizers report nothing';
    if (witness === 'exit') return failed ? undefined : 'it exits 0';
    return failed ? `it fails: ${report ?? 'its exit status is not 0'}` : undefined;
  });
}

async function memcheckFault(executable: string): Promise<string | undefined> {
  const run = await execa('valgrind', ['-q', `--error-exitcode=${MEMCHECK_STATUS}`, executable], { reject: false });
  if (run.code === 'ENOENT') return 'Valgrind is not installed';
  // A program that a signal ends keeps that status, so its report counts too.
  const reported = run.exitCode === MEMCHECK_STATUS || /uninitialised|Invalid (read|write|free)/.test(run.stderr);
  return reported ? undefined : 'Memcheck reports nothing';
}
