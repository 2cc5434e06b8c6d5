/** All units as one program. A name means its unit's own definition, else the only one that fits. */
import type { FunctionIr, PackedFunction, RecordIr, UnitIr } from '../../ir/ir.js';
import type { Summary } from '../summary.js';
import { CallGraph } from './call-graph.js';
import { ClassFacts } from './class-facts.js';

/** One function's text, shared by the units that hold it. */
export class Definition {
  summary: Summary | undefined;
  /** Stands for `summary` in the memo. */
  summaryHash = '';
  private parsed: FunctionIr | undefined;
  private instructions = 0;

  constructor(
    readonly id: string,
    readonly packed: PackedFunction,
  ) {}

  get ir(): FunctionIr {
    return (this.parsed ??= JSON.parse(this.packed.json) as FunctionIr);
  }

  get size(): number {
    return (this.instructions ||= this.ir.blocks.reduce((sum, block) => sum + block.code.length + 1, 0));
  }
}

export interface LinkedFunction {
  readonly unit: LinkedUnit;
  readonly definition: Definition;
}

export interface LinkedRecord {
  readonly unit: LinkedUnit;
  readonly hash: string;
  readonly ir: RecordIr;
}

export interface LinkedUnit {
  /** The file, numbered where it is compiled more than once. */
  readonly name: string;
  readonly functions: Map<string, LinkedFunction>;
  readonly records: Map<string, LinkedRecord>;
}

/** Its mangled name can mean another function in another unit, though the text is the same. */
const UNIT_SPECIFIC = /_GLOBAL__N_|\$_\d/;

export class Program {
  readonly units = new Map<string, LinkedUnit>();
  /** Each definition once, in its first unit. */
  readonly functions: LinkedFunction[] = [];
  readonly records: LinkedRecord[] = [];
  readonly classFacts: ClassFacts;
  readonly callGraph: CallGraph;
  private readonly exported = new Map<string, LinkedFunction[]>();
  private readonly classes = new Map<string, LinkedRecord[]>();
  private readonly definitions = new Map<string, Definition>();
  private readonly parsedRecords = new Map<string, RecordIr>();

  constructor(units: readonly UnitIr[]) {
    const instantiated = new Set(
      units.flatMap(({ functions }) =>
        functions.flatMap(({ isPattern, patternKey }) => (isPattern ? [] : (patternKey ?? []))),
      ),
    );
    for (const unit of [...units].sort((a, b) => Number(a.file > b.file) - Number(a.file < b.file))) {
      let name = unit.file;
      for (let count = 2; this.units.has(name); count += 1) name = `${unit.file} ${count}`;
      const linked: LinkedUnit = { name, functions: new Map(), records: new Map() };
      this.units.set(name, linked);
      for (const packed of unit.functions)
        if (!packed.isPattern || !instantiated.has(packed.key)) this.addFunction(linked, packed);
      for (const { hash, json } of unit.records) this.addRecord(linked, hash, json);
    }
    this.classFacts = new ClassFacts(
      this.functions,
      units.flatMap((unit) => unit.libraryClasses ?? []),
    );
    this.callGraph = new CallGraph(this);
  }

  findFunction(from: LinkedUnit, key: string): LinkedFunction | undefined {
    return from.functions.get(key) ?? nearest(from, this.exported.get(key));
  }

  findRecord(from: LinkedUnit, key: string): LinkedRecord | undefined {
    return from.records.get(key) ?? nearest(from, this.classes.get(key));
  }

  /** The initialisers of the globals that belong to the same executable as `main`, as far as is known. */
  initialisersFor(main: LinkedFunction): LinkedFunction[] {
    const isOnlyProgram = this.exported.get('main')?.length === 1;
    const all = isOnlyProgram ? this.functions : [...main.unit.functions.values()];
    const initialisers = all.filter(({ definition }) => definition.packed.isInitialiser);
    return [
      ...initialisers.filter(({ unit }) => unit !== main.unit),
      ...initialisers.filter(({ unit }) => unit === main.unit),
    ];
  }

  private addFunction(unit: LinkedUnit, packed: PackedFunction): void {
    const id = UNIT_SPECIFIC.test(packed.key) ? `${packed.hash} ${unit.name}` : packed.hash;
    const known = this.definitions.get(id);
    const linked = { unit, definition: known ?? new Definition(id, packed) };
    unit.functions.set(packed.key, linked);
    if (known) return;
    this.definitions.set(id, linked.definition);
    this.functions.push(linked);
    if (packed.isInternal) return;
    const namesakes = this.exported.get(packed.key) ?? [];
    if (!namesakes.some(({ definition }) => definition.packed.file === packed.file)) namesakes.push(linked);
    this.exported.set(packed.key, namesakes);
  }

  private addRecord(unit: LinkedUnit, hash: string, json: string): void {
    const known = this.parsedRecords.get(hash);
    const ir = known ?? (JSON.parse(json) as RecordIr);
    const linked = { unit, hash, ir };
    if (!unit.records.has(ir.key)) unit.records.set(ir.key, linked);
    if (known) return;
    this.parsedRecords.set(hash, ir);
    const namesakes = this.classes.get(ir.key) ?? [];
    if (namesakes.some((other) => other.ir.at.file === ir.at.file)) return;
    this.classes.set(ir.key, [...namesakes, linked]);
    this.records.push(linked);
  }
}

/** Several definitions belong to several programs; only one that alone shares the most folders with the caller is taken. */
function nearest<T extends { readonly unit: LinkedUnit }>(
  from: LinkedUnit,
  candidates: readonly T[] = [],
): T | undefined {
  if (candidates.length <= 1) return candidates[0];
  const folders = from.name.split('/').slice(0, -1);
  const shared = candidates.map(({ unit }) => {
    const theirs = unit.name.split('/').slice(0, -1);
    const differs = folders.findIndex((folder, index) => folder !== theirs[index]);
    return differs >= 0 ? differs : folders.length + Number(theirs.length === folders.length);
  });
  const most = Math.max(...shared);
  return shared.indexOf(most) === shared.lastIndexOf(most) ? candidates[shared.indexOf(most)] : undefined;
}
