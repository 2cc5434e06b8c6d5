/** Types in a template's pattern. Whatever depends on a parameter is a class that nothing is known of. */
import type { LibraryLookup } from '../names/library-lookup.js';
import { coreOf, namedType, pointerTo, withConst, withCore, type CppType } from './cpp-type.js';

const MARK = '$dependent';

/** It may be anything, even a reference. */
export const ANY_TYPE = namedType([{ name: MARK }]);

/** A type that is no reference, such as a parameter's. */
export function dependentType(name: string): CppType {
  return namedType([{ name: name + MARK }]);
}

export function isDependent({ text }: CppType): boolean {
  return text.includes(MARK);
}

/** An unlisted name may be an alias, so only the classes that a library is known to have stay what they are. */
export function withUnknownsOpen(type: CppType, library: LibraryLookup, isOwn: boolean, isUnsettled: boolean): CppType {
  const core = coreOf(type);
  if (core.kind !== 'named' || isOwn || core.name.endsWith(MARK)) return type;
  const isOpen = isDependent(core) ? library.scopeAt(core.path)?.kind !== 'class' : isUnsettled;
  return isOpen ? withCore(type, withConst(iteratorNamedBy(core) ?? ANY_TYPE, core.isConst)) : type;
}

function iteratorNamedBy({ path, name }: CppType): CppType | undefined {
  return /^(?:const_)?iterator$/.test(name) ? iteratorOf(namedType(path.slice(0, -1))) : undefined;
}

/** What a standard container holds. */
export function elementOf(container: CppType): CppType | undefined {
  const [key, mapped] = container.args;
  if (!container.name.endsWith('map') || !key || !mapped) return key;
  return namedType([{ name: 'std' }, { name: 'pair', args: [withConst(key, true), mapped] }]);
}

const ITERATORS: readonly (readonly [RegExp, string])[] = [
  [/^list$/, 'std::_List_iterator'],
  [/^deque$/, 'std::_Deque_iterator'],
  [/^(?:multi)?(?:map|set)$/, 'std::_Rb_tree_iterator'],
  [/^unordered_(?:multi)?(?:map|set)$/, 'std::__detail::_Node_iterator'],
  [/^vector$/, '__gnu_cxx::__normal_iterator'],
];

/** The iterator of a standard container, by the name that libstdc++ gives it. */
export function iteratorOf(container: CppType): CppType | undefined {
  const isStandard = container.path.length === 2 && container.path[0]?.name === 'std';
  const names = isStandard ? ITERATORS.find(([pattern]) => pattern.test(container.name))?.[1].split('::') : undefined;
  const element = elementOf(container);
  if (!names || !element) return undefined;
  const args = container.name === 'vector' ? [pointerTo(element), withConst(container, false)] : [element];
  return namedType(names.map((name, index) => (index === names.length - 1 ? { name, args } : { name })));
}

/** What one of those iterators points at. */
export function pointeeOfIterator(type: CppType): CppType | undefined {
  const [first] = type.args;
  if (!first || !ITERATORS.some(([, name]) => type.text.startsWith(`${name}<`))) return undefined;
  return type.name === '__normal_iterator' ? first.target : first;
}
