/** Clang's own warnings about lifetimes. They are found while parsing, so they cost a dump next to nothing. */

/** A clang that lacks one ignores it. */
const OPTIONS: readonly string[] = [
  'dangling',
  'dangling-assignment',
  'dangling-assignment-gsl',
  'dangling-capture',
  'dangling-field',
  'dangling-gsl',
  'dangling-initializer-list',
  'return-stack-address',
  'free-nonheap-object',
  'mismatched-new-delete',
  'delete-abstract-non-virtual-dtor',
  'call-to-pure-virtual-from-ctor-dtor',
  'uninitialized',
];

/** The forms of `-Wuninitialized` that are about the order of construction. */
const BEFORE_CONSTRUCTION = /^(?:field|base class|reference) |within its own initialization/;

export const LIFETIME_WARNING_FLAGS: readonly string[] = [
  ...OPTIONS.map((option) => `-W${option}`),
  '-Wno-sometimes-uninitialized',
  '-fdiagnostics-show-option',
];

/** Splits a warning's text into its message and option. A pragma can turn on others, which give nothing. */
export function lifetimeWarning(text: string): { readonly message: string; readonly warning: string } | undefined {
  const [, message = '', warning = ''] = /^(.*) \[-W([\w-]+)\]$/.exec(text) ?? [];
  const isOurs = OPTIONS.includes(warning) && (warning !== 'uninitialized' || BEFORE_CONSTRUCTION.test(message));
  return isOurs ? { message, warning } : undefined;
}
