// Parameters at the edges: each gives the right values promptly, or is refused with the cause.
#include <algorithm>
#include <cfloat>
#include <climits>
#include <cmath>
#include <numeric>
#include <random>
#include <set>
#include <vector>
#include <ziggurat/random.hpp>

#include "support/catch.hpp"
#include "support/engines.hpp"
#include "support/refusal.hpp"
#include "support/statistics.hpp"

namespace z = ziggurat;

namespace {

constexpr double inf = HUGE_VAL;
constexpr double extremes[] = {5e-324, 1e-308, 1e-300, 1e-20, 0.5, 1, 3, 1e20, 1e300, DBL_MAX};

template <class Law>
std::set<typename Law::result_type> values_of(const Law& law, int count = 2000) {
  z::sfmt19937 engine{1};
  std::set<typename Law::result_type> seen;
  for (int i = 0; i < count; ++i) {
    seen.insert(law(engine));
  }
  return seen;
}

/// How many of the extreme parameters give a value outside the support, or a NaN.
template <class Make>
int strays(Make make) {
  int count = 0;
  z::sfmt19937 engine{1};
  for (const double a : extremes) {
    for (const double b : extremes) {
      const auto law = make(a, b);
      double values[100];
      z::fill(values, engine, law);
      count += !std::all_of(values, values + 100, [&](double x) {
        return x >= law.min() && x <= law.max() && (x != 0 || law.min() != 0);
      });
    }
  }
  return count;
}

/// A parameter that must be positive, in each place.
template <class Law>
bool wants_positive(const char* first, const char* second = nullptr) {
  bool good = true;
  for (const double bad : {0., -1., inf, std::nan("")}) {
    good = good && (first == nullptr || refuses([=] { return Law(bad); }, first));
    if constexpr (std::is_constructible_v<Law, double, double>) {
      good = good && refuses([=] { return Law(1, bad); }, second);
    }
  }
  return good;
}

template <class Law>
double mean_of(const Law& law, double (*measure)(typename Law::result_type)) {
  z::sfmt19937 engine{1};
  double sum = 0;
  for (int i = 0; i < 100'000; ++i) {
    sum += measure(law(engine));
  }
  return sum / 100'000;
}

}  // namespace

TEST_CASE("no accepted parameter gives NaN, or leaves the support") {
  CHECK(strays([](double a, double b) { return z::gamma_distribution{a, b}; }) == 0);
  CHECK(strays([](double a, double b) { return z::beta_distribution{a, b}; }) == 0);
  CHECK(strays([](double a, double b) { return z::fisher_f_distribution{a, b}; }) == 0);
  CHECK(strays([](double a, double b) { return z::weibull_distribution{a, b}; }) == 0);
  CHECK(strays([](double a, double b) { return z::pareto_distribution{a, b}; }) == 0);
  CHECK(strays([](double a, double b) { return z::lognormal_distribution{-a, b}; }) == 0);
  CHECK(strays([](double a, double b) { return z::cauchy_distribution{a, b}; }) == 0);
  CHECK(strays([](double a, double b) { return z::laplace_distribution{-a, b}; }) == 0);
  CHECK(strays([](double a, double b) { return z::logistic_distribution{a, b}; }) == 0);
  CHECK(strays([](double a, double b) { return z::extreme_value_distribution{a, b}; }) == 0);
  CHECK(strays([](double a, double b) { return z::uniform_real_distribution{-a, b}; }) == 0);
  CHECK(strays([](double a, double) { return z::chi_squared_distribution{a}; }) == 0);
  CHECK(strays([](double a, double) { return z::student_t_distribution{a}; }) == 0);
  CHECK(strays([](double a, double) { return z::rayleigh_distribution{a}; }) == 0);
  for (const double c : extremes) {
    CHECK(strays([c](double a, double b) {
            return z::truncated_normal_distribution{a, b, -inf, -c / 2};
          }) == 0);
    CHECK(strays([c](double a, double b) {
            return z::truncated_normal_distribution{-a, b, -c, c};
          }) == 0);
  }
}

TEST_CASE("a sampler takes every parameter that its distribution takes") {
  const auto sampled = [](auto make) {
    return strays([=](double a, double b) { return z::sampler{make(a, b)}; });
  };
  CHECK(sampled([](double a, double b) { return z::gamma_distribution{a, b}; }) == 0);
  CHECK(sampled([](double a, double b) { return z::beta_distribution{a, b}; }) == 0);
  CHECK(sampled([](double a, double b) { return z::lognormal_distribution{-a, b}; }) == 0);
  CHECK(sampled([](double a, double b) {
          return z::truncated_normal_distribution{-a, b, 1., 2.};
        }) == 0);
  CHECK(sampled([](double a, double b) {
          return z::truncated_normal_distribution{0., a, -b, inf};
        }) == 0);
}

TEST_CASE("a value that the type cannot hold is the nearest that it can") {
  CHECK(values_of(z::gamma_distribution{1e-300}) == std::set{5e-324});
  CHECK(values_of(z::gamma_distribution{1e30F, 1e30F}) == std::set{FLT_MAX});
  CHECK(*values_of(z::chi_squared_distribution{DBL_MAX}).begin() > DBL_MAX * (1 - 1e-15));
  CHECK(values_of(z::beta_distribution{1e-308, 1e-308}) == std::set{5e-324, 1 - 0x1p-53});
  CHECK(*values_of(z::geometric_distribution<short>{1e-4}).rbegin() == SHRT_MAX);
}

TEMPLATE_TEST_CASE("a product that overflows before the shift still gives its value", "", double,
                   float) {
  // Four times the law of a quarter the size, which does not overflow, but for the sum itself.
  const TestType size = std::numeric_limits<TestType>::max() * 0.6F;
  const auto agree = [](auto large, auto small) {
    std::vector<TestType> values[2] = {std::vector<TestType>(2000), std::vector<TestType>(2000)};
    z::sfmt19937 engines[2];
    z::fill(values[0], engines[0], large);
    z::fill(values[1], engines[1], small);
    return std::equal(values[0].begin(), values[0].end(), values[1].begin(),
                      [](TestType a, TestType b) { return a == 4 * b; });
  };
  const z::normal_distribution<TestType> large{-size, size};
  const z::normal_distribution<TestType> small{-size / 4, size / 4};
  CHECK(agree(large, small));
  CHECK(agree(z::sampler{large}, z::sampler{small}));
  const auto real_part = [](TestType scale) {
    return [law = z::complex_normal_distribution<TestType>{-scale, scale}, scale](auto& engine) {
      const TestType x = law(engine).real();
      return std::abs(x) < scale * 1.5F ? x : 0;  // Beyond that, it is kept finite.
    };
  };
  CHECK(agree(real_part(size), real_part(size / 4)));
}

TEST_CASE("a message has the digits that tell a value from its bound") {
  CHECK(refuses([] { return z::binomial_distribution<>(1637, 1.0000000047696584); },
                "but is 1.0000000047696584"));
  CHECK(refuses(
      [] {
        return z::uniform_real_distribution{1.F, 1 - 0x1p-24F};
      },
      "but is 0.99999994"));
  CHECK(refuses(
      [] {
        return z::uniform_int_distribution{INT64_MAX, INT64_MAX - 1};
      },
      "but is 9223372036854775806"));
  CHECK(refuses([] { return z::dirichlet_distribution{1.F, -0.1F}; }, "but is -0.1"));
}

TEST_CASE("a bad parameter is refused by name and value") {
  CHECK(wants_positive<z::gamma_distribution<>>("alpha", "beta"));
  CHECK(wants_positive<z::beta_distribution<>>(" a ", " b "));
  CHECK(wants_positive<z::weibull_distribution<>>(" a ", " b "));
  CHECK(wants_positive<z::fisher_f_distribution<>>(" m ", " n "));
  CHECK(wants_positive<z::pareto_distribution<>>("shape", "scale"));
  CHECK(wants_positive<z::chi_squared_distribution<>>(" n "));
  CHECK(wants_positive<z::student_t_distribution<>>(" n "));
  CHECK(wants_positive<z::rayleigh_distribution<>>("sigma"));
  CHECK(wants_positive<z::cauchy_distribution<>>(nullptr, " b "));
  CHECK(wants_positive<z::extreme_value_distribution<>>(nullptr, " b "));
  CHECK(wants_positive<z::laplace_distribution<>>(nullptr, "scale"));
  CHECK(wants_positive<z::logistic_distribution<>>(nullptr, "scale"));
  CHECK(wants_positive<z::truncated_normal_distribution<>>(nullptr, "stddev"));
  CHECK(refuses([] { return z::lognormal_distribution{inf}; }, "m must be finite, but is inf"));
  CHECK(refuses([] { return z::complex_normal_distribution<>{{0, inf}, 1}; }, "imaginary part"));
  CHECK(refuses([] { return z::truncated_normal_distribution{0., 1., 2., 2.}; }, "above low"));
  CHECK(refuses([] { return z::uniform_real_distribution{2., 1.}; }, "at least a, but is 1"));
  CHECK(refuses([] { return z::uniform_int_distribution{2, 1}; }, "at least a"));
  CHECK(refuses([] { return z::bernoulli_distribution{1.5}; }, "p must be from 0 to 1"));
  CHECK(refuses([] { return z::binomial_distribution{-1}; }, "t must"));
  CHECK(refuses([] { return z::binomial_distribution{1, std::nan("")}; }, "p must"));
  CHECK(refuses([] { return z::poisson_distribution<std::uint64_t>{1e306}; }, "type holds"));
  CHECK(refuses([] { return z::poisson_distribution<int>{3e9}; }, "but is 3e+09"));
  CHECK(refuses([] { return z::geometric_distribution{0.}; }, "type holds"));
  CHECK(refuses([] { return z::negative_binomial_distribution{0}; }, "k must"));
  CHECK(refuses([] { return z::negative_binomial_distribution{1000, 1e-7}; }, "type holds"));
}

TEST_CASE("bad weights and matrices are refused by index") {
  CHECK(refuses([] { return z::discrete_distribution{0., 0.}; }, "sum of the weights"));
  CHECK(refuses([] { return z::discrete_distribution{1., std::nan("")}; }, "weights[1]"));
  CHECK(refuses([] { return z::discrete_distribution<short>{std::vector(40'000, 1.)}; },
                "can index"));
  CHECK(refuses([] { return z::multinomial_distribution{3, {1., -1.}}; }, "weights[1]"));
  CHECK(refuses([] { return z::dirichlet_distribution{1., 0.}; }, "concentrations[1]"));
  CHECK(refuses(
      [] {
        return z::piecewise_constant_distribution<>{{0, 2, 1}, {1, 1}};
      },
      "boundaries[2]"));
  CHECK(refuses(
      [] {
        return z::piecewise_linear_distribution<>{{0, 1, 2}, {1, 1}};
      },
      "number of weights"));
  using normal = z::multivariate_normal_distribution<>;
  CHECK(refuses([] { return normal{{0, 0}, {1, 0, 1}}; }, "size of covariance"));
  CHECK(refuses([] { return normal{{0, 0}, {1, 0.5, 0.4, 1}}; }, "symmetric"));
  for (const std::vector<double>& matrix :
       std::vector<std::vector<double>>{{1, 2, 2, 1},
                                        {0, 1e-3, 1e-3, 1},
                                        {-1e-7, 0, 0, 1},
                                        {1e-2, 1.001, 1.001, 1e2},
                                        {-1e-30, 0, 0, 0}}) {
    CHECK(refuses([&] { return normal{{0, 0}, matrix}; }, "semi-definite"));
  }
  CHECK(refuses(
      [] {
        return normal{{0, 0, 0}, {1, .9, -.9, .9, 1, .9, -.9, .9, 1}};
      },
      "semi-definite"));
}

TEST_CASE("a certain outcome is the only one") {
  CHECK(values_of(z::binomial_distribution{50, 0.}) == std::set{0});
  CHECK(values_of(z::binomial_distribution{50, 1.}) == std::set{50});
  CHECK(values_of(z::binomial_distribution{0, 0.5}) == std::set{0});
  CHECK(values_of(z::sampler{z::binomial_distribution{50, 0.}}) == std::set{0});
  CHECK(values_of(z::sampler{z::binomial_distribution{50, 1.}}) == std::set{50});
  CHECK(values_of(z::sampler{z::poisson_distribution{0.}}) == std::set{0});
  CHECK(values_of(z::poisson_distribution{0.}) == std::set{0});
  CHECK(values_of(z::sampler{z::geometric_distribution{1.}}) == std::set{0});
  CHECK(values_of(z::negative_binomial_distribution{50, 1.}) == std::set{0});
  CHECK(values_of(z::uniform_int_distribution{7, 7}) == std::set{7});
  CHECK(values_of(z::uniform_real_distribution{7., 7.}) == std::set{7.});
  CHECK(values_of(z::discrete_distribution{0., 0., 3., 0.}) == std::set{2});
  CHECK(
      z::bernoulli_distribution{1}(*std::make_unique<stuck_engine>(stuck_engine{{}, UINT64_MAX})));
  CHECK(!z::bernoulli_distribution{0}(*std::make_unique<stuck_engine>(stuck_engine{{}, 0})));
}

TEST_CASE("uniform_real never gives its upper end") {
  stuck_engine top{{}, UINT64_MAX};
  CHECK(z::uniform_real_distribution{0.F, 1.F}(top) == 1 - 0x1p-24F);
  CHECK(z::uniform_real_distribution{1., 2.}(top) == 2 - 0x1p-52);
  CHECK(z::uniform_real_distribution{-DBL_MAX, DBL_MAX}(top) < DBL_MAX);
  float values[1000];
  z::sfmt19937 engine;
  z::fill(values, engine, z::uniform_real_distribution{1.F, 1 + 0x1p-22F});
  CHECK(std::set(values, values + 1000) == std::set{1.F, 1 + 0x1p-23F});
}

TEMPLATE_TEST_CASE("every integer type that std allows has its whole range", "", short, int, long,
                   long long, unsigned short, unsigned, unsigned long, unsigned long long) {
  using limits = std::numeric_limits<TestType>;
  const z::uniform_int_distribution<TestType> whole{limits::min(), limits::max()};
  stuck_engine top{{}, UINT64_MAX};
  stuck_engine low{{}, sizeof(TestType) == 8 ? 0U : 1U};
  CHECK(whole(top) == limits::max());
  CHECK(whole(low) == limits::min());
}

TEST_CASE("the low bits of a huge count are random") {
  using big = std::uint64_t;
  const auto third = [](big k) { return k % 3 == 0 ? 1. : 0.; };
  const auto odd = [](big k) { return k % 2 == 1 ? 1. : 0.; };
  check_count(1e5 * mean_of(z::poisson_distribution<big>{1e19}, odd), 1e5, 0.5);
  check_count(1e5 * mean_of(z::binomial_distribution<big>{UINT64_MAX, 0.3}, odd), 1e5, 0.5);
  check_count(1e5 * mean_of(z::geometric_distribution<big>{1e-18}, odd), 1e5, 0.5);
  // Without rejection, every other value would be twice as likely.
  const z::uniform_int_distribution<big> two_thirds{0, UINT64_MAX / 3 * 2 - 1};
  check_count(1e5 * mean_of(two_thirds, odd), 1e5, 0.5);
  check_count(1e5 * mean_of(two_thirds, third), 1e5, 1. / 3);
}

TEST_CASE("Dirichlet's parts sum to 1, and the multinomial's to its trials") {
  z::sfmt19937 engine;
  double worst = 0;
  for (const double a : {5e-324, 1e-300, 1e-4, 1., 1e300}) {
    const z::dirichlet_distribution law{std::vector(20, a)};
    for (int i = 0; i < 1000; ++i) {
      const std::vector<double> x = law(engine);
      const double error = std::abs(std::accumulate(x.begin(), x.end(), -1.));
      worst = error <= worst ? worst : error;
    }
  }
  CHECK(worst < 4e-15);
  const std::vector<int> counts =
      z::multinomial_distribution{1'000'000, {0., DBL_MAX, 0., DBL_MAX, 0.}}(engine);
  CHECK(counts[1] + counts[3] == 1'000'000);
  CHECK(counts[0] + counts[2] + counts[4] == 0);
}

TEST_CASE("a covariance of any size, rank and units is the one drawn") {
  z::sfmt19937 engine;
  const z::multivariate_normal_distribution<> tied{
      {0, 0, 5}, std::vector<std::vector<double>>{{1e-30, 1, 0}, {1, 1e30, 0}, {0, 0, 0}}};
  const std::vector<double> x = tied(engine);
  CHECK(std::abs(x[1] / x[0] / 1e30 - 1) < 1e-14);
  CHECK(x[2] == 5);

  // Brownian motion, in more dimensions than a block.
  constexpr std::size_t size = 300;
  std::vector<double> matrix(size * size);
  for (std::size_t i = 0; i < matrix.size(); ++i) {
    matrix[i] = static_cast<double>(std::min(i / size, i % size) + 1);
  }
  std::vector<double> paths(size * 500);
  z::fill(paths, engine, z::multivariate_normal_distribution{std::vector(size, 0.), matrix});
  double squares = 0;
  for (std::size_t i = 0; i < paths.size(); ++i) {
    squares += std::pow(paths[i] - (i % size == 0 ? 0 : paths[i - 1]), 2);
  }
  check_statistic(squares, static_cast<double>(paths.size()));
}

TEST_CASE("the weighted laws read their arguments as std's do") {
  const auto near = [](const auto& a, const auto& b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                      [](double x, double y) { return std::abs(x - y) < 1e-14; });
  };
  const auto weight = [](double x) { return 1 + x * x; };
  CHECK(near(z::discrete_distribution<>(5, -1, 2, weight).probabilities(),
             std::discrete_distribution<>(5, -1, 2, weight).probabilities()));
  const auto alike = [&](const auto& ours, const auto& theirs) {
    return near(ours.intervals(), theirs.intervals()) && near(ours.densities(), theirs.densities());
  };
  const double at[] = {0, 1, 3, 7};
  CHECK(alike(z::piecewise_constant_distribution<>({0, 1, 3}, weight),
              std::piecewise_constant_distribution<>({0, 1, 3}, weight)));
  CHECK(alike(z::piecewise_constant_distribution<>(4, 1, 3, weight),
              std::piecewise_constant_distribution<>(4, 1, 3, weight)));
  CHECK(alike(z::piecewise_constant_distribution<>(at, at + 4, at + 1),
              std::piecewise_constant_distribution<>(at, at + 4, at + 1)));
  CHECK(alike(z::piecewise_constant_distribution<>(at, at + 1, at),
              std::piecewise_constant_distribution<>{}));
  CHECK(alike(z::piecewise_linear_distribution<>({0, 1, 3}, weight),
              std::piecewise_linear_distribution<>({0, 1, 3}, weight)));
  CHECK(alike(z::piecewise_linear_distribution<>(at, at + 4, at),
              std::piecewise_linear_distribution<>(at, at + 4, at)));
  // The standard weighs each boundary, where libstdc++ 12 weighs the one after it.
  CHECK(z::piecewise_linear_distribution<>(2, 1, 3, weight) ==
        z::piecewise_linear_distribution<>({1, 2, 3}, weight));
}
