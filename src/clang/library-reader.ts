/** Builds the index of third-party headers from their dump. */
import { StringDecoder } from 'node:string_decoder';
import { ANY_ARGUMENT, CONSTRUCTOR, entry, type LibraryFunction, type LibraryScope } from './library-index.js';
import { AttributeCollector } from './lifetime-attributes.js';
import { isStandardHeader } from './standard-headers.js';
import { detailsOf, TextDumpScanner, type Details, type TextDumpHandler, type TextNode } from './text-dump.js';

const STANDARD_NAMESPACE = / (?:std|__gnu_\w+|__cxxabiv1|__pstl)(?: inline)?$/;
const FUNCTION = /^(?:Function|CXX(?:Method|Constructor|Conversion))Decl$/;
const CLASS = /^(?:CXX)?RecordDecl$/;
const SPECIALISATION = /^ClassTemplate(?:Partial)?SpecializationDecl$/;
const BASE = /^(?:virtual|public|protected|private)$/;
const TEMPLATE_PARAMETER = /^(?:TemplateType|NonTypeTemplate|TemplateTemplate)ParmDecl$/;
const IGNORED = /^(?:(?:Constructor)?UsingShadow|StaticAssert|AccessSpec|Field|CXXDestructor|CXXDeductionGuide)Decl$/;
/** A class with no name. Its `typedef` follows. */
const UNNAMED = '';

function classNameOf({ words }: Details): string {
  const [, name = UNNAMED] = words.split(' ');
  return name === 'definition' ? UNNAMED : name;
}

function parametersOf(template: TextNode): string[] {
  return template.children
    .filter(({ kind }) => TEMPLATE_PARAMETER.test(kind))
    .map(({ rest }) => {
      const [, pack = '', name = ''] = / index \d+(?: (\.\.\.))?(?: (\S+))?/.exec(rest) ?? [];
      return name + pack;
    });
}

/** The value that clang worked out for an enumerator or a constant. */
function constantOf(node: TextNode): number | undefined {
  const given = node.kind === 'value:' ? /^ Int (-?\d+)$/.exec(node.rest)?.[1] : undefined;
  if (given !== undefined) return Number.isSafeInteger(Number(given)) ? Number(given) : undefined;
  const [first] = node.children.filter(({ kind }) => !kind.endsWith('Attr'));
  return first && constantOf(first);
}

/** With more than this, a template is taken to be specialised for any arguments. */
const MAX_SPECIALISATIONS = 16;

function addSpecialisation(primary: LibraryScope, { children }: TextNode): void {
  const known = (primary.specialisations ??= []);
  const args = children.map(
    ({ rest }) => /^ type '([^']*)'/.exec(rest)?.[1]?.replace(/type-parameter-\d+-\d+/g, ANY_ARGUMENT) ?? ANY_ARGUMENT,
  );
  if (known.length <= MAX_SPECIALISATIONS) known.push(known.length < MAX_SPECIALISATIONS ? args : []);
}

function wordsOf(attribute: TextNode): string[] {
  return attribute.rest
    .slice(attribute.rest.lastIndexOf('>') + 2)
    .split(' ')
    .filter((word) => !/^(?:Inherited|Implicit|)$/.test(word));
}

function describeFunction(node: TextNode, { type, tail }: Details, isTemplate: boolean): LibraryFunction {
  const isStatic = node.kind !== 'FunctionDecl' && / static\b/.test(tail);
  const first = node.kind === 'FunctionDecl' || isStatic ? 0 : 1;
  const parameters = node.children.filter(({ kind }) => kind === 'ParmVarDecl');
  const collector = new AttributeCollector();
  collector.addType(type, first === 1);
  for (const child of node.children)
    if (child.kind.endsWith('Attr')) collector.addToFunction(child.kind, wordsOf(child));
  parameters.forEach(({ children }, index) => {
    for (const child of children) collector.addToParameter(child.kind, first + index, wordsOf(child).map(Number));
  });
  return {
    type,
    isTemplate: isTemplate || undefined,
    isStatic: isStatic || undefined,
    least: parameters.filter(({ rest }) => !/ cinit$|\.\.\.'| pack$/.test(rest)).length,
    most: type.includes('...)') || parameters.some(({ rest }) => / pack$/.test(rest)) ? undefined : parameters.length,
    attributes: collector.attributes,
  };
}

class IndexBuilder implements TextDumpHandler {
  readonly root: LibraryScope = { kind: 'namespace' };
  private readonly byId = new Map<string, LibraryScope>();
  private readonly namespacePaths = new Map<string, string>();
  private readonly standardFiles = new Map<string, boolean>();
  private unnamed: LibraryScope | undefined;
  /** In a template, clang may desugar a type to a name without its scope. */
  private templateDepth = 0;

  keeps(parent: TextNode, kind: string, rest: string): boolean {
    switch (parent.kind) {
      case 'ParmVarDecl':
        return kind.endsWith('Attr');
      case 'EnumConstantDecl':
      case 'ImplicitCastExpr':
      case 'ConstantExpr':
      case 'VarDecl':
        return kind === 'value:' || kind === 'ConstantExpr' || kind === 'ImplicitCastExpr';
      case 'NamespaceAliasDecl':
        return kind === 'Namespace' || kind === 'NamespaceAlias';
      case 'ClassTemplateDecl':
        return kind === 'CXXRecordDecl' || TEMPLATE_PARAMETER.test(kind);
      case 'FunctionTemplateDecl':
        return parent.children.length === 0 && FUNCTION.test(kind);
    }
    if (SPECIALISATION.test(parent.kind)) return kind === 'TemplateArgument';
    if (parent.kind === 'TemplateArgument' || TEMPLATE_PARAMETER.test(parent.kind)) return false;
    if (FUNCTION.test(parent.kind)) return kind === 'ParmVarDecl' || kind.endsWith('Attr');
    if (kind === 'NamespaceDecl') return parent.kind.endsWith('NamespaceDecl') || !STANDARD_NAMESPACE.test(rest);
    return kind.endsWith('Decl') ? !IGNORED.test(kind) : kind.endsWith('Attr') || BASE.test(kind);
  }

  finish(topLevel: TextNode): void {
    this.declare(topLevel, this.root, '');
  }

  private isStandard(file: string): boolean {
    const known = this.standardFiles.get(file) ?? (file === '' || isStandardHeader(file));
    this.standardFiles.set(file, known);
    return known;
  }

  private declare(node: TextNode, lexical: LibraryScope, path: string, template?: TextNode): void {
    const { kind, children } = node;
    if (kind === 'LinkageSpecDecl' || kind === 'ExportDecl' || kind === 'FriendDecl') {
      const members = kind === 'FriendDecl' ? children.filter((child) => child.kind.startsWith('Function')) : children;
      for (const member of members) this.declare(member, lexical, path);
      return;
    }
    if (!kind.endsWith('Decl') || (lexical === this.root && this.isStandard(node.file))) return;
    if (kind.endsWith('TemplateDecl') && kind !== 'VarTemplateDecl') {
      const pattern = children.find((child) => child.kind.endsWith('Decl') && !TEMPLATE_PARAMETER.test(child.kind));
      this.templateDepth += 1;
      if (pattern) this.declare(pattern, lexical, path, node);
      this.templateDepth -= 1;
      return;
    }
    const details = detailsOf(node);
    const scope = details.parentId === undefined ? lexical : this.ownerOf(details.parentId, node);
    if (!scope || (details.isImplicit && kind !== 'UsingDirectiveDecl')) return;
    if (kind === 'NamespaceDecl') this.declareNamespace(node, details, scope, path);
    else if (CLASS.test(kind)) this.declareClass(node, details, scope, template);
    else if (FUNCTION.test(kind)) this.declareFunction(node, details, scope, template !== undefined);
    else if (kind === 'EnumDecl') this.declareEnum(node, details, scope);
    else if (kind === 'TypedefDecl' || kind === 'TypeAliasDecl') this.declareAlias(details, scope, template);
    else this.declareOther(node, details, scope);
  }

  /** The translation unit is the only parent that a class may have without the index knowing it. */
  private ownerOf(id: string, { kind }: TextNode): LibraryScope | undefined {
    return this.byId.get(id) ?? (kind === 'FunctionDecl' ? this.root : undefined);
  }

  private child(scope: LibraryScope, name: string, kind: LibraryScope['kind']): LibraryScope {
    if (name === UNNAMED) return (this.unnamed = { kind });
    return entry(scope.scopes, name) ?? ((scope.scopes ??= {})[name] = { kind });
  }

  private declareNamespace(node: TextNode, { id, words }: Details, parent: LibraryScope, outer: string): void {
    const [name = '', ...flags] = words === 'inline' ? [] : words.split(' ');
    const isMerged = name === '' || flags.includes('inline');
    if (isMerged && name !== '') (parent.usings ??= {})[name] = '';
    const own = isMerged ? parent : this.child(parent, name, 'namespace');
    const path = isMerged ? outer : `${outer}::${name}`;
    this.byId.set(id, own);
    this.namespacePaths.set(id, path);
    for (const member of node.children) this.declare(member, own, path);
  }

  private declareClass(node: TextNode, details: Details, scope: LibraryScope, template: TextNode | undefined): void {
    const own = this.child(scope, classNameOf(details), 'class');
    const isDefinition = details.words.endsWith(' definition');
    this.byId.set(details.id, own);
    if (template && (isDefinition || !own.parameters)) own.parameters = parametersOf(template);
    for (const member of node.children) {
      const base = BASE.test(member.kind) ? /'([^']*)'(?::'([^']*)')?/.exec(member.rest) : null;
      if (base) (own.bases ??= []).push(this.meaningOf(base[1] ?? '', base[2]));
      else if (member.kind === 'OwnerAttr') own.role = 'owner';
      else if (member.kind === 'PointerAttr') own.role = 'view';
      else this.declare(member, own, '');
    }
    if (!isDefinition || !own.functions) return;
    const marked = Object.entries(own.functions).filter(([, all]) => all.some((one) => one.attributes ?? one.isStatic));
    own.functions = marked.length > 0 ? Object.fromEntries(marked) : undefined;
    if (classNameOf(details) === UNNAMED) this.unnamed = own;
  }

  private declareFunction(node: TextNode, details: Details, scope: LibraryScope, isTemplate: boolean): void {
    // An out-of-line member repeats its declaration, without `static` and the default arguments.
    if (details.parentId !== undefined && scope.kind === 'class') return;
    const name = node.kind === 'CXXConstructorDecl' ? CONSTRUCTOR : details.words;
    const overloads = entry(scope.functions, name) ?? ((scope.functions ??= {})[name] = []);
    const described = describeFunction(node, details, isTemplate);
    const index = overloads.findIndex(({ type }) => type === described.type);
    const earlier = overloads[index];
    if (!earlier) overloads.push(described);
    else if (described.attributes) {
      overloads[index] = { ...earlier, attributes: { ...earlier.attributes, ...described.attributes } };
    }
  }

  private declareEnum(node: TextNode, { words }: Details, scope: LibraryScope): void {
    const isScoped = /^(?:class|struct) /.test(words);
    const own = this.child(scope, words.split(' ')[isScoped ? 1 : 0] ?? UNNAMED, 'enum');
    let next: number | undefined = 0;
    for (const enumerator of node.children.filter(({ kind }) => kind === 'EnumConstantDecl')) {
      const isGiven = enumerator.children.length > 0 || /<[^<>]*, [^<>]*>/.test(enumerator.rest);
      const value: number | undefined = isGiven ? constantOf(enumerator) : next;
      const name = detailsOf(enumerator).words;
      for (const holder of isScoped ? [own] : [own, scope]) (holder.values ??= {})[name] = value ?? null;
      next = value === undefined ? undefined : value + 1;
    }
  }

  private declareAlias({ words: name, type, desugared }: Details, scope: LibraryScope, template?: TextNode): void {
    if (/^(?:struct|class|union|enum) (?:\w+::)*(\w+)$/.exec(type)?.[1] === name) {
      if (!entry(scope.scopes, name)) (scope.scopes ??= {})[name] = this.unnamed ?? { kind: 'class' };
      return;
    }
    const parameters = template && parametersOf(template);
    (scope.aliases ??= {})[name] = { type: this.meaningOf(type, desugared), parameters };
  }

  /** Only a specialisation is desugared in full; anything else keeps the spelling of some other scope. */
  private meaningOf(written: string, desugared: string | undefined): string {
    if (desugared === undefined || this.templateDepth > 0) return written;
    return desugared.endsWith('>') || written.includes('<') || written.includes('decltype') ? desugared : written;
  }

  private declareOther(node: TextNode, details: Details, scope: LibraryScope): void {
    const { kind } = node;
    const { words } = details;
    if (kind === 'VarDecl' || kind === 'VarTemplateDecl') {
      (scope.values ??= {})[words] = constantOf(node) ?? entry(scope.values, words) ?? null;
    } else if (SPECIALISATION.test(kind)) {
      const primary = entry(scope.scopes, classNameOf(details));
      if (primary) addSpecialisation(primary, node);
    } else if (kind === 'UsingDecl') {
      const name = /::(\w+)$/.exec(words)?.[1];
      if (name !== undefined && scope.kind === 'namespace') (scope.usings ??= {})[name] = words;
    } else if (kind === 'UsingDirectiveDecl' || kind === 'NamespaceAliasDecl') {
      const [, id = '', name = ''] = /(0x\w+) '(\w+)'$/.exec((node.children[0] ?? node).rest) ?? [];
      // A namespace that the index does not hold is the standard library's.
      const target = this.namespacePaths.get(id) ?? (name === 'std' ? '::std' : `::std::${name}`);
      if (name === '' || target === '') return;
      if (kind === 'NamespaceAliasDecl') {
        (scope.usings ??= {})[words] = target;
        this.namespacePaths.set(details.id, target);
      } else if (!scope.directives?.includes(target)) (scope.directives ??= []).push(target);
    }
  }
}

/** Reads the output of clang run with `indexArguments`. */
export async function readLibraryIndex(dump: AsyncIterable<Buffer>): Promise<LibraryScope> {
  const builder = new IndexBuilder();
  const scanner = new TextDumpScanner(builder);
  const decoder = new StringDecoder('utf8');
  for await (const chunk of dump) scanner.write(decoder.write(chunk));
  scanner.end();
  return builder.root;
}
