/** Names the objects that a function's registers stand for. */
import { fieldName, FIRST_PARAMETER, RESULT, SELF, spanAt, type Register, type Variable } from '../../ir/ir.js';
import { parseType } from '../../ir/types/parse-type.js';
import type { ObjectRole } from '../explanation.js';
import { typeName } from '../words.js';
import { contains, isOperation, type CodeOf, type Operation } from './operations.js';
import type { Subject } from './subject.js';

export interface NamedObject {
  readonly object: string;
  readonly role: ObjectRole;
  readonly id?: number;
}

export type Invocation = Operation<CodeOf<'call' | 'construct'>>;

export function isInvocation(operation: Operation): operation is Invocation {
  return operation.code.op === 'call' || operation.code.op === 'construct';
}

export function calleeWords({ code }: Invocation): string {
  if (code.op === 'construct') return `the constructor of '${typeName(code.type)}'`;
  const name = code.callee.qualifiedName ?? code.callee.name;
  return name === '' ? 'the callee' : `'${name.replace(/::operator\(\)$/, (all) => (/lambda/.test(name) ? '' : all))}'`;
}

export function calleeKey({ code }: Invocation): string | undefined {
  return code.op === 'call' ? code.callee.key : code.key;
}

export function parameterOf(subject: Subject, invocation: Invocation, position: number): Variable | undefined {
  const ir = subject.function(calleeKey(invocation))?.definition.ir;
  return ir && position < ir.parameterCount ? ir.variables[position] : undefined;
}

export function parameterWords(subject: Subject, invocation: Invocation, position: number): string {
  const name = parameterOf(subject, invocation, position)?.name;
  return `${name ? `the parameter '${name}'` : `parameter ${position + 1}`} of ${calleeWords(invocation)}`;
}

export function declarationOf(subject: Subject, id: number): Operation<CodeOf<'declare'>> | undefined {
  const found = subject.operations.find(({ code }) => code.op === 'declare' && code.variable === id);
  return isOperation(found, 'declare') ? found : undefined;
}

function argumentWords(subject: Subject, id: number): string {
  const declaration = declarationOf(subject, id);
  for (const operation of declaration ? subject.operations.slice(declaration.index) : []) {
    if (!isInvocation(operation)) continue;
    const position = operation.code.args.findIndex(({ register }) => register === declaration?.code.to);
    if (position >= 0) return parameterWords(subject, operation, position);
  }
  return 'a parameter';
}

function temporaryWords(subject: Subject, variable: Variable): string {
  const { ir } = subject;
  const type = typeName(variable.type);
  let kind = type === 'lambda' ? 'the temporary closure' : `the temporary '${type}'`;
  if (variable.extendedBy && !variable.inRangeExpression) kind += ` that '${variable.extendedBy}' extends`;
  const statement = subject.fullExpressions.find((span) => contains(span, spanAt(ir, variable.at)));
  const isTwin = (other: Variable): boolean =>
    other !== variable &&
    other.kind === 'temporary' &&
    other.type === variable.type &&
    statement !== undefined &&
    contains(statement, spanAt(ir, other.at));
  const code = ir.variables.some(isTwin) ? subject.code(variable.at) : '';
  return code === '' ? kind : `${kind} from '${code}'`;
}

const variableNames = new WeakMap<Variable, NamedObject>();

function nameVariable(subject: Subject, variable: Variable, id: number): NamedObject {
  if (variable.kind === 'argument') return { object: argumentWords(subject, id), role: 'parameter', id };
  if (variable.kind === 'temporary') return { object: temporaryWords(subject, variable), role: 'temporary', id };
  const unnamed = variable.kind === 'parameter' ? `parameter ${id + 1}` : 'an unnamed variable';
  const object = variable.isHidden ? "the loop's iterator" : variable.name ? `'${variable.name}'` : unnamed;
  return { object, role: variable.kind, id };
}

export function variableObject(subject: Subject, id: number): NamedObject {
  const variable = subject.ir.variables[id];
  if (!variable) return { object: 'an object', role: 'other' };
  const named = variableNames.get(variable) ?? nameVariable(subject, variable, id);
  variableNames.set(variable, named);
  return named;
}

function fieldObject(subject: Subject, field: Operation<CodeOf<'field'>>): NamedObject {
  const { key, object } = field.code;
  const whole = objectIn(subject, object, field).object;
  if (/^\d+$/.test(key)) return { object: `element ${key} of ${whole}`, role: 'element' };
  const name = fieldName(key).replace(/^\$.*/, '');
  if (object === SELF && name !== '') return { object: `the member '${name}'`, role: 'member' };
  const isClosure = subject.operations.some(
    ({ code }) => code.op === 'begin' && code.object === object && subject.recordOf(parseType(code.type))?.ir.isClosure,
  );
  const part = name !== '' ? `the member '${name}'` : isClosure ? 'a capture' : 'a member';
  return { object: `${part} of ${whole}`, role: 'member' };
}

/** The object whose address is in a register when `user` runs. */
export function objectIn(subject: Subject, register: Register, user: Operation): NamedObject {
  if (register === SELF) return { object: "'*this'", role: 'other' };
  if (register === RESULT) return { object: 'the result', role: 'result' };
  const writer = subject.writerOf(register, user);
  if (!writer) return variableObject(subject, register - FIRST_PARAMETER);
  if (isOperation(writer, 'field')) return fieldObject(subject, writer);
  const { code } = writer;
  switch (code.op) {
    case 'declare':
      return variableObject(subject, code.variable);
    case 'allocate':
      return { object: `the new '${typeName(code.type)}'`, role: 'heap' };
    case 'exception':
      return { object: 'the exception', role: 'exception' };
    case 'global':
      return { object: `'${code.name}'`, role: 'static' };
    case 'bind':
      return { object: `'${code.name}'`, role: 'other' };
    case 'deref':
      return { object: code.name === '' ? 'the object' : `the object at '${code.name}'`, role: 'other' };
    default:
      return { object: 'the object', role: 'other' };
  }
}
