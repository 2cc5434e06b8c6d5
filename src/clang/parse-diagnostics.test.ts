import { execa } from 'execa';
import { expect, test } from 'vitest';
import { CLANG } from '../../test/cases/toolchain.js';
import { makeFolder, outlive } from '../../test/support/cli.js';
import { ProjectPaths } from '../project/project-paths.js';
import { syntaxArguments } from './arguments.js';
import { errorsIn } from './diagnostic.js';
import { parseDiagnostics } from './parse-diagnostics.js';

const SOURCE = `#include "library.h"
#pragma clang diagnostic warning "-Wunused-variable"
struct Order { int first, second; Order() : first(second), second(1) {} };
int* address() { int unused, unset, local = unset; return &local; }
void release() { int* many = new int[2]; delete many; }
`;

test("clang's warnings about lifetimes in the user's code are kept, and no others", async () => {
  const root = makeFolder({ 'a.cpp': SOURCE });
  const library = makeFolder({ 'library.h': 'inline int* theirs() { int local; return &local; }\n' });
  const args = syntaxArguments({ language: 'c++', flags: [{ name: '-I', value: library }] }, 'a.cpp');
  const { stderr } = await execa(CLANG, args, { cwd: root });
  const diagnostics = parseDiagnostics(stderr, new ProjectPaths(root, root));
  const textOf = ({ start = 0, end = 0 } = {}) => SOURCE.slice(start, end);
  expect(diagnostics.map(({ warning, at }) => [warning, textOf(at)])).toEqual([
    ['uninitialized', 'second'],
    ['return-stack-address', 'local'],
    ['mismatched-new-delete', 'delete'],
  ]);
  expect(diagnostics[1]?.ranges?.map(textOf)).toEqual(['local']);
  expect(diagnostics[1]?.message).not.toContain('[-W');
  expect(errorsIn(diagnostics)).toEqual([]);
});

test('they leave a unit complete', async () => {
  const root = makeFolder({ 'a.cpp': SOURCE.replace(/^.*\n/, '') });
  const { status } = await outlive(root, ['a.cpp', '--fail-on', 'never', '--']);
  expect(status).toBe(0);
});
