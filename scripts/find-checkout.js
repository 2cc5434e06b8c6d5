// For the action: prints the repository's folder, unless that is the working folder. Code scanning counts paths from
// it, and `actions/checkout` puts it wherever `path:` says.
// Usage: node find-checkout.js NAMED_ROOT DATABASE
import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { namedDatabase, readDatabase } from '../dist/src/project/database.js';
import { isWithin, realPath } from '../dist/src/source/paths.js';

const workspace = realPath('.');

/**
 * The outermost, as a fetched dependency or a submodule is a checkout too.
 * @type {(path: string) => string | undefined}
 */
function checkoutOf(path) {
  if (!isWithin(workspace, path)) return undefined;
  const outer = path === workspace ? undefined : checkoutOf(dirname(path));
  return outer ?? (existsSync(join(path, '.git')) ? path : undefined);
}

/** @type {(named: string) => Promise<string | undefined>} */
async function checkoutOfDatabase(named) {
  const database = realPath(namedDatabase(named));
  const around = checkoutOf(database);
  if (around !== undefined) return around;
  const sources = (await readDatabase(database)).map(({ directory, file }) => realPath(resolve(directory, file)));
  const own = sources.filter((source) => dirname(database) === workspace || !isWithin(dirname(database), source));
  return own.map(checkoutOf).find(Boolean);
}

const [named = '', database = ''] = process.argv.slice(2);
// A faulty database is for outlive to report.
const root = named === '' ? await checkoutOfDatabase(database).catch(() => undefined) : realPath(named);
if (root !== undefined && root !== workspace) console.log(root);
