/** The standard's type traits, where the types or the class facts decide them. */
import type { AstDefinitionData, AstNode } from '../../clang/ast.js';
import { childrenOfKind, hasChild } from '../syntax.js';
import { withConst, type CppType } from '../types/cpp-type.js';
import { isDependent } from '../types/dependent-types.js';
import type { TypeResolver } from '../types/type-resolver.js';
import { bitsOf } from './integer-types.js';

type Answer = boolean | number | undefined;
type Trait = (types: TypeResolver, first: CppType, rest: readonly CppType[]) => Answer;

const OWNER =
  /^std::(?:basic_string|vector|deque|(?:forward_)?list|(?:unordered_)?(?:multi)?(?:map|set)|(?:unique|shared|weak)_ptr|function)</;

const isEnum = ({ kind, path }: CppType): boolean => kind === 'builtin' && path.length > 0;
const isFloating = ({ kind, path, text }: CppType): boolean =>
  kind === 'builtin' && path.length === 0 && /float|double/i.test(text);
const isArithmetic = (type: CppType): boolean => type.kind === 'builtin' && !isEnum(type) && type.text !== 'void';
const isScalar = ({ kind, text }: CppType): boolean => kind === 'pointer' || (kind === 'builtin' && text !== 'void');

/** A library's name may be an enumeration that outlive does not know of. */
function isSurelyClass(types: TypeResolver, type: CppType): boolean {
  return (
    types.recordOf(type) !== undefined || type.args.length > 0 || types.library.scopeAt(type.path)?.kind === 'class'
  );
}

/** A trait that is false for every class. */
function ofKind(test: (type: CppType) => boolean): Trait {
  return (types, type) => (type.kind === 'named' && !isSurelyClass(types, type) ? undefined : test(type));
}

/** A trait that a class's definition gives. `otherwise` is the answer for a scalar. */
function ofClass(read: (data: AstDefinitionData) => boolean | undefined, otherwise: boolean): Trait {
  const trait: Trait = (types, type, rest) => {
    if (type.kind === 'array' && type.target) return otherwise && trait(types, type.target, rest);
    if (type.kind !== 'named') return isScalar(type) ? otherwise : undefined;
    const data = types.recordOf(type)?.node?.definitionData;
    return data && read(data) === true;
  };
  return trait;
}

/** What is trivial about a class is never so about one that owns memory. */
function ofTrivialClass(read: (data: AstDefinitionData) => boolean | undefined): Trait {
  return (types, type, rest) => (OWNER.test(type.text) ? false : ofClass(read, true)(types, type, rest));
}

function isBaseOf(types: TypeResolver, base: CppType, derived: CppType | undefined): Answer {
  if (base.kind !== 'named' || derived?.kind !== 'named') return false;
  const line = [derived, ...types.ancestorsOf(derived)];
  if (line.some(({ text }) => text === base.text)) return isSurelyClass(types, base) || undefined;
  // A library's class derives from one of the user's only if it is given one.
  const isKnown = (each: CppType): boolean =>
    types.recordOf(each)?.node?.completeDefinition ??
    (types.isSettled(each) && types.recordOf(base) !== undefined && each.args.length === 0);
  return line.every(isKnown) ? false : undefined;
}

function isSame(first: CppType, second: CppType | undefined): Answer {
  if (first.text === second?.text) return first.isConst === second.isConst;
  // One spelling of a library's class may leave out arguments that another shows.
  const mayBeSame = first.name === second?.name && first.args.length !== second.args.length && first.name !== 'tuple';
  return mayBeSame ? undefined : false;
}

function combine(types: TypeResolver, operands: readonly CppType[], decisive: boolean): Answer {
  const values = operands.map((operand) => valueOfClass(types, operand));
  if (values.some((value) => value !== undefined && Boolean(value) === decisive)) return decisive;
  return values.includes(undefined) ? undefined : !decisive;
}

const TRAITS = new Map<string, Trait>([
  ['is_same', (_, first, [second]): Answer => isSame(first, second)],
  ['is_base_of', (types, base, [derived]): Answer => isBaseOf(types, base, derived)],
  [
    'is_convertible',
    (_, from, [to]): Answer =>
      (to && ((isScalar(from) && from.text === to.text) || [from, to].every(isArithmetic))) || undefined,
  ],
  ['is_void', (_, { text }): Answer => text === 'void'],
  ['is_const', (_, { isConst, kind }): Answer => isConst && kind !== 'function'],
  ['is_pointer', (_, { kind }): Answer => kind === 'pointer'],
  ['is_array', (_, { kind }): Answer => kind === 'array'],
  ['is_function', (_, { kind }): Answer => kind === 'function'],
  ['is_reference', (_, { kind }): Answer => kind === 'reference'],
  ['is_lvalue_reference', (_, { kind, isRvalue }): Answer => kind === 'reference' && !isRvalue],
  ['is_rvalue_reference', (_, { isRvalue }): Answer => isRvalue],
  ['is_integral', (_, type): Answer => isArithmetic(type) && !isFloating(type)],
  ['is_floating_point', (_, type): Answer => isFloating(type)],
  ['is_arithmetic', (_, type): Answer => isArithmetic(type)],
  ['is_fundamental', (_, type): Answer => type.kind === 'builtin' && !isEnum(type)],
  [
    'is_signed',
    (_, type): Answer =>
      isArithmetic(type) && /^w?char/.test(type.text) ? undefined : isFloating(type) || (bitsOf(type) ?? 0) < 0,
  ],
  [
    'is_unsigned',
    (_, type): Answer =>
      isArithmetic(type) && /^w?char/.test(type.text) ? undefined : type.text === 'bool' || (bitsOf(type) ?? 0) > 0,
  ],
  ['is_enum', ofKind(isEnum)],
  ['is_scalar', ofKind(isScalar)],
  [
    'is_class',
    (types, type): Answer =>
      type.kind === 'named' && !isSurelyClass(types, type)
        ? undefined
        : type.kind === 'named' && types.recordOf(type)?.node?.tagUsed !== 'union',
  ],
  ['is_polymorphic', ofClass((data) => data.isPolymorphic, false)],
  ['is_abstract', ofClass((data) => data.isAbstract, false)],
  ['is_empty', ofClass((data) => data.isEmpty, false)],
  ['is_standard_layout', ofClass((data) => data.isStandardLayout, true)],
  ['is_pod', ofTrivialClass((data) => data.isPOD)],
  ['is_trivial', ofTrivialClass((data) => data.isTrivial)],
  ['is_trivially_copyable', ofTrivialClass((data) => data.isTriviallyCopyable)],
  ['is_trivially_destructible', ofTrivialClass((data) => data.dtor?.trivial)],
  ['has_trivial_destructor', ofTrivialClass((data) => data.dtor?.trivial)],
  ['is_final', (types, type): Answer => ofDefinition(types, type, (node) => hasChild(node, 'FinalAttr'))],
  [
    'has_virtual_destructor',
    (types, type): Answer =>
      ofDefinition(
        types,
        type,
        (node) =>
          childrenOfKind(node, 'CXXDestructorDecl').some(({ virtual }) => virtual) || (node.bases ? undefined : false),
      ),
  ],
  [
    'tuple_size',
    (_, { text, name, args }): Answer =>
      text.startsWith('std::') && /^(?:tuple|pair)$/.test(name) ? args.length : undefined,
  ],
  [
    'integral_constant',
    (_, __, [value]): Answer => (value?.kind === 'value' && value.text !== '_' ? Number(value.text) : undefined),
  ],
  [
    'negation',
    (types, operand): Answer =>
      combine(types, [operand], false) === undefined ? undefined : !combine(types, [operand], false),
  ],
  ['conjunction', (types, first, rest): Answer => combine(types, [first, ...rest], false)],
  ['disjunction', (types, first, rest): Answer => combine(types, [first, ...rest], true)],
]);

function ofDefinition(types: TypeResolver, type: CppType, read: (node: AstNode) => Answer): Answer {
  const node = types.recordOf(type)?.node;
  return type.kind === 'named' ? (node?.completeDefinition ? read(node) : undefined) : false;
}

/** @param name without `std::` and `_v`. */
export function traitValue(types: TypeResolver, name: string, args: readonly CppType[]): number | undefined {
  const [first, ...rest] = args;
  if (!first || !args.every((arg) => types.isSettled(arg) && !isDependent(arg))) return undefined;
  const answer = TRAITS.get(name)?.(types, first, rest);
  return answer === undefined ? undefined : Number(answer);
}

/** `type::value`, for a trait of the standard's or a class derived from one. */
export function valueOfClass(types: TypeResolver, type: CppType): number | undefined {
  const line = [withConst(type, false), ...types.ancestorsOf(type)];
  if (line.some((each) => types.recordOf(each)?.names?.has('value'))) return undefined;
  const trait = line.find((each) => !types.recordOf(each));
  return trait?.path.length === 2 && /^(?:std|boost)$/.test(trait.path[0]?.name ?? '')
    ? traitValue(types, trait.name, trait.args)
    : undefined;
}
