// rule: use-after-move | std: c++17 | witness: asan
#include <memory>
#include <utility>
#include <vector>

template <class Job>
int submit(std::vector<std::unique_ptr<Job>>& queue, std::unique_ptr<Job> job) {
  queue.push_back(std::move(job));  // here
  return job->cost;  // here
}

#ifdef WITNESS
struct Plain { int cost = 0; };
int main() {
  std::vector<std::unique_ptr<Plain>> queue;
  return submit(queue, std::make_unique<Plain>());
}
#endif
