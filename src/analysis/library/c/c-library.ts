/** The C allocators, the allocation operators, and the functions on raw bytes and C strings. */
import { addressOf, is, isPlainText, NPOS, table, TEXT, type Model, type Models } from '../../model/index.js';
import { lengthOf, scalarArgument, substring, textOf } from '../text/text.js';
import { copyMemory, readBytes, touch, writeBytes } from './raw-bytes.js';

const allocateBytes: Model = (engine, { callee, args }) => {
  const name = callee.name.replace('__builtin_', '');
  if (args.some(({ type }) => type.text === 'void *') && name.startsWith('operator')) return args[1]?.value;
  const block = engine.allocate(name, undefined);
  const text = name.includes('dup') && args[0] ? textOf(engine, args[0]) : undefined;
  if (name === 'strdup' && text !== undefined) engine.set(block, TEXT, text);
  if (name.includes('dup') || name === 'calloc') engine.forget(block);
  return addressOf(engine.elementOf(block, 0));
};

/** Gives its result in memory from `malloc` when it is handed no buffer. */
const allocateUnlessGiven: Model = (engine, call) => {
  const [text, buffer] = call.args;
  if (!buffer || engine.numberOf(buffer.value) !== 0) return undefined;
  touch(engine, text, false);
  engine.havocArguments(call.args.slice(2));
  const block = engine.allocate(call.callee.name, undefined);
  engine.forget(block);
  return addressOf(engine.elementOf(block, 0));
};

export function cFunctions(): Models {
  return table<Model>({
    'malloc | calloc | aligned_alloc | strdup | strndup | operator new | operator new[] | __builtin_malloc':
      allocateBytes,
    'free | operator delete | operator delete[]': (engine, { callee, args: [pointer] }) => {
      if (pointer) engine.release(pointer.value, { how: callee.name, subject: pointer.name });
      return 0;
    },
    realloc: (engine, { args: [pointer] }) => {
      if (!pointer) return undefined;
      const old =
        is(pointer.value, 'pointer') && !engine.deathOf(pointer.value.place) ? pointer.value.place.root : undefined;
      const bytes = old && readBytes(engine, old);
      if (old) engine.havoc(old, false);
      engine.release(pointer.value, { how: 'free', subject: pointer.name, operation: 'realloc' });
      const block = engine.allocate('realloc', undefined);
      engine.forget(block);
      if (bytes) writeBytes(engine, block, bytes);
      return addressOf(engine.elementOf(block, 0));
    },
    '__cxa_demangle | realpath': allocateUnlessGiven,
    'memcpy | memmove | strcpy | strncpy | strcat | strncat | __builtin_memcpy | __builtin_memmove': copyMemory,
    'strspn | strcspn': (engine, { args, callee }) => {
      const [text, set] = args.map((argument) => textOf(engine, argument));
      if (typeof text !== 'string' || typeof set !== 'string' || !isPlainText(text + set)) return engine.unknown();
      const end = text.split('').findIndex((character) => set.includes(character) !== (callee.name === 'strspn'));
      return end < 0 ? text.length : end;
    },
    'memset | bzero | __builtin_memset': (engine, { args }) => {
      touch(engine, args[0], true);
      return args[0]?.value ?? 0;
    },
    memcmp: (engine, { args }) => {
      for (const argument of args.slice(0, 2)) touch(engine, argument, false);
      return engine.unknown();
    },
    'strlen | __builtin_strlen': (engine, { args: [text] }) => {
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
    'strchr | strrchr | strstr | strpbrk | memchr': (engine, { args: [text, wanted], callee: { name } }) => {
      touch(engine, text, false);
      const [whole, part] = [text, wanted].map((each) =>
        each && /^str(?!p)/.test(name) ? textOf(engine, each) : undefined,
      );
      if (text && typeof whole === 'string' && typeof part === 'string' && isPlainText(whole)) {
        const index = name === 'strrchr' ? whole.lastIndexOf(part) : whole.indexOf(part);
        return index < 0 ? 0 : engine.offset(text.value, index);
      }
      const found = text && engine.offset(text.value, engine.unknown());
      return is(found, 'pointer') ? engine.either(engine.suppose('library'), found, 0) : engine.unknown();
    },
    'strtok | bsearch': (engine, { args, callee }) => {
      const text = args[Number(callee.name === 'bsearch')];
      const isGiven = touch(engine, text, callee.name === 'strtok') !== undefined;
      const token = text && isGiven ? engine.offset(text.value, engine.unknown()) : undefined;
      return is(token, 'pointer') ? engine.either(engine.suppose('library'), token, 0) : engine.unknown();
    },
    'strtol | strtoul | strtoll | strtoull | strtod | strtof': (engine, { args: [text, end] }) => {
      touch(engine, text, false);
      if (text && is(end?.value, 'pointer'))
        engine.store(
          end.value,
          engine.follow(engine.offset(text.value, engine.unknown()), 'stored', end.name),
          end.name,
        );
      return engine.unknown();
    },
    atexit: (engine, { args: [handler] }) => {
      return handler && engine.atExit(handler) ? 0 : undefined;
    },
    'abort | exit | _Exit | _exit | quick_exit | terminate | unreachable | longjmp | __builtin_unreachable | __builtin_trap | rethrow_exception | throw_with_nested | throw_exception | qFatal':
      (engine) => engine.endPath(),
  });
}
