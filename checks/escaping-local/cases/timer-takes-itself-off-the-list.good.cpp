// rule: none | std: c++17 | witness: clean
#include <algorithm>
#include <vector>
struct Timer;
struct Loop { std::vector<Timer*> timers; };

struct Timer {
  explicit Timer(Loop& loop) : loop(loop) { loop.timers.push_back(this); }
  ~Timer() {
    auto found = std::find(loop.timers.begin(), loop.timers.end(), this);
    if (found != loop.timers.end()) loop.timers.erase(found);
  }
  Loop& loop;
};

void wait(Loop& loop) { Timer timer(loop); }

#ifdef WITNESS
int main() { Loop loop; wait(loop); }
#endif
