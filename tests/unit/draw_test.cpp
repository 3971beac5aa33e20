// `draw::`, and the keys of `xoshiro256pp`.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <deque>
#include <random>
#include <set>
#include <type_traits>
#include <vector>
#include <ziggurat/draw.hpp>
#include <ziggurat/each.hpp>
#include <ziggurat/parallel.hpp>
#include <ziggurat/weighted.hpp>

#include "../programs/table_laws.hpp"
#include "support/catch.hpp"
#include "support/refusal.hpp"
#include "support/saved_text.hpp"
#include "support/statistics.hpp"

namespace z = ziggurat;
using z::xoshiro256pp;

namespace {

/// The Bernoulli's is the one function that takes no type of result.
namespace draws {
using namespace z::draw;  // NOLINT(google-build-using-namespace): all but this one.
template <class, class Engine, class... P>
bool bernoulli(Engine& engine, P... p) {
  return z::draw::bernoulli(engine, p...);
}
}  // namespace draws

template <class Law, class Signature, class Draw>
void check_law(const table_law<Law, Signature>& own, Draw draw) {
  CAPTURE(own.name);
  own.with_columns(own.cases.whole, 500, [&](const auto&... columns) {
    const auto check_on = [&](auto engine) {
      auto same = engine;
      std::vector<typename Law::result_type> drawn(500);
      auto filled = drawn;
      for (std::size_t i = 0; i < drawn.size(); ++i) {
        drawn[i] = draw(engine, columns[i]...);
      }
      z::fill(filled, same, z::each<Law>(columns...));
      CHECK(drawn == filled);
      CHECK(engine == same);
    };
    check_on(xoshiro256pp{1});
    check_on(std::mt19937{1});
  });
  xoshiro256pp engine;
  xoshiro256pp words;
  for (int i = 0; i < 20; ++i) {  // With the defaults.
    CHECK(draw(engine) == z::variate(Law{}, words()));
  }
}

/// Draws one index from each of twenty copies of a row, one at a time and then together.
template <class Row>
void check_row(const Row& row) {
  CAPTURE(row.size(), row[0]);
  std::vector<double> rows;
  for (int i = 0; i < 20; ++i) {
    rows.insert(rows.end(), row.begin(), row.end());
  }
  xoshiro256pp engine{row.size()};
  xoshiro256pp same = engine;
  std::vector<std::size_t> drawn(20);
  std::vector<std::size_t> together(20);
  std::generate(drawn.begin(), drawn.end(), [&] { return z::draw::log_categorical(engine, row); });
  z::log_categorical(together, rows, same);
  CHECK(drawn == together);
  // Scaled so, their sums are not moderate, and no row is added up as it is.
  for (double& weight : rows) {
    weight *= row[0] < 1e20 ? 0x1p950 : 1;
  }
  std::generate(drawn.begin(), drawn.end(), [&] { return z::draw::categorical(engine, row); });
  z::categorical(together, rows, same);
  CHECK(drawn == together);
  CHECK(engine == same);
}

}  // namespace

TEST_CASE("a loop of draws equals each, for every law, on engines of 64 and 32 bits") {
  using std::int64_t;
  // NOLINTBEGIN(bugprone-macro-parentheses): these are types.
#define ZIGGURAT_LAW(Value, name, parameters)                                 \
  check_law(                                                                  \
      table_law<table_classes::name##_distribution<Value>, Value parameters>{ \
          {}, #name, cases::name()},                                          \
      [](auto& engine, auto... given) { return draws::name<Value>(engine, given...); });
  // NOLINTEND(bugprone-macro-parentheses)
#include "../../tools/bindings/laws.def"
#undef ZIGGURAT_LAW
}

TEST_CASE("a draw takes numbers of any type, and has the type that the manual says") {
  xoshiro256pp rng;
  STATIC_REQUIRE(std::is_same_v<decltype(z::draw::normal(rng, 1.F, 2)), double>);
  STATIC_REQUIRE(std::is_same_v<decltype(z::draw::normal<float>(rng)), float>);
  STATIC_REQUIRE(std::is_same_v<decltype(z::draw::poisson(rng, 3L)), int>);
  STATIC_REQUIRE(std::is_same_v<decltype(z::draw::binomial(rng, 3UL, 0.5)), unsigned long>);
  STATIC_REQUIRE(std::is_same_v<decltype(z::draw::binomial(rng, 3.0, 0.5)), int>);
  STATIC_REQUIRE(std::is_same_v<decltype(z::draw::binomial<short>(rng, 3L, 0.5)), short>);
  xoshiro256pp words = rng;
  for (int i = 0; i < 100; ++i) {
    CHECK(z::draw::gamma<float>(rng, 0.3, 2) ==
          z::variate(z::gamma_distribution{0.3F, 2.F}, words()));
    CHECK(z::draw::binomial(rng, 30.0, 0.25F) ==
          z::variate(z::binomial_distribution{30, 0.25}, words()));
    CHECK(z::draw::uniform_int(rng, -2, std::size_t{9}) ==
          z::variate(z::uniform_int_distribution{-2, 9}, words()));
  }
  CHECK(z::draw::poisson<std::uint8_t>(rng = xoshiro256pp::from_state({0, 0, 0, UINT64_MAX}),
                                       250) == 255);
}

TEST_CASE("a draw takes a temporary engine, and weights in braces") {
  xoshiro256pp rng{42, 7};
  CHECK(z::draw::poisson(xoshiro256pp{42, 7}, 1000) == z::draw::poisson(rng, 1000));
  CHECK(z::draw::categorical(rng, {0, 0.2, 0}) == 1);
  CHECK(z::draw::log_categorical(xoshiro256pp{1}, {-HUGE_VAL, -1000}) == 1);
}

TEST_CASE("a bad parameter is refused by name, and the engine does not move") {
  xoshiro256pp rng;
  const std::vector<double> none;
  CHECK(refuses([&] { z::draw::normal(rng, 0, -1); }, "stddev must be"));
  CHECK(refuses([&] { z::draw::poisson(rng, NAN); }, "mean must be"));
  CHECK(
      refuses([&] { z::draw::poisson(rng, 1e10); }, "mean must be one that the result type holds"));
  CHECK(refuses([&] { z::draw::binomial(rng, 10, 1 + 1e-15); }, "p must be from 0 to 1"));
  CHECK(refuses([&] { z::draw::binomial(rng, 2.5, 0.5); }, "t must be a whole number"));
  CHECK(refuses([&] { z::draw::uniform_int(rng, 0, SIZE_MAX); }, "b must be a whole number that"));
  CHECK(refuses([&] { z::draw::uniform_real(rng, 2, 1); }, "b must be"));
  CHECK(refuses([&] { z::draw::gamma<float>(rng, 1e300); }, "alpha must be"));
  CHECK(refuses([&] { z::draw::truncated_normal(rng, 0, 0, 0); }, "stddev must be"));
  CHECK(refuses([&] { z::draw::truncated_normal(rng, 0, 1, NAN); }, "low must be"));
  CHECK(refuses([&] { z::draw::truncated_normal(rng, 0, 1, INFINITY); }, "high must be"));
  CHECK(refuses([&] { z::draw::categorical(rng, std::array{3., -1., 2.}); }, "weights[1] must be"));
  CHECK(refuses(
      [&] {
        z::draw::categorical(rng, std::array{3., double{NAN}});
      },
      "weights[1] must be"));
  CHECK(refuses(
      [&] {
        z::draw::categorical(rng, std::array{0, 0});
      },
      "number of positive weights"));
  CHECK(refuses([&] { z::draw::categorical(rng, none); }, "number of positive weights"));
  CHECK(refuses([&] { z::draw::log_categorical(rng, std::array{-HUGE_VAL}); },
                "number of finite logits"));
  std::vector<float> many(300, 1);
  many[299] = -1e-3F;
  CHECK(refuses([&] { z::draw::categorical(rng, many); }, "weights[299] must be"));
  CHECK(rng == xoshiro256pp{});
}

TEMPLATE_TEST_CASE("a truncated normal with one end has its distribution's values", "", double,
                   float) {
  constexpr TestType inf = INFINITY;
  xoshiro256pp rng;
  xoshiro256pp words;
  int wrong = 0;
  for (const double mean : {0., 0.3, -2.5, 7., -1e10, 1e17, 1e19, 1e-40}) {
    for (const double stddev : {1., 0.37, 1e-18, 1e-19, 1e18}) {
      for (const TestType bound : {0.F, 0.3F, -1.F, 1e18F}) {
        for (int i = 0; i < 40; ++i) {
          const z::truncated_normal_distribution law{
              static_cast<TestType>(mean), static_cast<TestType>(stddev), i % 2 == 0 ? bound : -inf,
              i % 2 == 0 ? inf : bound};
          wrong += z::draw::truncated_normal<TestType>(rng, mean, stddev, law.low(), law.high()) !=
                   z::variate(law, words());
        }
      }
    }
  }
  CHECK(wrong == 0);
}

TEST_CASE("the uniform laws' own methods give what their kernels do, at the ends too") {
  const auto check = [&](auto law, auto... parameters) {
    using Law = decltype(law);
    for (const std::uint64_t word : {std::uint64_t{0}, UINT64_MAX, UINT64_MAX << 39}) {
      const auto formula = z::detail::word_method_of<Law>::value(word, parameters...);
      CHECK(z::variate(Law{parameters...}, word) ==
            z::detail::round_inside<typename Law::result_type>(
                formula, z::detail::access::support(Law{parameters...})));
    }
  };
  check(z::uniform_distribution<>{});
  check(z::uniform_distribution<float>{});
  check(z::uniform_real_distribution{}, 1., 1 + 1e-15);
  check(z::uniform_real_distribution{}, -1e308, 1e308);
  check(z::uniform_real_distribution<float>{}, -0.1F, 3.F);
}

TEST_CASE("one row gives the index that the verbs write for many") {
  xoshiro256pp rng;
  for (const std::size_t length :
       {1U, 2U, 3U, 4U, 5U, 7U, 32U, 63U, 64U, 65U, 71U, 128U, 1000U, 8192U, 8193U}) {
    std::vector<double> row(length, 1);
    std::generate(row.begin() + 1, row.end(),
                  [&] { return rng() % 3 == 0 ? 0 : z::draw::exponential(rng); });
    check_row(row);
  }
  check_row(std::deque<int>{0, 3, 0, 0, 1, 0});
  check_row(std::array{0.1F, -0.F, 2.F});
  check_row(std::array{1e308, 1e308, 1e307});
}

TEST_CASE("the least and the greatest word draw no weight of 0") {
  for (const std::size_t length : {5U, 8U, 200U}) {
    std::vector<double> row(length, 0.1);
    row[0] = row[1] = row[length - 1] = 0;
    xoshiro256pp least = xoshiro256pp::from_state({0, 1, 0, 0});
    xoshiro256pp greatest = xoshiro256pp::from_state({0, 0, 0, UINT64_MAX});
    CHECK(z::draw::categorical(least, row) == 2);
    CHECK(z::draw::categorical(greatest, row) == length - 2);
  }
}

TEST_CASE("xoshiro256pp is the published generator, in 32 bytes") {
  STATIC_REQUIRE(sizeof(xoshiro256pp) == 32);
  STATIC_REQUIRE(std::is_trivially_copyable_v<xoshiro256pp>);
  xoshiro256pp rng = xoshiro256pp::from_state({1, 2, 3, 4});
  CHECK(text_of(rng) ==
        "ziggurat xoshiro256pp v1 0000000000000001 0000000000000002 0000000000000003 "
        "0000000000000004 ;");
  std::array<std::uint64_t, 5> first{};
  rng.generate_random(first);
  CHECK(first == decltype(first){41943041, 58720359, 3588806011781223, 3591011842654386,
                                 9228616714210784205U});
  CHECK(refuses([] { xoshiro256pp::from_state({}); }, "must not be all 0"));
  CHECK_FALSE(
      reads("ziggurat xoshiro256pp v1 0000000000000000 0000000000000000 0000000000000000 "
            "0000000000000000 ;",
            rng));
  CHECK(xoshiro256pp::from_entropy() != xoshiro256pp::from_entropy());
}

TEST_CASE("a key that is left out is 0, and other keys give other streams") {
  CHECK(xoshiro256pp{7} == xoshiro256pp{7U, 0L, std::size_t{0}, '\0'});
  xoshiro256pp seeded;
  seeded.seed(7, 1, 2);
  CHECK(seeded == xoshiro256pp{7, 1, 2});
  std::set<std::uint64_t> firsts;
  for (int keys = 0; keys < 4096; ++keys) {
    firsts.insert(xoshiro256pp{keys % 8, keys / 8 % 8, keys / 64 % 8, keys / 512}());
  }
  CHECK(firsts.size() == 4096);
  // These mix to all zeros, which would stay so for ever.
  CHECK(xoshiro256pp{0 - 0x6a09e667f3bcc908U, 0 - 0xbb67ae8584caa73bU, 0 - 0x3c6ef372fe94f82bU,
                     0 - 0xa54ff53a5f1d36f1U}() != 0);
}

TEST_CASE("each bit of each key flips each bit of the first four words half of the time") {
  constexpr int trials = 200;
  for (std::size_t place = 0; place < 4; ++place) {
    std::vector<int> flips(std::size_t{64} * 256);
    for (std::uint64_t i = 0; i < trials; ++i) {
      for (std::size_t bit = 0; bit < 64; ++bit) {
        std::array<std::uint64_t, 4> keys{42, 1, 2, 3};  // Small numbers, as users' are.
        keys[(place + 1) % 4] = i;
        xoshiro256pp one{keys[0], keys[1], keys[2], keys[3]};
        keys[place] ^= std::uint64_t{1} << bit;
        xoshiro256pp other{keys[0], keys[1], keys[2], keys[3]};
        for (std::size_t out = 0; out < 256; out += 64) {
          const std::uint64_t change = one() ^ other();
          for (std::size_t j = 0; j < 64; ++j) {
            flips[bit * 256 + out + j] += static_cast<int>(change >> j & 1);
          }
        }
      }
    }
    double statistic = 0;
    for (const int count : flips) {
      statistic += std::pow(count - trials / 2., 2) / (trials / 4.);
    }
    CAPTURE(place);
    check_statistic(statistic, static_cast<double>(flips.size()));
    // By Hoeffding's bound, some count is this far from its mean less than once in a million.
    CHECK(*std::min_element(flips.begin(), flips.end()) > 49);
    CHECK(*std::max_element(flips.begin(), flips.end()) < 151);
  }
}

TEST_CASE("xoshiro256pp works with every verb") {
  const auto check = [](auto source) {
    xoshiro256pp filled{42, 0};
    xoshiro256pp called = filled;
    std::vector<decltype(source(called))> values(300);
    auto in_parallel = values;
    z::parallel_fill<xoshiro256pp>(in_parallel, 42, source, {1, 1});
    z::fill(values, filled, source);
    CHECK(std::all_of(values.begin(), values.end(), [&](auto x) { return x == source(called); }));
    CHECK(filled == called);
    CHECK(std::equal(values.begin() + 1, values.end(), in_parallel.begin()));
  };
  check(z::weibull_distribution{2.});
  check(z::sampler{z::normal_distribution<float>{}});
  check(z::sampler{z::poisson_distribution{4.}});
  xoshiro256pp rng;
  std::vector<int> order(3);
  z::weighted_sample(order, std::array{1, 2, 3}, rng);
  z::shuffle(order, rng);
  CHECK(std::set<int>(order.begin(), order.end()) == std::set{0, 1, 2});
}
