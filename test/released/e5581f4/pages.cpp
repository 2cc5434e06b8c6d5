#include <cstdlib>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

struct Page {
  int number;
  int bytes;
};

class Cache {
 public:
  const Page& fetch(int number) {
    if (!resident_ || resident_->number != number) resident_.reset(new Page{number, 0});
    return *resident_;
  }

 private:
  std::unique_ptr<Page> resident_;
};

static bool areSame(Cache& cache, int first, int second) {
  const Page& a = cache.fetch(first);
  const Page& b = cache.fetch(second);
  return a.bytes == b.bytes;
}

struct Status {
  const char* message;
};

static bool parse(int mode, Status* status) {
  if (mode == 1) return true;
  std::string detail = "unknown mode " + std::to_string(mode);
  status->message = detail.c_str();
  return false;
}

std::string_view title(int number) { return std::to_string(number); }

int grown(std::vector<int>& sizes) {
  int& first = sizes.front();
  sizes.push_back(1);
  return first;
}

std::size_t handedOver(std::string text, std::vector<std::string>& texts) {
  texts.push_back(std::move(text));
  return text.size();
}

int scaled(int factor) {
  int* block = static_cast<int*>(std::malloc(sizeof(int)));
  if (factor == 0) return 0;
  std::free(block);
  return *block;
}

int main() {
  Cache cache;
  Status status{nullptr};
  if (!parse(2, &status)) return status.message[0];
  return 0;
}

int compared() {
  Cache cache;
  return areSame(cache, 1, 2);
}
