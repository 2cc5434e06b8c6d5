/** Small looks at the source text, for what the dump leaves unsaid. */

const [QUOTE, APOSTROPHE, OPEN, CLOSE, COMMA, COLON, BACKSLASH, TILDE] = Buffer.from('"\'(),:\\~');

function isBlank(byte: number | undefined): boolean {
  return byte !== undefined && byte <= 0x20;
}

/** The offset of the last byte of the literal that starts at `at`; `at` itself when none does. */
function literalEnd(text: Buffer, at: number): number {
  const quote = text[at];
  if (quote !== QUOTE && quote !== APOSTROPHE) return at;
  for (let end = at + 1; end < text.length && text[end] !== 0x0a; end++) {
    if (text[end] === BACKSLASH) end++;
    else if (text[end] === quote) return end;
  }
  return at;
}

/** Where a macro's use ends, given the end of its name: the dump leaves its arguments out. */
export function macroUseEnd(text: Buffer, nameEnd: number): number {
  let at = nameEnd;
  while (isBlank(text[at])) at++;
  if (text[at] !== OPEN) return nameEnd;
  for (let depth = 0; at < text.length; at = literalEnd(text, at) + 1) {
    if (text[at] === OPEN) depth++;
    else if (text[at] === CLOSE && --depth === 0) return at + 1;
  }
  return nameEnd;
}

/** False when the text runs from one macro argument into another. */
export function isOneArgument(text: Buffer, start: number, end: number): boolean {
  let depth = 0;
  for (let at = start; at < end; at = literalEnd(text, at) + 1) {
    if (text[at] === OPEN) depth++;
    else if (text[at] === CLOSE && --depth < 0) return false;
    else if (text[at] === COMMA && depth === 0) return false;
  }
  return depth === 0;
}

const LONGEST_OPERATOR_NAME = 80;

/** Whether `::` stands before the member `name`, whose last token is at `lastToken`. */
export function isQualifiedMember(text: Buffer, name: string, lastToken: number): boolean {
  let at = lastToken;
  if (/^operator\b/.test(name)) {
    const from = Math.max(0, lastToken - LONGEST_OPERATOR_NAME);
    const spelled = /\boperator\b(?:\s*\(\s*|[^;(){}]*)$/.exec(text.toString('latin1', from, lastToken));
    if (spelled === null) return false;
    at = from + spelled.index;
  }
  at--;
  while (isBlank(text[at]) || (text[at] === TILDE && name.startsWith('~'))) at--;
  return text[at] === COLON && text[at - 1] === COLON;
}

/** Whether no line ends between two offsets, a line that a backslash continues aside. */
export function isOneLine(text: Buffer, start: number, end: number): boolean {
  return !/(?<!\\\r?)\n/.test(text.toString('latin1', start, end));
}

const LONGEST_QUALIFIER = 200;

/** The qualifier that starts at `start`, followed by a last name that is spelled elsewhere. */
export function joinedName(text: Buffer, start: number, lastName: string): string | undefined {
  const head = text.toString('latin1', start, start + LONGEST_QUALIFIER);
  const qualifier = /^(?:::)?(?:\w+ *:: *)*(?:\w+(?=[ \t]*\r?\n))?/.exec(head)?.[0] ?? '';
  if (qualifier === '' || !/^\w+$/.test(lastName)) return undefined;
  return /\w$/.test(qualifier) ? `${qualifier}::${lastName}` : qualifier + lastName;
}

const LONGEST_MACRO_HEAD = 400;

/** `NAME(a, b)` of the `#define` in whose body `offset` lies. */
export function macroHeadBefore(text: Buffer, offset: number): string | undefined {
  const before = text.toString('latin1', Math.max(0, offset - LONGEST_MACRO_HEAD), offset);
  return /#\s*define\s+(\w+\([^)]*\))(?:[^\n]|\\\r?\n)*$/.exec(before)?.[1];
}
