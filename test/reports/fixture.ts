import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import type { Finding, Level, Step, StepRole } from '../../src/checks/finding.js';
import type { Rule } from '../../src/checks/rule.js';
import { loadConfig } from '../../src/config/load-config.js';
import { loadSelection, selectFindings, type Report, type SelectOptions } from '../../src/report/index.js';
import type { RunResult } from '../../src/report/report.js';
import type { Span } from '../../src/source/span.js';

function rule(id: string, level: Level, cwe: number[]): Rule {
  const page = readFileSync(new URL(`../../checks/${id}/README.md`, import.meta.url), 'utf8');
  return { id, level, cwe, page, summary: `The summary of ${id}`, run: () => [] };
}

export const RULES = [
  rule('dangling-temporary', 'error', [416, 825]),
  rule('ineffective-move', 'note', []),
  rule('memory-leak', 'warning', [401]),
  rule('shallow-copy', 'error', [415]),
  rule('use-after-free', 'error', [416]),
];

export function step(role: StepRole, at: Span, message = `${role} step`, depth = 0): Step {
  return { role, at, message, depth };
}

export function finding(at: Span, fields: Partial<Finding> = {}): Finding {
  const rule = fields.rule ?? 'dangling-temporary';
  const level = RULES.find(({ id }) => id === rule)?.level ?? 'error';
  const texts = { message: 'it dangles', label: 'used here', scope: 'f', help: 'keep the owner alive' };
  return { rule, level, at, steps: [], ...texts, ...fields };
}

/** Files in a folder that lasts for one test, on which the report stage runs with findings that the test makes up. */
export class Checkout {
  readonly root = realpathSync(mkdtempSync(join(tmpdir(), 'outlive-report-')));
  private readonly names = new Set<string>();

  constructor(files: Readonly<Record<string, string | Buffer>>) {
    onTestFinished(() => rmSync(this.root, { recursive: true, force: true }));
    for (const [name, content] of Object.entries(files)) this.write(name, content);
  }

  path(name: string): string {
    return join(this.root, name);
  }

  write(name: string, content: string | Buffer): void {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), content);
    this.names.add(name);
  }

  read(name: string, encoding: BufferEncoding = 'utf8'): string {
    return readFileSync(this.path(name), encoding);
  }

  /** The span of the `nth` occurrence of `text`. */
  span(file: string, text: string, nth = 1): Span {
    const bytes = readFileSync(this.path(file));
    let start = -1;
    for (let count = 0; count < nth; count++) start = bytes.indexOf(text, start + 1);
    if (start < 0) throw new Error(`'${text}' is not in ${file}`);
    return { file, start, end: start + Buffer.byteLength(text) };
  }

  async report(findings: Finding[], options: SelectOptions = {}, run: Partial<RunResult> = {}): Promise<Report> {
    const { root } = this;
    const config = await loadConfig({ root, cwd: root, ruleIds: RULES.map(({ id }) => id) });
    const counts = { unitsAnalysed: 1, unitsSkipped: 0 };
    const result = { root, version: '1.2.3', rules: RULES, findings, gaps: [], files: [...this.names], ...counts };
    return selectFindings({ ...result, ...run }, await loadSelection(root, config, options));
  }
}

const LOGIN = `#include "user.h"

/* Greets the user
   who logs in. */
int login(int id) {
  const auto& name = find_user(id)->name();
  log("login", 1);
  return greet(name);
}
`;
const USER = `struct User {
  const std::string& name() const { return name_; }
};
`;

/** A finding with every part: steps in two files, and a fix. */
export function loginExample(): { checkout: Checkout; dangling: Finding } {
  const checkout = new Checkout({ 'src/login.cpp': LOGIN, 'src/user.h': USER });
  const inLogin = (text: string, nth?: number): Span => checkout.span('src/login.cpp', text, nth);
  const dangling = finding(inLogin('name', 3), {
    message: "'name' refers into a 'std::unique_ptr<User>' that is already destroyed",
    scope: 'login',
    help: 'keep the owner alive: auto user = find_user(id);',
    steps: [
      step('create', inLogin('find_user(id)'), "this temporary owns the 'User'"),
      step('flow', checkout.span('src/user.h', 'name_'), "'User::name' returns a reference into its object", 1),
      step('borrow', inLogin('name'), "'name' borrows from it"),
      step('death', inLogin(';'), 'the temporary dies here'),
      step('use', inLogin('name', 3), 'used here'),
    ],
    fix: { description: 'copy the value', edits: [{ at: inLogin('&'), text: '' }] },
  });
  return { checkout, dangling };
}
