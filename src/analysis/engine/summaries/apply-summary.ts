/** A callee's summary, applied in place of its body. */

import { escape, pointeesOf } from '../../memory/havoc.js';
import { addressOf, is, redirect, STORAGE, type Place, type Pointer, type Value } from '../../memory/values.js';
import { allArguments, type Argument, type Call } from '../../model/arguments.js';
import { invalidateStorage, storageOf } from '../../model/storage.js';
import { ANY_FIELD, ELEMENT, FOLLOW, THE_RESULT, type AccessPath, type Summary } from '../../summary.js';
import { doubtTasks } from '../calls/tasks.js';
import { forgetGlobals, havocArguments, reached, readArgument, unknownResult } from '../calls/unseen-call.js';
import { PATH_ENDS, type Machine } from '../machine.js';
import { elementOf, follow, markMoved, use } from '../objects/access.js';
import { allocate, release } from '../objects/heap.js';
import { nameOf } from '../problems/raise.js';

function resolvePath(machine: Machine, root: Pointer | undefined, steps: readonly string[]): Pointer | undefined {
  let pointer = root;
  for (const step of steps) {
    if (!pointer) break;
    const { place } = pointer;
    if (step === ELEMENT) pointer = redirect(pointer, elementOf(machine, place, machine.unknown(), '', false));
    else if (step !== FOLLOW) pointer = redirect(pointer, machine.child(place, step));
    else {
      const value =
        place.key === STORAGE && place.parent
          ? addressOf(storageOf(machine.engine, place.parent))
          : machine.read(place);
      pointer = is(value, 'pointer') || is(value, 'unknown') ? machine.target(value) : undefined;
    }
  }
  return pointer;
}

function checkUses(machine: Machine, call: Call, { uses, writes }: Summary): void {
  allArguments(call).forEach((argument, index) => {
    if (!uses.includes(index) || argument === call.self) return;
    const object = reached(machine, argument);
    // The callee may construct a new object there.
    if (object && machine.deathOf(object.place)?.ending === 'destructor' && writes[index]?.length) return;
    if (argument.form !== 'scalar') readArgument(machine, argument);
    else if (object) use(machine, object, argument.name, 'pass');
  });
}

export function applySummary(machine: Machine, call: Call, summary: Summary): Value {
  const args = allArguments(call);
  const { name } = call.callee;
  const resolve = ({ argument, steps }: AccessPath): Pointer | undefined => {
    const given = args[argument];
    return resolvePath(
      machine,
      argument === THE_RESULT ? call.into && addressOf(call.into) : given && reached(machine, given),
      steps,
    );
  };
  const resolveAll = (paths: readonly AccessPath[]): Pointer[] => paths.flatMap((path) => resolve(path) ?? []);
  checkUses(machine, call, summary);
  if (summary.neverReturns) throw PATH_ENDS;
  const [freed, moved] = [resolveAll(summary.frees), resolveAll(summary.moves)];
  const stores = summary.stores.map(({ from, into }) => ({ into, value: resolve(from) }));
  for (const { place } of resolveAll(summary.invalidates)) invalidateStorage(machine.engine, place, name, '');
  for (const pointer of freed) {
    machine.havoc(pointer.place, false);
    release(machine, pointer, { how: '', subject: '', operation: name });
  }
  args.forEach((argument, index) => {
    applyWrites(machine, argument, summary.writes[index] ?? []);
  });
  machine.state.lastOpaqueCall = ++machine.clock;
  for (const { place } of moved) markMoved(machine, place);
  if (summary.hasOutsideEffects) {
    machine.noteOutsideEffect();
    doubtTasks(machine);
  }
  if (summary.hasHiddenEffects) {
    machine.effects.isHidden = true;
    forgetGlobals(machine);
  }
  if (summary.returnsAllocation !== undefined && !call.into) {
    const block = allocate(machine, summary.returnsAllocation, call.type.target);
    machine.edit(block).fill = ++machine.clock;
    return addressOf(block);
  }
  // The result may point to what the callee stores, so it is found after the callee's writes.
  const result = unknownResult(machine, call, summary.borrows && resolve(summary.borrows));
  for (const { into, value } of stores) {
    const holder = value && resolve(into);
    if (holder) machine.write(holder.place, follow(machine, value, 'stored', nameOf(machine, holder.place)));
  }
  return result;
}

function applyWrites(machine: Machine, argument: Argument, fields: readonly string[]): void {
  const object = reached(machine, argument);
  if (!object) return;
  const { place } = object;
  if (fields.includes(ANY_FIELD) || argument.form === 'object' || fields.some((field) => !/^[\w$]*#|^\$/.test(field))) {
    const type = { ...argument.type, target: undefined, isConst: false };
    havocArguments(machine, [{ ...argument, form: 'scalar', value: object, type }]);
    return;
  }
  escape(machine, object);
  for (const field of fields) machine.havoc(machine.child(place, field), true);
  shareCounts(machine, argument.form === 'scalar' && place.index !== undefined ? (place.parent ?? place) : place);
}

/** The callee may keep any pointer that it can read, though it writes none. */
function shareCounts(machine: Machine, place: Place): void {
  if (place.key !== STORAGE) escape(machine, machine.cell(place).value);
  else for (const storage of pointeesOf(machine.cell(place).value)) shareCounts(machine, storage);
  for (const part of place.children?.values() ?? []) shareCounts(machine, part);
}
