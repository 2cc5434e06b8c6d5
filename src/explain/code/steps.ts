/** What a statement does to objects, in the order in which clang's code does it. */
import { SELF, type Operand, type Register } from '../../ir/ir.js';
import { parseType } from '../../ir/types/parse-type.js';
import type { Step } from '../explanation.js';
import { aType, distinctBy, typeName } from '../words.js';
import { explicitSteps, leaveSteps, memberSteps } from './destroy-steps.js';
import { calleeKey, calleeWords, isInvocation, objectIn, type Invocation, type NamedObject } from './objects.js';
import { isOperation, type CodeOf, type Operation } from './operations.js';
import { isVirtualBase, transferParts } from './parts.js';
import { isConditional, type Statement } from './statement.js';
import type { Subject } from './subject.js';
import { transferOf, type TransferFact } from './transfers.js';
import { isImplicit } from './values.js';

function isHidden(subject: Subject, { id }: NamedObject): boolean {
  return subject.ir.variables[id ?? -1]?.isHidden === true;
}

function operandWords(subject: Subject, operand: Operand, user: Operation): string {
  const named = objectIn(subject, operand.register, user);
  if (named.id !== undefined) return named.object;
  const code = subject.code(operand.at).replace(/^(?:std::)?move\((.*)\)$/, '$1') || operand.name;
  return code === '' ? named.object : `'${code}'`;
}

/** A base shares its address with the whole object, so only the type tells them apart. */
function builtObject(subject: Subject, register: Register, type: string, user: Operation): NamedObject {
  const named = objectIn(subject, register, user);
  const whole = register === SELF ? subject.ir.record : subject.ir.variables[named.id ?? -1]?.type;
  const isBase = (each: string): boolean => subject.recordOf(parseType(each))?.ir.bases.includes(type) === true;
  if (whole !== undefined && isVirtualBase(subject.recordOf, parseType(whole), type))
    return { object: `the virtual base '${typeName(type)}'`, role: 'virtual-base' };
  if (whole === undefined || !isBase(whole)) return named;
  return { object: `the base '${typeName(type)}'${register === SELF ? '' : ` of ${named.object}`}`, role: 'base' };
}

function typed({ object, role }: NamedObject, type: string): string {
  const isTold = role === 'temporary' || role === 'heap' || role === 'base' || role === 'virtual-base';
  return isTold ? object : `${object} ('${typeName(type)}')`;
}

function transferTarget(subject: Subject, invocation: Invocation, { into, type }: TransferFact): NamedObject {
  const { code } = invocation;
  if (code.op === 'construct') return builtObject(subject, code.into, code.type, invocation);
  const self = code.self ? operandWords(subject, code.self, invocation) : '';
  if (into === 'element') return { object: `a new element of ${self}`, role: 'element' };
  if (into === 'content')
    return { object: `the '${typeName(type)}' that ${calleeWords(invocation)} makes`, role: 'heap' };
  return { ...(code.self ? objectIn(subject, code.self.register, invocation) : { role: 'other' }), object: self };
}

function transferStep(subject: Subject, invocation: Invocation, transfer: TransferFact): Step {
  const { how, into, source, type, obstacle } = transfer;
  const target = transferTarget(subject, invocation, transfer);
  const isAssignment = into === 'assigned';
  const isComplete = target.role !== 'base' && target.role !== 'virtual-base';
  const parts = transferParts(subject.recordOf, type, how, isAssignment, isComplete);
  const verb = `${how}-${isAssignment ? 'assigned' : 'constructed'}`;
  const isSliced = subject.recordOf(type) !== undefined && parseType(source.type).text !== type.text;
  const remarks = [
    source.form === 'xvalue' && obstacle !== undefined && `; it is not moved, because ${obstacle}`,
    isSliced && isComplete && `; only its '${typeName(type)}' part is taken`,
  ];
  const from = operandWords(subject, source, invocation);
  return {
    action: isAssignment ? 'assign' : 'construct',
    how,
    ...target,
    type: typeName(type),
    line: invocation.line,
    definition: transfer.isWritten ? subject.definitionOf(calleeKey(invocation)) : undefined,
    parts: parts[0] && parts,
    text: `${typed(target, type.text)} is ${verb} from ${from}${remarks.filter(Boolean).join('')}`,
  };
}

/** A call is worth a step if it is the project's own, or if a temporary or an xvalue takes part in it. */
function isNotable(subject: Subject, call: Operation<CodeOf<'call'>>): boolean {
  const { callee, self, args } = call.code;
  const operands = (self ? [self, ...args] : args).map((each) => ({
    ...each,
    ...objectIn(subject, each.register, call),
  }));
  const isBindingPart = callee.name === 'get' && !subject.code(call.code.at).includes('get');
  if (isBindingPart || operands.some((each) => isHidden(subject, each))) return false;
  if (callee.key !== undefined) return true;
  if (callee.name === 'operator->' || callee.name === 'operator*') return false;
  return (
    !callee.name.startsWith('operator') ||
    operands.some(({ form, role }) => form === 'object' || form === 'xvalue' || role === 'temporary')
  );
}

function invocationSteps(subject: Subject, invocation: Invocation): Step[] {
  const { code, line } = invocation;
  const transfer = transferOf(subject, invocation);
  const definition = subject.definitionOf(calleeKey(invocation));
  const callee = calleeWords(invocation);
  const made =
    code.into === undefined ? undefined : builtObject(subject, code.into, parseType(code.type).text, invocation);
  if (made && isHidden(subject, made)) return [];
  const first = transfer ? [transferStep(subject, invocation, transfer)] : [];
  if (transfer && transfer.into !== 'content') return first;
  if (!made) {
    const isShown = isOperation(invocation, 'call') && isNotable(subject, invocation);
    return isShown ? [{ action: 'call', line, definition, text: `${callee} is called` }] : [];
  }
  const common = { action: 'construct', ...made, type: typeName(code.type), line, definition } as const;
  if (code.op === 'call') {
    const text = `${callee} is called, and builds its result directly as ${typed(made, code.type)}`;
    return [...first, { ...common, how: 'result', text }];
  }
  const only = made.role === 'virtual-base' ? ', if this is the most derived object' : '';
  const source = isImplicit(subject, invocation, code.at) ? subject.code(code.at) : '';
  const from = made.object.endsWith(`from '${source}'`) ? '' : source;
  const verb = code.args.length === 0 ? 'default-constructed' : `constructed${from && ` from '${from}'`}`;
  return [{ ...common, how: 'constructor', text: `${typed(made, code.type)} is ${verb}${only}` }];
}

function aggregateSteps(subject: Subject, operation: Operation<CodeOf<'begin'>>): Step[] {
  const { code, line } = operation;
  const type = parseType(code.type);
  const made = objectIn(subject, code.object, operation);
  const isClosure = subject.recordOf(type)?.ir.isClosure;
  const pieces = isClosure ? 'from its captures' : type.kind === 'array' ? 'element by element' : 'member by member';
  const text = `${typed(made, code.type)} is initialised ${pieces}`;
  return [{ action: 'construct', how: 'aggregate', ...made, type: typeName(type), line, text }];
}

function scalarSteps(subject: Subject, operation: Operation<CodeOf<'store'>>): Step[] {
  const { code, line, isInitialiser } = operation;
  const made = objectIn(subject, code.into, operation);
  const type = subject.ir.variables[made.id ?? -1]?.type;
  const isShown = made.role === 'member' ? isInitialiser : made.role !== 'element' && !isHidden(subject, made);
  if (code.role !== 'initialise' || !isShown) return [];
  const text = `${type === undefined ? made.object : typed(made, type)} is initialised`;
  return [{ action: 'construct', how: 'value', ...made, type: type && typeName(type), line, text }];
}

function stepsOf(subject: Subject, operation: Operation): Step[] {
  const { line } = operation;
  if (isInvocation(operation)) return invocationSteps(subject, operation);
  if (isOperation(operation, 'begin')) return aggregateSteps(subject, operation);
  if (isOperation(operation, 'store')) return scalarSteps(subject, operation);
  if (isOperation(operation, 'leave') || isOperation(operation, 'throw')) return leaveSteps(subject, operation);
  if (isOperation(operation, 'delete') || isOperation(operation, 'destroy')) return explicitSteps(subject, operation);
  if (isOperation(operation, 'return') && subject.ir.kind === 'destructor') return memberSteps(subject, line);
  if (isOperation(operation, 'suspend'))
    return [
      { action: 'suspend', line, text: 'the coroutine suspends; its variables and temporaries live on in its frame' },
    ];
  if (!isOperation(operation, 'allocate')) return [];
  const type = typeName(operation.code.type);
  return [
    { action: 'allocate', role: 'heap', type, line, text: `memory for ${aType(operation.code.type)} is allocated` },
  ];
}

export function findSteps(subject: Subject, statement: Statement): Step[] {
  const isStatic = statement.operations.some(({ code }) => code.op === 'first-pass');
  const always = subject.ir.kind === 'initialiser' ? undefined : 'the first time only';
  const sometimes: Step['condition'] = isStatic ? always : 'on some paths';
  const steps = statement.operations.flatMap((operation) => {
    // The temporaries of a condition die on both of its edges; they are as conditional as their construction.
    const endsExpression = operation.code.op === 'leave' && !subject.leavesScope(operation);
    const found = stepsOf(subject, operation);
    const isPassed = found.length > 0 && isConditional(subject, statement, operation);
    const isShown = ({ id }: Step): boolean => !endsExpression || declarationIn(statement, id) !== undefined;
    return found.filter(isShown).map((step) => {
      const isSometimes = endsExpression ? isMadeConditionally(subject, statement, step) : isPassed;
      const condition = step.condition ?? (isSometimes ? sometimes : undefined);
      return { step: { ...step, condition }, key: endsExpression ? step.id : step };
    });
  });
  return distinctBy(steps, ({ key }) => key).map(({ step }) => step);
}

function declarationIn({ operations }: Statement, id: number | undefined): Operation | undefined {
  return operations.find(({ code }) => code.op === 'declare' && code.variable === id);
}

function isMadeConditionally(subject: Subject, statement: Statement, { id }: Step): boolean {
  const declaration = declarationIn(statement, id);
  return declaration !== undefined && isConditional(subject, statement, declaration);
}
