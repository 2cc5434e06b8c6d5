/** A container refers to the memory resource that it allocates from. */
import { is, type Place } from '../../memory/values.js';
import { isMovable, type Argument } from '../../model/arguments.js';
import type { Machine } from '../machine.js';
import { nameOf } from '../problems/naming.js';
import { follow, scalarOf, use } from './access.js';

const RESOURCE = '$resource';

/** A container refers to the resource that it was given, or that the container it was moved from had. */
export function keepResource(machine: Machine, container: Place, args: readonly Argument[]): void {
  for (const argument of args) {
    const isGiven = argument.type.name === 'polymorphic_allocator';
    const link = isMovable(argument) && !isGiven ? machine.objectOf(argument).place.children?.get(RESOURCE) : undefined;
    const resource = isGiven ? scalarOf(machine, argument) : link && machine.cell(link).value;
    if (is(resource, 'pointer'))
      machine.set(container, RESOURCE, follow(machine, resource, 'stored', nameOf(machine, container)));
  }
}

export function useResource(machine: Machine, container: Place): void {
  const link = container.children?.get(RESOURCE);
  const resource = link && machine.cell(link).value;
  if (is(resource, 'pointer')) use(machine, resource, nameOf(machine, container), 'call');
}
