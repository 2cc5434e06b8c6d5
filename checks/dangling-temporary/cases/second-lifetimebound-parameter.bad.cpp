// rule: dangling-temporary | std: c++17 | witness: none
#include <string>

std::string make() { return std::string(40, 'x'); }
// Defined in a library that is linked in.
const std::string& either(const std::string& a [[clang::lifetimebound]], const std::string& b [[clang::lifetimebound]]);

int length(const std::string& kept) {
  const std::string& r = either(kept, make()); // here
  return static_cast<int>(r.size()); // here
}

#ifdef WITNESS
int main() {}
#endif
