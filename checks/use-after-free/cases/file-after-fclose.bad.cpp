// rule: use-after-free | std: c++17 | witness: none
#include <cstdio>

int run() {
  FILE* f = std::fopen("/dev/null", "r");
  if (!f) return 0;
  std::fclose(f); // here
  return std::fgetc(f) != EOF; // here
}

#ifdef WITNESS
int main() { return run(); }
#endif
