import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  arrayOf,
  builtinType,
  displayType,
  functionType,
  namedType,
  pointerTo,
  referenceTo,
  spell,
  withConst,
  type CppType,
} from './cpp-type.js';
import { parseType } from './parse-type.js';

const SEEDED = { seed: 20261219, numRuns: 500 };

test.each([
  ['const char *const', 'char const * const'],
  ['struct ns::Box<const int *, 3UL> &&', 'ns::Box<int const *, 3> &&'],
  ['int (*)[4]', '$array<int, 4> *'],
  ['const char (&)[4]', '$array<char const, 4> const &'],
  ['const char &[4]', '$array<char const, 4> const &'],
  ['void (Widget::*)(int) const noexcept', '$function<void, int> const *'],
  ['auto (long) -> unsigned int', '$function<unsigned int, long>'],
  ['Box<(Colour)2, N + 1, long int>', 'Box<2, _, long>'],
  ['void (__attribute__((noescape)) int *)', '$function<void, int *>'],
])("clang's '%s' is read", (text, spelled) => {
  expect(spell(parseType(text))).toBe(spelled);
});

const { type: types } = fc.letrec<{ type: CppType; value: CppType }>((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom('int', 'unsigned long', 'char').map(builtinType),
    fc
      .tuple(fc.constantFrom('A', 'b_1', 'É'), fc.array(tie('type'), { minLength: 1, maxLength: 3 }))
      .map(([name, args]) => namedType([{ name: 'ns' }, { name, args }])),
    fc.tuple(tie('value'), fc.boolean()).map(([target, isConst]) => pointerTo(withConst(target, isConst))),
    fc.tuple(tie('value'), fc.nat(9)).map(([target, length]) => arrayOf(target, length)),
    fc.tuple(tie('type'), fc.array(tie('type'), { maxLength: 2 })).map(([result, args]) => functionType(result, args)),
  ),
  type: fc
    .tuple(tie('value'), fc.option(fc.boolean()))
    .map(([type, isRvalue]) => (isRvalue === null ? type : referenceTo(type, isRvalue))),
}));

test('every type is read back from its spelling in the IR', () => {
  fc.assert(
    fc.property(types, (type) => {
      expect(spell(parseType(spell(type)))).toBe(spell(type));
    }),
    SEEDED,
  );
});

test('any text gives a type, which can be shown and read again', () => {
  const tokens = "< > ( ) [ ] { , :: * & && -> ... ' const int A 3 $array $function noexcept decltype (lambda".split(
    ' ',
  );
  const texts = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.array(fc.constantFrom(...tokens), { maxLength: 60, size: 'max' }).map((parts) => parts.join(' ')),
  );
  fc.assert(
    fc.property(texts, (text) => {
      const type = parseType(text);
      expect(displayType(type)).not.toBe('');
      expect(parseType(spell(type)).text).not.toBe('');
    }),
    { ...SEEDED, numRuns: 3000 },
  );
});

test.each(['A<', '(*', 'int (', '['])("100,000 times '%s' does not overflow the stack", (opening) => {
  expect(parseType(opening.repeat(100_000)).text).not.toBe('');
});
