/** Statements whose only effect is on a temporary that dies with them. */
import type { Place, Value } from '../../memory/values.js';
import type { Argument, Call } from '../../model/arguments.js';
import { holderOf } from '../../model/storage.js';
import type { Machine } from '../machine.js';
import { ancestry, familyOf, specialMember } from '../objects/classes.js';
import { raise } from './raise.js';

/** The temporary of the running function that holds a place by value, as a member or an element. */
function owningTemporary(machine: Machine, place: Place): Place | undefined {
  const { root, origin } = place;
  if (origin.kind === 'storage') {
    const holder = holderOf(machine.engine, root);
    const isShared = holder && familyOf(machine, machine.cell(holder).type ?? holder.origin.type)?.sharesStorage;
    return holder && holder.root !== root && !isShared ? owningTemporary(machine, holder) : undefined;
  }
  const isTemporary = origin.variable?.kind === 'temporary' && origin.variable.extendedBy === undefined;
  return isTemporary && origin.site?.frame === machine.frame && !machine.deathOf(root) ? root : undefined;
}

/** A written destructor may publish what the statement stored, as a log line's does. */
function mayPublish(machine: Machine, temporary: Place): boolean {
  const record = temporary.origin.type && machine.recordOf(temporary.origin.type);
  return (record ? ancestry(machine, record) : []).some((each) => {
    const destructor = specialMember(each, 'destructor');
    if (destructor?.origin !== 'user') return false;
    return machine.lookups.function(each.unit, destructor.key)?.definition.summary?.hasOutsideEffects ?? true;
  });
}

export function checkLostUpdate(machine: Machine, place: Place, subject: string, operation: string): void {
  const temporary = owningTemporary(machine, place);
  if (!temporary || mayPublish(machine, temporary)) return;
  raise(machine, {
    kind: 'modified-temporary',
    subject,
    action: 'write',
    owner: temporary,
    operation,
    cause: undefined,
  });
}

/** Runs a member call that is a whole statement, and reports it if it changed nothing but a temporary. */
export function watchStatement(machine: Machine, call: Call, self: Argument, run: () => Value): Value {
  const { name, key } = call.callee;
  const { place } = machine.objectOf(self);
  const temporary = self.type.isConst ? undefined : owningTemporary(machine, place);
  if (!temporary) return run();
  const operation = name.replace(/^operator/, '');
  if (key === undefined) {
    if (familyOf(machine, self.type)?.changesValue?.(name, self.type))
      checkLostUpdate(machine, place, self.name, operation);
    return run();
  }
  const { outsideEffects, watchedSince, clock } = machine;
  const before = machine.state.fork();
  machine.watchedSince = temporary.origin.site?.time ?? 0;
  const value = run();
  machine.watchedSince = watchedSince;
  const wasChanged = before.differences(machine.state).some((id) => {
    const changed = machine.places[id];
    const isOlder = changed !== undefined && (changed.origin.site?.time ?? 0) <= clock;
    return (
      isOlder &&
      machine.state.cell(id).value !== before.cell(id).value &&
      owningTemporary(machine, changed) === temporary
    );
  });
  const isConsumed = self.form === 'xvalue' && self.name !== '' && !self.name.endsWith(')');
  const isMutation = call.type.text === 'void' || call.returnsReference;
  if (wasChanged && isMutation && !isConsumed && machine.outsideEffects === outsideEffects)
    checkLostUpdate(machine, place, self.name, operation);
  return value;
}
