// rule: none | std: c++17 | witness: clean
#include <cstdlib>

static void release(char** text) { std::free(*text); }

int firstLetter() {
  char* kept = nullptr;
  int letter = 0;
  {
    __attribute__((cleanup(release))) char* text = static_cast<char*>(std::calloc(4, 1));
    if (!text) return 0;
    kept = text;
    letter = *kept;
  }
  return letter;
}

#ifdef WITNESS
int main() { return firstLetter(); }
#endif
