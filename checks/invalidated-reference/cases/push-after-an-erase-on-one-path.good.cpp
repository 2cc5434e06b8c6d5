// rule: none | std: c++17 | witness: clean
#include <vector>
struct Kind { int code; };

class Operands {
 public:
  int replace(bool isKept) {
    const int top = stack_.back().code;
    if (!isKept) stack_.erase(stack_.end() - 1, stack_.end());
    stack_.push_back(Kind{1});
    return top;
  }
  std::vector<Kind> stack_;
};

#ifdef WITNESS
int main() { Operands operands{{Kind{0}}}; return operands.replace(false); }
#endif
