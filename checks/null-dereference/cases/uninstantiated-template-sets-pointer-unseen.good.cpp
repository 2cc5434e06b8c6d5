// rule: none | std: c++17 | witness: clean
#include <type_traits>

template <class Message>
[[noreturn]] void fail(const Message&);

template <class Source>
int throughClosure(Source& source) {
  int* found = nullptr;
  source.each([&](auto& item) { found = &item; });
  return *found;
}
template <class T>
int byTrait(T value) {
  int* pointer = nullptr;
  if constexpr (std::is_pointer_v<T>) pointer = value;
  return std::is_pointer_v<T> ? *pointer : 0;
}
template <class Message>
int orFail(int* pointer, const Message& message) {
  if (!pointer) fail(message);
  return *pointer;
}
template <class Base>
struct Derived : Base {
  Derived() : value(nullptr) {
    this->fill(value);
    *value = 0;
  }
  int* value;
};
template <class Model>
void onlyCompiled() {
  ((Model*)0)->constraints();
}

#ifdef WITNESS
int main() { return byTrait(1); }
#endif
