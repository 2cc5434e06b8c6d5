// rule: use-after-free | std: c++17 | witness: asan
#include <cstdlib>

static void release(char** text) { std::free(*text); }

int firstLetter() {
  char* kept = nullptr;
  int letter = 0;
  {
    __attribute__((cleanup(release))) char* text = static_cast<char*>(std::calloc(4, 1));  // here
    if (!text) return 0;
    kept = text;  // here
  }  // here
  return letter + *kept;  // here
}

#ifdef WITNESS
int main() { return firstLetter(); }
#endif
