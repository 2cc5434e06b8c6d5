import { statOf } from '../../project/file-tests.js';
import type { Project } from '../../project/load-project.js';
import { includeFolders, type Unit } from '../../project/unit.js';
import { describeError, errorCode, UserError } from '../../source/user-error.js';
import { digestOf } from '../cache/digest.js';
import type { Inputs } from '../cache/input-tracker.js';
import type { CompileOptions } from '../options.js';
import type { LoadedUnit, Program, UnitRecord } from '../program.js';
import type { Session } from '../session.js';
import { timed, type PchRoute } from '../stats.js';
import { compileUnit, type CompiledUnit } from './compile-unit.js';
import { describeLostUnit, foreignModuleFault } from './lost-unit.js';
import { ModuleGraph } from './module-graph.js';
import { PchPlanner } from './pch-planner.js';
import { Toolchain } from './toolchain.js';
import { sourceFault } from './unit-faults.js';

interface UnitEntry {
  readonly record: UnitRecord;
  readonly inputs: Inputs;
  readonly warnings: readonly string[];
}

export function describeOwnFailure(error: unknown): string {
  // An error from a worker keeps its name, but not its class.
  if (error instanceof Error && error.name === 'NestingError') return error.message;
  return errorCode(error) === 'ERR_WORKER_OUT_OF_MEMORY'
    ? 'outlive ran out of memory; give it more with NODE_OPTIONS=--max-old-space-size=MEGABYTES'
    : `outlive failed: ${describeError(error)}`;
}

function isSound({ fault, path }: Unit): boolean {
  return (fault ?? sourceFault(path)) === undefined;
}

/** Gives each unit's IR from the cache, or else from clang. */
class UnitLoader {
  private plannerOnceNeeded: PchPlanner | undefined;
  private modulesOnceNeeded: ModuleGraph | undefined;
  private readonly compiledModules = new Map<Unit, Promise<CompiledUnit | string>>();

  constructor(
    private readonly session: Session,
    private readonly toolchain: Toolchain,
    private readonly units: readonly Unit[],
    private readonly route: PchRoute,
    private readonly unitsPerPch: number | undefined,
  ) {}

  cached(unit: Unit): UnitRecord | undefined {
    const { cache, inputs, stats, warn } = this.session;
    const entry =
      unit.fault === undefined ? (cache.readJson('unit', this.keyOf(unit)) as UnitEntry | undefined) : undefined;
    if (entry === undefined || !inputs.isCurrent(entry.inputs, includeFolders(unit.flags))) return undefined;
    stats.units.cached++;
    entry.warnings.forEach(warn);
    return entry.record;
  }

  withIr(record: LoadedUnit): LoadedUnit | undefined {
    if (record.ir === undefined || record.packedIr !== undefined) return record;
    const packedIr = this.session.cache.read('ir', record.ir);
    if (packedIr === undefined) this.session.stats.units.cached--;
    return packedIr && { ...record, packedIr };
  }

  /** Fills the holes in `known`, which has a place for each unit. */
  async complete(known: readonly (LoadedUnit | undefined)[]): Promise<LoadedUnit[]> {
    const missing = this.units.filter((_, index) => known[index] === undefined);
    const total = missing.length;
    let done = 0;
    if (total > 0) this.session.progress({ stage: 'compiling', done, total });
    const compile = async (unit: Unit): Promise<LoadedUnit> => {
      const loaded = await this.compile(unit);
      this.session.progress({ stage: 'compiling', done: ++done, total });
      return loaded;
    };
    // The largest start first, so that no core is left alone with one at the end.
    const sized = missing.map((unit) => ({ unit, size: statOf(unit.path)?.size ?? 0 }));
    const started = new Map(
      sized.sort((left, right) => right.size - left.size).map(({ unit }) => [unit, compile(unit)]),
    );
    return Promise.all(this.units.map(async (unit, index) => known[index] ?? started.get(unit) ?? compile(unit)));
  }

  private async compile(unit: Unit): Promise<LoadedUnit> {
    const fault = unit.fault ?? sourceFault(unit.path);
    const compiled = fault ?? (await this.runClang(unit));
    if (typeof compiled === 'string') return describeLostUnit(this.toolchain, unit, compiled, fault === undefined);

    const { cache, inputs: tracker, warn } = this.session;
    const { ir, diagnostics, warnings } = compiled;
    warnings.forEach(warn);
    const files = compiled.files.map((file) => [file, tracker.digestOfFile(file)] as const);
    const record = { file: unit.file, ir: digestOf(ir), diagnostics, files };
    const canCache = cache.isWritable && compiled.inputs.length > 0;
    const inputs = canCache ? tracker.record(compiled.inputs, includeFolders(unit.flags)) : undefined;
    if (inputs !== undefined) {
      cache.write('ir', record.ir, ir);
      cache.writeJson('unit', this.keyOf(unit), { record, inputs, warnings } satisfies UnitEntry);
    }
    return { ...record, packedIr: ir };
  }

  /** A module is compiled once, for itself and for its importers. */
  private runClang(unit: Unit): Promise<CompiledUnit | string> {
    const modules = (this.modulesOnceNeeded ??= new ModuleGraph(this.units.filter(isSound)));
    const compiled = this.compiledModules.get(unit) ?? this.runClangAfterImports(unit, modules);
    if (modules.isImportable(unit)) this.compiledModules.set(unit, compiled);
    return compiled;
  }

  private async runClangAfterImports(unit: Unit, modules: ModuleGraph): Promise<CompiledUnit | string> {
    const imported = await Promise.all(modules.importsOf(unit).map((module) => this.runClang(module)));
    const role = {
      imports: imported.filter((each) => typeof each !== 'string'),
      isImportable: modules.isImportable(unit),
    };
    this.plannerOnceNeeded ??= new PchPlanner(this.toolchain, this.units.filter(isSound), this.unitsPerPch);
    try {
      const compiled = await compileUnit(this.toolchain, this.plannerOnceNeeded, unit, this.route, role);
      if (typeof compiled === 'string') return compiled;
      return foreignModuleFault(compiled.diagnostics, this.session.root) ?? compiled;
    } catch (error) {
      if (error instanceof UserError) throw error;
      return describeOwnFailure(error);
    }
  }

  private keyOf(unit: Unit): string {
    return this.toolchain.keyOfUnits([unit], unit.file, this.route);
  }
}

/** Takes the project's units through clang and the lowering, except those that the cache has. */
export async function loadProgram(
  session: Session,
  project: Project,
  options: CompileOptions & { readonly unitsPerPch?: number },
): Promise<Program> {
  const { units, skipped, unbuilt } = project;
  const loader = new UnitLoader(
    session,
    await Toolchain.find(session, project, options),
    units,
    options.pch ?? 'shared',
    options.unitsPerPch,
  );
  const records = await loader.complete(
    await timed(session.stats, 'cache', () => units.map((unit) => loader.cached(unit))),
  );
  const load = async (): Promise<LoadedUnit[]> =>
    loader.complete(await timed(session.stats, 'cache', () => records.map((record) => loader.withIr(record))));
  return { units: records, skipped, unbuilt, load };
}
