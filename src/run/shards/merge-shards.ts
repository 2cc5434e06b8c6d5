import { resolve } from 'node:path';
import { packageVersion } from '../../project/installation.js';
import { loadSelection, type SelectOptions } from '../../report/index.js';
import { UserError } from '../../source/user-error.js';
import { counted } from '../../source/wording.js';
import { reportOn, type CheckResult } from '../check.js';
import type { SessionOptions } from '../options.js';
import type { UnitRecord } from '../program.js';
import { withSession, type Session } from '../session.js';
import { readShardFile, type Shard } from './shard-file.js';

const MISSING_SHARDS_SHOWN = 10;

/** Gives the shards of one run in order, or throws a `UserError` that says how they fall short of that. */
function readWholeSet(paths: readonly string[], build: string): [Shard, ...Shard[]] {
  const read = paths.map((path) => ({ path, shard: readShardFile(path) }));
  const [first, ...others] = read.sort((left, right) => left.shard.index - right.shard.index);
  if (first === undefined) throw new UserError("name the shards to merge: 'outlive merge *.shard'");
  const { count, project } = first.shard;
  for (const [position, { path, shard }] of read.entries()) {
    if (shard.build !== build) {
      throw new UserError(
        `'${path}' was written by another build of outlive (${shard.outlive}; this is ${packageVersion()}); use the same one for every step`,
      );
    }
    if (shard.count !== count || shard.project !== project) {
      throw new UserError(
        `'${first.path}' and '${path}' are shards of different runs; write them again with one database and one count`,
      );
    }
    const previous = read[position - 1];
    if (previous?.shard.index === shard.index) {
      throw new UserError(`'${previous.path}' and '${path}' are both shard ${shard.index}/${count}`);
    }
  }
  const missing: string[] = [];
  for (let index = 1; index <= count && missing.length < MISSING_SHARDS_SHOWN; index++) {
    if (!read.some(({ shard }) => shard.index === index)) missing.push(`${index}/${count}`);
  }
  if (missing.length > 0)
    throw new UserError(`${counted(count - read.length, 'shard')} missing: ${missing.join(', ')}`);
  return [first.shard, ...others.map(({ shard }) => shard)];
}

/** The IR holds byte offsets, which mean nothing in another version of a file. */
function checkSources({ inputs, root, warn }: Session, units: readonly UnitRecord[]): void {
  const files = units.flatMap((unit) => unit.files);
  const absent = new Set<string>();
  for (const [file, digest] of files) {
    const here = inputs.digestOfFile(file);
    if (here === '') absent.add(file);
    else if (here !== digest) {
      throw new UserError(`'${file}' differs from the file that its shard was made from; merge on the same revision`);
    }
  }
  const [example] = absent;
  if (example === undefined) return;
  if (files.every(([file]) => absent.has(file))) {
    throw new UserError(
      `the shards' sources, such as '${example}', are not under '${root}'; name their checkout with --root`,
    );
  }
  warn(
    `this checkout lacks ${counted(absent.size, 'file')} that the shards read, such as '${example}'; findings there have no line numbers`,
  );
}

/** Analyses the shards of one run as one program. Needs the sources, but no clang and no database. */
export function mergeShards(
  paths: readonly string[],
  options: SessionOptions & Omit<SelectOptions, 'paths'>,
): Promise<CheckResult> {
  return withSession(options, async (session) => {
    const { root, config, build } = session;
    const shards = readWholeSet(paths, build);
    const [{ scope, skipped, unbuilt, dependencyFolders }] = shards;
    const units = shards.flatMap((shard) => shard.units);
    checkSources(session, units);
    const named = scope.map((file) => resolve(root, file));
    const selection = await loadSelection(root, config, { ...options, paths: named }, dependencyFolders);
    return reportOn(session, { units, skipped, unbuilt, load: () => Promise.resolve(units) }, selection);
  });
}
