// rule: none | std: c++17 | witness: clean
struct Node { int count = 1; int value = 0; };
void retain(Node* node);
int lower(Node* node);

class Handle {
 public:
  explicit Handle(Node* node) : node_(node) {}
  Handle(const Handle& other) : node_(other.node_) { retain(node_); }
  ~Handle() { if (lower(node_) == 0) delete node_; }
  int value() const { return node_->value; }
 private:
  Node* node_;
};

Handle copyOf(const Handle& handle) { return handle; }
int valueOf(const Handle& handle) {
  { Handle copy = handle; }
  return handle.value();
}

#ifdef WITNESS
void retain(Node* node) { ++node->count; }
int lower(Node* node) { return --node->count; }
int main() { Handle first(new Node); return valueOf(copyOf(first)); }
#endif
