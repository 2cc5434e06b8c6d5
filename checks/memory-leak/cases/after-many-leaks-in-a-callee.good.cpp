// rule: none | std: c++17 | witness: clean

int ticket() { int* one = new int(1); const int value = *one; delete one; return value; }
int five() { return ticket() + ticket() + ticket() + ticket() + ticket(); }

int total() {
  int sum = five() + five() + five() + five() + five();
  int* scratch = new int(sum);
  const int value = *scratch;
  delete scratch;
  return value;
}

#ifdef WITNESS
int main() { total(); }
#endif
