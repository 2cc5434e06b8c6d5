// rule: none | std: c++17 | witness: clean
#include <vector>

int add(std::vector<int>& v) {
  if (v.empty()) return 0;
  int& first = v[0];
  if (v.size() < v.capacity()) v.push_back(4);
  return first;
}

#ifdef WITNESS
int main() {
  std::vector<int> v{0};
  return add(v);
}
#endif
