// `shuffle`, `sample`, `fill` and `each` on C++20's views, and on iterators that std's tests use.
#include <algorithm>
#include <cstdio>
#include <iterator>
#include <numeric>
#include <sstream>
#include <vector>
#include <ziggurat/each.hpp>

#if defined(__cpp_lib_ranges) && !(defined(__clang__) && __clang_major__ < 16)
#include <ranges>

namespace {

namespace z = ziggurat;
using ints = std::vector<int>;

struct no_comma {
  using value_type = int;
  using difference_type = std::ptrdiff_t;
  using reference = int&;
  using pointer = int*;
  using iterator_category = std::random_access_iterator_tag;

  int* at;

  int& operator*() const { return *at; }
  int& operator[](difference_type i) const { return at[i]; }
  no_comma& operator++() {
    ++at;
    return *this;
  }
  no_comma operator+(difference_type i) const { return {at + i}; }
  difference_type operator-(no_comma other) const { return at - other.at; }
  bool operator==(const no_comma&) const = default;

  template <class Other>
  void operator,(const Other&) const = delete;
  template <class Other>
  friend void operator,(const Other&, const no_comma&) = delete;
};

ints deck() {
  ints cards(100);
  std::iota(cards.begin(), cards.end(), 0);
  return cards;
}

template <class Range>
ints hand_from(Range&& range) {
  ints hand;
  z::sample(range, std::back_inserter(hand), 5, z::sfmt19937{});
  return hand;
}

int failures = 0;

void check(bool fact, const char* name) {
  std::printf("%s: %s\n", fact ? "ok" : "FAILED", name);
  failures += fact ? 0 : 1;
}

}  // namespace

int main() {
  const auto below_100 = [](int card) { return card < 100; };
  const ints hand = hand_from(deck());
  check(hand_from(std::views::iota(0, 100)) == hand, "iota keeps its order in a back_inserter");
  check(hand_from(deck() | std::views::transform([](int card) { return card; })) == hand,
        "so does transform");
  ints five(5);
  z::sample(std::views::iota(0) | std::views::take_while(below_100), five.begin(), 5,
            z::sfmt19937{});
  check(five == hand, "so does a range with a sentinel");

  std::stringstream text;
  std::ranges::copy(deck(), std::ostream_iterator<int>{text, " "});
  ints read_once(5);
  z::sample(std::views::istream<int>(text), read_once.begin(), 5, z::sfmt19937{});
  z::sample(std::views::iota(0, 100), five.begin(), 5, z::sfmt19937{});
  check(five == read_once, "iota into an array keeps its released values, those of a single pass");

  ints shuffled = deck();
  check(z::shuffle(shuffled, z::sfmt19937{}) == shuffled.end(), "shuffle returns the end");
  ints longer = deck();
  longer.push_back(100);
  const auto end = z::shuffle(longer | std::views::take_while(below_100), z::sfmt19937{});
  check(ints(longer.begin(), end) == shuffled, "shuffle takes a sentinel");

  ints cards = deck();
  const no_comma first{cards.data()};
  z::sample(first, first + 100, no_comma{five.data()}, 5, z::sfmt19937{});
  z::shuffle(first, first + 100, z::sfmt19937{});
  check(five == hand && cards == shuffled, "neither needs a comma");

  ints counts(100);
  z::sfmt19937 a;
  z::sfmt19937 b;
  z::fill(counts, a, z::each<z::poisson_distribution<>>(deck()));
  z::fill(first, first + 100, b, z::each<z::poisson_distribution<>>(std::views::iota(0, 100)));
  check(cards == counts, "each takes a view");
  z::fill(counts, a, z::sampler{z::poisson_distribution<>{}});
  z::fill(first, first + 100, b, z::sampler{z::poisson_distribution<>{}});
  check(cards == counts, "fill needs no comma");
  return failures;
}

#else
int main() { return 77; }  // This compiler cannot build the standard library's views.
#endif
