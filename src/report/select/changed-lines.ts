import { join } from 'node:path';
import { execa } from 'execa';
import { realPath, spanPath } from '../../source/paths.js';
import { UserError } from '../../source/user-error.js';

type LineRange = readonly [first: number, last: number];

/** For each file, as in `Span`, the lines that were added or edited. */
export type ChangedLines = ReadonlyMap<string, readonly LineRange[]>;

/** Fixes the shape of the patch against the user's git settings, and runs none of their diff programs. */
const DIFF_FLAGS = [
  '--unified=0',
  '--inter-hunk-context=0',
  '--find-renames',
  '--ignore-cr-at-eol',
  '--submodule=diff',
  '--no-color',
  '--no-ext-diff',
  '--no-textconv',
  '--src-prefix=a/',
  '--dst-prefix=b/',
  '--output-indicator-new=>',
];
const PATCH_LIMIT_BYTES = 500_000_000;
const ESCAPES: Readonly<Record<string, string>> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

interface GitAnswer {
  readonly output: string | undefined;
  readonly complaint: string;
}

async function askGit(folder: string, args: readonly string[]): Promise<GitAnswer> {
  const result = await execa('git', ['-c', 'core.quotePath=false', ...args], {
    cwd: folder,
    env: { GIT_DIFF_OPTS: '', GIT_OPTIONAL_LOCKS: '0' },
    stdin: 'ignore',
    maxBuffer: PATCH_LIMIT_BYTES,
    reject: false,
  });
  if (result.code === 'ENOENT') throw new UserError('--changed-since needs git, which is not on PATH; install it');
  return { output: result.failed ? undefined : result.stdout, complaint: result.stderr || (result.shortMessage ?? '') };
}

async function git(folder: string, args: readonly string[]): Promise<string> {
  const { output, complaint } = await askGit(folder, args);
  if (output !== undefined) return output;
  throw new UserError(`--changed-since needs a git checkout at '${folder}', but git says: ${complaint}`);
}

/** Whether a revision that git does not know lies before the first commit, where there are no files. */
async function precedesHistory(top: string, revision: string): Promise<boolean> {
  // Hooks and CI services write zeros for the state before a new branch.
  if (/^0{40,64}$/.test(revision)) return true;
  const branch = (await askGit(top, ['symbolic-ref', '--quiet', '--short', 'HEAD'])).output;
  const start = revision.replace(/(~\d*|\^1?)+$/, '');
  if (start !== 'HEAD' && start !== '@' && start !== branch) return false;
  return (await git(top, ['rev-parse', '--is-shallow-repository'])) !== 'true';
}

/** Where the branch left `revision`, so that later commits there do not count as our changes. */
async function findBase(top: string, revision: string): Promise<string> {
  const commit = await askGit(top, ['rev-parse', '--verify', '--quiet', '--end-of-options', `${revision}^{commit}`]);
  if (commit.output === undefined) {
    if (await precedesHistory(top, revision)) return git(top, ['hash-object', '-t', 'tree', '--stdin']);
    throw new UserError(
      `--changed-since: git knows no revision '${revision}'; check the name, or fetch it if the clone is shallow`,
    );
  }
  return (await askGit(top, ['merge-base', commit.output, 'HEAD'])).output ?? commit.output;
}

/** Git puts a tab after a name with spaces, and quotes a name with unusual characters as C does. */
function unquotePath(spelled: string): string {
  const name = spelled.replace(/\t$/, '');
  if (!name.startsWith('"')) return name;
  return name
    .slice(1, -1)
    .replace(/\\([0-7]{3}|.)/g, (_, code: string) =>
      code.length === 3 ? String.fromCharCode(parseInt(code, 8)) : (ESCAPES[code] ?? code),
    );
}

function parsePatch(patch: string): Map<string, LineRange[]> {
  const changes = new Map<string, LineRange[]>();
  let ranges: LineRange[] = [];
  for (const line of patch.split('\n')) {
    if (line.startsWith('+++ ')) {
      ranges = [];
      const path = unquotePath(line.slice('+++ '.length));
      if (path.startsWith('b/')) changes.set(path.slice('b/'.length), ranges);
    } else if (line.startsWith('@@ ')) {
      const [, first, count = '1'] = /\+(\d+)(?:,(\d+))?/.exec(line) ?? [];
      if (count !== '0') ranges.push([Number(first), Number(first) + Number(count) - 1]);
    }
  }
  return changes;
}

/** Committed, staged and unstaged changes since `revision`, and untracked files whole. */
export async function readChangedLines(root: string, revision: string): Promise<ChangedLines> {
  const top = realPath(await git(root, ['rev-parse', '--show-toplevel']));
  const [patch, untracked] = await Promise.all([
    findBase(top, revision).then((base) => git(top, ['diff', ...DIFF_FLAGS, base, '--'])),
    git(top, ['ls-files', '--others', '--exclude-standard', '-z']),
  ]);
  const changes = parsePatch(patch);
  for (const path of untracked.split('\0')) if (path !== '') changes.set(path, [[1, Infinity]]);
  return new Map([...changes].map(([path, ranges]) => [spanPath(root, join(top, path)), ranges]));
}
