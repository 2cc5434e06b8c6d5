/** The value category of each operand that decides a copy, a move, a temporary or a binding. */
import { RESULT, spanAt, type At, type Operand, type Register } from '../../ir/ir.js';
import { parseType } from '../../ir/types/parse-type.js';
import { isSameSpan } from '../../report/spans.js';
import type { ValueFact } from '../explanation.js';
import { distinctBy, typeName } from '../words.js';
import {
  calleeKey,
  calleeWords,
  isInvocation,
  objectIn,
  parameterOf,
  parameterWords,
  type Invocation,
} from './objects.js';
import { isOperation, ownPlace, type CodeOf, type Operation } from './operations.js';
import type { Statement } from './statement.js';
import type { Subject } from './subject.js';
import { transferOf, type TransferFact } from './transfers.js';

function fact(expression: string, category: ValueFact['category'], type: string, consequence: string): ValueFact[] {
  if (expression === '') return [];
  const text = `'${expression}' is ${category === 'prvalue' ? 'a' : 'an'} ${category}${consequence}`;
  return [{ expression, category, type: typeName(type), text }];
}

function isTemporary(subject: Subject, register: Register, user: Operation): boolean {
  const writer = subject.writerOf(register, user);
  return isOperation(writer, 'declare') && subject.ir.variables[writer.code.variable]?.kind === 'temporary';
}

/** An implicit copy or conversion has the same text as its operand, which is therefore no prvalue of this type. */
export function isImplicit(subject: Subject, maker: Operation, at: At): boolean {
  const { ir, operations } = subject;
  if (isOperation(maker, 'call'))
    return /^operator [^"]/.test(maker.code.callee.name) && !subject.code(at).endsWith(')');
  if (!isOperation(maker, 'construct')) return false;
  const span = spanAt(ir, at);
  return maker.code.args.some((operand) => {
    let place = operand.at;
    for (let index = maker.index - 1; place === undefined && index >= 0; index -= 1) {
      const code = operations[index]?.code;
      if (!code || (code.op === 'declare' && code.to === maker.code.into)) break;
      place = ownPlace(ir, code);
    }
    return place !== undefined && isSameSpan(spanAt(ir, place), span);
  });
}

/** The operation that initialises what a `declare` makes room for. */
function makerOf(subject: Subject, { code, index }: Operation<CodeOf<'declare'>>): Operation | undefined {
  return subject.operations.slice(index).find((each) => 'into' in each.code && each.code.into === code.to);
}

function materialisation(subject: Subject, declaration: Operation<CodeOf<'declare'>>): ValueFact[] {
  const variable = subject.ir.variables[declaration.code.variable];
  if (variable?.kind !== 'temporary') return [];
  const expression = subject.code(variable.at);
  const maker = makerOf(subject, declaration);
  const type = typeName(variable.type);
  // A reference of another type binds to a converted copy of a scalar.
  const isLoaded = subject.operations
    .slice(declaration.index, maker?.index ?? 0)
    .some(({ code }) => code.op === 'load' && isSameSpan(spanAt(subject.ir, code.at), spanAt(subject.ir, variable.at)));
  const isConverted = maker !== undefined && (isLoaded || isImplicit(subject, maker, variable.at));
  if (expression === '' || !isConverted)
    return fact(
      expression,
      'prvalue',
      variable.type,
      `, so a temporary ${type === 'lambda' ? 'closure' : `'${type}'`} is materialised for it`,
    );
  const text = `'${expression}' is converted to a prvalue '${type}', so a temporary is materialised for it`;
  return [{ expression, category: 'prvalue', type, text }];
}

/** A prvalue that initialises a variable, a parameter or the result is built there. */
function elision(subject: Subject, maker: Invocation): ValueFact[] {
  const { into, at, type } = maker.code;
  if (into === undefined || isImplicit(subject, maker, at)) return [];
  const { object, role, id } = objectIn(subject, into, maker);
  const variable = subject.ir.variables[id ?? -1];
  const [own, name] = [spanAt(subject.ir, at), variable && spanAt(subject.ir, variable.at)];
  // `T name(arguments)` holds no expression of type `T`, and neither does `new T` or `member(arguments)`.
  const isDirect =
    role === 'local' ? name !== undefined && own.start <= name.start : role !== 'parameter' && role !== 'result';
  if (role === 'temporary' || variable?.isHidden || (maker.code.op === 'construct' && isDirect)) return [];
  const expression = subject.code(at);
  if (expression.startsWith('{')) return [];
  return fact(expression, 'prvalue', type, `, so it is built directly as ${object}: the copy or move is elided`);
}

function transferred(subject: Subject, invocation: Invocation, transfer: TransferFact): ValueFact[] {
  const { source, how, obstacle } = transfer;
  const expression = subject.code(source.at) || source.name;
  if (isTemporary(subject, source.register, invocation)) return [];
  if (source.form === 'lvalue') return fact(expression, 'lvalue', source.type, ', so it is copied');
  const outcome = how === 'move' ? 'so it is moved from' : `but it is copied${obstacle ? `, because ${obstacle}` : ''}`;
  const named = objectIn(subject, source.register, invocation);
  if (named.object !== `'${expression}'`) return fact(expression, 'xvalue', source.type, `, ${outcome}`);
  const isReturned = invocation.code.op === 'construct' && invocation.code.into === RESULT;
  const cannot =
    named.role === 'parameter' ? "a parameter cannot be built in the caller's storage" : 'it is not built in place';
  const cause = isReturned ? ` here, as it is being returned (${cannot})` : ' here, as it is about to die';
  return fact(expression, 'xvalue', source.type, `${cause}, ${outcome}`);
}

function passed(subject: Subject, invocation: Invocation, operand: Operand, position: number): ValueFact[] {
  const { form, register, type } = operand;
  const given = parseType(type);
  const isHidden = subject.ir.variables[objectIn(subject, register, invocation).id ?? -1]?.isHidden;
  if (form === 'scalar' || form === 'object' || isHidden || isTemporary(subject, register, invocation)) return [];
  const expression = subject.code(operand.at);
  const parameter = parameterWords(subject, invocation, position);
  if (form === 'lvalue') {
    const isOwnCall = calleeKey(invocation) !== undefined;
    const matters = isOwnCall && (given.kind === 'named' || given.kind === 'builtin' || given.kind === 'pointer');
    return matters ? fact(expression, 'lvalue', type, `, and ${parameter} refers to it: it is not copied`) : [];
  }
  const declared = parameterOf(subject, invocation, position);
  const isReadOnly = given.isConst || (declared !== undefined && parseType(declared.type).target?.isConst === true);
  const callee = subject.function(calleeKey(invocation))?.definition;
  const argument = position + Number(callee?.ir.record !== undefined);
  const isMoved = callee?.summary?.ends.some(
    ({ ending, path }) => ending === 'move' && path.argument === argument && path.steps.length === 0,
  );
  const outcome = isReadOnly
    ? `but ${parameter} gets it as const, so nothing is moved`
    : isMoved
      ? `and ${calleeWords(invocation)} moves from it`
      : `so ${calleeWords(invocation)} may move from it; passing it moves nothing`;
  return fact(expression, 'xvalue', type, `, ${outcome}`);
}

function bound(subject: Subject, binding: Operation<CodeOf<'bind'>>): ValueFact[] {
  const { from, name, at, isHidden, initialiser } = binding.code;
  if (!initialiser || isTemporary(subject, from, binding)) return [];
  const span = spanAt(subject.ir, at);
  // The initialiser of a loop's variable is hidden, and stands where the range does.
  const isElement = subject.operations.some(
    (each) => each !== binding && each.code.op === 'bind' && each.code.isHidden && isSameSpan(each.span, span),
  );
  const reference = isHidden ? 'the loop' : `'${name}'`;
  const consequence = `, so ${reference} binds to an object that exists already: nothing is copied`;
  return isElement ? [] : fact(subject.code(at), initialiser.form, initialiser.type, consequence);
}

function valuesOf(subject: Subject, operation: Operation): ValueFact[] {
  if (isOperation(operation, 'declare')) return materialisation(subject, operation);
  if (isOperation(operation, 'bind')) return bound(subject, operation);
  if (!isInvocation(operation)) return [];
  const transfer = transferOf(subject, operation);
  const operands = transfer
    ? transferred(subject, operation, transfer)
    : operation.code.args.flatMap((operand, position) => passed(subject, operation, operand, position));
  return [...operands, ...elision(subject, operation)];
}

export function findValues(subject: Subject, { operations }: Statement): ValueFact[] {
  return distinctBy(
    operations.flatMap((operation) => valuesOf(subject, operation)),
    ({ text }) => text,
  );
}
