/** The model of each kind of class in the catalogue. */
import type { CppType } from '../../ir/types/cpp-type.js';
import { table, type Family } from '../model/index.js';
import { RANGE_VIEW } from './algorithms/range-views.js';
import { SUBRANGE } from './algorithms/subranges.js';
import { isKind, kindOf } from './catalogue/catalogue.js';
import type { Kind } from './catalogue/class-row.js';
import { ATOMIC, ATOMIC_OWNER } from './concurrency/atomics.js';
import { COROUTINE_HANDLE } from './concurrency/coroutine-handle.js';
import { LOCK } from './concurrency/locks.js';
import { FUTURE, PROMISE, SIGNAL, THREAD } from './concurrency/threads.js';
import { ADAPTOR } from './containers/adaptors.js';
import { INSERTER } from './containers/inserters.js';
import { ITERATOR } from './containers/iterators.js';
import { KEYED } from './containers/keyed.js';
import { LIST } from './containers/lists.js';
import { NODE_HANDLE } from './containers/node-handles.js';
import { REFERENCE_WRAPPER, SPAN } from './containers/spans.js';
import { DIRECTORY_ITERATOR, OPAQUE_OWNER, SHARING_OWNER } from './containers/unfollowed-owners.js';
import { VECTOR } from './containers/vector.js';
import { SPLIT_ITERATOR, SPLITTER } from './other-libraries/abseil-split.js';
import { DECLARED_VIEW, PLAIN_VALUE } from './other-libraries/declared-roles.js';
import { allocatorMembers, RESOURCE_POINTER } from './ownership/allocators.js';
import { SHARED_FROM_THIS, SHARED_POINTER, WEAK_POINTER } from './ownership/shared-pointer.js';
import { UNIQUE_POINTER } from './ownership/unique-pointer.js';
import { MATCH } from './text/regex.js';
import { STREAM_ITERATOR } from './text/stream-iterators.js';
import { STREAM } from './text/streams.js';
import { STRING, STRING_VIEW } from './text/strings.js';
import { BINDER, FUNCTION } from './values/functional.js';
import { OPTIONAL_REFERENCE } from './values/optional-reference.js';
import { OPTIONAL, VARIANT } from './values/optional.js';
import { BIT_REFERENCE, TYPE_INDEX } from './values/proxies.js';
import { ARRAY, TUPLE } from './values/tuples.js';

let families: Readonly<Record<Kind, Family | undefined>> | undefined;

function familiesByKind(): Readonly<Record<Kind, Family | undefined>> {
  return {
    vector: VECTOR,
    list: LIST,
    forward_list: LIST,
    deque: LIST,
    queue: ADAPTOR,
    stack: ADAPTOR,
    priority_queue: ADAPTOR,
    set: KEYED,
    map: KEYED,
    node_handle: NODE_HANDLE,
    array: ARRAY,
    pair: TUPLE,
    tuple: TUPLE,
    basic_string: STRING,
    basic_string_view: STRING_VIEW,
    span: SPAN,
    initializer_list: SPAN,
    subrange: SUBRANGE,
    range_view: RANGE_VIEW,
    reference_wrapper: REFERENCE_WRAPPER,
    bit_reference: BIT_REFERENCE,
    iterator: ITERATOR,
    reverse_iterator: ITERATOR,
    move_iterator: ITERATOR,
    inserter: INSERTER,
    stream_iterator: STREAM_ITERATOR,
    directory_iterator: DIRECTORY_ITERATOR,
    unique_ptr: UNIQUE_POINTER,
    shared_ptr: SHARED_POINTER,
    weak_ptr: WEAK_POINTER,
    enable_shared_from_this: SHARED_FROM_THIS,
    allocator: { ...PLAIN_VALUE, methods: table(allocatorMembers()) },
    polymorphic_allocator: RESOURCE_POINTER,
    optional: OPTIONAL,
    expected: OPTIONAL,
    nullopt_t: PLAIN_VALUE,
    unexpected: undefined,
    variant: VARIANT,
    any: VARIANT,
    function: FUNCTION,
    binder: BINDER,
    thread: THREAD,
    future: FUTURE,
    promise: PROMISE,
    signal: SIGNAL,
    atomic: ATOMIC,
    lock: LOCK,
    coroutine_handle: COROUTINE_HANDLE,
    stream: STREAM,
    match: MATCH,
    type_index: TYPE_INDEX,
    splitter: SPLITTER,
    split_iterator: SPLIT_ITERATOR,
    owner: OPAQUE_OWNER,
    sharing_owner: SHARING_OWNER,
    view: DECLARED_VIEW,
    value: PLAIN_VALUE,
  };
}

/** The family of a class by its qualified name. */
export function familyNamed(type: CppType): Family | undefined {
  const kind = kindOf(type);
  const [held] = type.args;
  if (kind === 'optional' && held?.kind === 'reference') return OPTIONAL_REFERENCE;
  if (kind === 'atomic' && isKind(held, 'shared_ptr', 'weak_ptr')) return ATOMIC_OWNER;
  return kind && (families ??= familiesByKind())[kind];
}
