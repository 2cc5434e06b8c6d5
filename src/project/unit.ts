import { extname } from 'node:path';
import type { Flag } from './flag.js';

export type Language = 'c' | 'c++';

/** One source file with one set of flags. */
export interface Unit {
  /** As in `Span`. */
  readonly file: string;
  /** Absolute. A symlink to the file itself is kept, since quoted includes count from it. */
  readonly path: string;
  /** An existing folder for clang to run in. */
  readonly directory: string;
  readonly language: Language;
  /** Only flags that are known to be safe and to affect parsing; paths in them are absolute. */
  readonly flags: readonly Flag[];
  /** For a unit that imports built modules: the compiler that built them. */
  readonly moduleCompiler?: string;
  /** Why clang cannot be run on it. */
  readonly fault?: string;
}

export type FileKind = Language | 'header' | 'other';

const CXX_EXTENSION = /^\.(cc|cp|cpp|cxx|c\+\+|cppm|ccm|cxxm|c\+\+m|ixx|mpp|ii)$/;
const HEADER_EXTENSION = /^\.(h|hh|hp|hpp|hxx|h\+\+|inl|ipp|tpp|tcc|txx|inc|def)$/;

export function kindOfFile(path: string): FileKind {
  const extension = extname(path);
  if (extension === '.c' || extension === '.i') return 'c';
  if (extension === '.C' || CXX_EXTENSION.test(extension.toLowerCase())) return 'c++';
  return HEADER_EXTENSION.test(extension.toLowerCase()) ? 'header' : 'other';
}

/** What the value of `-x` says. */
export function kindOfLanguage(name: string): FileKind {
  if (name === 'c' || name === 'cpp-output') return 'c';
  if (/^c\+\+(-module|-cpp-output)?$/.test(name)) return 'c++';
  return /^c(\+\+)?(-\w+)?-header$/.test(name) ? 'header' : 'other';
}

/** The folders that `flags` add to the search for headers. */
export function includeFolders(flags: readonly Flag[]): string[] {
  return flags.filter(isIncludeFlag).map(({ value = '' }) => value);
}

export function isIncludeFlag({ name }: Flag): boolean {
  return name === '-I' || name === '-isystem' || name === '-iquote' || name === '-idirafter';
}
