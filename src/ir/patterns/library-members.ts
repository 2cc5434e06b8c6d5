/** The members of the standard's class templates that mean the same whatever the arguments are, and their results. */
import type { AstNode } from '../../clang/ast.js';
import { builtinType, namedType, pointerTo, qualifiedName, withConst, type CppType } from '../types/cpp-type.js';
import { elementOf, iteratorOf, pointeeOfIterator } from '../types/dependent-types.js';
import { BOOL, isArgumentList, isScalar, VOID, type PatternNodes } from './pattern-nodes.js';

type Result = 'void' | 'bool' | 'size' | 'element' | 'pointer' | 'mapped' | 'iterator' | 'inserted' | 'self' | 'copy';
/** `value` is handed on as it is. The others must have that type, or the call may be of another overload. */
type Parameter = 'value' | 'size' | 'iterator' | 'pointer' | 'self' | '...';
type Signature = readonly [names: string, result: Result, ...parameters: Parameter[]];

const SIZE = builtinType('unsigned long');

const CONTAINER: readonly Signature[] = [
  ['begin end cbegin cend', 'iterator'],
  ['size', 'size'],
  ['empty', 'bool'],
  ['clear', 'void'],
  ['swap', 'void', 'self'],
  ['operator=', 'self', 'self'],
  ['erase', 'iterator', 'iterator'],
  ['erase', 'iterator', 'iterator', 'iterator'],
];
const SEQUENCE: readonly Signature[] = [
  ...CONTAINER,
  ['front back', 'element'],
  ['operator[] at', 'element', 'size'],
  ['data', 'pointer'],
  ['capacity', 'size'],
  ['push_back push_front', 'void', 'value'],
  ['emplace_back emplace_front', 'element', '...'],
  ['pop_back pop_front shrink_to_fit', 'void'],
  ['reserve resize', 'void', 'size'],
  ['insert', 'iterator', 'iterator', 'value'],
  ['emplace', 'iterator', 'iterator', '...'],
];
const KEYED: readonly Signature[] = [
  ...CONTAINER,
  ['find lower_bound upper_bound', 'iterator', 'value'],
  ['count', 'size', 'value'],
  ['contains', 'bool', 'value'],
  ['operator[] at', 'mapped', 'value'],
  ['erase', 'size', 'value'],
  ['insert', 'inserted', 'value'],
  ['emplace try_emplace insert_or_assign', 'inserted', '...'],
];
const HOLDER: readonly Signature[] = [
  ['operator*', 'element'],
  ['operator->', 'pointer'],
  ['reset', 'void'],
  ['swap', 'void', 'self'],
  ['operator=', 'self', 'self'],
];
const ITERATOR: readonly Signature[] = [
  ['operator*', 'element'],
  ['operator->', 'pointer'],
  ['operator++ operator--', 'self'],
  ['operator++ operator-- operator+ operator-', 'copy', 'size'],
  ['operator=', 'self', 'self'],
];
const CLASSES: readonly (readonly [RegExp, readonly Signature[]])[] = [
  [/^std::(?:vector|deque|list)$/, SEQUENCE],
  [/^std::(?:unordered_)?(?:map|set)$/, KEYED],
  [
    /^std::(?:unique|shared)_ptr$/,
    [...HOLDER, ['get release', 'pointer'], ['reset', 'void', 'pointer'], ['operator=', 'self', 'pointer']],
  ],
  [/^std::optional$/, [...HOLDER, ['value', 'element'], ['has_value', 'bool'], ['emplace', 'element', '...']]],
];

function resultType(result: Result, owner: CppType): CppType | undefined {
  const held = pointeeOfIterator(owner) ?? elementOf(owner);
  const isShallow = /_ptr$/.test(owner.name) || pointeeOfIterator(owner) !== undefined;
  const element =
    held &&
    withConst(held.kind === 'array' ? (held.target ?? held) : held, held.isConst || (owner.isConst && !isShallow));
  const iterator = iteratorOf(owner);
  const types: Record<Result, CppType | undefined> = {
    void: VOID,
    bool: BOOL,
    size: SIZE,
    element,
    pointer: element && pointerTo(element),
    mapped: owner.name.endsWith('map') && owner.args[1] ? withConst(owner.args[1], owner.isConst) : undefined,
    iterator,
    inserted: iterator && namedType([{ name: 'std' }, { name: 'pair', args: [iterator, BOOL] }]),
    self: owner,
    copy: withConst(owner, false),
  };
  return types[result];
}

function fits(
  nodes: PatternNodes,
  owner: CppType,
  parameter: Parameter | undefined,
  argument: AstNode,
  name: string,
): boolean {
  if (isArgumentList(argument)) return false;
  const type = nodes.typeOf(argument);
  switch (parameter) {
    case 'iterator':
      return pointeeOfIterator(type) !== undefined;
    case 'pointer':
      return type.kind === 'pointer';
    case 'self':
      return type.text === owner.text;
    case 'size':
      return type.kind === 'builtin' || (type.kind === 'named' && !name.startsWith('operator-'));
    default:
      // What `erase` is given may be an iterator, unless it is the key.
      return parameter !== undefined && (name !== 'erase' || type.text === owner.args[0]?.text || isScalar(type));
  }
}

/** Undefined where the member's meaning is not sure. */
export function callLibraryMember(
  nodes: PatternNodes,
  at: AstNode,
  object: AstNode,
  name: string,
  args: readonly AstNode[],
): AstNode | undefined {
  const owner = nodes.typeOf(object);
  if (owner.kind !== 'named' || nodes.typer.types.recordOf(owner)) return undefined;
  const signatures = pointeeOfIterator(owner)
    ? ITERATOR
    : CLASSES.find(([pattern]) => pattern.test(qualifiedName(owner)))?.[1];
  const [, result, ...parameters] =
    signatures?.find(([names, , ...wanted]) => {
      const isOpen = wanted.at(-1) === '...';
      if (
        !names.split(' ').includes(name) ||
        (isOpen ? args.length < wanted.length - 1 : args.length !== wanted.length)
      )
        return false;
      return args.every((each, index) => fits(nodes, owner, wanted[Math.min(index, wanted.length - 1)], each, name));
    }) ?? [];
  const type = result && resultType(result, owner);
  if (!type) return undefined;
  const operands = args.map((each, index) =>
    parameters[index] === 'size'
      ? nodes.convert(each, SIZE)
      : parameters[index] === 'pointer'
        ? nodes.rvalue(each)
        : each,
  );
  return nodes.memberCall(
    at,
    object,
    name,
    operands,
    type,
    /^(?:element|mapped|self)$/.test(result) ? 'lvalue' : 'prvalue',
  );
}
