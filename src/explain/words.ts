import { displayType, type CppType } from '../ir/types/cpp-type.js';
import { parseType } from '../ir/types/parse-type.js';

const MAX_CODE_LENGTH = 60;

/** A library's own names for its iterators and streams, and clang's for a closure, tell a user nothing. */
export function typeName(type: CppType | string): string {
  const parsed = typeof type === 'string' ? parseType(type) : type;
  if (/^_.*_iter(?:ator)?$/.test(parsed.name)) return 'iterator';
  return displayType(parsed)
    .replace(/(?:[\w:]+::)?\(lambda at [^)]*\)/g, 'lambda')
    .replace(/\bstd::basic_(\w+)<char>/g, 'std::$1');
}

/** "a 'User'", "an 'Item'". */
export function aType(type: CppType | string): string {
  const name = typeName(type);
  return `${/^(?:[aeio]|u(?!s|ni))/i.test(name) ? 'an' : 'a'} '${name}'`;
}

/** Code on one line, cut short where it is long. */
export function shortCode(code: string): string {
  const flat = code.replace(/\s+/g, ' ').trim();
  return flat.length > MAX_CODE_LENGTH ? `${flat.slice(0, MAX_CODE_LENGTH - 3)}...` : flat;
}

/** "a, b and c". */
export function listed(items: readonly string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

export function distinctBy<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[] {
  const seen = new Set<unknown>();
  return items.filter((item) => !seen.has(keyOf(item)) && seen.add(keyOf(item)));
}
