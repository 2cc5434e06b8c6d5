#include <deque>
#include <forward_list>
#include <list>
#include <map>
#include <memory>
#include <queue>
#include <set>
#include <stack>
#include <string>
#include <unordered_map>
#include <vector>

int front_after_pop(std::queue<int>& q) {
    int& first = q.front();
    q.pop();
    return first;  // error invalidated-reference
}

int top_after_push_on_vector(std::stack<int, std::vector<int>>& s) {
    int& top = s.top();
    s.push(1);
    return top;  // error invalidated-reference
}

int top_after_push_on_deque(std::stack<int>& s) {
    int& top = s.top();
    s.push(1);
    return top;
}

void top_pushed_again(std::priority_queue<std::string>& q) { q.push(q.top()); }

int heap_over_reserved_vector() {
    std::vector<int> room;
    room.reserve(9);
    std::priority_queue<int> q(std::less<int>(), std::move(room));
    q.push(2);
    const int& top = q.top();
    q.push(1);
    return top;
}

void extracted_behind_the_iterator(std::map<int, int>& from, std::map<int, int>& to) {
    for (auto it = from.begin(); it != from.end();) to.insert(from.extract(it++));
}

void extracted_in_range_for(std::set<int>& from, std::set<int>& to) {
    for (int key : from)  // error invalidated-reference
        to.insert(from.extract(key));
}

int reference_goes_with_its_node(std::map<int, int>& from, std::map<int, int>& to) {
    int& value = from[1];
    auto node = from.extract(1);
    node.key() = 2;
    to.insert(std::move(node));
    from.clear();
    return value;
}

int node_dropped(std::map<int, int>& m) {
    int& value = m[1];
    m.extract(1);
    return value;  // error invalidated-reference
}

int merged_then_cleared() {
    std::multimap<int, int> some{{1, 0}};
    std::map<int, int> all;
    int& value = some.begin()->second;
    all.merge(some);
    all.clear();
    return value;  // error invalidated-reference
}

int spliced_on_one_path(std::list<int>& keep, bool wanted) {
    int* p = nullptr;
    {
        std::list<int> made{1, 2};
        if (wanted) {
            p = &made.front();
            keep.splice(keep.end(), made, made.begin());
        }
    }
    return p ? *p : 0;
}

void owners_spliced_on_one_path(std::list<std::unique_ptr<int>>& keep, bool wanted) {
    std::list<std::unique_ptr<int>> made;
    made.push_back(std::make_unique<int>(1));
    if (wanted) keep.splice(keep.end(), made, made.begin());
}

void iterator_goes_with_its_node(std::list<int>& from, std::list<int>& to) {
    auto it = from.begin();
    to.splice(to.end(), from, it);
    to.erase(it);
}

void spliced_while_walking(std::list<int>& from, std::list<int>& to) {
    for (auto it = from.begin(); it != from.end();) {
        if (*it > 0) to.splice(to.end(), from, it++);
        else ++it;
    }
}

int list_assigned(std::list<int>& l) {
    int& first = l.front();
    l.assign(2, 0);
    return first;  // error invalidated-reference
}

int list_sorted(std::list<int>& l) {
    int& first = l.front();
    l.sort();
    return first;
}

int inserted_after_is_what_goes(std::forward_list<int>& l) {
    int& second = *std::next(l.begin());
    l.insert_after(l.begin(), 0);
    l.erase_after(l.begin());
    return second;
}

int deque_shrunk(std::deque<int>& d) {
    int& first = d.front();
    d.shrink_to_fit();
    return first;  // error invalidated-reference
}

void deque_erased_properly(std::deque<int>& d) {
    for (auto it = d.begin(); it != d.end();) it = *it > 0 ? d.erase(it) : std::next(it);
}

void deque_drained_from_the_front(std::deque<int>& d) {
    for (auto it = d.begin(); it != d.end() && *it < 0;) d.erase(it++);
}

int deque_erased_somewhere(std::deque<int>& d, std::deque<int>::iterator it) {
    int& last = d.back();
    d.erase(it);
    return last;  // warning invalidated-reference
}

int pushed_when_full(std::vector<int>& v) {
    int& first = v[0];
    if (v.size() != v.capacity()) return 0;
    v.push_back(1);
    return first;  // error invalidated-reference
}

void show(unsigned long);

int capacity_only_shown() {
    std::vector<int> v{1};
    int& first = v[0];
    show(v.capacity());
    v.push_back(1);
    return first;  // error invalidated-reference
}

int room_asserted(std::vector<int>& v) {
    int& first = v[0];
    if (v.capacity() - v.size() < 2) return 0;
    v.push_back(1);
    v.push_back(2);
    return first;
}

char text_capacity_tested(std::string& s) {
    const char* text = s.c_str();
    if (s.size() < s.capacity()) s.push_back('x');
    return *text;
}

bool bit_after_growth(std::vector<bool>& v) {
    auto bit = v[0];
    v.push_back(true);
    return bit;  // error invalidated-reference
}

int bit_written() {
    std::vector<bool> v{false};
    int* p = nullptr;
    v[0] = true;
    const auto& bits = v;
    int one = 1;
    if (bits[0]) p = &one;
    return p ? *p : 0;
}

class ReservedOnce {
public:
    ReservedOnce() { items_.reserve(64); }
    int restart() {
        items_.clear();
        int& first = items_.emplace_back();
        items_.push_back(1);
        return first;
    }

private:
    std::vector<int> items_;
};

class ReservedOnRequest {
public:
    void prepare(unsigned count) { items_.reserve(count); }
    int add() {
        int& last = items_.back();
        items_.push_back(1);
        return last;  // warning invalidated-reference
    }

private:
    std::vector<int> items_;
};

int buckets_given(int key) {
    std::unordered_map<int, int> m(64);
    auto it = m.emplace(1, 1).first;
    m.emplace(key, 2);
    return it->second;
}

int equal_keys_all_go() {
    std::multiset<int> s{1, 1, 2};
    const int& second = *std::next(s.begin());
    s.erase(1);
    return second;  // error invalidated-reference
}
