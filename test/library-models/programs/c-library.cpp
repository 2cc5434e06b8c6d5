#include <dirent.h>
#include <netdb.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <ctime>
#include <memory>
#include <string>

void unseen();

int read_after_close(const char* path) {
    FILE* f = std::fopen(path, "r");
    if (!f) return 0;
    std::fclose(f);
    return std::fgetc(f);  // error use-after-free
}

void closed_twice(FILE* f) {
    fclose(f);
    fclose(f);  // error double-free
}

bool left_open(const char* path) {
    FILE* f = fopen(path, "r");  // warning memory-leak
    if (!f) return false;
    char line[80];
    if (!fgets(line, sizeof line, f)) return false;
    fclose(f);
    return true;
}

int closed_on_every_path(const char* path) {
    FILE* f = fopen(path, "r");
    if (f == nullptr) return -1;
    char line[80];
    int count = 0;
    while (fgets(line, sizeof line, f)) ++count;
    fclose(f);
    return count;
}

void closed_unless_standard(const char* path) {
    FILE* out = path ? fopen(path, "w") : stdout;
    if (!out) return;
    fputs("text", out);
    unseen();
    if (out != stdout) fclose(out);
}

void second_mode_tried(const char* path) {
    FILE* f = fopen(path, "r+");
    if (!f) f = fopen(path, "w");
    if (f) fclose(f);
}

int closed_by_owner(const char* path) {
    std::unique_ptr<FILE, int (*)(FILE*)> f(fopen(path, "r"), &fclose);
    return f ? fgetc(f.get()) : 0;
}

void pipe_closed_as_file() {
    if (FILE* pipe = popen("ls", "r")) fclose(pipe);  // error mismatched-free
}

void file_freed(const char* path) {
    FILE* f = fopen(path, "r");
    if (f) free(f);  // error mismatched-free
}

char entry_after_close(const char* path) {
    DIR* d = opendir(path);
    if (!d) return 0;
    dirent* entry = readdir(d);
    closedir(d);
    return entry ? entry->d_name[0] : 0;  // error use-after-free
}

int directory_listed(const char* path) {
    DIR* d = opendir(path);
    if (!d) return -1;
    int count = 0;
    while (dirent* entry = readdir(d)) count += entry->d_name[0] != '.';
    closedir(d);
    return count;
}

int address_after_free(const char* host) {
    addrinfo* found;
    if (getaddrinfo(host, "80", nullptr, &found) != 0) return -1;
    sockaddr* address = found->ai_addr;
    freeaddrinfo(found);
    return address->sa_family;  // error use-after-free
}

int addresses_never_freed(const char* host) {
    addrinfo* found;
    if (getaddrinfo(host, "80", nullptr, &found)) return -1;  // warning memory-leak
    return found->ai_family;
}

int addresses_walked(const char* host) {
    addrinfo* found = nullptr;
    const int status = getaddrinfo(host, "80", nullptr, &found);
    if (status != 0) return status;
    int count = 0;
    for (addrinfo* each = found; each; each = each->ai_next) ++count;
    freeaddrinfo(found);
    return count;
}

void formatted_and_lost(int n) {
    char* text;
    if (asprintf(&text, "%d", n) < 0) return;  // warning memory-leak
    puts(text);
}

void formatted_and_freed(int n) {
    char* text;
    if (asprintf(&text, "%d", n) == -1) return;
    puts(text);
    free(text);
}

std::string folder_lost() { return getcwd(nullptr, 0); }  // warning memory-leak

const char* folder_in_local() {
    char buffer[256];
    return getcwd(buffer, sizeof buffer);  // error escaping-local
}

const char* resolved_in_local(const char* path) {
    char buffer[4096];
    return realpath(path, buffer);  // error escaping-local
}

bool lost_when_growth_fails(size_t n) {
    char* p = static_cast<char*>(malloc(8));  // warning memory-leak
    p = static_cast<char*>(realloc(p, n));
    if (!p) return false;
    free(p);
    return true;
}

bool kept_when_growth_fails(size_t n) {
    char* p = static_cast<char*>(malloc(8));
    char* grown = static_cast<char*>(realloc(p, n));
    if (!grown) {
        free(p);
        return false;
    }
    free(grown);
    return true;
}

void growth_not_tested(int n) {
    int* p = nullptr;
    for (int i = 0; i < n; ++i) {
        p = static_cast<int*>(realloc(p, (i + 1) * sizeof(int)));
        p[i] = i;
    }
    free(p);
}

char* old_block_read(char* p) {
    char* grown = static_cast<char*>(realloc(p, 99));
    grown[1] = p[0];  // error use-after-free
    return grown;
}

void lines_lost(FILE* f) {
    char* line = nullptr;
    size_t size = 0;
    while (getline(&line, &size, f) != -1) puts(line);  // warning memory-leak
}

void lines_freed(FILE* f) {
    char* line = nullptr;
    size_t size = 0;
    while (getline(&line, &size, f) != -1) puts(line);
    free(line);
}

std::tm* time_in_local(std::time_t t) {
    std::tm parts;
    return gmtime_r(&t, &parts);  // error escaping-local
}

const char* line_in_local(FILE* f) {
    char line[80];
    return fgets(line, sizeof line, f);  // warning escaping-local
}

const char* token_of_freed_text(const char* given) {
    char* text = strdup(given);
    char* rest;
    strtok_r(text, " ", &rest);
    free(text);
    return strtok_r(nullptr, " ", &rest);  // error use-after-free
}

int tokens_counted(const char* given) {
    char text[80];
    snprintf(text, sizeof text, "%s", given);
    int count = 0;
    for (char* token = strtok(text, " "); token; token = strtok(nullptr, " ")) ++count;
    return count;
}

void buffer_ends_first(FILE* f) {
    {
        char buffer[512];
        setvbuf(f, buffer, _IOFBF, sizeof buffer);
    }
    fclose(f);  // error dangling-local
}

void buffer_left_behind(FILE* f) {
    char buffer[512];
    setvbuf(f, buffer, _IOFBF, sizeof buffer);  // error escaping-local
}

void buffer_outlives_stream(const char* path) {
    char buffer[512];
    FILE* f = fopen(path, "w");
    if (!f) return;
    setvbuf(f, buffer, _IOFBF, sizeof buffer);
    fputs("text", f);
    fclose(f);
}

void variable_in_local(int n) {
    char entry[32];
    snprintf(entry, sizeof entry, "LEVEL=%d", n);
    putenv(entry);  // error escaping-local
}

void variable_on_heap() { putenv(strdup("LEVEL=1")); }

void variable_taken_back() {
    char entry[] = "LEVEL=1";
    putenv(entry);
    unsetenv("LEVEL");
}

int sum_that_fits() {
    int sum, *p = nullptr;
    if (__builtin_add_overflow(1, 2, &sum) || sum != 3) return *p;
    return __builtin_smul_overflow(1 << 20, 1 << 20, &sum) ? 0 : *p;
}

int sum_that_overflows() {
    unsigned difference;
    int* p = nullptr;
    return __builtin_sub_overflow(1, 2, &difference) ? *p : 0;  // error null-dereference
}

int lookup_tried_again(const char* host, addrinfo& hints) {
    addrinfo* found = nullptr;
    int status = getaddrinfo(host, "80", &hints, &found);
    if (status == EAI_BADFLAGS && hints.ai_flags != 0) status = getaddrinfo(host, "80", nullptr, &found);
    if (status != 0) return status;
    freeaddrinfo(found);
    return 0;
}

bool opened_at_last(const char* path) {
    FILE* f = nullptr;
    for (int attempt = 0; attempt < 10; ++attempt) {
        f = fopen(path, "r");
        if (f) break;
        unseen();
    }
    if (!f) return false;
    fclose(f);
    return true;
}
