/** What each standard algorithm takes after its first range, what it changes, and where its result points. */
import { table } from '../../model/index.js';

/** The first range, the second, or the first or second output. */
export type Side = 'first' | 'second' | 'output' | 'other-output';

export interface AlgorithmRow {
  /** A third iterator stands between the two of its range. */
  readonly hasMiddle?: boolean;
  /** Its range is a start and a count. */
  readonly isCounted?: boolean;
  /** It takes a second range, or may take only the start of one. */
  readonly second?: 'range' | 'start';
  readonly outputs?: 1 | 2;
  /** What it does to the first range; `taken`: its elements are moved from or exchanged. */
  readonly changes?: 'order' | 'values' | 'taken';
  /** Where the iterators that it returns point. By default, into its output if it has one, else into its range. */
  readonly returns?: readonly Side[];
  /** What its function is given, if not elements: a running total first, a value last, or nothing. */
  readonly passes?: 'total' | 'value' | 'nothing';
}

export const ALGORITHM_ROWS = table<AlgorithmRow>({
  'min_element | max_element | adjacent_find | is_sorted | is_sorted_until | is_heap | is_heap_until': {},
  'is_partitioned | partition_point | find_last | find_last_if | find_last_if_not': {},
  minmax_element: { returns: ['first', 'first'] },
  'lower_bound | upper_bound | binary_search | search_n': { passes: 'value' },
  equal_range: { passes: 'value', returns: ['first', 'first'] },
  'accumulate | reduce | fold_left': { passes: 'total' },
  'inner_product | transform_reduce': { second: 'start', passes: 'nothing' },
  for_each_n: { isCounted: true, changes: 'values' },

  'equal | is_permutation | includes | lexicographical_compare | lexicographical_compare_three_way': {
    second: 'range',
  },
  'search | find_end | find_first_of | starts_with | ends_with | contains_subrange': { second: 'range' },
  mismatch: { second: 'range', returns: ['first', 'second'] },

  'copy | copy_if | copy_backward | reverse_copy | unique_copy | remove_copy | remove_copy_if': { outputs: 1 },
  'replace_copy | replace_copy_if | sample | uninitialized_copy': { outputs: 1 },
  'partial_sum | adjacent_difference | inclusive_scan | exclusive_scan': { outputs: 1, passes: 'total' },
  'transform_inclusive_scan | transform_exclusive_scan': { outputs: 1, passes: 'nothing' },
  'copy_n | uninitialized_copy_n': { isCounted: true, outputs: 1 },
  rotate_copy: { hasMiddle: true, outputs: 1 },
  transform: { second: 'start', outputs: 1 },
  'merge | set_union | set_intersection | set_difference | set_symmetric_difference': { second: 'range', outputs: 1 },
  partition_copy: { outputs: 2, returns: ['output', 'other-output'] },
  partial_sort_copy: { outputs: 2 },
  'move | move_backward | swap_ranges | uninitialized_move': { outputs: 1, changes: 'taken' },

  'sort | stable_sort': { changes: 'order' },
  'partial_sort | nth_element | rotate | inplace_merge': { hasMiddle: true, changes: 'values' },
  'reverse | shuffle | random_shuffle | partition | stable_partition | next_permutation | prev_permutation': {
    changes: 'values',
  },
  'make_heap | push_heap | pop_heap | sort_heap | shift_left | shift_right': { changes: 'values' },
  'unique | replace | replace_if | fill | iota | uninitialized_fill': { changes: 'values' },
  generate: { changes: 'values', passes: 'nothing' },
  'fill_n | generate_n | uninitialized_fill_n': { isCounted: true, changes: 'values', passes: 'nothing' },
});
