/** A reference variable has no place in the interpreter: it is a register, for as long as its block lasts. */
import { spanAt } from '../../ir/ir.js';
import type { Span } from '../../source/span.js';
import { contains, isOperation, type CodeOf, type Operation } from '../code/operations.js';
import type { Subject } from '../code/subject.js';

export interface Reference {
  readonly binding: Operation<CodeOf<'bind'>>;
  readonly scope: Span;
}

export function listReferences(subject: Subject): Reference[] {
  return subject.operations.flatMap((binding) =>
    isOperation(binding, 'bind') && binding.code.initialiser ? [{ binding, scope: subject.scopeOf(binding.span) }] : [],
  );
}

export function isInScope({ binding, scope }: Reference, operation: Operation): boolean {
  return binding.index <= operation.index && contains(scope, operation.span);
}

/** Whether a reference still exists once an operation has run. */
export function isBoundAfter(subject: Subject, reference: Reference, operation: Operation): boolean {
  const { binding, scope } = reference;
  if (!isInScope(reference, operation)) return false;
  for (let index = operation.index; index > binding.index; index -= 1) {
    const earlier = subject.operations[index];
    if (!earlier || !subject.leavesScope(earlier)) break;
    // It ends together with any variable of its own block, or of one round it.
    const endsItsBlock = subject.endings
      .get(earlier)
      ?.some(({ variable }) => contains(subject.scopeOf(spanAt(subject.ir, variable.at)), scope));
    if (endsItsBlock) return false;
  }
  return true;
}
