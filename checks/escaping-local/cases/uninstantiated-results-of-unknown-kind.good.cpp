// rule: none | std: c++17 | witness: clean
#include <string>

// Each may refer to the caller's object, for all that the template says.
template <class Range>
typename Range::reference first(Range& range) {
  typename Range::reference item = range[0];
  return item;
}
template <class Range>
decltype(auto) last(Range& range) {
  decltype(auto) item = range.back();
  return item;
}
template <class Map>
auto& firstValue(Map& map) {
  auto position = map.begin();
  return position->second;
}
template <class Named>
const std::string& nameOf(Named& named) {
  const std::string& name = named.name();
  return name;
}

#ifdef WITNESS
int main() {
  std::string text("aa");
  return first(text) - last(text);
}
#endif
