/** Makes the nodes that clang leaves out of a pattern until it knows the types: conversions, constructions and calls. */
import type { AstNode } from '../../clang/ast.js';
import type { Scope } from '../declarations/scope.js';
import { child, children, isPrvalue, stripCasts } from '../syntax.js';
import { builtinType, pointerTo, qualifiedName, spell, withConst, type CppType } from '../types/cpp-type.js';
import { ANY_TYPE, pointeeOfIterator } from '../types/dependent-types.js';
import type { ExpressionTypes } from '../types/expression-types.js';

export const BOOL = builtinType('bool');
export const INT = builtinType('int');
export const VOID = builtinType('void');

/** A call of unknown code with its operands. */
export const OPAQUE_KIND = 'DependentExpr';
/** A constant that depends on a parameter. */
export const CONSTANT_KIND = 'DependentConstant';
/** The construction of a base, which gets its arguments. */
export const BASE_KIND = 'DependentBase';

export type Category = 'prvalue' | 'lvalue' | 'xvalue';

const SMART_POINTER = /^std::(?:unique|shared)_ptr$/;
const TESTABLE = /^std::(?:unique_ptr|shared_ptr|optional)$/;
const DEFAULT_CONSTRUCTIBLE =
  /^std::(?:vector|deque|list|(?:unordered_)?(?:multi)?(?:map|set)|(?:unique|shared|weak)_ptr|optional|basic_string)$/;

export function isScalar({ kind, text }: CppType): boolean {
  return kind === 'pointer' || kind === 'array' || (kind === 'builtin' && text !== 'void');
}

/** Arguments in parentheses or braces, which have no type until it is known what they initialise. */
export function isArgumentList(node: AstNode): boolean {
  return node.kind === 'ParenListExpr' || (node.kind === 'InitListExpr' && node.type?.qualType === 'void');
}

export class PatternNodes {
  /** Unknowns that are fixed once the template's arguments are. */
  readonly constants = new Set<AstNode>();

  constructor(
    readonly typer: ExpressionTypes,
    readonly scope: Scope,
  ) {}

  typeOf(node: AstNode): CppType {
    return this.typer.typeOf(node, this.scope);
  }

  /** Gives a node its type and its operands. */
  settle(node: AstNode, type: CppType, category: Category | undefined, inner = node.inner): AstNode {
    node.type = { qualType: spell(type) };
    node.valueCategory = category;
    node.inner = inner?.length ? inner : undefined;
    for (const each of children(node)) each.parent = node;
    this.typer.assign(node, type);
    return node;
  }

  make(
    kind: string,
    at: AstNode,
    type: CppType,
    category: Category,
    inner: AstNode[],
    rest?: Partial<AstNode>,
  ): AstNode {
    const { file, start, end, inMacro, parent } = at;
    return this.settle({ kind, file, start, end, inMacro, parent, ...rest }, type, category, inner);
  }

  cast(castKind: string, operand: AstNode, type: CppType, category: Category = 'prvalue'): AstNode {
    return this.make('ImplicitCastExpr', operand, type, category, [operand], { castKind });
  }

  /** With no type, the result is some object that outlives the expression, so that nothing is held against it. */
  opaque(at: AstNode, operands: readonly AstNode[], type?: CppType, category: Category = 'prvalue'): AstNode {
    const flat = (node: AstNode): AstNode[] => (isArgumentList(node) ? children(node).flatMap(flat) : [node]);
    const inner = operands.flatMap(flat);
    const isConstant = inner.some((each) => this.constants.has(each)) && inner.every((each) => this.isConstant(each));
    if (isConstant && type?.kind === 'builtin') return this.make(CONSTANT_KIND, at, type, 'prvalue', []);
    const node = this.make(OPAQUE_KIND, at, type ?? ANY_TYPE, type ? category : 'lvalue', inner);
    if (isConstant) this.constants.add(node);
    return node;
  }

  private isConstant(node: AstNode): boolean {
    return this.constants.has(node) || node.kind === CONSTANT_KIND || /Literal|TraitExpr$/.test(node.kind);
  }

  /** The value of a scalar. */
  rvalue(node: AstNode): AstNode {
    const type = this.typeOf(node);
    if (type.kind === 'array' && type.target) return this.cast('ArrayToPointerDecay', node, pointerTo(type.target));
    return isPrvalue(node) ? node : this.cast('LValueToRValue', node, withConst(type, false));
  }

  memberCall(
    at: AstNode,
    object: AstNode,
    name: string,
    args: readonly AstNode[],
    result: CppType,
    category: Category,
  ): AstNode {
    const member = this.make('MemberExpr', at, VOID, 'prvalue', [object], { name });
    return this.make('CXXMemberCallExpr', at, result, category, [member, ...args]);
  }

  /** A call of one of the standard library's functions. */
  libraryCall(at: AstNode, name: string, args: readonly AstNode[], result: CppType): AstNode {
    const referencedDecl = { id: '', kind: 'FunctionDecl', name };
    const callee = this.make('DeclRefExpr', at, VOID, 'lvalue', [], { referencedDecl });
    this.typer.libraryNames.assign(callee, { within: [{ name: 'std' }], qualifiedName: `std::${name}` });
    return this.make('CallExpr', at, result, 'prvalue', [callee, ...args]);
  }

  /** Initialises something of type `target`. A temporary that it binds lives as long as `variable`. */
  convert(node: AstNode, target: CppType, variable?: AstNode): AstNode {
    if (isArgumentList(node)) return this.construct(node, target, children(node), variable);
    const source = this.typeOf(node);
    if (target.kind === 'reference' && target.target) {
      const category = target.isRvalue ? 'xvalue' : 'lvalue';
      if (source.text !== target.target.text) return this.opaque(node, [node], target.target, category);
      if (!isPrvalue(node)) return node;
      const storageDuration = variable
        ? variable.storageClass === 'static'
          ? 'static'
          : 'automatic'
        : 'full expression';
      const extendingDecl = variable && { id: variable.id ?? '', kind: variable.kind, name: variable.name };
      return this.make('MaterializeTemporaryExpr', node, target.target, category, [node], {
        storageDuration,
        extendingDecl,
      });
    }
    const type = withConst(target, false);
    if (type.text === 'void') return this.cast('ToVoid', node, VOID);
    if (type.kind === 'builtin' || type.kind === 'pointer') return this.toScalar(node, source, type);
    return source.text === type.text && isPrvalue(node) ? node : this.construct(node, type, [node]);
  }

  /** Only the constructors whose meaning the types settle are kept; any other gives an object of unknown contents. */
  construct(at: AstNode, type: CppType, args: readonly AstNode[], variable?: AstNode): AstNode {
    const [first, second] = args;
    const isSingle = first !== undefined && !second;
    if (type.kind === 'reference')
      return isSingle ? this.convert(first, type, variable) : this.opaque(at, args, type.target, 'lvalue');
    if (type.kind === 'builtin' || type.kind === 'pointer') {
      return isSingle ? this.convert(first, type) : this.make('CXXScalarValueInitExpr', at, type, 'prvalue', []);
    }
    const name = this.typer.types.recordOf(type) ? '' : qualifiedName(type);
    const made = (operands: AstNode[]): AstNode => this.make('CXXConstructExpr', at, type, 'prvalue', operands);
    if (!first && DEFAULT_CONSTRUCTIBLE.test(name)) return made([]);
    if (isSingle && !isArgumentList(first) && at.kind !== 'InitListExpr') {
      const given = this.typeOf(first);
      const isCopyable = DEFAULT_CONSTRUCTIBLE.test(name) || name === 'std::pair' || pointeeOfIterator(type);
      if (given.text === type.text && isCopyable) return isPrvalue(first) ? first : made([first]);
    }
    const isAdopting =
      isSingle &&
      SMART_POINTER.test(name) &&
      type.args.length === 1 &&
      !isArgumentList(first) &&
      this.typeOf(first).kind === 'pointer';
    return isAdopting ? made([this.rvalue(first)]) : this.opaque(at, args, type);
  }

  private toScalar(node: AstNode, source: CppType, target: CppType): AstNode {
    if (target.text === 'bool' && TESTABLE.test(qualifiedName(source))) {
      return this.memberCall(node, node, 'operator bool', [], BOOL, 'prvalue');
    }
    if (!isScalar(source))
      return this.opaque(
        node,
        node.kind === OPAQUE_KIND && !this.constants.has(node) ? children(node) : [node],
        target,
      );
    const value = this.rvalue(node);
    const isPointer = source.kind !== 'builtin';
    if (source.text === target.text) return value;
    if (target.text === 'bool') return this.cast(isPointer ? 'PointerToBoolean' : 'IntegralToBoolean', value, BOOL);
    if (target.kind === 'builtin') return this.cast(isPointer ? 'PointerToIntegral' : 'IntegralCast', value, target);
    const isNull = value.kind === 'GNUNullExpr' || (value.kind === 'IntegerLiteral' && Number(value.value) === 0);
    return this.cast(isPointer ? 'BitCast' : isNull ? 'NullToPointer' : 'IntegralToPointer', value, target);
  }

  /** `pointer` without its star, as an lvalue. */
  pointee(at: AstNode, pointer: AstNode): AstNode {
    // `((T*)0)->member()` stands in templates that are only compiled, to check their arguments.
    if (/Literal|NullExpr/.test(stripCasts(pointer).kind)) return this.opaque(at, []);
    const value = this.rvalue(pointer);
    return this.make('UnaryOperator', at, this.typeOf(value).target ?? ANY_TYPE, 'lvalue', [value], { opcode: '*' });
  }

  /** The one operand of a list, or the expression itself. */
  single(node: AstNode): AstNode {
    return isArgumentList(node) && children(node).length === 1 ? child(node) : node;
  }
}
