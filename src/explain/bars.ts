/** The lives and borrows that are drawn beside the source. */
import { spanAt } from '../ir/ir.js';
import { parseType } from '../ir/types/parse-type.js';
import { variableObject } from './code/objects.js';
import type { Statement } from './code/statement.js';
import type { Subject } from './code/subject.js';
import type { Bar, Step } from './explanation.js';
import type { AllocationHistory, BorrowHistory, Recorder } from './paths/recorder.js';
import type { Relevant } from './paths/relevant.js';
import type { Life } from './paths/sighting.js';
import { typeName } from './words.js';

function variableBar(subject: Subject, id: number): Bar | undefined {
  const variable = subject.ir.variables[id];
  if (!variable || variable.isHidden) return undefined;
  const { object, role } = variableObject(subject, id);
  const { first: start, last: end } = subject.lines(subject.extent);
  const line = subject.sources.lineOf(spanAt(subject.ir, variable.at));
  const last = subject.deathLine(id);
  const first = line >= start && line <= end ? line : last;
  const label = role === 'temporary' ? object : `${object} ('${typeName(variable.type)}')`;
  const isOpen = variable.isResult === true || variable.kind === 'parameter';
  return { kind: 'object', label, first, last: isOpen && parseType(variable.type).kind === 'named' ? undefined : last };
}

function allocationBar({ label, born, events, outlivesFunction }: AllocationHistory): Bar {
  const frees = [...events.values()].filter(({ state }) => state === 'freed').map(({ line }) => line);
  const last = outlivesFunction || frees.length === 0 ? undefined : Math.max(born, ...frees);
  return {
    kind: 'object',
    label: label.replace(/ on line \d+$/, '').replace(/ allocated$/, ' on the heap'),
    first: born,
    last,
  };
}

function borrowBar({ borrow, lines, dead }: BorrowHistory, owner: number | undefined): Bar {
  const [first, last] = [Math.min(...lines.keys()), Math.max(...lines.keys())];
  const dangling: number[] = [];
  // A line with no code is like the next one that has some.
  let isDangling = false;
  for (let line = last; line >= first; line -= 1) {
    isDangling = lines.get(line) ?? isDangling;
    if (isDangling && line !== dead?.death?.line) dangling.unshift(line);
  }
  if (dangling.length === 0 && dead) dangling.push(last);
  return { kind: 'borrow', label: borrow.holder.replace(/,$/, ''), first, last, owner, dangling };
}

function isDrawable({ borrow, lines }: BorrowHistory): boolean {
  return borrow.target === 'object' && lines.size > 0;
}

/** What the statement makes, ends or names, with the owners of its borrows and the borrows of its objects. */
function chooseLives(subject: Subject, statement: Statement, steps: readonly Step[], relevant: Relevant): Life[] {
  const isNamed = (id: number): boolean => {
    const variable = subject.ir.variables[id];
    if (!variable || parseType(variable.type).kind !== 'named') return false;
    const scope = subject.lines(subject.scopeOf(spanAt(subject.ir, variable.at)));
    const declared = subject.sources.lineOf(spanAt(subject.ir, variable.at));
    const isVisible = declared <= statement.lines.last && statement.lines.first <= scope.last;
    const isOwn = variable.kind === 'local' || variable.kind === 'parameter';
    return isOwn && (statement.isHead || (isVisible && relevant.names.has(variable.name)));
  };
  const isObject = ({ id, role }: Step): boolean =>
    role === 'temporary' || /^(?:named|array)$/.test(parseType(subject.ir.variables[id ?? -1]?.type ?? 'int').kind);
  return [
    ...steps.filter(isObject).flatMap(({ id }) => id ?? []),
    ...[...subject.ir.variables.keys()].filter(isNamed),
    ...relevant.allocations.flatMap(({ label, lives }) => [label, ...lives]),
  ];
}

export function findBars(
  subject: Subject,
  statement: Statement,
  steps: readonly Step[],
  recorder: Recorder,
  relevant: Relevant,
): Bar[] {
  const chosen = chooseLives(subject, statement, steps, relevant);
  const livesOf = ({ borrow, dead }: BorrowHistory): Life[] => {
    const [ended] = dead?.lives ?? [];
    const isNews = typeof ended === 'object' && ended.last !== undefined;
    const others = borrow.lives.filter((life) => !isNews || typeof life !== 'object' || life.label !== ended.label);
    return isNews ? [ended, ...others] : others;
  };
  const borrows = [...recorder.borrows.values()].filter(
    (history) =>
      isDrawable(history) &&
      (relevant.borrows.includes(history) ||
        (history.borrow.name !== '' && (statement.isHead || livesOf(history).some((life) => chosen.includes(life))))),
  );
  const barOf = (life: Life): Bar | undefined => {
    if (typeof life !== 'string') return typeof life === 'number' ? variableBar(subject, life) : life;
    const history = recorder.allocations.get(life);
    return history && allocationBar(history);
  };
  const objects = new Map<string, Bar>();
  for (const life of [...chosen, ...borrows.flatMap(livesOf)]) {
    const bar = barOf(life);
    if (bar) objects.set(JSON.stringify(life), bar);
  }
  // A view is drawn as a borrow, and needs no second bar as an object.
  for (const { borrow } of borrows) {
    const id = Number(/^v(\d+)$/.exec(borrow.identity)?.[1]);
    const isOwner = borrows.some((each) => livesOf(each).includes(id));
    if (!isOwner && variableObject(subject, id).object === borrow.holder) objects.delete(String(id));
  }
  const ordered = [...objects].sort(([, left], [, right]) => (left.first ?? 0) - (right.first ?? 0));
  const borrowBars = borrows.map((history) => {
    const owner = ordered.findIndex(([key]) => key === JSON.stringify(livesOf(history)[0]));
    const bar = borrowBar(history, owner < 0 ? undefined : owner);
    return owner < 0 ? { ...bar, label: `${bar.label}, which borrows from ${history.borrow.from}` } : bar;
  });
  return [...ordered.map(([, bar]) => bar), ...borrowBars];
}
