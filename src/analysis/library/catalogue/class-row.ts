/** What one row of the catalogue says of a library class. */

/** The class of the standard library that it behaves as, or else the model that it has. */
export type Kind =
  | 'vector'
  | 'list'
  | 'forward_list'
  | 'deque'
  | 'queue'
  | 'stack'
  | 'priority_queue'
  | 'set'
  | 'map'
  | 'node_handle'
  | 'array'
  | 'pair'
  | 'tuple'
  | 'basic_string'
  | 'basic_string_view'
  | 'span'
  | 'initializer_list'
  | 'subrange'
  | 'range_view'
  | 'reference_wrapper'
  | 'bit_reference'
  | 'iterator'
  | 'reverse_iterator'
  | 'move_iterator'
  | 'inserter'
  | 'stream_iterator'
  | 'directory_iterator'
  | 'unique_ptr'
  | 'shared_ptr'
  | 'weak_ptr'
  | 'enable_shared_from_this'
  | 'allocator'
  | 'polymorphic_allocator'
  | 'optional'
  | 'expected'
  | 'nullopt_t'
  | 'unexpected'
  | 'variant'
  | 'any'
  | 'function'
  | 'binder'
  | 'thread'
  | 'future'
  | 'promise'
  | 'signal'
  | 'atomic'
  | 'lock'
  | 'coroutine_handle'
  | 'stream'
  | 'match'
  | 'type_index'
  | 'splitter'
  | 'split_iterator'
  /** It owns contents that are not followed. */
  | 'owner'
  /** An owner whose copies share its contents. */
  | 'sharing_owner'
  /** It borrows from its constructor's first argument. */
  | 'view'
  /** It holds nothing that matters to lifetimes. */
  | 'value';

/** How a set or a map keeps its elements, which decides what an insertion or an erasure ends. */
export type Layout =
  /** Each element stays where it is. */
  | 'tree'
  /** Elements stay, and iterators end when it grows. */
  | 'buckets'
  /** Elements move when it grows. */
  | 'slots'
  /** A sorted vector. */
  | 'sorted'
  /** Any change may move any element. */
  | 'btree';

export interface ClassRow {
  readonly kind: Kind;
  readonly layout?: Layout;
  /** It may hold several elements with one key. */
  readonly isMulti?: boolean;
  /** A vector with room for some elements inside itself: the second template argument, or else this many. */
  readonly inline?: number;
  /** A vector that never allocates. */
  readonly isFixed?: boolean;
  /** For an iterator: its first template argument is another iterator or a pointer, or the element, or neither. */
  readonly over?: 'iterator' | 'element';
  /** For an owner: the members that end all borrows of its contents. */
  readonly resets?: ReadonlySet<string>;
  /** For an owner: the members that do so unless room was reserved. */
  readonly grows?: ReadonlySet<string>;
  /** For an owner: growth ends its iterators, but leaves the elements that are objects in place. */
  readonly keepsObjects?: boolean;
}

export type ClassRows = Readonly<Record<string, ClassRow>>;

/** The rows of a library's set and map of one layout. `%` stands for `set` or `map`, `%%` for their multi forms too. */
export function keyedRows(pattern: string, layout: Layout): ClassRows {
  const forms = pattern.includes('%%') ? ['', 'multi'] : [''];
  return Object.fromEntries(
    (['set', 'map'] as const).flatMap((kind) =>
      forms.map((form) => [pattern.replace(/%+/, form + kind), { kind, layout, isMulti: form !== '' }]),
    ),
  );
}
