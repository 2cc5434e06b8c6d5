import type { Analysis } from '../../src/analysis/analyse-program.js';
import { familyNamed } from '../../src/analysis/library/classes.js';
import type { LinkedRecord, LinkedUnit } from '../../src/analysis/program/program.js';
import { destructorSummary, mayBeCopied, partsOf } from '../../src/checks/class-traits.js';
import { insertion, unusedName } from '../../src/checks/edits.js';
import type { Fix } from '../../src/checks/finding.js';
import { remarksOf, type Noted } from '../../src/checks/remarks.js';
import type { Check, CheckInput, Draft } from '../../src/checks/rule.js';
import { quoted } from '../../src/checks/wording.js';
import { displayType, qualifiedName, type CppType } from '../../src/ir/types/cpp-type.js';
import { parseType } from '../../src/ir/types/parse-type.js';

type Unnamed = Noted<'discarded-object'> | Noted<'parenthesised-declaration'>;

/** It can reach something to undo or to run later, as a logger that only keeps text cannot. */
function holdsHandle({ program }: Analysis, record: LinkedRecord): boolean {
  return partsOf(record).some((part) => {
    const isPointer = part.target !== undefined && part.kind !== 'array' && !/char|stream/.test(part.target.text);
    const isCallable = part.name === 'function' || program.findRecord(record.unit, part.text)?.ir.isClosure === true;
    return isPointer || isCallable;
  });
}

/** A guard's destructor acts on the world, and ends what its constructor began or was given. */
function isGuard(analysis: Analysis, unit: LinkedUnit, type: CppType): boolean {
  const { program, models } = analysis;
  if (models.guards.includes(qualifiedName(type))) return true;
  const record = program.findRecord(unit, type.text);
  if (!record) return type.kind === 'named' && familyNamed(type)?.role === 'guard';
  // A member that is written to be copied, as a counted pointer is, only shares what it holds.
  const isShared = (part: CppType): boolean => {
    const held = program.findRecord(record.unit, part.text);
    return (
      held?.ir.methods.some(
        ({ special, origin, isPrivate }) => special === 'copy' && origin === 'user' && !isPrivate,
      ) === true
    );
  };
  if (
    partsOf(record).some((part) => part.text !== type.text && !isShared(part) && isGuard(analysis, record.unit, part))
  )
    return true;
  if (!destructorSummary(program, record)?.hasOutsideEffects) return false;
  const beginsSomething = record.ir.methods.some(
    ({ isConstructor, special, key }) =>
      isConstructor && !special && program.findFunction(record.unit, key)?.definition.summary?.hasOutsideEffects,
  );
  return beginsSomething || holdsHandle(analysis, record);
}

function isLostGuard({ analysis }: CheckInput, { remark, fn }: Unnamed): boolean {
  const type = parseType(remark.type);
  if (!isGuard(analysis, fn.unit, type)) return false;
  if (remark.kind !== 'discarded-object' || !remark.fromCall) return true;
  // A returned object that can be copied is a handle, and a coroutine's is its task: both may be dropped.
  const isTask = analysis.program.findRecord(fn.unit, `${type.text}::promise_type`) !== undefined;
  return (
    !isTask && (!mayBeCopied(analysis.program, fn.unit, type) || analysis.models.guards.includes(qualifiedName(type)))
  );
}

function nameIt(input: CheckInput, { remark, at, ir, spanOf }: Unnamed, position: number): Fix | undefined {
  const text = input.textOf(at);
  const name = unusedName('guard', input.textOf(spanOf(ir.extent)), position);
  const isCall = remark.kind === 'discarded-object' && remark.fromCall;
  const typeText = /^[\w:\s]+(?:<[^(){}]*>)?(?=\s*[({])/.exec(text)?.[0];
  if (remark.kind === 'discarded-object' && remark.inMacro) return undefined;
  const needsAssignment = isCall || typeText === undefined || /\(\s*\)$/.test(text);
  const edit = needsAssignment ? insertion(at, `auto&& ${name} = `) : insertion(at, ` ${name}`, typeText);
  return { description: 'Name the guard', edits: [edit] };
}

function draft(input: CheckInput, guard: Unnamed, all: readonly Unnamed[]): Draft {
  const { remark, at, scope, ir } = guard;
  const type = quoted(displayType(parseType(remark.type)));
  const isDeclaration = remark.kind === 'parenthesised-declaration';
  return {
    at,
    scope,
    steps: [],
    message: isDeclaration
      ? `this declares a new ${type} named ${quoted(remark.name)}, which guards nothing`
      : `the ${type} has no name, so it is destroyed at once`,
    label: isDeclaration ? 'the parentheses are ignored' : "destroyed at the ';'",
    help: 'name the guard, so that it lasts until the end of the block',
    fix: nameIt(input, guard, all.filter((other) => other.ir === ir).indexOf(guard)),
  };
}

const check: Check = {
  level: 'warning',
  summary: 'A guard object has no name, so it is destroyed at once',
  cwe: [667],
  run: (input) => {
    const unnamed = [...remarksOf(input, 'discarded-object'), ...remarksOf(input, 'parenthesised-declaration')];
    const guards = unnamed.filter((each) => isLostGuard(input, each));
    return guards.map((guard) => draft(input, guard, guards));
  },
};

export default check;
