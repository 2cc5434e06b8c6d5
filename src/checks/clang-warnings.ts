/** What clang's own lifetime warnings find and no rule did, as findings of the rule that it belongs to. */
import type { Diagnostic } from '../clang/diagnostic.js';
import { spanAt } from '../ir/ir.js';
import type { Span } from '../source/span.js';
import type { Finding, Step } from './finding.js';
import type { CheckInput } from './rule.js';

const KEEP_OWNER = 'keep the owner alive in a named variable, or copy the value out of it';

/** The first row that fits a warning's option and message gives its rule and its help. */
const ROWS: readonly (readonly [option: RegExp, message: RegExp, rule: string, help: string])[] = [
  [
    /^return-stack-address$/,
    /temporary/,
    'dangling-temporary',
    'return the owner, or a copy of the value, in place of the borrow',
  ],
  [/^return-stack-address$/, /./, 'escaping-local', 'hand over the value itself, or let the caller own the object'],
  [/^dangling-field$/, /parameter/, 'escaping-local', 'take the parameter by reference, or keep a copy in the member'],
  [/^dangling/, /./, 'dangling-temporary', KEEP_OWNER],
  [/^free-nonheap-object$/, /./, 'free-non-heap', 'free only what was allocated'],
  [/^mismatched-new-delete$/, /./, 'mismatched-free', 'release it in the form that its allocation calls for'],
  [/^delete-abstract/, /./, 'non-virtual-destructor', 'make the destructor of the base class virtual'],
  [/^call-to-pure-virtual/, /./, 'pure-virtual-call', 'make the call after construction, or before destruction'],
  [/^uninitialized$/, /./, 'use-before-construction', 'declare what is used before its user'],
];

function overlap(a: Span, b: Span): boolean {
  return a.file === b.file && a.start <= b.end && b.start <= a.end;
}

/** The function with the shortest piece of code around a place. */
function scopeAt({ analysis }: CheckInput, at: Span): string {
  let nearest = { name: '', length: Infinity };
  for (const { definition } of analysis.program.functions) {
    if (definition.packed.file !== at.file) continue;
    const { ir } = definition;
    for (let index = 0; index < ir.spans.length / 3; index += 1) {
      const span = spanAt(ir, index);
      if (overlap(span, at) && span.end - span.start < nearest.length)
        nearest = { name: ir.name, length: span.end - span.start };
    }
  }
  return nearest.name;
}

function findingOf(input: CheckInput, { warning, message, at: caret, ranges = [], notes }: Diagnostic): Finding[] {
  const row = ROWS.find(([option, text]) => warning !== undefined && option.test(warning) && text.test(message));
  if (!row || !caret) return [];
  const [, , rule, help] = row;
  const at = ranges.find((range) => overlap(range, caret)) ?? caret;
  const steps = notes.flatMap((note): Step[] =>
    note.at?.file === at.file ? [{ role: 'flow', at: note.at, message: note.message, depth: 0 }] : [],
  );
  return [
    {
      rule,
      level: 'warning',
      message,
      at,
      label: `found by clang's -W${warning}`,
      scope: scopeAt(input, at),
      steps,
      help,
    },
  ];
}

export function findingsOfWarnings(input: CheckInput, own: readonly Finding[]): Finding[] {
  const told = own
    .filter(({ level }) => level !== 'note')
    .flatMap(({ at, steps }) => [at, ...steps.filter(({ role }) => role !== 'assume').map((step) => step.at)]);
  const isTold = ({ at, ranges = [] }: Diagnostic): boolean =>
    [...(at ? [at] : []), ...ranges].some((span) => told.some((other) => overlap(span, other)));
  const distinct = new Map(
    input.diagnostics.map((each) => [`${each.warning} ${each.at?.file} ${each.at?.start}`, each]),
  );
  return [...distinct.values()].flatMap((each) =>
    each.warning === undefined || isTold(each) ? [] : findingOf(input, each),
  );
}
