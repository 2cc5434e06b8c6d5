/** What the standard library's aliases and type traits stand for. Clang resolves them only at the top of a type. */

import type { AstNode } from '../../clang/ast.js';
import {
  arrayOf,
  namedType,
  pointerTo,
  referenceTo,
  withConst,
  withoutReference,
  type CppType,
  type Segment,
} from './cpp-type.js';
import { parseType } from './parse-type.js';
import { child, stripCasts } from '../syntax.js';

type Trait = (first: CppType, second: CppType | undefined) => CppType | undefined;

const plain = (type: CppType): CppType => withConst(withoutReference(type), false);
const elementAt: Trait = (index, whole) => {
  const element = whole?.args[whole.name === 'array' ? 0 : Number(index.text)];
  return element && withConst(element, element.isConst || whole.isConst);
};

const TRAITS = new Map<string, Trait>([
  ['remove_reference', withoutReference],
  ['remove_cv', (type): CppType => withConst(type, false)],
  ['remove_const', (type): CppType => withConst(type, false)],
  ['remove_cvref', plain],
  ['remove_pointer', (type): CppType => (type.kind === 'pointer' ? (type.target ?? type) : type)],
  [
    'decay',
    (type): CppType | undefined => (['array', 'function'].includes(plain(type).kind) ? undefined : plain(type)),
  ],
  ['add_pointer', (type): CppType => pointerTo(withoutReference(type))],
  ['add_lvalue_reference', (type): CppType => referenceTo(type, false)],
  ['type_identity', (type): CppType => type],
  ['tuple_element', elementAt],
  ['variant_alternative', elementAt],
]);

const NAMES = new Map([
  ['string', 'std::basic_string<char>'],
  ['wstring', 'std::basic_string<wchar_t>'],
  ['string_view', 'std::basic_string_view<char>'],
  ['nullptr_t', 'void *'],
]);

function memberType(owner: Segment, name: string): CppType | undefined {
  const [first, second] = owner.args ?? [];
  if (!first) return undefined;
  if (name === 'type') return TRAITS.get(owner.name)?.(first, second);
  if (name === 'mapped_type') return second;
  if (name === 'key_type' || (name === 'element_type' && first.kind !== 'array')) return first;
  if (name !== 'value_type') return undefined;
  if (/^(?:vector|list|deque|array|optional|(?:unordered_)?(?:multi)?set)$/.test(owner.name)) return first;
  const isMap = /^(?:unordered_)?(?:multi)?map$/.test(owner.name);
  return isMap && second
    ? namedType([{ name: 'std' }, { name: 'pair', args: [withConst(first, true), second] }])
    : undefined;
}

/** `path` has its arguments resolved, and names nothing of the project's. */
export function libraryAlias(path: readonly Segment[]): CppType | undefined {
  const [head, next, beyond] = path[0]?.name === 'std' ? path.slice(1) : path;
  if (!head || beyond) return undefined;
  if (next) return memberType(head, next.name);
  const spelled = NAMES.get(head.name);
  if (spelled !== undefined) return parseType(spelled);
  return head.name.endsWith('_t') ? memberType({ ...head, name: head.name.slice(0, -2) }, 'type') : undefined;
}

const HELD_TYPE_ALIASES: ReadonlySet<string> = new Set(['element_type', 'value_type']);

/**
 * `shared_ptr<T>::operator->` is said to return an `element_type *`, and a container's braces to make a
 * `value_type[2]`. Only the expression's operands explain those.
 */
export function withHeldType(wrapped: AstNode, type: CppType, typeOf: (node: AstNode) => CppType): CppType {
  const { target } = type;
  if (target?.kind !== 'named' || !HELD_TYPE_ALIASES.has(target.name) || target.path.length > 1) return type;
  const node = stripCasts(wrapped);
  if (type.kind === 'array')
    return node.kind === 'InitListExpr' && node.inner ? arrayOf(typeOf(child(node)), type.length) : type;
  if (type.kind !== 'pointer' || (node.kind !== 'CXXOperatorCallExpr' && node.kind !== 'CXXMemberCallExpr'))
    return type;
  const object = typeOf(
    stripCasts(node.kind === 'CXXOperatorCallExpr' ? child(node, 1) : child(stripCasts(child(node)))),
  );
  const [held] = (object.target ?? object).args;
  if (!held || object.name.includes('iterator')) return type;
  return pointerTo(withConst(held.kind === 'array' ? (held.target ?? held) : held, held.isConst || target.isConst));
}
