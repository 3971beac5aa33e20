// Internal: what a sampler's tables are made from, for each law. Where a recipe gives nothing, the
// parameters are beyond what tables can hold to a double's precision.
#pragma once

#include <cstdint>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include "../detail/plan/table_plans.hpp"
#include "beta.hpp"
#include "binomial.hpp"
#include "cauchy.hpp"
#include "chi_squared.hpp"
#include "extreme_value.hpp"
#include "fisher_f.hpp"
#include "gamma.hpp"
#include "geometric.hpp"
#include "laplace.hpp"
#include "logistic.hpp"
#include "lognormal.hpp"
#include "negative_binomial.hpp"
#include "pareto.hpp"
#include "poisson.hpp"
#include "rayleigh.hpp"
#include "student_t.hpp"
#include "truncated_normal.hpp"
#include "weibull.hpp"

namespace ziggurat::detail {

using curve_recipe = std::optional<scaled_curve>;
using count_recipe = std::optional<count_table>;

inline bool within(real x, real low, real high) { return x >= low && x <= high; }

/// shift + scale * x, for x between two ends with the log-density `level`.
template <class Level>
curve_recipe curve_if(bool fits, double low, double high, real shift, real scale, Level level) {
  if (!fits) {
    return std::nullopt;
  }
  return scaled_curve{{[level](double x) { return value_of(level(x)); }, true, {low, high}},
                      value_of(shift),
                      value_of(scale)};
}
template <class Level>
curve_recipe on_line(bool fits, real shift, real scale, Level level) {
  return curve_if(fits, -infinity(), infinity(), shift, scale, level);
}
template <class Level>
curve_recipe on_half_line(bool fits, real scale, Level level) {
  return curve_if(fits, 0, infinity(), 0, scale, level);
}

/// Measured from the mode, so that no digit is lost at a large shape.
inline curve_recipe gamma_curve(real shape, real scale) {
  return on_half_line(within(shape, 0.1, 1e12), scale, [mode = shape - 1](real x) {
    if (mode < 1) {
      return mode * log(x) - x;
    }
    return x > mode * 0.5 ? mode * log1pmx((x - mode) / mode) : mode * (log(x / mode) + 1) - x;
  });
}

template <class Real>
curve_recipe recipe(const gamma_distribution<Real>& law) {
  return gamma_curve(law.alpha(), law.beta());
}

template <class Real>
curve_recipe recipe(const chi_squared_distribution<Real>& law) {
  return gamma_curve(real{law.n()} * 0.5, 2);
}

/// A lone pole at 1 is moved to 0, where the doubles do not run out.
template <class Real>
curve_recipe recipe(const beta_distribution<Real>& law) {
  const bool mirrored = law.b() < 1 && law.a() >= 1;
  const real a = mirrored ? law.b() : law.a();
  const real b = mirrored ? law.a() : law.b();
  return curve_if(within(a, 0.1, 1e5) && within(b, 0.5, 1e5), 0, 1, mirrored ? 1 : 0,
                  mirrored ? -1 : 1,
                  [=](real x) { return (a - 1) * log(x) + (b - 1) * log1p(-x); });
}

template <class Real>
curve_recipe recipe(const student_t_distribution<Real>& law) {
  const real n = law.n();
  return on_line(within(n, 0.5, 1e12), 0, 1,
                 [=](real x) { return (n + 1) * -0.5 * log1p(x * x / n); });
}

template <class Real>
curve_recipe recipe(const fisher_f_distribution<Real>& law) {
  const real m = law.m();
  const real n = law.n();
  return on_half_line(within(m, 0.5, 1e5) && within(n, 0.5, 1e5), 1, [=](real x) {
    return (m * 0.5 - 1) * log(x) - (m + n) * 0.5 * log1p(m / n * x);
  });
}

template <class Real>
curve_recipe recipe(const lognormal_distribution<Real>& law) {
  const real s = law.s();
  return on_half_line(within(s, 1e-4, 4) && within(law.m(), -600, 600), exp(real{law.m()}),
                      [=](real x) {
                        const real y = log(x);
                        return -y - y * y / (2 * s * s);
                      });
}

template <class Real>
curve_recipe recipe(const weibull_distribution<Real>& law) {
  const real a = law.a();
  return on_half_line(within(a, 0.2, 1e4), law.b(), [=](real x) {
    const real y = log(x);
    return (a - 1) * y - exp(a * y);
  });
}

template <class Real>
curve_recipe recipe(const extreme_value_distribution<Real>& law) {
  return on_line(true, law.a(), law.b(), [](real x) { return -x - exp(-x); });
}

template <class Real>
curve_recipe recipe(const cauchy_distribution<Real>& law) {
  return on_line(true, law.a(), law.b(), [](real x) { return -log1p(x * x); });
}

template <class Real>
curve_recipe recipe(const laplace_distribution<Real>& law) {
  return on_line(true, law.location(), law.scale(), [](real x) { return -abs(x); });
}

template <class Real>
curve_recipe recipe(const logistic_distribution<Real>& law) {
  return on_line(true, law.location(), law.scale(),
                 [](real x) { return -abs(x) - 2 * log1p(exp(-abs(x))); });
}

template <class Real>
curve_recipe recipe(const pareto_distribution<Real>& law) {
  const real shape = law.shape();
  return curve_if(within(shape, 0.25, 1e4), 1, infinity(), 0, law.scale(),
                  [=](real x) { return (-1 - shape) * log(x); });
}

template <class Real>
curve_recipe recipe(const rayleigh_distribution<Real>& law) {
  return on_half_line(true, law.sigma(), [](real x) { return log(x) - x * x * 0.5; });
}

/// Measured from the point of the support that is nearest the mean.
template <class Real>
curve_recipe recipe(const truncated_normal_distribution<Real>& law) {
  const interval ends = access::support(law);
  const real origin = confine(law.mean(), ends);
  const auto steps = [&](real from, real to) {
    return confine(value_of((to * 0.5 - from * 0.5) / law.stddev() * 2), {-0x1p100, 0x1p100});
  };
  const real gap = steps(law.mean(), origin);
  const double low = steps(origin, ends.low);
  const double high = steps(origin, ends.high);
  return curve_if(within(law.stddev(), 0x1p-900, 0x1p900) && within(gap, -0x1p60, 0x1p60) &&
                      real{high} - low > 0x1p-100,
                  low, high, origin, law.stddev(), [=](real x) { return -x * (gap + x * 0.5); });
}

/// None where a count could pass the result type's range.
template <class Distribution, class Ratio>
count_recipe counts_of(const Distribution& law, real mode, Ratio ratio,
                       std::uint64_t last = UINT64_MAX) {
  count_recipe table;
  if (mode < 1e7) {
    table = count_table::of(static_cast<std::uint64_t>(value_of(mode)), last,
                            [&](std::uint64_t k) { return ratio(static_cast<double>(k)); });
  }
  if (table && table->tail_start + table->tails.size() + table->core_count - 1 >
                   static_cast<std::uint64_t>((law.max)())) {
    table.reset();
  }
  return table;
}

template <class Int>
count_recipe recipe(const poisson_distribution<Int>& law) {
  return counts_of(law, law.mean(), [&](real k) { return law.mean() / (k + 1); });
}

template <class Int>
count_recipe recipe(const binomial_distribution<Int>& law) {
  const real n = static_cast<double>(law.t());
  const real p = law.p();
  if (p == 1) {
    return std::nullopt;
  }
  return counts_of(
      law, lesser((n + 1) * p, n),
      [odds = p / (1 - p), n](real k) { return (n - k) / (k + 1) * odds; },
      static_cast<std::uint64_t>(law.t()));
}

template <class Int>
count_recipe recipe(const geometric_distribution<Int>& law) {
  return counts_of(law, 0, [&](real /*k*/) { return 1 - real{law.p()}; });
}

template <class Int>
count_recipe recipe(const negative_binomial_distribution<Int>& law) {
  const real n = static_cast<double>(law.k());
  const real q = 1 - real{law.p()};
  return counts_of(law, (n - 1) * q / law.p(), [=](real k) { return (n + k) / (k + 1) * q; });
}

}  // namespace ziggurat::detail
