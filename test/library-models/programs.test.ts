import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { describe, expect, test, type TestContext } from 'vitest';
import { check } from '../../src/index.js';
import { answerOf, CACHE_FOLDER } from '../cases/run-outlive.js';
import { CLANG, firstCompileError, flagsFor } from '../cases/toolchain.js';
import { EXHAUSTIVE } from '../support/exhaustive.js';

const FOLDER = fileURLToPath(new URL('programs', import.meta.url));
const MOCK_HEADERS = fileURLToPath(new URL('mock', import.meta.url));
const STD = 'c++20';

/** A line that must be reported ends in the level and the rule. No other line may be. */
const MARK = /\/\/ ((?:error|warning) [a-z-]+)$/;

async function expectMarkedFindings(context: TestContext, file: string, flags: readonly string[] = []): Promise<void> {
  const path = join(FOLDER, file);
  const options = { root: FOLDER, paths: [path], flags: [...flagsFor(STD), ...flags], clang: CLANG };
  const { findings, gaps } = answerOf(await check({ ...options, cacheDir: CACHE_FOLDER, strict: true, jobs: 1 }));
  const error = gaps.length > 0 ? await firstCompileError([path], STD, flags) : undefined;
  if (error?.includes('file not found')) context.skip(error);
  const lines = readFileSync(path, 'utf8').split('\n');
  const quote = (line: number, verdict: string): string => `${line} ${verdict}: ${lines[line - 1]?.trim()}`;
  const marked = lines.flatMap(
    (text, index) =>
      MARK.exec(text)
        ?.slice(1)
        .map((verdict) => quote(index + 1, verdict)) ?? [],
  );
  const reported = findings
    .filter(({ level }) => level !== 'note')
    .map(({ line, level, rule }) => quote(line, `${level} ${rule}`));
  expect(gaps).toEqual([]);
  expect(marked).not.toEqual([]);
  expect(reported).toEqual(marked);
}

/** Empty where the library is not installed, which then shows as a missing header. */
async function includeFlags(library: string): Promise<string[]> {
  const { stdout } = await execa('pkg-config', ['--cflags-only-I', library], { reject: false });
  return (stdout ?? '').split(/\s+/).flatMap((flag) => (flag.startsWith('-I') ? ['-isystem', flag.slice(2)] : []));
}

const STANDARD_PROGRAMS = ['containers.cpp', 'algorithms.cpp', 'utilities.cpp'];

test.for(['c-library.cpp', ...STANDARD_PROGRAMS])('%s', (file, context) => expectMarkedFindings(context, file));

test('mocked.cpp', (context) => expectMarkedFindings(context, 'mocked.cpp', ['-isystem', MOCK_HEADERS]));

describe('installed libraries', EXHAUSTIVE, () => {
  test.for(STANDARD_PROGRAMS)('%s with libc++', (file, context) =>
    expectMarkedFindings(context, file, ['-stdlib=libc++']),
  );

  test.for(['boost.cpp', 'abseil.cpp'])('%s', (file, context) => expectMarkedFindings(context, file));

  test('qt.cpp', async (context) =>
    expectMarkedFindings(context, 'qt.cpp', ['-fPIC', ...(await includeFlags('Qt5Core'))]));

  test('glib-openssl.cpp', async (context) =>
    expectMarkedFindings(context, 'glib-openssl.cpp', await includeFlags('glib-2.0')));
});
