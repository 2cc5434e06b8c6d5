/** Puts sequences before the real library and before outlive. */
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { bundle, includes, namespaceOf } from '../cases/bundle.js';
import { runOutliveOnText, type Reported } from '../cases/run-outlive.js';
import { build } from '../cases/sanitizers.js';
import { withScratchFolder } from '../cases/scratch.js';
import { generateSequences, type Sequence } from './sequences.js';
import type { Subject } from './world.js';

const DRIVER = fileURLToPath(new URL('witness.cpp', import.meta.url));
const FILE = 'sequences.cpp';
export const STD = 'c++17';
const WITNESS_FLAGS = ['-DWITNESS', '-D_GLIBCXX_DEBUG', '-fsanitize=address'];

export interface Audited extends Sequence {
  /** AddressSanitizer or the library's debug mode stopped it. */
  readonly isCaught: boolean;
  /** Errors and warnings. */
  readonly findings: readonly Reported[];
}

function askWitness(source: string, count: number, linkFlags: readonly string[]): Promise<boolean[]> {
  const entries = Array.from({ length: count }, (_, index) => `${namespaceOf(index)}::witness`);
  return withScratchFolder(
    { 'sequences.h': `${source}\n#define SEQUENCES ${entries.join(', ')}\n` },
    async (folder) => {
      const executable = join(folder, 'witness');
      await build([DRIVER], STD, [...WITNESS_FLAGS, ...linkFlags, '-I', folder], executable);
      const env = { ASAN_OPTIONS: 'symbolize=0:detect_leaks=0:handle_abort=1' };
      const { stdout } = await execa(executable, { lines: true, env, stderr: 'ignore' });
      if (stdout.length !== count) throw new Error(`the witness gave ${stdout.length} verdicts for ${count} sequences`);
      return stdout.map((verdict) => verdict === 'caught');
    },
  );
}

/** All sequences are in one unit. */
export async function audit(subjects: readonly Subject[], seed: number, count: number): Promise<Audited[]> {
  const sequences = generateSequences(subjects, seed, count);
  const headers = new Set(['algorithm', 'iterator', 'utility', ...subjects.flatMap((subject) => subject.headers)]);
  const unit = bundle(
    { [FILE]: `${includes([...headers])}void observe(int);` },
    sequences.map(({ code }) => ({ [FILE]: code })),
  );
  const [caught, answer] = await Promise.all([
    askWitness(
      unit.files[FILE] ?? '',
      sequences.length,
      subjects.flatMap(({ linkFlags = [] }) => linkFlags),
    ),
    runOutliveOnText(unit.files, STD),
  ]);
  if (answer.gaps.length > 0) throw new Error(`not analysed in full: ${answer.gaps.join('; ')}`);
  return sequences.map((sequence, index) => ({
    ...sequence,
    isCaught: caught[index] === true,
    findings: unit.findingsOf(index, answer.findings).filter(({ level }) => level !== 'note'),
  }));
}

export function describeSequence({ code, findings }: Audited): string {
  return [...findings.map(({ rule, message }) => `// outlive: [${rule}] ${message}`), code.split('\n#ifdef')[0]].join(
    '\n',
  );
}
