// rule: none | std: c++17 | witness: clean
#include <string>

std::string make() { return std::string(40, 'x'); }
// Defined in a library that is linked in.
const std::string& either(const std::string& a [[clang::lifetimebound]], const std::string& b [[clang::lifetimebound]]);

int length(const std::string& kept) {
  const std::string r = either(kept, make());
  return static_cast<int>(r.size());
}

#ifdef WITNESS
int main() {}
#endif
