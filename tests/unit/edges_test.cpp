// Ranges, seeds and engines at the edge of what the interface takes.
#include <algorithm>
#include <boost/random/linear_congruential.hpp>
#include <boost/random/mersenne_twister.hpp>
#include <complex>
#include <deque>
#include <forward_list>
#include <random>
#include <set>
#include <sstream>
#include <stdexcept>
#include <vector>
#include <ziggurat/sampler.hpp>

#include "support/catch.hpp"
#include "support/engines.hpp"
#include "support/simd_paths.hpp"

using ziggurat::sfmt19937;
using ziggurat::xoshiro256pp_x8;

namespace {

/// An SFMT whose next 311 words are all this one.
sfmt19937 about_to_give(const std::string& word) {
  std::string text = "ziggurat sfmt19937 v1 0000000000000001 ";
  for (int i = 0; i < 312; ++i) {
    text += word + ' ';
  }
  sfmt19937 engine;
  REQUIRE(std::istringstream{text + ';'} >> engine);
  return engine;
}

template <class Range, class Engine, class Distribution>
void check_lands_as(float expected, Engine engine, const Distribution& distribution) {
  Range range(100);
  ziggurat::fill(range, engine, distribution);
  CHECK(std::all_of(range.begin(), range.end(), [&](auto x) { return x == expected; }));
}

/// Records what it is given, and throws once `left` has run out.
template <class Value>
struct fragile {
  static inline int left = 0;
  static inline std::vector<Value> seen;
  fragile& operator=(Value value) {
    seen.push_back(value);
    if (left-- == 0) {
      throw std::runtime_error{"full"};
    }
    return *this;
  }
};

template <class Value, class Engine, class Write>
void check_throwing_range(Write write) {
  Engine engine;
  fragile<Value>::seen.clear();
  std::vector<fragile<Value>> range(2000);
  for (const int count : {0, 5, 311, 312, 512, 700, 0, 1}) {
    fragile<Value>::left = count;
    CHECK_THROWS_AS(write(range, engine), std::runtime_error);
    std::stringstream text;
    Engine restored;
    CHECK(text << engine);
    CHECK(text >> restored);
    CHECK(restored == engine);
    CHECK(restored() == Engine{engine}());
  }
  const std::vector<Value>& seen = fragile<Value>::seen;
  CHECK(std::set<Value>(seen.begin(), seen.end()).size() == seen.size());
}

}  // namespace

TEST_CASE("what lands in a range of floats keeps off the open ends") {
  const ziggurat::uniform_distribution<double> uniform;
  const sfmt19937 high = about_to_give("ffffffffffffffff");
  const float below_one = 0x1.fffffep-1F;
  check_lands_as<std::vector<float>>(below_one, high, uniform);
  check_lands_as<std::forward_list<float>>(below_one, high, uniform);
  check_lands_as<std::vector<std::complex<float>>>(below_one, high, uniform);
  check_lands_as<std::deque<float>>(below_one, stuck_engine{{}, UINT64_MAX}, uniform);
  check_lands_as<std::vector<float>>(below_one, high, ziggurat::sampler{uniform});

  const ziggurat::exponential_distribution<double> quick{1e60};
  check_lands_as<std::vector<float>>(0x1p-149F, sfmt19937{}, quick);
  check_lands_as<std::vector<float>>(0x1p-149F, std::mt19937{}, ziggurat::sampler{quick});
  check_lands_as<std::vector<float>>(HUGE_VALF, sfmt19937{}, ziggurat::normal_distribution<>{1e60});
}

TEST_CASE("the inside of an interval is found for every kind of end") {
  using ziggurat::detail::least_from;
  int wrong = 0;
  for (const double size :
       {0.0, 0x1p-1074, 0x1p-150, 0x1p-149, 0x1.8p-149, 0x1.234567p-130, 0.1, 1.0, 3e38}) {
    for (const double x : {size, -size}) {
      const auto near = static_cast<float>(x);
      wrong += least_from<float>(x, false) != (near >= x ? near : std::nextafter(near, HUGE_VALF));
      wrong += least_from<float>(x, true) != (near > x ? near : std::nextafter(near, HUGE_VALF));
      wrong += least_from<double>(x, false) != x;
      wrong += least_from<double>(x, true) != std::nextafter(x, HUGE_VAL);
    }
  }
  CHECK(wrong == 0);
}

TEMPLATE_TEST_CASE("after a range throws, no word repeats and the state can be saved", "",
                   sfmt19937, xoshiro256pp_x8) {
  check_throwing_range<std::uint64_t, TestType>(
      [](auto& range, auto& engine) { engine.generate_random(range); });
  check_throwing_range<double, TestType>([](auto& range, auto& engine) {
    ziggurat::fill(range, engine, ziggurat::normal_distribution<>{});
  });
  check_throwing_range<double, TestType>([](auto& range, auto& engine) {
    ziggurat::fill(range, engine, ziggurat::sampler{ziggurat::uniform_distribution<>{}});
  });
}

TEMPLATE_TEST_CASE("a seed or a stream of any integer type converts as in parentheses", "",
                   sfmt19937, xoshiro256pp_x8) {
  enum { named = 3 };
  const volatile int hidden = -1;
  const int seed = hidden;
  CHECK(TestType{seed} == TestType{UINT64_MAX});
  CHECK(TestType{seed, static_cast<signed char>(seed)} == TestType{UINT64_MAX, UINT64_MAX});
  CHECK(TestType{static_cast<unsigned>(seed), named} ==
        TestType{std::uint64_t{UINT32_MAX}, std::uint64_t{3}});
}

TEST_CASE("Boost's engines give the values of std's") {
  boost::random::mt19937 a{42};
  std::mt19937 b{42};
  boost::random::minstd_rand c{42};
  std::minstd_rand d{42};
  std::vector<double> boosts(1000);
  std::vector<double> stds(1000);
  ziggurat::fill(boosts, a, ziggurat::normal_distribution<>{});
  ziggurat::fill(stds, b, ziggurat::normal_distribution<>{});
  CHECK(boosts == stds);
  CHECK(ziggurat::exponential(c) == ziggurat::exponential(d));
}

TEST_CASE("an engine of one value is refused, and does not hang") {
  struct one_value {
    static unsigned min() { return 7; }
    static unsigned max() { return 7; }
    unsigned operator()() const { return 7; }
  } engine;
  CHECK_THROWS_AS(ziggurat::normal(engine), std::invalid_argument);
}
