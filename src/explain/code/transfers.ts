/** Whether an operation copies or moves an object, and why a move did not happen. */
import { familyNamed } from '../../analysis/library/classes.js';
import type { LinkedRecord } from '../../analysis/program/program.js';
import type { Operand } from '../../ir/ir.js';
import type { CppType } from '../../ir/types/cpp-type.js';
import { parseType } from '../../ir/types/parse-type.js';
import type { Transfer } from '../explanation.js';
import { typeName } from '../words.js';
import { calleeKey, type Invocation } from './objects.js';
import type { FindRecord, Subject } from './subject.js';

/** Library functions that make an object of their first template argument from what they are given. */
const ELEMENT_MAKERS = /^(?:push|emplace)_(?:back|front)$|^push$/;
const OBJECT_MAKERS = /^make_(?:unique|shared|optional)$/;

export interface TransferFact {
  readonly how: Transfer;
  readonly into: 'object' | 'assigned' | 'element' | 'content';
  readonly source: Operand;
  readonly type: CppType;
  /** The class's author wrote the function that does it. */
  readonly isWritten: boolean;
  /** Why an rvalue is copied. */
  readonly obstacle: string | undefined;
}

export function lacksMove({ ir }: LinkedRecord, isAssignment: boolean): boolean {
  const special = isAssignment ? 'move-assign' : 'move';
  const declared = ir.methods.filter((method) => method.special !== undefined);
  const own = declared.find((method) => method.special === special);
  // Declaring any of the five special members takes the implicit moves away.
  return own ? own.origin === 'deleted' : declared.length > 0;
}

function obstacleToMove(recordOf: FindRecord, from: CppType, type: CppType, isAssignment: boolean): string | undefined {
  const record = recordOf(type);
  if (record && lacksMove(record, isAssignment))
    return `'${typeName(type)}' has no move ${isAssignment ? 'assignment' : 'constructor'}`;
  return from.isConst ? 'it is const' : undefined;
}

function isKindOf(recordOf: FindRecord, given: CppType, wanted: CppType, depth = 0): boolean {
  if (given.text === wanted.text) return true;
  const record = recordOf(given);
  // A library's smart pointers convert along with their pointees, and its types have several spellings.
  if (!record) return !recordOf(wanted) && given.name === wanted.name && familyNamed(given) !== undefined;
  return depth < 32 && record.ir.bases.some((base) => isKindOf(recordOf, parseType(base), wanted, depth + 1));
}

function targetOf({ code }: Invocation): Pick<TransferFact, 'into' | 'type'> | undefined {
  if (code.op === 'construct') return { into: 'object', type: parseType(code.type) };
  const { callee, self } = code;
  const own = parseType(self?.type ?? code.type);
  if (callee.name === 'operator=' && self) return { into: 'assigned', type: parseType(callee.assigns ?? self.type) };
  const [held] = own.args;
  if (callee.key !== undefined || !held) return undefined;
  if (self) return ELEMENT_MAKERS.test(callee.name) ? { into: 'element', type: held } : undefined;
  return OBJECT_MAKERS.test(callee.name) ? { into: 'content', type: held } : undefined;
}

export function transferOf(subject: Subject, invocation: Invocation): TransferFact | undefined {
  const { recordOf } = subject;
  const target = targetOf(invocation);
  const [source, extra] = invocation.code.args;
  if (target?.type.kind !== 'named' || !source || extra || source.form === 'scalar' || source.form === 'object')
    return undefined;
  const { type, into } = target;
  const from = parseType(source.type);
  const methods = recordOf(type)?.ir.methods ?? [];
  const chosen = methods.find(({ key }) => key === calleeKey(invocation));
  if (chosen ? chosen.special === undefined : from.kind !== 'named' || !isKindOf(recordOf, from, type))
    return undefined;

  const isAssignment = into === 'assigned';
  const obstacle = obstacleToMove(recordOf, from, type, isAssignment);
  const isMove = chosen ? chosen.special?.startsWith('move') : source.form === 'xvalue' && obstacle === undefined;
  const how = isMove ? 'move' : 'copy';
  const special = isAssignment ? `${how}-assign` : how;
  const isWritten = methods.some((method) => method.special === special && method.origin === 'user');
  return { how, into, source, type, isWritten, obstacle: isMove ? undefined : obstacle };
}
