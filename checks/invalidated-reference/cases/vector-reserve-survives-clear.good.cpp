// rule: none | std: c++17 | witness: clean
#include <vector>

int run() {
  std::vector<int> v;
  v.reserve(8);
  v.clear();
  v.push_back(0);
  int& first = v[0];
  v.push_back(2);
  return first;
}

#ifdef WITNESS
int main() { return run(); }
#endif
