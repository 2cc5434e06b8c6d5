/** A function's inferred summary, as sentences. */
import { ANY_FIELD, FOLLOW, type AccessPath, type Summary } from '../analysis/summary.js';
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

function pathWords(ir: FunctionIr, { argument, steps }: AccessPath): string {
  let code = argumentCode(ir, argument);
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
  const written = writes.flatMap((fields, argument) => {
    const isWhole = fields.some((field) => field === ANY_FIELD || !field.includes('#'));
    const paths = isWhole ? [[]] : fields.map((field) => [field]);
    return isCallers(argument) ? paths.map((steps) => pathWords(ir, { argument, steps })) : [];
  });
  const read = uses
    .filter((argument) => isCallers(argument) && writes[argument]?.length === 0)
    .map((argument) => pathWords(ir, { argument, steps: [] }));
  return [
    ...(read.length > 0 ? [`may read ${listed(read)}, and leaves ${read.length > 1 ? 'them' : 'it'} unchanged`] : []),
    ...(written.length > 0 ? [`may change ${listed(written)}`] : []),
  ];
}

function effectSentences(ir: FunctionIr, summary: Summary): string[] {
  const words = (paths: readonly AccessPath[]): string[] => paths.map((path) => pathWords(ir, path));
  const freed = words(summary.frees);
  return [
    ...freed.map((object) => `frees ${object}`),
    ...words(summary.mayFree).flatMap((object) => (freed.includes(object) ? [] : `may free ${object}`)),
    ...words(summary.invalidates).map((object) => `invalidates every borrow into ${object}`),
    ...words(summary.moves).map((object) => `moves from ${object}`),
  ];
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
