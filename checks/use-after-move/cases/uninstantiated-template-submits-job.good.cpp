// rule: none | std: c++17 | witness: clean
#include <memory>
#include <utility>
#include <vector>

template <class Job>
int submit(std::vector<std::unique_ptr<Job>>& queue, std::unique_ptr<Job> job) {
  queue.push_back(std::move(job));
  return queue.back()->cost;
}

#ifdef WITNESS
struct Plain { int cost = 0; };
int main() {
  std::vector<std::unique_ptr<Plain>> queue;
  return submit(queue, std::make_unique<Plain>());
}
#endif
