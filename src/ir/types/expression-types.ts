/**
 * The types of expressions and declarations. An expression's type is printed as it was written in some declaration,
 * perhaps far away, so this traces it back there.
 */
import type { AstNode, AstType } from '../../clang/ast.js';
import type { Declarations } from '../declarations/declarations.js';
import { findConstructor } from '../declarations/members.js';
import type { Declaration, Scope } from '../declarations/scope.js';
import { LibraryNames } from '../names/library-names.js';
import type { Origin } from '../names/meaning.js';
import {
  ABSENT,
  bodyOf,
  CALL_KINDS,
  child,
  children,
  childrenOfKind,
  FUNCTION_KINDS,
  initialiserOf,
  isExpression,
  sameObject,
  stripCasts,
  typeString,
  walk,
} from '../syntax.js';
import {
  arrayOf,
  builtinType,
  coreOf,
  OPAQUE,
  plainName,
  pointerTo,
  referenceTo,
  withConst,
  withCore,
  withoutReference,
  type CppType,
} from './cpp-type.js';
import { declaredType } from './declared-type.js';
import { ANY_TYPE, withUnknownsOpen } from './dependent-types.js';
import { expectedType } from './expected-type.js';
import { parseType } from './parse-type.js';
import type { TypeResolver } from './type-resolver.js';
import { hasNames, isCanonical, shapedLike } from './written-types.js';

/** Their type is their last operand's. */
const PASSING_KINDS: ReadonlySet<string> = new Set([
  'ParenExpr',
  'ExprWithCleanups',
  'ConstantExpr',
  'CXXBindTemporaryExpr',
  'MaterializeTemporaryExpr',
  'SubstNonTypeTemplateParmExpr',
  'CXXRewrittenBinaryOperator',
  'OpaqueValueExpr',
  'CoawaitExpr',
  'CoyieldExpr',
  'BinaryConditionalOperator',
]);
/** Their type is that of what they initialise. */
const INITIALISING_KINDS: ReadonlySet<string> = new Set([
  'InitListExpr',
  'CXXParenListInitExpr',
  'ImplicitValueInitExpr',
  'CXXStdInitializerListExpr',
  'CXXInheritedCtorInitExpr',
  'CXXDefaultArgExpr',
  'CXXDefaultInitExpr',
]);
const PASSING_CASTS: ReadonlySet<string> = new Set([
  'LValueToRValue',
  'NoOp',
  'ConstructorConversion',
  'UserDefinedConversion',
]);
/** They spell their own type. */
const SPELLING_KIND =
  /(?:Style|Static|Dynamic|Reinterpret|Const|Functional|Bit)CastExpr$|^CXX(?:New|TemporaryObject|ScalarValueInit)Expr$|^CompoundLiteralExpr$/;

/** A variable may be named in its own initialiser. */
const BEING_TRACED = builtinType('');

function printsAlike(left: AstNode, right: AstNode): boolean {
  if (left.type?.qualType === right.type?.qualType) return true;
  const cores = ({ type }: AstNode): string[] =>
    [type?.qualType ?? '', typeString(type)].map((text) => coreOf(parseType(text)).text);
  const others = cores(right);
  return cores(left).some((core) => others.includes(core));
}

export class ExpressionTypes {
  readonly libraryNames: LibraryNames;
  readonly declarations: Declarations;
  private readonly results = new Map<AstNode, CppType>();

  constructor(readonly types: TypeResolver) {
    this.declarations = types.declarations;
    this.libraryNames = new LibraryNames(this);
  }

  /** Of an expression in `scope`, or of a declaration. */
  typeOf(node: AstNode, scope: Scope): CppType {
    const known = node.resolvedType as CppType | undefined;
    if (known) return known === BEING_TRACED ? this.types.writtenAt(node.type, scope, node) : known;
    let type = parseType(typeString(node.type));
    if (hasNames(type)) {
      node.resolvedType = BEING_TRACED;
      type = isExpression(node) ? this.ofExpression(node, scope, type) : this.ofDeclaration(node, scope, type);
    }
    return (node.resolvedType = type);
  }

  /** For the nodes of a pattern, whose types are worked out from their operands. */
  assign(node: AstNode, type: CppType): void {
    node.resolvedType = type;
  }

  /** A type as a pattern spells it. */
  patternType(type: AstType | undefined, scope: Scope, node: AstNode): CppType {
    return this.opened(this.types.writtenAt(type, scope, node));
  }

  private opened(type: CppType): CppType {
    const core = coreOf(type);
    const { types } = this;
    return withUnknownsOpen(type, types.library, types.recordOf(core) !== undefined, types.isUnsettled(core));
  }

  /** What may be a reference is taken for one, so that no object is thought to end with it. */
  private asVariable(type: CppType): CppType {
    return type.text === ANY_TYPE.text ? referenceTo(type, false) : type;
  }

  /** What a declaration's own text says, whatever initialises it. */
  declaredType({ node, scope }: Declaration): CppType {
    return declaredType(this.types, node, scope);
  }

  /** The result that a function declares. */
  declaredResult(id: string | undefined): CppType | undefined {
    // An out-of-line definition's result is not written in its class.
    const first = this.declarations.byId.get(this.declarations.redeclarations(id).at(-1)?.id ?? '');
    if (!first?.own || !FUNCTION_KINDS.has(first.node.kind)) return undefined;
    let result = this.results.get(first.node);
    if (!result) {
      const { target } = parseType(typeString(first.node.type));
      if (!target) return undefined;
      result = this.types.read(target, { spelling: 'written', scope: first.own, node: first.node });
      if (first.own.isPattern) result = this.asVariable(this.opened(result));
      this.results.set(first.node, result);
    }
    return result;
  }

  /** Where the types in the signature of a library's callee come from. */
  signatureOrigin(call: AstNode, scope: Scope, node: AstNode): Origin {
    const callee = stripCasts(child(call));
    const isMember = callee.kind === 'MemberExpr';
    const isMemberOperator = call.kind === 'CXXOperatorCallExpr' && callee.referencedDecl?.kind === 'CXXMethodDecl';
    const object = isMember ? child(callee) : isMemberOperator ? child(call, 1) : undefined;
    const operands = [...(object ? [object] : []), ...children(call).slice(1)];
    const hints = (): CppType[] =>
      operands.filter((each) => each !== node).map((each) => this.typeOf(sameObject(each), scope));
    const within = object ? this.libraryClassOf(object, scope).path : this.libraryNames.of(callee, scope, call).within;
    return { spelling: 'signature', scope, node, within, hints };
  }

  /** The library's class whose member is called: the one that the user knows, not its internal base. */
  libraryClassOf(object: AstNode, scope: Scope): CppType {
    const derived = coreOf(this.typeOf(sameObject(object), scope));
    if (!this.types.recordOf(derived)) return derived;
    const libraries = this.types.ancestorsOf(derived).filter((base) => !this.types.recordOf(base));
    return libraries[0] && libraries.length === 1 ? libraries[0] : coreOf(this.typeOf(object, scope));
  }

  private ofDeclaration(node: AstNode, lexical: Scope, written: CppType): CppType {
    const { scope } = this.declarations.byId.get(node.id ?? '') ?? { scope: lexical };
    const type = this.deducedType(node, scope, written);
    if (!scope.isPattern) return type;
    return node.kind === 'FieldDecl' ? this.opened(type) : this.asVariable(this.opened(type));
  }

  private deducedType(node: AstNode, scope: Scope, written: CppType): CppType {
    const own = (): CppType => declaredType(this.types, node, scope);
    const lambda = node.kind === 'FieldDecl' ? this.declarations.lambdas.get(scope) : undefined;
    const initialiser = lambda
      ? child(lambda, childrenOfKind(child(lambda), 'FieldDecl').indexOf(node) + 1)
      : node.kind === 'VarDecl' || node.kind === 'DecompositionDecl' || node.kind === 'BindingDecl'
        ? initialiserOf(node)
        : undefined;
    // A deduced type prints as its initialiser's does.
    if (!initialiser || !printsAlike(node, initialiser)) return own();
    const from = lambda ? (scope.parent ?? scope) : scope;
    const given = this.typeOf(initialiser, from);
    const inner = withoutReference(written);
    const deduced =
      inner.kind === 'named' && inner !== written
        ? withConst(given, given.isConst || inner.isConst)
        : shapedLike(inner, given);
    if (!deduced) return own();
    const type = inner === written ? deduced : referenceTo(deduced, written.isRvalue);
    return this.types.isSettled(type) || !this.types.isSettled(own()) || this.isLibraryAlias(type) ? type : own();
  }

  /** A library's alias that was left unresolved is not the project's alias of the same name. */
  private isLibraryAlias(type: CppType): boolean {
    const core = coreOf(type);
    return this.types.isUnsettled(core) && !core.name.startsWith('$') && !this.declarations.typesNamed.has(core.name);
  }

  private ofExpression(node: AstNode, scope: Scope, written: CppType): CppType {
    let traced: CppType | undefined | null = null;
    const trace = (): CppType | undefined => (traced === null ? (traced = this.trace(node, scope)) : traced);
    const hints = (): CppType[] => {
      const source = trace();
      return source
        ? [source]
        : children(node)
            .filter(isExpression)
            .map((each) => this.typeOf(each, scope));
    };
    if (node.kind === 'LambdaExpr') return trace() ?? OPAQUE;
    const isSpelled = SPELLING_KIND.test(node.kind) || node.kind === 'CXXUnresolvedConstructExpr';
    if (scope.isPattern && (isSpelled || (node.type && this.types.isOpen(node.type, scope))))
      return this.patternType(node.type, scope, node);
    if (node.type && isCanonical(node.type)) {
      const full = this.types.resolve(node.type, { spelling: 'canonical', scope, node, hints });
      if (this.types.isSettled(full)) return full;
    }
    const source = trace();
    const shaped = source && shapedLike(written, source);
    if (shaped && (this.types.isSettled(shaped) || this.isLibraryAlias(shaped))) return shaped;
    const isUntraced = !shaped && !isSpelled;
    const own = this.types.resolve(node.type, { spelling: 'written', scope, node, hints, isUntraced });
    return shaped && !this.types.isSettled(own) ? shaped : own;
  }

  private trace(node: AstNode, scope: Scope): CppType | undefined {
    const operand = (index: number): CppType => this.typeOf(child(node, index), scope);
    if (PASSING_KINDS.has(node.kind)) return node.inner && operand(-1);
    if (INITIALISING_KINDS.has(node.kind)) return this.ofInitialiser(node, scope);
    if (CALL_KINDS.has(node.kind)) return this.ofCall(node, scope);
    switch (node.kind) {
      case 'DeclRefExpr':
      case 'MemberExpr':
        return this.ofName(node, scope);
      case 'ImplicitCastExpr':
        return this.ofConversion(node, scope);
      case 'CXXConstructExpr':
        return this.copiedClass(node, scope) ?? expectedType(this, node, scope);
      case 'CXXThisExpr': {
        let owner = scope as Scope | undefined;
        while (owner && (owner.kind !== 'record' || this.declarations.lambdas.has(owner))) owner = owner.parent;
        return owner && pointerTo(this.types.typeOf(owner));
      }
      case 'LambdaExpr': {
        const closure = this.declarations.byId.get(child(node).id ?? '')?.own;
        return closure && this.types.typeOf(closure);
      }
      case 'UnaryOperator':
        return node.opcode === '*' ? operand(0).target : node.opcode === '&' ? pointerTo(operand(0)) : operand(0);
      case 'ArraySubscriptExpr':
        return operand(0).target ?? operand(1).target;
      case 'ConditionalOperator':
        return operand(child(node, 1).kind === 'CXXThrowExpr' ? 2 : 1);
      case 'CompoundAssignOperator':
      case 'BinaryOperator':
        if (node.opcode === '.*' || node.opcode === '->*') return operand(1).target;
        return operand(node.opcode === ',' || (node.opcode === '+' && operand(1).kind === 'pointer') ? 1 : 0);
      default:
        return undefined;
    }
  }

  private ofInitialiser(node: AstNode, scope: Scope): CppType | undefined {
    const expected = expectedType(this, node, scope);
    if (expected ?? !node.inner) return expected;
    if (node.kind.startsWith('CXXDefault')) return this.typeOf(child(node), scope);
    // The array behind a `std::initializer_list` is printed with the library's name for its elements.
    const written = parseType(typeString(node.type));
    return written.kind === 'array' ? arrayOf(this.typeOf(child(node), scope), written.length) : undefined;
  }

  private ofName(node: AstNode, scope: Scope): CppType | undefined {
    const declaration = this.declarations.byId.get(node.referencedDecl?.id ?? node.referencedMemberDecl ?? '');
    if (declaration?.node.kind === 'EnumConstantDecl') return this.types.typeOf(declaration.scope);
    if (declaration?.own) return this.types.writtenAt(declaration.node.type, declaration.own, declaration.node);
    if (declaration) {
      const { node: declared, scope: owner } = declaration;
      return withoutReference(this.typeOf(declared.kind === 'BindingDecl' ? child(declared, -1) : declared, owner));
    }
    if (node.kind === 'MemberExpr') {
      const owner = this.libraryClassOf(child(node), scope);
      return this.types.resolve(node.type, {
        spelling: 'signature',
        scope,
        node,
        within: owner.path,
        hints: () => [owner],
      });
    }
    const capture = node.spelled === undefined ? this.initCapture(node.referencedDecl?.name ?? '', scope) : undefined;
    if (capture) return withoutReference(this.typeOf(capture, scope));
    return this.types.resolve(node.type, {
      spelling: 'signature',
      scope,
      node,
      within: this.libraryNames.of(node, scope).within,
    });
  }

  /** The dump does not declare the variable of `[name = value]`, but its field stands where the name does. */
  private initCapture(name: string, scope: Scope | undefined): AstNode | undefined {
    if (!scope) return undefined;
    const fields = scope.node && this.declarations.lambdas.has(scope) ? childrenOfKind(scope.node, 'FieldDecl') : [];
    return fields.find((field) => this.declarations.textOf(field) === name) ?? this.initCapture(name, scope.parent);
  }

  private ofCall(call: AstNode, scope: Scope): CppType | undefined {
    const callee = stripCasts(child(call));
    const id = callee.referencedDecl?.id ?? callee.referencedMemberDecl;
    const declaration = this.declarations.byId.get(id ?? '');
    if (declaration?.own) {
      const result = this.returnedType(declaration, call) ?? this.declaredResult(id);
      return result && withoutReference(result);
    }
    const isDirect =
      callee.kind === 'MemberExpr'
        ? call.kind === 'CXXMemberCallExpr'
        : FUNCTION_KINDS.has(callee.referencedDecl?.kind ?? '');
    if (isDirect) return this.types.resolve(call.type, this.signatureOrigin(call, scope, call));
    const designator = callee.opcode === '.*' || callee.opcode === '->*' ? child(callee, 1) : child(call);
    const result = coreOf(this.typeOf(designator, scope)).target;
    return result && withoutReference(result);
  }

  /** A deduced result prints as the returned expression does. It matters only where a name has several meanings. */
  private returnedType({ node, own }: Declaration, call: AstNode): CppType | undefined {
    const body = bodyOf(node);
    const declared = this.declaredResult(node.id);
    if (!body || !own || !declared) return undefined;
    const core = coreOf(declared);
    const namesakes = this.declarations.typesNamed.get(plainName(core.name))?.length ?? 0;
    const isLambda = own.parent !== undefined && this.declarations.lambdas.has(own.parent);
    if (this.types.isSettled(declared) && namesakes <= 1 && !isLambda && !core.name.startsWith('lambda$'))
      return undefined;
    let returned: AstNode = ABSENT;
    walk(body, (each) => {
      if (each.kind === 'ReturnStmt' && returned === ABSENT) returned = child(each);
      return returned === ABSENT && !isExpression(each);
    });
    if (returned === ABSENT || !printsAlike(call, returned)) return undefined;
    const type = this.typeOf(returned, own);
    return this.types.isSettled(type) ? type : undefined;
  }

  private ofConversion(node: AstNode, scope: Scope): CppType | undefined {
    const { castKind = '' } = node;
    const operand = (): CppType => this.typeOf(child(node), scope);
    if (PASSING_CASTS.has(castKind)) return operand();
    if (castKind === 'FunctionToPointerDecay') return pointerTo(operand());
    if (castKind === 'ArrayToPointerDecay') return pointerTo(operand().target ?? operand());
    if (!castKind.endsWith('DerivedToBase')) return expectedType(this, node, scope);
    const name = node.path?.at(-1)?.name;
    const bases = this.types.ancestorsOf(coreOf(operand())).filter((base) => plainName(base.name) === name);
    if (bases[0] && bases.length === 1) return withCore(operand(), bases[0]);
    const member = this.declarations.byId.get(node.parent?.referencedMemberDecl ?? '');
    if (member) return withCore(operand(), this.types.typeOf(member.scope));
    const within = coreOf(operand()).path;
    const hints = (): CppType[] => (bases.length > 0 ? bases : [operand()]);
    return (
      expectedType(this, node, scope) ??
      this.types.resolve(node.type, { spelling: 'signature', scope, node, within, hints })
    );
  }

  /** The class of a copy or a move, which prints as its operand does when it initialises an `auto`. */
  private copiedClass(node: AstNode, scope: Scope): CppType | undefined {
    const operand = child(node);
    if (children(node).length !== 1 || !printsAlike(node, operand)) return undefined;
    const type = this.typeOf(operand, scope);
    const record = this.types.recordOf(type);
    return type.kind === 'named' && (!record || findConstructor(record, node.ctorType)) ? type : undefined;
  }
}
