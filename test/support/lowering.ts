/** Takes source text through real clang and the lowering, for tests of the IR. */
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execa } from 'execa';
import { afterAll, beforeAll, expect } from 'vitest';
import { indexArguments } from '../../src/clang/arguments.js';
import { DumpReader } from '../../src/clang/dump-reader.js';
import type { LibraryScope } from '../../src/clang/library-index.js';
import { readLibraryIndex } from '../../src/clang/library-reader.js';
import type { FunctionIr, Instruction, RecordIr, UnitIr } from '../../src/ir/ir.js';
import { lowerUnit } from '../../src/ir/lower-unit.js';
import { ProjectPaths } from '../../src/project/project-paths.js';
import { SourceCache } from '../../src/source/source-cache.js';
import { CLANG, flagsFor } from '../cases/toolchain.js';
import { makeFolder, writeFiles } from './cli.js';

export interface Lowering {
  readonly unit: UnitIr;
  readonly functions: FunctionIr[];
  readonly records: RecordIr[];
  /** The instructions of one kind, in the functions of this name or else in all. */
  code<Op extends Instruction['op']>(op: Op, name?: string): Extract<Instruction, { op: Op }>[];
}

export async function clangMajor() {
  return Number((await execa(CLANG, ['-dumpversion'])).stdout.split('.')[0]);
}

/** Precompiles `library` once for the calling suite. With `isThirdParty` it is also indexed. */
export function loweringWith(library: string, { isThirdParty = false, std = 'c++20' } = {}) {
  const flags = [...flagsFor(std), '-w'];
  let folder = '';
  let index: LibraryScope | undefined;

  beforeAll(async () => {
    folder = realpathSync(mkdtempSync(join(tmpdir(), 'outlive-library-')));
    const header = join(folder, 'library.h');
    writeFiles(folder, { 'library.h': library });
    await execa(CLANG, [...flags, '-x', 'c++-header', header, '-o', join(folder, 'library.pch')]);
    if (!isThirdParty) return;
    const args = [...flags, ...indexArguments({ language: 'c++', flags: [] }, await clangMajor())];
    index = await readLibraryIndex(execa(CLANG, args, { input: `#include "${header}"\n`, buffer: false }).stdout);
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  return async (source: string, others: Record<string, string> = {}): Promise<Lowering> => {
    const root = makeFolder({ 'a.cpp': source, ...others });
    const args = [...flags, '-include-pch', join(folder, 'library.pch'), '-fsyntax-only', '-Xclang', '-ast-dump=json'];
    const clang = execa(CLANG, [...args, 'a.cpp'], { cwd: root, buffer: { stdout: false } });
    const reader = new DumpReader(new ProjectPaths(root, root));
    for await (const chunk of clang.stdout) reader.write(chunk as Buffer);
    await clang;
    const declarations = reader.end();
    if (!Array.isArray(declarations)) throw declarations;
    const unit = lowerUnit(declarations, 'a.cpp', new SourceCache(root), { index });
    expect(unit.failures).toEqual([]);
    const functions = unit.functions.map(({ json }) => JSON.parse(json) as FunctionIr);
    const code = (op: string, name?: string) =>
      functions
        .filter((each) => name === undefined || each.name === name)
        .flatMap(instructionsOf)
        .filter((each) => each.op === op);
    const records = unit.records.map(({ json }) => JSON.parse(json) as RecordIr);
    return { unit, functions, records, code: code as Lowering['code'] };
  };
}

export function instructionsOf({ blocks }: FunctionIr) {
  return blocks.flatMap(({ code }) => code);
}

/** Declares `probe("text", expression)`. */
export const PROBE = 'template <class T> void probe(const char*, T&&) {}\n';

/** For each probe: its text, and the type that the lowering gave its expression. */
export function probesOf({ functions }: Lowering) {
  return functions.flatMap((each) => {
    const texts: string[] = [];
    return instructionsOf(each).flatMap((instruction) => {
      if (instruction.op === 'text') texts.push(instruction.text);
      if (instruction.op !== 'call' || instruction.callee.name !== 'probe') return [];
      return { text: texts.splice(0)[0] ?? '', type: instruction.args[1]?.type ?? '' };
    });
  });
}
