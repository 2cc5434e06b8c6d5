/** What qualifies an explanation, or lies outside its steps. */
import type { FunctionResult } from '../analysis/engine/entry.js';
import { spanAt } from '../ir/ir.js';
import { parseType } from '../ir/types/parse-type.js';
import { variableObject } from './code/objects.js';
import { contains, ownPlace } from './code/operations.js';
import { isTrivial } from './code/parts.js';
import type { Statement } from './code/statement.js';
import type { Subject } from './code/subject.js';
import type { Recorder } from './paths/recorder.js';
import { distinctBy, listed } from './words.js';

function moveNotes({ ir }: Subject, { operations }: Statement): string[] {
  return ir.remarks.flatMap((remark) => {
    if (remark.kind !== 'ineffective-move' || (remark.reason !== 'returned-local' && remark.reason !== 'prvalue'))
      return [];
    const isHere = operations.some(({ span }) => contains(span, spanAt(ir, remark.at)));
    const harm =
      remark.reason === 'prvalue'
        ? 'a prvalue needs none, and it stops elision and extension'
        : 'a returned local is moved anyway, and it stops NRVO';
    return isHere ? `the 'std::move' only costs: ${harm}` : [];
  });
}

/** The IR binds a handler's variable to the exception, whichever way it is declared. */
function handlerNotes(subject: Subject, { operations }: Statement): string[] {
  return operations.flatMap(({ code, span, line }) => {
    if (code.op !== 'bind' || code.initialiser || code.name === '') return [];
    const declared = /\bcatch\s*\(([^()]*)$/.exec(subject.source.text(subject.source.lineStart(line), span.start))?.[1];
    if (declared === undefined) return [];
    return declared.includes('&')
      ? `'${code.name}' refers to the exception, which lives until the handler ends`
      : `'${code.name}' is a copy of the exception, made here; both die when the handler ends, the copy first`;
  });
}

export function notesOn(subject: Subject, statement: Statement, recorder: Recorder, result: FunctionResult): string[] {
  const { ir, source } = subject;
  const { operations, exitLine, lines } = statement;
  const parameters = operations
    .flatMap((operation) => subject.endings.get(operation) ?? [])
    .filter(({ variable }) => variable.kind === 'parameter' && !isTrivial(subject.recordOf, parseType(variable.type)))
    .map(({ id }) => variableObject(subject, id).object);
  const names = listed(distinctBy(parameters, (each) => each));
  const hasCode = operations.some((each) =>
    each.code.op === 'leave' ? subject.endings.get(each)?.length : ownPlace(ir, each.code) !== undefined,
  );
  const isUnreached = hasCode && !operations.some(({ index }) => recorder.reached.has(index));
  const notes = [
    exitLine !== undefined && `control never reaches this brace, so this is what the exit on line ${exitLine} destroys`,
    names !== '' &&
      (ir.isCoroutine
        ? `the coroutine's frame keeps ${names} until it is destroyed`
        : `the caller destroys ${names}, at the end of the full-expression that holds the call`),
    /\bgoto\s+\w+\s*;/.test(source.lineText(lines.first)) && "what a 'goto' destroys is listed at its label",
    isUnreached && 'no path that outlive followed reaches this line, so it says nothing of borrows here',
    recorder.isPartial &&
      'the function holds too much to be watched throughout, so borrows may last longer, or dangle sooner, than is shown',
    !isUnreached && result.isCutShort && 'the function is too complex for every path to be followed',
  ];
  return [
    ...notes.filter((note) => note !== false),
    ...moveNotes(subject, statement),
    ...handlerNotes(subject, statement),
  ];
}
