/** Works out integer constant expressions. The dump has their values only where the language needs a constant. */
import type { AstNode } from '../../clang/ast.js';
import { entry } from '../../clang/library-index.js';
import type { Declaration, Scope } from '../declarations/scope.js';
import { writtenQualifier } from '../names/library-names.js';
import {
  CALL_KINDS,
  child,
  children,
  childrenOfKind,
  CONSTRUCT_KINDS,
  initialiserOf,
  isExpression,
  stripCasts,
  typeString,
  unwrap,
  walk,
} from '../syntax.js';
import { argumentNodes } from '../types/class-keys.js';
import { namedType, qualifiedName, withoutReference, type CppType } from '../types/cpp-type.js';
import type { ExpressionTypes } from '../types/expression-types.js';
import { parseType } from '../types/parse-type.js';
import { integerBits, numericLimit } from './integer-types.js';
import { layoutOf } from './layout.js';
import { traitValue, valueOfClass } from './type-traits.js';

const MAX_DEPTH = 24;
/** What a resolved type does not keep, so that no trait of it can be trusted. */
const LOST_IN_RESOLVING = /\bvolatile\b|::\*|\bnullptr_t\b|\(unnamed|\(anonymous [a-m]|\bnoexcept\b|\bdecltype\b/;

const OPERATORS = new Map<string, (left: number, right: number) => number | boolean>([
  ['+', (a, b): number => a + b],
  ['-', (a, b): number => a - b],
  ['*', (a, b): number => a * b],
  ['/', (a, b): number => Math.trunc(a / b)],
  ['%', (a, b): number => a % b],
  ['<<', (a, b): number => a * 2 ** b],
  ['>>', (a, b): number => Math.floor(a / 2 ** b)],
  ['&', (a, b): number => Number(BigInt(a) & BigInt(b))],
  ['|', (a, b): number => Number(BigInt(a) | BigInt(b))],
  ['==', (a, b): boolean => a === b],
  ['!=', (a, b): boolean => a !== b],
  ['<', (a, b): boolean => a < b],
  ['>', (a, b): boolean => a > b],
  ['<=', (a, b): boolean => a <= b],
  ['>=', (a, b): boolean => a >= b],
]);

export function numberOf(value: AstNode['value']): number {
  return value === 'true' || value === 'false' ? Number(value === 'true') : Number(value);
}

/** Undefined unless the node's type holds the value as it is. */
function fitted(value: number | undefined, node: AstNode): number | undefined {
  if (value === undefined || !Number.isSafeInteger(value)) return undefined;
  const { kind, text } = parseType(typeString(node.type));
  if (text === 'bool') return Number(value !== 0);
  const bits = integerBits(node.type);
  if (bits === undefined) return kind === 'named' ? value : undefined;
  const limit = 2 ** (bits < 0 ? -bits - 1 : bits);
  return value < limit && value >= (bits < 0 ? -limit : 0) ? value : undefined;
}

export class ConstantEvaluator {
  constructor(private readonly typer: ExpressionTypes) {}

  /** Undefined for anything that is not an integer constant, or that the dump does not decide. */
  valueOf(wrapped: AstNode, scope: Scope, depth = 0): number | undefined {
    if (wrapped.kind === 'ConstantExpr' && wrapped.value !== undefined) return fitted(numberOf(wrapped.value), wrapped);
    const node = unwrap(wrapped);
    return depth > MAX_DEPTH ? undefined : fitted(this.evaluate(node, scope, depth + 1), node);
  }

  /** The declaration that initialises a constant of the project's. */
  definitionOf(id: string | undefined): Declaration | undefined {
    const { declarations } = this.typer;
    for (const node of declarations.redeclarations(id)) {
      const isVariable = node.kind === 'VarDecl' || node.kind === 'VarTemplateSpecializationDecl';
      const type = typeString(node.type);
      if (!isVariable || !parseType(type).isConst || type.includes('volatile')) return undefined;
      if (initialiserOf(node)) return declarations.byId.get(node.id ?? '');
    }
    return undefined;
  }

  /** The operand of `sizeof` or `alignof`. */
  measuredType(node: AstNode, scope: Scope): CppType {
    const { typer } = this;
    return withoutReference(
      node.argType ? typer.types.writtenAt(node.argType, scope, node) : typer.typeOf(child(node), scope),
    );
  }

  private evaluate(node: AstNode, scope: Scope, depth: number): number | undefined {
    const operand = (index: number): number | undefined => this.valueOf(child(node, index), scope, depth);
    if (node.castKind !== undefined) return operand(-1);
    switch (node.kind) {
      case 'IntegerLiteral':
      case 'CharacterLiteral':
      case 'CXXBoolLiteralExpr':
        return numberOf(node.value);
      case 'InitListExpr':
        return children(node).length === 1 && integerBits(node.type) !== undefined ? operand(0) : undefined;
      case 'UnaryOperator': {
        const value = /^[-+!]$/.test(node.opcode ?? '') ? operand(0) : undefined;
        return value === undefined || node.opcode === '+' ? value : node.opcode === '-' ? -value : Number(value === 0);
      }
      case 'BinaryOperator': {
        const isLogical = node.opcode === '&&' || node.opcode === '||';
        const left = isLogical || OPERATORS.has(node.opcode ?? '') ? operand(0) : undefined;
        if (left === undefined) return undefined;
        if (isLogical) return Boolean(left) === (node.opcode === '||') ? left : operand(1);
        const right = operand(1);
        return right === undefined ? undefined : Number(OPERATORS.get(node.opcode ?? '')?.(left, right));
      }
      case 'ConditionalOperator': {
        const condition = operand(0);
        return condition === undefined ? undefined : operand(condition ? 1 : 2);
      }
      case 'DeclRefExpr':
        return this.ofName(node, scope, depth);
      case 'CallExpr':
      case 'CXXMemberCallExpr':
        return children(node).length === 1 ? this.ofCall(node, scope) : undefined;
      default:
        return this.ofQuery(node, scope);
    }
  }

  /** The operators that ask the compiler about types. */
  private ofQuery(node: AstNode, scope: Scope): number | undefined {
    switch (node.kind) {
      case 'UnaryExprOrTypeTraitExpr': {
        if (typeString(node.argType ?? child(node).type).includes('::*')) return undefined;
        const layout = layoutOf(this.typer, this.measuredType(node, scope));
        return node.name === 'sizeof' ? layout?.size : node.name?.includes('alignof') ? layout?.alignment : undefined;
      }
      case 'TypeTraitExpr': {
        const [, name = '', args = ''] = /^__(\w+)\s*\((.*)\)$/s.exec(node.spelled ?? '') ?? [];
        return node.inMacro
          ? undefined
          : this.ofTrait(name.replace(/_as$/, ''), parseType(`trait<${args}>`).args, node, scope);
      }
      case 'SizeOfPackExpr':
        return this.packLength(node.name ?? '', scope);
      case 'CXXNoexceptExpr':
        return this.isNoexcept(child(node));
      case 'RequiresExpr':
        return node.satisfied === undefined ? undefined : Number(node.satisfied);
      default:
        return undefined;
    }
  }

  private ofName(node: AstNode, scope: Scope, depth: number): number | undefined {
    const { declarations, libraryNames, types } = this.typer;
    const { id = '', kind, name = '' } = node.referencedDecl ?? {};
    if (declarations.byId.has(id)) {
      const definition = this.definitionOf(id);
      const initialiser = definition && initialiserOf(definition.node);
      return initialiser ? this.valueOf(initialiser, definition.scope, depth) : declarations.enumerators.get(id);
    }
    if (kind !== 'EnumConstantDecl' && node.nonOdrUseReason !== 'constant') return undefined;
    const enumeration = kind === 'EnumConstantDecl' ? this.typer.typeOf(node, scope).path : [];
    const within = enumeration.length > 0 ? enumeration : libraryNames.of(node, scope).within;
    const owner = namedType(within);
    if (kind === 'VarTemplateSpecializationDecl') {
      const isTrait = owner.text === 'std' && name.endsWith('_v') && !node.inMacro;
      return isTrait ? this.ofTrait(name.slice(0, -2), parseType(node.spelled ?? '').args, node, scope) : undefined;
    }
    if (name === 'value' && owner.args.length > 0)
      return this.keepsMeaning(node, scope) ? valueOfClass(types, owner) : undefined;
    if (qualifiedName(owner) === 'std::numeric_limits') return owner.args[0] && numericLimit(owner.args[0], name);
    const declaring = types.library.scopeAt(within);
    return declaring?.parameters ? undefined : (entry(declaring?.values, name) ?? undefined);
  }

  private ofCall(node: AstNode, scope: Scope): number | undefined {
    const callee = stripCasts(child(node));
    if (this.typer.declarations.byId.has(callee.referencedMemberDecl ?? callee.referencedDecl?.id ?? ''))
      return undefined;
    if (callee.kind === 'MemberExpr') {
      // `trait{}` converts to its value through its base.
      const isPlain = /^(?:DeclRefExpr|InitListExpr|CXXTemporaryObjectExpr)$/.test(stripCasts(child(callee)).kind);
      const owner =
        isPlain && callee.name?.startsWith('operator') ? this.typer.typeOf(child(callee), scope) : undefined;
      return owner?.text.startsWith('std::integral_constant<') ? valueOfClass(this.typer.types, owner) : undefined;
    }
    const limit = this.limitName(node, scope);
    return limit === undefined ? undefined : numericLimit(parseType(typeString(node.type)), limit);
  }

  /** The `max` of a call of `std::numeric_limits<T>::max`. */
  limitName(call: AstNode, scope: Scope): string | undefined {
    const callee = stripCasts(child(call));
    const { id = '', kind, name } = callee.referencedDecl ?? {};
    if (kind !== 'CXXMethodDecl' || this.typer.declarations.byId.has(id) || writtenQualifier(callee).length === 0)
      return undefined;
    return this.typer.libraryNames.of(callee, scope, call).qualifiedName.startsWith('std::numeric_limits::')
      ? name
      : undefined;
  }

  private ofTrait(name: string, written: readonly CppType[], node: AstNode, scope: Scope): number | undefined {
    if (!this.keepsMeaning(node, scope)) return undefined;
    const { types } = this.typer;
    return traitValue(
      types,
      name,
      written.map((arg) => types.read(arg, { spelling: 'source', scope, node })),
    );
  }

  /** Whether the types that a node spells are all that their resolved forms say. */
  private keepsMeaning(node: AstNode, scope: Scope | undefined): boolean {
    if (!scope?.inTemplate) return !LOST_IN_RESOLVING.test(node.spelled ?? '') && !node.spelled?.includes('...');
    if (scope.isPattern) return false;
    return (
      argumentNodes(scope.node).every(({ type }) => !LOST_IN_RESOLVING.test(typeString(type))) &&
      this.keepsMeaning(node, scope.parent)
    );
  }

  private packLength(name: string, start: Scope): number | undefined {
    for (let scope: Scope | undefined = start; scope?.inTemplate && !scope.isPattern; scope = scope.parent) {
      const parameters = scope.node
        ? childrenOfKind(scope.node, 'ParmVarDecl').filter((each) => each.name === name)
        : [];
      const length = parameters.length || this.typer.types.argumentFor(scope, name)?.length;
      if (length !== undefined) return length;
    }
    return undefined;
  }

  /** Decided where every function that is called says so in its type, or one of them says nothing. */
  private isNoexcept(operand: AstNode): number | undefined {
    const answers: (boolean | undefined)[] = [];
    walk(operand, (node) => {
      const callee = CALL_KINDS.has(node.kind) ? stripCasts(child(node)) : undefined;
      const declared = this.typer.declarations.byId.get(callee?.referencedMemberDecl ?? '')?.node;
      const type = CONSTRUCT_KINDS.has(node.kind) ? node.ctorType : (declared ?? callee?.referencedDecl)?.type;
      if (node.kind === 'CXXThrowExpr') answers.push(false);
      else if (type && parseType(type.qualType).kind === 'function') {
        const isSaid = /\) [^()]*(?:noexcept(?:\(true\))?|throw\(\))(?: ->.*)?$/.test(type.qualType);
        // What the compiler writes, and a builtin, has a specification that its type may not show.
        answers.push(
          isSaid ||
            (!callee || /noexcept|__attribute__/.test(type.qualType) || !this.isWritten(callee) ? undefined : false),
        );
      } else if (
        callee ??
        /^CXX(?:New|Delete|BindTemporary|DynamicCast|Typeid|DefaultArg)Expr$|^LambdaExpr$/.test(node.kind)
      )
        answers.push(undefined);
      return (
        isExpression(node) &&
        node.kind !== 'LambdaExpr' &&
        node.kind !== 'UnaryExprOrTypeTraitExpr' &&
        node.kind !== 'CXXNoexceptExpr'
      );
    });
    return answers.includes(false) ? 0 : answers.includes(undefined) ? undefined : 1;
  }

  private isWritten(callee: AstNode): boolean {
    const node = this.typer.declarations.byId.get(callee.referencedMemberDecl ?? callee.referencedDecl?.id ?? '')?.node;
    return (
      node !== undefined &&
      !node.isImplicit &&
      node.explicitlyDefaulted === undefined &&
      node.kind !== 'CXXDestructorDecl' &&
      !hasAttribute(node)
    );
  }
}

function hasAttribute(node: AstNode): boolean {
  return children(node).some(({ kind }) => kind === 'NoThrowAttr');
}
