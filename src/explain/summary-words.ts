/** A function's inferred summary, as sentences. */
import { STORAGE } from '../analysis/memory/values.js';
import { FOLLOW, type AccessPath, type Summary } from '../analysis/summary.js';
import { fieldName, type FunctionIr } from '../ir/ir.js';
import { parseType } from '../ir/types/parse-type.js';
import { variableObject } from './code/objects.js';
import type { Subject } from './code/subject.js';
import type { Recorder } from './paths/recorder.js';
import { aType, distinctBy, listed } from './words.js';

/** An expression for an argument's object, in which `*` stands first if it is reached through a pointer. */
function argumentCode(ir: FunctionIr, argument: number): string {
  const position = argument - Number(ir.record !== undefined);
  const parameter = ir.variables[position];
  if (!parameter) return '*this';
  return `${parseType(parameter.type).kind === 'pointer' ? '*' : ''}${parameter.name || `parameter ${position + 1}`}`;
}

function pathWords(ir: FunctionIr, { argument, global, steps }: AccessPath): string {
  let code = global?.name ?? argumentCode(ir, argument);
  for (const [index, step] of steps.entries()) {
    const name = fieldName(step);
    if (step === FOLLOW) code = `*${code.startsWith('*') ? `(${code})` : code}`;
    else if (!step.includes('#') || name === '')
      return `${step.startsWith('$storage') || steps[index + 1] ? 'the contents' : 'a part'} of '${code}'`;
    else code = code.startsWith('*') ? `${code.slice(1)}->${name}` : `${code}.${name}`;
  }
  return `'${code}'`;
}

function parameterSentences(subject: Subject): string[] {
  const { ir } = subject;
  return ir.variables.slice(0, ir.parameterCount).flatMap((variable, id) => {
    const type = parseType(variable.type);
    const { object } = variableObject(subject, id);
    return type.kind === 'named' ? `takes ${object} by value, as ${aType(type)} of its own` : [];
  });
}

function writeSentences(ir: FunctionIr, { writes, uses }: Summary): string[] {
  const isCallers = (argument: number): boolean => {
    const kind = parseType(ir.variables[argument - Number(ir.record !== undefined)]?.type ?? 'int *').kind;
    const isOwnObject = argument === 0 && /^(?:constructor|destructor|closure)$/.test(ir.kind);
    return !isOwnObject && (kind === 'pointer' || kind === 'reference');
  };
  const written = writes.filter(({ argument }) => isCallers(argument)).map((path) => pathWords(ir, path));
  const read = uses
    .filter(
      ({ path: { argument, steps } }) =>
        steps.length === 0 && isCallers(argument) && !writes.some((path) => path.argument === argument),
    )
    .map(({ path }) => pathWords(ir, path));
  return [
    ...(read.length > 0 ? [`may read ${listed(read)}, and leaves ${read.length > 1 ? 'them' : 'it'} unchanged`] : []),
    ...(written.length > 0 ? [`may change ${listed(written)}`] : []),
  ];
}

function effectSentences(ir: FunctionIr, { ends }: Summary): string[] {
  return ends.flatMap(({ ending, path, branches }) => {
    const verb = (word: string): string => (branches.length === 0 ? `${word}s` : `may ${word}`);
    if (ending === 'free') return `${verb('free')} ${pathWords(ir, path)}`;
    if (ending === 'move') return `${verb('move')} from ${pathWords(ir, path)}`;
    if (ending === 'destructor') return `${verb('destroy')} ${pathWords(ir, path)}`;
    const link = path.steps.lastIndexOf(STORAGE);
    const container = pathWords(ir, { ...path, steps: link < 0 ? path.steps : path.steps.slice(0, link) });
    return `${verb('invalidate')} ${link === path.steps.length - 2 ? 'every borrow' : 'some borrows'} into ${container}`;
  });
}

function keepSentences({ operations }: Subject, recorder: Recorder): string[] {
  const returns = operations.filter(({ code }) => code.op === 'return');
  return [...recorder.borrows.values()]
    .filter(
      ({ borrow, seenBy }) =>
        borrow.isKept && borrow.target === 'object' && returns.some(({ index }) => seenBy.has(index)),
    )
    .map(
      ({ borrow, dead }) => `leaves a borrow of ${borrow.from} in ${borrow.holder}${dead ? ', where it dangles' : ''}`,
    );
}

function resultSentences({ ir, operations }: Subject, summary: Summary, recorder: Recorder): string[] {
  if (summary.neverReturns) return ['never returns'];
  const returns = operations.filter(({ code }) => code.op === 'return').map(({ index }) => index);
  const isAtReturn = (indices: ReadonlySet<number>): boolean => returns.some((index) => indices.has(index));
  const borrows = [...recorder.borrows.values()]
    .filter(({ borrow, madeBy }) => borrow.holder.includes('the result') && isAtReturn(madeBy))
    .map(({ borrow: { holder, target, from }, dead }, _, all) => {
      const verb = all.some(({ borrow }) => borrow.holder === holder && borrow.from !== from) ? 'may' : '';
      if (target === 'null') return `${holder} ${verb ? 'may be' : 'is'} null`;
      return target === 'untraced'
        ? `outlive cannot tell what ${holder} borrows from`
        : `${holder} ${verb ? 'may borrow' : 'borrows'} from ${from}${dead ? ', which is dead by then' : ''}`;
    });
  const owned = [...recorder.allocations.values()].flatMap(({ label, events }) =>
    [...events.values()].some(({ owners }) => owners.some((owner) => owner.includes('the result')))
      ? `the result owns ${label}`
      : [],
  );
  if (summary.returnsAllocation !== undefined)
    return [`returns a block from '${summary.returnsAllocation}', which the caller must free`];
  const byValue = ir.returns === 'object' ? [`returns ${aType(ir.resultType ?? '')} by value`] : [];
  return [...byValue, ...owned, ...borrows];
}

export function summaryWords(subject: Subject, summary: Summary, recorder: Recorder): string[] {
  const { ir } = subject;
  const sentences = [
    ...parameterSentences(subject),
    ...writeSentences(ir, summary),
    ...effectSentences(ir, summary),
    ...keepSentences(subject, recorder),
    ...resultSentences(subject, summary, recorder),
    ...(summary.hasHiddenEffects ? ['may do more: it writes a global, or runs code that outlive cannot see'] : []),
  ];
  return sentences.length > 0
    ? distinctBy(sentences, (each) => each)
    : ["keeps, frees and changes nothing of its caller's, as far as outlive sees"];
}
