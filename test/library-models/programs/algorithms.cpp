#include <algorithm>
#include <iterator>
#include <numeric>
#include <ranges>
#include <span>
#include <string>
#include <vector>

using Numbers = std::vector<int>;

bool second_range_crossed(const Numbers& a, const Numbers& b) {
    return std::includes(a.begin(), a.end(), b.begin(), a.end());  // warning mismatched-iterators
}

void start_and_output_differ(const Numbers& a, const Numbers& b, Numbers& out) {
    std::transform(a.begin(), a.end(), b.begin(), out.begin(), [](int x, int y) { return x + y; });
}

void middle_from_elsewhere(Numbers& a) {
    Numbers b{1, 2};
    std::rotate(a.begin(), b.begin(), a.end());  // error mismatched-iterators
}

void elements_of_two_swapped(Numbers& a) {
    Numbers b{1};
    std::iter_swap(a.begin(), b.begin());
}

void results_point_into_outputs(const Numbers& a, const Numbers& b) {
    Numbers out(99), other(99);
    out.erase(std::set_union(a.begin(), a.end(), b.begin(), b.end(), out.begin()), out.end());
    out.erase(std::inclusive_scan(a.begin(), a.end(), out.begin()), out.end());
    out.erase(std::copy_n(a.begin(), 2, out.begin()), out.end());
    out.erase(std::ranges::copy(a, out.begin()).out, out.end());
    auto ends = std::partition_copy(a.begin(), a.end(), out.begin(), other.begin(), [](int n) { return n > 0; });
    out.erase(ends.first, out.end());
    other.erase(ends.second, other.end());
}

long output_taken_for_input(const Numbers& a) {
    Numbers out(99);
    return std::partial_sum(a.begin(), a.end(), out.begin()) - a.begin();  // error mismatched-iterators
}

int extremes_after_growth(Numbers& v) {
    auto [least, most] = std::minmax_element(v.begin(), v.end());
    v.push_back(0);
    return *most;  // error invalidated-reference
}

int equal_range_after_clear(Numbers& v) {
    auto found = std::equal_range(v.begin(), v.end(), 1);
    v.clear();
    return *found.first;  // error invalidated-reference
}

int mismatch_in_second(const Numbers& a, Numbers& b) {
    auto found = std::mismatch(a.begin(), a.end(), b.begin());
    b.clear();
    const int kept = *found.first;
    return kept + *found.second;  // error invalidated-reference
}

int ranges_result_after_clear(Numbers& v) {
    auto found = std::ranges::minmax_element(v);
    v.clear();
    return *found.min;  // error invalidated-reference
}

void doubled_in_place(Numbers& v) {
    std::copy(v.begin(), v.end(), std::back_inserter(v));  // error invalidated-reference
}

void doubled_with_room(Numbers& v) {
    v.reserve(2 * v.size());
    std::copy_n(v.begin(), v.size(), std::back_inserter(v));
}

int inserter_assigned(Numbers& v) {
    int& first = v.front();
    auto out = std::back_inserter(v);
    *out++ = 1;
    return first;  // error invalidated-reference
}

int subrange_after_growth(Numbers& v) {
    std::ranges::subrange all(v.begin(), v.end());
    v.push_back(0);
    return all.front();  // error invalidated-reference
}

int leftovers_erased(Numbers& v) {
    auto leftovers = std::ranges::remove(v, 0);
    v.erase(leftovers.begin(), leftovers.end());
    const auto [first, last] = std::ranges::unique(v);
    v.erase(first, last);
    return v.front();
}

std::span<const std::byte> bytes_of_local() {
    Numbers v{1};
    return std::as_bytes(std::span(v));  // error escaping-local
}
