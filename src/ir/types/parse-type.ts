/** The one place where type strings are read: clang's, and the IR's own. */
import {
  ARRAY_NAME,
  arrayOf,
  builtinType,
  ENUM_NAME,
  enumType,
  FUNCTION_NAME,
  functionType,
  namedType,
  OPAQUE,
  pointerTo,
  referenceTo,
  valueArgument,
  withConst,
  withoutReference,
  type CppType,
  type Segment,
} from './cpp-type.js';

/** Deeper types are opaque, which keeps the parser's stack small. */
const MAX_NESTING = 64;
/** Trades memory in a long run against parsing a type twice. */
const MAX_REMEMBERED = 200_000;

const TOKEN =
  /\(anonymous namespace\)|\((?:lambda|unnamed|anonymous) [^]*?:\d+:\d+\)|'(?:\\.|[^'\\])*'|[\w$\u0080-\uffff]+|::|&&|->|\.\.\.|\S/g;
const NAME = /^(?:[A-Za-z_$\u0080-\uffff]|\([a-z])/;
const BUILTIN_WORDS = new Set(
  'void bool _Bool char wchar_t char8_t char16_t char32_t short int long signed unsigned float double __int128 _Float16 __float128 _Complex auto'.split(
    ' ',
  ),
);
const IGNORED_WORDS = new Set(
  'volatile restrict __restrict struct class union enum typename template _Nullable _Nonnull'.split(' '),
);
const CALL_LIKE_WORDS = new Set('noexcept throw __attribute__ decltype typeof __typeof__ _Atomic'.split(' '));

/** Stands for a leading `::`. */
const GLOBAL: Segment = { name: '' };

type Wrap = (inner: CppType) => CppType;

class TypeParser {
  private readonly tokens: readonly string[];
  private position = 0;
  private nesting = 0;

  constructor(text: string) {
    this.tokens = text.match(TOKEN) ?? [];
  }

  parse(): CppType {
    if (this.nesting >= MAX_NESTING) return OPAQUE;
    this.nesting += 1;
    const base = this.specifiers();
    const type = this.declarator()(base);
    this.nesting -= 1;
    return type;
  }

  private peek(ahead = 0): string {
    return this.tokens[this.position + ahead] ?? '';
  }

  private take(token: string): boolean {
    if (this.peek() !== token) return false;
    this.position += 1;
    return true;
  }

  /** Skips to the `,` or closing bracket that ends the current item, and returns what it skipped. */
  private skipItem(): string {
    const start = this.position;
    for (let open = 0; this.peek() !== ''; this.position += 1) {
      const token = this.peek();
      if (token === '(' || token === '[' || token === '{') open += 1;
      else if (open === 0 && ',>)]}'.includes(token)) break;
      else if (token === ')' || token === ']' || token === '}') open -= 1;
    }
    return this.tokens.slice(start, this.position).join('');
  }

  private skipParentheses(): void {
    if (!this.take('(')) return;
    for (let open = 1; open > 0 && this.peek() !== ''; this.position += 1) {
      if (this.peek() === '(') open += 1;
      else if (this.peek() === ')') open -= 1;
    }
  }

  private qualifiers(): boolean {
    let isConst = false;
    for (;;) {
      if (this.take('const')) isConst = true;
      else if (this.take('__attribute__')) this.skipParentheses();
      else if (IGNORED_WORDS.has(this.peek())) this.position += 1;
      else return isConst;
    }
  }

  private specifiers(): CppType {
    const constBefore = this.qualifiers();
    const words: string[] = [];
    for (; BUILTIN_WORDS.has(this.peek()); this.position += 1) words.push(this.peek());
    const type = words.length > 0 ? builtinType(builtinName(words)) : this.name();
    return withConst(type, this.qualifiers() || constBefore || type.isConst);
  }

  private name(): CppType {
    const path: Segment[] = [];
    if (this.take('::')) path.push(GLOBAL);
    do {
      this.take('template');
      const name = this.peek();
      if (!NAME.test(name)) break;
      this.position += 1;
      if (CALL_LIKE_WORDS.has(name)) this.skipParentheses();
      const args = this.take('<') ? this.list('>') : undefined;
      path.push(args ? { name, args } : { name });
    } while (this.take('::'));
    const [first] = path;
    const [target, ...rest] = first?.args ?? [];
    if (first?.name === ARRAY_NAME && target) return arrayOf(target, lengthOf(rest[0]?.text ?? ''));
    if (first?.name === FUNCTION_NAME && target) return functionType(target, rest);
    if (first?.name === ENUM_NAME && target) return enumType(target.path);
    return path.at(-1)?.name ? namedType(path) : OPAQUE;
  }

  private list(close: string): CppType[] {
    const items: CppType[] = [];
    while (this.peek() !== '' && !this.take(close)) {
      const start = this.position;
      const token = this.peek();
      const isType = (NAME.test(token) || token === '::') && token !== 'true' && token !== 'false' && token !== '_';
      const type = isType ? this.parse() : undefined;
      const skipped = this.skipItem();
      const isExpression = close === '>' && type?.kind === 'named' && /^[-+/%|^!=?]/.test(skipped);
      if (type) items.push(isExpression ? valueArgument('_') : type);
      else if (skipped !== '' && skipped !== '...') items.push(readValue(skipped));
      if (!this.take(',') && this.position === start && this.peek() !== close) this.position += 1;
    }
    return items;
  }

  /** How many tokens `Class::*` takes from here, or 0. */
  private memberPointerLength(from: number): number {
    if (!NAME.test(this.peek(from))) return 0;
    for (let ahead = from, open = 0; this.peek(ahead) !== ''; ahead += 1) {
      const token = this.peek(ahead);
      if (token === '<') open += 1;
      else if (token === '>' && open > 0) open -= 1;
      else if (open > 0) continue;
      else if (token === '*') return this.peek(ahead - 1) === '::' ? ahead - from + 1 : 0;
      else if (token !== '::' && !NAME.test(token)) return 0;
    }
    return 0;
  }

  private declarator(): Wrap {
    const wraps: Wrap[] = [];
    for (;;) {
      const memberPointer = this.memberPointerLength(0);
      if (memberPointer > 0 || this.take('*')) {
        this.position += memberPointer;
        const isConst = this.qualifiers();
        wraps.push((inner) => withConst(pointerTo(inner), isConst));
      } else if (this.take('&')) wraps.push((inner) => referenceTo(inner, false));
      else if (this.take('&&')) wraps.push((inner) => referenceTo(inner, true));
      else break;
    }
    let nested: Wrap | undefined;
    const opensGroup = ['*', '&', '&&'].includes(this.peek(1)) || this.memberPointerLength(1) > 0;
    if (this.peek() === '(' && opensGroup && this.nesting < MAX_NESTING) {
      this.position += 1;
      this.nesting += 1;
      nested = this.declarator();
      this.nesting -= 1;
      this.take(')');
    }
    wraps.push(...this.suffixes().reverse());
    if (nested) wraps.push(nested);
    return (base) => wraps.reduce((inner, wrap) => wrap(inner), base);
  }

  private suffixes(): Wrap[] {
    const wraps: Wrap[] = [];
    for (;;) {
      if (this.take('[')) {
        const length = lengthOf(this.skipItem());
        this.take(']');
        // Clang may print a template's reference to an array as `T &[N]`.
        wraps.push((inner) =>
          inner.kind === 'reference'
            ? referenceTo(arrayOf(withoutReference(inner), length), inner.isRvalue)
            : arrayOf(inner, length),
        );
      } else if (this.take('(')) wraps.push(this.functionSuffix());
      else return wraps;
    }
  }

  /** A function type's `isConst` says that it is a const member function. */
  private functionSuffix(): Wrap {
    const parameters = this.list(')').filter((parameter) => parameter.text !== 'void');
    const isConst = this.qualifiers();
    if (!this.take('&')) this.take('&&');
    while (CALL_LIKE_WORDS.has(this.peek())) {
      this.position += 1;
      this.skipParentheses();
    }
    const trailing = this.take('->') ? this.parse() : undefined;
    return (inner) => withConst(functionType(trailing ?? inner, parameters), isConst);
  }
}

/** Source text may spell an integer type in ways that clang does not. */
function builtinName(words: readonly string[]): string {
  if (!words.every((word) => /^(?:signed|unsigned|short|long|int)$/.test(word))) return words.join(' ');
  const size = words.filter((word) => word === 'short' || word === 'long').join(' ') || 'int';
  return words.includes('unsigned') ? `unsigned ${size}` : size;
}

function lengthOf(text: string): number | undefined {
  return /^\d+$/.test(text) ? Number(text) : undefined;
}

/** Numbers lose their suffixes and booleans become numbers, as in the dump's template arguments. */
function readValue(text: string): CppType {
  if (text === 'true' || text === 'false') return valueArgument(text === 'true' ? '1' : '0');
  if (/^'[^\\]'$/.test(text)) return valueArgument(String(text.charCodeAt(1)));
  const number = /^(?:\([^()]*\))?(-?\d+)[uUlL]*$/.exec(text)?.[1];
  return number === undefined ? valueArgument('_', /^&(?:.*::)?(\w+)$/.exec(text)?.[1]) : valueArgument(number);
}

const parsed = new Map<string, CppType>();

/** Never fails: what cannot be read becomes a class that nothing is known of. */
export function parseType(text: string): CppType {
  let type = parsed.get(text);
  if (!type) {
    if (parsed.size >= MAX_REMEMBERED) parsed.clear();
    type = new TypeParser(text).parse();
    parsed.set(text, type);
  }
  return type;
}
