/** What must be known of the standard library's declarations, whose headers are not read. */
import type { LibraryFunction, LibraryScope } from '../../clang/library-index.js';

function words(text: string): string[] {
  return text.trim().split(/\s+/);
}

function each<Value>(names: string, make: (name: string) => Value): Record<string, Value> {
  return Object.fromEntries(words(names).map((name) => [name, make(name)]));
}

function aliases(types: Record<string, string>): LibraryScope['aliases'] {
  return Object.fromEntries(
    Object.entries(types).flatMap(([names, type]) => words(names).map((name) => [name, { type }])),
  );
}

const classes = (names: string): Record<string, LibraryScope> => each(names, () => ({ kind: 'class' }));
const enums = (names: string): Record<string, LibraryScope> => each(names, () => ({ kind: 'enum' }));
const functions = (names: string, one: LibraryFunction = {}): LibraryScope['functions'] => each(names, () => [one]);
const NEVER_RETURNS: LibraryFunction = { attributes: { neverReturns: true } };

function templates(names: string, parameters: string, members: Record<string, string>): Record<string, LibraryScope> {
  return each(names, () => ({ kind: 'class', parameters: words(parameters), aliases: aliases(members) }));
}

function holding(value: string): Record<string, string> {
  return {
    value_type: value,
    reference: `${value} &`,
    const_reference: `const ${value} &`,
    pointer: `${value} *`,
    const_pointer: `const ${value} *`,
    size_type: 'unsigned long',
    difference_type: 'long',
  };
}

const CHARACTER_TEMPLATES = words(`string string_view ios streambuf istream ostream iostream stringbuf istringstream
  ostringstream stringstream filebuf ifstream ofstream fstream osyncstream regex`);
const CHARACTER_ALIASES = Object.fromEntries(
  CHARACTER_TEMPLATES.flatMap((name) => [
    [name, `basic_${name}<char>`],
    [`w${name}`, `basic_${name}<wchar_t>`],
    ...(name.startsWith('string') && !/buf|stream/.test(name)
      ? [8, 16, 32].map((bits) => [`u${bits}${name}`, `basic_${name}<char${bits}_t>`])
      : []),
  ]),
) as Record<string, string>;

/** As on the usual 64-bit targets. Clang resolves them itself, except behind a pointer or in a template argument. */
const INTEGER_ALIASES = aliases({
  'size_t uint64_t uintptr_t uintmax_t uint_least64_t uint_fast64_t uint_fast32_t uint_fast16_t __size_t __uint64_t':
    'unsigned long',
  'pthread_t u_long ino_t dev_t nfds_t': 'unsigned long',
  'ssize_t ptrdiff_t int64_t intptr_t intmax_t int_least64_t int_fast64_t int_fast32_t int_fast16_t': 'long',
  'off_t off64_t time_t clock_t __ptrdiff_t __signed_size_t __ssize_t __int64_t __off_t __time_t': 'long',
  'uint32_t uint_least32_t u_int u_int32_t socklen_t mode_t uid_t gid_t wint_t pthread_key_t __uint32_t':
    'unsigned int',
  'int32_t int_least32_t pid_t sig_atomic_t __int32_t': 'int',
  'uint16_t uint_least16_t u_short u_int16_t __uint16_t': 'unsigned short',
  'int16_t int_least16_t __int16_t': 'short',
  'uint8_t uint_least8_t uint_fast8_t u_char u_int8_t __uint8_t': 'unsigned char',
  'int8_t int_least8_t int_fast8_t __int8_t': 'signed char',
  nullptr_t: 'void *',
});

const CHRONO: LibraryScope = {
  kind: 'namespace',
  scopes: classes('duration time_point system_clock steady_clock year month day weekday year_month_day'),
  aliases: aliases({
    nanoseconds: 'duration<long, std::ratio<1, 1000000000>>',
    microseconds: 'duration<long, std::ratio<1, 1000000>>',
    milliseconds: 'duration<long, std::ratio<1, 1000>>',
    seconds: 'duration<long>',
    minutes: 'duration<long, std::ratio<60>>',
    hours: 'duration<long, std::ratio<3600>>',
  }),
  functions: functions('duration_cast time_point_cast clock_cast', { isTemplate: true }),
};

const FILESYSTEM: LibraryScope = {
  kind: 'namespace',
  scopes: {
    ...classes(
      'directory_entry directory_iterator recursive_directory_iterator file_status filesystem_error space_info',
    ),
    ...enums('file_type perms perm_options copy_options directory_options'),
    path: { kind: 'class', aliases: aliases({ value_type: 'char', string_type: 'std::string' }) },
  },
  functions: functions(`begin end absolute canonical weakly_canonical relative proximate copy copy_file copy_symlink
    create_directory create_directories create_hard_link create_symlink create_directory_symlink current_path exists
    equivalent file_size hard_link_count last_write_time permissions read_symlink remove remove_all rename resize_file
    space status symlink_status temp_directory_path is_block_file is_character_file is_directory is_empty is_fifo
    is_other is_regular_file is_socket is_symlink status_known`),
};

const RANGES: LibraryScope = {
  kind: 'namespace',
  scopes: {
    views: { kind: 'namespace' },
    ...classes(`subrange dangling view_interface ref_view owning_view empty_view single_view iota_view filter_view
      transform_view take_view take_while_view drop_view drop_while_view join_view split_view lazy_split_view common_view
      reverse_view elements_view zip_view enumerate_view chunk_view slide_view stride_view in_out_result in_in_result`),
  },
};

const POLYMORPHIC: LibraryScope = {
  kind: 'namespace',
  scopes: classes(`polymorphic_allocator memory_resource monotonic_buffer_resource synchronized_pool_resource
    unsynchronized_pool_resource`),
  aliases: {
    string: { type: 'std::basic_string<char, polymorphic_allocator<char>>' },
    ...each('vector deque list forward_list', (name) => ({
      type: `std::${name}<T, polymorphic_allocator<T>>`,
      parameters: ['T'],
    })),
  },
  functions: functions('new_delete_resource null_memory_resource get_default_resource set_default_resource'),
};

const STANDARD_CLASSES: Record<string, LibraryScope> = {
  ...classes(`any mutex recursive_mutex timed_mutex recursive_timed_mutex shared_mutex shared_timed_mutex once_flag
    condition_variable condition_variable_any latch atomic_flag stop_token stop_source exception_ptr exception bad_alloc
    bad_cast bad_typeid bad_exception bad_function_call bad_optional_access bad_variant_access bad_any_cast bad_weak_ptr
    logic_error runtime_error invalid_argument domain_error length_error out_of_range range_error overflow_error
    underflow_error system_error future_error regex_error error_code error_condition error_category type_info type_index
    locale monostate nullopt_t nothrow_t in_place_t piecewise_construct_t adopt_lock_t defer_lock_t try_to_lock_t
    suspend_always suspend_never strong_ordering weak_ordering partial_ordering random_device seed_seq source_location
    identity default_sentinel_t to_chars_result from_chars_result input_iterator_tag output_iterator_tag
    forward_iterator_tag bidirectional_iterator_tag random_access_iterator_tag tuple variant function pair`),
  ...each('thread jthread', () => ({ kind: 'class', scopes: classes('id') })),
  nested_exception: { kind: 'class', functions: functions('rethrow_nested', NEVER_RETURNS) },
  ios_base: { kind: 'class', scopes: { ...enums('openmode iostate fmtflags seekdir event'), ...classes('failure') } },
  ...enums(`byte errc io_errc future_errc launch future_status cv_status memory_order align_val_t endian chars_format
    float_round_style float_denorm_style codecvt_mode _Ios_Openmode _Ios_Iostate _Ios_Fmtflags _Ios_Seekdir`),
  ...templates(
    `vector deque list forward_list array queue stack priority_queue optional expected initializer_list valarray atomic
    allocator basic_string basic_string_view`,
    'T',
    holding('T'),
  ),
  ...templates('span', 'T', { ...holding('T'), element_type: 'T' }),
  ...templates('set multiset unordered_set unordered_multiset flat_set flat_multiset', 'K', {
    ...holding('K'),
    key_type: 'K',
  }),
  ...templates('map multimap unordered_map unordered_multimap', 'K V', {
    ...holding('std::pair<const K, V>'),
    key_type: 'K',
    mapped_type: 'V',
  }),
  ...templates('pair', 'A B', { first_type: 'A', second_type: 'B' }),
  ...templates('unique_ptr shared_ptr weak_ptr auto_ptr __shared_ptr __shared_ptr_access __weak_ptr', 'T', {
    element_type: 'std::remove_extent_t<T>',
    pointer: 'std::remove_extent_t<T> *',
  }),
  ...templates('lock_guard unique_lock shared_lock', 'M', { mutex_type: 'M' }),
  ...templates('reference_wrapper', 'T', { type: 'T' }),
  ...templates(
    `_List_iterator _Fwd_list_iterator _Rb_tree_iterator _Deque_iterator __list_iterator __tree_iterator __deque_iterator`,
    'T',
    holding('T'),
  ),
  ...templates(
    '_List_const_iterator _Fwd_list_const_iterator _Rb_tree_const_iterator __list_const_iterator __tree_const_iterator',
    'T',
    { ...holding('T'), reference: 'const T &', pointer: 'const T *' },
  ),
  ...templates('__wrap_iter', 'P', holding('std::remove_pointer_t<P>')),
  ...each(
    CHARACTER_TEMPLATES.filter((name) => !/^(?:string|string_view|regex)$/.test(name))
      .map((name) => `basic_${name}`)
      .join(' '),
    () => ({ kind: 'class', parameters: ['C'], aliases: aliases({ char_type: 'C' }), bases: ['std::ios_base'] }),
  ),
};

const STD: LibraryScope = {
  kind: 'namespace',
  scopes: {
    ...STANDARD_CLASSES,
    chrono: CHRONO,
    filesystem: FILESYSTEM,
    ranges: RANGES,
    pmr: POLYMORPHIC,
    this_thread: {
      kind: 'namespace',
      functions: each('sleep_for sleep_until yield get_id', () => [{}, { isTemplate: true }]),
    },
    placeholders: { kind: 'namespace', values: each('_1 _2 _3 _4 _5 _6 _7 _8 _9', () => null) },
    __detail: {
      kind: 'namespace',
      scopes: templates('_Node_iterator _Node_const_iterator _Node_iterator_base', 'T', holding('T')),
    },
    ...each('execution numbers regex_constants experimental rel_ops', () => ({ kind: 'namespace' })),
  },
  usings: {
    views: '::std::ranges::views',
    ...each(
      `literals string_literals string_view_literals chrono_literals complex_literals
      __1 __2 __ndk1 __Cr __cxx11 __cxx1998 __debug __n4861 __fs _V2 __exception_ptr`,
      () => '',
    ),
    ...each('FILE tm timespec va_list div_t mbstate_t max_align_t', (name) => `::${name}`),
  },
  aliases: {
    ...INTEGER_ALIASES,
    ...aliases({
      ...CHARACTER_ALIASES,
      'streamsize streamoff': 'long',
      true_type: 'integral_constant<bool, 1>',
      false_type: 'integral_constant<bool, 0>',
      atomic_bool: 'atomic<bool>',
      atomic_int: 'atomic<int>',
      atomic_size_t: 'atomic<unsigned long>',
      cmatch: 'match_results<const char *>',
      smatch: 'match_results<basic_string<char>::const_iterator>',
      ssub_match: 'sub_match<basic_string<char>::const_iterator>',
      sregex_iterator: 'regex_iterator<basic_string<char>::const_iterator>',
      binary_semaphore: 'counting_semaphore<1>',
    }),
    bool_constant: { type: 'integral_constant<bool, B>', parameters: ['B'] },
  },
  functions: {
    // Those whose signature could be a C function's.
    ...functions(`uncaught_exception uncaught_exceptions get_terminate set_terminate get_new_handler set_new_handler
      is_constant_evaluated atomic_thread_fence atomic_signal_fence launder`),
    ...functions('terminate unreachable rethrow_exception', NEVER_RETURNS),
    ...functions('throw_with_nested', { ...NEVER_RETURNS, isTemplate: true }),
  },
};

export const STANDARD_LIBRARY: LibraryScope = {
  kind: 'namespace',
  scopes: {
    std: STD,
    __gnu_cxx: { kind: 'namespace', scopes: templates('__normal_iterator', 'P', holding('std::remove_pointer_t<P>')) },
    ...classes('FILE tm timespec va_list div_t mbstate_t max_align_t DIR'),
    ...enums('idtype_t __rusage_who __rlimit_resource __priority_which __itimer_which __socket_type __ptrace_request'),
  },
  aliases: { ...INTEGER_ALIASES, ...aliases({ '_IO_FILE __FILE __sFILE': 'FILE', __dirstream: 'DIR' }) },
};

/** The standard library's classes that its own signatures name from another of its namespaces. */
export const IMPLEMENTATION_NAMESPACES: readonly (readonly string[])[] = [['__gnu_cxx'], ['std', '__detail']];

const C_FUNCTIONS: ReadonlySet<string> = new Set(
  words(`abort abs aligned_alloc asctime at_quick_exit atexit atof atoi atol atoll bsearch btowc calloc clearerr clock ctime
    difftime div exit _Exit fclose feof ferror fflush fgetc fgetpos fgets fgetwc fgetws fopen fprintf fputc fputs fputwc
    fputws fread free freopen fscanf fseek fsetpos ftell fwprintf fwrite getc getchar getenv gmtime labs ldiv llabs lldiv
    localeconv localtime longjmp malloc mblen mbrlen mbrtowc mbsrtowcs mbstowcs mbtowc mktime perror printf putc putchar
    puts qsort quick_exit raise rand realloc remove rename rewind scanf setbuf setlocale setvbuf signal snprintf sprintf
    srand sscanf swprintf system time timespec_get tmpfile tmpnam tolower toupper towlower towupper ungetc vfprintf vfscanf
    vprintf vscanf vsnprintf vsprintf vsscanf vswprintf wcrtomb wctob wctomb wprintf`),
);
const C_FAMILIES = [
  /^(?:str|wcs|w?mem)[a-z]+$/,
  /^isw?(?:alnum|alpha|blank|cntrl|digit|graph|lower|print|punct|space|upper|xdigit|nan|inf|finite|normal)$/,
  /^(?:a?(?:sin|cos|tan)h?|atan2|exp2?|expm1|log(?:2|10|1p|b)?|pow|sqrt|cbrt|hypot|ceil|floor|trunc|l{0,2}(?:round|rint)|fabs|fmod|fmin|fmax|fma|frexp|ldexp|modf|copysign|nextafter|remainder|erfc?|[lt]gamma|signbit|nan)[fl]?$/,
];

/** Whether `std` has this name from the C library. */
export function isCFunction(name: string): boolean {
  return C_FUNCTIONS.has(name) || C_FAMILIES.some((family) => family.test(name));
}

/** The C library marks these in their types, but not on every target. */
export const C_NEVER_RETURNS: ReadonlySet<string> = new Set(
  words('abort exit _Exit _exit quick_exit longjmp siglongjmp'),
);
