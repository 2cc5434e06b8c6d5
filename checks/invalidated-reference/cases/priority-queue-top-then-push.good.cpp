// rule: none | std: c++17 | witness: clean
#include <queue>

int run() {
  std::priority_queue<int> q;
  q.push(0);
  const int top = q.top();
  q.push(-1);
  return top;
}

#ifdef WITNESS
int main() { return run(); }
#endif
