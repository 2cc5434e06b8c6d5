/** Functions between characters, numbers and text. Known inputs give known results, which decide later branches. */

import { table, type Model, type Models } from '../../model/index.js';
import { useKept } from '../c/kept-pointers.js';
import { giveText } from './strings.js';
import { scalarArgument, textOf } from './text.js';

const CHARACTER_CLASSES: Readonly<Record<string, RegExp>> = {
  isspace: /\s/,
  isdigit: /\d/,
  isalpha: /[a-z]/i,
  isalnum: /[a-z\d]/i,
  isupper: /[A-Z]/,
  islower: /[a-z]/,
};

function withCharacter(answer: (character: string, name: string) => number): Model {
  return (engine, { args, callee }) => {
    const value = scalarArgument(engine, args, 0, 0);
    const code = engine.numberOf(value);
    const isKnown = code !== undefined && code >= 0 && code < 128;
    return isKnown ? answer(String.fromCharCode(code), callee.name) : engine.related(callee.name, value);
  };
}

export function conversions(): Models {
  return table<Model>({
    [Object.keys(CHARACTER_CLASSES).join(' | ')]: withCharacter((character, name) =>
      Number(CHARACTER_CLASSES[name]?.test(character)),
    ),
    toupper: withCharacter((character) => character.toUpperCase().charCodeAt(0)),
    tolower: withCharacter((character) => character.toLowerCase().charCodeAt(0)),
    'atoi | atol | std::stoi | std::stol | std::stoul | std::stoll': (engine, { args: [digits, other], callee }) => {
      if (!digits || other) return undefined;
      const text = textOf(engine, digits);
      if (typeof text === 'string' && /^[1-9]\d{0,8}$|^0$/.test(text)) return Number(text);
      const isJunk = typeof text === 'string' && /^[a-z]|^$/i.test(text);
      if (isJunk && callee.name.startsWith('sto')) engine.throw('std::invalid_argument');
      return engine.unknown();
    },
    'std::to_string': (engine, call) => {
      const [number] = call.args;
      if (number?.type.kind !== 'builtin' || /float|double/.test(number.type.text)) return undefined;
      const value = engine.scalarOf(number);
      return giveText(engine, call, engine.numberOf(value)?.toString() ?? engine.related('digits', value));
    },
    getenv: (engine, { args: [name] }) => {
      useKept(engine, engine.libraryVariable('environ'), 'environ');
      // A plain zero, as a program may rightly count on a variable and must not be blamed for a null.
      return !engine.mayReadInput() ? 0 : engine.related('environment', name ? textOf(engine, name) : 0);
    },
  });
}
