// rule: invalidated-reference | std: c++17 | witness: none
#include <map>

void move_all(std::map<int, int>& from, std::map<int, int>& to) {
  for (auto it = from.begin(); it != from.end(); ++it) // here
    to.insert(from.extract(it)); // here
}

#ifdef WITNESS
int main() {
  std::map<int, int> a{{1, 1}, {2, 2}}, b;
  move_all(a, b);
}
#endif
