#include <absl/algorithm/container.h>
#include <absl/container/btree_set.h>
#include <absl/container/flat_hash_map.h>
#include <absl/container/node_hash_map.h>
#include <absl/strings/str_split.h>

#include <string>
#include <vector>

std::string line();

std::vector<absl::string_view> pieces_of_local() {
    std::string text = line();
    return absl::StrSplit(text, ',');  // error escaping-local
}

char pieces_of_temporary() {
    std::vector<absl::string_view> pieces = absl::StrSplit(line(), ',');
    return pieces[0][0];  // error dangling-temporary
}

std::vector<std::string> pieces_copied() { return absl::StrSplit(line(), ','); }

int pieces_walked() {
    int sum = 0;
    for (absl::string_view piece : absl::StrSplit(line(), ',')) sum += piece[0];
    return sum;
}

char pair_after_change(std::string& text) {
    std::pair<absl::string_view, absl::string_view> halves = absl::StrSplit(text, '=');
    text.clear();
    return halves.second[0];  // error invalidated-reference
}

void btree_erased_behind(absl::btree_set<int>& s) {
    for (auto it = s.begin(); it != s.end();) s.erase(it++);  // error invalidated-reference
}

void table_erased_behind(absl::flat_hash_map<int, int>& m) {
    for (auto it = m.begin(); it != m.end();) m.erase(it++);
}

void value_copied_to_new_key(absl::flat_hash_map<int, std::string>& m, int key) {
    m[key] = m.at(0);  // warning invalidated-reference
}

int both_keys_are_there(absl::flat_hash_map<int, int>& m) {
    m[1] = 0;
    m[2] = 0;
    int& first = m[1];
    m[2] = 3;
    return first;
}

int nodes_stay(absl::node_hash_map<int, int>& m) {
    int& first = m[1];
    m.emplace(2, 3);
    return first;
}

int found_then_cleared(std::vector<int>& v) {
    auto it = absl::c_find(v, 1);
    v.clear();
    return *it;  // error invalidated-reference
}
