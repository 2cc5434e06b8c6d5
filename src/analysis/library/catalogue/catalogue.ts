/** Finds the row of a class by its qualified name. */
import { qualifiedName, type CppType } from '../../../ir/types/cpp-type.js';
import { names } from '../../model/index.js';
import type { ClassRow, Kind } from './class-row.js';
import { RESERVED_CLASSES, STANDARD_CLASSES } from './standard-classes.js';
import { THIRD_PARTY_CLASSES } from './third-party-classes.js';

const ROWS = new Map(Object.entries({ ...STANDARD_CLASSES, ...THIRD_PARTY_CLASSES }));

/** The standard's container requirements give these names to the iterators of every container. */
const MEMBER_ITERATORS = names('iterator const_iterator');

const found = new WeakMap<CppType['path'], ClassRow | undefined>();

function findRow(type: CppType): ClassRow | undefined {
  const row = ROWS.get(qualifiedName(type)) ?? RESERVED_CLASSES[type.name];
  return row ?? (MEMBER_ITERATORS.has(type.name) ? { kind: 'iterator' } : undefined);
}

export function rowOf(type: CppType | undefined): ClassRow | undefined {
  if (type?.kind !== 'named') return undefined;
  if (!found.has(type.path)) found.set(type.path, findRow(type));
  return found.get(type.path);
}

export function kindOf(type: CppType | undefined): Kind | undefined {
  return rowOf(type)?.kind;
}

export function isKind(type: CppType | undefined, ...kinds: readonly Kind[]): boolean {
  const kind = kindOf(type);
  return kind !== undefined && kinds.includes(kind);
}

export function isStandard(type: CppType): boolean {
  return type.path[0]?.name === 'std';
}
