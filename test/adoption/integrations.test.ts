import { cpSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { packagePath } from '../../src/project/installation.js';
import { CLANG } from '../cases/toolchain.js';
import { commitAll, git } from '../reports/git.js';
import { maySkipWithout } from '../reports/tool.js';
import { BUG, databaseOf, makeFolder, makeScript, OUTLIVE, outlive, writeFiles } from '../support/cli.js';
import { EXHAUSTIVE } from '../support/exhaustive.js';
import { readIn } from './project.js';

interface Step {
  id?: string;
  run?: string;
  uses?: string;
  env?: Record<string, string>;
  with?: Record<string, string>;
}

const ACTION = parse(readIn(packagePath(), 'action.yml')) as {
  inputs: Record<string, { default: string }>;
  runs: { steps: Step[] };
};

/** A project with one bug, and its database in `build`. */
const builtProject = (source = BUG) =>
  makeFolder({
    'a.cpp': source,
    'build/compile_commands.json': databaseOf(['a.cpp']).map((entry) => ({ ...entry, directory: '..' })),
  });

function withOutliveOnPath() {
  const command = makeScript('outlive', `exec "${process.execPath}" "${OUTLIVE}" "$@"`);
  return { PATH: `${dirname(command)}:${process.env.PATH}` };
}

function sampleAfter(heading: string) {
  const section = readIn(packagePath(), 'docs/integrations.md').split(`## ${heading}\n`)[1] ?? '';
  return /```\w+\n([^]*?)```/.exec(section)?.[1] ?? '';
}

describe('the GitHub action', () => {
  const runCheckStep = (cwd: string, inputs: Record<string, string>) => runStep('check', cwd, inputs);

  /** Runs a step as the runner would, and gives its output. */
  async function runStep(name: string, cwd: string, inputs: Record<string, string>, variables = {}) {
    const step = ACTION.runs.steps.find(({ id }) => id === name);
    const fill = (text: string) =>
      text.replace(
        /\$\{\{ inputs\.([\w-]+) \}\}/,
        (_, name: string) => inputs[name] ?? ACTION.inputs[name]?.default ?? '',
      );
    const temp = makeFolder({ output: '' });
    const env = {
      ...Object.fromEntries(Object.entries(step?.env ?? {}).map(([name, value]) => [name, fill(value)])),
      GITHUB_ACTION_PATH: packagePath(),
      GITHUB_OUTPUT: join(temp, 'output'),
      RUNNER_TEMP: temp,
      RUNNER_OS: 'Linux',
      ...variables,
    };
    await execa('bash', ['-eo', 'pipefail', '-c', step?.run ?? ''], { cwd, env });
    return readIn(temp, 'output');
  }

  test('writes SARIF and hands on the exit status', async () => {
    const project = builtProject();
    expect(await runCheckStep(project, {})).toBe('status=1\n');
    expect(readIn(project, 'outlive.sarif')).toContain('"ruleId": "temporary-to-mutable-ref"');
    expect(await runCheckStep(project, { database: 'nowhere' })).toBe('status=2\n');
  });

  test('takes its inputs as text', async () => {
    const [project, baseline] = [builtProject(), 'my $(known) "bugs".json'];
    expect(await runCheckStep(project, { args: `--strict\n--write-baseline\n${baseline}\n` })).toBe('status=0\n');
    expect(await runCheckStep(project, { baseline })).toBe('status=0\n');
    expect(ACTION.runs.steps.filter(({ run }) => run?.includes('${{'))).toEqual([]);
  });

  test.each([
    ['with its build folder', 'code/build', {}],
    ['beside its build folder', 'build', {}],
    ['without git, when it is named', 'build', { root: 'code' }],
  ])('counts paths from a repository in a subfolder, %s', async (_, database, inputs) => {
    const workspace = makeFolder({ 'code/src/a.cpp': BUG, ...('root' in inputs ? {} : { 'code/.git/HEAD': '' }) });
    const root = join(workspace, 'code');
    writeFiles(workspace, { [`${database}/compile_commands.json`]: databaseOf([join(root, 'src/a.cpp')]) });
    expect(await runCheckStep(workspace, { database, ...inputs })).toBe(`root=${root}\nstatus=1\n`);
    expect(readIn(workspace, 'outlive.sarif')).toContain('"uri": "src/a.cpp"');
    expect(ACTION.runs.steps.find(({ uses }) => uses?.includes('upload-sarif'))?.with?.checkout_path).toContain(
      'outputs.root',
    );
  });

  test('makes a valid cache key of any category', async () => {
    const categories = ['gcc, debug', 'gcc  debug', 'x'.repeat(600)];
    const outputs = await Promise.all(categories.map((category) => runStep('cache', makeFolder(), { category })));
    expect(new Set(outputs).size).toBe(categories.length);
    for (const output of outputs) expect(output).toMatch(/^prefix=[\w-]{20,100}\n$/);
    const keys = ACTION.runs.steps.flatMap((step) => step.with?.key ?? []);
    expect(keys).toEqual(Array(2).fill('${{ steps.cache.outputs.prefix }}${{ github.sha }}'));
  });

  // Needs the registry, or npm's cache of it.
  test.runIf(process.env['CI'] === 'true')('builds outlive under NODE_ENV=production', EXHAUSTIVE, async () => {
    const checkout = makeFolder();
    for (const name of ['bin', 'checks', 'scripts', 'src', 'package.json', 'package-lock.json']) {
      cpSync(packagePath(name), join(checkout, name), { recursive: true });
    }
    await runStep('build', checkout, {}, { NODE_ENV: 'production', npm_config_prefer_offline: 'true' });
    expect((await execa(process.execPath, ['bin/outlive.js', 'rules'], { cwd: checkout })).stdout).toContain(
      'use-after-free',
    );
  });

  test('has the inputs that the workflow and the manual use', () => {
    const workflow = parse(readIn(packagePath(), 'docs/examples/github-workflow.yml')) as {
      jobs: { outlive: { steps: Step[] } };
    };
    const used = Object.keys(workflow.jobs.outlive.steps.at(-1)?.with ?? {});
    expect(Object.keys(ACTION.inputs)).toEqual(expect.arrayContaining(used));
    const documented = readIn(packagePath(), 'docs/integrations.md').matchAll(/^\| `([\w-]+)`/gm);
    expect([...documented].map(([, name]) => name)).toEqual(Object.keys(ACTION.inputs));
  });
});

describe.skipIf(maySkipWithout('cmake'))('the samples that use CMake', () => {
  const cmakeProject = (extra = '') =>
    makeFolder({
      'a.cpp': BUG,
      'CMakeLists.txt': `cmake_minimum_required(VERSION 3.16)\nproject(p CXX)\n${extra}add_library(a a.cpp)\n`,
    });
  const runIn = (cwd: string, script: string) =>
    execa('sh', ['-ec', script], { cwd, env: { ...withOutliveOnPath(), CXX: CLANG }, reject: false });

  test('the target checks the project', async () => {
    const project = cmakeProject(sampleAfter('A CMake target'));
    const { failed, stdout } = await runIn(project, 'cmake -S . -B build; cmake --build build --target outlive');
    expect([failed, stdout]).toEqual([true, expect.stringContaining('a.cpp:1:34')]);
  });

  test("the GitLab job's script writes the report that the job publishes", async () => {
    const job = (
      parse(sampleAfter('GitLab')) as { outlive: { script: string[]; artifacts: { reports: { codequality: string } } } }
    ).outlive;
    const project = cmakeProject();
    expect((await runIn(project, job.script.join('\n'))).exitCode).toBe(1);
    expect(JSON.parse(readIn(project, job.artifacts.reports.codequality))).toMatchObject([
      { location: { path: 'a.cpp' } },
    ]);
  });
});

test('the pre-commit command, as a git hook, stops a commit with a new bug', async () => {
  const { repos } = parse(sampleAfter('pre-commit')) as { repos: { hooks: { entry: string }[] }[] };
  const hook = makeScript('pre-commit', `PATH="${withOutliveOnPath().PATH}"\n${repos[0]?.hooks[0]?.entry}`);
  const project = builtProject('');
  await commitAll(project);
  await git(project, 'config', 'core.hooksPath', dirname(hook));
  writeFiles(project, { 'a.cpp': BUG });
  await expect(commitAll(project)).rejects.toThrow('a.cpp:1:34');
});

test('before the first commit, everything counts as changed', async () => {
  const project = builtProject();
  await git(project, 'init');
  const statusSince = async (revision: string) => (await outlive(project, ['--changed-since', revision])).status;
  expect(await statusSince('HEAD')).toBe(1);
  await git(project, 'add', '.');
  expect([await statusSince('HEAD'), await statusSince('nowhere')]).toEqual([1, 2]);
  await commitAll(project);
  expect([await statusSince('HEAD'), await statusSince('HEAD~1'), await statusSince('0'.repeat(40))]).toEqual([
    0, 1, 1,
  ]);
});

test("the VS Code task's problem matcher reads the task's output", async () => {
  const manual = readIn(packagePath(), 'docs/integrations.md');
  const [task] = JSON.parse(/```json\n([^]*?)```/.exec(manual)?.[1] ?? '').tasks;
  const { stdout } = await execa('sh', ['-c', task.command], {
    cwd: builtProject(),
    env: withOutliveOnPath(),
    reject: false,
  });
  const { regexp, ...groups } = task.problemMatcher.pattern as { regexp: string };
  const match = new RegExp(regexp).exec(stdout);
  expect(
    Object.fromEntries(Object.entries(groups).map(([name, group]) => [name, match?.[group as number]])),
  ).toMatchObject({
    file: 'a.cpp',
    line: '1',
    column: '34',
    severity: 'error',
    code: 'outlive-temporary-to-mutable-ref',
  });
});
