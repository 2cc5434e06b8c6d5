#include <glib.h>
#include <openssl/crypto.h>
#include <openssl/evp.h>

#include <cstdlib>

void text_lost(int n) {
    gchar* text = g_strdup_printf("%d", n);  // warning memory-leak
    g_print("%s", text);
}

int read_after_free() {
    int* numbers = g_new0(int, 4);
    g_free(numbers);
    return numbers[0];  // error use-after-free
}

void glib_allocates_with_malloc() { free(g_strdup("text")); }

void only_the_array_freed(const char* text) {
    gchar** words = g_strsplit(text, " ", -1);
    g_free(words);  // error mismatched-free
}

void openssl_block_freed_by_c() {
    void* block = OPENSSL_malloc(8);
    free(block);  // error mismatched-free
}

bool context_lost_on_failure(const void* bytes, size_t size) {
    EVP_MD_CTX* context = EVP_MD_CTX_new();  // warning memory-leak
    if (!context) return false;
    if (!EVP_DigestUpdate(context, bytes, size)) return false;
    EVP_MD_CTX_free(context);
    return true;
}

bool context_freed(const void* bytes, size_t size) {
    EVP_MD_CTX* context = EVP_MD_CTX_new();
    if (!context) return false;
    const bool isDone = EVP_DigestUpdate(context, bytes, size);
    EVP_MD_CTX_free(context);
    return isDone;
}
