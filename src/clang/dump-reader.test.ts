import { execaSync } from 'execa';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CLANG } from '../../test/cases/toolchain.js';
import { makeFolder, type Files } from '../../test/support/cli.js';
import { ProjectPaths } from '../project/project-paths.js';
import type { AstNode } from './ast.js';
import { DumpReader } from './dump-reader.js';
import { DumpScanner, MalformedDumpError } from './dump-scanner.js';

const SEEDED = { seed: 11, numRuns: 200 };

function dumpOf(source: string, others: Files = {}, flags: string[] = []) {
  const root = makeFolder({ 'a.cpp': source, ...others });
  const args = ['-std=c++17', '-fsyntax-only', '-Xclang', '-ast-dump=json', ...flags, './a.cpp'];
  const dump = Buffer.from(execaSync(CLANG, args, { cwd: root }).stdout);
  const read = (chunks: Buffer[]) => {
    const reader = new DumpReader(new ProjectPaths(root, root));
    for (const chunk of chunks) reader.write(chunk);
    return reader.end();
  };
  const declarations = read([dump]) as AstNode[];
  const flatten = (node: AstNode): AstNode[] => [node, ...(node.inner ?? []).flatMap(flatten)];
  const nodes = (kind: string) => declarations.flatMap(flatten).filter((node) => node.kind === kind);
  const textOf = ({ start, end }: AstNode) => Buffer.from(source).toString('utf8', start, end);
  return { dump, read, declarations, nodes, textOf };
}

function cut(bytes: Buffer, offsets: number[]) {
  const sorted = [0, ...offsets.map((offset) => offset % bytes.length).sort((a, b) => a - b)];
  return sorted.map((start, index) => bytes.subarray(start, sorted[index + 1]));
}

describe('what is kept', () => {
  test("only the user's declarations, each in its own file", () => {
    const source = '#include "b.h"\nextern "C" {\n#include <stdlib.h>\nint inC;\n}\nint last = __builtin_abs(1);\n';
    const { declarations, nodes } = dumpOf(source, { 'b.h': '#include <stdio.h>\nint first;\n' });
    expect(declarations.map(({ kind }) => kind)).toEqual(['VarDecl', 'LinkageSpecDecl', 'VarDecl']);
    expect(nodes('VarDecl').map(({ name, file }) => `${file} ${name}`)).toEqual([
      'b.h first',
      'a.cpp inC',
      'a.cpp last',
    ]);
    expect(nodes('FunctionDecl')).toEqual([]);
  });

  test('templates and their instantiations, but not the pattern of a generic lambda', () => {
    const { nodes } = dumpOf(`
      template <class T> struct S { struct N { T get(); }; T twice(T); };
      template <class T> T S<T>::N::get() { return T(); }
      template <class T> T S<T>::twice(T t) { return t + t; }
      template <class T> struct S<T*> { int never() { return 0; } };
      template <class T> T same(T t) { return t; }
      static_assert(true, "");
      void use() { S<char>::N().get(); S<long>().twice(1); same(1.0); [](auto x) { return x; }(1u); }`);
    const returned = nodes('ReturnStmt').map(({ inner }) => inner?.[0]?.type?.qualType);
    expect(returned).toEqual(['char', 'long', 'T', '<dependent type>', 'int', 'T', 'double', 'unsigned int']);
    expect(nodes('LambdaExpr')[0]?.inner?.at(-1)).toMatchObject({ kind: 'CompoundStmt', inner: undefined });
    expect(nodes('StaticAssertDecl')).toEqual([]);
  });

  test('the file that skipped text moved to', () => {
    const header = 'void f() { [](auto) {\n#include "body.h"\n';
    const { nodes } = dumpOf(`${header}}; }\n#include "b.h"\n`, {
      'body.h': 'int x = 0;',
      'b.h': 'template <class T> T g() { return 1; }\nint after;',
    });
    expect(nodes('VarDecl').map(({ file }) => file)).toEqual(['b.h']);
  });

  test('an empty node for each absent part of a statement', () => {
    const { nodes } = dumpOf('void f() { for (;;) {} }');
    expect(nodes('ForStmt')[0]?.inner?.map(({ kind }) => kind)).toEqual(['', '', '', '', 'CompoundStmt']);
  });
});

describe('locations', () => {
  test("are at a macro's argument when spelled there whole, else at its use", () => {
    const { nodes, textOf } = dumpOf(`#define ID(x) x\n#define ADD(x, y) x + y\n#define OUTER ID(5 - 6)
      /* é😀 */ int a = ID((1) * 2), b = ADD(3, ')'), c = OUTER;`);
    expect(nodes('BinaryOperator').map((node) => [textOf(node), node.inMacro])).toEqual([
      ['(1) * 2', undefined],
      ["ADD(3, ')')", true],
      ['OUTER', true],
    ]);
  });

  test('tell a qualified member call from a virtual one', () => {
    const { nodes } = dumpOf(`struct B { virtual ~B(); virtual void f(); virtual void operator()(); operator int(); };
      namespace n { extern B b; }
      void g(B& b) { b.f(); b.B:: f(); b.operator()(); b.B::operator()(); b.~B(); b.B::~B(); int i = n::b; }`);
    const qualified = nodes('MemberExpr').map(({ isQualified }) => isQualified === true);
    expect(qualified).toEqual([false, true, false, true, false, true, false]);
  });

  test("in a closure's type count from the root", () => {
    expect(dumpOf('auto f = [] {};').nodes('LambdaExpr')[0]?.type?.qualType).toBe('(lambda at a.cpp:1:10)');
  });
});

describe('fuzzing', () => {
  const SOURCE = '#define M(x) x\ntemplate <class T> T id(T t) { return M(t); }\nauto é = id("\\"{[\\n😀");\n';

  test('chunk boundaries and CRLF change nothing', () => {
    const { dump, read, declarations } = dumpOf(SOURCE);
    expect(read([Buffer.from(dump.toString().replaceAll('\n', '\r\n'))])).toEqual(declarations);
    const chunking = fc.array(fc.nat(), { maxLength: 300, size: 'max' });
    fc.assert(
      fc.property(chunking, (offsets) => void expect(read(cut(dump, offsets))).toEqual(declarations)),
      SEEDED,
    );
  });

  test('a dump that is cut short, doubled or mixed with text is refused', () => {
    const { dump, read } = dumpOf(SOURCE);
    expect(read([dump, Buffer.from('\n'), dump])).toBeInstanceOf(MalformedDumpError);
    expect(read([Buffer.from('a.o: a.cpp\n'), dump])).toBeInstanceOf(MalformedDumpError);
    fc.assert(
      fc.property(fc.nat(dump.length - 1), (end) => read([dump.subarray(0, end)]) instanceof MalformedDumpError),
      SEEDED,
    );
  });

  test('a damaged dump is read or refused, but never breaks the reader', () => {
    const { dump, read } = dumpOf(SOURCE);
    const damage = fc.array(fc.tuple(fc.nat(dump.length - 1), fc.constantFrom(...Buffer.from('{}[]",:\\\n x\0'))), {
      minLength: 1,
    });
    const isHandled = (edits: [number, number][]) => {
      const damaged = Buffer.from(dump);
      for (const [offset, byte] of edits) damaged[offset] = byte;
      const result = read([damaged]);
      return Array.isArray(result) || result instanceof MalformedDumpError;
    };
    fc.assert(fc.property(damage, isHandled), { ...SEEDED, numRuns: 2000 });
  });

  test('the scanner agrees with JSON.parse on any document in the same layout', () => {
    const { object } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 4, depthIdentifier: 'document' },
        fc.string({ unit: 'grapheme' }),
        fc.string(),
        fc.integer(),
        fc.boolean(),
        tie('object'),
        fc.array(tie('object'), { maxLength: 2 }),
      ),
      object: fc.dictionary(fc.constantFrom('kind', 'inner', 'value', 'a b'), tie('value')),
    }));
    const agrees = (value: unknown) => {
      const text = JSON.stringify({ value }, null, 2);
      const stack: Record<string, unknown>[] = [{}];
      const put = (key: string, item: unknown) => {
        const top = stack.at(-1) ?? {};
        top[Array.isArray(top) ? top.length : key] = item;
        return true;
      };
      const scanner = new DumpScanner({
        open: (key, isArray) => {
          const opened = isArray ? [] : {};
          return put(key, opened) && stack.push(opened) > 0;
        },
        close: () => void stack.pop(),
        scalar: put,
        enterFile: () => undefined,
      });
      scanner.write(Buffer.from(text));
      scanner.end();
      expect(stack).toEqual([{ '': JSON.parse(text) }]);
    };
    fc.assert(fc.property(object, agrees), SEEDED);
  });
});
