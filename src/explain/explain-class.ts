/** Explains the line that names a class: the order in which its parts are made and destroyed. */
import type { LinkedRecord, Program } from '../analysis/program/program.js';
import { parseType } from '../ir/types/parse-type.js';
import { destructionParts, subobjectsOf } from './code/parts.js';
import { recordFinder } from './code/subject.js';
import { NO_FACTS, type Explanation } from './explanation.js';
import { aType, typeName } from './words.js';

export function explainClass(program: Program, record: LinkedRecord, line: number): Explanation {
  const recordOf = recordFinder(program, record);
  const type = typeName(record.ir.key);
  const object = aType(record.ir.key);
  const made = subobjectsOf(recordOf, record, true).map(({ words, ...part }) => ({
    ...part,
    type: typeName(part.type),
    text: words,
  }));
  const destroyed = destructionParts(recordOf, parseType(record.ir.key));
  const common = { object, role: 'other', type, line } as const;
  const construction = `${object} is constructed${made.length > 0 ? ": its parts, and then the constructor's body" : ''}`;
  const ending = record.ir.hasTrivialDestructor ? 'ends; it has no destructor' : 'is destroyed';
  return {
    kind: 'class',
    name: type,
    symbol: record.ir.key,
    extent: { first: line, last: line },
    statement: { first: line, last: line },
    ...NO_FACTS,
    steps: [
      { action: 'construct', how: 'constructor', ...common, parts: made, text: construction },
      {
        action: 'destroy',
        ...common,
        isTrivial: record.ir.hasTrivialDestructor,
        parts: destroyed,
        text: `${object} ${ending}`,
      },
    ],
  };
}
