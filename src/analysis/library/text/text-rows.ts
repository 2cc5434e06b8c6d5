/** C++ functions on text that keep nothing of what they are given. */
import { within } from '../../model/index.js';
import type { FunctionRow, FunctionRows } from '../c/function-row.js';

export const TEXT_ROWS: FunctionRows = {
  ...within<FunctionRow>('std', {
    to_chars: { writes: [0], returnsWithin: 0, resultMember: 'ptr', isPure: true },
    from_chars: { reads: [0], writes: [2], returnsWithin: 0, resultMember: 'ptr', isPure: true },
    'stoi | stol | stoll | stoul | stoull | stof | stod | stold': { writes: [1] },
    'to_string | to_wstring | format | vformat | print | println': {},
  }),
  ...within<FunctionRow>('fmt', { 'format | vformat | sprintf | printf | print | println | to_string': {} }),
  ...within<FunctionRow>('absl', {
    'StrCat | StrFormat | StrJoin | Substitute | StrContains | StartsWith | EndsWith': {},
  }),
};
