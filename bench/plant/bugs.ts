/** The bugs that are planted. */
import type { Dialect } from './bodies.js';

/**
 * Three pieces of code in one scope: the setup is harmless, and the use is a bug once the cause has run. `$a` and `$b`
 * stand for fresh variables, and `@name` for a name of the standard library.
 */
export interface Bug {
  readonly rule: string;
  /** Tells the bugs of one rule apart. */
  readonly shape: string;
  readonly dialects: readonly Dialect[];
  readonly setup: string;
  readonly cause: string;
  readonly use: string;
}

const C: readonly Dialect[] = ['c'];
const CXX: readonly Dialect[] = ['c++98', 'c++11'];
const MODERN: readonly Dialect[] = ['c++11'];

type Row = readonly [
  rule: string,
  shape: string,
  dialects: readonly Dialect[],
  setup: string,
  cause: string,
  use: string,
];

const MALLOC = '(int *)malloc(sizeof(int))';
const TEXT = '"too long for the small buffer"';

// prettier-ignore
const ROWS: readonly Row[] = [
  ['use-after-free', 'free', C, `int *$a = ${MALLOC};`, 'free($a);', '*$a = 1;'],
  ['use-after-free', 'delete', CXX, 'int *$a = new int(1);', 'delete $a;', 'planted_read(*$a);'],
  ['use-after-free', 'unique_ptr', MODERN, '@unique_ptr<int> $a(new int(1)); int *$b = $a.get();', '$a.reset();', 'planted_read(*$b);'],
  ['double-free', 'free', C, `int *$a = ${MALLOC};`, 'free($a);', 'free($a);'],
  ['double-free', 'delete', CXX, 'int *$a = new int(1);', 'delete $a;', 'delete $a;'],
  ['use-after-move', 'string', MODERN, `@string $a(${TEXT});`, '@string $b(@move($a));', 'planted_read($a[0]);'],
  ['use-after-move', 'vector', MODERN, '@vector<int> $a(2);', '@vector<int> $b(@move($a));', 'planted_read($a.front());'],
  ['invalidated-reference', 'vector', CXX, '@vector<int> $a(1); int &$b = $a[0];', '$a.push_back(2);', 'planted_read($b);'],
  ['invalidated-reference', 'string', CXX, '@string $a("a"); const char *$b = $a.c_str();', `$a.append(${TEXT});`, 'planted_read(*$b);'],
  // Clang does not see through `append`, so its own warning cannot stand in for the analysis.
  ['dangling-temporary', 'string', CXX, 'const char *$a = "";', `$a = @string(${TEXT}).append("!").c_str();`, 'planted_read(*$a);'],
  ['dangling-local', 'int', [...C, ...CXX], 'int $a_first = 0; int *$a = &$a_first;', 'int $b = 1; $a = &$b;', 'planted_read(*$a);'],
  ['memory-leak', 'malloc', C, 'int *$a = 0;', `$a = ${MALLOC};`, '$a = 0;'],
  ['memory-leak', 'new', CXX, 'int *$a = 0;', '$a = new int(1);', '$a = 0;'],
];

export const BUGS: readonly Bug[] = ROWS.map(([rule, shape, dialects, setup, cause, use]) => ({
  rule,
  shape,
  dialects,
  setup,
  cause,
  use,
}));

/** What every unit of the copy includes first. Nothing defines these functions. */
export const PRELUDE = `#ifdef __cplusplus
#include <memory>
#include <string>
#include <utility>
#include <vector>
#endif
#include <stdlib.h>
void planted_read(int value);
int planted_first(int plant);
int planted_second(int plant);
`;
