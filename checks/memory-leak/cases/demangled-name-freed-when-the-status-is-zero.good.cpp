// rule: none | std: c++17 | witness: clean
#include <cstdlib>
#include <cxxabi.h>
#include <string>

std::string readable(const std::string& name) {
  int status = 0;
  char* demangled = abi::__cxa_demangle(name.c_str(), nullptr, nullptr, &status);
  if (status != 0) return name;
  std::string text = demangled;
  std::free(demangled);
  return text;
}

#ifdef WITNESS
int main() { return readable("_Z1fv") == readable("?"); }
#endif
