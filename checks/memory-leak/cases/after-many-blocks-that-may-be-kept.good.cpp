// rule: none | std: c++17 | witness: clean

struct Table {
  int *slot0, *slot1, *slot2, *slot3, *slot4, *slot5, *slot6, *slot7, *slot8;
  int *slot9, *slot10, *slot11, *slot12, *slot13, *slot14, *slot15, *slot16, *slot17;
  int *slot18, *slot19, *slot20, *slot21, *slot22, *slot23, *slot24, *slot25;
};

int fill(Table& table, unsigned mask) {
  if (mask >> 0 & 1) table.slot0 = new int(0);
  if (mask >> 1 & 1) table.slot1 = new int(1);
  if (mask >> 2 & 1) table.slot2 = new int(2);
  if (mask >> 3 & 1) table.slot3 = new int(3);
  if (mask >> 4 & 1) table.slot4 = new int(4);
  if (mask >> 5 & 1) table.slot5 = new int(5);
  if (mask >> 6 & 1) table.slot6 = new int(6);
  if (mask >> 7 & 1) table.slot7 = new int(7);
  if (mask >> 8 & 1) table.slot8 = new int(8);
  if (mask >> 9 & 1) table.slot9 = new int(9);
  if (mask >> 10 & 1) table.slot10 = new int(10);
  if (mask >> 11 & 1) table.slot11 = new int(11);
  if (mask >> 12 & 1) table.slot12 = new int(12);
  if (mask >> 13 & 1) table.slot13 = new int(13);
  if (mask >> 14 & 1) table.slot14 = new int(14);
  if (mask >> 15 & 1) table.slot15 = new int(15);
  if (mask >> 16 & 1) table.slot16 = new int(16);
  if (mask >> 17 & 1) table.slot17 = new int(17);
  if (mask >> 18 & 1) table.slot18 = new int(18);
  if (mask >> 19 & 1) table.slot19 = new int(19);
  if (mask >> 20 & 1) table.slot20 = new int(20);
  if (mask >> 21 & 1) table.slot21 = new int(21);
  if (mask >> 22 & 1) table.slot22 = new int(22);
  if (mask >> 23 & 1) table.slot23 = new int(23);
  if (mask >> 24 & 1) table.slot24 = new int(24);
  if (mask >> 25 & 1) table.slot25 = new int(25);
  int* scratch = new int(0);
  const int value = *scratch;
  delete scratch;
  return value;
}

#ifdef WITNESS
int main() {
  static Table table;
  for (int round = 0; round < 8; ++round) fill(table, 0);
}
#endif
