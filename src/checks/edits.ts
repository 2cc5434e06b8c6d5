/** Building blocks of fixes. */
import type { Span } from '../source/span.js';
import type { Edit } from './finding.js';

/** Inserts text into a span, after a prefix of the span's own text. */
export function insertion({ file, start }: Span, text: string, after = ''): Edit {
  const offset = start + Buffer.byteLength(after);
  return { at: { file, start: offset, end: offset }, text };
}

/** A name that a function's text does not use. `position` tells apart the names that several fixes add to one function. */
export function unusedName(base: string, functionText: string, position = 0): string {
  const names = new Set(functionText.match(/\w+/g));
  let skipped = 0;
  for (let count = 1; ; count += 1) {
    const name = count === 1 ? base : `${base}${count}`;
    if (!names.has(name) && skipped++ === position) return name;
  }
}
