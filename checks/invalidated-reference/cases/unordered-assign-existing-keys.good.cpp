// rule: none | std: c++17 | witness: clean
#include <unordered_map>

void bump(std::unordered_map<int, int>& m) {
  for (auto& [key, value] : m) m.insert_or_assign(key, value + 1);
}

#ifdef WITNESS
int main() {
  std::unordered_map<int, int> m{{1, 1}};
  bump(m);
}
#endif
