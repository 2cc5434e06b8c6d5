/** The entry to this stage: a program and a line in, its explanations out. */
import { analyseFunction } from '../analysis/engine/entry.js';
import { LIBRARY } from '../analysis/library/library.js';
import { Lookups } from '../analysis/program/lookups.js';
import { calleesFirst } from '../analysis/program/order.js';
import type { LinkedFunction, Program } from '../analysis/program/program.js';
import type { UserModels } from '../config/user-models.js';
import type { SourceCache } from '../source/source-cache.js';
import { Subject } from './code/subject.js';
import { explainClass } from './explain-class.js';
import { explainFunction } from './explain-function.js';
import { FORMAT_VERSION, type LineExplanation } from './explanation.js';
import { classesOn, functionsOn, type SourceLine } from './locate.js';
import { distinctBy } from './words.js';

/** A line of a much used template has hundreds of instantiations. */
const MAX_INSTANTIATIONS = 20;

/** Analyses only what the functions call, and their own class's destructor, which tells what its members own. */
function inferSummaries(program: Program, functions: readonly LinkedFunction[], models: UserModels): void {
  const destructors = functions.flatMap(({ unit, definition }) => {
    const methods = program.findRecord(unit, definition.ir.record ?? '')?.ir.methods ?? [];
    return methods.flatMap(({ special, key }) => (special === 'destructor' && program.findFunction(unit, key)) || []);
  });
  for (const fn of calleesFirst(program, [...functions, ...destructors]).flat()) {
    // They are run next, under watch. Only a destructor needs its own summary for that.
    if (fn.definition.ir.kind !== 'destructor' && functions.some(({ definition }) => definition === fn.definition))
      continue;
    try {
      fn.definition.summary ??= analyseFunction(fn, new Lookups(program), models, LIBRARY).summary;
    } catch {
      // A callee on which the analysis fails counts as unseen code, as it does in a check.
    }
  }
}

/** There are no explanations for a line that lies in no function and declares no class. */
export function explainLine(
  program: Program,
  sources: SourceCache,
  models: UserModels,
  position: SourceLine,
): LineExplanation {
  const { file, line } = position;
  const classes = classesOn(program, sources, position);
  const functions = distinctBy(functionsOn(program, sources, position), ({ definition }) => definition.packed.hash);
  const [shownClasses, shownFunctions] = [classes.slice(0, MAX_INSTANTIATIONS), functions.slice(0, MAX_INSTANTIATIONS)];
  inferSummaries(program, shownFunctions, models);
  const explanations = [
    ...shownClasses.map((record) => explainClass(program, record, line)),
    ...shownFunctions.map((fn) => explainFunction(new Subject(program, fn, sources), line, models)),
  ];
  // The function whose body goes on from this line matters more than what a macro or the compiler adds to it.
  const isOneLine = ({ extent }: (typeof explanations)[number]): number => Number(extent.first === extent.last);
  return {
    formatVersion: FORMAT_VERSION,
    file,
    line,
    explanations: distinctBy(explanations, (each) => JSON.stringify(each)).sort((a, b) => isOneLine(a) - isOneLine(b)),
    omitted: classes.length + functions.length - shownClasses.length - shownFunctions.length,
  };
}
