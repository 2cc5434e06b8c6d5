/** Which family each library class belongs to, by its last name: libstdc++, libc++, Boost, Abseil and Qt. */
import type { CppType } from '../../ir/types/cpp-type.js';
import { table, type Family } from '../model/index.js';
import { RANGE_VIEW } from './algorithms/range-views.js';
import { COROUTINE_HANDLE } from './concurrency/coroutine-handle.js';
import { LOCK } from './concurrency/locks.js';
import { ATOMIC, FUTURE, PROMISE, SIGNAL, THREAD } from './concurrency/threads.js';
import { ITERATOR } from './containers/iterators.js';
import { KEYED } from './containers/keyed.js';
import { LINKED } from './containers/linked.js';
import { INSERTER, REFERENCE_WRAPPER, SPAN } from './containers/spans.js';
import { VECTOR } from './containers/vector.js';
import { DECLARED_VIEW, IMPLICITLY_SHARED, OPAQUE_OWNER, PLAIN_VALUE } from './other-libraries/owners-and-views.js';
import { allocatorMembers, RESOURCE_POINTER } from './ownership/allocators.js';
import { SHARED_FROM_THIS, SHARED_POINTER, WEAK_POINTER } from './ownership/shared-pointer.js';
import { UNIQUE_POINTER } from './ownership/unique-pointer.js';
import { MATCH } from './text/regex.js';
import { STREAM } from './text/streams.js';
import { STRING, STRING_VIEW } from './text/strings.js';
import { BINDER, FUNCTION } from './values/functional.js';
import { OPTIONAL, VARIANT } from './values/optional.js';
import { BIT_REFERENCE, NODE_HANDLE, TYPE_INDEX } from './values/proxies.js';
import { ARRAY, TUPLE } from './values/tuples.js';

const byName = new Map<string, Family | undefined>();
let families: Readonly<Record<string, Family>> | undefined;

function libraryFamilies(): Readonly<Record<string, Family>> {
  return (families ??= table({
    'vector | small_vector | InlinedVector | QVarLengthArray': VECTOR,
    'list | forward_list | deque | queue | stack | priority_queue': LINKED,
    'map | multimap | set | multiset | unordered_map | unordered_multimap | unordered_set | unordered_multiset': KEYED,
    'flat_hash_map | flat_hash_set | node_hash_map | node_hash_set | btree_map | btree_set | flat_map | flat_set':
      KEYED,
    basic_string: STRING,
    'basic_string_view | string_view | basic_string_ref': STRING_VIEW,
    'span | Span | initializer_list': SPAN,
    reference_wrapper: REFERENCE_WRAPPER,
    'back_insert_iterator | front_insert_iterator | insert_iterator': INSERTER,
    'unique_ptr | auto_ptr | scoped_ptr | QScopedPointer': UNIQUE_POINTER,
    'shared_ptr | QSharedPointer': SHARED_POINTER,
    weak_ptr: WEAK_POINTER,
    enable_shared_from_this: SHARED_FROM_THIS,
    'optional | StatusOr | expected': OPTIONAL,
    'variant | any': VARIANT,
    'pair | tuple': TUPLE,
    array: ARRAY,
    'function | move_only_function | copyable_function | AnyInvocable | packaged_task': FUNCTION,
    '_Bind | _Bind_result | _Bind_front | _Mem_fn | __bind | __bind_r | __bind_front_t | __mem_fn': BINDER,
    'thread | jthread': THREAD,
    'future | shared_future': FUTURE,
    promise: PROMISE,
    'condition_variable | condition_variable_any | latch | barrier | counting_semaphore': SIGNAL,
    'atomic | atomic_flag': ATOMIC,
    'lock_guard | unique_lock | scoped_lock | shared_lock | MutexLock | QMutexLocker | QReadLocker | QWriteLocker':
      LOCK,
    coroutine_handle: COROUTINE_HANDLE,
    'path | valarray | exception | invalid_argument | out_of_range | Cord | FixedArray': OPAQUE_OWNER,
    'match_results | sub_match | regex_iterator | regex_token_iterator | smatch | cmatch | sregex_iterator': MATCH,
    'QList | QVector | QStringList | QString | QByteArray | QMap | QHash | QSet': IMPLICITLY_SHARED,
    'QStringView | QStringRef | QLatin1String | QByteArrayView | FunctionRef | function_ref': DECLARED_VIEW,
    allocator: { ...PLAIN_VALUE, methods: table(allocatorMembers()) },
    polymorphic_allocator: RESOURCE_POINTER,
    '_Bit_reference | __bit_reference': BIT_REFERENCE,
    type_index: TYPE_INDEX,
    '_Node_handle | __basic_node_handle': NODE_HANDLE,
    'mutex | recursive_mutex | shared_mutex | timed_mutex | monostate | nullopt_t': PLAIN_VALUE,
    'suspend_always | suspend_never | default_delete | duration | time_point | _Placeholder | __ph': PLAIN_VALUE,
  }));
}

const ITERATOR_NAME =
  /^(?:__normal_iterator|__wrap_iter|_(?:Bit|List|Fwd_list|Rb_tree|Node|Deque)_(?:const_)?iterator|__(?:list|forward_list|map|tree|hash|hash_map|deque)_(?:const_)?iterator|(?:const_|reverse_|move_)?iterator|_+[Ii]terator|_+[Ss]entinel)$/;
const STREAM_NAME = /^(?:basic_)?(?:ios|(?:i|o|io)stream|[io]?(?:string|f)stream)$/;
const RANGE_VIEW_NAME = /^(?:\w+_view|_Partial|_Pipe|__range_adaptor_closure_t|__pipeable)$/;

/** The family of a class by its name alone, whoever defines it. */
export function familyNamed({ name, args }: CppType): Family | undefined {
  if (name === 'vector' && args[0]?.text === 'bool') return OPAQUE_OWNER;
  if (!byName.has(name)) byName.set(name, findFamily(name));
  return byName.get(name);
}

function findFamily(name: string): Family | undefined {
  if (STREAM_NAME.test(name)) return STREAM;
  if (name.endsWith('_error')) return OPAQUE_OWNER;
  if (ITERATOR_NAME.test(name)) return ITERATOR;
  return libraryFamilies()[name] ?? (RANGE_VIEW_NAME.test(name) ? RANGE_VIEW : undefined);
}
