/** What attributes and the configuration say of functions and classes whose bodies outlive does not have. */

import type { ArgumentRef, FunctionEffects } from '../../../config/user-models.js';
import { qualifiedName, type CppType } from '../../../ir/types/cpp-type.js';
import { addressOf, is, STORAGE, type Place, type Value } from '../../memory/values.js';
import { allArguments, isWritable, type Argument, type Call } from '../../model/arguments.js';
import { invalidateStorage } from '../../model/storage.js';
import { PATH_ENDS, type Machine } from '../machine.js';
import { follow, use } from '../objects/access.js';
import { familyOf } from '../objects/classes.js';
import { allocate, release, requireOnHeap } from '../objects/heap.js';
import { nameOf } from '../problems/naming.js';
import { borrowFrom, havocArguments, reached, readArgument, unknownResult } from './unseen-call.js';

function isDeclared(machine: Machine, type: CppType, role: 'owner' | 'view'): boolean {
  const names = role === 'owner' ? machine.models.owners : machine.models.views;
  return machine.recordOf(type)?.ir.declaredRole === role || (names.length > 0 && names.includes(qualifiedName(type)));
}

function canBorrow(machine: Machine, { type, returnsReference }: Call): boolean {
  const isView = familyOf(machine, type)?.role === 'view' || isDeclared(machine, type, 'view');
  return returnsReference || type.kind === 'pointer' || isView;
}

/** A member of a class that is declared to be a view. Its first field stands for what it views, so that copies do too. */
export function callDeclaredView(machine: Machine, call: Call): Value | undefined {
  const { self, args, callee } = call;
  if (!self || !isDeclared(machine, self.type, 'view')) return undefined;
  const link = machine.child(machine.objectOf(self).place, machine.recordOf(self.type)?.ir.fields[0]?.key ?? '');
  const [viewed] = args;
  if (callee.name === self.type.name) {
    const borrow = viewed && viewed.type.kind !== 'builtin' ? borrowFrom(machine, viewed) : machine.unknown();
    machine.write(link, follow(machine, borrow, 'stored', nameOf(machine, link.parent ?? link)));
    return 0;
  }
  if (callee.name.startsWith('~')) return 0;
  const borrow = machine.read(link);
  if (!is(borrow, 'pointer') || (!self.type.isConst && call.type.text === 'void')) return undefined;
  if (canBorrow(machine, call) && !call.into) return borrow;
  if (!/size|length|empty/i.test(callee.name)) use(machine, borrow, self.name, 'call');
  return unknownResult(machine, call);
}

/** What a member of a class that is declared to be an owner lends. */
export function declaredBorrow(machine: Machine, call: Call): Value | undefined {
  const { self } = call;
  if (!self || !canBorrow(machine, call)) return undefined;
  return isDeclared(machine, self.type, 'owner') ? borrowFrom(machine, self) : undefined;
}

/** Applies what the configuration says that a function does. */
export function applyDescription(machine: Machine, call: Call, effects: FunctionEffects): Value {
  const pick = (references: readonly ArgumentRef[] = []): Argument[] =>
    references.flatMap((each) => (each === 'this' ? call.self : call.args[each - 1]) ?? []);
  for (const argument of allArguments(call)) readArgument(machine, argument);
  if (effects.neverReturns) throw PATH_ENDS;
  const [lender] = pick(effects.returnsBorrowOf);
  for (const argument of pick(effects.frees)) release(machine, argument.value, { how: '', subject: argument.name });
  for (const argument of pick(effects.invalidates)) {
    const object = reached(machine, argument);
    if (object) invalidateParts(machine, object.place, call.callee.name, argument.name);
  }
  for (const { value, name } of pick(effects.takesOwnership))
    requireOnHeap(machine, value, { how: call.callee.name, subject: name });
  havocArguments(machine, pick(effects.takesOwnership));
  for (const argument of allArguments(call).filter(isWritable)) {
    const object = reached(machine, argument);
    if (object && !machine.deathOf(object.place)) machine.havoc(object.place, true);
  }
  machine.noteOutsideEffect();
  if (!effects.returnsOwned) return unknownResult(machine, call, lender && borrowFrom(machine, lender));
  const block = allocate(machine, call.callee.name, call.type.target);
  machine.edit(block).fill = ++machine.clock;
  return addressOf(block);
}

function invalidateParts(machine: Machine, object: Place, operation: string, name: string): void {
  if (object.children?.has(STORAGE)) invalidateStorage(machine.engine, object, operation, name);
  for (const part of object.children?.values() ?? []) {
    if (!part.key.startsWith('$part') || machine.cell(part).death) continue;
    machine.edit(part).death = {
      ending: 'invalidate',
      place: part,
      operation,
      name,
      site: machine.site(),
      within: undefined,
    };
  }
}
