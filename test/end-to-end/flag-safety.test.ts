/** Draws commands from clang's own list of options, and asks `clang -###` what it would run for outlive. */
import { join } from 'node:path';
import { execa } from 'execa';
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { dumpArguments, pchArguments, scanArguments, type Compilation } from '../../src/clang/arguments.js';
import { libraryFlags } from '../../src/clang/pch-recipe.js';
import { applyFlagChanges, rejectedFlags } from '../../src/clang/rejected-flags.js';
import { DEFAULT_CONFIG } from '../../src/config/config.js';
import { FLAGS_WITH_VALUE } from '../../src/project/known-flags.js';
import { ProjectPaths } from '../../src/project/project-paths.js';
import { splitCommand } from '../../src/project/split-command.js';
import { UnitBuilder, type Skipped } from '../../src/project/unit-builder.js';
import type { Unit } from '../../src/project/unit.js';
import { CLANG } from '../cases/toolchain.js';
import { makeFolder } from '../support/cli.js';

/** Options that clang knows but does not list. */
const UNLISTED = ['-multiply_defined', '-multiply_defined_unused', '-framework', '-sectcreate', '-arch', '-Xarch_host'];
const CARRIERS = ['-Xclang', '-Xpreprocessor', '-Xarch_host', '-Xarch_x86_64', '-include', '-D', '/D', '/FI', '/I'];
const HARMFUL = ['-fplugin=', '-fpass-plugin=', '-MJ', '-MF', '-o', '-B', '--config=', '-stats-file=', '-Wp,-load,'];
const PAYLOADS = [
  ...HARMFUL.map((flag) => `${flag}payload`),
  ...['-load', '-pch', '--driver-mode=cl', '-E', '/clang:-fplugin=payload', '-Wp,-D,@payload', '-D@payload', 'a.cu'],
];
/** The flags of clang's front end that load code or write a file. */
const EFFECT = /^(@|-load$|-(add-)?plugin|-fpass-plugin|-o$|-stats-file|-dependency-|-serialize-|-include-pch)/;

let options: string[] = [];

beforeAll(async () => {
  const lists = [['--autocomplete=-'], ['--help-hidden'], ['-cc1', '--help'], ['--driver-mode=cl', '/?']];
  const texts = await Promise.all(lists.map(async (args) => (await execa(CLANG, args)).stdout));
  const listed = texts.flatMap((text) => text.match(/(?<=^ {0,2})[-/][^\s<]+/gm) ?? []);
  options = [...new Set([...listed, ...UNLISTED])].filter((name) => !/^-W(?!p,)|^--$/.test(name)).sort();
  expect(options.length).toBeGreaterThan(1500);
});

interface Sources {
  readonly compiler: string;
  readonly entry: string[];
  readonly extraFlags?: string[];
  readonly afterDashes?: string[];
}

async function unitOf(root: string, { compiler, entry, extraFlags = [], afterDashes = [] }: Sources) {
  const config = { ...DEFAULT_CONFIG, extraFlags };
  const builder = new UnitBuilder({ root, config, flags: afterDashes, queryDriver: [] });
  const words = () => [compiler, 'a.cpp', ...entry];
  return (await builder.build({ directory: root, file: 'a.cpp', quoting: 'posix', words }, false)) as Unit | Skipped;
}

async function dryRun(root: string, args: string[]) {
  const { stderr } = await execa(CLANG, ['-###', ...args], { cwd: root, reject: false, input: '' });
  const jobs = stderr.split('\n').filter((line) => line.startsWith(' "'));
  return { stderr, jobs: jobs.map((line) => splitCommand(line, 'posix')) };
}

/** The jobs for the flags that this clang takes, found as a run finds them. */
async function jobsFor(root: string, compilation: Compilation, argumentsFor: (compilation: Compilation) => string[]) {
  for (let { flags } = compilation; ;) {
    const { stderr, jobs } = await dryRun(root, argumentsFor({ ...compilation, flags }));
    const rejected = rejectedFlags(flags, stderr);
    if (rejected.length === 0) return { stderr, jobs };
    flags = applyFlagChanges(flags, rejected);
  }
}

test('whatever the flags, clang runs one front end, which loads and writes only what outlive asks for', async () => {
  const root = makeFolder({ 'a.cpp': '', 'a.cu': '', payload: '-load payload' });
  const source = join(root, 'a.cpp');
  const paths = new ProjectPaths(root, root);
  const steps = [
    (unit: Compilation) => dumpArguments(unit, source, 'deps', 'pch'),
    (unit: Compilation) => scanArguments(unit, source, 'deps'),
    (unit: Compilation) => pchArguments({ ...unit, flags: libraryFlags(unit.flags, paths, []) }, 'pch'),
  ];
  const effectsOf = (job: string[] = []) => job.filter((word) => EFFECT.test(word));
  const plain = await Promise.all(steps.map((step) => dryRun(root, step({ flags: [], language: 'c++' }))));

  const payload = fc.constantFrom(...PAYLOADS);
  const option = fc.constantFrom(...options);
  const word = fc.oneof(
    option,
    fc.constantFrom(...options.filter((name) => name.startsWith('-m'))),
    fc.constantFrom(...CARRIERS, ...FLAGS_WITH_VALUE.keys()),
    payload,
    fc.tuple(option, fc.oneof(payload, fc.constant('@payload'))).map((parts) => parts.join('')),
  );
  const words = fc.array(word, { maxLength: 60, size: 'max' });
  const compiler = fc.constantFrom('c++', 'clang-cl', 'arm-none-eabi-g++');
  const sources = fc.record({ compiler, entry: words, extraFlags: words, afterDashes: words });
  let asked = 0;

  const property = fc.asyncProperty(sources, fc.nat(steps.length - 1), async (drawn, step) => {
    const unit = await unitOf(root, drawn);
    fc.pre(typeof unit === 'object');
    const { stderr, jobs } = await jobsFor(root, unit as Unit, steps[step] ?? (() => []));
    // The driver may refuse a combination, and then runs nothing.
    if (jobs.length === 0) return void expect(stderr).toContain('error:');
    asked++;
    const [expected = []] = plain[step]?.jobs ?? [];
    expect(jobs.map((job) => job.slice(0, 2))).toEqual([expected.slice(0, 2)]);
    expect(effectsOf(jobs[0])).toEqual(effectsOf(expected));
    expect(
      jobs[0]?.filter((text) => text.startsWith('-') && PAYLOADS.includes(text) && !expected.includes(text)),
    ).toEqual([]);
  });
  await fc.assert(property, { seed: 9, numRuns: 60 });
  expect(asked).toBeGreaterThan(40);
});

test("outlive and clang agree on which of clang's options take the next word", async () => {
  const root = makeFolder({ 'a.cpp': '' });
  // These would end the parse early, or change what the other options mean.
  const asked = options.filter((name) => name.startsWith('-') && !/^--(config|driver-mode|autocomplete)/.test(name));
  // Clang names each marker that it reads as an option, as it knows none of them.
  const marked = asked.flatMap((name, index) => [name, `-%${index}`, '-w', '-w']);
  const { stderr } = await dryRun(root, marked);
  const free = new Set(Array.from(stderr.matchAll(/unknown argument:? '-%(\d+)'/g), ([, index]) => Number(index)));
  const takers = asked.filter((_, index) => !free.has(index));
  expect(takers).toEqual(expect.arrayContaining(['-o', '-mthread-model', '-multiply_defined']));
  expect(takers.length).toBeLessThan(asked.length / 10);

  const freeing: string[] = [];
  const swallowing: string[] = [];
  for (const name of takers) {
    const unit = await unitOf(root, { compiler: 'c++', entry: [name, '-DVALUE'] });
    const { flags } = typeof unit === 'string' ? { flags: [] } : unit;
    if (flags.some((flag) => flag.name === '-D' && flag.value === 'VALUE')) freeing.push(name);
    if (flags.some((flag) => flag.name === name && flag.value === undefined)) swallowing.push(name);
  }
  // What a carrier passes on is a flag indeed, and GCC's `-meabi` takes no value.
  expect(freeing.filter((name) => !/^-(Xclang|Xpreprocessor|Xarch_\w*|meabi)$/.test(name))).toEqual([]);
  expect(swallowing).toEqual([]);
});
