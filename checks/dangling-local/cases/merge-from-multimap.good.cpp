// rule: none | std: c++17 | witness: clean
#include <map>

int run() {
  std::map<int, int> all;
  int* p;
  {
    std::multimap<int, int> some{{1, 0}};
    p = &some.begin()->second;
    all.merge(some);
  }
  return *p;
}

#ifdef WITNESS
int main() { return run(); }
#endif
