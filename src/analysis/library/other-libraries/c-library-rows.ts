/** The allocators of OpenSSL, GLib and SQLite. What they count references to has no row, as a release may not free it. */
import { names, table } from '../../model/index.js';
import type { FunctionRow, FunctionRows } from '../c/function-row.js';

/** `T_new` and `T_free`, for each type. */
function pairs(types: string, make: string, release: string): FunctionRows {
  return Object.fromEntries(
    [...names(types)].flatMap((type): [string, FunctionRow][] => {
      const heap = release.replace('%', type);
      return [
        [make.replace('%', type), { allocates: { heap, type }, returnsNull: 'seldom' }],
        [heap, { frees: [0, heap] }],
      ];
    }),
  );
}

/** `OPENSSL_malloc` and its kin are macros for these. */
const OPENSSL: FunctionRows = {
  ...table<FunctionRow>({
    CRYPTO_malloc: { allocates: { heap: 'CRYPTO_free', isRaw: true } },
    'CRYPTO_zalloc | CRYPTO_strdup | CRYPTO_strndup': { allocates: { heap: 'CRYPTO_free' } },
    'CRYPTO_memdup | BN_bn2hex | BN_bn2dec': { allocates: { heap: 'CRYPTO_free' }, reads: [0] },
    CRYPTO_realloc: { allocates: { heap: 'CRYPTO_free', replaces: 0 }, returnsNull: 'seldom' },
    'CRYPTO_free | CRYPTO_clear_free': { frees: [0, 'CRYPTO_free'] },
    'EVP_DigestInit | EVP_DigestInit_ex | EVP_MD_CTX_reset | EVP_CIPHER_CTX_reset': { writes: [0] },
    'EVP_EncryptInit_ex | EVP_DecryptInit_ex | EVP_CipherInit_ex': { writes: [0] },
    'EVP_DigestUpdate | HMAC_Update': { writes: [0], reads: [1] },
    'EVP_DigestFinal | EVP_DigestFinal_ex | EVP_EncryptFinal_ex | EVP_DecryptFinal_ex | HMAC_Final': { writesFrom: 0 },
    'EVP_EncryptUpdate | EVP_DecryptUpdate | EVP_CipherUpdate': { writes: [0, 1, 2], reads: [3] },
    BN_new: { allocates: { heap: 'BN_free', type: 'BIGNUM' }, returnsNull: 'seldom' },
    'BN_free | BN_clear_free': { frees: [0, 'BN_free'] },
  }),
  ...pairs('EVP_MD_CTX EVP_CIPHER_CTX HMAC_CTX BN_CTX X509_STORE_CTX', '%_new', '%_free'),
};

/** Since version 2.46 GLib allocates with `malloc`, and says that the two may be mixed. It aborts on failure. */
const GLIB: FunctionRows = table<FunctionRow>({
  'g_malloc | g_malloc_n': { allocates: { heap: 'free', isRaw: true } },
  'g_try_malloc | g_try_malloc_n | g_try_malloc0 | g_try_malloc0_n': {
    allocates: { heap: 'free' },
    returnsNull: 'seldom',
  },
  'g_malloc0 | g_malloc0_n | g_strndup | g_strdup_printf | g_strdup_vprintf | g_strconcat | g_strjoin': {
    allocates: { heap: 'free' },
  },
  'g_build_filename | g_path_get_basename | g_path_get_dirname | g_get_current_dir': { allocates: { heap: 'free' } },
  'g_ascii_strdown | g_ascii_strup | g_strescape | g_markup_escape_text': { allocates: { heap: 'free' } },
  'g_strdup | g_strdup_inline': { allocates: { heap: 'free', copies: 0 } },
  'g_memdup | g_memdup2 | g_base64_encode': { allocates: { heap: 'free' }, reads: [0] },
  'g_realloc | g_realloc_n': { allocates: { heap: 'free', replaces: 0 } },
  g_free: { frees: [0, 'free'] },
  'g_strsplit | g_strsplit_set | g_strdupv': { allocates: { heap: 'g_strfreev' } },
  g_strfreev: { frees: [0, 'g_strfreev'] },
  'g_print | g_printerr | g_log | g_strcmp0 | g_str_has_prefix | g_str_has_suffix': {},
});

const SQLITE: FunctionRows = table<FunctionRow>({
  'sqlite3_malloc | sqlite3_malloc64': { allocates: { heap: 'sqlite3_free', isRaw: true } },
  'sqlite3_mprintf | sqlite3_vmprintf': { allocates: { heap: 'sqlite3_free' } },
  sqlite3_free: { frees: [0, 'sqlite3_free'] },
});

export const C_LIBRARY_ROWS: FunctionRows = { ...OPENSSL, ...GLIB, ...SQLITE };
