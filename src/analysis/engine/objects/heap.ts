/** Allocation and release. */
import { arrayOf, displayType, type CppType } from '../../../ir/types/cpp-type.js';
import { numberOf } from '../../memory/arithmetic.js';
import { blockAt } from '../../memory/memory.js';
import { pushLive, takeLive, type Adoption, type Death } from '../../memory/state.js';
import { is, type Place, type Pointer, type Site, type Value } from '../../memory/values.js';
import type { Argument } from '../../model/arguments.js';
import type { Adopting, Release } from '../../model/engine.js';
import type { Problem } from '../../model/problem.js';
import type { Machine } from '../machine.js';
import { blameCopy, momentOf } from '../problems/dead-use.js';
import { raise, spanKey, spanOf } from '../problems/raise.js';
import { reportUnset } from './access.js';
import { ancestry, familyOf, libraryBases } from './classes.js';
import { construct } from './construction.js';
import { abandon, destroy, endLife, markDead, reportSecondDestruction } from './destruction.js';

/** The release that each allocator calls for. */
const RELEASES: Readonly<Record<string, string>> = {
  new: 'delete',
  'new[]': 'delete[]',
  make_unique: 'delete',
  'make_unique[]': 'delete[]',
  make_shared: 'delete',
  'operator new': 'operator delete',
  'operator new[]': 'operator delete[]',
  malloc: 'free',
  calloc: 'free',
  realloc: 'free',
  strdup: 'free',
  strndup: 'free',
  aligned_alloc: 'free',
  realpath: 'free',
  __cxa_demangle: 'free',
};

export function allocate(machine: Machine, allocator: string, type: CppType | undefined, count?: Value): Place {
  const length = count === undefined ? undefined : numberOf(machine, count);
  const sized = type?.kind === 'array' && type.target ? arrayOf(type.target, length) : type;
  const block = machine.create({ kind: 'heap', allocator, type: sized && { ...sized, isConst: false } });
  const site = block.origin.site ?? machine.site();
  machine.edit(block).fill = { kind: type ? 'unset' : 'raw', site };
  if (allocator === 'custom') machine.edit(block).isEscaped = true;
  machine.allocations.push(block);
  return block;
}

function isOnHeap(machine: Machine, place: Place): boolean {
  const { parent, origin, index } = place;
  if (origin.kind !== 'heap' && origin.kind !== 'input' && origin.kind !== 'other') return false;
  if (!parent) return true;
  // Code that keeps a header before its block does arithmetic that the interpreter cannot follow.
  if (index !== undefined) return origin.kind !== 'heap' || typeof index !== 'number' || index <= 0;
  const fields = machine.cell(parent).record?.ir.fields;
  return !fields || fields[0]?.key === place.key;
}

/** A smart pointer's fault is reported where it took the pointer. */
function blame(
  machine: Machine,
  pointer: Pointer,
  release: Release,
): Pick<Problem, 'site' | 'subject' | 'action' | 'pointer'> {
  const adoption = release.through === undefined ? undefined : machine.cell(blockAt(pointer.place)).adoptions?.at(-1);
  const subject = adoption?.name ?? release.subject;
  return {
    site: adoption?.site,
    subject,
    action: adoption ? 'keep' : 'release',
    pointer: adoption ? undefined : pointer,
  };
}

function originMoment(place: Place): Problem['cause'] {
  const { site, kind, allocator = '', variable } = place.origin;
  if (!site) return undefined;
  return kind === 'heap'
    ? { happening: 'allocated', name: allocator, site }
    : { happening: 'declared', name: variable?.name ?? '', site };
}

function isMatching(block: Place, { how, type }: Release): boolean {
  const wanted = RELEASES[block.origin.allocator ?? ''];
  if (wanted === undefined || how === '') return true;
  // The operators allocate for the expressions, so either of a pair may stand for the other.
  if (wanted.replace('operator ', '') !== how.replace('operator ', '')) return false;
  const element = block.origin.type?.target;
  const isClass = (each: CppType): boolean => each.kind === 'named';
  return how !== 'delete[]' || !element || !type || element.text === type.text || !(isClass(element) || isClass(type));
}

function lacksVirtualDestructor(machine: Machine, block: Place, type: CppType): boolean {
  const actual = machine.cell(block).record;
  if (!actual || actual.ir.key === type.text) return false;
  const declared = machine.recordOf(type);
  if (!declared)
    return (
      familyOf(machine, type) !== undefined && libraryBases(machine, actual).some(({ text }) => text === type.text)
    );
  const isBase = ancestry(machine, actual).some(({ ir }) => ir.key === type.text);
  const hasUnknownBase = libraryBases(machine, declared).some((base) => !familyOf(machine, base));
  return isBase && !declared.ir.hasVirtualDestructor && !hasUnknownBase;
}

function checkForm(machine: Machine, pointer: Pointer, block: Place, release: Release): void {
  const { how, type } = release;
  const common = { ...blame(machine, pointer, release), owner: block, cause: originMoment(block), operation: how };
  if (!isMatching(block, release)) {
    const isOtherType = RELEASES[block.origin.allocator ?? ''] === how;
    const other = isOtherType && type ? displayType(type) : (block.origin.allocator ?? '');
    const operationAt = release.through === undefined ? spanOf(machine.site()) : undefined;
    raise(machine, { ...common, kind: 'mismatched-free', other, operationAt, trust: 'local' });
  } else if (how === 'delete' && type && lacksVirtualDestructor(machine, block, type)) {
    const base = machine.recordOf(type)?.ir;
    const destructor = base?.methods.find(({ special }) => special === 'destructor');
    const problem = { ...common, site: undefined, other: displayType(type), operationAt: destructor?.at };
    raise(machine, { ...problem, kind: 'non-virtual-destructor', trust: 'strict' });
  }
}

export function reportDoubleOwnership(machine: Machine, block: Place, [first, second]: readonly Adoption[]): void {
  if (!second?.site) return;
  raise(machine, {
    kind: 'double-ownership',
    subject: second.name,
    action: 'keep',
    owner: block,
    other: first?.name ?? '',
    site: second.site,
    cause: first?.site && { happening: 'adopted', name: first.name, site: first.site },
    trust: 'always',
    identity: `double-ownership ${spanKey(spanOf(second.site))}`,
  });
}

export function reportDoubleFree(machine: Machine, block: Place, death: Death, subject: string, site?: Site): void {
  if (death.isExplained || blameCopy(machine, death)) return;
  const problem = { subject, action: 'release' as const, owner: block, operation: death.operation, site };
  raise(machine, { ...problem, kind: 'double-free', cause: momentOf(death) });
}

export function release(machine: Machine, value: Value, request: Release): void {
  const { subject, how, type, through } = request;
  if (is(value, 'unset')) reportUnset(machine, value.site, subject, 'release');
  if ((!is(value, 'pointer') && !is(value, 'unknown')) || numberOf(machine, value) === 0) return;
  // Two pointers that were computed from numbers may look alike and still differ.
  if (is(value, 'unknown') && value.relation) return;
  const pointer = machine.target(value);
  const block = blockAt(pointer.place);
  const { adoptions = [], phase } = machine.cell(block);
  const death = machine.deathOf(block);
  if (phase === 'destructing' && !death) {
    if (through === undefined || block.origin.kind === 'heap')
      reportSecondDestruction(machine, block, undefined, subject);
    else reportNonHeap(machine, pointer, request);
  } else if (!isOnHeap(machine, block)) {
    if (adoptions.length < 2) reportNonHeap(machine, pointer, request);
    else reportDoubleOwnership(machine, block, adoptions);
  } else if (block.parent && block.origin.kind === 'heap') abandon(machine, block.root);
  else if (death && death.ending !== 'destructor') reportDoubleFree(machine, block, death, subject);
  else {
    checkForm(machine, pointer, block, request);
    const isShared = through !== undefined && adoptions.length > 1;
    if (isShared) reportDoubleOwnership(machine, block, adoptions);
    if (through !== undefined) machine.edit(block).adoptions = undefined;
    for (const option of block.origin.pointer?.options ?? []) abandon(machine, option.place);
    const ended = endLife(
      machine,
      { ending: 'free', place: block, operation: request.operation ?? through ?? how, name: subject },
      () => {
        const whole = block.origin.type?.kind === 'array' ? block.origin.type : type;
        if (type && whole) destroy(machine, block, whole);
      },
    );
    machine.noteWrite(block);
    if (isShared) markDead(machine, { ...ended, isExplained: true });
  }
}

/** For a pointer that a callee is said to take over. */
export function requireOnHeap(machine: Machine, value: Value, request: Release): void {
  if (is(value, 'pointer') && !isOnHeap(machine, blockAt(value.place))) reportNonHeap(machine, value, request);
}

function reportNonHeap(machine: Machine, pointer: Pointer, request: Release): void {
  const problem = {
    ...blame(machine, pointer, request),
    owner: pointer.place,
    operation: request.through ?? request.how,
  };
  raise(machine, { ...problem, kind: 'free-non-heap', cause: originMoment(pointer.place), trust: 'local' });
}

export function adopt(machine: Machine, value: Value, name: string, how: Adopting): void {
  if ((!is(value, 'pointer') && !is(value, 'unknown')) || numberOf(machine, value) === 0) return;
  const block = blockAt(machine.target(value).place);
  const site = how === 'before' ? undefined : machine.site();
  const { adoptions = [] } = machine.cell(block);
  if (!site && adoptions.length > 0) return;
  machine.edit(block).adoptions = [...adoptions, { site, name }];
  machine.watched.add(block);
  if (site && how === 'shared') machine.sharedFromRaw.push({ block, site, name });
}

/** Notes that a smart pointer let go of its object without freeing it. */
export function disown(machine: Machine, value: Value): void {
  if (!is(value, 'pointer') && !is(value, 'unknown')) return;
  const block = blockAt(machine.target(value).place);
  const { adoptions } = machine.cell(block);
  if (adoptions) machine.edit(block).adoptions = adoptions.length > 1 ? adoptions.slice(1) : undefined;
}

/** An exception from the constructor frees the block. */
export function constructInBlock(machine: Machine, block: Place, type: CppType, args: readonly Argument[]): void {
  const entry = { place: block, type, variable: undefined, role: 'block' as const, depth: Infinity };
  machine.state.live = pushLive(machine.state.live, entry);
  construct(machine, block, type, args);
  [machine.state.live] = takeLive(machine.state.live, ({ place }) => place === block);
}
