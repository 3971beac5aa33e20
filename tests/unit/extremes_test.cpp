// The extremes of the hypergeometric and the laws after it that the catalogue cannot bin, and what
// those laws refuse.
#include <algorithm>
#include <cfloat>
#include <cmath>
#include <cstdint>
#include <fstream>
#include <functional>
#include <numeric>
#include <string>
#include <vector>
#include <ziggurat/density.hpp>
#include <ziggurat/each.hpp>

#include "support/catch.hpp"
#include "support/refusal.hpp"
#include "support/saved_text.hpp"
#include "support/statistics.hpp"

namespace z = ziggurat;

namespace {

using big = std::uint64_t;

/// Whether calls and a sampler give only values that pass a test.
template <class Law, class Test>
bool always(const Law& law, Test test) {
  const z::sampler draw{law};
  z::xoshiro256pp_x8 engine{22};
  bool good = true;
  for (int i = 0; i < 300; ++i) {
    good = good && test(law(engine)) && test(draw(engine));
  }
  return good;
}

template <class Law>
bool is_only(const Law& law, big count) {
  return always(law, [=](big k) { return k == count; });
}

template <class Law>
bool keeps_inside(const Law& law) {
  return always(law, [&](auto x) { return x >= law.min() && x <= law.max(); });
}

}  // namespace

TEST_CASE("a law with one likely value gives it") {
  constexpr big huge = big{1} << 62;
  CHECK(is_only(z::zipf_distribution<big>{1000}, 1));
  CHECK(is_only(z::zipf_distribution<big>{DBL_MAX}, 1));
  CHECK(is_only(z::zipf_distribution<big>{0, 1}, 1));
  CHECK(is_only(z::logarithmic_distribution<big>{1e-300}, 1));
  CHECK(is_only(z::hypergeometric_distribution<big>{0, 0, 0}, 0));
  CHECK(is_only(z::hypergeometric_distribution<big>{huge, huge, 2 * huge}, huge));
  CHECK(is_only(z::hypergeometric_distribution<big>{1, huge, huge}, 1));
  CHECK(is_only(z::hypergeometric_distribution<big>{UINT64_MAX, 0, huge}, huge));
  CHECK(is_only(z::gamma_poisson_distribution<big>{0, 2}, 0));
  CHECK(is_only(z::gamma_poisson_distribution<big>{1e19, DBL_TRUE_MIN}, 0));
  CHECK(is_only(z::beta_binomial_distribution<big>{0, 2, 3}, 0));
  CHECK(is_only(z::beta_binomial_distribution<big>{UINT64_MAX, 1e300, 1}, UINT64_MAX));
}

TEST_CASE("every accepted parameter gives values inside the support") {
  const std::vector<double> sizes{DBL_TRUE_MIN, 1e-300, 1e-5, 0.5, 1e5, 1e15, 1e300, DBL_MAX};
  for (const double a : sizes) {
    for (const double b : sizes) {
      CAPTURE(a, b);
      CHECK(keeps_inside(z::von_mises_distribution{-a, b}));
      CHECK(keeps_inside(z::inverse_gaussian_distribution{a, b}));
      CHECK(keeps_inside(z::triangular_distribution{-a, 0., b}));
      CHECK(keeps_inside(z::triangular_distribution{-a, b, b}));
      CHECK(keeps_inside(z::noncentral_chi_squared_distribution{a, b}));
      CHECK(keeps_inside(z::noncentral_f_distribution{a, b, a}));
      CHECK(keeps_inside(z::beta_binomial_distribution<big>{1000, a, b}));
      CHECK(keeps_inside(z::gamma_poisson_distribution<big>{std::min(a, 1e19), b}));
    }
  }
}

TEST_CASE("the low bits of huge counts are even") {
  z::xoshiro256pp_x8 engine{22};
  const auto check_bits = [&](const auto& law) {
    std::vector<double> counts(16);
    for (int i = 0; i < 40'000; ++i) {
      if (const big k = law(engine); k >> 40 != 0) {
        ++counts[k % 16];
      }
    }
    check_chi_square(counts, std::vector<double>(16, 1));
  };
  check_bits(z::zipf_distribution<big>{1.0001});
  check_bits(z::logarithmic_distribution<big>{1 - 1e-16});
  check_bits(z::hypergeometric_distribution{big{1} << 62, big{1} << 62, big{1} << 62});
}

TEST_CASE(
    "a direction has length 1, and its coordinates are alike, in few dimensions and in many") {
  z::xoshiro256pp_x8 engine{22};
  for (const int size : {1, 2, 3, 257, 10'000}) {
    CAPTURE(size);
    const z::uniform_on_sphere_distribution law{size};
    const int draws = size < 1000 ? 20'000 : 1000;
    const int front = (size + 1) / 2;
    double worst = 0;
    double positive = 0;
    double sum = 0;
    double spread = 0;
    const double mean = static_cast<double>(front) / size;
    for (int i = 0; i < draws; ++i) {
      const std::vector<double> x = law(engine);
      const auto square = [&](int count) {
        return static_cast<double>(
            std::inner_product(x.begin(), x.begin() + count, x.begin(), 0.L));
      };
      worst = std::max(worst, std::abs(square(size) - 1));
      positive += x.back() > 0 ? 1 : 0;
      sum += square(front);
      spread += std::pow(square(front) - mean, 2);
    }
    CHECK(worst <= (size == 1 ? 0 : 4e-15));
    check_count(positive, draws, 0.5);
    // The first half's share of the square is a beta variate, whose tails are below a normal's.
    const double variance = mean * (1 - mean) / (size / 2. + 1);
    check_near(sum / draws, mean, std::sqrt(variance / draws) + 1e-300);
    check_near(spread / draws, variance, variance * std::sqrt(2. / draws) + 1e-300);
  }
}

TEST_CASE("an urn of several kinds gives just the draws, and no more of a kind than it has") {
  z::xoshiro256pp_x8 engine{22};
  const std::vector<big> counts{big{1} << 62, 0, 3, big{1} << 63, 1000};
  const big size = std::accumulate(counts.begin(), counts.end(), big{0});
  for (const big draws : {big{0}, big{5}, size / 3, size - 1, size}) {
    const std::vector<big> k = z::multivariate_hypergeometric_distribution{draws, counts}(engine);
    CHECK(std::accumulate(k.begin(), k.end(), big{0}) == draws);
    CHECK(std::equal(k.begin(), k.end(), counts.begin(), std::less_equal<>{}));
  }
}

TEST_CASE("the further laws refuse bad parameters by name") {
#define CHECK_REFUSED(text, ...) CHECK(refuses([] { return z::__VA_ARGS__; }, text))
  CHECK_REFUSED("good must be 0 or more", hypergeometric_distribution{-1, 5, 2});
  CHECK_REFUSED("draws must be at most good + bad, but is 7", hypergeometric_distribution{1, 5, 7});
  CHECK_REFUSED("bad must be below 2^64", hypergeometric_distribution<big>{UINT64_MAX, 1, 0});
  CHECK_REFUSED("mean must be one that", gamma_poisson_distribution{1e10, 1.});
  CHECK_REFUSED("shape must be positive", gamma_poisson_distribution{1., 0.});
  CHECK_REFUSED("b must be positive", beta_binomial_distribution{1, 1., NAN});
  CHECK_REFUSED("exponent must be finite and not negative", zipf_distribution{-1.});
  CHECK_REFUSED("n must be positive", zipf_distribution{2., 0});
  CHECK_REFUSED("p must be above 0 and below 1", logarithmic_distribution{1.});
  CHECK_REFUSED("p must be small enough", logarithmic_distribution{1 - 1e-16});
  CHECK_REFUSED("mu must be finite", von_mises_distribution{HUGE_VAL});
  CHECK_REFUSED("kappa must be", von_mises_distribution{0., -1.});
  CHECK_REFUSED("mean must be positive", inverse_gaussian_distribution{0.});
  CHECK_REFUSED("high must be above low", triangular_distribution{1., 1., 1.});
  CHECK_REFUSED("mode must be from low to high", triangular_distribution{0., 2., 1.});
  CHECK_REFUSED("lambda must be", noncentral_chi_squared_distribution{1., -1.});
  CHECK_REFUSED("n must be positive", noncentral_f_distribution{1., 0.});
  CHECK_REFUSED("dimension must be positive", uniform_on_sphere_distribution{-3});
  CHECK_REFUSED("counts[1] must be 0 or more",
                multivariate_hypergeometric_distribution{1, {2, -1}});
  CHECK_REFUSED("counts[0] must be a whole",
                multivariate_hypergeometric_distribution{1, std::vector{2.5}});
  CHECK_REFUSED("draws must be at most", multivariate_hypergeometric_distribution{4, {2, 1}});
#undef CHECK_REFUSED
}

TEST_CASE("the further laws' text in format v1 opens") {
  std::ifstream file{ZIGGURAT_FIXTURES "/v1/further_laws.txt"};
  const auto opens = [&](const auto& object) {
    std::string line;
    std::decay_t<decltype(object)> restored;
    return std::getline(file, line) && reads(line, restored) && restored == object;
  };
  CHECK(opens(z::hypergeometric_distribution<>{300, 200, 120}));
  CHECK(opens(z::gamma_poisson_distribution<>{12.5, 0.7}));
  CHECK(opens(z::beta_binomial_distribution<>{100, 2.5, 1.5}));
  CHECK(opens(z::zipf_distribution<>{1.2, 100'000}));
  CHECK(opens(z::logarithmic_distribution<>{0.9}));
  CHECK(opens(z::von_mises_distribution<>{2.5, 3}));
  CHECK(opens(z::inverse_gaussian_distribution<>{2, 3}));
  CHECK(opens(z::triangular_distribution<float>{-0.1F, 0.7F, 3}));
  CHECK(opens(z::noncentral_chi_squared_distribution<>{1.5, 4}));
  CHECK(opens(z::noncentral_f_distribution<>{3, 7, 4}));
  CHECK(opens(z::uniform_on_sphere_distribution<>{3}));
  CHECK(opens(z::multivariate_hypergeometric_distribution<>{100, {30, 0, 200, 7}}));
}
