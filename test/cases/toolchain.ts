import { existsSync, readdirSync } from 'node:fs';
import { delimiter } from 'node:path';
import { execa } from 'execa';

function newestClang(): string {
  const folders = (process.env['PATH'] ?? '').split(delimiter).filter((folder) => existsSync(folder));
  const names = folders.flatMap((folder) => readdirSync(folder)).filter((name) => /^clang\+\+-\d+$/.test(name));
  return names.sort((a, b) => b.localeCompare(a, 'en', { numeric: true }))[0] ?? 'clang++';
}

export const CLANG = process.env['OUTLIVE_CLANG'] || newestClang();

export function flagsFor(std: string): string[] {
  const extra = (process.env['OUTLIVE_TEST_FLAGS'] ?? '').split(/\s+/).filter(Boolean);
  // Clang before 17 knows C++23 only by its draft name.
  return [`-std=${std.replace('++23', '++2b')}`, ...extra];
}

/** Clang's first error in these sources, if any. */
export async function firstCompileError(
  sources: readonly string[],
  std: string,
  flags: readonly string[] = [],
): Promise<string | undefined> {
  const result = await execa(CLANG, [...flagsFor(std), ...flags, '-fsyntax-only', '-w', ...sources], { reject: false });
  if (!result.failed) return undefined;
  const error = /:\d+:\d+: (?:fatal )?error: (.*)/.exec(result.stderr)?.[1];
  // A missing clang or a bad flag says nothing about the sources, and must not pass for a reason to skip them.
  if (error === undefined) throw new Error(result.message);
  return error;
}

export async function clangMeets(condition: string, std: string): Promise<boolean> {
  const input = `#if ${condition}\nmet\n#endif\n`;
  const { stdout } = await execa(CLANG, [...flagsFor(std), '-E', '-P', '-x', 'c++', '-'], { input });
  return stdout.includes('met');
}
