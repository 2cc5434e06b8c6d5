/** Exceptions that library calls throw. */
import { parseType } from '../../../ir/types/parse-type.js';
import { pushLive } from '../../memory/state.js';
import { addressOf, type Place, type Value } from '../../memory/values.js';
import { PATH_ENDS, type Machine } from '../machine.js';
import { destroy, endLife } from '../objects/destruction.js';

export function throwFromLibrary(machine: Machine, type: string): never {
  const { state } = machine;
  const object = machine.create({ kind: 'other' });
  state.exception = { object: addressOf(object), type: parseType(type) };
  state.isUnwinding = machine.hasThrown = true;
  state.thrownAt = machine.at;
  machine.thrown.push(state);
  throw PATH_ENDS;
}

export function beginHandler(machine: Machine, depth: number | undefined): Value {
  const { state } = machine;
  const { object, type } = state.exception ?? {};
  state.isUnwinding = false;
  if (object && type && depth !== undefined)
    state.live = pushLive(state.live, { place: object.place, type, variable: undefined, role: 'exception', depth });
  return object ?? machine.unknown();
}

/** The exception dies with its handler, unless an outer handler or an `exception_ptr` may still hold it. */
export function endException(machine: Machine, object: Place): void {
  const { type } = machine.cell(object);
  if (!type || object.origin.kind !== 'other' || machine.keepsExceptions || machine.deathOf(object)) return;
  endLife(machine, { ending: 'scope', place: object, operation: '', name: '' }, () => {
    destroy(machine, object, type);
  });
}
