// rule: none | std: c++17 | witness: clean
#include <cstdio>

int run() {
  FILE* f = std::fopen("/dev/null", "r");
  if (!f) return 0;
  int c = std::fgetc(f);
  std::fclose(f);
  return c != EOF;
}

#ifdef WITNESS
int main() { return run(); }
#endif
