import { draftsOf } from '../../src/checks/event-check.js';
import type { Check } from '../../src/checks/rule.js';
import { quoted } from '../../src/checks/wording.js';

const check: Check = {
  level: 'error',
  summary: 'Iterators of different containers are compared or paired',
  cwe: [664],
  run: (input) =>
    draftsOf(input, 'mismatched-iterators', (event) => ({
      level: event.isMild ? 'warning' : 'error',
      message:
        event.owner.storage === 'temporary' ||
        event.owner.name === '' ||
        event.other === '' ||
        event.other === event.owner.name
          ? 'these iterators come from two different objects'
          : `an iterator of ${quoted(event.owner.name)} is paired with one of ${quoted(event.other)}`,
      label: 'paired here',
      help: 'take both iterators from one object; if a call returns it by value, name the result first',
    })),
};

export default check;
