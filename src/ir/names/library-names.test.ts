import { describe, expect, test } from 'vitest';
import { clangMajor, loweringWith, PROBE, probesOf, type Lowering } from '../../../test/support/lowering.js';

function expectTypes(lowering: Lowering, count: number) {
  const probes = probesOf(lowering);
  expect(probes.map(({ type }) => type)).toEqual(probes.map(({ text }) => text));
  expect(probes).toHaveLength(count);
}

function namesIn(lowering: Lowering, name: string) {
  return lowering.code('call', name).flatMap(({ callee }) => callee.qualifiedName ?? []);
}

describe('the standard library', () => {
  const headers =
    'algorithm chrono cstdlib cstring exception filesystem future limits map memory string vector unistd.h';
  const lower = loweringWith(headers.replace(/\S+ ?/g, (name) => `#include <${name.trim()}>\n`));

  test("a using-declaration does not make its code the user's", async () => {
    const lowering = await lower(`${PROBE}
      namespace other { using std::vector; using std::unique_ptr; using std::move; typedef vector<int> Ints; }
      void f(other::Ints* ints, other::unique_ptr<int>* p) { probe("std::vector<int> *", ints); probe("std::unique_ptr<int> *", p); auto q = other::move(*p); }`);
    expectTypes(lowering, 2);
    expect(lowering.records).toEqual([]);
    expect(lowering.functions.map(({ name }) => name)).toEqual(['probe', 'probe', 'f']);
    expect(namesIn(lowering, 'f')).toEqual(['probe', 'probe']);
  });

  test('classes have their full names, however they are written', async () => {
    const lowering = await lower(`${PROBE}
      namespace fs = std::filesystem;
      namespace app { using namespace std; template <class T> struct list {};
      void f(vector<string>* a, const map<size_t, unique_ptr<int>>* b, fs::path* c, ostream* d, vector<int>::value_type* e,
             shared_ptr<vector<char>> g, list<int>* h, FILE* i, map<int, long, less<int>>::value_type* j, launch* k) {
        probe("std::vector<std::basic_string<char>> *", a); probe("std::map<unsigned long, std::unique_ptr<int>> const *", b);
        probe("std::filesystem::path *", c); probe("std::filesystem::path", c->parent_path());
        probe("std::filesystem::path", fs::current_path()); probe("std::basic_ostream<char> *", d); probe("int *", e);
        probe("std::vector<char> *", g.get()); probe("app::list<int> *", h); probe("FILE *", i);
        probe("std::pair<int const, long> *", j); probe("$enum<std::launch> *", k); probe("$enum<std::launch>", launch::async);
        probe("std::basic_string<char>", to_string(1)); probe("app::list<std::basic_string<char>>", list<string>());
      } }
      namespace plain { void g() { probe("std::basic_string<char>", std::to_string(1)); } }`);
    expectTypes(lowering, 16);
  });

  test('functions have their full names, and those of C are plain', async () => {
    const lowering = await lower(`
      namespace fs = std::filesystem;
      #define STD std
      #define SORT(v) std::sort(v.begin(), v.end())
      void qualified(std::vector<int>& v, char* p) {
        std::free(p); ::free(p); std::strchr(p, 'x'); std::remove(p); std::remove(p, p, 'x'); fs::remove(p); close(1);
        std::numeric_limits<int>::has_infinity; std::chrono::steady_clock::now(); STD::swap(*p, *p); SORT(v);
      }
      void found(std::vector<int>& v, fs::path& path, char* p) {
        using std::swap; swap(*p, *p); reverse(v.begin(), v.end()); exists(path); strlen(p);
        using namespace std; max(1, 2); to_string(1); malloc(1); terminate();
      }`);
    expect(namesIn(lowering, 'qualified').join(' ')).toBe(
      'free free strchr remove std::remove std::filesystem::remove close std::chrono::steady_clock::now std::swap std::sort',
    );
    expect(namesIn(lowering, 'found').join(' ')).toBe(
      'std::swap std::reverse std::filesystem::exists strlen std::max std::to_string malloc std::terminate',
    );
    expect(lowering.code('call', 'found').at(-1)?.callee.neverReturns).toBe(true);
  });

  test('a function object is called as a function', async () => {
    const lowering = await lower(
      'void f(int* p) { std::ranges::sort(p, p); using namespace std::ranges; fill(p, p, 1); }',
    );
    expect(lowering.code('call')).toMatchObject([
      { callee: { name: 'sort', qualifiedName: 'std::ranges::sort' }, args: { length: 2 } },
      { callee: { name: 'fill', qualifiedName: 'std::ranges::fill' }, args: { length: 3 } },
    ]);
  });
});

describe('a third party', () => {
  const lower = loweringWith(
    `#include <utility>
     #define CAPTURED(by) [[clang::lifetime_capture_by(by)]]
     extern "C" {
       typedef struct handle_s handle; typedef enum { OFF, ON = 4 } mode;
       void* pool_get(int) __attribute__((malloc, ownership_returns(pool)));
       void pool_put(int, void*) __attribute__((ownership_takes(pool, 2)));
     }
     namespace lib { inline namespace v2 {
       namespace detail { template <class T> struct base { using pointer = T*; pointer data(); static void make(); }; }
       template <class T> struct vector : detail::base<T> { struct cursor {}; cursor begin(); };
       template <class T> using list = vector<T>;
       template <class T> struct element { using type = T; }; template <class T> struct element<T[]> { using type = T; };
       template <class T> struct holder { typename element<T>::type* get(); };
       template <class T> void swap(holder<T>&, holder<T>&);
       struct text : std::pair<int, int> {}; text name();
       enum class colour { red, green = 7 };
       void terminate(); void free(void*); template <class T> T move(T&); void draw(text);
       [[noreturn]] void fail(int);
       struct [[gsl::Owner(int)]] owner {
         const int& get() const [[clang::lifetimebound]]; int get(int) const; [[noreturn]] void raise();
         void add(const int& item CAPTURED(this));
       };
       struct [[gsl::Pointer(int)]] view { view(int, const owner& of [[clang::lifetimebound]]); view(int, int); };
       const int& pick(const int& a [[clang::lifetimebound]], int, const int& b [[clang::lifetimebound]]);
       void visit(int* each __attribute__((noescape)));
     } using std::forward; }`,
    { isThirdParty: true },
  );

  test('its classes and enumerations are known by its own declarations', async () => {
    const lowering = await lower(`${PROBE}
      using namespace lib; namespace lib { inline namespace v2 { struct text; } }
      void f(vector<int>* a, list<char>* b, lib::v2::text* c, handle* d, mode* e) {
        probe("lib::vector<int> *", a); probe("lib::vector<char> *", b); probe("lib::text *", c); probe("lib::text", name());
        probe("char *", b->data()); probe("lib::vector<int>::cursor", a->begin()); probe("handle_s *", d);
        probe("$enum<mode> *", e); probe("$enum<lib::colour>", colour::green); probe("long *", holder<long>().get());
      }`);
    expectTypes(lowering, 10);
    expect(lowering.code('number').map(({ value }) => value)).toEqual([7]);
    expect(lowering.unit.libraryClasses).toEqual(
      expect.arrayContaining([
        { key: 'lib::text', bases: ['std::pair<int, int>'] },
        { key: 'lib::vector<int>', bases: ['lib::detail::base<int>'] },
      ]),
    );
  });

  test("its functions are not taken for the standard library's", async () => {
    const lowering = await lower(`
      void f(int x, lib::text t) { lib::terminate(); lib::free(&x); lib::move(x); draw(t); lib::vector<int>::make(); lib::forward<int>(x); }
      void g(int x, std::pair<int, int> p, lib::holder<int> h) { using namespace lib; terminate(); move(x); swap(p, p); swap(h, h); }`);
    expect(namesIn(lowering, 'f').join(' ')).toBe(
      'lib::terminate lib::free lib::move lib::draw lib::detail::base::make',
    );
    expect(namesIn(lowering, 'g').join(' ')).toBe('lib::terminate lib::move std::swap lib::swap');
    expect(lowering.code('call').filter(({ callee }) => callee.neverReturns)).toEqual([]);
  });

  const USES = `void f(owner& o, int x) {
    o.get(); o.get(1); pick(x, 1, x); visit(&x); pool_put(1, pool_get(1)); o.add(x); view a(1, o), b(1, 2);
    if (x) o.raise(); else fail(1);
  }`;
  const OWN = `
    #define KEPT_BY(holder) [[clang::lifetime_capture_by(holder)]]
    namespace own {
    void* pool_get(int) __attribute__((malloc, ownership_returns(pool)));
    void pool_put(int, void*) __attribute__((ownership_takes(pool, 2)));
    [[noreturn]] void fail(int);
    struct owner { const int& get() const [[clang::lifetimebound]]; int get(int) const; [[noreturn]] void raise(); void add(const int& item KEPT_BY(this)); };
    struct view { view(int, const owner& of [[clang::lifetimebound]]); view(int, int); };
    const int& pick(const int& a [[clang::lifetimebound]], int, const int& b [[clang::lifetimebound]]);
    void visit(int* each __attribute__((noescape)));`;

  test.each([
    ["a library's", 'f', `using namespace lib; ${USES}`],
    ["the project's", 'own::f', `${OWN} ${USES} }`],
  ])('%s attributes reach each call', async (_, name, source) => {
    const lowering = await lower(source);
    const calls = lowering
      .code('call', name)
      .map(({ callee }) => ({ ...callee, key: undefined, qualifiedName: undefined }));
    expect(calls).toEqual([
      { name: 'get', lifetimeBound: [0] },
      { name: 'get' },
      { name: 'pick', lifetimeBound: [0, 2] },
      { name: 'visit', noEscape: [0] },
      { name: 'pool_get', returnsFresh: true, ownershipReturns: 'pool' },
      { name: 'pool_put', ownershipTakes: [{ position: 1, family: 'pool' }] },
      { name: 'add', captures: (await clangMajor()) >= 20 ? [{ position: 1, by: 0 }] : undefined },
      { name: 'raise', neverReturns: true },
      { name: 'fail', neverReturns: true },
    ]);
    expect(lowering.code('construct', name).map(({ lifetimeBound }) => lifetimeBound)).toEqual([[2], undefined]);
  });

  test('its owners and views are listed', async () => {
    const { unit } = await lower('void f(lib::owner o, lib::view v) {}');
    expect(unit.libraryClasses).toEqual([
      { key: 'lib::owner', bases: [], declaredRole: 'owner' },
      { key: 'lib::view', bases: [], declaredRole: 'view' },
    ]);
  });
});
