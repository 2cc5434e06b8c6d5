/** The classes of libstdc++ and libc++. */
import { names, table, within } from '../../model/index.js';
import { keyedRows, type ClassRow, type ClassRows } from './class-row.js';

const RANGE_VIEWS = `ref owning empty single iota repeat filter transform take take_while drop drop_while join join_with
  split lazy_split common reverse elements zip zip_transform adjacent adjacent_transform enumerate chunk chunk_by slide
  stride cartesian_product as_const as_rvalue concat basic_istream`;

export const RANGE_VIEW_ROWS: ClassRows = {
  [[...names(RANGE_VIEWS)].map((name) => `${name}_view`).join(' | ')]: { kind: 'range_view' },
};

const PATH: ClassRow = {
  kind: 'owner',
  resets: names('clear assign append concat operator/= operator+= remove_filename replace_filename replace_extension'),
};

export const STANDARD_CLASSES: ClassRows = {
  ...within<ClassRow>('std', {
    vector: { kind: 'vector' },
    inplace_vector: { kind: 'vector', isFixed: true },
    list: { kind: 'list' },
    forward_list: { kind: 'forward_list' },
    deque: { kind: 'deque' },
    queue: { kind: 'queue' },
    stack: { kind: 'stack' },
    priority_queue: { kind: 'priority_queue' },
    ...keyedRows('%%', 'tree'),
    ...keyedRows('unordered_%%', 'buckets'),
    ...keyedRows('flat_%%', 'sorted'),
    array: { kind: 'array' },
    pair: { kind: 'pair' },
    tuple: { kind: 'tuple' },
    valarray: { kind: 'owner', resets: names('resize') },

    basic_string: { kind: 'basic_string' },
    basic_string_view: { kind: 'basic_string_view' },
    span: { kind: 'span' },
    initializer_list: { kind: 'initializer_list' },
    'ranges::subrange': { kind: 'subrange' },
    reference_wrapper: { kind: 'reference_wrapper' },
    function_ref: { kind: 'view' },

    reverse_iterator: { kind: 'reverse_iterator', over: 'iterator' },
    move_iterator: { kind: 'move_iterator', over: 'iterator' },
    'back_insert_iterator | front_insert_iterator | insert_iterator': { kind: 'inserter' },
    'istream_iterator | istreambuf_iterator | ostream_iterator | ostreambuf_iterator': { kind: 'stream_iterator' },

    'unique_ptr | auto_ptr': { kind: 'unique_ptr' },
    shared_ptr: { kind: 'shared_ptr' },
    weak_ptr: { kind: 'weak_ptr' },
    enable_shared_from_this: { kind: 'enable_shared_from_this' },
    allocator: { kind: 'allocator' },
    'pmr::polymorphic_allocator': { kind: 'polymorphic_allocator' },

    'optional | experimental::optional': { kind: 'optional' },
    expected: { kind: 'expected' },
    'nullopt_t | experimental::nullopt_t': { kind: 'nullopt_t' },
    'unexpected | unexpect_t': { kind: 'unexpected' },
    variant: { kind: 'variant' },
    any: { kind: 'any' },
    'function | move_only_function | copyable_function | packaged_task': { kind: 'function' },

    'thread | jthread': { kind: 'thread' },
    'future | shared_future': { kind: 'future' },
    promise: { kind: 'promise' },
    'condition_variable | condition_variable_any | latch | barrier | counting_semaphore': { kind: 'signal' },
    'atomic | atomic_flag': { kind: 'atomic' },
    'lock_guard | unique_lock | scoped_lock | shared_lock': { kind: 'lock' },
    'coroutine_handle | experimental::coroutine_handle': { kind: 'coroutine_handle' },

    'basic_ios | basic_istream | basic_ostream | basic_iostream': { kind: 'stream' },
    'basic_stringstream | basic_istringstream | basic_ostringstream': { kind: 'stream' },
    'basic_fstream | basic_ifstream | basic_ofstream': { kind: 'stream' },
    'match_results | sub_match | regex_iterator | regex_token_iterator': { kind: 'match' },
    'filesystem::path': PATH,
    'filesystem::directory_entry': { kind: 'owner', resets: names('assign replace_filename') },
    'filesystem::directory_iterator | filesystem::recursive_directory_iterator': { kind: 'directory_iterator' },

    'exception | logic_error | invalid_argument | domain_error | length_error | out_of_range': { kind: 'owner' },
    'runtime_error | range_error | overflow_error | underflow_error | system_error': { kind: 'owner' },
    'future_error | regex_error | format_error | filesystem::filesystem_error': { kind: 'owner' },
    type_index: { kind: 'type_index' },
    'mutex | recursive_mutex | shared_mutex | timed_mutex | recursive_timed_mutex | shared_timed_mutex': {
      kind: 'value',
    },
    'monostate | suspend_always | suspend_never | default_delete': { kind: 'value' },
    'chrono::duration | chrono::time_point': { kind: 'value' },
  }),
  ...within('std::ranges', RANGE_VIEW_ROWS),
};

/** Only the implementation may use these names, so they need no namespace, which differs between its versions. */
export const RESERVED_CLASSES: ClassRows = table<ClassRow>({
  '__normal_iterator | __wrap_iter | _Safe_iterator': { kind: 'iterator', over: 'iterator' },
  '_List_iterator | _List_const_iterator | _Fwd_list_iterator | _Fwd_list_const_iterator': {
    kind: 'iterator',
    over: 'element',
  },
  '_Rb_tree_iterator | _Rb_tree_const_iterator | _Node_iterator | _Node_const_iterator': {
    kind: 'iterator',
    over: 'element',
  },
  '_Deque_iterator | __deque_iterator | __list_iterator | __list_const_iterator': { kind: 'iterator', over: 'element' },
  '__tree_iterator | __tree_const_iterator': { kind: 'iterator', over: 'element' },
  '_Node_iterator_base | _Bit_iterator | _Bit_const_iterator | _Bit_iterator_base | __bit_iterator': {
    kind: 'iterator',
  },
  '__forward_list_iterator | __forward_list_const_iterator | __map_iterator | __map_const_iterator': {
    kind: 'iterator',
  },
  '__hash_iterator | __hash_const_iterator | __hash_map_iterator | __hash_map_const_iterator': { kind: 'iterator' },
  '_Iterator | __iterator | _Sentinel | __sentinel': { kind: 'iterator' },
  '_Bit_reference | __bit_reference | __bit_const_reference': { kind: 'bit_reference' },
  '_Node_handle | __basic_node_handle': { kind: 'node_handle' },
  '_Bind | _Bind_result | _Bind_front | _Mem_fn | __bind | __bind_r | __bind_front_t | __mem_fn': { kind: 'binder' },
  '_Partial | _Pipe | __range_adaptor_closure_t | __pipeable': { kind: 'range_view' },
  '_Placeholder | __ph': { kind: 'value' },
});
