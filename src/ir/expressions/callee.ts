/** What a call or a construction calls: its key, its name and its attributes. */
import type { AstNode } from '../../clang/ast.js';
import { CONSTRUCTOR, type LibraryFunction, type LifetimeAttributes } from '../../clang/library-index.js';
import { attributesOf } from '../declarations/attributes.js';
import type { Scope } from '../declarations/scope.js';
import type { FunctionBuilder, UnitContext } from '../functions/builder.js';
import type { Callee } from '../ir.js';
import { sharedAttributes, takes } from '../names/library-names.js';
import { child, children, FUNCTION_KINDS, sameObject, stripCasts, typeString } from '../syntax.js';
import { coreOf, plainName, qualifiedName, withoutReference, type CppType } from '../types/cpp-type.js';
import { parseType } from '../types/parse-type.js';

const ELEMENT_INDEX = /(?:tuple_element|variant_alternative)(?:_t)?<(\d+)/;

export function scopedName(scope: Scope | undefined, name: string): string {
  if (!scope?.parent) return name;
  if (scope.name.startsWith('(lambda')) return scopedName(scope.parent, 'lambda');
  return scopedName(scope.parent, scope.name === '' ? name : `${plainName(scope.name)}::${name}`);
}

/** Undefined for a library's function. */
export function projectCallee(
  builder: FunctionBuilder,
  id: string | undefined,
  dispatches: boolean,
): Callee | undefined {
  const { callees } = builder.unit;
  if (id === undefined) return undefined;
  const callee = callees.get(id) ?? describeCallee(builder.unit, id);
  if (callee?.key === undefined) return undefined;
  callees.set(id, callee);
  builder.calls.add(callee.key);
  return dispatches || callee.signature === undefined ? callee : { ...callee, signature: undefined };
}

function describeCallee({ declarations, records, types }: UnitContext, id: string): Callee | undefined {
  const declaration = declarations.byId.get(id);
  if (!declaration) return undefined;
  const { node, scope } = declaration;
  const { name = '' } = node;
  const method = records.method(id);
  return {
    name,
    key: node.isImplicit && node.kind === 'FunctionDecl' ? undefined : types.keys.keyOf(node),
    qualifiedName: scopedName(scope, name),
    assigns: method?.special?.endsWith('assign') ? types.typeOf(scope).text : undefined,
    signature: method?.signature,
    ...attributesOf(declarations, declarations.redeclarations(id)),
  };
}

/** The function that a `DeclRefExpr` names. */
export function namedCallee(builder: FunctionBuilder, reference: AstNode, call?: AstNode): Callee {
  const { id, name = '', type } = reference.referencedDecl ?? { id: '' };
  const own = projectCallee(builder, id, true);
  if (own) return own;
  const { qualifiedName, attributes } = builder.unit.typer.libraryNames.of(reference, builder.scope, call);
  const text = type?.qualType ?? '';
  const index = /^(?:std|boost|absl)::get(?:_if)?$/.test(qualifiedName) ? ELEMENT_INDEX.exec(text)?.[1] : undefined;
  const neverReturns = text.includes('((noreturn))') && !/\(\(noreturn\)\)[,)]/.test(text);
  return {
    name,
    qualifiedName,
    index: index === undefined ? undefined : Number(index),
    ...(neverReturns && { neverReturns }),
    ...attributes,
  };
}

/** The qualified name of the library's free function that a call names; undefined for any other call. */
export function libraryFunctionName(builder: FunctionBuilder, call: AstNode): string | undefined {
  const reference = call.kind === 'CallExpr' ? stripCasts(child(call)) : undefined;
  if (!reference?.referencedDecl || !FUNCTION_KINDS.has(reference.referencedDecl.kind ?? '')) return undefined;
  const declared = builder.unit.declarations.byId.get(reference.referencedDecl.id)?.node;
  if (declared && !declared.isImplicit) return undefined;
  return builder.unit.typer.libraryNames.of(reference, builder.scope, call).qualifiedName;
}

/** How well the parameters, as the header wrote them, go with the arguments; negative if they cannot. */
function fitOf({ type }: LibraryFunction, args: readonly AstNode[], isConstObject: boolean | undefined): number {
  const written = parseType(type ?? '');
  if (type === undefined || written.kind !== 'function') return 0;
  if (isConstObject !== undefined && written.isConst !== isConstObject && !type.includes('[[')) return -1;
  let fit = Number(written.isConst === isConstObject);
  for (const [index, argument] of args.entries()) {
    const parameter = written.args[index];
    if (!parameter) break;
    const [wanted, given] = [withoutReference(parameter), parseType(argument.type?.qualType ?? '')];
    const isReference = parameter.kind === 'reference';
    if (isReference === (argument.valueCategory === 'prvalue')) return -1;
    if (wanted.kind !== 'named' && wanted.kind !== parseType(typeString(argument.type)).kind) return -1;
    if (isReference && !parameter.isRvalue && !wanted.isConst && argument.valueCategory === 'xvalue') return -1;
    if (isReference && wanted.isConst && !parseType(typeString(argument.type)).isConst) return -1;
    fit += Number(coreOf(wanted).name === coreOf(given).name) + Number(isReference && wanted.isConst === given.isConst);
  }
  return fit;
}

/** The dump does not say which overload of a member is called, so the converted arguments must. */
function attributesFor(
  overloads: readonly LibraryFunction[],
  args: readonly AstNode[],
  isConstObject?: boolean,
): LifetimeAttributes | undefined {
  const viable = overloads.filter((each) => takes(each, args.length));
  const fits = viable.map((each) => fitOf(each, args, each.isStatic ? undefined : isConstObject));
  const best = Math.max(...fits);
  return sharedAttributes(viable.filter((_, index) => fits[index] === best));
}

/** A member function of a library's class. */
export function libraryMember(
  builder: FunctionBuilder,
  name: string,
  object: AstNode,
  args: readonly AstNode[],
  isStatic = false,
): Callee {
  const { typer } = builder.unit;
  // After its conversion to a base, the object has the class that declares the member.
  const converted = coreOf(builder.typeOf(object));
  const found = typer.libraryNames.membersNamed(converted, name);
  const attributes = found && attributesFor(found.overloads, args, converted.isConst);
  if (!isStatic) return { name, ...attributes };
  const owner = found?.owner ?? typer.libraryClassOf(sameObject(object), builder.scope);
  return { name, qualifiedName: `${qualifiedName(owner)}::${name}`, ...attributes };
}

/** `chosen` is the constructor, where it is the project's. */
export function constructorAttributes(
  builder: FunctionBuilder,
  node: AstNode,
  type: CppType,
  chosen: AstNode | undefined,
): LifetimeAttributes | undefined {
  const { declarations, typer } = builder.unit;
  if (chosen) return attributesOf(declarations, declarations.redeclarations(chosen.id));
  const found = typer.libraryNames.membersNamed(type, CONSTRUCTOR);
  if (found?.owner !== type) return undefined;
  const exact = found.overloads.filter((each) => each.type === node.ctorType?.qualType);
  const [first] = children(node);
  // The index does not list the copies that the compiler writes.
  const isCopy = first && children(node).length === 1 && builder.typeOf(first).text === type.text;
  return exact.length > 0 || isCopy ? sharedAttributes(exact) : attributesFor(found.overloads, children(node));
}
