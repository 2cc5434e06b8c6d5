import { basename, dirname, isAbsolute, join } from 'node:path';
import { removedWords, type Config } from '../config/config.js';
import { spanPath } from '../source/paths.js';
import { UserError } from '../source/user-error.js';
import { cleanFlags } from './clean-flags.js';
import { locateProgram, parseCompilerCall, type CompilerCall } from './compiler-call.js';
import type { CompileCommand } from './database.js';
import { withDialect } from './dialect.js';
import { isFile, isFolder } from './file-tests.js';
import { flagsKey, type Flag } from './flag.js';
import { readGnuArguments } from './gnu-arguments.js';
import { impliedFlags } from './implied-flags.js';
import { indirectFlagsFault } from './indirect-flags.js';
import { readMsvcArguments } from './msvc-flags.js';
import { physicalPath } from './project-paths.js';
import { DriverQueries } from './query-driver.js';
import { kindOfFile, kindOfLanguage, type FileKind, type Unit } from './unit.js';
import { wordsOf, type Argument } from './word-reader.js';

export const MISSING_SOURCE =
  'the compilation database lists this file, but it does not exist; regenerate the database, or build first if the file is generated';

/** What Qt's moc, rcc and QML compilers write during the build. None of it is the user's code. */
const QT_GENERATED =
  /(_autogen\/.*|(^|\/)(moc|qrc)_[^/]+|(_qmltyperegistrations|_qmlcache_loader)\.cpp|\/\.(rcc|qt)\/.*)$/;

/** Why an entry is counted rather than analysed. */
export type Skipped = 'other language' | 'unbuilt';

/** Entries that compile nothing of the user's: a precompiled header, or the driver's own inner call. */
function isBuildStep({ compiler, args }: CompilerCall, file: string): boolean {
  return /^cmake_pch\w*\./.test(basename(file)) || args[0] === '-cc1' || /\bcc1(plus)?$/.test(compiler);
}

function moduleCompilerOf(
  { compiler }: CompilerCall,
  command: CompileCommand,
  flags: readonly Flag[],
): string | undefined {
  const imports = flags.some(({ name }) => name === '-fmodule-file=' || name === '-fprebuilt-module-path=');
  return imports && compiler !== '' ? (locateProgram(compiler, command.directory) ?? compiler) : undefined;
}

/** A byte that is not UTF-8 was read as U+FFFD. */
function whyMissing(path: string): string {
  return path.includes('\ufffd')
    ? 'its name in the compilation database is not valid UTF-8; save that as UTF-8'
    : MISSING_SOURCE;
}

function withFault(unit: Unit): Unit {
  const fault = isFile(unit.path) ? indirectFlagsFault(unit) : whyMissing(unit.path);
  return fault === undefined ? unit : { ...unit, fault };
}

export interface UnitSettings {
  readonly root: string;
  readonly config: Config;
  /** Added to every command. */
  readonly flags: readonly string[];
  readonly queryDriver: readonly string[];
}

/** Turns compile commands into units. A large database repeats itself, so what repeats is kept once. */
export class UnitBuilder {
  private readonly resolvedPaths = new Map<string, string>();
  private readonly flagLists = new Map<string, readonly Flag[]>();
  private readonly drivers: DriverQueries;
  private readonly addedArguments: readonly Argument[];

  constructor(private readonly settings: UnitSettings) {
    this.drivers = new DriverQueries(settings.queryDriver);
    // Each list is read alone, so that a flag at the end of one cannot take its value from the next.
    const lists = [settings.config.extraFlags, settings.flags];
    this.addedArguments = lists.flatMap((texts) => readGnuArguments(wordsOf(texts)));
  }

  /**
   * @param headersAreUnits compile a header on its own, rather than leave it to the units that include it.
   * @returns undefined for an entry that is no unit.
   */
  async build(command: CompileCommand, headersAreUnits: boolean): Promise<Unit | Skipped | undefined> {
    if (kindOfFile(command.file) === 'header' && !headersAreUnits) return undefined;
    const place = this.placeOf(command);
    if (QT_GENERATED.test(place.file) && !isFile(place.path)) return 'unbuilt';
    try {
      const call = parseCompilerCall(command.words(), command.directory, command.quoting);
      if (isBuildStep(call, command.file)) return undefined;
      const clean = cleanFlags(this.argumentsOf(call, command), command.file, (path) => this.resolve(command, path));
      const kind = this.kindOf(command.file, clean.language, call);
      if (kind === 'other') return 'other language';
      if (kind === 'header' && !headersAreUnits) return undefined;
      const language = kind === 'c' ? 'c' : 'c++';
      const queried = await this.drivers.flagsFor(call.compiler, command.directory, language, clean.flags);
      const flags = this.share([...withDialect(clean.flags, language, call.isMsvc), ...queried]);
      return withFault({ ...place, language, flags, moduleCompiler: moduleCompilerOf(call, command, flags) });
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const fault = isFile(place.path) ? error.message : whyMissing(place.path);
      return { ...place, language: 'c++', flags: [], fault };
    }
  }

  /** @param path a real path. */
  buildLike(neighbour: Unit, path: string): Unit {
    return withFault({ ...neighbour, path, file: spanPath(this.settings.root, path) });
  }

  private placeOf(command: CompileCommand): Pick<Unit, 'file' | 'path' | 'directory'> {
    const { root } = this.settings;
    const spelled = command.quoting === 'windows' ? command.file.replaceAll('\\', '/') : command.file;
    const path = join(this.resolve(command, dirname(spelled)), basename(spelled));
    const directory = isFolder(command.directory) ? command.directory : root;
    return { file: spanPath(root, physicalPath(path)), path, directory };
  }

  private argumentsOf(call: CompilerCall, command: CompileCommand): Argument[] {
    const words = wordsOf(call.args, removedWords(call.args, this.settings.config.removeFlags));
    const own = call.isMsvc
      ? readMsvcArguments(words, command.file, (path) => this.resolve(command, path))
      : readGnuArguments(words);
    const implied = impliedFlags(call, command.directory).map((flag) => ({ ...flag, isRemoved: false }));
    return [...implied, ...own, ...this.addedArguments];
  }

  private kindOf(file: string, language: string | undefined, call: CompilerCall): FileKind {
    if (language !== undefined) return kindOfLanguage(language);
    const kind = kindOfFile(file);
    return kind === 'c' && call.isCxxDriver ? 'c++' : kind;
  }

  private resolve({ directory }: CompileCommand, path: string): string {
    const key = isAbsolute(path) ? path : `${directory}\0${path}`;
    let resolved = this.resolvedPaths.get(key);
    if (resolved === undefined) this.resolvedPaths.set(key, (resolved = physicalPath(directory, path)));
    return resolved;
  }

  /** Equal lists become one array, so that units can be grouped by its identity. */
  private share(flags: readonly Flag[]): readonly Flag[] {
    const key = flagsKey(flags);
    const known = this.flagLists.get(key) ?? flags;
    this.flagLists.set(key, known);
    return known;
  }
}
