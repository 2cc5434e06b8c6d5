import picocolors from 'picocolors';
import type { Level } from '../../checks/finding.js';
import type { SourceCache } from '../../source/source-cache.js';
import { counted } from '../../source/wording.js';
import { groupBy } from '../group-by.js';
import type { RenderOptions } from '../options.js';
import type { Report, ReportedFinding } from '../selected-report.js';
import { describePlace } from '../spans.js';
import { summarise } from '../summary.js';
import { captionsOf, type Caption } from './captions.js';
import { oneLine, printable } from './printable.js';
import { renderSnippet, type Mark, type Paint } from './snippet.js';

type Palette = Readonly<Record<Level | 'frame' | 'strong' | 'help', Paint>>;

function makePalette(enabled: boolean): Palette {
  const { bold, red, yellow, cyan, blue, green } = picocolors.createColors(enabled);
  return {
    error: (text) => bold(red(text)),
    warning: (text) => bold(yellow(text)),
    note: (text) => bold(cyan(text)),
    help: (text) => bold(green(text)),
    frame: (text) => bold(blue(text)),
    strong: bold,
  };
}

function markOf({ at, text, kind }: Caption, level: Level, palette: Palette): Mark {
  return kind === 'primary'
    ? { at, label: text, symbol: '^', paint: palette[level] }
    : { at, label: text, symbol: '-', paint: palette.frame };
}

function renderFinding(finding: ReportedFinding, sources: SourceCache, palette: Palette): string {
  const captions = captionsOf(finding, sources);
  const marks = captions.filter(({ kind }) => kind !== 'note').map((one) => markOf(one, finding.level, palette));
  const width = Math.max(2, ...marks.map(({ at }) => String(sources.lineOf(at)).length));
  const margin = ' '.repeat(width);

  const files = [...groupBy(marks, ({ at }) => at.file)].sort(
    ([left], [right]) => Number(right === finding.at.file) - Number(left === finding.at.file),
  );
  const snippets = files.flatMap(([file, marksOfFile], index) => {
    const [arrow, at] = index === 0 ? ['-->', finding.at] : [':::', marksOfFile[0].at];
    return [
      `${margin}${palette.frame(arrow)} ${printable(describePlace(at, sources))}`,
      ...renderSnippet(sources.get(file), marksOfFile, { width, paint: palette.frame }),
    ];
  });
  const remark = (paint: Paint, tag: string, text: string | undefined): string[] =>
    text ? [`${margin}${paint(`${tag}:`)} ${oneLine(text)}`] : [];
  const notes = captions.filter(({ kind }) => kind === 'note');
  return [
    palette[finding.level](`${finding.level}[${finding.rule}]`) + palette.strong(`: ${oneLine(finding.message)}`),
    ...snippets,
    ...notes.flatMap(({ at, text }) => remark(palette.strong, 'note', `${text} (${at.file}:${sources.lineOf(at)})`)),
    ...remark(palette.error, 'confirmed by Valgrind', finding.confirmation),
    ...remark(palette.help, 'help', finding.help),
    ...remark(palette.help, 'fix', finding.fix?.description),
  ].join('\n');
}

function renderRuntimeErrors({ runtimeErrors, sources }: Report, palette: Palette): string[] {
  if (runtimeErrors.length === 0) return [];
  const heading = `Valgrind saw ${counted(runtimeErrors.length, 'lifetime error')} that no finding explains:`;
  const rows = runtimeErrors.map(({ at, message }) =>
    oneLine(`  ${at ? `${at.file}:${sources.lineOf(at)}` : 'outside the project'}: ${message}`),
  );
  return [[palette.strong(heading), ...rows].join('\n')];
}

export function renderText(report: Report, options: RenderOptions): string {
  const palette = makePalette(options.color ?? false);
  const fixable = report.findings.filter(({ fix }) => fix !== undefined).length;
  const summary = [palette.strong(summarise(report).join(' '))];
  if (fixable > 0) summary.push(`--fix fixes ${counted(fixable, 'finding')}; --diff shows how.`);
  const blocks = [
    ...report.findings.map((finding) => renderFinding(finding, report.sources, palette)),
    ...renderRuntimeErrors(report, palette),
    summary.join('\n'),
  ];
  return `${blocks.join('\n\n')}\n`;
}
