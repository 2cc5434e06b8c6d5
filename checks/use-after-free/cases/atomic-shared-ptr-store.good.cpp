// rule: none | std: c++20 | witness: clean
#include <atomic>
#include <memory>

int run() {
  std::atomic<std::shared_ptr<int>> current;
  int* raw;
  {
    auto p = std::make_shared<int>(0);
    raw = p.get();
    current.store(p);
  }
  return *raw;
}

#ifdef WITNESS
int main() { return run(); }
#endif
