// Compiles src/ and checks/ into dist/, one file at a time and without checking types.
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createHash } from 'node:crypto';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { transform } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const dist = join(root, 'dist');

/** @type {(folder: string, extension: string) => string[]} */
const filesUnder = (folder, extension) =>
  existsSync(folder)
    ? readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith(extension))
    : [];

/**
 * Renames into place, so that a running outlive or a second build never reads half a file.
 * @type {(path: string, text: string) => void}
 */
function replace(path, text) {
  if (existsSync(path) && readFileSync(path, 'utf8') === text) return;
  mkdirSync(dirname(path), { recursive: true });
  const draft = `${path}.${process.pid}.tmp`;
  writeFileSync(draft, text);
  renameSync(draft, path);
}

/** @type {(source: string) => Promise<string>} */
async function compile(source) {
  try {
    const text = readFileSync(join(root, source), 'utf8');
    const { code } = await transform(text, { loader: 'ts', format: 'esm', target: 'node20', sourcefile: source });
    replace(join(dist, source.replace(/\.ts$/, '.js')), code);
    return code;
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
    return '';
  }
}

const sources = ['src', 'checks']
  .flatMap((folder) => filesUnder(join(root, folder), '.ts').map((name) => join(folder, name)))
  .filter((source) => !source.endsWith('.test.ts'))
  .sort();
const outputs = await Promise.all(sources.map(compile));

for (const output of filesUnder(dist, '.js')) {
  if (!existsSync(join(root, output.replace(/\.js$/, '.ts')))) rmSync(join(dist, output), { force: true });
}

const codeOf = new Map(sources.map((source, index) => [source, outputs[index] ?? '']));

/**
 * These modules and all that they import. The compiled code has no imports of types.
 * @type {(entries: string[]) => string[]}
 */
function withImports(entries) {
  const reached = new Set(entries);
  for (const source of reached) {
    for (const [, path] of codeOf.get(source)?.matchAll(/(?:from |import ?\(?)"(\.[^"]*)\.js"/g) ?? []) {
      reached.add(join(dirname(source), `${path}.ts`));
    }
  }
  return [...reached].sort();
}

/** @type {(modules: string[]) => string} */
function digestOf(modules) {
  const code = modules.map((source) => codeOf.get(source)).join('\0');
  return createHash('sha256').update(code).digest('hex').slice(0, 16);
}

/** What makes a unit's IR: the front end, and each task of the workers but those that come after it. */
const FRONT_END = /^src.run.(front-end.|workers.(?!analyse-|explain-).*-task\.ts$)/;

// Cache entries and shards carry these, so that none outlives the code that wrote it.
replace(join(dist, 'build-id'), digestOf(sources));
replace(join(dist, 'front-end-id'), digestOf(withImports(sources.filter((source) => FRONT_END.test(source)))));
