/** Pairs the words of a GCC or clang command into flags and values, as those compilers do. */
import type { Flag } from './flag.js';
import { FLAGS_WITH_VALUE, LONG_FLAGS } from './known-flags.js';
import { INPUT, readArguments, wordsCarriedBy, type Argument, type TakeValue, type Word } from './word-reader.js';

/** Flags of no use to outlive whose value is the next word, which might itself look like a flag. */
const ONE_VALUE = new RegExp(
  `^(${[
    '-[ABGLTVbeloquyz]|-M[FTQJ]|-T(bss|data|text)|-X[\\w=.-]+|-Zlinker-input',
    // The driver and the front end
    '-ccc-(gcc-name|install-dir|arcmt-migrate|objcmt-migrate)|-arcmt-migrate-report-output|-darwin-target-variant(-triple)?',
    '-dependency-(file|dot)|-dsym-dir|-validator-version|-dump(base|base-ext|dir)|-aux-info|-gen-cdb-fragment-path|-hlsl-entry|-include-pch',
    '-iapinotes-(modules|path)|-imultilib|-imultiarch|-interface-stub-version=|-i?vfsoverlay|-load|-main-file-name|-mllvm|-mmlir',
    '-module-(dependency-)?dir|-mthread-model|-object-file-name|-(add-)?plugin|-plugin-arg-\\S+|-resource-dir|-working-directory',
    '-wrapper|--?specs|--?serialize-diagnostics|-fdebug-compilation-dir|-fexperimental-openacc-macro-override',
    '-fintrinsic-modules-path|-fmodule-implementation-of|-fmodules-user-build-path|-fnew-alignment|-ftrapv-handler',
    '-fxray-(always-instrument=|attr-list=|instruction-threshold=?|instrumentation-bundle=|modes=|never-instrument=)',
    '--(analyzer-output|assert|bootclasspath|classpath|CLASSPATH|config|dyld-prefix|encoding|extdirs|for-linker|force-link)',
    '--(library-directory|mhwdiv|no-system-header-prefix|output|output-class-directory|param|prefix|print-file-name)',
    '--(print-prog-name|resource|rtlib|system-header-prefix|vfsoverlay)',
    // Apple's linker
    '-(alias_list|allowable_client|arch_only|bundle_loader|client_name|compatibility_version|current_version|dylib_file)',
    '-(dylinker_install_name|exported_symbols_list|filelist|force_load|(lazy_|weak_|reexport_)?(framework|library)|image_base)',
    '-(init|install_name|multiply_defined(_unused)?|pagezero_size|read_only_relocs|rpath|seg1addr|seg_addr_table(_filename)?)',
    '-(segs_read_(only|write)_addr|sub_library|sub_umbrella|umbrella|undefined|unexported_symbols_list|weak_reference_mismatches)',
  ].join('|')})$`,
);
const TWO_VALUES = /^-(sectobjectsymbols|segaddr)$/;
const THREE_VALUES = /^-(sectalign|sectcreate|sectorder|segcreate|segprot)$/;
/** These start like a flag that takes a value, but take none. */
const NO_VALUE = /^-(X|arch_errors_fatal)$/;

function valueCount(word: string): number {
  return ONE_VALUE.test(word) ? 1 : TWO_VALUES.test(word) ? 2 : THREE_VALUES.test(word) ? 3 : 0;
}

function readArgument(word: string, takeValue: TakeValue): Flag[] {
  if (!word.startsWith('-')) return [{ name: INPUT, value: word }];
  if (NO_VALUE.test(word)) return [];
  if (/^-X(clang|preprocessor|arch_\w+)$/.test(word)) return [{ name: word, value: takeValue() }];
  if (word.startsWith('-Xclang=')) return [{ name: '-Xclang', value: word.slice('-Xclang='.length) }];
  if (word.startsWith('-Wp,')) {
    const [, ...values] = word.split(',');
    return values.map((value) => ({ name: '-Xpreprocessor', value }));
  }
  const unwanted = valueCount(word);
  for (let taken = 0; taken < unwanted; taken++) takeValue();
  if (unwanted > 0) return [];

  const [spelling = ''] = word.split('=', 1);
  const joined = spelling === word ? undefined : word.slice(spelling.length + 1);
  const longName = LONG_FLAGS.get(spelling);
  if (longName !== undefined) return [{ name: longName, value: joined ?? takeValue() }];
  for (const name of FLAGS_WITH_VALUE.keys()) {
    if (word.startsWith(name)) return [{ name, value: word.slice(name.length) || takeValue() }];
  }
  return [joined === undefined ? { name: word } : { name: `${spelling}=`, value: joined }];
}

/** The front end has `-m` and `-f` flags of its own, which mean other things to the driver. */
function meansTheSameToTheDriver({ name }: Flag): boolean {
  return name !== INPUT && (!/^-[mf]/.test(name) || name === '-fopenmp');
}

/** What is passed through to the preprocessor or the front end comes last, and faces the same filter as the rest. */
export function withCarriedArguments(args: readonly Argument[]): Argument[] {
  const carried = ['-Xpreprocessor', '-Xclang'].flatMap((carrier) =>
    readArguments(wordsCarriedBy(carrier, args), readArgument),
  );
  return [...args, ...carried.filter(meansTheSameToTheDriver)];
}

export function readGnuArguments(words: readonly Word[]): Argument[] {
  return withCarriedArguments(readArguments(words, readArgument));
}
