import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { compareText, counted } from '../../source/wording.js';
import { groupBy } from '../group-by.js';
import type { Report, ReportedFinding } from '../selected-report.js';
import { describePlace } from '../spans.js';
import { summarise } from '../summary.js';
import { oneLine, printable } from '../text/printable.js';
import { Listings } from './listing.js';
import { Markup, markup } from './markup.js';
import { PAGE_SCRIPT } from './page-script.js';
import { PAGE_STYLE } from './page-style.js';
import { renderRulePage, rulePageId } from './rule-page.js';

/**
 * The details of later findings start closed and wrapped in `noscript`, which a browser keeps as one piece of
 * text until our script unpacks it. That keeps a large report quick, and readable where scripts are off.
 */
const OPEN_FINDINGS = 25;

function digest(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}

/** Nothing but our own script and style can run or load, whatever the sources hold. */
const POLICY = `default-src 'none'; script-src ${digest(PAGE_SCRIPT)}; style-src ${digest(PAGE_STYLE)}`;

function renderAlert(id: string, heading: string, items: readonly (readonly [string, string])[]): Markup | false {
  if (items.length === 0) return false;
  const rows = items.map(([place, text]) => markup`<li><code>${printable(place)}</code>: ${oneLine(text)}</li>`);
  return markup`<section class="alert" id="${id}"><h2>${heading}</h2><ul>${rows}</ul></section>`;
}

function renderAlerts({ gaps, runtimeErrors, sources }: Report): Markup {
  const notAnalysed = renderAlert(
    'gaps',
    'Not fully analysed: this code may hold more findings',
    gaps.map(({ file, reason }) => [file, reason]),
  );
  const unexplained = renderAlert(
    'runtime-errors',
    `Valgrind saw ${counted(runtimeErrors.length, 'lifetime error')} that no finding explains`,
    runtimeErrors.map(({ at, message }) => [at ? `${at.file}:${sources.lineOf(at)}` : 'outside the project', message]),
  );
  return markup`${notAnalysed}${unexplained}`;
}

/** Lets a long path wrap after its folders. */
function breakable(path: string): Markup[] {
  return path.split(/(?<=\/)/).map((part, index) => markup`${index > 0 && new Markup('<wbr>')}${part}`);
}

function renderFacet(name: string, title: string, values: readonly string[]): Markup {
  const choice = (value: string, count: number): Markup => markup`
    <label>
      <input type="radio" name="${name}" value="${value}"${value === '' && new Markup(' checked')}>
      <span>${breakable(value || 'all')}</span><span data-counts="${name}=${value}">${count}</span>
    </label>`;
  const choices = [...groupBy(values, (value) => value)]
    .sort(([left, lefts], [right, rights]) => rights.length - lefts.length || compareText(left, right))
    .map(([value, occurrences]) => choice(value, occurrences.length));
  return markup`<fieldset><legend>${title}</legend><div>${choice('', values.length)}${choices}</div></fieldset>`;
}

function renderFilters(findings: readonly ReportedFinding[]): Markup {
  const facet = (name: string, title: string, valueOf: (finding: ReportedFinding) => string): Markup =>
    renderFacet(name, title, findings.map(valueOf));
  return markup`
    <div id="filters" role="search">
      <input id="search" class="needs-script" type="search" placeholder="Search" aria-label="Search findings" hidden>
      ${facet('level', 'Level', ({ level }) => level)}
      ${facet('rule', 'Rule', ({ rule }) => rule)}
      ${facet('file', 'File', ({ at }) => printable(at.file))}
      <p class="hint needs-script" hidden>
        <kbd>/</kbd> search · <kbd>j</kbd> <kbd>k</kbd> move · <kbd>Enter</kbd> open
      </p>
    </div>`;
}

function renderDetail(finding: ReportedFinding, listings: Listings): Markup {
  const { confirmation, help, fix, rule } = finding;
  const remark = (tag: string, text: string | undefined): Markup | false =>
    Boolean(text) && markup`<p><strong>${tag}:</strong> ${oneLine(text ?? '')}</p>`;
  return markup`
    <div class="detail">
      ${listings.path(finding)}
      ${remark('Confirmed by Valgrind', confirmation)}
      ${remark('Help', help)}
      ${remark('Safe fix (--fix)', fix?.description)}
      ${fix && listings.fix(fix)}
      <button popovertarget="${rulePageId(rule)}">About ${rule}</button>
    </div>`;
}

function renderFindings({ findings, sources }: Report): Markup[] {
  const listings = new Listings(sources);
  return findings.map((finding, index) => {
    const { level, rule, at, scope } = finding;
    const words = oneLine([sources.textOf(at).slice(0, 200), ...finding.steps.map(({ message }) => message)].join(' '));
    const facets = markup`data-level="${level}" data-rule="${rule}" data-file="${printable(at.file)}"`;
    const detail = renderDetail(finding, listings);
    const isOpen = index < OPEN_FINDINGS;
    return markup`
      <details class="finding" ${facets} data-words="${words}"${isOpen && new Markup(' open')}>
        <summary>
          <span class="level">${level}</span> ${oneLine(finding.message)}
          <small>
            ${` ${rule} · ${printable(describePlace(at, sources))}`}${scope !== '' && ` · ${oneLine(scope)}`}
            ${finding.confirmation !== undefined && markup` · <span class="confirmed">confirmed by Valgrind</span>`}
          </small>
        </summary>
        ${isOpen ? detail : markup`<noscript>${detail}</noscript>`}
      </details>`;
  });
}

/** One page that needs no other file and no network. */
export function renderHtml(report: Report): string {
  const title = `outlive: ${printable(basename(report.root))}`;
  const usedRules = new Set(report.findings.map(({ rule }) => rule));
  const findings = markup`
    <div class="columns">
      ${renderFilters(report.findings)}
      <main><p id="status" role="status"></p>${renderFindings(report)}</main>
    </div>`;
  const page = markup`
    <!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="${POLICY}">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta name="generator" content="outlive ${report.version}">
        <title>${title}</title>
        <style>${new Markup(PAGE_STYLE)}</style>
      </head>
      <body>
        <header><h1>${title}</h1><p>${summarise(report).join(' ')}</p></header>
        ${renderAlerts(report)}
        ${report.findings.length > 0 && findings}
        ${report.rules.filter(({ id }) => usedRules.has(id)).map(renderRulePage)}
        <script>${new Markup(PAGE_SCRIPT)}</script>
      </body>
    </html>`;
  return `${page.html}\n`;
}
