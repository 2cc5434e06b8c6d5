// rule: none | std: c++17 | witness: clean
struct Compiled { int users = 1; };

class Shared {
 public:
  Shared() : compiled_(new Compiled) {}
  Shared(const Shared& other) : compiled_(other.compiled_) { ++compiled_->users; }
  ~Shared() { if (--compiled_->users == 0) delete compiled_; }
 private:
  Compiled* compiled_;
};

struct Pattern {
  explicit Pattern(const char* text) { if (!*text) throw 1; }
  Shared shared;
};

bool isValid(const char* text) {
  Pattern{text};
  return true;
}

#ifdef WITNESS
int main() { return !isValid("a"); }
#endif
