// rule: none | std: c++17 | witness: clean
#include <set>
#include <vector>

template <class Key>
int countDistinct(const std::vector<int>& items, Key key) {
  std::set<decltype(key(0))> seen;
  for (int item : items)
    if (seen.find(key(item)) == seen.end()) seen.insert(key(item));
  return seen.size();
}

#ifdef WITNESS
int main() { return countDistinct({}, [](int item) { return item; }); }
#endif
