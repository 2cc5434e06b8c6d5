/** Finds names in the standard library's table and in the index of third-party headers. */
import { ANY_ARGUMENT, entry, type LibraryScope } from '../../clang/library-index.js';
import { enumType, OPAQUE, valueArgument, type CppType, type Segment } from '../types/cpp-type.js';
import { libraryClass, traitAlias, traitResult } from '../types/library-aliases.js';
import { parseType } from '../types/parse-type.js';
import { bind, typeMeaning, type Bindings, type Meaning, type Namespace } from './meaning.js';
import { STANDARD_LIBRARY } from './standard-library.js';

/** A misread base could make a cycle. */
const MAX_BASE_DEPTH = 12;

/** What this needs of the lookup as a whole. */
export interface HeaderReader {
  readHeaderType(written: CppType, within: readonly Segment[], bindings?: Bindings): CppType;
  readHeaderName(path: readonly Segment[], within: readonly Segment[]): Meaning | undefined;
  /** @param name of one of the standard's traits. */
  traitValue(name: string, args: readonly CppType[]): number | undefined;
  namespaceIn(parent: Namespace, name: string): Namespace;
  namespaceAt(names: readonly string[]): Namespace;
}

const roots = new WeakMap<LibraryScope, LibraryScope>();

function withStandardLibrary(index: LibraryScope): LibraryScope {
  const root = roots.get(index) ?? {
    ...index,
    scopes: { ...index.scopes, ...STANDARD_LIBRARY.scopes },
    aliases: { ...index.aliases, ...STANDARD_LIBRARY.aliases },
  };
  roots.set(index, root);
  return root;
}

export function isStandardPath(path: readonly Segment[]): boolean {
  return path[0]?.name === 'std' || path[0]?.name === '__gnu_cxx';
}

/** Whether an argument could be what a specialisation asks for. */
function mayMatch(wanted: CppType, given: CppType | undefined): boolean {
  if (!given || given.kind === 'value' || given.name.includes('$') || given.name === 'type') return true;
  if (wanted.isConst && !given.isConst) return false;
  if (wanted.name === ANY_ARGUMENT) return true;
  if (wanted.kind === 'named') return wanted.name === given.name;
  return (
    wanted.kind === given.kind && (wanted.target ? mayMatch(wanted.target, given.target) : wanted.text === given.text)
  );
}

export class LibraryLookup {
  readonly root: LibraryScope;
  /** Those with bases or a role that have been named so far, by key. */
  readonly thirdPartyClasses = new Map<string, CppType>();
  private readonly bases = new Map<string, readonly CppType[]>();

  constructor(
    index: LibraryScope | undefined,
    private readonly reader: HeaderReader,
  ) {
    this.root = index ? withStandardLibrary(index) : STANDARD_LIBRARY;
  }

  scopeAt(path: readonly Segment[]): LibraryScope | undefined {
    let scope: LibraryScope | undefined = this.root;
    for (const { name } of path) scope = entry(scope?.scopes, name);
    return scope;
  }

  inNamespace(namespace: Namespace, name: string): Meaning | undefined {
    const { library, path } = namespace;
    if (!library) return undefined;
    if (entry(library.scopes, name)?.kind === 'namespace') return this.reader.namespaceIn(namespace, name);
    const target = entry(library.usings, name);
    if (target === '') return namespace;
    const declared = this.declaredIn(library, path, name);
    return declared ?? (target === undefined ? undefined : this.reader.readHeaderName(parseType(target).path, path));
  }

  /** The standard library has more names than the table holds. */
  unlisted({ path }: Namespace, name: string): Meaning {
    const apply = (args: readonly CppType[] | undefined): CppType =>
      (args && (name.endsWith('_v') ? this.valueOf(name.slice(0, -2), args) : traitAlias(name, args))) ??
      libraryClass(path, name, args);
    return { kind: 'template', apply };
  }

  nominatedBy({ library }: Namespace): Namespace[] {
    return (library?.directives ?? [])
      .map((target) => this.reader.namespaceAt(target.split('::').slice(1)))
      .filter((namespace) => namespace.library);
  }

  /** A member of a library's class or of its bases, or its own name. */
  inClass(type: CppType, name: string, depth = 0): Meaning | undefined {
    if (
      name === 'type' &&
      type.path.length === 2 &&
      /^(?:std|boost)$/.test(type.path[0]?.name ?? '') &&
      (isStandardPath(type.path) || type.name === 'aligned_storage')
    ) {
      const result = traitResult(type.name, type.args);
      if (result) return typeMeaning(result);
    }
    if (name === 'value' && isStandardPath(type.path)) return typeMeaning(this.valueOf(type.name, type.args));
    const scope = this.scopeAt(type.path);
    if (name === type.name) {
      const apply = (args: readonly CppType[] | undefined): CppType =>
        libraryClass(type.path.slice(0, -1), name, args ?? type.path.at(-1)?.args);
      return { kind: 'template', apply };
    }
    // A specialisation may give the name another meaning, so only classes, which are named by their path, count.
    const isSpecialised = scope?.specialisations?.some((written) =>
      written.every((each, index) => mayMatch(parseType(each), type.args[index])),
    );
    const isReliable = scope && (!isSpecialised || entry(scope.scopes, name));
    const own = isReliable ? this.declaredIn(scope, type.path, name) : undefined;
    if (own || depth > MAX_BASE_DEPTH || isSpecialised) return own;
    for (const base of this.basesOf(type)) {
      const inherited = this.inClass(base, name, depth + 1);
      if (inherited) return inherited;
    }
    return undefined;
  }

  /** What a parameter of the innermost class of `path` stands for. */
  argumentFor(path: readonly Segment[], name: string): readonly CppType[] | undefined {
    const parameters = this.scopeAt(path)?.parameters;
    if (!parameters?.includes(name) && !parameters?.includes(`${name}...`)) return undefined;
    return bind(parameters, path.at(-1)?.args ?? []).get(name) ?? [OPAQUE];
  }

  basesOf(type: CppType): readonly CppType[] {
    let bases = this.bases.get(type.text);
    if (!bases) {
      this.bases.set(type.text, []);
      const listed = this.scopeAt(type.path)?.bases ?? [];
      bases = listed
        .map((base) => this.reader.readHeaderType(parseType(base), type.path))
        .filter((base) => base.kind === 'named' && base.name !== OPAQUE.name);
      this.bases.set(type.text, bases);
    }
    return bases;
  }

  private valueOf(trait: string, args: readonly CppType[]): CppType {
    return valueArgument(String(this.reader.traitValue(trait, args) ?? '_'));
  }

  private noted(type: CppType, { bases, role }: LibraryScope): CppType {
    if ((bases ?? role) && !isStandardPath(type.path)) this.thirdPartyClasses.set(type.text, type);
    return type;
  }

  private declaredIn(scope: LibraryScope, path: readonly Segment[], name: string): Meaning | undefined {
    const member = entry(scope.scopes, name);
    if (member?.kind === 'enum') return typeMeaning(enumType([...path, { name }]));
    if (member) return { kind: 'template', apply: (args) => this.noted(libraryClass(path, name, args), member) };
    const alias = entry(scope.aliases, name);
    if (alias) {
      const { parameters, type } = alias;
      const apply = (args: readonly CppType[] = []): CppType => {
        const padded = parameters?.map((each, index) => (index < args.length || each.endsWith('...') ? [] : OPAQUE));
        const bindings = parameters && bind(parameters, [...args, ...(padded?.flat() ?? [])]);
        return this.reader.readHeaderType(parseType(type), path, bindings);
      };
      return { kind: 'template', apply };
    }
    const value = entry(scope.values, name);
    return value === undefined ? undefined : typeMeaning(valueArgument(value === null ? '_' : String(value), name));
  }
}
