// Every law's call, with fixed parameters and with ones that change at each draw. This file is
// built once for each library, named by SPACE and WHO, and every one draws from the same engine.
#include <algorithm>
#include <array>
#include <cstddef>
#include <random>
#include <string>
#include <ziggurat/random.hpp>

#ifdef FOR_BOOST
#include <boost/random.hpp>
#endif

#include "registry.hpp"

namespace {

namespace space = SPACE;
#ifdef FOR_BOOST
using bernoulli = space::bernoulli_distribution<>;
#else
using bernoulli = space::bernoulli_distribution;
#endif

/// `make(t)` gives the law with its parameters moved a little by t, which is near 1.
template <class Make>
void add_law(const std::string& name, Make make) {
  static ziggurat::sfmt19937 engine{1};
  static std::array<double, bench::law_size> factors;
  for (double& t : factors) {
    t = 1 + ziggurat::uniform(engine) / 16;
  }
  // Through memory, so that no library's parameters are folded into its code.
  static const volatile double one = 1;
  static auto fixed = make(one);
  static const Make maker = make;
  bench::add_plain(("law/" + name + "/fixed/" WHO).c_str(), [](double* out) {
    auto law = fixed;
    for (std::size_t i = 0; i < bench::law_size; ++i) {
      out[i] = static_cast<double>(law(engine));
    }
  });
  bench::add_plain(("law/" + name + "/changing/" WHO).c_str(), [](double* out) {
    for (std::size_t i = 0; i < bench::law_size; ++i) {
      out[i] = static_cast<double>(maker(factors[i])(engine));
    }
  });
}

template <class Law>
Law weighted(double t) {
  const double weights[] = {t, 2, 3, 1, 5, 2 * t, 1, 4, 2};
  const double edges[] = {0, 1, 2, 4, 5, 6, 8, 9, 10};
  if constexpr (std::is_integral_v<typename Law::result_type>) {
    return Law(std::begin(weights), std::end(weights));
  } else {
    return Law(std::begin(edges), std::end(edges), std::begin(weights));
  }
}

[[maybe_unused]] const bool added = [] {
  add_law("uniform_int(0,1000)", [](double t) {
    return space::uniform_int_distribution<>(0, static_cast<int>(1000 * t));
  });
  add_law("uniform_real", [](double t) { return space::uniform_real_distribution<>(t, 3); });
  add_law("bernoulli", [](double t) { return bernoulli(0.3 * t); });
  add_law("binomial(20,0.3)", [](double t) { return space::binomial_distribution<>(20, 0.3 * t); });
  add_law("binomial(1000,0.3)",
          [](double t) { return space::binomial_distribution<>(1000, 0.3 * t); });
  add_law("negative_binomial(3,0.4)",
          [](double t) { return space::negative_binomial_distribution<>(3, 0.4 * t); });
  add_law("negative_binomial(50,0.4)",
          [](double t) { return space::negative_binomial_distribution<>(50, 0.4 * t); });
  add_law("geometric(0.2)", [](double t) { return space::geometric_distribution<>(0.2 * t); });
  add_law("poisson(4)", [](double t) { return space::poisson_distribution<>(4 * t); });
  add_law("poisson(37)", [](double t) { return space::poisson_distribution<>(37 * t); });
  add_law("poisson(1000)", [](double t) { return space::poisson_distribution<>(1000 * t); });
  add_law("exponential", [](double t) { return space::exponential_distribution<>(2 * t); });
  add_law("normal", [](double t) { return space::normal_distribution<>(1, 2 * t); });
  add_law("gamma(0.3)", [](double t) { return space::gamma_distribution<>(0.3 * t, 2); });
  add_law("gamma(2.5)", [](double t) { return space::gamma_distribution<>(2.5 * t, 2); });
  add_law("weibull(1.7)", [](double t) { return space::weibull_distribution<>(1.7 * t, 2); });
  add_law("extreme_value", [](double t) { return space::extreme_value_distribution<>(1, 2 * t); });
  add_law("lognormal", [](double t) { return space::lognormal_distribution<>(1, 0.5 * t); });
  add_law("chi_squared(5)", [](double t) { return space::chi_squared_distribution<>(5 * t); });
  add_law("cauchy", [](double t) { return space::cauchy_distribution<>(1, 2 * t); });
  add_law("fisher_f(5,10)", [](double t) { return space::fisher_f_distribution<>(5 * t, 10); });
  add_law("student_t(5)", [](double t) { return space::student_t_distribution<>(5 * t); });
  add_law("discrete(9)", [](double t) { return weighted<space::discrete_distribution<>>(t); });
  add_law("piecewise_constant(8)",
          [](double t) { return weighted<space::piecewise_constant_distribution<>>(t); });
  add_law("piecewise_linear(8)",
          [](double t) { return weighted<space::piecewise_linear_distribution<>>(t); });
#if defined(FOR_BOOST) || defined(FOR_US)
  add_law("beta(2,5)", [](double t) { return space::beta_distribution<>(2 * t, 5); });
  add_law("laplace", [](double t) { return space::laplace_distribution<>(1, 2 * t); });
#endif
#ifdef FOR_US
  add_law("logistic", [](double t) { return space::logistic_distribution<>(1, 2 * t); });
  add_law("pareto(3)", [](double t) { return space::pareto_distribution<>(3 * t, 2); });
  add_law("rayleigh", [](double t) { return space::rayleigh_distribution<>(2 * t); });
  add_law("truncated_normal(1,3)",
          [](double t) { return space::truncated_normal_distribution<>(0, 1, t, 3); });
#endif
#ifndef FOR_BOOST
  bench::add_plain("shuffle/" WHO, [](double* out) {
    static ziggurat::sfmt19937 engine{1};
    space::shuffle(out, out + bench::law_size, engine);
  });
#endif
  return true;
}();

}  // namespace
