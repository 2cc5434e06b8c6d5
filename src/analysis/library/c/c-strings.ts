/** Functions on C strings whose results are worked out where the text is known. Rows describe the rest. */
import { addressOf, is, isPlainText, NPOS, scalar, table, type Model, type Models } from '../../model/index.js';
import { lengthOf, scalarArgument, substring, textOf } from '../text/text.js';
import { applyRow } from './apply-row.js';
import { copyMemory, touch } from './raw-bytes.js';

const search: Model = (engine, { args: [text, wanted], callee: { name } }) => {
  touch(engine, text, false);
  const [whole, part] = [text, wanted].map((each) => each && textOf(engine, each));
  if (text && typeof whole === 'string' && typeof part === 'string' && isPlainText(whole)) {
    const index = name === 'strrchr' ? whole.lastIndexOf(part) : whole.indexOf(part);
    return index < 0 ? 0 : engine.offset(text.value, index);
  }
  const found = text && engine.offset(text.value, engine.unknown());
  return is(found, 'pointer') ? engine.either(engine.suppose('library'), found, 0) : engine.unknown();
};

/** POSIX's `getline` allocates the buffer on its first call, even one that fails, and reuses it after that. */
export const readLine: Model = (engine, call) => {
  const [line, size] = call.args;
  const stream = call.args.at(-1);
  if (line?.type.target?.kind !== 'pointer' || !size || !stream) return undefined;
  const holder = engine.dereference(engine.scalarOf(line), line.name);
  const buffer = engine.load(holder, line.name);
  touch(engine, size, true);
  const length = applyRow(engine, { ...call, args: [stream] }, call.callee.name, { reads: [0] });
  if (engine.numberOf(buffer) !== 0) touch(engine, scalar(buffer, line.type.target), true);
  else {
    const block = engine.allocate('getline', undefined);
    engine.forget(block);
    engine.store(holder, addressOf(engine.elementOf(block, 0)), line.name);
  }
  return length;
};

export const C_STRING_FUNCTIONS: Models = table<Model>({
  'memcpy | memmove | strcpy | strncpy | strcat | strncat': copyMemory,
  'strspn | strcspn': (engine, { args, callee }) => {
    const [text, set] = args.map((argument) => textOf(engine, argument));
    if (typeof text !== 'string' || typeof set !== 'string' || !isPlainText(text + set)) return engine.unknown();
    const end = text.split('').findIndex((character) => set.includes(character) !== (callee.name === 'strspn'));
    return end < 0 ? text.length : end;
  },
  strlen: (engine, { args: [text] }) => {
    if (text) engine.dereference(text.value, text.name);
    return text && lengthOf(engine, textOf(engine, text));
  },
  'strcmp | strncmp': (engine, { args }) => {
    const count = scalarArgument(engine, args, 2, NPOS);
    const [first, second] = args.slice(0, 2).map((argument) => substring(engine, textOf(engine, argument), 0, count));
    return typeof first === 'string' && typeof second === 'string'
      ? Number(first > second) - Number(first < second)
      : engine.unknown();
  },
  'strchr | strrchr | strstr': search,
  'getline | getdelim': readLine,
});
