// rule: none | std: c++17 | witness: clean
#include <vector>
struct Layout { int mode = 0; };
int weight(int row, int column);

struct Segment {
  explicit Segment(const Layout* given) {
    for (int row = 0; row < 9; ++row)
      for (int column = 0; column < 9; ++column) total += row * column + row * row + column * column;
    layout = given;
  }
  const Layout* layout;
  int total = 0;
};

int modeOf(std::vector<Segment>& segments, const Layout& layout) {
  segments.emplace_back(&layout);
  return segments.back().layout->mode;
}

#ifdef WITNESS
int main() { std::vector<Segment> segments; return modeOf(segments, Layout{}); }
#endif
