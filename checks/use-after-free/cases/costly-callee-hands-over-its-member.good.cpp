// rule: none | std: c++17 | witness: clean
struct Program { int size = 0; };
struct Compiler;
void optimise(Compiler* compiler);

struct Compiler {
  Compiler() : program(new Program) {}
  Compiler(const Compiler&) = delete;
  ~Compiler() { delete program; }
  void count() {
    for (int row = 0; row < 9; ++row)
      for (int column = 0; column < 9; ++column) steps += row * column + row * row + column * column;
  }
  Program* take() {
    count();
    for (int row = 0; row < 9; ++row)
      for (int column = 0; column < 9; ++column) steps += row * column + row * row + column * column;
    Program* taken = program;
    program = nullptr;
    return taken;
  }
  Program* finish() {
    optimise(this);
    for (int row = 0; row < 9; ++row)
      for (int column = 0; column < 9; ++column) steps += row * column + row * row + column * column;
    Program* taken = program;
    program = nullptr;
    return taken;
  }
  Program* program;
  int steps = 0;
};

Program* compile(bool isOptimised) {
  Program* program = isOptimised ? Compiler().finish() : Compiler().take();
  ++program->size;
  return program;
}

#ifdef WITNESS
void optimise(Compiler*) {}
int main() { delete compile(true); delete compile(false); }
#endif
