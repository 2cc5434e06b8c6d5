import { expect, test } from 'vitest';
import { instructionsOf, loweringWith } from '../../../test/support/lowering.js';

const lower = loweringWith('#include <limits>\n#include <string>\n#include <type_traits>\n');

const TYPES = `
  struct Base { int a; char b; }; struct Derived : Base {}; struct Apart { virtual ~Apart(); void* p; };
  enum class Small : char { one }; void safe() noexcept; void risky();
  template <class T> struct IsBase : std::is_same<T, Base> {};
  template <class T> struct Own { static constexpr bool value = !std::is_pointer<T>::value && sizeof(T) <= 8; };
  template <class T> constexpr bool isBig = sizeof(T) > 8;
  constexpr int square(int n) { return n * n; }
  constexpr int worked = square(3);
  void take(long long);`;

/** What each expression lowers to, in a template instantiated with `Derived` and two more types. */
async function valuesOf(expressions: readonly string[]) {
  const calls = expressions.map((each) => `take((${each}));`).join('\n');
  const { functions } = await lower(`${TYPES}
    template <class T, class... Rest> void f() { ${calls} }
    template void f<Derived, int, char>();`);
  const values = new Map<number, number | string>();
  return functions
    .filter(({ name }) => name === 'f')
    .flatMap(instructionsOf)
    .flatMap((each) => {
      if (each.op === 'call' && each.callee.name === 'take') return values.get(each.args[0]?.register ?? -1) ?? 'other';
      if (each.op === 'number') values.set(each.to, each.value);
      else if (each.op === 'unknown') values.set(each.to, each.name === undefined ? 'other' : 'named');
      else if (each.op === 'unary') values.set(each.to, values.get(each.operand) ?? 'other');
      else if ('to' in each) values.delete(each.to);
      return [];
    });
}

test('what the types decide is a number', async () => {
  const expected = {
    'std::is_base_of<Base, T>::value': 1,
    'std::is_base_of_v<Apart, T>': 0,
    'std::is_same<T, Derived>::value': 1,
    'std::is_same_v<std::remove_pointer_t<T*>, const T>': 0,
    'std::is_pointer<T*>{}': 1,
    'std::is_enum<Small>::value': 1,
    'std::is_trivially_destructible<std::string>::value': 0,
    'std::is_trivially_copyable_v<T>': 1,
    '__is_polymorphic(Apart)': 1,
    'std::true_type::value': 1,
    'std::integral_constant<int, 7>::value': 7,
    'IsBase<T>::value': 0,
    'Own<Base>::value': 1,
    'isBig<Apart>': 1,
    'sizeof(Base) == 8': 1,
    'sizeof(Small) < sizeof(void*)': 1,
    'alignof(Apart)': 8,
    'sizeof...(Rest)': 2,
    'noexcept(safe())': 1,
    'noexcept(risky())': 0,
    'std::numeric_limits<short>::max()': 32767,
    'std::numeric_limits<unsigned>::digits': 32,
  };
  const values = await valuesOf(Object.keys(expected));
  expect(Object.fromEntries(Object.keys(expected).map((text, index) => [text, values[index]]))).toEqual(expected);
});

test('any other constant is an unknown with a name', async () => {
  const expressions = [
    'std::is_nothrow_copy_constructible<T>::value',
    'std::is_same<volatile int, int>::value',
    'std::is_pointer_v<int Base::*>',
    'std::numeric_limits<long long>::max()',
    'sizeof(std::string)',
    'worked',
  ];
  expect(await valuesOf(expressions)).toEqual(expressions.map(() => 'named'));
});

test('two constants share a name only if they are one', async () => {
  const lowering = await lower(`
    template <class T> bool f() { return std::is_move_assignable<T>::value; }
    bool g() { return f<int>() == f<const int>() && std::is_move_assignable_v<int> == std::is_move_assignable_v<void>; }`);
  const names = lowering.code('unknown').flatMap(({ name }) => name ?? []);
  expect(new Set(names).size).toBe(4);
});
