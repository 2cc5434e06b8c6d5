/**
 * Makes a template's pattern fit to be lowered. Clang converts nothing whose type depends on a parameter, so this adds
 * what would be the same in every instantiation, and makes the rest calls of unknown code.
 */
import type { AstNode } from '../../clang/ast.js';
import type { Scope } from '../declarations/scope.js';
import {
  ABSENT,
  bodyOf,
  child,
  children,
  childrenOfKind,
  initialiserOf,
  isExpression,
  isPrvalue,
  typeString,
} from '../syntax.js';
import {
  coreOf,
  plainName,
  pointerTo,
  referenceTo,
  withConst,
  withoutReference,
  type CppType,
} from '../types/cpp-type.js';
import { ANY_TYPE, dependentType, isDependent } from '../types/dependent-types.js';
import type { ExpressionTypes } from '../types/expression-types.js';
import { parseType } from '../types/parse-type.js';
import { DependentExpressions } from './dependent-expressions.js';
import { binaryOperation, fieldAccess, unaryOperation } from './dependent-operators.js';
import { callLibraryMember } from './library-members.js';
import { BASE_KIND, BOOL, INT, isArgumentList, PatternNodes, VOID } from './pattern-nodes.js';

const NOWHERE = { file: '', start: 0, end: 0 };

function conditionIndex(node: AstNode): number | undefined {
  if (node.kind === 'ForStmt') return 2;
  if (node.kind === 'DoStmt') return 1;
  const isTested = /^(?:If|While|Switch|Case)Stmt$/.test(node.kind);
  return isTested ? Number(node.hasInit ?? false) + Number(node.hasVar ?? false) : undefined;
}

function isDeduced(type: CppType | undefined): boolean {
  return type !== undefined && coreOf(type).text === 'auto';
}

/** Each constructor needs its own copy of a default member initialiser. */
function copyOf(node: AstNode, parent: AstNode | undefined): AstNode {
  const copy = { ...node, parent, resolvedType: undefined };
  copy.inner = node.inner?.map((each) => copyOf(each, copy));
  return copy;
}

class PatternElaborator {
  private readonly nodes: PatternNodes;
  private readonly expressions: DependentExpressions;

  constructor(
    private readonly typer: ExpressionTypes,
    private readonly scope: Scope,
  ) {
    this.nodes = new PatternNodes(typer, scope);
    this.expressions = new DependentExpressions(this.nodes, (statement) => this.statement(statement));
  }

  statement(node: AstNode): AstNode {
    if (isExpression(node)) return this.expressions.elaborate(node);
    if (node.kind === 'VarDecl' || node.kind === 'DecompositionDecl') this.variable(node);
    else if (node.kind === 'ReturnStmt') this.result(node);
    else if (node.kind === 'CXXForRangeStmt' && child(node, 2).kind === '') this.rangeFor(node);
    else if (!node.kind.endsWith('Decl')) {
      const tested = conditionIndex(node);
      const type = node.kind === 'SwitchStmt' || node.kind === 'CaseStmt' ? INT : BOOL;
      const parts = children(node).map((each, index) => {
        const part = this.statement(each);
        return index === tested && this.expressions.isOpen(part) ? this.nodes.convert(part, type) : part;
      });
      this.adopt(node, parts);
    }
    return node;
  }

  /** Clang lists only the initialisers that are written, and in that order. */
  initialisers(constructor: AstNode, record: Scope): void {
    const { nodes } = this;
    const written = childrenOfKind(constructor, 'CXXCtorInitializer');
    const make = (value: AstNode, rest: Partial<AstNode>): AstNode =>
      this.adopt({ ...NOWHERE, kind: 'CXXCtorInitializer', parent: constructor, ...rest }, [value]);
    const forBases = written.filter(({ anyInit }) => !anyInit);
    const args = forBases.flatMap((each) => children(this.argumentsOf(child(each))));
    const isDelegating = forBases.some(
      ({ baseInit }) => !baseInit || plainName(parseType(baseInit.qualType).name) === record.name,
    );
    const bases =
      record.node?.bases || isDelegating
        ? [
            make(
              nodes.make(BASE_KIND, forBases[0] ? child(forBases[0]) : ABSENT, dependentType('base'), 'prvalue', args),
              {},
            ),
          ]
        : [];
    const fields = isDelegating ? [] : childrenOfKind(record.node ?? ABSENT, 'FieldDecl');
    const indirect = written
      .flatMap(({ anyInit }) => this.typer.declarations.byId.get(anyInit?.id ?? '')?.node ?? [])
      .filter((field) => !fields.includes(field));
    const members = [...fields, ...indirect].flatMap((field) => {
      const type = nodes.typeOf(field);
      const own = written.find(({ anyInit }) => anyInit?.id === field.id);
      const fallback = field.isBitfield ? undefined : initialiserOf(field);
      const given = own ? child(own) : fallback && copyOf(fallback, field);
      const isLeftUnset = (type.kind !== 'named' && type.kind !== 'array') || record.node?.tagUsed === 'union';
      if (!given && isLeftUnset) return [];
      const value = given ? this.initialiser(given, type) : nodes.construct(ABSENT, withConst(type, false), []);
      return make(value, { anyInit: { id: field.id ?? '', type: field.type } });
    });
    this.adopt(constructor, [...children(constructor).filter((each) => !written.includes(each)), ...bases, ...members]);
  }

  private argumentsOf(given: AstNode): AstNode {
    return this.nodes.opaque(given, [this.expressions.elaborate(given)]);
  }

  private adopt(parent: AstNode, inner: AstNode[]): AstNode {
    if (inner.length > 0) parent.inner = inner;
    for (const each of inner) if (each !== ABSENT) each.parent = parent;
    return parent;
  }

  private initialiser(given: AstNode, type: CppType, variable?: AstNode): AstNode {
    return this.nodes.convert(this.expressions.elaborate(given), type, variable);
  }

  private variable(node: AstNode, ready?: AstNode): void {
    const { nodes } = this;
    const given = initialiserOf(node);
    const source = ready ?? (given && this.expressions.elaborate(given));
    const written = parseType(typeString(node.type));
    const type = isDeduced(written) ? this.deduce(written, source && nodes.single(source)) : nodes.typeOf(node);
    const isOpen =
      isDeduced(written) ||
      isDependent(type) ||
      (source !== undefined && (ready !== undefined || this.expressions.isOpen(source)));
    const needsValue =
      type.kind === 'reference' ||
      (type.kind === 'named' && node.parent?.kind !== 'CXXCatchStmt') ||
      (type.kind === 'array' && coreOf(type).kind === 'named');
    let value = source;
    if (isOpen)
      value = source
        ? nodes.convert(isDeduced(written) ? nodes.single(source) : source, type, node)
        : needsValue
          ? nodes.construct(node, type, [])
          : undefined;
    // Whether the variable is made in the caller's storage is settled on instantiation.
    node.nrvo = undefined;
    this.adopt(node, [...(value ? [value] : []), ...children(node).filter((each) => each !== given)]);
    if (!isOpen) return;
    nodes.settle(node, type, undefined);
    childrenOfKind(node, 'BindingDecl').forEach((binding, index) => {
      const whole = this.nameOf(node);
      const part = fieldAccess(
        nodes,
        binding,
        whole,
        /^std::pair</.test(nodes.typeOf(whole).text) ? (['first', 'second'][index] ?? '') : '',
      );
      nodes.settle(binding, nodes.typeOf(part), undefined, [part]);
    });
  }

  private deduce(written: CppType, source: AstNode | undefined): CppType {
    const given = source && !isArgumentList(source) ? this.nodes.typeOf(source) : ANY_TYPE;
    const inner = withoutReference(written);
    if (inner.kind === 'pointer') return given.kind === 'pointer' ? withConst(given, false) : pointerTo(ANY_TYPE);
    if (inner !== written) return referenceTo(withConst(given, given.isConst || inner.isConst), false);
    if (given.kind === 'array' && given.target) return pointerTo(given.target);
    return withConst(
      given.text === ANY_TYPE.text || given.text === 'void' ? dependentType('auto') : given,
      inner.isConst,
    );
  }

  private nameOf(variable: AstNode): AstNode {
    const referencedDecl = { id: variable.id ?? '', kind: variable.kind, name: variable.name };
    const type = withoutReference(this.nodes.typeOf(variable));
    return this.nodes.make('DeclRefExpr', variable, type, 'lvalue', [], { referencedDecl });
  }

  private result(node: AstNode): void {
    if (!node.inner) return;
    const { nodes } = this;
    let value = this.expressions.elaborate(child(node));
    const declared = this.typer.declaredResult(this.scope.node?.id) ?? VOID;
    const type = isDeduced(declared) ? this.deduce(declared, value) : declared;
    if (isDeduced(declared) || isDependent(type) || this.expressions.isOpen(value)) {
      const named = this.typer.declarations.byId.get(value.referencedDecl?.id ?? '');
      const isLocal =
        named?.scope === this.scope && !named.node.storageClass && nodes.typeOf(named.node).kind === 'named';
      if (isLocal && type.kind === 'named') value = nodes.cast('NoOp', value, nodes.typeOf(value), 'xvalue');
      const isVoid = !isArgumentList(value) && nodes.typeOf(value).text === 'void' && isPrvalue(value);
      // The type that is not known may not be a reference, so nothing is said to be returned by one.
      if (withoutReference(type).text === ANY_TYPE.text) value = nodes.opaque(value, [value]);
      else if (!isVoid) value = nodes.convert(value, type);
    }
    this.adopt(node, [value]);
  }

  /** Adds the iterators, the test and the step, which clang leaves out. */
  private rangeFor(node: AstNode): void {
    const { nodes } = this;
    const [init = ABSENT, rangeStatement = ABSENT, , , , , elementStatement = ABSENT, body = ABSENT] = children(node);
    this.statement(init);
    const range = child(this.statement(rangeStatement));
    const iterators = ['begin', 'end'].map((name) => {
      const value =
        callLibraryMember(nodes, range, this.nameOf(range), name, []) ?? nodes.opaque(range, [this.readOnly(range)]);
      const variable = {
        ...NOWHERE,
        kind: 'VarDecl',
        id: `${range.id ?? ''} ${name}`,
        name,
        isImplicit: true,
        type: { qualType: 'auto' },
      };
      this.variable(variable, value);
      return this.adopt({ ...NOWHERE, kind: 'DeclStmt' }, [variable]);
    });
    const [position = ABSENT, end = ABSENT] = iterators.map((each) => child(each));
    const test = nodes.convert(binaryOperation(nodes, range, '!=', this.nameOf(position), this.nameOf(end)), BOOL);
    const step = unaryOperation(nodes, range, '++', this.nameOf(position));
    this.variable(child(elementStatement), unaryOperation(nodes, range, '*', this.nameOf(position)));
    this.adopt(node, [init, rangeStatement, ...iterators, test, step, elementStatement, this.statement(body)]);
  }

  private readOnly(variable: AstNode): AstNode {
    const name = this.nameOf(variable);
    return this.nodes.cast('NoOp', name, withConst(this.nodes.typeOf(name), true), 'lvalue');
  }
}

/** Rewrites the function's nodes in place. */
export function elaboratePattern(typer: ExpressionTypes, own: Scope): void {
  const { node, parent } = own;
  if (!node) return;
  const elaborator = new PatternElaborator(typer, own);
  if (node.kind === 'CXXConstructorDecl' && parent) elaborator.initialisers(node, parent);
  elaborator.statement(bodyOf(node) ?? ABSENT);
}
