// rule: none | std: c++17 | witness: clean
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
  for (Node *node = head, *next; node; node = next) {
    next = node->next;
    delete node;
  }
  head = nullptr;
}

#ifdef WITNESS
int main() {
  List<int> list;
  list.head = new List<int>::Node{1, nullptr};
  list.clear();
}
#endif
