/** `new` and `delete`. */
import type { AstNode } from '../../clang/ast.js';
import type { FunctionBuilder } from '../functions/builder.js';
import { arrayOf, type CppType } from '../types/cpp-type.js';
import { describe } from './describe.js';
import type { Allocator, Register } from '../ir.js';
import { dereference, lowerDiscarded, lowerExpression } from './lower-expression.js';
import { lowerInto } from './lower-object.js';
import { child, children, CONSTRUCT_KINDS, unwrap } from '../syntax.js';

interface NewParts {
  readonly count: AstNode | undefined;
  readonly initialiser: AstNode | undefined;
  readonly placement: readonly AstNode[];
}

/** The children come as count, initialiser, placement arguments, and each may be missing. */
function partsOf(node: AstNode): NewParts {
  const rest = [...children(node)];
  const count = node.isArray ? rest.shift() : undefined;
  const startsWithInitialiser =
    node.initStyle !== undefined || !node.isPlacement || CONSTRUCT_KINDS.has(rest[0]?.kind ?? '');
  return { count, initialiser: startsWithInitialiser ? rest.shift() : undefined, placement: rest };
}

function allocatorOf(builder: FunctionBuilder, node: AstNode, placement: readonly AstNode[]): Allocator {
  const declared = builder.unit.declarations.byId.get(node.operatorNewDecl?.id ?? '');
  const isOwn = declared?.scope.kind === 'record';
  const isPlain = placement.every((argument) => builder.typeOf(argument).text === 'std::nothrow_t');
  if (isOwn || !isPlain) return 'custom';
  return node.isArray ? 'new[]' : 'new';
}

function pointeeOf(builder: FunctionBuilder, node: AstNode): CppType {
  const pointer = builder.typeOf(node);
  const type = pointer.target ?? pointer;
  builder.noteClass(type);
  return type;
}

export function lowerNew(builder: FunctionBuilder, node: AstNode): Register {
  const { count, initialiser, placement } = partsOf(node);
  const isObjectMade = initialiser && !node.isArray && CONSTRUCT_KINDS.has(unwrap(initialiser).kind);
  const type = isObjectMade ? builder.typeOf(initialiser) : pointeeOf(builder, node);
  const at = builder.at(node);
  // A project's own placement forms add a tag to the address.
  const place = placement.find((argument) => builder.typeOf(argument).text === 'void *');
  if (place) {
    const object = dereference(builder, lowerExpression(builder, place), place);
    if (node.isArray) return object;
    builder.emit({ op: 'reuse', object, name: describe(builder, place), at });
    if (initialiser) lowerInto(builder, initialiser, object);
    return object;
  }
  for (const argument of placement) lowerDiscarded(builder, argument);
  const block = builder.compute({
    op: 'allocate',
    allocator: allocatorOf(builder, node, placement),
    type: (count ? arrayOf(type, undefined) : type).text,
    count: count && lowerExpression(builder, count),
    at,
  });
  if (initialiser) lowerInto(builder, initialiser, block);
  builder.emit({ op: 'allocated', pointer: block });
  return count ? builder.compute({ op: 'decay', array: block }) : block;
}

export function lowerDelete(builder: FunctionBuilder, node: AstNode): Register {
  const operand = child(node);
  const pointer = lowerExpression(builder, operand);
  const type = pointeeOf(builder, operand).text;
  const isArray = node.isArray === true;
  builder.emit({ op: 'delete', pointer, type, isArray, name: describe(builder, operand), at: builder.at(node) });
  return pointer;
}
