/** Reads the declarations of clang's plain-text dump, which is a tenth of the JSON's size and costs clang little. */

export interface TextNode {
  readonly kind: string;
  /** The line after the kind. */
  readonly rest: string;
  /** The file that the node's name is spelled in. */
  readonly file: string;
  readonly children: TextNode[];
}

/** What a line says after its kind, addresses and places. */
export interface Details {
  readonly id: string;
  readonly parentId: string | undefined;
  readonly isImplicit: boolean;
  /** The words between the flags and the type: a name, with a tag before it and more flags after it. */
  readonly words: string;
  readonly type: string;
  /** The type without its outer aliases. */
  readonly desugared: string | undefined;
  readonly tail: string;
}

const PLACE = String.raw`(?:<invalid sloc>|(?:<[\w -]+>|[^<>]*?):\d+(?::\d+)?)`;
const DETAILS = new RegExp(
  String.raw`^ (0x\w+)(?: parent (0x\w+))?(?: prev 0x\w+)? <${PLACE}(?:, ${PLACE})?>(?: ${PLACE}(?= |$))?` +
    String.raw`((?: (?:imported|in \S+|hidden|implicit|used|referenced|invalid|constexpr|consteval|multiversion|friend|friend_undeclared)(?= ))*)` +
    String.raw` ?([^']*?)(?: ?'(.*?)'(?::'(.*?)')?(?= |$)(.*))?$`,
);
/** A place names its file only where that changes. */
const PLACE_WITH_FILE = /(?:<|, |> )((?:<[\w -]+>|[^<>,']+?)):\d+:\d+(?=[>, ]|$)/g;
const TREE = /^[|` -]*/;

export function detailsOf({ rest }: TextNode): Details {
  const [, id = '', parentId, flags = '', words = '', type = '', desugared, tail = ''] = DETAILS.exec(rest) ?? [];
  return { id, parentId, isImplicit: flags.includes(' implicit'), words, type, desugared, tail };
}

/** Which children of a node are of use, and what to do with each finished declaration at the top. */
export interface TextDumpHandler {
  keeps(parent: TextNode, kind: string, rest: string): boolean;
  finish(topLevel: TextNode): void;
}

export class TextDumpScanner {
  private unfinishedLine = '';
  /** The open node of each depth. */
  private readonly open: TextNode[] = [];
  private file = '';

  constructor(private readonly handler: TextDumpHandler) {}

  write(text: string): void {
    const lines = (this.unfinishedLine + text).split('\n');
    this.unfinishedLine = lines.pop() ?? '';
    for (const line of lines) this.readLine(line);
  }

  end(): void {
    this.write('\n');
    this.closeTo(1);
  }

  private closeTo(depth: number): void {
    const topLevel = this.open[1];
    if (depth === 1 && topLevel) this.handler.finish(topLevel);
    this.open.length = Math.min(this.open.length, depth);
  }

  private readLine(line: string): void {
    if (line.includes('/')) this.trackFile(line);
    const start = line.indexOf('-') + 1;
    const depth = start >> 1;
    if (this.open.length === 0) {
      if (line.startsWith('TranslationUnitDecl')) this.open.push({ kind: '', rest: '', file: '', children: [] });
      return;
    }
    // A string literal or a comment may run over several lines.
    if (depth === 0 || depth > this.open.length || (TREE.exec(line)?.[0].length ?? 0) < start) return;
    this.closeTo(depth);
    const parent = this.open[depth - 1];
    const space = line.indexOf(' ', start);
    const kind = space < 0 ? line.slice(start) : line.slice(start, space);
    const rest = space < 0 ? '' : line.slice(space).trimEnd();
    if (!parent || !this.handler.keeps(parent, kind, rest)) return;
    const node = { kind, rest, file: this.file, children: [] };
    if (depth > 1) parent.children.push(node);
    this.open.push(node);
  }

  private trackFile(line: string): void {
    const quote = line.search(/['"]/);
    for (const [, file = ''] of (quote < 0 ? line : line.slice(0, quote)).matchAll(PLACE_WITH_FILE)) {
      if (file !== 'line' && !file.startsWith('<')) this.file = file;
    }
  }
}
