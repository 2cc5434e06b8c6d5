import { writeFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { indexArguments } from '../../clang/arguments.js';
import { runClang } from '../../clang/clang-process.js';
import { readLibraryIndex } from '../../clang/library-reader.js';
import { pchSource, type PchRecipe } from '../../clang/pch-recipe.js';
import { isStandardHeader } from '../../clang/standard-headers.js';
import type { Unit } from '../../project/unit.js';
import { timed } from '../stats.js';
import type { Toolchain } from './toolchain.js';
import { describeFailure } from './unit-faults.js';

/** Reads the declarations of each set of third-party headers once, and keeps them in the cache. */
export class LibraryStore {
  private readonly byKey = new Map<string, Promise<string | undefined>>();
  private readonly byRecipe = new WeakMap<PchRecipe, Promise<string | undefined>>();

  constructor(private readonly toolchain: Toolchain) {}

  /** The path of a `LibraryScope` as JSON; undefined when the code includes only standard headers. */
  get(recipe: PchRecipe, unit: Unit): Promise<string | undefined> {
    const path = this.byRecipe.get(recipe) ?? this.find(recipe, unit);
    this.byRecipe.set(recipe, path);
    return path;
  }

  private async find(recipe: PchRecipe, unit: Unit): Promise<string | undefined> {
    const { root, inputs, frontEndBuild } = this.toolchain.session;
    const files = recipe.libraryFiles.filter((file) => !isStandardHeader(resolve(root, file))).sort();
    const names = new Set(files.map((file) => basename(file)));
    // A header that only a standard header includes is a part of the system.
    if (!recipe.directives.some(({ text, macro }) => !macro && names.has(/([^\\/<"]*)[>"]$/.exec(text)?.[1] ?? ''))) {
      return undefined;
    }
    const macros = recipe.directives.filter(({ macro }) => macro).map(({ text }) => text);
    const args = indexArguments(recipe, this.toolchain.major);
    const key = this.toolchain.key(frontEndBuild, args, macros, files, files.map(inputs.digestOfFile));
    const path = this.byKey.get(key) ?? this.load(key, args, recipe, unit);
    this.byKey.set(key, path);
    return path;
  }

  private async load(key: string, args: string[], recipe: PchRecipe, unit: Unit): Promise<string | undefined> {
    const { toolchain } = this;
    const { session } = toolchain;
    let json = session.cache.read('library', key);
    if (json === undefined) {
      const call = toolchain.call(unit, args, pchSource(recipe));
      const { output, ...exit } = await session.job(() =>
        timed(session.stats, 'precompile', () => runClang(call, session.watchClang, readLibraryIndex)),
      );
      // Errors spoil only the declarations that they are in.
      if (exit.status !== 'accepted' && exit.status !== 'refused') {
        session.warn(`the declarations of third-party headers were not read: ${describeFailure(exit, toolchain)}`);
        return undefined;
      }
      json = Buffer.from(JSON.stringify(output));
      session.cache.write('library', key, json);
    }
    const path = session.scratchFile('json');
    writeFileSync(path, json);
    return path;
  }
}
