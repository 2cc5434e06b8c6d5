/** Orders the declarations at namespace scope, so that a name is not found before it is declared. */
import type { Span } from '../../source/span.js';

interface FileOrder {
  readonly starts: number[];
  readonly orders: number[];
  /** The file is included more than once, so an offset is no one point. */
  isRepeated: boolean;
}

export class SourceOrder {
  current = 0;
  private readonly files = new Map<string, FileOrder>();

  advance({ file, start }: Span): void {
    let known = this.files.get(file);
    if (!known) this.files.set(file, (known = { starts: [], orders: [], isRepeated: false }));
    this.current += 1;
    // An explicit instantiation stands at its template, and a declarator may begin before the class that it defines.
    if (start < (known.starts.at(-1) ?? 0)) {
      known.isRepeated ||= start <= (known.starts[0] ?? 0);
      return;
    }
    known.starts.push(start);
    known.orders.push(this.current);
  }

  /** Goes by the text, since an instantiation is dumped far from the definition that it comes from. */
  at({ file, start }: Span): number {
    const known = this.files.get(file);
    if (!known || known.isRepeated) return Infinity;
    let [low, high] = [0, known.starts.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((known.starts[middle] ?? 0) <= start) low = middle + 1;
      else high = middle;
    }
    return known.orders[low - 1] ?? Infinity;
  }
}
