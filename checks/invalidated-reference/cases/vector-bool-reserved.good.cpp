// rule: none | std: c++17 | witness: clean
#include <vector>

int run() {
  std::vector<bool> v;
  v.reserve(100);
  v.push_back(false);
  auto it = v.begin();
  v.push_back(true);
  return *it;
}

#ifdef WITNESS
int main() { return run(); }
#endif
