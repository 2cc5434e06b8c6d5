/** What one row says of a C function, or of one that is as plain. Arguments count from 0. */

export interface FunctionRow {
  /** The pointers whose objects it reads. Text that it is given is always read. */
  readonly reads?: readonly number[];
  readonly writes?: readonly number[];
  /** It writes through every argument from this one on. */
  readonly writesFrom?: number;
  /** It returns this argument, or a pointer into what this argument points to. */
  readonly returns?: number;
  readonly returnsWithin?: number;
  /** The member of the returned structure that is that pointer. */
  readonly resultMember?: string;
  /** It returns null: `seldom` on failure, `often` where it finds nothing. */
  readonly returnsNull?: 'seldom' | 'often';
  /** It stores, through the first argument, a pointer into the second. */
  readonly pointsInto?: readonly [through: number, into: number];
  /** It keeps an argument, in the object of another or in a variable of the library, for later calls to use. */
  readonly keeps?: readonly [argument: number, by: number | string];
  /** It uses, or drops, what is kept in this variable of the library. */
  readonly usesKept?: string;
  readonly dropsKept?: string;
  /** Given null as its first argument, it goes on with the text of the call before, which it remembers here. */
  readonly resumes?: number | string;
  readonly allocates?: Allocation;
  /** It releases an argument, which must come from this heap. */
  readonly frees?: readonly [argument: number, heap: string];
  /** It has no effect but on its arguments. */
  readonly isPure?: boolean;
}

export interface Allocation {
  /** The argument that points to a status, which is zero where it succeeds. */
  readonly status?: number;
  /** Named after its usual releaser. */
  readonly heap: string;
  /** What it makes, where that is more than bytes. */
  readonly type?: string;
  /** It stores the block through this argument, and returns a status: -1, or else 0 or a length. */
  readonly into?: readonly [argument: number, success: 'zero' | 'length'];
  /** It allocates only where this argument is null, and else fills and returns that. */
  readonly unlessGiven?: number;
  /** The block takes the place and the bytes of this argument's, unless it fails. */
  readonly replaces?: number;
  /** It holds a copy of this argument's text. */
  readonly copies?: number;
  /** Its bytes are left unset. */
  readonly isRaw?: boolean;
  /** Members that point into the block itself. */
  readonly parts?: readonly string[];
}

export type FunctionRows = Readonly<Record<string, FunctionRow>>;
