import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadProject } from '../../src/project/load-project.js';
import { loadProgram } from '../../src/run/front-end/load-program.js';
import { withSession } from '../../src/run/session.js';
import { PCH_ROUTES, type PchRoute } from '../../src/run/stats.js';
import { CLANG } from '../cases/toolchain.js';
import { databaseOf, makeFolder, outlive, writeFiles } from '../support/cli.js';

const header = (attribute: string) => `#pragma once
#include <utility>
namespace lib {
${attribute} void fail(int);
template <class T> struct list { T* data(); };
struct text : std::pair<int, int> {};
}
`;

const user = (name: string) => `#include <lib.h>
namespace lib { template <class T> struct list; }
using lib::list;
using std::move;
template <class T> void unused(T* p) { lib::fail(*p); }
int ${name}(int* p, list<int>& all, lib::text t) {
  if (*all.data()) { delete p; lib::fail(move(t).first); }
  return *p;
}
`;

function project(library: string) {
  const files = { 'a.cpp': user('a'), 'b.cpp': `#include <stdlib.h>\n${user('b')}` };
  return makeFolder({ ...files, 'compile_commands.json': databaseOf(Object.keys(files), `-isystem ${library}`) });
}

const indexesIn = (cache: string) => readdirSync(cache).filter((name) => name.endsWith('.library'));

test('all three routes give the same IR', async () => {
  const root = project(makeFolder({ 'lib.h': header('[[noreturn]]') }));
  const digestsBy = (pch: PchRoute) => {
    const options = { root, paths: [], database: root, clang: CLANG, cache: false, pch };
    return withSession(options, async (session) => {
      const { units } = await loadProgram(session, await loadProject(root, session.config, options), options);
      expect(session.stats.units[pch]).toBe(2);
      return units.map(({ ir }) => ir);
    });
  };
  const digests = [];
  for (const route of PCH_ROUTES) digests.push(await digestsBy(route));
  expect(digests).toEqual([digests[0], digests[0], digests[0]]);
});

test('a library is read once, and again when it changes', async () => {
  const [library, cache] = [makeFolder({ 'lib.h': header('[[noreturn]]') }), makeFolder()];
  const root = project(library);
  expect((await outlive(root, ['--cache-dir', cache])).findings).toEqual([]);
  writeFiles(root, { 'a.cpp': user('changed') });
  await outlive(root, ['--cache-dir', cache]);
  expect(indexesIn(cache)).toHaveLength(1);

  writeFiles(library, { 'lib.h': header('') });
  await outlive(root, ['--cache-dir', cache]);
  expect(indexesIn(cache)).toHaveLength(2);
});

test('nothing is read for the standard library and POSIX', async () => {
  const cache = makeFolder();
  const root = makeFolder({
    'a.cpp': '#include <utility>\n#include <netdb.h>\n#include <sys/stat.h>\n#include <unistd.h>\n',
  });
  expect((await outlive(root, ['a.cpp', '--cache-dir', cache, '--'])).status).toBe(0);
  expect(indexesIn(cache)).toEqual([]);
});
