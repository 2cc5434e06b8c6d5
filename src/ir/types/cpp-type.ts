/** C++ types as trees, and their one spelling in the IR. */

export interface Segment {
  readonly name: string;
  readonly args?: readonly CppType[];
}

/** `named` is a class. An enumeration is `builtin`. `value` is a template argument that is no type. */
export type TypeKind = 'named' | 'builtin' | 'pointer' | 'reference' | 'array' | 'function' | 'value';

export interface CppType {
  readonly kind: TypeKind;
  /** The spelling, less a `const` at the top. */
  readonly text: string;
  readonly isConst: boolean;
  /** The last name of the path. */
  readonly name: string;
  /** Once resolved, fully qualified; a library's without its inline namespaces. */
  readonly path: readonly Segment[];
  /** Template arguments, or a function's parameters. */
  readonly args: readonly CppType[];
  /** What is pointed or referred to, the element, or a function's result. */
  readonly target: CppType | undefined;
  readonly isRvalue: boolean;
  readonly length: number | undefined;
}

const NONE: readonly never[] = [];

function make(kind: TypeKind, text: string, parts: Partial<CppType>, isConst = false): CppType {
  return {
    kind,
    text,
    isConst,
    name: parts.name ?? '',
    path: parts.path ?? NONE,
    args: parts.args ?? NONE,
    target: parts.target,
    isRvalue: parts.isRvalue ?? false,
    length: parts.length,
  };
}

export function spell(type: CppType): string {
  return type.isConst ? `${type.text} const` : type.text;
}

export function builtinType(name: string): CppType {
  return make('builtin', name, { name });
}

/** `text` is a number, or `_` where that is not known. `name` is then what the argument names, if anything. */
export function valueArgument(text: string, name = text): CppType {
  return make('value', text, { name });
}

export function namedType(path: readonly Segment[]): CppType {
  const text = path.map(({ name, args }) => (args ? `${name}<${args.map(spell).join(', ')}>` : name)).join('::');
  const last = path.at(-1);
  return make('named', text, { path, name: last?.name ?? '', args: last?.args ?? NONE });
}

/** A class that nothing is known of. */
export const OPAQUE = namedType([{ name: '$opaque' }]);
export const ENUM_NAME = '$enum';

/** An integer like any other, but for telling overloads and specialisations apart. */
export function enumType(path: readonly Segment[]): CppType {
  return make('builtin', `${ENUM_NAME}<${namedType(path).text}>`, { name: path.at(-1)?.name, path });
}

export function pointerTo(target: CppType): CppType {
  return make('pointer', `${spell(target)} *`, { target });
}

export function referenceTo(target: CppType, isRvalue: boolean): CppType {
  if (target.kind === 'reference' && target.target) return referenceTo(target.target, isRvalue && target.isRvalue);
  return make('reference', `${spell(target)} ${isRvalue ? '&&' : '&'}`, { target, isRvalue });
}

// Arrays and functions are spelled as templates, so that `*` and `&` can always follow a spelling.
export const ARRAY_NAME = '$array';
export const FUNCTION_NAME = '$function';

export function arrayOf(target: CppType, length: number | undefined): CppType {
  const array = make('array', `${ARRAY_NAME}<${spell(target)}, ${length ?? '_'}>`, { target, length });
  return withConst(array, target.isConst);
}

export function functionType(target: CppType, args: readonly CppType[]): CppType {
  return make('function', `${FUNCTION_NAME}<${[target, ...args].map(spell).join(', ')}>`, { target, args });
}

export function withConst(type: CppType, isConst: boolean): CppType {
  return type.isConst === isConst || type.kind === 'reference' ? type : make(type.kind, type.text, type, isConst);
}

export function withoutReference(type: CppType): CppType {
  return type.kind === 'reference' && type.target ? type.target : type;
}

/** True for what lives in memory only; everything else fits a register. */
export function isObject(type: CppType): boolean {
  return type.kind === 'named' || type.kind === 'array';
}

/** What is left of a type without its pointers, references and array bounds. */
export function coreOf(type: CppType): CppType {
  return type.target && type.kind !== 'function' ? coreOf(type.target) : type;
}

/** Starts the segment of an inline or unnamed namespace of the project, which keeps keys apart and is never shown. */
export const HIDDEN_NAMESPACE = '$in_';

export function shownPath({ path }: CppType): Segment[] {
  return path.filter(({ name }) => !name.startsWith(HIDDEN_NAMESPACE));
}

/** The path with no template arguments, as the configuration names a class. */
export function qualifiedName(type: CppType): string {
  return shownPath(type)
    .map((segment) => plainName(segment.name))
    .join('::');
}

/** A local class's name carries a mark after `$` that tells it from its namesakes. */
export function plainName(name: string): string {
  const mark = name.indexOf('$');
  return mark > 0 ? name.slice(0, mark) : name;
}

const FAMILIAR_NAMES: Readonly<Record<string, string>> = { basic_string: 'string', basic_string_view: 'string_view' };

/** The type as a user would write it. */
export function displayType(type: CppType): string {
  const { target } = type;
  const inner = target ? `${target.isConst ? 'const ' : ''}${displayType(target)}` : '';
  switch (type.kind) {
    case 'pointer':
      return `${inner}*`;
    case 'reference':
      return `${inner}${type.isRvalue ? '&&' : '&'}`;
    case 'array':
      return `${inner}[${type.length ?? ''}]`;
    case 'function':
      return `${inner}(${type.args.map(displayType).join(', ')})`;
    default:
      return type.path.length > 0 ? shownPath(type).map(displaySegment).join('::') : type.text;
  }
}

function displaySegment({ name, args }: Segment): string {
  const familiar = FAMILIAR_NAMES[name];
  if (familiar && args?.[0]?.text === 'char') return familiar;
  if (!args) return plainName(name);
  return `${plainName(name)}<${args.map((arg) => (arg.isConst ? 'const ' : '') + displayType(arg)).join(', ')}>`;
}

/** The same pointers, references and array bounds around another type. */
export function withCore(type: CppType, core: CppType): CppType {
  const target = type.target && type.kind !== 'function' ? withCore(type.target, core) : undefined;
  if (!target) return withConst(core, core.isConst || type.isConst);
  if (type.kind === 'reference') return referenceTo(target, type.isRvalue);
  return type.kind === 'array' ? arrayOf(target, type.length) : withConst(pointerTo(target), type.isConst);
}
