// rule: invalidated-reference | std: c++17 | witness: none
#include <queue>

int run() {
  std::priority_queue<int> q;
  q.push(0);
  const int& top = q.top(); // here
  q.push(-1); // here
  return top; // here
}

#ifdef WITNESS
int main() { return run(); }
#endif
