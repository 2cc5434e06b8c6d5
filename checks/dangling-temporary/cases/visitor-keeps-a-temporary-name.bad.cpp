// rule: dangling-temporary | std: c++17 | witness: asan
#include <string>
struct Visitor {
  virtual ~Visitor() = default;
  virtual int visit(int node) = 0;
  int walk(int root);
};

struct Renamer : Visitor {
  explicit Renamer(const std::string& name) : name(name) {}
  int visit(int node) override { return name[node]; }
  const std::string& name;
};

int rename(const std::string& prefix) {
  Renamer renamer(prefix + "_copy");  // here
  return renamer.walk(0);  // here
}

#ifdef WITNESS
int Visitor::walk(int root) { return visit(root); }
int main() { rename("a prefix too long to be kept inline"); }
#endif
