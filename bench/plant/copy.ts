/** Writes the planted copy of a project. */
import { mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { spellFlags } from '../../src/project/flag.js';
import { physicalPath } from '../../src/project/project-paths.js';
import { kindOfFile, type Unit } from '../../src/project/unit.js';
import { groupBy } from '../../src/report/group-by.js';
import { isWithin, spanPath } from '../../src/source/paths.js';
import { SourceFile } from '../../src/source/source-file.js';
import { PRELUDE } from './bugs.js';
import type { Plant } from './plan.js';

export interface PlacedPlant extends Plant {
  /** Where the body starts in the original. */
  readonly originalLine: number;
  /** Those of its pieces in the copy. */
  readonly lines: readonly number[];
}

const PRELUDE_FILE = 'outlive-planted.h';

function insertPlants(original: Buffer, plants: readonly Plant[]): [Buffer, PlacedPlant[]] {
  const source = new SourceFile(original);
  const pieces = plants.flatMap((plant) => plant.pieces).sort((left, right) => left.offset - right.offset);
  const parts = pieces.flatMap(({ offset, code }, index) => [
    original.subarray(pieces[index - 1]?.offset ?? 0, offset),
    Buffer.from(`${source.lineEnding}${code}${source.lineEnding}`),
  ]);
  const lineOf = new Map(pieces.map((piece, index) => [piece, source.lineOf(piece.offset) + 2 * index + 1]));
  const placed = plants.map((plant) => ({
    ...plant,
    originalLine: source.lineOf(plant.body.offset),
    lines: plant.pieces.flatMap((piece) => lineOf.get(piece) ?? []),
  }));
  return [Buffer.concat([...parts, original.subarray(pieces.at(-1)?.offset ?? 0)]), placed];
}

export class Copy {
  /** `folder` is emptied, and must lie outside `root`. */
  constructor(
    private readonly root: string,
    readonly folder: string,
  ) {}

  /** `files` are those that the units read, as in `Span`. */
  write(units: readonly Unit[], files: readonly string[], plants: readonly Plant[]): PlacedPlant[] {
    rmSync(this.folder, { recursive: true, force: true });
    const { sources, links } = this.listTree();
    const plantsOf = groupBy(plants, ({ body }) => body.file);
    const placed = [...new Set([...sources, ...files])].flatMap((file) => {
      const [bytes, inFile] = insertPlants(readFileSync(join(this.root, file)), plantsOf.get(file) ?? []);
      this.writeFile(file, bytes);
      return inFile;
    });
    this.writeFile(PRELUDE_FILE, PRELUDE);
    this.writeFile(
      'compile_commands.json',
      JSON.stringify(
        units.map((unit) => this.commandFor(unit)),
        undefined,
        2,
      ),
    );
    // Last, so that nothing is written through one.
    for (const link of links.filter((each) => each !== 'compile_commands.json')) {
      mkdirSync(dirname(join(this.folder, link)), { recursive: true });
      symlinkSync(this.moved(physicalPath(this.root, link)), join(this.folder, link));
    }
    return placed;
  }

  /** Takes all headers, as another clang or the prelude may lead to some that the survey did not read. */
  private listTree(): { sources: string[]; links: string[] } {
    const [sources, links, folders]: [string[], string[], string[]] = [[], [], [this.root]];
    for (const folder of folders) {
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        const path = join(folder, entry.name);
        if (entry.isSymbolicLink()) links.push(spanPath(this.root, path));
        else if (entry.isDirectory() && entry.name !== '.git') folders.push(path);
        else if (entry.isFile() && kindOfFile(path) === 'header') sources.push(spanPath(this.root, path));
      }
    }
    return { sources, links };
  }

  private moved(path: string): string {
    return isAbsolute(path) && isWithin(this.root, path) ? join(this.folder, spanPath(this.root, path)) : path;
  }

  private commandFor({ path, flags, language }: Unit): object {
    const moved = flags.map(({ name, value }) => ({ name, value: name === '-D' ? value : value && this.moved(value) }));
    const prelude = { name: '-include', value: join(this.folder, PRELUDE_FILE) };
    const file = this.moved(path);
    const words = ['clang', ...spellFlags([...moved, prelude]), '-x', language, '-c', file];
    return { directory: this.folder, file, arguments: words };
  }

  private writeFile(file: string, content: string | Buffer): void {
    const path = join(this.folder, file);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  }
}
