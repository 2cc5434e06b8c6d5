/** The classes of Boost, Abseil, Qt, Folly, LLVM and a few smaller libraries. */
import { names, table, within } from '../../model/index.js';
import { keyedRows, type ClassRow, type ClassRows } from './class-row.js';
import { RANGE_VIEW_ROWS, STANDARD_CLASSES } from './standard-classes.js';

const BOOST: ClassRows = {
  ...within<ClassRow>('boost', {
    array: { kind: 'array' },
    'basic_string_view | basic_string_ref | core::basic_string_view': { kind: 'basic_string_view' },
    span: { kind: 'span' },
    iterator_range: { kind: 'subrange' },
    reference_wrapper: { kind: 'reference_wrapper' },
    'scoped_ptr | movelib::unique_ptr': { kind: 'unique_ptr' },
    shared_ptr: { kind: 'shared_ptr' },
    weak_ptr: { kind: 'weak_ptr' },
    enable_shared_from_this: { kind: 'enable_shared_from_this' },
    optional: { kind: 'optional' },
    none_t: { kind: 'nullopt_t' },
    'variant | variant2::variant': { kind: 'variant' },
    any: { kind: 'any' },
    function: { kind: 'function' },
    thread: { kind: 'thread' },
    'condition_variable | condition_variable_any': { kind: 'signal' },
    'atomics::atomic': { kind: 'atomic' },
    'lock_guard | unique_lock | shared_lock | interprocess::scoped_lock': { kind: 'lock' },
    'mutex | recursive_mutex | shared_mutex | timed_mutex': { kind: 'value' },
    'filesystem::path': STANDARD_CLASSES['std::filesystem::path'] ?? { kind: 'owner' },
    'filesystem::directory_entry | filesystem::filesystem_error | system::system_error': { kind: 'owner' },
    'filesystem::directory_iterator | filesystem::recursive_directory_iterator': { kind: 'directory_iterator' },
    'match_results | sub_match | regex_iterator | regex_token_iterator': { kind: 'match' },
  }),
  ...within<ClassRow>('boost::container', {
    vector: { kind: 'vector' },
    small_vector: { kind: 'vector', inline: 0 },
    static_vector: { kind: 'vector', isFixed: true },
    'list | stable_vector': { kind: 'list' },
    deque: { kind: 'deque' },
    basic_string: { kind: 'basic_string' },
    ...keyedRows('%%', 'tree'),
    ...keyedRows('flat_%%', 'sorted'),
    'vec_iterator | stable_vector_iterator | dtl::deque_iterator': { kind: 'iterator', over: 'iterator' },
    'dtl::iterator_from_iiterator': { kind: 'iterator' },
  }),
  ...within<ClassRow>('boost::unordered', {
    ...keyedRows('unordered_%%', 'buckets'),
    ...keyedRows('unordered_node_%', 'buckets'),
    ...keyedRows('unordered_flat_%', 'slots'),
    'iterator_detail::c_iterator | detail::iterator_detail::c_iterator | detail::foa::table_iterator': {
      kind: 'iterator',
    },
  }),
  ...within<ClassRow>('boost::asio asio', {
    'const_buffer | mutable_buffer | const_buffers_1 | mutable_buffers_1': { kind: 'view' },
  }),
};

const ABSEIL = within<ClassRow>('absl', {
  InlinedVector: { kind: 'vector', inline: 0 },
  FixedArray: { kind: 'owner' },
  Cord: { kind: 'owner', resets: names('Clear Append Prepend RemovePrefix RemoveSuffix') },
  ...keyedRows('flat_hash_%', 'slots'),
  ...keyedRows('node_hash_%', 'buckets'),
  ...keyedRows('btree_%%', 'btree'),
  'container_internal::btree_iterator': { kind: 'iterator' },
  'container_internal::node_handle': { kind: 'node_handle' },
  string_view: { kind: 'basic_string_view' },
  Span: { kind: 'span' },
  'FunctionRef | strings_internal::ConvertibleToStringView': { kind: 'view' },
  'strings_internal::Splitter': { kind: 'splitter' },
  'strings_internal::SplitIterator': { kind: 'split_iterator' },
  optional: { kind: 'optional' },
  nullopt_t: { kind: 'nullopt_t' },
  StatusOr: { kind: 'expected' },
  variant: { kind: 'variant' },
  any: { kind: 'any' },
  AnyInvocable: { kind: 'function' },
  'MutexLock | ReaderMutexLock | WriterMutexLock': { kind: 'lock' },
});

const QT_GROWTH =
  names(`append prepend insert push_back push_front emplace emplace_back emplaceBack operator+= operator<<
  resize`);
const QT_RESETS = names('clear squeeze shrink_to_fit');

const QT = table<ClassRow>({
  'QVector | QStack | QString | QByteArray': {
    kind: 'sharing_owner',
    resets: QT_RESETS,
    grows: new Set([...QT_GROWTH, 'push']),
  },
  // Qt 5 gives each large element of a list an allocation of its own.
  'QList | QQueue | QStringList': {
    kind: 'sharing_owner',
    resets: names('clear'),
    grows: new Set([...QT_GROWTH, 'enqueue']),
    keepsObjects: true,
  },
  'QMap | QMultiMap | QHash | QMultiHash | QSet': { kind: 'sharing_owner', resets: names('clear') },
  QVarLengthArray: { kind: 'vector', inline: 256 },
  'QStringView | QStringRef | QLatin1String | QLatin1StringView | QByteArrayView': { kind: 'view' },
  QScopedPointer: { kind: 'unique_ptr' },
  QSharedPointer: { kind: 'shared_ptr' },
  'QMutexLocker | QReadLocker | QWriteLocker': { kind: 'lock' },
});

const FOLLY = within<ClassRow>('folly', {
  fbvector: { kind: 'vector' },
  small_vector: { kind: 'vector', inline: 1 },
  basic_fbstring: { kind: 'basic_string' },
  'F14ValueMap | F14VectorMap | F14FastMap': { kind: 'map', layout: 'slots' },
  'F14ValueSet | F14VectorSet | F14FastSet': { kind: 'set', layout: 'slots' },
  F14NodeMap: { kind: 'map', layout: 'buckets' },
  F14NodeSet: { kind: 'set', layout: 'buckets' },
  ...keyedRows('sorted_vector_%', 'sorted'),
  'f14::detail::ValueContainerIterator | f14::detail::NodeContainerIterator | f14::detail::VectorContainerIterator': {
    kind: 'iterator',
    over: 'iterator',
  },
  Optional: { kind: 'optional' },
  None: { kind: 'nullopt_t' },
  Function: { kind: 'function' },
  FunctionRef: { kind: 'view' },
});

const LLVM = within<ClassRow>('llvm', {
  'SmallVector | SmallVectorImpl': { kind: 'vector', inline: 0 },
  DenseMap: { kind: 'map', layout: 'slots' },
  DenseMapIterator: { kind: 'iterator' },
  'StringRef | ArrayRef | MutableArrayRef | function_ref': { kind: 'view' },
});

export const THIRD_PARTY_CLASSES: ClassRows = {
  ...BOOST,
  ...ABSEIL,
  ...QT,
  ...FOLLY,
  ...LLVM,
  ...within('ranges', RANGE_VIEW_ROWS),
  ...table<ClassRow>({
    'gsl::span': { kind: 'span' },
    'fmt::basic_string_view | nonstd::sv_lite::basic_string_view': { kind: 'basic_string_view' },
    'tl::optional': { kind: 'optional' },
    'tl::nullopt_t': { kind: 'nullopt_t' },
    'tl::expected': { kind: 'expected' },
    'tl::unexpected | tl::unexpect_t': { kind: 'unexpected' },
  }),
};
