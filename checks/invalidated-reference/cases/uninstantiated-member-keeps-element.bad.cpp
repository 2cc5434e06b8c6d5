// rule: invalidated-reference | std: c++17 | witness: asan
#include <vector>

template <class T>
class Queue {
 public:
  void add(const T& item) { items_.push_back(item); }
  T rotate() {
    const T& first = items_.front();  // here
    items_.push_back(first);  // here
    return first;  // here
  }

 private:
  std::vector<T> items_;
};

#ifdef WITNESS
int main() {
  Queue<int> queue;
  queue.add(0);
  return queue.rotate();
}
#endif
