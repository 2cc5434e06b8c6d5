import { mkdtemp, realpath, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** File names and their text. */
export type Files = Readonly<Record<string, string>>;

/** Runs `use` on a new folder that holds `files`, then removes the folder. */
export async function withScratchFolder<T>(files: Files, use: (folder: string) => Promise<T>): Promise<T> {
  const folder = await realpath(await mkdtemp(join(tmpdir(), 'outlive-test-')));
  try {
    await Promise.all(Object.entries(files).map(([name, text]) => writeFile(join(folder, name), text)));
    return await use(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

export function sourcesIn(folder: string, files: Files): string[] {
  const names = Object.keys(files).filter((name) => name.endsWith('.cpp'));
  return names.map((name) => join(folder, name));
}
