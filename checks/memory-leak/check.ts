import type { LifetimeEvent } from '../../src/analysis/event.js';
import { draftsOf, type Wording } from '../../src/checks/event-check.js';
import type { Check } from '../../src/checks/rule.js';
import { quoted } from '../../src/checks/wording.js';

function overwritten({ subject }: LifetimeEvent): Wording {
  return {
    message: `${quoted(subject)} gets a new block, and the one that it held is never freed`,
    label: 'overwritten here',
    help: "free the old block first, or hold it in a 'std::unique_ptr'",
  };
}

const check: Check = {
  level: 'warning',
  summary: 'The last pointer to an allocation is lost',
  cwe: [401],
  run: (input) =>
    draftsOf(input, 'memory-leak', (event) =>
      event.action === 'write'
        ? overwritten(event)
        : {
            message: `${event.owner.type === '' ? 'the memory' : `the ${quoted(event.owner.type)}`} allocated here is never freed${event.other === 'exception' ? ' when an exception is thrown' : ''}`,
            label: 'allocated here',
            help: "hold it in a 'std::unique_ptr' or a container, or free it on every path",
          },
    ),
};

export default check;
