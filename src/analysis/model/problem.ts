/** What the engine or a model found on a path, before its evidence is judged. */
import type { Span } from '../../source/span.js';
import type { Action, EventKind, Happening } from '../event.js';
import type { Place, Pointer, Site } from '../memory/values.js';

export interface Moment {
  readonly happening: Happening;
  readonly name: string;
  readonly site: Site;
}

export interface Problem {
  readonly kind: EventKind;
  readonly subject: string;
  readonly action: Action;
  readonly owner: Place | undefined;
  /** What makes the use wrong: the death, the move, the null. */
  readonly cause: Moment | undefined;
  /** Where it is reported; by default, here. */
  readonly site?: Site;
  /** Report at `site` itself, not at the call that leads to it. */
  readonly isPinned?: boolean;
  readonly pointer?: Pointer;
  readonly moments?: readonly Moment[];
  readonly operation?: string;
  readonly operationAt?: Span;
  readonly other?: string;
  readonly isMild?: boolean;
  /**
   * How far a guessed branch after the cause is trusted. `lenient`: any, unless another path through this point
   * is fine. `local`: as before, but none inside a callee. `strict`: as `local`, and a branch counts even after its
   * sides have met, unless it is the only one. `unguessed`: none whose sides have not met again.
   */
  readonly trust?: 'lenient' | 'local' | 'strict' | 'unguessed' | 'always';
  readonly identity?: string;
  /** All that is found at this place is one bug, whatever the cause. */
  readonly isOnePerPlace?: boolean;
}
