import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** This file runs from `dist/src/`, and from `src/` in tests. */
function findPackageFolder(folder: string): string {
  return existsSync(join(folder, 'package.json')) || dirname(folder) === folder
    ? folder
    : findPackageFolder(dirname(folder));
}

const PACKAGE_FOLDER = findPackageFolder(dirname(fileURLToPath(import.meta.url)));

/** A path within outlive's own package. */
export function packagePath(...parts: string[]): string {
  return join(PACKAGE_FOLDER, ...parts);
}

export function packageVersion(): string {
  return (JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string }).version;
}

/** A digest of the compiled code, which also tells apart two builds of one version. */
export function buildId(): string {
  return readFileSync(packagePath('dist', 'build-id'), 'utf8');
}

/** A digest of only the code that makes a unit's IR, so that a change to the analysis dumps nothing again. */
export function frontEndId(): string {
  return readFileSync(packagePath('dist', 'front-end-id'), 'utf8');
}
