import type { Finding, Fix } from '../../checks/finding.js';
import type { SourceCache } from '../../source/source-cache.js';
import type { Span } from '../../source/span.js';
import { groupBy } from '../group-by.js';
import { compareSpans, isSameSpan } from '../spans.js';
import { oneLine, printable } from '../text/printable.js';
import { Highlighter, type Stretch } from './highlight.js';
import { lifetimeBars, type Bars } from './lifetime-bars.js';
import { listingRows, pathOf, type Row } from './listing-rows.js';
import { markup, type Markup } from './markup.js';

const LEGEND = markup`
  <p class="legend">
    <span><i class="owner alive"></i>the object lives</span>
    <span><i class="borrow alive"></i>it is borrowed</span>
    <span><i class="borrow dangling"></i>the borrow outlives it</span>
  </p>`;

/** A bar starts and ends in the middle of a step's row, so such a row has a state for each half. */
function renderBars(above: Bars, below: Bars): Markup {
  const lanes = (['owner', 'borrow'] as const).map((lane) => {
    const [top, bottom] = [above[lane], below[lane]];
    const half = (state: string, part: string): Markup | false =>
      state !== 'none' && markup`<i class="${lane} ${state}${part}"></i>`;
    return top === bottom ? half(top, '') : [half(top, ' top'), half(bottom, ' bottom')];
  });
  return markup`${lanes}`;
}

/** Draws findings and fixes over their source, and scans each file for colours only once. */
export class Listings {
  private readonly highlighters = new Map<string, Highlighter>();

  constructor(private readonly sources: SourceCache) {}

  /** The source along a finding's path, with numbered steps and lifetime bars. */
  path(finding: Finding): Markup {
    const path = pathOf(finding);
    const barsAfter = lifetimeBars(finding.rule, path);
    const primary = path.findLast((step) => isSameSpan(step.at, finding.at));
    let count = 0;
    const rows = listingRows(path, this.sources).map((row) => {
      const countAbove = count;
      if (row.kind === 'step') count++;
      const bars = barsAfter && renderBars(barsAfter(countAbove), barsAfter(count));
      const role = row.kind === 'step' && ` ${row.step.role}${row.step === primary ? ' primary' : ''}`;
      return markup`<div class="row ${row.kind}${role}">${bars}${this.cells(row, count)}</div>`;
    });
    return markup`<div class="listing${barsAfter && ' with-bars'}">${rows}</div>${barsAfter && LEGEND}`;
  }

  /** Each line that a fix touches, before and after. */
  fix({ edits }: Fix): Markup {
    const ordered = edits.toSorted((left, right) => compareSpans(left.at, right.at));
    const byLine = groupBy(ordered, ({ at }) => `${at.file}:${this.sources.lineOf(at)}`);
    const changes = [...byLine].map(([place, editsOfLine]) => {
      const [{ at }] = editsOfLine;
      const source = this.sources.get(at.file);
      const start = source.lineStart(source.lineOf(at.start));
      const lastEnd = editsOfLine.at(-1)?.at.end ?? at.end;
      const end = source.lineEnd(source.lineOf(lastEnd));
      const fixed = editsOfLine.map(
        (edit, index) => source.text(editsOfLine[index - 1]?.at.end ?? start, edit.at.start) + edit.text,
      );
      const rows = (change: string, sign: string, text: string): Markup[] =>
        text
          .split(/\r?\n/)
          .map((line) => markup`<div class="row ${change}"><b>${sign}</b><code>${printable(line)}</code></div>`);
      return markup`
        <div class="row file"><span>${printable(place)}</span></div>
        ${rows('removed', '−', source.text(start, end))}
        ${rows('added', '+', fixed.join('') + source.text(lastEnd, end))}`;
    });
    return markup`<div class="listing">${changes}</div>`;
  }

  private cells(row: Row, stepNumber: number): Markup {
    switch (row.kind) {
      case 'file':
        return markup`<span>${printable(row.file)}</span>`;
      case 'gap':
        return markup`<b>⋮</b>`;
      case 'step':
        return markup`<b></b><p><em>${stepNumber}</em> ${oneLine(row.step.message)}</p>`;
      case 'code': {
        const marks = row.steps.map(({ at }) => this.stretchOf(at));
        return markup`<b>${row.line}</b><code>${this.highlighter(row.file).render(row.line, marks)}</code>`;
      }
    }
  }

  private stretchOf(span: Span): Stretch {
    const { start, end } = this.sources.regionOf(span);
    return [start.column - 1, end.line === start.line ? end.column - 1 : Infinity];
  }

  private highlighter(file: string): Highlighter {
    const highlighter = this.highlighters.get(file) ?? new Highlighter(this.sources.get(file));
    this.highlighters.set(file, highlighter);
    return highlighter;
  }
}
