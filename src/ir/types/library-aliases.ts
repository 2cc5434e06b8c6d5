/** What the standard library's type traits stand for. Clang resolves them only at the top of a type. */
import {
  arrayOf,
  builtinType,
  namedType,
  pointerTo,
  referenceTo,
  withConst,
  withoutReference,
  type CppType,
} from './cpp-type.js';

type Trait = (first: CppType, second: CppType | undefined, third: CppType | undefined) => CppType | undefined;

const plain = (type: CppType): CppType => withConst(withoutReference(type), false);
const elementAt: Trait = (index, whole) => {
  const isStandard = whole?.path[0]?.name === 'std';
  const element = isStandard ? whole.args[whole.name === 'array' ? 0 : Number(index.text)] : undefined;
  return element && withConst(element, element.isConst || whole?.isConst === true);
};
const decay: Trait = (given) => {
  const type = plain(given);
  if (type.kind === 'array') return type.target && pointerTo(type.target);
  return type.kind === 'function' ? pointerTo(type) : type;
};

const bytes = (size: CppType | undefined): CppType =>
  arrayOf(builtinType('unsigned char'), /^\d+$/.test(size?.text ?? '') ? Number(size?.text) : undefined);

const TRAITS = new Map<string, Trait>([
  ['remove_reference', withoutReference],
  ['remove_cv', (type): CppType => withConst(type, false)],
  ['remove_const', (type): CppType => withConst(type, false)],
  ['remove_volatile', (type): CppType => type],
  ['remove_cvref', plain],
  ['remove_pointer', (type): CppType => (type.kind === 'pointer' ? (type.target ?? type) : type)],
  ['remove_extent', (type): CppType => (type.kind === 'array' ? (type.target ?? type) : type)],
  ['decay', decay],
  ['add_const', (type): CppType => withConst(type, true)],
  ['add_pointer', (type): CppType => pointerTo(withoutReference(type))],
  ['add_lvalue_reference', (type): CppType => referenceTo(type, false)],
  ['add_rvalue_reference', (type): CppType => referenceTo(type, true)],
  ['type_identity', (type): CppType => type],
  ['enable_if', (_, type): CppType | undefined => type],
  ['conditional', ({ text }, yes, no): CppType | undefined => (text === '1' ? yes : text === '0' ? no : undefined)],
  // Raw storage has no life of its own.
  ['aligned_storage', (size): CppType => bytes(size)],
  ['aligned_union', (): CppType => bytes(undefined)],
  ['tuple_element', elementAt],
  ['variant_alternative', elementAt],
]);

/** `std::name<args>::type`. */
export function traitResult(name: string, [first, second, third]: readonly CppType[]): CppType | undefined {
  return first && TRAITS.get(name)?.(first, second, third);
}

/** `std::name<args>`, for an alias such as `decay_t`. The libraries have their own spellings, with underscores before. */
export function traitAlias(name: string, args: readonly CppType[]): CppType | undefined {
  const trait = /^(?:__(?:libcpp_)?)?(\w+)_t$/.exec(name)?.[1];
  return trait === undefined ? undefined : traitResult(trait, args);
}

/** Arguments that one spelling of a type shows and another leaves out, wherever they stand. */
const DEFAULTS: ReadonlySet<string> = new Set(['allocator', 'char_traits']);
/** Those that are the default where they come last, and take the first argument. */
const TRAILING_DEFAULTS: ReadonlySet<string> = new Set(['default_delete', 'less', 'hash', 'equal_to', 'deque']);
const TAKES_DEFAULTS = /^(?:unique_ptr|(?:unordered_)?(?:multi)?(?:map|set)|queue|stack)$/;
const HOLDS_ANY_TYPE = /^(?:pair|tuple|variant)$/;

/** A library's class with its default arguments left out, so that it has one spelling. */
export function libraryClass(owner: CppType['path'], name: string, given: readonly CppType[] | undefined): CppType {
  if (!given || HOLDS_ANY_TYPE.test(name)) return namedType([...owner, given ? { name, args: given } : { name }]);
  const isStandard = (arg: CppType, names: ReadonlySet<string>): boolean =>
    names.has(arg.name) && arg.path[0]?.name === 'std';
  const args = given.filter((arg, index) => index === 0 || !isStandard(arg, DEFAULTS));
  const fixed = name.endsWith('map') ? 2 : 1;
  for (let last = args.at(-1); last && args.length > fixed && TAKES_DEFAULTS.test(name); last = args.at(-1)) {
    if (!isStandard(last, TRAILING_DEFAULTS) || last.args[0]?.text !== args[0]?.text) break;
    args.pop();
  }
  return namedType([...owner, { name, args }]);
}
