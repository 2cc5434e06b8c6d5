/** Builds a rule's findings from the analysis's events, so that the rule need only word them. */
import type { EventKind, LifetimeEvent } from '../analysis/event.js';
import type { CheckInput, Draft } from './rule.js';
import { tellSteps } from './steps.js';
import { labelFor } from './wording.js';

export type Wording = Pick<Draft, 'message' | 'help'> & Partial<Pick<Draft, 'label' | 'level' | 'fix'>>;

export function draftsOf(input: CheckInput, kind: EventKind, word: (event: LifetimeEvent) => Wording): Draft[] {
  return input.analysis.events
    .filter((event) => event.kind === kind)
    .map((event) => {
      const draft = {
        at: event.at,
        scope: event.scope,
        label: labelFor(event),
        steps: tellSteps(event.steps, input.textOf),
        ...word(event),
      };
      if (event.certainty === 'certain') return draft;
      // A fix is applied unread, so it must not rest on an assumption.
      return { ...draft, level: event.certainty === 'assumed' ? 'warning' : 'note', fix: undefined };
    });
}
