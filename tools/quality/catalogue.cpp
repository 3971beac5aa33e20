#include "catalogue.hpp"

#include <boost/math/distributions.hpp>
#include <boost/math/special_functions/erf.hpp>
#include <cfloat>
#include <cmath>
#include <cstdint>
#include <limits>
#include <tuple>
#include <type_traits>
#include <ziggurat/each.hpp>

#include "every_law.hpp"
#include "exact_laws.hpp"
#include "truncations.hpp"

namespace quality {
namespace {

namespace z = ziggurat;
namespace m = boost::math;
using wide = long double;
using big = std::uint64_t;
using reals = std::vector<double>;
using function = std::function<wide(wide)>;
constexpr double inf = std::numeric_limits<double>::infinity();

template <template <class, class> class Law, class... Parameters>
function boost_law(Parameters... parameters) {
  const Law<wide, m::policies::policy<>> law(static_cast<wide>(parameters)...);
  return [law](wide x) {
    return x < support(law).first ? 0 : (x >= support(law).second ? 1 : cdf(law, x));
  };
}

/// All that rounds to x counts as x, and so does all that is kept off the upper end.
template <class Value>
std::function<wide(double)> rounded(const function& below, Value bottom, Value top) {
  return [=](double x) -> wide {
    if (x < static_cast<double>(bottom)) {
      return 0;
    }
    if constexpr (std::is_integral_v<Value>) {
      const wide last = std::floor((wide{x} + std::nextafter(x, inf)) / 2);
      return last >= static_cast<wide>(top) ? 1 : below(last);
    } else {
      const Value next = std::nextafter(static_cast<Value>(std::fmin(x, top)), top);
      return next >= top ? 1 : below((wide{x} + next) / 2);
    }
  };
}

template <class Value, class Law>
source source_of(const Law& law) {
  return [law](std::vector<double>& values, z::xoshiro256pp_x8& engine) {
    if constexpr (std::is_same_v<Value, double>) {
      z::fill(values, engine, law);
    } else {
      std::vector<Value> drawn(values.size());
      z::fill(drawn, engine, law);
      std::transform(drawn.begin(), drawn.end(), values.begin(),
                     [](auto x) { return static_cast<double>(x); });
    }
  };
}

/// The share of an interval that lies below x.
wide part(wide x, wide from, wide to) { return std::clamp<wide>((x - from) / (to - from), 0, 1); }

class lister {
 public:
  std::vector<listed_law> laws;

  lister() {
    for_each_law([this](const auto& law) { this->add_cases(law); });
    add_densities();
    for_each_truncation([this](const std::string& name, const auto& law, const function& below) {
      this->add("truncated:" + name, law, below);
    });
  }

 private:
  template <class Law>
  void add(const std::string& name, const Law& law, const function& below) {
    using Value = typename Law::result_type;
    listed_law& own = laws.emplace_back();
    own.name = name;
    own.below = rounded(below, law.min(), law.max());
    own.by_sampler = [law] { return source_of<Value>(z::sampler{law}); };
    if constexpr (std::is_invocable_v<Law, z::xoshiro256pp_x8&>) {
      own.by_distribution = source_of<Value>(law);
    }
    if constexpr (z::detail::numeric_parameters<Law> != z::detail::not_numeric) {
      const auto each = [](auto... parameters) { return z::each<Law>(parameters...); };
      own.by_each = source_of<Value>(z::detail::access::parameters(law)(each));
    }
  }

  /// One number made from each draw.
  template <class Law, class Measure>
  void add_measure(const std::string& name, const Law& law, Measure measure,
                   const function& below) {
    const auto draw = [=](std::vector<double>& values, z::xoshiro256pp_x8& engine) {
      for (double& x : values) {
        x = measure(law(engine));
      }
    };
    listed_law& own = laws.emplace_back();
    own.name = name;
    own.below = rounded(below, -DBL_MAX, DBL_MAX);
    own.by_distribution = draw;
  }

  template <class... Values>
  static std::string call(std::string name, Values... values) {
    for (const double value : {static_cast<double>(values)...}) {
      std::array<char, 32> digits{};
      std::snprintf(digits.data(), digits.size(), "%.10g", value);
      name += (name.find('(') == std::string::npos ? "(" : ",") + std::string{digits.data()};
    }
    return name + ')';
  }

  /// A law that Boost has with the same parameters.
  template <class Ours, template <class, class> class Theirs, class... Values>
  void both(const char* name, Values... values) {
    add(call(name, values...), Ours(values...), boost_law<Theirs>(values...));
  }

  using pairs = std::initializer_list<std::pair<double, double>>;

  void add_cases(const z::uniform_distribution<>& /*listed*/) {
    add("uniform", z::uniform_distribution<>{}, boost_law<m::uniform_distribution>(0, 1));
    add("uniform<float>", z::uniform_distribution<float>{}, [](wide x) {
      return std::floor(x * 0x1p23L + 0.5L) * 0x1p-23L;  // The sampler's grid. A double's is finer.
    });
    laws.back().by_distribution = laws.back().by_each = {};
  }

  void add_cases(const z::normal_distribution<>& /*listed*/) {
    both<z::normal_distribution<>, m::normal_distribution>("normal", 170., 8.);
  }

  void add_cases(const z::exponential_distribution<>& /*listed*/) {
    both<z::exponential_distribution<>, m::exponential_distribution>("exponential", 2.5);
  }

  void add_cases(const z::uniform_real_distribution<float>& /*listed*/) {
    for (const auto& [a, b] : pairs{{-1, 3}, {-DBL_MAX, DBL_MAX}, {1, 1 + 0x1p-46}}) {
      both<z::uniform_real_distribution<>, m::uniform_distribution>("uniform_real", a, b);
    }
  }

  void add_cases(const z::lognormal_distribution<float>& /*listed*/) {
    for (const auto& [a, b] : pairs{{0, 1}, {3, 1e-4}, {-2, 4}, {0, 4.1}, {-600, 300}}) {
      both<z::lognormal_distribution<>, m::lognormal_distribution>("lognormal", a, b);
    }
    both<z::lognormal_distribution<float>, m::lognormal_distribution>("lognormal<float>", 0.F,
                                                                      50.F);
  }

  void add_cases(const z::weibull_distribution<>& /*listed*/) {
    for (const auto& [a, b] : pairs{{1, 2}, {2, 3}, {0.2, 1}, {1e4, 1}, {1e-3, 1e300}}) {
      both<z::weibull_distribution<>, m::weibull_distribution>("weibull", a, b);
    }
  }

  void add_cases(const z::pareto_distribution<>& /*listed*/) {
    for (const auto& [a, b] : pairs{{3, 2}, {0.25, 1}, {1e4, 1}, {1e-3, 1e-300}}) {
      add(call("pareto", a, b), z::pareto_distribution{a, b},
          boost_law<m::pareto_distribution>(b, a));
    }
  }

  void add_cases(const z::extreme_value_distribution<>& /*listed*/) {
    both<z::extreme_value_distribution<>, m::extreme_value_distribution>("extreme_value", 1., 2.);
    both<z::extreme_value_distribution<>, m::extreme_value_distribution>("extreme_value", -1e308,
                                                                         1e308);
  }

  void add_cases(const z::cauchy_distribution<>& /*listed*/) {
    both<z::cauchy_distribution<>, m::cauchy_distribution>("cauchy", 1., 2.);
    both<z::cauchy_distribution<>, m::cauchy_distribution>("cauchy", -1e308, 1e308);
    both<z::cauchy_distribution<>, m::cauchy_distribution>("cauchy", 0., 1e307);
  }

  void add_cases(const z::laplace_distribution<>& /*listed*/) {
    both<z::laplace_distribution<>, m::laplace_distribution>("laplace", 1., 2.);
    both<z::laplace_distribution<>, m::laplace_distribution>("laplace", -1e308, 1e308);
  }

  void add_cases(const z::logistic_distribution<>& /*listed*/) {
    both<z::logistic_distribution<>, m::logistic_distribution>("logistic", 1., 2.);
    both<z::logistic_distribution<>, m::logistic_distribution>("logistic", -1e308, 1e308);
  }

  void add_cases(const z::rayleigh_distribution<>& /*listed*/) {
    both<z::rayleigh_distribution<>, m::rayleigh_distribution>("rayleigh", 2.);
  }

  void add_cases(const z::gamma_distribution<>& /*listed*/) {
    for (const double a : {1e-3, 0.1, 0.3, 0.5, 0.999, 1., 1.001, 2., 2.5, 30., 1e6}) {
      both<z::gamma_distribution<>, m::gamma_distribution>("gamma", a, 2.);
    }
    both<z::gamma_distribution<>, m::gamma_distribution>("gamma", 1e-3, 1e300);
    both<z::gamma_distribution<float>, m::gamma_distribution>("gamma<float>", 0.125F, 1.F);
    for (const double a : {1e12, 1e20}) {  // Where Boost is slow, the normal is close enough.
      add(call("gamma", a, 1), z::gamma_distribution{a},
          boost_law<m::normal_distribution>(a, std::sqrt(a)));
    }
  }

  void add_cases(const z::chi_squared_distribution<>& /*listed*/) {
    for (const double n : {0.01, 0.5, 1., 2., 5., 1e3}) {
      both<z::chi_squared_distribution<>, m::chi_squared_distribution>("chi_squared", n);
    }
  }

  void add_cases(const z::student_t_distribution<>& /*listed*/) {
    for (const double n : {0.01, 0.5, 1., 2., 5., 1e3}) {
      both<z::student_t_distribution<>, m::students_t_distribution>("student_t", n);
    }
    for (const double n : {1e12, DBL_MAX}) {
      add(call("student_t", n), z::student_t_distribution{n},
          boost_law<m::normal_distribution>(0, 1));
    }
  }

  void add_cases(const z::beta_distribution<>& /*listed*/) {
    for (const auto& [a, b] : pairs{{1, 1},
                                    {2, 5},
                                    {0.5, 0.5},
                                    {0.1, 0.5},
                                    {3, 0.1},
                                    {0.3, 0.2},
                                    {1e5, 1e5},
                                    {1e5, 0.5},
                                    {1e-5, 1e-5},
                                    {1e-3, 1e3}}) {
      both<z::beta_distribution<>, m::beta_distribution>("beta", a, b);
    }
    add("beta(1e-308,3e-308)", z::beta_distribution{1e-308, 3e-308}, [](wide) { return 0.75L; });
  }

  void add_cases(const z::fisher_f_distribution<>& /*listed*/) {
    for (const auto& [a, b] : pairs{{1, 1}, {5, 10}, {0.5, 0.5}, {1e5, 1e5}, {0.01, 3}}) {
      both<z::fisher_f_distribution<>, m::fisher_f_distribution>("fisher_f", a, b);
    }
  }

  void add_cases(const z::truncated_normal_distribution<>& /*listed*/) {
    for (const auto& [low, high] : pairs{{-inf, inf},
                                         {-1, 1.49},
                                         {-1, 1.51},
                                         {0, 2.49},
                                         {0, inf},
                                         {-inf, -0.01},
                                         {1, 1.61},
                                         {1, 1.63},
                                         {-3.2, -3},
                                         {39, 40},
                                         {-5, 0},
                                         {3, 3 + 0x1p-48}}) {
      const auto beyond = [sign = high < 0 ? -1 : 1](wide x) {
        return std::erfc(sign * x / std::sqrt(2.L));
      };
      const wide a = low;
      const wide b = high;
      const function flat = boost_law<m::uniform_distribution>(3, 3 + 0x1p-48);
      const function exact = [=](wide x) {
        return (beyond(a) - beyond(x)) / (beyond(a) - beyond(b));
      };
      add(call("truncated_normal", 0, 1, low, high),
          z::truncated_normal_distribution{0., 1., low, high}, b - a < 1e-9 ? flat : exact);
    }
    add("truncated_normal(-1e+308,1e+308)", z::truncated_normal_distribution{-1e308, 1e308},
        boost_law<m::normal_distribution>(-1e308, 1e308));
    add("truncated_normal(0,1e+308,-1e+308,inf)",
        z::truncated_normal_distribution{0., 1e308, -1e308, inf}, [](wide x) {
          return 1 - std::erfc(x / 1e308 / std::sqrt(2.L)) / std::erfc(-1 / std::sqrt(2.L));
        });
    // Mills' ratio is 1 / x to a part in 10^6, and that part cancels.
    add("truncated_normal(-2000,2,0,inf)", z::truncated_normal_distribution{-2000., 2., 0., inf},
        [](wide x) { return 1 - std::exp(-x / 2 * (1000 + x / 4)) / (1 + x / 2000); });
  }

  void add_cases(const z::poisson_distribution<>& /*listed*/) {
    for (const double mean : {1e-3, 1., 4., 15.999, 16., 37.17, 1e3, 1e6, 1e9}) {
      both<z::poisson_distribution<>, m::poisson_distribution>("poisson", mean);
    }
    for (const double mean : {1e16, 1.8e19}) {
      add(call("poisson", mean), z::poisson_distribution<big>{mean},
          boost_law<m::normal_distribution>(mean - 0.5, std::sqrt(mean)));
    }
    add("poisson<uint8>(250)", z::poisson_distribution<std::uint8_t>{250},
        boost_law<m::poisson_distribution>(250));
  }

  void add_cases(const z::binomial_distribution<>& /*listed*/) {
    for (const auto& [n, p] : pairs{{1, 0.5},
                                    {10, 0.3},
                                    {31, 0.5},
                                    {32, 0.5},
                                    {100, 0.1599},
                                    {100, 0.16},
                                    {100, 0.9},
                                    {1000, 0.7},
                                    {1e6, 0.4},
                                    {2e9, 8e-9}}) {
      both<z::binomial_distribution<>, m::binomial_distribution>("binomial", static_cast<int>(n),
                                                                 p);
    }
    for (const double p : {1e-18, 1e-17}) {
      add(call("binomial", 0x1p62, p), z::binomial_distribution<big>{big{1} << 62, p},
          boost_law<m::poisson_distribution>(0x1p62 * p));
    }
    add("binomial(2^64-1,0.7)", z::binomial_distribution<big>{UINT64_MAX, 0.7},
        boost_law<m::normal_distribution>(0x1p64L * 0.7, std::sqrt(0x1p64L * 0.21)));
  }

  void add_cases(const z::geometric_distribution<std::uint64_t>& /*listed*/) {
    for (const double p : {0.999, 0.5, 0.01, 0x1.1p-20, 0x1.fp-21, 1e-19}) {
      add(call("geometric", p), z::geometric_distribution<big>{p},
          [p](wide k) { return -std::expm1((k + 1) * std::log1p(-wide{p})); });
    }
  }

  void add_cases(const z::negative_binomial_distribution<>& /*listed*/) {
    for (const auto& [k, p] : pairs{{1, 0.5}, {12, 0.3}, {13, 0.3}, {100, 0.99}, {50, 1e-4}}) {
      both<z::negative_binomial_distribution<>, m::negative_binomial_distribution>(
          "negative_binomial", static_cast<int>(k), p);
    }
  }

  void add_cases(const z::bernoulli_distribution& /*listed*/) {
    add("bernoulli(0.3)", z::bernoulli_distribution{0.3}, [](wide k) { return k < 0 ? 0 : 0.7L; });
  }

  void add_cases(const z::uniform_int_distribution<>& /*listed*/) {
    add("uniform_int(-3,3)", z::uniform_int_distribution{-3, 3},
        [](wide k) { return (k + 4) / 7; });
    add("uniform_int<int64>", z::uniform_int_distribution{INT64_MIN, INT64_MAX},
        [](wide k) { return (k + 1) / 0x1p64L + 0.5L; });
    add("uniform_int(0,2^65/3)", z::uniform_int_distribution<big>{0, UINT64_MAX / 3 * 2},
        [](wide k) { return (k + 1) / 0x1p64L * 1.5L; });
  }

  void add_cases(const z::discrete_distribution<>& /*listed*/) {
    const auto steps = [](const std::vector<wide>& sums) {
      return
          [sums](wide k) { return k < 0 ? 0 : sums.at(static_cast<std::size_t>(k)) / sums.back(); };
    };
    add("discrete(0,1,0,2,7,0)", z::discrete_distribution{0., 1., 0., 2., 7., 0.},
        steps({0, 1, 1, 3, 10, 10}));
    add("discrete(max,max/2,max)", z::discrete_distribution{DBL_MAX, DBL_MAX / 2, DBL_MAX},
        steps({2, 3, 5}));
    add("discrete(0..99)",
        z::discrete_distribution<>(100, -0.5, 99.5, [](double k) { return std::round(k); }),
        [](wide k) { return k * (k + 1) / 9900; });
  }

  void add_cases(const z::piecewise_constant_distribution<>& /*listed*/) {
    add("piecewise_constant", z::piecewise_constant_distribution<>{{0, 1, 2, 5}, {1, 0, 2}},
        [](wide x) { return (part(x, 0, 1) + 2 * part(x, 2, 5)) / 3; });
  }

  void add_cases(const z::piecewise_linear_distribution<float>& /*listed*/) {
    add("piecewise_linear(50 steps)",
        z::piecewise_linear_distribution<>(50, 0, 1, [](double x) { return x; }),
        [](wide x) { return x * x; });
    add("piecewise_linear", z::piecewise_linear_distribution<>{{0, 1, 4}, {0, 2, 1}}, [](wide x) {
      const wide t = part(x, 1, 4);
      return (part(x, 0, 1) * part(x, 0, 1) + 6 * t - 1.5L * t * t) / 5.5L;
    });
  }

  using triples = std::initializer_list<std::array<double, 3>>;

  void add_cases(const z::hypergeometric_distribution<>& /*listed*/) {
    using law = z::hypergeometric_distribution<big>;
    constexpr big huge = big{1} << 62;
    for (const auto& [good, bad, draws] :
         std::initializer_list<std::array<big, 3>>{{7, 13, 5},
                                                   {13, 7, 15},
                                                   {20, 20, 20},
                                                   {21, 21, 21},
                                                   {200, 300, 400},
                                                   {3000, 70, 900},
                                                   {40, 9000, 2200},
                                                   {20'000, 90'000, 9000},
                                                   {1, huge, huge / 3},
                                                   {huge - 1, huge - 1, 11},
                                                   {huge - 1, huge + 5, 26},
                                                   {50, huge, huge - huge / 7},
                                                   {1U << 31, huge, 1U << 31}}) {
      const wide last = static_cast<wide>(std::min({good, draws, big{10'000}}));
      add(call("hypergeometric", good, bad, draws), law{good, bad, draws},
          exact::hypergeometric(good, bad, draws, draws - std::min(draws, bad), last));
    }
    // A double cannot tell such counts apart, so the undrawn ones are counted.
    add_measure(
        "hypergeometric:nearly_all_of_2^63", law{huge, huge - 9, 2 * huge - 109},
        [](big k) { return static_cast<double>(huge - k); },
        [below = boost_law<m::binomial_distribution>(100, 0.5)](wide k) {
          return below(std::floor(k));
        });
    add("hypergeometric(2^62,2^63,2^62)", law{huge, 2 * huge, huge},
        boost_law<m::normal_distribution>(0x1p62L / 3, std::sqrt(0x1p62L * 4 / 27)));
  }

  void add_cases(const z::gamma_poisson_distribution<>& /*listed*/) {
    using law = z::gamma_poisson_distribution<big>;
    for (const auto& [mean, shape] :
         pairs{{3, 0.5}, {0.01, 2}, {40, 2.5}, {1, 1e-3}, {1e6, 1}, {1e7, 30}}) {
      add(call("gamma_poisson", mean, shape), law{mean, shape},
          boost_law<m::negative_binomial_distribution>(shape, shape / (wide{shape} + mean)));
    }
    add("gamma_poisson(5,1e+300)", law{5, 1e300}, boost_law<m::poisson_distribution>(5));
    add("gamma_poisson(1e+19,0.3)", law{1e19, 0.3},
        [](wide k) { return m::gamma_p(0.3L, (k + 1) * 3e-20L); });
    add("gamma_poisson(1e+18,1e+18)", law{1e18, 1e18},
        boost_law<m::normal_distribution>(1e18, std::sqrt(2e18)));
    add("gamma_poisson<uint8>(200,2)", z::gamma_poisson_distribution<std::uint8_t>{200, 2},
        boost_law<m::negative_binomial_distribution>(2, 2 / 202.L));
  }

  void add_cases(const z::beta_binomial_distribution<>& /*listed*/) {
    using law = z::beta_binomial_distribution<big>;
    for (const auto& [t, a, b] : triples{{10, 2, 3},
                                         {1, 1, 1},
                                         {30, 0.5, 0.3},
                                         {1000, 3, 0.2},
                                         {50, 1e-30, 3e-30},
                                         {1e5, 1, 1},
                                         {2e5, 40, 7},
                                         {100, 1e200, 3e200}}) {
      add(call("beta_binomial", t, a, b), law{static_cast<big>(t), a, b},
          exact::beta_binomial(t, a, b, 0, t));
    }
    add("beta_binomial(2^62,0.7,0.9)", law{big{1} << 62, 0.7, 0.9},
        [](wide k) { return m::ibeta(0.7L, 0.9L, k * 0x1p-62L); });
    add_measure(
        "beta_binomial:failures_of_2^62", law{big{1} << 62, 0x1p60, 2},
        [](big k) { return static_cast<double>((big{1} << 62) - k); },
        [below = boost_law<m::negative_binomial_distribution>(2, 0.2)](wide k) {
          return below(std::floor(k));
        });
  }

  void add_cases(const z::zipf_distribution<>& /*listed*/) {
    for (const auto& [s, n] : pairs{{2, 1e19},
                                    {1.2, 1e5},
                                    {1 + 1e-13, 1.8e19},
                                    {1.005, 1e19},
                                    {1.006, 1e19},
                                    {1, 1000},
                                    {1, 1e19},
                                    {0.995, 1e9},
                                    {0.5, 1025},
                                    {0, 6},
                                    {0, 1e19},
                                    {9, 1e9}}) {
      add(call("zipf", s, n), z::zipf_distribution{s, static_cast<big>(n)}, exact::zipf(s, n));
    }
  }

  void add_cases(const z::logarithmic_distribution<>& /*listed*/) {
    for (const double p : {0.01, 0.5, 0.95, 0.99999, 1 - 1e-16}) {
      add(p > 1 - 1e-9 ? "logarithmic(1-1e-16)" : call("logarithmic", p),
          z::logarithmic_distribution<big>{p}, exact::logarithmic(p));
    }
  }

  void add_cases(const z::von_mises_distribution<>& /*listed*/) {
    const wide pi = std::acos(-1.L);
    for (const auto& [mu, kappa] :
         pairs{{0, 0}, {1, 1e-300}, {1, 0.39}, {1, 0.4}, {-3, 4}, {3.1, 900}, {1e300, 2}}) {
      add(call("von_mises", mu, kappa), z::von_mises_distribution{mu, kappa},
          exact::von_mises(mu, kappa, -pi, pi));
    }
    for (const auto& [mu, kappa] : pairs{{1, 1e6}, {0, 1e15}, {-1e22, 1e15}, {0, DBL_MAX}}) {
      const wide centre = std::atan2(std::sin(wide{mu}), std::cos(wide{mu}));
      const wide reach = 10 / std::sqrt(wide{kappa});
      add(call("von_mises", mu, kappa), z::von_mises_distribution{mu, kappa},
          exact::von_mises(mu, kappa, centre - reach, centre + reach));
    }
  }

  void add_cases(const z::inverse_gaussian_distribution<>& /*listed*/) {
    for (const auto& [mean, shape] :
         pairs{{1, 1}, {3, 0.2}, {2, 500}, {1, 1e-6}, {1, 1e15}, {1e15, 1}, {1e300, 1e-300}}) {
      add(call("inverse_gaussian", mean, shape), z::inverse_gaussian_distribution{mean, shape},
          exact::inverse_gaussian(mean, shape));
    }
  }

  void add_cases(const z::triangular_distribution<float>& /*listed*/) {
    for (const auto& [low, mode, high] :
         triples{{-1, 0.5, 4}, {0, 0, 1}, {2, 5, 5}, {0, 1e-12, 1}, {-DBL_MAX, 1e308, DBL_MAX}}) {
      both<z::triangular_distribution<>, m::triangular_distribution>("triangular", low, mode, high);
    }
  }

  void add_cases(const z::noncentral_chi_squared_distribution<>& /*listed*/) {
    for (const auto& [n, lambda] :
         pairs{{3, 2}, {1, 1}, {1.001, 5}, {2, 0}, {0.3, 0}, {0.3, 4}, {0.01, 1}, {5, 5000}}) {
      both<z::noncentral_chi_squared_distribution<>, m::non_central_chi_squared_distribution>(
          "noncentral_chi_squared", n, lambda);
    }
    for (const double lambda : {1e15, 1e25}) {
      add(call("noncentral_chi_squared", 0.3, lambda),
          z::noncentral_chi_squared_distribution{0.3, lambda},
          [lambda](wide x) { return exact::normal(std::sqrt(x) - std::sqrt(wide{lambda})); });
    }
  }

  void add_cases(const z::noncentral_f_distribution<>& /*listed*/) {
    for (const auto& [a, b, lambda] :
         triples{{3, 7, 4}, {0.5, 3, 0}, {0.3, 2, 6}, {20, 300, 3000}}) {
      both<z::noncentral_f_distribution<>, m::non_central_f_distribution>("noncentral_f", a, b,
                                                                          lambda);
    }
    for (const double lambda : {1e15, 1e300}) {
      add(call("noncentral_f", 0.5, 5, lambda), z::noncentral_f_distribution{0.5, 5., lambda},
          [lambda](wide x) { return m::gamma_q(2.5L, 5 * wide{lambda} / x); });
    }
  }

  void add_cases(const z::log_gamma_distribution<>& /*listed*/) {
    for (const auto& [a, b] :
         pairs{{1e-300, 1}, {1e-9, 2}, {1e-3, 1}, {0.5, 1e-200}, {1, 2}, {2.5, 1e308}, {1e6, 1}}) {
      add(call("log_gamma", a, b), z::log_gamma_distribution{a, b}, exact::log_gamma(a, b));
    }
    add("log_gamma<float>(0.001,1)", z::log_gamma_distribution{1e-3F}, exact::log_gamma(1e-3F, 1));
  }

  void add_cases(const z::polya_gamma_distribution<>& /*listed*/) {
    for (const auto& [b, tilt] :
         pairs{{1, 0}, {1, 1.999}, {1, -2}, {1, 12}, {1, 1e6}, {2, 0.5}, {4, -5}}) {
      add(call("polya_gamma", b, tilt), z::polya_gamma_distribution{static_cast<int>(b), tilt},
          exact::polya_gamma(b, tilt));
    }
  }

  void add_cases(const z::complex_normal_distribution<>& /*listed*/) {
    const z::complex_normal_distribution<> complex{{1, 2}, 3};
    add_measure(
        "complex_normal:distance", complex,
        [](auto w) {
          return std::norm(w - std::complex{1., 2.});
        },
        boost_law<m::exponential_distribution>(1. / 9));
    add_measure(
        "complex_normal:sum", complex, [](auto w) { return w.real() + w.imag(); },
        boost_law<m::normal_distribution>(3, 3));
  }

  void add_cases(const z::multivariate_normal_distribution<>& /*listed*/) {
    const z::multivariate_normal_distribution<> full{{1, 2, 3}, {4, 1, -1, 1, 9, 2, -1, 2, 1}};
    add_measure(
        "multivariate_normal:second", full, [](const reals& x) { return x[1]; },
        boost_law<m::normal_distribution>(2, 3));
    add_measure(
        "multivariate_normal:mixture", full, [](const reals& x) { return x[0] - x[1] + 2 * x[2]; },
        boost_law<m::normal_distribution>(5, std::sqrt(3.L)));
    add_measure(
        "multivariate_normal:singular", z::multivariate_normal_distribution<>{{0, 0}, {1, 2, 2, 4}},
        [](const reals& x) { return x[0] + x[1]; }, boost_law<m::normal_distribution>(0, 3));
  }

  void add_cases(const z::dirichlet_distribution<float>& /*listed*/) {
    const z::dirichlet_distribution shares{0.3, 2., 1., 5.};
    add_measure(
        "dirichlet:last", shares, [](const reals& x) { return x[3]; },
        boost_law<m::beta_distribution>(5, 3.3));
    add_measure(
        "dirichlet:sum", shares, [](const reals& x) { return x[0] + x[2]; },
        boost_law<m::beta_distribution>(1.3, 7));
    add_measure(
        "dirichlet:tiny", z::dirichlet_distribution{1e-4, 1e-4, 1e-4},
        [](const reals& x) { return std::fmin(x[1], 0.5); },
        [](wide x) { return x >= 0.5 ? 1 : boost_law<m::beta_distribution>(1e-4, 2e-4)(x); });
  }

  void add_cases(const z::multinomial_distribution<>& /*listed*/) {
    for (const int trials : {7, 500}) {
      add_measure(
          call("multinomial:sum", trials),
          z::multinomial_distribution{trials, {1., 0., 6., 2., 1.}},
          [](const std::vector<int>& k) { return k[0] + k[3]; },
          [below = boost_law<m::binomial_distribution>(trials, 0.3)](wide k) {
            return below(std::floor(k));
          });
    }
  }

  void add_cases(const z::uniform_on_sphere_distribution<>& /*listed*/) {
    for (const int size : {2, 3, 7}) {
      // The projection on a diagonal has the law of a coordinate.
      add_measure(
          call("uniform_on_sphere:diagonal", size), z::uniform_on_sphere_distribution<>{size},
          [](const reals& x) { return (x.front() + x.back()) / std::sqrt(8) + 0.5; },
          boost_law<m::beta_distribution>((size - 1) / 2., (size - 1) / 2.));
    }
  }

  void add_cases(const z::multivariate_hypergeometric_distribution<>& /*listed*/) {
    for (const int draws : {7, 300}) {
      add_measure(
          call("multivariate_hypergeometric:sum", draws),
          z::multivariate_hypergeometric_distribution{draws, {100, 0, 600, 200, 50}},
          [](const std::vector<int>& k) { return k[0] + k[3]; },
          exact::hypergeometric(300, 650, draws, 0, draws));
    }
  }

  void add_density(const char* name, double (*f)(double), const std::vector<double>& points,
                   const function& below) {
    add(std::string{"density:"} + name, z::density{f, points}, below);
  }

  void add_densities() {
    const auto phi = [](wide x) { return std::erfc(-x / std::sqrt(2.L)) / 2; };
    add_density(
        "planck", [](double x) { return x * x * x / std::expm1(x); }, {0, inf},
        [](wide x) {
          wide sum = 0;  // A mixture of gammas.
          for (int k = 3000; k > 0; --k) {
            const wide y = k * x;
            sum += (y > 50 ? 1 : m::gamma_p(4.L, y)) / std::pow(wide(k), 4);
          }
          return sum / (m::zeta(4.L) - 1 / (3 * std::pow(3000.5L, 3)));
        });
    add_density(
        "flat", [](double) { return 7.; }, {2, 5}, boost_law<m::uniform_distribution>(2, 5));
    add_density(
        "arcsine", [](double x) { return 1 / std::sqrt(1 - x * x); }, {-1, 1},
        boost_law<m::arcsine_distribution>(-1, 1));
    add_density(
        "breit_wigner", [](double x) { return 1 / ((x - 91.25) * (x - 91.25) + 1.5625); },
        {-inf, inf}, boost_law<m::cauchy_distribution>(91.25, 1.25));
    add_density(
        "narrow_line", [](double x) { return 1 / ((x - 14400) * (x - 14400) + 25e-18); },
        {-inf, 14400, inf}, boost_law<m::cauchy_distribution>(14400, 5e-9));
    add("density:posterior",
        z::log_density{[](double x) { return -1e5 - 5e5 * (x - 5) * (x - 5); }, {-inf, inf}},
        boost_law<m::normal_distribution>(5, 1e-3));
    add_density(
        "two_peaks",
        [](double x) { return std::exp(-x * x / 2) + std::exp(-2 * (x - 4) * (x - 4)); },
        {-inf, inf}, [=](wide x) { return (2 * phi(x) + phi(2 * (x - 4))) / 3; });
    add_density(
        "far_peak",
        [](double x) { return std::exp(-x * x / 2) + std::exp(-(x - 700) * (x - 700) / 2); },
        {-inf, inf}, [=](wide x) { return (phi(x) + phi(x - 700)) / 2; });
    add_density(
        "thin_spike",
        [](double x) { return 1 + 100 * std::exp(-std::pow((x - 0.7123) * 2e4, 2) / 2); }, {0, 1},
        [=](wide x) {
          const wide spike = std::sqrt(2 * std::acos(-1.L)) / 200;
          return (x + spike * phi((x - 0.7123L) * 2e4L)) / (1 + spike);
        });
    add_density(
        "gap_and_jumps", [](double x) { return x < 1 ? 1. : (x < 2 ? 0 : 3); }, {0, 3},
        [](wide x) { return (std::fmin(x, 1.L) + 3 * std::fmax(x - 2, 0.L)) / 4; });
    add_density(
        "strong_pole", [](double x) { return std::pow(x, -0.99) * std::exp(-x); }, {0, inf},
        boost_law<m::gamma_distribution>(0.01, 1));
    add_density(
        "pole_at_1", [](double x) { return std::pow(1 - x, -0.9); }, {0, 1},
        boost_law<m::beta_distribution>(1, 0.1));
    add_density(
        "inner_pole", [](double x) { return 1 / std::sqrt(std::abs(x - 0.25)); }, {0, 0.25, 1.25},
        [](wide x) {
          return (0.5L + std::copysign(std::sqrt(std::abs(x - 0.25L)), x - 0.25L)) / 1.5L;
        });
    add_density(
        "heavy_tail", [](double x) { return std::pow(x, -1.01); }, {1, inf},
        boost_law<m::pareto_distribution>(1, 0.01));
    add_density(
        "scale_1e-100", [](double x) { return std::exp(-std::pow(x * 1e100, 2) / 2); }, {-inf, inf},
        boost_law<m::normal_distribution>(0, 1e-100));
    add_density(
        "scale_1e100", [](double x) { return x * std::exp(-x / 1e100); }, {0, inf},
        boost_law<m::gamma_distribution>(2, 1e100));
    add_density(
        "overflows", [](double x) { return std::exp(x) / std::pow(1 + std::exp(x), 2); },
        {-inf, inf}, boost_law<m::logistic_distribution>(0, 1));
    add_density(
        "fringes", [](double x) { return std::pow(std::sin(x), 2); }, {0, 300},
        [](wide x) { return (2 * x - std::sin(2 * x)) / (600 - std::sin(600.L)); });
  }
};

}  // namespace

const std::vector<listed_law>& catalogue() {
  static const std::vector<listed_law> laws = lister{}.laws;
  return laws;
}

}  // namespace quality
