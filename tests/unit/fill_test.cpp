#include <algorithm>
#include <array>
#include <cstdint>
#include <deque>
#include <forward_list>
#include <random>
#include <vector>
#include <ziggurat/ziggurat.hpp>

#include "support/batches.hpp"
#include "support/catch.hpp"

using ziggurat::exponential_distribution;
using ziggurat::normal_distribution;
using ziggurat::sfmt19937;
using ziggurat::uniform_distribution;

namespace {

template <class Range, class Engine, class Distribution>
void check_range(Range range, Engine engine, Distribution distribution) {
  Engine called = engine;
  Distribution fresh = distribution;
  ziggurat::fill(range, engine, distribution);
  CHECK(std::all_of(range.begin(), range.end(), [&](auto value) {
    return value == static_cast<decltype(value)>(fresh(called));
  }));
  CHECK((engine == called));
}

struct inverted_engine : sfmt19937 {
  std::uint64_t operator()() { return ~sfmt19937::operator()(); }
};

struct doubled_distribution : normal_distribution<> {
  double operator()(sfmt19937& engine) const { return 2 * ziggurat::normal(engine); }
};

}  // namespace

TEMPLATE_TEST_CASE("fill equals single calls and keeps to its range", "", sfmt19937,
                   ziggurat::xoshiro256pp_x8, std::mt19937) {
  check_batches<TestType>(normal_distribution<>{});
  check_batches<TestType>(normal_distribution<>{170, 0.3});
  check_batches<TestType>(normal_distribution<>{170, 1});
  check_batches<TestType>(normal_distribution<float, 256>{});
  check_batches<TestType>(normal_distribution<float, 256>{0, 3});
  check_batches<TestType>(exponential_distribution<double, 256>{});
  check_batches<TestType>(exponential_distribution<double, 256>{3});
  check_batches<TestType>(exponential_distribution<float>{});
  check_batches<TestType>(uniform_distribution<double>{});
  check_batches<TestType>(uniform_distribution<float>{});
}

TEST_CASE("fill takes any range, engine and distribution") {
  const normal_distribution<> normal{1, 2};
  check_range(std::vector<double>{}, sfmt19937{}, normal);
  check_range(std::array<double, 700>{}, sfmt19937{}, normal);
  check_range(std::deque<double>(700), sfmt19937{}, normal);
  check_range(std::forward_list<double>(700), sfmt19937{}, normal);
  check_range(std::vector<long double>(700), sfmt19937{}, normal);
  check_range(std::vector<double>(700), sfmt19937{}, exponential_distribution<float>{});
  check_range(std::vector<int>(700), sfmt19937{}, std::poisson_distribution<>{4});
  check_range(std::vector<double>(701), std::mt19937_64{}, std::normal_distribution<>{});
}

TEST_CASE("fill does not go around a derived class") {
  check_range(std::vector<double>(700), inverted_engine{}, normal_distribution<>{});
  check_range(std::vector<double>(700), sfmt19937{}, doubled_distribution{});
}

TEST_CASE("fill keeps the state of a standard distribution, and copies a const one") {
  std::normal_distribution<> split;
  const std::normal_distribution<> whole;
  sfmt19937 a;
  sfmt19937 b;
  std::vector<double> parts(6);
  std::vector<double> all(6);
  ziggurat::fill(parts.begin(), parts.begin() + 3, a, split);
  ziggurat::fill(parts.begin() + 3, parts.end(), a, split);
  ziggurat::fill(all, b, whole);
  CHECK(parts == all);
}

TEST_CASE("generate_random is fill, and reverse iterators run backwards") {
  sfmt19937 a;
  sfmt19937 b;
  double forwards[100];
  std::vector<double> backwards(100);
  normal_distribution<>{}.generate_random(forwards, a);
  ziggurat::fill(backwards.rbegin(), backwards.rend(), b, normal_distribution<>{});
  CHECK(std::equal(backwards.rbegin(), backwards.rend(), forwards));
}

TEST_CASE("an unqualified fill of engines still means std::fill") {
  std::vector<sfmt19937> engines(2);
  auto first = engines.begin();
  auto last = engines.end();
  fill(first, last, sfmt19937{9});
  CHECK(engines[1] == sfmt19937{9});
}
