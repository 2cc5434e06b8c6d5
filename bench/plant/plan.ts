/** Chooses a bug for a body, and the places of its pieces. */
import { shortHash } from '../../src/source/short-hash.js';
import type { Body } from './bodies.js';
import { BUGS, type Bug } from './bugs.js';

export type Conditions = 0 | 2;

/** One line of code, to stand at an offset of the original. */
export interface Piece {
  readonly offset: number;
  readonly code: string;
}

export interface Plant {
  readonly body: Body;
  readonly bug: Bug;
  readonly pieces: readonly Piece[];
  /** The function's own statements lie between the cause and the use. */
  readonly isApart: boolean;
}

/** Hangs on nothing but its arguments, so a function gets the same bug whichever others are planted. */
export function draw(seed: number, ...subject: readonly (string | number)[]): number {
  return parseInt(shortHash(JSON.stringify([seed, subject]), 7), 16);
}

function pick<Item>(items: readonly Item[], number: number): Item {
  const item = items[number % items.length];
  if (item === undefined) throw new Error('nothing to choose from');
  return item;
}

export function planBug(body: Body, seed: number, conditions: Conditions): Plant {
  const { file, offset, dialect, gaps, unqualified } = body;
  const drawFor = (purpose: string): number => draw(seed, file, offset, purpose);
  const possible = BUGS.filter(({ dialects }) => dialects.includes(dialect));
  const rule = pick([...new Set(possible.map((bug) => bug.rule))], drawFor('rule'));
  const bug = pick(
    possible.filter((each) => each.rule === rule),
    drawFor('shape'),
  );
  // Its own argument keeps a plant's conditions unrelated to those in the function's callees.
  const id = drawFor('id');
  const piece = (at: number, template: string): Piece => ({
    offset: at,
    code: template
      .replace(/\$([ab])/g, `planted${id}$1`)
      .replace(/@(\w+)/g, (_, name: string) => (unqualified.some((each) => each === name) ? name : `std::${name}`)),
  });

  if (conditions === 0) {
    const at = pick(gaps, drawFor('place'));
    const lines = [`{ ${bug.setup}`, `{ ${bug.cause} }`, `${bug.use} }`];
    return { body, bug, pieces: lines.map((line) => piece(at, line)), isApart: false };
  }
  // No jump can pass a declaration at the very start.
  const start = pick(gaps, 0);
  const end = pick(gaps.slice(Math.floor(gaps.length / 2)), drawFor('place'));
  const pieces = [
    piece(start, bug.setup),
    piece(start, `if (planted_first(${id})) { ${bug.cause} }`),
    piece(end, `if (planted_second(${id})) { ${bug.use} }`),
  ];
  return { body, bug, pieces, isApart: end > start };
}
