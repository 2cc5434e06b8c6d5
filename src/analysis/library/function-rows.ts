/** The functions that a row of data describes, and the heaps of the allocators among them. */
import { table, type Model, type Value } from '../model/index.js';
import { applyRow } from './c/apply-row.js';
import { MEMORY_ROWS } from './c/memory-rows.js';
import { STREAM_ROWS } from './c/stream-rows.js';
import { SYSTEM_ROWS } from './c/system-rows.js';
import { C_LIBRARY_ROWS } from './other-libraries/c-library-rows.js';
import { TEXT_ROWS } from './text/text-rows.js';

const ROWS = new Map(
  Object.entries({ ...MEMORY_ROWS, ...STREAM_ROWS, ...SYSTEM_ROWS, ...C_LIBRARY_ROWS, ...TEXT_ROWS }),
);

/** The operators allocate for the expressions, so either may stand for the other. */
const LANGUAGE_HEAPS = table({
  'new | delete | operator new | operator delete | make_unique | make_shared': 'delete',
  'new[] | delete[] | operator new[] | operator delete[] | make_unique[]': 'delete[]',
});

export function rowModel(name: string): Model | undefined {
  const row = ROWS.get(name);
  return row && ((engine, call): Value => applyRow(engine, call, name.replace(/.*::/, ''), row));
}

/** The name that the allocators and releasers of one family share; undefined for a function that is neither. */
export function heapOf(name: string): string | undefined {
  const row = ROWS.get(name);
  return LANGUAGE_HEAPS[name] ?? row?.allocates?.heap ?? row?.frees?.[1] ?? (name === 'getline' ? 'free' : undefined);
}
