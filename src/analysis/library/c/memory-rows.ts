/** The C library's allocators, and its functions on bytes and text. */
import { table } from '../../model/index.js';
import type { FunctionRow, FunctionRows } from './function-row.js';

const heap = 'free';

export const MEMORY_ROWS: FunctionRows = table<FunctionRow>({
  'malloc | aligned_alloc | memalign | valloc': { allocates: { heap, isRaw: true }, isPure: true },
  calloc: { allocates: { heap }, isPure: true },
  'strdup | _strdup | wcsdup | _wcsdup': { allocates: { heap, copies: 0 }, isPure: true },
  strndup: { allocates: { heap }, reads: [0], isPure: true },
  'realloc | reallocarray': { allocates: { heap, replaces: 0 }, returnsNull: 'seldom', isPure: true },
  posix_memalign: { allocates: { heap, into: [0, 'zero'], isRaw: true }, isPure: true },
  'asprintf | vasprintf': { allocates: { heap, into: [0, 'length'] }, isPure: true },
  '__cxxabiv1::__cxa_demangle | abi::__cxa_demangle | __cxa_demangle': {
    allocates: { status: 3, heap, unlessGiven: 1 },
    writesFrom: 2,
  },
  backtrace_symbols: { allocates: { heap }, reads: [0], returnsNull: 'seldom' },
  free: { frees: [0, heap], isPure: true },
  _aligned_malloc: { allocates: { heap: '_aligned_free', isRaw: true }, isPure: true },
  _aligned_free: { frees: [0, '_aligned_free'], isPure: true },

  'memset | wmemset | wmemcpy | wmemmove | wcscpy | wcsncpy | wcscat | wcsncat': {
    writes: [0],
    returns: 0,
    isPure: true,
  },
  'stpcpy | stpncpy | mempcpy | memccpy': { writes: [0], reads: [1], returnsWithin: 0, isPure: true },
  'bzero | explicit_bzero | strlcpy | strlcat | strxfrm | mbstowcs | wcstombs': { writes: [0], isPure: true },
  'memcmp | bcmp | wmemcmp': { reads: [0, 1], isPure: true },
  'strcasecmp | strncasecmp | strcoll | strnlen | wcslen | wcscmp | wcsncmp | atof | atoll': { isPure: true },
  'strpbrk | strcasestr | memchr | memrchr | memmem | wcschr | wcsrchr | wcsstr | wcspbrk | wmemchr': {
    reads: [0],
    returnsWithin: 0,
    returnsNull: 'often',
    isPure: true,
  },
  strchrnul: { returnsWithin: 0, isPure: true },
  bsearch: { reads: [0, 1], returnsWithin: 1, returnsNull: 'often', isPure: true },
  strtok: { writes: [0], resumes: 'strtok', returnsWithin: 0, returnsNull: 'often', isPure: true },
  'strtok_r | strtok_s | wcstok': { writes: [0], resumes: 2, returnsWithin: 0, returnsNull: 'often', isPure: true },
  'strtol | strtoul | strtoll | strtoull | strtod | strtof | strtold | strtoimax | strtoumax | wcstol | wcstoul | wcstod':
    {
      pointsInto: [1, 0],
      isPure: true,
    },
  'sprintf | snprintf | vsprintf | vsnprintf | swprintf | vswprintf': { writes: [0] },
  'sscanf | swscanf': { writesFrom: 2 },
});
