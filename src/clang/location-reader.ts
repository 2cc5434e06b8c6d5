import type { ProjectPaths, ResolvedFile } from '../project/project-paths.js';
import type { SourceCache } from '../source/source-cache.js';
import type { AstNode } from './ast.js';
import type { Scalar } from './dump-scanner.js';
import {
  isOneArgument,
  isOneLine,
  isQualifiedMember,
  joinedName,
  macroHeadBefore,
  macroUseEnd,
} from './source-probes.js';

const NOWHERE: ResolvedFile = { file: '', isProject: false };

/** Longer than any name with its template arguments. */
const MAX_SPELLING = 1000;

class Token {
  place = NOWHERE;
  offset = 0;
  length = 0;
}

/** One location of the dump. Outside macros only `used` is set. */
class Point {
  readonly used = new Token();
  readonly spelled = new Token();
  isMacro = false;
  isArgument = false;

  clear(): void {
    this.used.place = this.spelled.place = NOWHERE;
    this.isMacro = this.isArgument = false;
  }

  /** An argument may also be spelled in the body of another macro, which stands before the use. */
  get isWrittenArgument(): boolean {
    const { used, spelled } = this;
    return this.isArgument && spelled.place.file === used.place.file && spelled.offset > used.offset;
  }
}

/** Reads a node's `loc` and `range` into the fields of `AstLocation`, without allocating. */
export class LocationReader {
  private readonly name = new Point();
  private readonly begin = new Point();
  private readonly end = new Point();
  private point = this.name;
  private token = this.name.used;
  private place = NOWHERE;
  private readonly macroEnds = new Map<ResolvedFile, Map<number, number>>();

  constructor(
    private readonly paths: ProjectPaths,
    private readonly sources: SourceCache,
  ) {}

  /** Whether the node read last stands in the user's code. */
  get isInProject(): boolean {
    return (this.name.used.place === NOWHERE ? this.begin : this.name).used.place.isProject;
  }

  startNode(): void {
    this.name.clear();
    this.begin.clear();
    this.end.clear();
  }

  enterFile(spelled: string): void {
    this.place = this.paths.resolve(spelled);
  }

  /** False for a part that says nothing of use. */
  open(key: string): boolean {
    switch (key) {
      case 'range':
        return true;
      case 'loc':
      case 'begin':
      case 'end':
        this.point = key === 'loc' ? this.name : key === 'begin' ? this.begin : this.end;
        this.token = this.point.used;
        return true;
      case 'spellingLoc':
      case 'expansionLoc':
        this.point.isMacro = true;
        this.token = key === 'spellingLoc' ? this.point.spelled : this.point.used;
        return true;
      default:
        return false;
    }
  }

  scalar(key: string, value: Scalar): void {
    if (key === 'isMacroArgExpansion') this.point.isArgument = true;
    else if (typeof value !== 'number') return;
    else if (key === 'offset') this.token.offset = value;
    else if (key === 'tokLen') {
      this.token.length = value;
      this.token.place = this.place;
    }
  }

  /** Call when the node's `range` has closed. */
  locate(node: AstNode): void {
    const begin =
      this.begin.used.place !== NOWHERE ? this.begin : this.end.used.place !== NOWHERE ? this.end : this.name;
    const { place } = begin.used;
    if (place.file === '') return;
    const end = this.end.used.place.file === place.file ? this.end : begin;
    node.file = place.file;

    if (this.isOneWrittenArgument(begin, end)) {
      node.start = begin.spelled.offset;
      node.end = end.spelled.offset + end.spelled.length;
    } else {
      node.start = begin.used.offset;
      node.end = Math.max(node.start, end.isMacro ? this.macroEnd(end.used) : end.used.offset + end.used.length);
      if (begin.isMacro || end.isMacro) node.inMacro = true;
    }
    if (this.name.used.place.file === place.file) {
      node.nameStart = (this.name.isWrittenArgument ? this.name.spelled : this.name.used).offset;
    }
  }

  /** Whether the `MemberExpr` read last is spelled `Base::name`. */
  isQualified(name: string): boolean {
    const last = this.end.isMacro ? this.end.spelled : this.end.used;
    return last.place.file !== '' && isQualifiedMember(this.textOf(last), name, last.offset);
  }

  /** The text of the node read last, in a macro's body too. Undefined for a single token, or a text in pieces. */
  spelling(): string | undefined {
    const first = this.begin.isMacro ? this.begin.spelled : this.begin.used;
    const last = this.end.isMacro ? this.end.spelled : this.end.used;
    if (first.offset === last.offset && first.place === last.place) return undefined;
    if (first.place.file === '') return undefined;
    const isWhole =
      first.place === last.place && first.offset < last.offset && last.offset - first.offset < MAX_SPELLING;
    if (!this.begin.isMacro && !this.end.isMacro) return isWhole ? this.textBetween(first, last) : undefined;
    if (this.begin.isMacro && this.end.isMacro && isWhole && isOneLine(this.textOf(first), first.offset, last.offset)) {
      return this.textBetween(first, last);
    }
    // A macro may stand for the qualifier alone.
    return last.place.file === ''
      ? undefined
      : joinedName(this.textOf(first), first.offset, this.textBetween(last, last));
  }

  /** The name and parameters of the macro in which the node read last begins. */
  macroHead(): string | undefined {
    const { spelled } = this.begin;
    return spelled.place.file === '' ? undefined : macroHeadBefore(this.textOf(spelled), spelled.offset);
  }

  private textBetween(first: Token, last: Token): string {
    return this.textOf(first).toString('utf8', first.offset, last.offset + last.length);
  }

  private isOneWrittenArgument(begin: Point, end: Point): boolean {
    if (!begin.isWrittenArgument || !end.isWrittenArgument || begin.used.offset !== end.used.offset) return false;
    const [first, last] = [begin.spelled, end.spelled];
    if (first.offset >= last.offset) return first.offset === last.offset;
    return isOneArgument(this.textOf(first), first.offset, last.offset + last.length);
  }

  private macroEnd(name: Token): number {
    let ends = this.macroEnds.get(name.place);
    if (ends === undefined) this.macroEnds.set(name.place, (ends = new Map<number, number>()));
    let end = ends.get(name.offset);
    if (end === undefined) ends.set(name.offset, (end = macroUseEnd(this.textOf(name), name.offset + name.length)));
    return end;
  }

  private textOf(token: Token): Buffer {
    return this.sources.get(token.place.file).bytes;
  }
}
