/** Which specialisations of a class template a list of arguments can mean. */
import type { AstNode } from '../../clang/ast.js';
import type { ClassTemplate, Scope } from '../declarations/scope.js';
import { children } from '../syntax.js';
import { argumentNodes, printedArgument, sampleName } from './class-keys.js';
import { OPAQUE, plainName, type CppType } from './cpp-type.js';
import { mayBePreferredName } from './written-types.js';

export function templateParameters(template: AstNode | undefined): AstNode[] {
  return template ? children(template).filter(({ kind }) => kind.endsWith('ParmDecl')) : [];
}

/** As `bind` takes them. */
export function parameterNames(template: AstNode | undefined): string[] {
  return templateParameters(template).map(({ name = '', isParameterPack }) => (isParameterPack ? `${name}...` : name));
}

const printedLists = new WeakMap<Scope, readonly CppType[]>();

function printedArguments(specialisation: Scope): readonly CppType[] {
  let list = printedLists.get(specialisation);
  if (!list) printedLists.set(specialisation, (list = argumentNodes(specialisation.node).map(printedArgument)));
  return list;
}

/** True unless the two surely differ. It resolves nothing, so it can be asked while a key is being made. */
function resembles(resolved: CppType, printed: CppType, isUnsettled: (type: CppType) => boolean): boolean {
  if (resolved.kind === 'value' || printed.kind === 'value' || resolved.name === OPAQUE.name) return true;
  if (resolved.kind === 'named' && isUnsettled(resolved)) return true;
  if (printed.kind === 'named') {
    if (resolved.kind === 'builtin' || resolved.kind === 'pointer' || printed.name.startsWith('(')) {
      return printed.name.startsWith('(') ? /^(?:lambda|unnamed|int)\b/.test(resolved.name) : printed.args.length === 0;
    }
    if (plainName(resolved.name) !== printed.name)
      return printed.name.startsWith('_') || mayBePreferredName(printed, resolved);
  } else if (resolved.kind !== printed.kind) return false;
  if (resolved.target && printed.target && !resembles(resolved.target, printed.target, isUnsettled)) return false;
  // Either may leave out default arguments, so only the first is sure to be in both.
  const [first, printedFirst] = [resolved.args[0], printed.args[0]];
  return !first || !printedFirst || resembles(first, printedFirst, isUnsettled);
}

export function resemblingSpecialisations(
  template: ClassTemplate,
  args: readonly CppType[],
  isUnsettled: (type: CppType) => boolean,
): Scope[] {
  const parameters = templateParameters(template.declarations[0]);
  const count = Math.max(args.length, parameters.filter(({ isParameterPack }) => !isParameterPack).length);
  return template.specialisations.filter((specialisation) => {
    const printed = printedArguments(specialisation);
    if (parameters.length > 0 ? printed.length !== count : printed.length < count) return false;
    return args.every((arg, index) => resembles(arg, printed[index] ?? OPAQUE, isUnsettled));
  });
}

function sameValue(given: CppType, own: CppType, specialisation: Scope): boolean {
  if (given.kind === 'value' && given.text !== '_' && own.text !== '_') {
    // The dump gives every argument as a signed number, a `bool` as one of one bit.
    const difference = Number(given.text) - Number(own.text);
    return (
      difference === 0 ||
      (Number(own.text) < 0 &&
        [2, 2 ** 8, 2 ** 16, 2 ** 32].includes(difference) &&
        (difference > 2 || own.text === '-1'))
    );
  }
  if (own.text !== '_' || given.name === '_' || given.name === OPAQUE.name) return true;
  if (own.name !== '_') return own.name === given.name;
  // A template as an argument is named only in the members' mangled names, where the standard's have short forms.
  const name = plainName(given.name);
  return (
    /^(?:allocator|basic_string|\d+)$/.test(name) ||
    (sampleName(specialisation)?.includes(`${name.length}${name}`) ?? true)
  );
}

function sameType(given: CppType, own: CppType, isUnsettled: (type: CppType) => boolean): boolean {
  if (given.text === own.text) return given.isConst === own.isConst;
  if ([given, own].some((type) => type.kind === 'named' && isUnsettled(type)) || given.text === '_') return true;
  if (given.kind !== own.kind || given.isConst !== own.isConst || given.isRvalue !== own.isRvalue) return false;
  const all = (left: readonly CppType[] = [], right: readonly CppType[] = []): boolean =>
    left.length === right.length && left.every((each, index) => sameType(each, right[index] ?? OPAQUE, isUnsettled));
  if (given.target && own.target) {
    return (given.length ?? own.length) === own.length && all([given.target, ...given.args], [own.target, ...own.args]);
  }
  return (
    given.path.length > 0 &&
    given.path.length === own.path.length &&
    given.path.every(({ name, args }, index) => name === own.path[index]?.name && all(args, own.path[index].args))
  );
}

/** Compares resolved arguments. One that is not known fits any. */
export function hasArguments(
  specialisation: Scope,
  own: readonly CppType[],
  args: readonly CppType[],
  isUnsettled: (type: CppType) => boolean,
): boolean {
  return args.every((arg, index) => {
    const wanted = own[index] ?? OPAQUE;
    return wanted.kind === 'value' ? sameValue(arg, wanted, specialisation) : sameType(arg, wanted, isUnsettled);
  });
}
