/** The steps that end objects. */
import { spanAt } from '../../ir/ir.js';
import { parseType } from '../../ir/types/parse-type.js';
import type { Step } from '../explanation.js';
import { typeName } from '../words.js';
import type { Ending } from './endings.js';
import { variableObject } from './objects.js';
import type { CodeOf, Operation } from './operations.js';
import { destructionParts, isTrivial } from './parts.js';
import type { Subject } from './subject.js';

function endStep(subject: Subject, operation: Operation, { id, variable }: Ending): Step {
  const type = parseType(variable.type);
  const named = variableObject(subject, id);
  const trivial = isTrivial(subject.recordOf, type);
  const parts = destructionParts(subject.recordOf, type);
  const typed = variable.kind === 'temporary' ? named.object : `${named.object} ('${typeName(type)}')`;
  const by = variable.kind === 'argument' ? ' by the caller' : '';
  return {
    action: 'destroy',
    ...named,
    type: typeName(type),
    line: subject.leavesScope(operation) ? operation.line : subject.lines(operation.span).last,
    isTrivial: trivial || undefined,
    parts: parts[0] && parts,
    text: trivial ? `${typed} ends; it has no destructor` : `${typed} is destroyed${by}`,
  };
}

function conditionOf(subject: Subject, operation: Operation, ending: Ending): Step['condition'] {
  if (operation.code.op === 'throw') return 'if the exception is caught';
  if (ending.isConditional) return 'on some paths';
  const { source, ir, operations } = subject;
  const scope = subject.scopeOf(spanAt(ir, ending.variable.at));
  const isLoop = /^(?:for|while)\b/.test(source.text(scope.start, scope.start + 6));
  const next = operations.slice(operation.index).find(({ code }) => code.op !== 'leave');
  // The variable of a loop's condition dies at the end of each round, too.
  const endsRound = next?.code.op === 'jump' && next.code.target <= next.block;
  const isAtLoopEnd = isLoop && subject.leavesScope(operation) && operation.span.end === scope.end;
  const followsLoop = operations.some(
    ({ code, block, index }) =>
      code.op === 'jump' && code.target <= block && ending.completed < index && index < operation.index,
  );
  return isAtLoopEnd && (followsLoop || (!endsRound && operation.span.start === scope.start))
    ? 'when the loop ends'
    : undefined;
}

/** On Linux and macOS the caller destroys what it passed by value, so a function's own parameters are left out. */
export function leaveSteps(subject: Subject, operation: Operation<CodeOf<'leave' | 'throw'>>): Step[] {
  const { code, line } = operation;
  const endings = (subject.endings.get(operation) ?? []).filter(
    ({ variable }) =>
      variable.kind !== 'parameter' && !(variable.isHidden && isTrivial(subject.recordOf, parseType(variable.type))),
  );
  const kept = endings.find(({ id }) => code.op === 'leave' && id === code.keeps);
  const steps = endings
    .filter((ending) => ending !== kept)
    .map((ending) => ({ ...endStep(subject, operation, ending), condition: conditionOf(subject, operation, ending) }));
  if (!kept) return steps;
  const named = variableObject(subject, kept.id);
  const text = `${named.object} is returned with no copy or move, and is not destroyed here: it was built in the caller's storage (NRVO)`;
  return [{ action: 'return-in-place', ...named, type: typeName(kept.variable.type), line, text }, ...steps];
}

/** What follows the body of a destructor. */
export function memberSteps(subject: Subject, line: number): Step[] {
  return destructionParts(subject.recordOf, parseType(subject.ir.record ?? '')).flatMap(
    ({ role, type, text, parts }): Step[] => {
      if (role !== 'member' && role !== 'base' && role !== 'virtual-base') return [];
      const only = role === 'virtual-base' ? ', if this is the most derived object' : '';
      return [{ action: 'destroy', object: text, role, type, line, parts, text: `${text} is destroyed${only}` }];
    },
  );
}

/** `delete p`, or `p->~T()`. */
export function explicitSteps(subject: Subject, { code, line }: Operation<CodeOf<'delete' | 'destroy'>>): Step[] {
  const type = parseType(code.type);
  const isArray = code.op === 'delete' && code.isArray;
  const what = isArray ? `each '${typeName(type)}'` : `the '${typeName(type)}'`;
  const object = code.name === '' ? what : `${what} at '${code.name}'`;
  const isDispatched = subject.recordOf(type)?.ir.hasVirtualDestructor && (code.op === 'delete' || !code.exact);
  const remark = isArray ? ', the last first' : isDispatched ? '; a derived class comes before these parts' : '';
  const parts = destructionParts(subject.recordOf, type);
  const common = { object, role: code.op === 'delete' ? 'heap' : 'other', type: typeName(type), line } as const;
  const steps: Step[] = isTrivial(subject.recordOf, type)
    ? []
    : [{ action: 'destroy', ...common, parts: parts[0] && parts, text: `${object} is destroyed${remark}` }];
  const text = `the memory${code.name === '' ? '' : ` at '${code.name}'`} is freed`;
  return code.op === 'delete' ? [...steps, { action: 'free', ...common, text }] : steps;
}
