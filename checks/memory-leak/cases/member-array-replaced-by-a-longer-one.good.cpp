// rule: none | std: c++17 | witness: clean
struct Link { Link* next = nullptr; };

class Flags {
 public:
  Flags() : items_(new int[1]{}), head_(new Link), tail_(head_) {}
  Flags(const Flags&) = delete;
  ~Flags() {
    delete[] items_;
    for (Link* next; head_ != tail_; head_ = next) { next = head_->next; delete head_; }
    delete tail_;
  }
  void add(int flag) {
    int* longer = new int[count_ + 1];
    for (int i = 0; i < count_; ++i) longer[i] = items_[i];
    longer[count_++] = flag;
    delete[] items_;
    items_ = longer;
  }
  void extend() {
    tail_->next = new Link;
    tail_ = tail_->next;
  }

 private:
  int* items_;
  int count_ = 1;
  Link* head_;
  Link* tail_;
};

#ifdef WITNESS
int main() { Flags flags; flags.add(1); flags.extend(); }
#endif
