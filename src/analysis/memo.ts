/** Keeps each function's result for as long as the program answers its questions as before. */
import { shortHash } from '../source/short-hash.js';
import type { FunctionResult } from './engine/entry.js';
import { currentAnswer } from './program/lookups.js';
import type { LinkedFunction, Program } from './program/program.js';

interface Remembered {
  /** Positions in `questions`. */
  readonly asked: readonly number[];
  readonly answers: string;
  readonly result: FunctionResult;
}

/** Plain JSON. It holds for one version of outlive and one configuration. */
export interface AnalysisMemo {
  readonly questions?: readonly string[];
  readonly functions?: Readonly<Record<string, Remembered>>;
}

const HASH_LENGTH = 16;

export class Memo {
  private readonly questions = new Map<string, number>();
  private readonly functions: Record<string, Remembered> = {};

  constructor(
    private readonly program: Program,
    private readonly earlier: AnalysisMemo,
  ) {}

  recall(fn: LinkedFunction, round: number): FunctionResult | undefined {
    const remembered = this.earlier.functions?.[keyOf(fn, round)];
    if (!remembered) return undefined;
    const questions = remembered.asked.map((index) => this.earlier.questions?.[index] ?? '');
    const answers = this.answersTo(questions);
    if (answers !== remembered.answers) return undefined;
    this.keep(fn, round, questions, answers, remembered.result);
    return remembered.result;
  }

  /** To be called before the function's own summary is published, as `recall` is. */
  remember(fn: LinkedFunction, round: number, questions: readonly string[], result: FunctionResult): void {
    this.keep(fn, round, questions, this.answersTo(questions), result);
  }

  toJson(): AnalysisMemo {
    return { questions: [...this.questions.keys()], functions: this.functions };
  }

  private answersTo(questions: readonly string[]): string {
    return shortHash(questions.map((question) => currentAnswer(this.program, question)).join('\n'), HASH_LENGTH);
  }

  private keep(
    fn: LinkedFunction,
    round: number,
    questions: readonly string[],
    answers: string,
    result: FunctionResult,
  ): void {
    const asked = questions.map((question) => {
      const index = this.questions.get(question) ?? this.questions.size;
      this.questions.set(question, index);
      return index;
    });
    this.functions[keyOf(fn, round)] = { asked, answers, result };
  }
}

function keyOf({ unit, definition }: LinkedFunction, round: number): string {
  return `${definition.id} ${unit.name} ${round}`;
}
