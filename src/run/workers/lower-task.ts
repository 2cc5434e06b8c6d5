import { readFileSync } from 'node:fs';
import type { ClangCall, ProcessWatcher } from '../../clang/clang-process.js';
import { dumpUnit, type UnitDump } from '../../clang/dump-unit.js';
import type { LibraryScope } from '../../clang/library-index.js';
import { interfaceOf, readInterface } from '../../clang/module-interface.js';
import { lowerUnit } from '../../ir/lower-unit.js';
import { ProjectPaths } from '../../project/project-paths.js';
import type { Unit } from '../../project/unit.js';
import { shortHash } from '../../source/short-hash.js';
import { SourceCache } from '../../source/source-cache.js';
import { describeError } from '../../source/user-error.js';
import { packJson } from './packed-json.js';
import { mapForOneRun } from './run-memory.js';

export interface LowerTask {
  readonly root: string;
  readonly outsideFolders: readonly string[];
  readonly unit: Unit;
  readonly call: ClangCall;
  readonly depfile: string;
  /** The path of the index of the third-party headers. */
  readonly libraryIndex: string | undefined;
  /** The `moduleInterface` of each module that it imports. */
  readonly imports: readonly string[];
  readonly isImportable: boolean;
}

export interface Lowered extends Omit<UnitDump, 'declarations'> {
  /** A packed `UnitIr`, or why there is none. */
  readonly ir: Uint8Array | string;
  /** Of an importable unit. */
  readonly moduleInterface: string | undefined;
  /** The user's files among the inputs, as in `Span`. */
  readonly files: readonly string[];
  readonly milliseconds: { readonly dump: number; readonly lower: number };
}

/** Units read mostly the same files, and resolving each anew is slow. */
const pathsByDirectory = mapForOneRun<string, ProjectPaths>();

function pathsFor({ root, outsideFolders, unit: { directory } }: LowerTask): ProjectPaths {
  const paths = pathsByDirectory.get(directory) ?? new ProjectPaths(root, directory, outsideFolders);
  pathsByDirectory.set(directory, paths);
  return paths;
}

const indexesByPath = mapForOneRun<string, LibraryScope>();

function indexAt(path: string): LibraryScope {
  const index = indexesByPath.get(path) ?? (JSON.parse(readFileSync(path, 'utf8')) as LibraryScope);
  indexesByPath.set(path, index);
  return index;
}

function packIr(
  { declarations, diagnostics }: UnitDump,
  { root, unit, libraryIndex, imports }: LowerTask,
): Uint8Array | string {
  if (!Array.isArray(declarations)) return `clang's output cannot be read: ${declarations.message}`;
  if (diagnostics.some(({ fatal }) => fatal)) return 'clang stopped early';
  try {
    const index = libraryIndex === undefined ? undefined : indexAt(libraryIndex);
    return packJson(
      lowerUnit(declarations, unit.file, new SourceCache(root), { index, imported: imports.flatMap(readInterface) }),
    );
  } catch (error) {
    return `outlive failed on it: ${describeError(error)}`;
  }
}

/** Dumps and lowers one unit, so that its AST never leaves the worker. */
export async function runLowerTask(task: LowerTask, watcher: ProcessWatcher): Promise<Lowered> {
  const { unit, call, depfile } = task;
  const paths = pathsFor(task);
  const start = performance.now();
  const dump = await dumpUnit(call, depfile, paths, watcher);
  const dumped = performance.now();
  const { declarations } = dump;
  const isOffered = task.isImportable && Array.isArray(declarations);
  const moduleInterface = isOffered ? interfaceOf(declarations, shortHash(unit.file)) : undefined;
  const ir = packIr(dump, task);
  const { status, detail, stderr, diagnostics, inputs, bytes } = dump;
  const own = inputs.map((spelled) => paths.resolve(spelled)).filter(({ isProject }) => isProject);
  const files = [...new Set([unit.file, ...own.map(({ file }) => file)])];
  const milliseconds = { dump: dumped - start, lower: performance.now() - dumped };
  return { status, detail, stderr, diagnostics, inputs, bytes, ir, moduleInterface, files, milliseconds };
}
