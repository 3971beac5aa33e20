// The catalogue's truncated laws: those with little mass left, and those that get no tables.
#pragma once

#include <boost/math/distributions/non_central_chi_squared.hpp>
#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <cmath>
#include <cstdint>
#include <functional>
#include <type_traits>
#include <ziggurat/truncated.hpp>

#include "exact_laws.hpp"

namespace quality {

/// Calls `add(name, truncated, below)`, where `below` is the truncated law's distribution function.
template <class Add>
void for_each_truncation(Add add) {
  namespace z = ziggurat;
  namespace m = boost::math;
  using wide = long double;
  using big = std::uint64_t;
  constexpr double inf = HUGE_VAL;

  // `mass` is any multiple of either tail, plus a constant.
  const auto cut = [&](const char* name, const auto& law, auto low, auto high,
                       const std::function<wide(wide)>& mass) {
    const bool counts = std::is_integral_v<typename std::decay_t<decltype(law)>::result_type>;
    const wide first = mass(static_cast<wide>(low) - (counts ? 1 : 0));
    const wide last = static_cast<double>(high) == inf ? 0 : mass(static_cast<wide>(high));
    add(name, z::truncated{law, low, high},
        [=](wide x) { return (mass(x) - first) / (last - first); });
  };
  const auto gamma_beyond = [](wide from) {
    return [=](wide x) { return (1 + x) * std::exp(from - x); };
  };
  const z::gamma_distribution gamma{2.};
  cut("gamma(2):from_2000", gamma, 2000., inf, gamma_beyond(2000));
  cut("gamma(2):from_1e12", gamma, 1e12, inf, gamma_beyond(1e12));
  cut("gamma(2):to_1e-200", gamma, 0., 1e-200, [](wide x) { return x * x; });
  cut("gamma(2):five_doubles", gamma, 3., 3 + 0x1p-49, [](wide x) { return x - 3; });
  cut("gamma(1e-5):from_1e-300", z::gamma_distribution{1e-5}, 1e-300, inf,
      [](wide x) { return m::gamma_q(wide{1e-5}, x); });
  cut("beta(0.3,0.2):from_0.4", z::beta_distribution{0.3, 0.2}, 0.4, 1.,
      [](wide x) { return m::ibetac(wide{0.3}, wide{0.2}, x); });
  cut("beta(0.3,0.2):five_doubles", z::beta_distribution{0.3, 0.2}, 0.3, 0.3 + 0x1p-52,
      [](wide x) { return x - 0.3; });
  cut("normal(-1e9,1):from_0", z::normal_distribution{-1e9, 1.}, 0., inf,
      [](wide x) { return std::exp(-x * (1e9 + x / 2)); });
  cut("normal<float>:from_5", z::normal_distribution<float>{}, 5., inf,
      [](wide x) { return std::erfc(x / std::sqrt(2.L)); });
  cut("cauchy:from_1e200", z::cauchy_distribution<>{}, 1e200, inf, [](wide x) { return 1 / x; });
  cut("cauchy:five_doubles", z::cauchy_distribution{1., 2.}, -7., -7 + 0x1p-48,
      [](wide x) { return x + 7; });

  const auto poisson_beyond = [](wide mean) {
    return [=](wide k) { return m::gamma_p(k + 1, mean); };
  };
  const auto binomial_beyond = [](wide n, wide p) {
    return [=](wide k) { return m::ibeta(k + 1, n - k, p); };
  };
  using poisson = z::poisson_distribution<big>;
  using binomial = z::binomial_distribution<big>;
  cut("poisson(0.001):from_1", poisson{0.001}, 1., inf, poisson_beyond(0.001));
  cut("poisson(100):to_20", poisson{100}, 1., 20., [](wide k) { return m::gamma_q(k + 1, 100.L); });
  cut("poisson(1e9):near_the_mean", poisson{1e9}, 1e9 - 2e4, 1e9 + 7e4, poisson_beyond(1e9));
  cut("poisson(2e15):from_4e15", poisson{2e15}, 4e15, inf,
      [](wide k) { return std::exp2(4e15 - k); });
  cut("binomial(1e6,0.001):from_5000", binomial{1'000'000, 0.001}, 5001., inf,
      binomial_beyond(1e6, 0.001));
  cut("binomial(1e8,0.3):from_3e7", binomial{100'000'000, 0.3}, 3e7 + 1e4, inf,
      binomial_beyond(1e8, 0.3));
  cut("negative_binomial(3,1e-6):from_1e5", z::negative_binomial_distribution<big>{3, 1e-6}, 1e5,
      inf, [](wide k) { return m::ibetac(3.L, k + 1, wide{1e-6}); });
  cut("geometric(1e-19):from_1e18", z::geometric_distribution<big>{1e-19}, 1e18, inf,
      [](wide k) { return std::exp(-k * 1e-19); });

  // The piecewise monotone laws.
  const auto given = [&](const char* name, const auto& law, double low, double high,
                         const exact::function& below) {
    add(name, z::truncated{law, low, high}, below);
  };
  given("hypergeometric(1e12,1e12,1e11):from_5.0002e10",
        z::hypergeometric_distribution<big>{1'000'000'000'000, 1'000'000'000'000, 100'000'000'000},
        5.0002e10, inf, exact::hypergeometric(1e12, 1e12, 1e11, 5.0002e10, 5.0002e10 + 4e5));
  given("beta_binomial(1e6,0.2,0.4):from_999000",
        z::beta_binomial_distribution<big>{1'000'000, 0.2, 0.4}, 999'000, inf,
        exact::beta_binomial(1e6, 0.2, 0.4, 999'000, 1e6));
  given("beta_binomial(1e9,1e9,1e9):to_4.999e8",
        z::beta_binomial_distribution<big>{1'000'000'000, 1e9, 1e9}, 0, 4.999e8,
        exact::beta_binomial(1e9, 1e9, 1e9, 4.999e8 - 1e5, 4.999e8));
  cut("gamma_poisson(1,1e-25):from_1", z::gamma_poisson_distribution<big>{1, 1e-25}, 1., inf,
      [sum = exact::partial_sums([](wide k) { return 1 / k; }, [](wide x) { return std::log(x); })](
          wide k) { return sum(k) + std::log(1e-25L); });
  cut("zipf(1000):from_1e15", z::zipf_distribution<big>{1000}, 1e15, inf,
      [](wide k) { return std::pow(k / 1e15L, -999); });
  cut("logarithmic(1-1e-9):from_1e12", z::logarithmic_distribution<big>{1 - 1e-9}, 1e12, inf,
      [](wide k) { return m::expint(1U, -k * std::log(wide{1 - 1e-9})); });
  given("von_mises(3,50):from_-3_to_2.7", z::von_mises_distribution{3., 50.}, -3, 2.7,
        exact::von_mises(3, 50, -3, 2.7));
  given("von_mises(0,1e12):from_1", z::von_mises_distribution{0., 1e12}, 1, inf,
        exact::von_mises(0, 1e12, 1, 1 + 5e-11));
  given("von_mises(3.14159,1e11):both_ends", z::von_mises_distribution{3.14159, 1e11}, -inf, inf,
        [pi = std::acos(-1.L)](wide x) {
          const auto below = [](wide t) { return exact::normal((t - 3.14159) * std::sqrt(1e11L)); };
          return x < 0 ? below(x + 2 * pi) - below(pi) : 1 - below(pi) + below(x);
        });
  cut("inverse_gaussian(1,1):from_1e10", z::inverse_gaussian_distribution{1., 1.}, 1e10, inf,
      [](wide x) { return std::exp((1e10 - x) / 2); });
  given("inverse_gaussian(1e15,1):whole", z::inverse_gaussian_distribution{1e15, 1.}, 0, inf,
        exact::inverse_gaussian(1e15, 1));
  cut("triangular(0,0.5,1):from_1-1e-9", z::triangular_distribution<>{}, 1 - 1e-9, inf,
      [](wide x) { return std::pow(1 - std::min(x, 1.L), 2); });
  // With one degree of freedom, the root is a shifted normal.
  using noncentral = z::noncentral_chi_squared_distribution<>;
  cut("noncentral_chi_squared(1,4):from_1e12", noncentral{1, 4}, 1e12, inf, [](wide x) {
    const wide t = (x - 1e12) / (std::sqrt(x) + 1e6);
    return std::exp(-t * (1e6 - 2 + t / 2));
  });
  cut("noncentral_chi_squared(1,1e15):from_1e15+3e8", noncentral{1, 1e15}, 1e15 + 3e8, inf,
      [](wide x) { return exact::normal(std::sqrt(1e15L) - std::sqrt(x)); });
  given("noncentral_chi_squared(0.001,3):whole", noncentral{0.001, 3}, 0, inf, [](wide x) {
    return cdf(m::non_central_chi_squared_distribution<wide>{0.001, 3}, x);
  });
  cut("noncentral_f(0.5,5,1e15):from_1e15", z::noncentral_f_distribution{0.5, 5., 1e15}, 1e15, inf,
      [](wide x) { return m::gamma_p(2.5L, 5e15L / x); });
  cut("noncentral_f(3,4,5):from_1e100", z::noncentral_f_distribution{3., 4., 5.}, 1e100, inf,
      [](wide x) { return 1 / (x * x); });
}

}  // namespace quality
