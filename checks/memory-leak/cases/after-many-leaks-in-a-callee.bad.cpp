// rule: memory-leak | std: c++17 | witness: asan

// The blocks that this loses must not crowd out the one of its caller.
int ticket() { return *new int(1); }
int five() { return ticket() + ticket() + ticket() + ticket() + ticket(); }

int total() {
  int sum = five() + five() + five() + five() + five();
  int* scratch = new int(sum);  // here
  return *scratch;
}

#ifdef WITNESS
int main() { total(); }
#endif
