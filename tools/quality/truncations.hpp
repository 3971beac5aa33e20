// The catalogue's truncated laws: those with little mass left, and those that get no tables.
#pragma once

#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <cmath>
#include <cstdint>
#include <functional>
#include <type_traits>
#include <ziggurat/truncated.hpp>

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
}

}  // namespace quality
