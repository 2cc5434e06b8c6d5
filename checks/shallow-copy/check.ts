import type { LinkedRecord, Program } from '../../src/analysis/program/program.js';
import { declares, destructorSummary, mayBeCopied } from '../../src/checks/class-traits.js';
import { draftsOf } from '../../src/checks/event-check.js';
import type { Check, CheckInput, Draft } from '../../src/checks/rule.js';
import { quoted, subjectOf } from '../../src/checks/wording.js';
import { displayType } from '../../src/ir/types/cpp-type.js';
import { parseType } from '../../src/ir/types/parse-type.js';

const HELP = 'hold the member in a smart pointer or container, or write or delete the copy constructor and assignment';

function copies(input: CheckInput): Draft[] {
  return draftsOf(input, 'shallow-copy', (event) => ({
    message: `this copy of ${quoted(event.other)} shares ${subjectOf(event, 'a pointer')}, which each object frees`,
    label: 'copied here',
    help: HELP,
  }));
}

function copyableOwner(program: Program, record: LinkedRecord): Draft[] {
  const type = parseType(record.ir.key);
  const freed = destructorSummary(program, record)?.ends.flatMap(({ ending, operation, path }) =>
    ending === 'free' && /delete|free|deallocate/.test(operation) ? path.steps.slice(0, 1) : [],
  );
  const field = record.ir.fields.find(({ key }) => freed?.includes(key));
  const isAbstract = record.ir.methods.some(({ isPure }) => isPure);
  if (!field || isAbstract || declares(record, 'copy') || !mayBeCopied(program, record.unit, type)) return [];
  const scope = displayType(type);
  const message = `${quoted(scope)} frees ${quoted(field.name)} in its destructor, but its implicit copy would share it`;
  return [{ level: 'note', at: record.ir.at, scope, steps: [], message, label: 'can be copied', help: HELP }];
}

const check: Check = {
  level: 'error',
  summary: 'A class that frees a member is copied member by member',
  cwe: [415, 416],
  run: (input) => {
    const { program, events } = input.analysis;
    const copied = new Set(events.filter(({ kind }) => kind === 'shallow-copy').map(({ other }) => other));
    const classes = program.records.flatMap((record) => copyableOwner(program, record));
    return [...copies(input), ...classes.filter(({ scope }) => !copied.has(scope))];
  },
};

export default check;
