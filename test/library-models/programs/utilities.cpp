#include <atomic>
#include <charconv>
#include <filesystem>
#include <iterator>
#include <memory>
#include <optional>
#include <sstream>
#include <string>
#include <vector>

namespace fs = std::filesystem;

const char* end_of_local_digits(int n) {
    char digits[16];
    return std::to_chars(digits, digits + 16, n).ptr;  // error escaping-local
}

std::string digits_copied(int n) {
    char digits[16];
    auto [end, error] = std::to_chars(digits, digits + 16, n);
    return std::string(digits, end);
}

char view_after_write(std::ostringstream& out) {
    std::string_view text = out.view();
    out << 1 << "more";
    return text[0];  // error invalidated-reference
}

std::string_view view_of_local_stream() {
    std::ostringstream out;
    out << 1;
    return out.view();  // error escaping-local
}

char view_taken_last(std::ostringstream& out) {
    out << out.view().size();
    std::string_view text = out.view();
    out.str();
    return text[0];
}

char extension_replaced(fs::path& p) {
    const char* text = p.c_str();
    p.replace_extension(".o");
    return *text;  // error invalidated-reference
}

char native_text_of_temporary(const fs::path& p) {
    const char* text = p.filename().native().c_str();
    return *text;  // error dangling-temporary
}

char path_only_read(fs::path& p) {
    const char* text = p.c_str();
    return p.has_extension() && !p.stem().empty() ? *text : 0;
}

bool entry_after_step(const fs::path& folder) {
    fs::directory_iterator it(folder);
    const fs::path& first = it->path();
    ++it;
    return first.empty();  // error invalidated-reference
}

std::vector<fs::path> entries_copied(const fs::path& folder) {
    std::vector<fs::path> all;
    for (const auto& entry : fs::recursive_directory_iterator(folder)) all.push_back(entry.path());
    return all;
}

std::istream_iterator<int> numbers_of_local(const std::string& text) {
    std::istringstream in(text);
    return std::istream_iterator<int>(in);  // error escaping-local
}

char word_after_step(std::istream& in) {
    std::istream_iterator<std::string> it(in);
    const char* word = it->c_str();
    ++it;
    return *word;  // error invalidated-reference
}

std::vector<int> numbers_read(const std::string& text, std::ostream& out) {
    std::istringstream in(text);
    std::vector<int> all{std::istream_iterator<int>(in), std::istream_iterator<int>()};
    std::copy(all.begin(), all.end(), std::ostream_iterator<int>(out, " "));
    return all;
}

int exchange_succeeds() {
    std::atomic<int> state{0};
    int expected = 0, *p = nullptr;
    return state.compare_exchange_strong(expected, 2) && state.load() == 2 ? 0 : *p;
}

int exchange_fails() {
    std::atomic<int> state{1};
    int expected = 0, *p = nullptr;
    return state.compare_exchange_strong(expected, 2) || expected != 1 ? 0 : *p;  // error null-dereference
}

struct Link {
    Link* next;
};

void pushed_without_lock(std::atomic<Link*>& head) {
    Link* link = new Link{head.load()};
    while (!head.compare_exchange_weak(link->next, link)) {
    }
}

Link* made_once(std::atomic<Link*>& slot) {
    Link *made = new Link, *present = nullptr;
    if (slot.compare_exchange_strong(present, made)) return made;
    delete made;
    return present;
}

#ifdef __cpp_lib_atomic_shared_ptr
int loaded_copy_keeps_it() {
    std::atomic<std::shared_ptr<int>> current(std::make_shared<int>(0));
    auto copy = current.load();
    int* raw = copy.get();
    current.store(nullptr);
    return *raw;
}
#endif

struct Status {
    int code;
};

int status_is_a_value() {
    std::optional<Status> status = Status{0};
    int* p = nullptr;
    return status ? 0 : *p;
}
