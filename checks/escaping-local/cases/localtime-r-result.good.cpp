// rule: none | std: c++17 | witness: clean
#include <ctime>

std::tm split(std::time_t t) {
  std::tm parts;
  return *localtime_r(&t, &parts);
}

#ifdef WITNESS
int main() {
  return split(0).tm_sec;
}
#endif
