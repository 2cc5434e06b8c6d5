// rule: none | std: c++17 | witness: clean
#include <exception>

int use(const std::nested_exception* failure) {
  int* p = new int(0);
  if (failure) {
    delete p;
    failure->rethrow_nested();  // [[noreturn]] in a library header
  }
  int value = *p;
  delete p;
  return value;
}
#ifdef WITNESS
int main() { return use(nullptr); }
#endif
