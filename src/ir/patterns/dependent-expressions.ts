/** Rewrites the expressions of a pattern that depend on its parameters into ones that the lowering knows. */
import type { AstNode } from '../../clang/ast.js';
import { QUERY_KINDS } from '../constants/lower-constant.js';
import {
  CALL_KINDS,
  child,
  children,
  isExpression,
  isPrvalue,
  stripCasts,
  typeString,
  unwrap,
  walk,
} from '../syntax.js';
import { arrayOf, builtinType, pointerTo, referenceTo, withConst, withoutReference } from '../types/cpp-type.js';
import { ANY_TYPE, dependentType, isDependent } from '../types/dependent-types.js';
import { memberCall, namedCall, operatorOf } from './dependent-calls.js';
import { binaryOperation, conditional, fieldAccess, memberOwner, unaryOperation } from './dependent-operators.js';
import { CONSTANT_KIND, INT, isArgumentList, isScalar, VOID, type PatternNodes } from './pattern-nodes.js';

const UNTYPED = /^<(?:dependent|overloaded function) type>$|^NULL TYPE$|\bauto\b/;
const MEMBER_KINDS: ReadonlySet<string> = new Set([
  'MemberExpr',
  'CXXDependentScopeMemberExpr',
  'UnresolvedMemberExpr',
]);
const WRAPPER_KINDS: ReadonlySet<string> = new Set(['ParenExpr', 'ExprWithCleanups', 'ConstantExpr']);

export class DependentExpressions {
  /** The expressions whose type clang did not know, so that it converted them to nothing. */
  private readonly open = new Set<AstNode>();

  constructor(
    private readonly nodes: PatternNodes,
    private readonly elaborateStatement: (statement: AstNode) => AstNode,
  ) {}

  isOpen(node: AstNode): boolean {
    return this.open.has(node) || isArgumentList(node);
  }

  elaborate(node: AstNode): AstNode {
    if (QUERY_KINDS.has(node.kind) || node.kind === 'UnaryExprOrTypeTraitExpr' || node.kind === 'CXXTypeidExpr')
      return node;
    if (node.kind === 'LambdaExpr') return this.opened(this.closure(node));
    if (node.kind === 'DeclRefExpr') return this.name(node);
    const isUntyped = UNTYPED.test(node.type?.qualType ?? '');
    if (CALL_KINDS.has(node.kind) && isUntyped) return this.opened(this.call(node));
    const list = node.array_filler ?? node.inner ?? [];
    list.forEach((each, index) => {
      if (each.kind === 'CompoundStmt') this.elaborateStatement(each);
      else if (isExpression(each)) (list[index] = this.elaborate(each)).parent = node;
    });
    if (isArgumentList(node)) return node;
    const isOpen = isUntyped || (!typeString(node.type).startsWith('<') && isDependent(this.nodes.typeOf(node)));
    if (!isOpen && !list.some((each) => this.isOpen(each))) return node;
    const rewritten = this.rewrite(node, isOpen);
    return isOpen ? this.opened(rewritten) : rewritten;
  }

  private opened(node: AstNode): AstNode {
    this.open.add(node);
    return node;
  }

  private name(node: AstNode): AstNode {
    const { nodes } = this;
    const { id = '', kind } = node.referencedDecl ?? {};
    const declaration = nodes.typer.declarations.byId.get(id);
    const isUntyped = UNTYPED.test(node.type?.qualType ?? '');
    const isMember = declaration?.scope.isPattern === true && declaration.scope.kind !== 'function';
    const type =
      declaration && !declaration.own && kind !== 'EnumConstantDecl'
        ? withoutReference(nodes.typeOf(declaration.node))
        : nodes.typeOf(node);
    const isOpen = isUntyped || isDependent(type) || (isMember && kind === 'EnumConstantDecl');
    if (
      kind === 'NonTypeTemplateParmDecl' ||
      (isMember && (kind === 'EnumConstantDecl' || (kind === 'VarDecl' && type.isConst && type.kind === 'builtin')))
    ) {
      const known = kind === 'EnumConstantDecl' && nodes.typer.declarations.enumerators.has(id);
      const number = type.kind === 'builtin' ? type : INT;
      const constant = known
        ? nodes.settle(node, INT, 'prvalue')
        : nodes.make(CONSTANT_KIND, node, number, 'prvalue', []);
      const result = isPrvalue(node) ? constant : nodes.convert(constant, referenceTo(number, false));
      return isOpen ? this.opened(result) : result;
    }
    if (!isOpen) return node;
    const isObject = declaration !== undefined && !declaration.own && kind !== 'FieldDecl';
    return this.opened(isObject ? nodes.settle(node, type, 'lvalue') : nodes.opaque(node, []));
  }

  /** The dump lists no implicit captures in a pattern, so the closure is unknown code that gets all it names. */
  private closure(lambda: AstNode): AstNode {
    const { nodes } = this;
    const named = new Map<string, AstNode>();
    walk(child(lambda), (node) => {
      const id = node.kind === 'CXXThisExpr' ? 'this' : (node.referencedDecl?.id ?? '');
      const isLocal = nodes.typer.declarations.byId.get(id)?.scope === nodes.scope;
      if ((id === 'this' || isLocal) && !named.has(id)) named.set(id, node);
      // A member that is overloaded or inherited names no `this`.
      if (MEMBER_KINDS.has(node.kind) && !node.inner && !named.has('this')) named.set('this', this.self(node));
      return true;
    });
    const given = children(lambda).filter(isExpression);
    const operands = [...named.values(), ...given].map((each) => this.elaborate(each));
    return nodes.opaque(lambda, operands, dependentType('lambda'));
  }

  private self(at: AstNode): AstNode {
    const { nodes } = this;
    const { parent } = nodes.scope;
    if (parent?.kind !== 'record' || nodes.typer.declarations.isStatic(nodes.scope.node)) return nodes.opaque(at, []);
    return nodes.make('CXXThisExpr', at, pointerTo(nodes.typer.types.typeOf(parent)), 'prvalue', []);
  }

  private call(node: AstNode): AstNode {
    const { nodes } = this;
    const callee = stripCasts(child(node));
    const args = children(node)
      .slice(1)
      .map((each) => this.elaborate(each));
    const opcode = operatorOf(node);
    const [first, second] = args;
    if (opcode !== undefined && first) {
      if (opcode === '()' || opcode === '->') return nodes.opaque(node, args);
      const isPostfix = second !== undefined && (opcode === '++' || opcode === '--');
      return second && !isPostfix
        ? binaryOperation(nodes, node, opcode, first, second)
        : unaryOperation(nodes, node, opcode, first, isPostfix);
    }
    if (MEMBER_KINDS.has(callee.kind)) {
      const base = children(callee).find(isExpression);
      const object = memberOwner(
        nodes,
        base ? this.elaborate(base) : this.self(callee),
        !base || (callee.isArrow ?? isScalar(nodes.typeOf(base))),
      );
      return memberCall(nodes, node, object, callee.member ?? callee.name ?? '', callee.referencedMemberDecl, args);
    }
    const isNamed = callee.kind === 'UnresolvedLookupExpr' || callee.referencedDecl?.kind === 'FunctionDecl';
    return isNamed
      ? namedCall(nodes, node, callee, args)
      : nodes.opaque(node, [this.elaborate(unwrap(child(node))), ...args]);
  }

  private rewrite(node: AstNode, isOpen: boolean): AstNode {
    const { nodes } = this;
    const operands = children(node).filter(isExpression);
    const [first, second] = operands;
    if (first && WRAPPER_KINDS.has(node.kind)) return first;
    if (first && node.castKind !== undefined) return this.cast(node, first, isOpen);
    switch (node.kind) {
      case 'CXXThisExpr':
        return node;
      case 'MemberExpr':
      case 'CXXDependentScopeMemberExpr':
        if (!isOpen && (!first || !node.isArrow)) return node;
        if (!isOpen && first) return Object.assign(node, { inner: [nodes.convert(first, nodes.typeOf(first))] });
        return fieldAccess(
          nodes,
          node,
          memberOwner(nodes, first ?? this.self(node), !first || node.isArrow),
          node.member ?? node.name ?? '',
        );
      case 'UnaryOperator':
        return first ? unaryOperation(nodes, node, node.opcode ?? '', first, node.isPostfix) : node;
      case 'BinaryOperator':
      case 'CompoundAssignOperator':
      case 'ArraySubscriptExpr':
        return first && second ? binaryOperation(nodes, node, node.opcode ?? '[]', first, second) : node;
      case 'ConditionalOperator':
        return first ? conditional(nodes, node, first, operands.slice(1)) : node;
      case 'CXXUnresolvedConstructExpr':
        return this.construction(node, operands);
      case 'CXXNewExpr':
        return this.allocation(node, operands);
      case 'CXXDeleteExpr': {
        const type = first && nodes.typeOf(first);
        return nodes.settle(
          node,
          VOID,
          'prvalue',
          first && [nodes.convert(first, type?.kind === 'pointer' ? type : pointerTo(ANY_TYPE))],
        );
      }
      case 'CXXThrowExpr':
        return nodes.settle(node, VOID, 'prvalue', [nodes.opaque(node, operands, dependentType('exception'))]);
      case 'DependentScopeDeclRefExpr':
      case 'UnresolvedLookupExpr': {
        const unknown = nodes.opaque(node, []);
        nodes.constants.add(unknown);
        return unknown;
      }
      case 'PackExpansionExpr':
        return Object.assign(nodes.opaque(node, operands), { isPack: true });
      default:
        return isOpen ? nodes.opaque(node, operands) : node;
    }
  }

  private construction(node: AstNode, operands: readonly AstNode[]): AstNode {
    const { nodes } = this;
    const type = nodes.typeOf(node);
    const [list] = operands;
    if (type.text === ANY_TYPE.text) return nodes.opaque(node, operands);
    return list && isArgumentList(list)
      ? nodes.convert(list, type)
      : nodes.construct(node, withConst(type, false), operands);
  }

  private cast(node: AstNode, operand: AstNode, isOpen: boolean): AstNode {
    const { nodes } = this;
    if (node.kind === 'ImplicitCastExpr' && node.castKind !== 'Dependent') {
      if (node.castKind === 'LValueToRValue' || node.castKind === 'ArrayToPointerDecay') return nodes.rvalue(operand);
      if (node.castKind === 'NoOp' || !isOpen) return isOpen ? operand : node;
    }
    const target = nodes.typeOf(node);
    if (target.text === ANY_TYPE.text || UNTYPED.test(node.type?.qualType ?? '')) return nodes.opaque(node, [operand]);
    if (node.kind === 'CXXDynamicCastExpr')
      return nodes.opaque(node, [operand], target, isPrvalue(node) ? 'prvalue' : 'lvalue');
    // `static_cast<T&&>` moves only for some arguments.
    return nodes.convert(operand, isPrvalue(node) ? target : referenceTo(target, false));
  }

  /** The children come as count, initialiser, placement arguments. */
  private allocation(node: AstNode, operands: readonly AstNode[]): AstNode {
    const { nodes } = this;
    const pointer = nodes.typeOf(node);
    const rest = [...operands];
    const count = node.isArray ? rest.shift() : undefined;
    const given = node.initStyle === undefined ? undefined : rest.shift();
    const [place, other] = rest;
    const isInPlace = place !== undefined && !other && nodes.typeOf(place).kind === 'pointer';
    if (!pointer.target || (place && !isInPlace))
      return nodes.opaque(node, operands, pointer.target ? pointer : pointerTo(ANY_TYPE));
    const type = pointer.target;
    const isRaw = !given && (type.kind === 'builtin' || type.kind === 'pointer');
    const made = count
      ? nodes.opaque(node, given ? [given] : [], arrayOf(type, undefined))
      : given
        ? nodes.convert(given, type)
        : nodes.construct(node, type, []);
    node.initStyle = isRaw ? undefined : 'call';
    const parts = [
      count && nodes.convert(count, builtinType('unsigned long')),
      isRaw ? undefined : made,
      place && nodes.convert(place, pointerTo(VOID)),
    ];
    return nodes.settle(
      node,
      pointer,
      'prvalue',
      parts.filter((part) => part !== undefined),
    );
  }
}
