// rule: none | std: c++17 | witness: clean
#include <vector>

template <class T>
class Queue {
 public:
  void add(const T& item) { items_.push_back(item); }
  T rotate() {
    const T first = items_.front();
    items_.push_back(first);
    return first;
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
