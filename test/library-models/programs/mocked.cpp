#include <folly/container/F14Map.h>
#include <vendor.h>

#include <list>
#include <vector>

int f14_grows(folly::F14FastMap<int, int>& m) {
    int& first = m.at(1);
    m.emplace(2, 0);
    return first;  // error invalidated-reference
}

int f14_reserved(folly::F14FastMap<int, int>& m) {
    m.reserve(8);
    int& first = m[1];
    m.emplace(2, 0);
    return first;
}

int f14_nodes_stay(folly::F14NodeMap<int, int>& m) {
    int& first = m.at(1);
    m.emplace(2, 0);
    return first;
}

int namesake_of_vector(vendor::vector<int>& v) {
    int& first = v.front();
    v.push_back(1);
    v.clear();
    return first;
}

int namesake_of_unique_ptr() {
    int local = 0;
    vendor::unique_ptr<int> p(&local);
    return local;
}

int namesake_of_free() {
    int local = 0;
    vendor::free(&local);
    return local;
}

void namesake_of_format_may_keep() { vendor::format(new int); }

long namesake_of_find(std::vector<int>& in) {
    std::vector<int> out(9);
    return vendor::find(in.begin(), in.end(), out.begin()) - out.begin();
}

int result_has_the_type_of_the_output(std::list<int>& in) {
    std::vector<int> out(9);
    auto stop = vendor::convert(in.begin(), in.end(), out.begin());
    out.clear();
    return *stop;  // error invalidated-reference
}

int parent_outlives_child() {
    vendor::Element& parent = vendor::document().parent();
    return parent.value();
}

int part_of_temporary() {
    vendor::Element& part = vendor::document()["name"];
    return part.value();  // error dangling-temporary
}

char declared_owner_ends() {
    const char* bytes;
    {
        vendor::Text text;
        bytes = text.bytes();
    }
    return *bytes;  // error dangling-local
}

char declared_view_outlives(vendor::Slice slice) {
    {
        vendor::Text text;
        slice = text;
    }
    return slice.first();  // error dangling-local
}

int bound_by_constructor() {
    auto element = new vendor::Element;
    vendor::Reader reader(*element);
    delete element;
    return reader.next();  // warning use-after-free
}

int bound_to_either(const int& kept) {
    int* made = new int(1);
    const int& result = vendor::larger(kept, *made);
    delete made;
    return result;  // warning use-after-free
}

int bound_to_the_other(const int& kept) {
    int* made = new int(1);
    const int& result = vendor::first_of(kept, *made);
    delete made;
    return result;
}

void taken_and_lost() { vendor::take(1); }  // warning memory-leak

void taken_and_handed_on() { vendor::adopt(vendor::take(1)); }

void given_back_twice() {
    void* block = vendor::take(1);
    vendor::give_back(block);
    vendor::give_back(block);  // error double-free
}

void new_but_not_owed() { vendor::from_arena(1); }

void shown_and_lost() { vendor::inspect(new int); }  // warning memory-leak
