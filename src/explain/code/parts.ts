/** The order in which the members and bases of an object are destroyed, copied or moved. */
import { familyNamed } from '../../analysis/library/classes.js';
import type { LinkedRecord } from '../../analysis/program/program.js';
import type { CppType } from '../../ir/types/cpp-type.js';
import { parseType } from '../../ir/types/parse-type.js';
import type { Part, Transfer } from '../explanation.js';
import { distinctBy, typeName } from '../words.js';
import type { FindRecord } from './subject.js';
import { lacksMove } from './transfers.js';

/** Deeper parts are named but not opened. This also ends the chain of a class that owns its own kind. */
const MAX_DEPTH = 8;
const CONTAINER = /^(?:vector|deque|list|forward_list|(?:unordered_)?(?:multi)?(?:set|map))$/;

interface Subobject {
  readonly role: 'member' | 'base' | 'virtual-base';
  readonly name?: string;
  readonly type: CppType;
  readonly words: string;
}

function virtualBasesOf(recordOf: FindRecord, { ir }: LinkedRecord, depth = 0): string[] {
  return ir.bases.flatMap((base) => {
    const record = depth < MAX_DEPTH ? recordOf(parseType(base)) : undefined;
    const inherited = record ? virtualBasesOf(recordOf, record, depth + 1) : [];
    return ir.virtualBases?.includes(base) ? [...inherited, base] : inherited;
  });
}

export function isVirtualBase(recordOf: FindRecord, whole: CppType, base: string): boolean {
  const record = recordOf(whole);
  return record !== undefined && virtualBasesOf(recordOf, record).includes(base);
}

/** In the order of construction. Only the most derived object looks after the virtual bases. */
export function subobjectsOf(recordOf: FindRecord, record: LinkedRecord, isComplete: boolean): Subobject[] {
  const { bases, virtualBases = [], fields, isUnion, isClosure } = record.ir;
  const base = (role: Subobject['role'], type: string): Subobject => ({
    role,
    type: parseType(type),
    words: `the ${role.replace('-', ' ')} '${typeName(type)}'`,
  });
  const shared = isComplete ? distinctBy(virtualBasesOf(recordOf, record), (each) => each) : [];
  return [
    ...shared.map((type) => base('virtual-base', type)),
    ...bases.filter((type) => !virtualBases.includes(type)).map((type) => base('base', type)),
    ...(isUnion ? [] : fields).map(({ name, type }): Subobject => {
      const words = name ? `the member '${name}'` : isClosure ? 'a capture' : 'an unnamed member';
      return { role: 'member', name, type: parseType(type), words: `${words} ('${typeName(type)}')` };
    }),
  ];
}

/** A library's class that outlive has no model for is taken to have a destructor. */
export function isTrivial(recordOf: FindRecord, type: CppType): boolean {
  if (type.kind === 'array') return !type.target || isTrivial(recordOf, type.target);
  if (type.kind !== 'named') return true;
  const record = recordOf(type);
  if (record) return record.ir.hasTrivialDestructor === true;
  const isWrapper = /^(?:pair|tuple|array|optional|variant)$/.test(type.name);
  return isWrapper ? type.args.every((each) => isTrivial(recordOf, each)) : familyNamed(type)?.role === 'view';
}

class Destruction {
  private readonly open: string[] = [];

  constructor(private readonly recordOf: FindRecord) {}

  partsOf(type: CppType, isComplete: boolean): Part[] {
    if (isTrivial(this.recordOf, type) || this.open.length >= MAX_DEPTH || this.open.includes(type.text)) return [];
    const record = this.recordOf(type);
    this.open.push(type.text);
    const parts = record ? this.ofRecord(record, isComplete) : this.ofLibrary(type);
    this.open.pop();
    return parts;
  }

  private part(role: Part['role'], type: CppType, text: string, more: Partial<Part> = {}): Part {
    const parts = this.partsOf(type, role !== 'base' && role !== 'virtual-base');
    return { role, type: typeName(type), ...more, text, parts: parts.length > 0 ? parts : undefined };
  }

  private ofRecord(record: LinkedRecord, isComplete: boolean): Part[] {
    const { key, methods } = record.ir;
    const destructor = methods.find(({ special, origin }) => special === 'destructor' && origin === 'user');
    const text = `the body of '~${typeName(key).replace(/<.*>/, '').replace(/.*::/, '')}' runs`;
    const rest = subobjectsOf(this.recordOf, record, isComplete)
      .filter(({ type }) => !isTrivial(this.recordOf, type))
      .map(({ role, type, name, words }) => this.part(role, type, words, { name }));
    return [...(destructor ? [{ role: 'body' as const, type: typeName(key), text }] : []), ...rest.reverse()];
  }

  private ofLibrary(type: CppType): Part[] {
    const [held, second] = type.kind === 'array' ? [type.target] : type.args;
    if (!held) return [];
    const name = `'${typeName(held)}'`;
    const record = this.recordOf(held)?.ir;
    const derived = record?.hasVirtualDestructor ? '; a derived class comes before these parts' : '';
    if (type.name === 'unique_ptr') {
      const hasDeleter = second !== undefined && second.name !== 'default_delete';
      if (hasDeleter) return [{ role: 'owned', type: typeName(held), text: `its deleter gets the ${name}, if any` }];
      return [this.part('owned', held, `the ${name} that it owns, if any, is deleted${derived}`)];
    }
    if (type.name === 'shared_ptr')
      return [this.part('owned', held, `if it is the last owner, the ${name} is destroyed${derived}`)];
    const isNeeded = (each: CppType): boolean => !isTrivial(this.recordOf, each);
    if (type.name === 'optional') return [this.part('owned', held, `the ${name} that it holds, if any`)];
    if (type.name === 'pair' && second) {
      return Object.entries({ second, first: held })
        .filter(([, each]) => isNeeded(each))
        .map(([member, each]) => this.part('member', each, `the member '${member}' ('${typeName(each)}')`));
    }
    if (type.kind === 'array' || type.name === 'array') {
      const count = type.length ?? (Number(second?.text) || undefined);
      return [this.part('elements', held, `each element (${name}), the last first`, { count })];
    }
    if (!CONTAINER.test(type.name)) return [];
    const element = type.name.endsWith('map') && second ? second : held;
    return isNeeded(element)
      ? [this.part('elements', element, `each '${typeName(element)}' in it, in an order that the library chooses`)]
      : [];
  }
}

export function destructionParts(recordOf: FindRecord, type: CppType): Part[] {
  return new Destruction(recordOf).partsOf(type, true);
}

/** What a copy or move that the compiler wrote does to each part that has a destructor. */
export function transferParts(
  recordOf: FindRecord,
  type: CppType,
  whole: Transfer,
  isAssignment: boolean,
  isComplete = true,
  depth = 0,
): Part[] {
  const record = depth < MAX_DEPTH ? recordOf(type) : undefined;
  const special = isAssignment ? `${whole}-assign` : whole;
  if (!record || record.ir.methods.some((each) => each.special === special && each.origin === 'user')) return [];
  return subobjectsOf(recordOf, record, isComplete)
    .filter((each) => !isTrivial(recordOf, each.type))
    .map(({ role, name, type: own, words }) => {
      const element = own.kind === 'array' ? (own.target ?? own) : own;
      const inner = recordOf(element);
      const obstacle = own.isConst ? 'it is const' : inner && lacksMove(inner, isAssignment) && 'it has no move';
      const how = obstacle ? 'copy' : whole;
      const text = `${words} is ${how === 'move' ? 'moved' : 'copied'}${how === whole ? '' : `, because ${obstacle}`}`;
      const parts = transferParts(recordOf, element, how, isAssignment, role === 'member', depth + 1);
      return { role, name, type: typeName(element), count: own.length, how, text, parts: parts[0] && parts };
    });
}
