// The samplers of the normal, the exponential and the uniform, as a user meets them.
#include <algorithm>
#include <cmath>
#include <deque>
#include <limits>
#include <random>
#include <vector>
#include <ziggurat/parallel.hpp>
#include <ziggurat/sampler.hpp>

#include "support/batches.hpp"
#include "support/catch.hpp"
#include "support/statistics.hpp"

using ziggurat::exponential_distribution;
using ziggurat::normal_distribution;
using ziggurat::sampler;
using ziggurat::sfmt19937;
using ziggurat::uniform_distribution;
using ziggurat::xoshiro256pp_x8;

namespace {

/// `moments` are E[x^k] for k from 1 to 8.
template <class Distribution>
void check_law(const Distribution& law, const std::vector<double>& moments,
               double (*below)(double)) {
  std::vector<typename Distribution::result_type> values(4'000'000);
  xoshiro256pp_x8 engine{11};
  ziggurat::fill(values, engine, sampler{law});
  uniformity single{2000};
  uniformity one_word{900};
  uniformity two_words{900};
  std::vector<double> sums(4);
  double last = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const double x = values[i];
    const double u = below(x);
    single.add(u);
    (i % 2 == 1 ? one_word : two_words).add((std::floor(30 * last) + u) / 30);
    last = u;
    double power = 1;
    for (double& sum : sums) {
      sum += power *= x;
    }
  }
  single.check();
  one_word.check();
  two_words.check();
  const auto count = static_cast<double>(values.size());
  for (std::size_t k = 0; k < sums.size(); ++k) {
    check_near(sums[k] / count, moments[k],
               std::sqrt((moments[2 * k + 1] - moments[k] * moments[k]) / count));
  }
}

}  // namespace

TEMPLATE_TEST_CASE("a sampler has its law's moments and shape, and independent neighbours", "",
                   double, float) {
  check_law(normal_distribution<TestType>{}, {0, 1, 0, 3, 0, 15, 0, 105},
            [](double x) { return std::erfc(-x / std::sqrt(2.0)) / 2; });
  check_law(exponential_distribution<TestType>{}, {1, 2, 6, 24, 120, 720, 5040, 40320},
            [](double x) { return -std::expm1(-x); });
  check_law(uniform_distribution<TestType>{},
            {1. / 2, 1. / 3, 1. / 4, 1. / 5, 1. / 6, 1. / 7, 1. / 8, 1. / 9},
            [](double x) { return x; });
}

TEMPLATE_TEST_CASE("a sampler's fill equals its calls, however it is split", "", double, float) {
  check_batches<xoshiro256pp_x8>(sampler{normal_distribution<TestType>{}});
  check_batches<xoshiro256pp_x8>(sampler{normal_distribution<TestType>{170, 3}});
  check_batches<xoshiro256pp_x8>(sampler{exponential_distribution<TestType>{3}});
  check_batches<xoshiro256pp_x8>(sampler{uniform_distribution<TestType>{}});
  check_batches<sfmt19937>(sampler{normal_distribution<TestType>{}});
  check_batches<std::mt19937>(sampler{normal_distribution<TestType>{}});
}

TEMPLATE_TEST_CASE("a word makes one value, or two floats, whatever the parameters", "", double,
                   float) {
  using Real = TestType;
  constexpr std::size_t per_word = 8 / sizeof(Real);
  std::vector<Real> all(20'000);
  xoshiro256pp_x8 engine{1};
  sampler{normal_distribution<Real>{}}.generate_random(all, engine);
  xoshiro256pp_x8 skipped{1};
  skipped.discard(7000 / per_word);
  sampler scaled{normal_distribution<Real, 256>{5, 4}};
  CHECK(std::all_of(all.begin() + 7000, all.end(),
                    [&](Real z) { return scaled(skipped) == 5 + 4 * z; }));
  CHECK(skipped == engine);

  sampler unit{exponential_distribution<Real>{}};
  sampler fast{exponential_distribution<Real>{4}};
  CHECK(unit(engine) == 4 * fast(skipped));
  CHECK(fast.distribution().lambda() == 4);
  CHECK(fast.min() == 0);
  CHECK(fast.max() == fast.distribution().max());
}

TEST_CASE("a float's spare half is copied and compared, and reset drops it") {
  STATIC_REQUIRE(std::is_invocable_v<const sampler<normal_distribution<>>&, sfmt19937&>);
  STATIC_REQUIRE(!std::is_invocable_v<const sampler<normal_distribution<float>>&, sfmt19937&>);
  sampler<normal_distribution<float>> draw;
  const auto fresh = draw;
  sfmt19937 engine;
  sfmt19937 twin;
  float values[3];
  ziggurat::fill(values, twin, fresh);  // A const one is copied.
  CHECK(draw(engine) == values[0]);
  auto copy = draw;
  CHECK(copy == draw);
  CHECK(copy != fresh);
  CHECK(copy(engine) == values[1]);
  CHECK(copy == fresh);
  draw.reset();
  CHECK(draw == fresh);
  CHECK(draw(engine) == values[2]);
}

TEST_CASE("a sampler fills any range") {
  std::deque<long double> odd(1001);
  sampler<normal_distribution<float>> filling;
  auto calling = filling;
  sfmt19937 a;
  sfmt19937 b;
  ziggurat::fill(odd, a, filling);
  CHECK(std::all_of(odd.begin(), odd.end(), [&](long double x) { return x == calling(b); }));
  CHECK(a == b);
  CHECK(filling == calling);
}

TEMPLATE_TEST_CASE("parallel_fill gives a sampler's sequence from any offset", "", double, float) {
  constexpr std::size_t chunk = 1 << 17;
  sampler<normal_distribution<TestType>> draw;
  std::vector<TestType> all(3 * chunk);
  for (std::size_t k = 0; k < 3; ++k) {
    sfmt19937 engine{42, k};
    ziggurat::fill(all.data() + k * chunk, all.data() + (k + 1) * chunk, engine, draw);
  }
  sfmt19937 other;
  draw(other);  // A half that it holds is no part of the sequence.
  for (const std::size_t offset : {0U, 1U, 1000U, 131'071U, 131'073U}) {
    std::vector<TestType> part(all.size() - offset);
    ziggurat::parallel_fill(part, 42, draw, {2, offset});
    CHECK(std::equal(part.rbegin(), part.rend(), all.rbegin()));
  }
}

TEMPLATE_TEST_CASE("an exponential of the greatest rate is never 0", "", double, float) {
  struct low_engine : ziggurat::detail::word_source {
    std::uint64_t operator()() const { return 0; }
  } low;
  const exponential_distribution<TestType> law{std::numeric_limits<TestType>::max()};
  CHECK(law(low) == std::numeric_limits<TestType>::denorm_min());
  CHECK(sampler{law}(low) > 0);
  CHECK(ziggurat::detail::above_zero(TestType{0}) == std::numeric_limits<TestType>::denorm_min());
  TestType values[] = {0, 1};
  ziggurat::detail::keep_above_zero(values, 2, law.lambda());
  CHECK(values[0] == std::numeric_limits<TestType>::denorm_min());
  CHECK(values[1] == 1);
}
