/** Finds the model of a library's function by its qualified name. */
import type { Callee } from '../../ir/ir.js';
import { qualifiedName } from '../../ir/types/cpp-type.js';
import { names, table, within, type Call, type Model, type Models, type Value } from '../model/index.js';
import { ALGORITHM_ROWS } from './algorithms/algorithm-rows.js';
import { applyAlgorithm } from './algorithms/apply-algorithm.js';
import { searchingAlgorithms } from './algorithms/searching-algorithms.js';
import { BUILTINS } from './c/builtins.js';
import { C_STRING_FUNCTIONS } from './c/c-strings.js';
import { HANDLE_MAKERS, resumeFrame } from './concurrency/coroutine-handle.js';
import { async, pause, posixThreads } from './concurrency/threads.js';
import { asBytes } from './containers/spans.js';
import { rowModel } from './function-rows.js';
import { splitText } from './other-libraries/abseil-split.js';
import { ASIO_FUNCTIONS } from './other-libraries/asio.js';
import { allocatorMembers, rawMemoryFunctions } from './ownership/allocators.js';
import { castShared, makeShared } from './ownership/shared-pointer.js';
import { makeUnique } from './ownership/unique-pointer.js';
import { conversions } from './text/conversions.js';
import { search } from './text/regex.js';
import { getline, readWord, writeTo } from './text/streams.js';
import { textLiteral } from './text/strings.js';
import { binaryOperator } from './values/comparisons.js';
import { bind } from './values/functional.js';
import { visit } from './values/optional.js';
import { applyToTuple, concatenateTuples, constructResult, get } from './values/tuples.js';
import {
  asMember,
  callOnce,
  chooseArgument,
  exchange,
  refer,
  stepIterator,
  swapThrough,
  swapValues,
} from './values/utilities.js';

const readsOnly: Model = (engine, call) => {
  for (const argument of call.args) engine.readArgument(argument);
  return engine.unknownResult(call);
};

/** The language finds these by their last name, in whichever namespace their arguments lead to. Each checks its arguments. */
function customisationPoints(): Models {
  return table<Model>({
    'operator== | operator!= | operator< | operator> | operator<= | operator>= | operator+ | operator-': binaryOperator,
    'operator>>': readWord,
    'operator<<': writeTo,
    'begin | end': asMember,
    swap: swapValues,
    ...HANDLE_MAKERS,
    get,
  });
}

function algorithms(): Models {
  const exact = rawMemoryFunctions();
  const byRow = Object.entries(ALGORITHM_ROWS).map(([name, row]): [string, Model] => [
    name,
    (engine, call): Value | undefined => exact[name]?.(engine, call) ?? applyAlgorithm(engine, call, row),
  ]);
  return { ...exact, ...Object.fromEntries(byRow), ...searchingAlgorithms() };
}

/** Other libraries' wrappers that take a range for the first two arguments of the standard algorithm. */
function wrappedAlgorithms(): Models {
  const standard = algorithms();
  const wrapped =
    names(`find find_if find_if_not any_of all_of none_of count count_if for_each sort stable_sort copy copy_if
    transform lower_bound upper_bound min_element max_element`);
  return Object.fromEntries(
    [...wrapped].flatMap((name) =>
      ['absl::c_', 'llvm::', 'boost::range::', 'boost::algorithm::', 'ranges::'].map((prefix): [string, Model] => [
        prefix + name,
        (engine, call): Value | undefined => standard[name]?.(engine, { ...call, callee: { name } }),
      ]),
    ),
  );
}

function standardFunctions(): Models {
  return {
    ...within<Model>('std std::ranges', {
      ...algorithms(),
      'cbegin | cend | rbegin | rend | crbegin | crend | size | ssize | data | empty': asMember,
      'min | max | clamp': chooseArgument,
      'next | prev | advance': stepIterator,
      iter_swap: swapThrough,
    }),
    ...within('std::allocator_traits', allocatorMembers()),

    ...within('std::this_thread boost::this_thread', { 'sleep_for | sleep_until | yield': pause }),
    ...within<Model>('std::chrono::steady_clock std::chrono::system_clock std::chrono::high_resolution_clock', {
      now: (engine, call) => {
        engine.note('outside-effect');
        return engine.unknownResult(call);
      },
    }),
    ...within<Model>('std boost absl', {
      'make_unique | make_unique_for_overwrite': makeUnique,
      'make_shared | make_shared_for_overwrite | allocate_shared': makeShared,
      'static_pointer_cast | dynamic_pointer_cast | const_pointer_cast | reinterpret_pointer_cast': castShared,
      'make_pair | make_tuple | tie | forward_as_tuple | make_optional | minmax | make_reverse_iterator':
        constructResult,
      'get_if | any_cast': get,
      'ref | cref | back_inserter | front_inserter | inserter | make_move_iterator': refer,
      'bind | bind_front | mem_fn': bind,
      'regex_match | regex_search': search,
      'holds_alternative | abs | hash_value': readsOnly,
      'next | prev': stepIterator,
      apply: applyToTuple,
      call_once: callOnce,
      exchange,
      visit,
    }),
    ...within<Model>('std', {
      'operator""s | operator""sv': textLiteral,
      'as_bytes | as_writable_bytes': asBytes,
      'invoke | invoke_r': (engine, call) =>
        call.args[0] && engine.invoke(call.args[0], { ...call, args: call.args.slice(1) }),
      current_exception: (engine, call) => {
        engine.note('keeps-exception');
        return engine.unknownResult(call);
      },
      tuple_cat: concatenateTuples,
      async,
      getline,
    }),
  };
}

function namedFunctions(): Models {
  return table<Model>({
    ...standardFunctions(),
    ...wrappedAlgorithms(),
    ...BUILTINS,
    ...C_STRING_FUNCTIONS,
    ...ASIO_FUNCTIONS,
    ...posixThreads(),
    ...conversions(),

    'absl::MakeSpan | absl::MakeConstSpan | gsl::make_span | boost::make_iterator_range': constructResult,
    'absl::StrSplit': splitText,
    'qMin | qMax': chooseArgument,
    'sleep | usleep | nanosleep': pause,
    'abs | sqrt': readsOnly,
    __builtin_coro_resume: resumeFrame,
  });
}

let models: { readonly named: Models; readonly found: Models } | undefined;

function modelNamed(name: string): Model | undefined {
  const [model, row] = [
    (models ??= { named: namedFunctions(), found: customisationPoints() }).named[name],
    rowModel(name),
  ];
  return model && row ? (engine, call): Value | undefined => model(engine, call) ?? row(engine, call) : (model ?? row);
}

/** A builtin does what the function of its name does, also in its checked form. */
const BUILTIN = /^__builtin_(?:__(\w+)_chk|(\w+))$/;

export function libraryFunction({ name, qualifiedName = name }: Callee): Model | undefined {
  const [, checked, plain = checked] = BUILTIN.exec(qualifiedName) ?? [];
  return modelNamed(qualifiedName) ?? (plain === undefined ? models?.found[name] : modelNamed(plain));
}

/** The model of a member of a class that has no family. */
export function memberModel({ self, callee }: Call): Model | undefined {
  return self && modelNamed(`${qualifiedName(self.type)}::${callee.name}`);
}
