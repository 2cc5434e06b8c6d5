/** Questions about the project's classes. */
import type { MethodIr, SpecialMember } from '../../../ir/ir.js';
import { isObject, qualifiedName, withoutReference, type CppType } from '../../../ir/types/cpp-type.js';
import { parseType } from '../../../ir/types/parse-type.js';
import type { Place } from '../../memory/values.js';
import type { Argument } from '../../model/arguments.js';
import type { Family } from '../../model/family.js';
import type { LinkedRecord } from '../../program/program.js';
import type { Machine } from '../machine.js';

/** A misread base could make a cycle. */
export const MAX_ANCESTORS = 64;

export interface Method {
  readonly record: LinkedRecord;
  readonly ir: MethodIr;
}

/** The class and its bases, the most derived first. */
export function ancestry(machine: Machine, record: LinkedRecord): LinkedRecord[] {
  const line = [record];
  for (const { unit, ir } of line) {
    if (line.length > MAX_ANCESTORS) break;
    line.push(...ir.bases.flatMap((base) => machine.lookups.record(unit, base) ?? []));
  }
  return line;
}

/** The bases that come from a library. */
export function libraryBases(machine: Machine, record: LinkedRecord): CppType[] {
  return ancestry(machine, record).flatMap(({ unit, ir }) =>
    ir.bases.filter((base) => !machine.lookups.record(unit, base)).map(parseType),
  );
}

/** Undefined where the answer depends on a class that outlive cannot see. */
export function derivesFrom(machine: Machine, type: CppType, base: CppType): boolean | undefined {
  if (type.text === base.text) return true;
  const record = machine.recordOf(type);
  if (!record) return machine.recordOf(base) || !isObject(type) || !isObject(base) ? false : undefined;
  if (ancestry(machine, record).some(({ ir }) => ir.key === base.text || ir.bases.includes(base.text))) return true;
  return machine.recordOf(base) || libraryBases(machine, record).length === 0 ? false : undefined;
}

export function specialMember(record: LinkedRecord, special: SpecialMember): MethodIr | undefined {
  return record.ir.methods.find((method) => method.special === special);
}

/** The copy or move that the class's author wrote and that an argument of this form selects. */
export function writtenTransfer(record: LinkedRecord, isMove: boolean, isAssignment: boolean): MethodIr | undefined {
  const move = isMove ? specialMember(record, isAssignment ? 'move-assign' : 'move') : undefined;
  const chosen =
    move && move.origin !== 'deleted' ? move : specialMember(record, isAssignment ? 'copy-assign' : 'copy');
  return chosen?.origin === 'user' ? chosen : undefined;
}

export function findOverrider(machine: Machine, object: Place, signature: string): Method | undefined {
  const { record } = machine.cell(object);
  const found = (record ? ancestry(machine, record) : []).flatMap((each) =>
    each.ir.methods.filter((ir) => ir.signature === signature).map((ir) => ({ record: each, ir })),
  );
  const [first] = found;
  // With several bases, a sibling of the abstract class may be the one that implements it.
  return first?.ir.isPure && first.record !== record ? (found.find(({ ir }) => !ir.isPure) ?? first) : first;
}

/** Higher for a better conversion; negative where there is surely none. */
function conversionRank(machine: Machine, argument: Argument, parameter: CppType): number {
  const wanted = withoutReference(parameter);
  const given = argument.type;
  const isTemporary = argument.form !== 'lvalue';
  const isSame =
    wanted.text === given.text || (wanted.kind === 'named' && !machine.recordOf(wanted) && wanted.name === given.name);
  if (parameter.kind === 'reference' && isSame) {
    if (parameter.isRvalue) return isTemporary && (wanted.isConst || !given.isConst) ? 9 : -1;
    if (!wanted.isConst) return isTemporary || given.isConst ? -1 : 9;
  }
  if (isSame) return 8;
  if (wanted.kind === 'pointer')
    return given.kind === 'builtin' ? -1 : isObject(given) && given.kind !== 'array' ? 0 : 6;
  if (wanted.kind === 'builtin') return given.kind === 'builtin' ? 6 : given.kind === 'named' ? 0 : -1;
  if (derivesFrom(machine, given, wanted) === true) return 6;
  return machine.recordOf(wanted) ? 1 : 2;
}

/** The alternative of a variant that a value converts to best. */
export function chooseType(machine: Machine, types: readonly CppType[], value: Argument): CppType | undefined {
  const ranks = types.map((type) => conversionRank(machine, value, type));
  const best = Math.max(...ranks);
  return best >= 0 && ranks.indexOf(best) === ranks.lastIndexOf(best) ? types[ranks.indexOf(best)] : undefined;
}

/** Overload resolution, roughly, for calls that library code makes. */
export function chooseOverload(
  machine: Machine,
  candidates: readonly Method[],
  args: readonly Argument[],
): Method | undefined {
  let best: Method | undefined;
  let bestRank = -1;
  for (const candidate of candidates) {
    const { parameters, required, origin, key } = candidate.ir;
    if (origin === 'deleted' || args.length < required || args.length > parameters.length) continue;
    const ranks = args.map((argument, index) => conversionRank(machine, argument, parseType(parameters[index] ?? '')));
    if (ranks.some((rank) => rank < 0)) continue;
    // A template's members have bodies only where they are used.
    const hasBody = machine.lookups.function(candidate.record.unit, key) !== undefined;
    const rank = ranks.reduce((sum, each) => sum + each, hasBody ? 0.5 : 0);
    if (rank > bestRank) [best, bestRank] = [candidate, rank];
  }
  return best;
}

export function methodsNamed(machine: Machine, record: LinkedRecord, name: string): Method[] {
  return ancestry(machine, record).flatMap((each) =>
    each.ir.methods.filter((ir) => ir.name === name).map((ir) => ({ record: each, ir })),
  );
}

function configuredFamily({ models, library }: Machine, type: CppType): Family | undefined {
  if (models.owners.length + models.views.length + models.guards.length === 0) return undefined;
  const name = qualifiedName(type);
  if (models.owners.includes(name)) return library.declaredFamilies.owner;
  if (models.views.includes(name)) return library.declaredFamilies.view;
  return models.guards.includes(name) ? library.declaredFamilies.guard : undefined;
}

/** From `[[gsl::Owner]]` or `[[gsl::Pointer]]` in a third party's header. */
function declaredFamily(machine: Machine, type: CppType): Family | undefined {
  const { lookups, library } = machine;
  if (type.path[0]?.name === 'std' || machine.recordOf(type)) return undefined;
  if (lookups.isDeclaredOwner(type.text)) return library.declaredFamilies.owner;
  return lookups.isDeclaredView(type.text) ? library.declaredFamilies.view : undefined;
}

/** Neither a body nor a model says what it does. */
export function isUnseenConstructor(machine: Machine, type: CppType, key: string | undefined): boolean {
  return key === undefined ? !familyOf(machine, type) : !machine.lookups.function(machine.frame.fn.unit, key);
}

/** Undefined for the project's own classes, whose members say what they are, and for classes with no model. */
export function familyOf(machine: Machine, type: CppType | undefined): Family | undefined {
  if (type?.kind !== 'named') return undefined;
  const family = configuredFamily(machine, type) ?? machine.library.familyOf(type) ?? declaredFamily(machine, type);
  return family && !machine.recordOf(type) ? family : undefined;
}
