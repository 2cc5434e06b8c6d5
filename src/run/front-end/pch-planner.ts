import type { IncludeScan } from '../../clang/include-scan.js';
import { testsForeignMacro } from '../../clang/macro-visibility.js';
import { libraryFlags, mergeKey, mergeRecipes, recipeFor, type PchRecipe } from '../../clang/pch-recipe.js';
import { applyFlagChanges, type FlagChange } from '../../clang/rejected-flags.js';
import { flagsKey } from '../../project/flag.js';
import type { Unit } from '../../project/unit.js';
import { groupBy } from '../../report/group-by.js';
import { LibraryStore } from './library-store.js';
import { PchStore } from './pch-store.js';
import { scanUnits, type GroupScan, type UnitGroup } from './scan-units.js';
import type { Toolchain } from './toolchain.js';

/** More units share the cost of a header, but make it larger, and a clash within it dearer. */
const UNITS_PER_BATCH = 64;

export interface SharedPch {
  readonly path: string;
  /** Whether a unit that read these files sets and sees the same macros with this header as without. */
  readonly suits: (files: readonly string[]) => boolean;
}

interface GroupPlan extends GroupScan {
  readonly group: UnitGroup;
  readonly recipe: PchRecipe | undefined;
  /** Stands in for `recipe` in reading the libraries, when they include files of the user's. */
  readonly entangled: PchRecipe | undefined;
}

/** Whether a macro change goes into the shared header: as one in a `config.h` would, for every unit. */
function isShared(group: UnitGroup, macro: { readonly file: string; readonly inFirstUnit: boolean }): boolean {
  return group.length === 1 || (macro.inFirstUnit && macro.file !== group[0].file);
}

function suits(group: UnitGroup, includes: IncludeScan, recipe: PchRecipe, files: readonly string[]): boolean {
  const scanned = new Set(includes.projectFiles);
  const agrees = ({ macro }: IncludeScan['directives'][number]): boolean =>
    macro === undefined || files.includes(macro.file) === isShared(group, macro);
  return (
    files.every((file) => scanned.has(file)) &&
    includes.directives.every(agrees) &&
    !testsForeignMacro(includes.visibility, files, recipe.macros)
  );
}

/**
 * Decides which precompiled header each unit gets. The choice depends on the project alone, never
 * on what is cached, so that a warm run compiles a unit just as a cold one does.
 */
export class PchPlanner {
  private readonly batchOf = new Map<Unit, readonly Unit[]>();
  private readonly plans = new Map<readonly Unit[], Promise<GroupPlan[]>>();
  private readonly store: PchStore;
  private readonly libraries: LibraryStore;

  constructor(
    private readonly toolchain: Toolchain,
    units: readonly Unit[],
    unitsPerBatch = UNITS_PER_BATCH,
  ) {
    this.store = new PchStore(toolchain);
    this.libraries = new LibraryStore(toolchain);
    const paths = units[0] && toolchain.pathsFor(units[0]);
    const familyOf = (unit: Unit): string =>
      JSON.stringify([unit.language, paths && libraryFlags(unit.flags, paths, [])]);
    for (const family of groupBy(units, familyOf).values()) {
      const size = Math.ceil(family.length / Math.ceil(family.length / unitsPerBatch));
      for (let start = 0; start < family.length; start += size) {
        const batch = family.slice(start, start + size);
        for (const unit of batch) this.batchOf.set(unit, batch);
      }
    }
  }

  async flagChanges(unit: Unit): Promise<readonly FlagChange[]> {
    return (await this.planFor(unit))?.flagChanges ?? [];
  }

  async shared(unit: Unit): Promise<SharedPch | undefined> {
    const { group, includes, recipe } = (await this.planFor(unit)) ?? {};
    if (group === undefined || includes === undefined || recipe === undefined) return undefined;
    if (group.length > 1 && includes.directives.some(({ macro }) => macro?.file === unit.file)) return undefined;
    const path = await this.store.get(recipe, unit);
    return path === undefined ? undefined : { path, suits: (files) => suits(group, includes, recipe, files) };
  }

  /** The index of the third-party headers. It is the same whichever precompiled header the unit ends up with. */
  async libraryIndex(unit: Unit): Promise<string | undefined> {
    const plan = await this.planFor(unit);
    const recipe = plan?.recipe ?? plan?.entangled;
    return recipe && this.libraries.get(recipe, unit);
  }

  /** A header of just what this unit includes, under just its macros. */
  async own(unit: Unit): Promise<string | undefined> {
    const { recipe } = await this.planGroup([unit]);
    return recipe && this.store.get(recipe, unit);
  }

  private async planFor(unit: Unit): Promise<GroupPlan | undefined> {
    const batch = this.batchOf.get(unit) ?? [unit];
    const plans = this.plans.get(batch) ?? this.planBatch(batch);
    this.plans.set(batch, plans);
    return (await plans).find(({ group }) => group.includes(unit));
  }

  private async planBatch(batch: readonly Unit[]): Promise<GroupPlan[]> {
    const groups = [...groupBy(batch, ({ flags }) => flagsKey(flags)).values()];
    const plans = await Promise.all(groups.map((group) => this.planGroup(group)));
    const merged = new Map<string, PchRecipe>();
    for (const { recipe } of plans) {
      const earlier = recipe && merged.get(mergeKey(recipe));
      if (recipe) merged.set(mergeKey(recipe), earlier ? mergeRecipes(earlier, recipe) : recipe);
    }
    return plans.map((plan) => ({ ...plan, recipe: plan.recipe && merged.get(mergeKey(plan.recipe)) }));
  }

  private async planGroup(group: UnitGroup): Promise<GroupPlan> {
    const { includes, flagChanges } = await scanUnits(this.toolchain, group);
    const [first] = group;
    const compilation = { ...first, flags: applyFlagChanges(first.flags, flagChanges) };
    const directives = includes?.directives.filter(({ macro }) => macro === undefined || isShared(group, macro)) ?? [];
    const recipe = includes && recipeFor(compilation, includes, directives, this.toolchain.pathsFor(first));
    const entangled = includes?.isEntangled
      ? { ...compilation, directives, libraryFiles: includes.libraryFiles, macros: new Set<string>() }
      : undefined;
    return { group, includes, flagChanges, recipe, entangled };
  }
}
