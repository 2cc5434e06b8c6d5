/** Picks the borrows and allocations that concern a statement, and puts them into sentences. */
import { parseType } from '../../ir/types/parse-type.js';
import type { Statement } from '../code/statement.js';
import type { Subject } from '../code/subject.js';
import type { AllocationFact, BorrowFact } from '../explanation.js';
import { listed } from '../words.js';
import type { AllocationHistory, BorrowHistory, Recorder } from './recorder.js';

export interface Relevant {
  readonly borrows: readonly BorrowHistory[];
  readonly allocations: readonly AllocationHistory[];
  /** The identifiers in the statement. */
  readonly names: ReadonlySet<string>;
}

export function findRelevant(subject: Subject, recorder: Recorder, { operations, lines }: Statement): Relevant {
  const { source } = subject;
  const text = source.text(source.lineStart(lines.first), source.lineEnd(lines.last));
  const names = new Set(text.replace(/"(?:\\.|[^"\\])*"|\/\/.*|(?:\.|(?<!this)->)\s*\w+/g, ' ').match(/[\p{L}\d_]+/gu));
  const isHere = (indices: ReadonlySet<number>): boolean => operations.some(({ index }) => indices.has(index));
  const touched = [...recorder.borrows.values()].filter(({ borrow, madeBy, endedBy, seenBy }) => {
    const { holder, name, target } = borrow;
    const isNamed = names.has(name) && (holder === `'${name}'` || holder === `'this->${name}'`);
    if (target !== 'object') return (isNamed || holder === 'the result') && (isHere(madeBy) || isHere(seenBy));
    return isHere(madeBy) || isHere(endedBy) || (isHere(seenBy) && names.has(name));
  });
  // A temporary that only hands a borrow on adds nothing, and neither does an unknown beside what is known.
  const borrows = touched.filter(({ borrow: one }) =>
    touched.every(({ borrow: other }) =>
      one.target === 'untraced'
        ? other.holder !== one.holder || other.target !== 'object'
        : !one.isFleeting || other.isFleeting || other.from !== one.from,
    ),
  );
  const allocations = [...recorder.allocations.values()].filter(({ label, changedBy, events, born, ...history }) => {
    const isFreed = [...events.values()].every(({ state, line }) => state !== 'freed' || line < lines.first);
    const isGone = isFreed && !history.outlivesFunction;
    const isMentioned = born <= lines.last && !isGone && [...history.names].some((name) => names.has(name));
    const isBorrowed = borrows.some(({ borrow }) => borrow.lives.includes(label));
    return events.size > 0 && (isHere(changedBy) || isMentioned || isBorrowed);
  });
  return { borrows, allocations, names };
}

function borrowFact(history: BorrowHistory, statement: Statement, hasRivals: boolean): BorrowFact {
  const { holder, from, target, owners, lives } = history.borrow;
  const death = history.dead?.death;
  const isHere = (indices: ReadonlySet<number>): boolean =>
    statement.operations.some(({ index }) => indices.has(index));
  const subject = hasRivals && !isHere(history.madeBy) ? `coming to this line, ${holder}` : holder;
  if (target === 'null') return { holder, text: `${subject} ${hasRivals ? 'may be' : 'is'} null` };
  if (target === 'untraced') return { holder, text: `outlive cannot tell what ${holder} borrows from` };
  const owned = owners.length > 0 ? `, owned by ${listed(owners)}` : '';
  const fate = death ? `. It dangles once ${death.words}, on line ${death.line}` : '';
  // A pointer to a whole block that nothing owns may be the one that must free it.
  const [verb, preposition] = lives[0] === from && owners.length === 0 ? ['point', 'to'] : ['borrow', 'from'];
  const text = `${subject} ${hasRivals ? `may ${verb}` : `${verb}s`} ${preposition} ${from}${owned}${fate}`;
  return { holder, from, danglesFrom: death?.line, text };
}

export function borrowFacts(
  subject: Subject,
  statement: Statement,
  recorder: Recorder,
  { borrows, names }: Relevant,
): BorrowFact[] {
  const isNew = ({ madeBy }: BorrowHistory): boolean => statement.operations.some(({ index }) => madeBy.has(index));
  const isRival = (one: BorrowHistory, other: BorrowHistory): boolean =>
    one !== other && one.borrow.holder === other.borrow.holder && one.borrow.identity === other.borrow.identity;
  const isPartlyKnown = ({ borrow }: BorrowHistory): boolean =>
    [...recorder.borrows.values()].some(
      (other) =>
        other.borrow.target === 'untraced' &&
        other.borrow.holder === borrow.holder &&
        statement.operations.some(({ index }) => other.madeBy.has(index)),
    );
  const facts = borrows
    // What an assignment overwrites is of no more interest.
    .filter((one) => isNew(one) || one.dead || !borrows.some((other) => isRival(one, other) && isNew(other)))
    .map((one, _, kept) => borrowFact(one, statement, isPartlyKnown(one) || kept.some((other) => isRival(one, other))));
  const parameters = subject.ir.variables
    .slice(0, subject.ir.parameterCount)
    .filter(({ name, type }) => names.has(name) && /^(?:reference|pointer)$/.test(parseType(type).kind))
    .filter(({ name }) => !facts.some(({ holder }) => holder === `'${name}'`))
    .map(({ name }) => ({ holder: `'${name}'`, from: 'the caller', text: `'${name}' borrows from the caller` }));
  return statement.isHead && statement.lines.last < subject.lines(subject.extent).last
    ? facts
    : [...facts, ...parameters];
}

export function allocationFacts({ allocations }: Relevant): AllocationFact[] {
  return allocations.map(({ born, label, events }) => ({
    line: born,
    text: label,
    history: [...events.values()]
      .sort((left, right) => left.line - right.line)
      .map((event, index, all) => {
        const isOver = all.slice(0, index).some(({ state }) => state === 'freed' || state === 'lost');
        return isOver ? { ...event, text: `on another path, ${event.text}` } : event;
      }),
  }));
}
