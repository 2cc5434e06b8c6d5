// rule: use-after-free | std: c++17 | witness: asan
template <class T>
struct List {
  struct Node {
    T value;
    Node* next;
  };
  Node* head = nullptr;
  void clear();
};

template <class T>
void List<T>::clear() {
  for (Node* node = head; node; node = node->next) delete node;  // here
  head = nullptr;
}

#ifdef WITNESS
int main() {
  List<int> list;
  list.head = new List<int>::Node{1, nullptr};
  list.clear();
}
#endif
