// rule: none | std: c++17 | witness: clean
#include <boost/intrusive/list.hpp>

struct Job : boost::intrusive::list_base_hook<> {
  int id = 0;
};
int take(boost::intrusive::list<Job>& jobs) {
  Job& job = jobs.front();
  jobs.pop_front();
  return job.id;
}

#ifdef WITNESS
int main() {
  Job job;
  boost::intrusive::list<Job> jobs;
  jobs.push_back(job);
  return take(jobs);
}
#endif
