import { draftsOf } from '../../src/checks/event-check.js';
import type { Check } from '../../src/checks/rule.js';
import { quoted, subjectOf } from '../../src/checks/wording.js';

const check: Check = {
  level: 'error',
  summary: 'An object is used after its destructor ran',
  cwe: [672],
  run: (input) =>
    draftsOf(input, 'use-after-destruction', (event) => ({
      message: `${quoted(event.owner.name === 'this' ? '' : event.owner.name, subjectOf(event, 'an object'))} is used after its destructor ran`,
      help: 'construct it again with placement new; among members, declare what is used before its user',
    })),
};

export default check;
