// rule: none | std: c++17 | witness: clean
struct Rule { int target = 0; };
bool hasSource();
bool matches();
bool isEmpty();

int retire(Rule* rule) {
  bool isHandled = false;
  if (hasSource()) {
    if (matches()) {
      isHandled = true;
      if (isEmpty()) delete rule;
    }
  }
  return isHandled ? 0 : rule->target;
}

#ifdef WITNESS
bool hasSource() { return true; }
bool matches() { return true; }
bool isEmpty() { return true; }
int main() { return retire(new Rule); }
#endif
