// The exact quantile of the negative binomial law, for quantile_evaluator.hpp. A gamma
// approximation gives a guess, from which each/count_search.hpp searches the CDF.
#pragma once

#include <cfloat>
#include <cstdint>

#include "../each/count_search.hpp"
#include "../law/quantile_method.hpp"
#include "beta_root.hpp"

namespace ziggurat::detail {

/// There are at most j failures before the kth success if k + j trials have k successes or more.
struct negative_binomial_cdf {
  std::uint64_t k;
  real p;

  static std::uint64_t last() { return UINT64_MAX; }

  template <class Number>
  [[nodiscard]] tails<Number> about(std::uint64_t j) const {
    const auto [fewer, enough] = binomial_tails<Number>(k - 1, j, p);
    return {enough, fewer};
  }
};

/// The odds of X <= j over those of u, less 1.
template <class Number>
real odds_excess(const negative_binomial_cdf& law, std::uint64_t j, probability u) {
  const tails<Number> found = law.about<Number>(j);
  const tails<Number> wanted = tails_of<Number>(u);
  const Number needed = found.above * wanted.below;
  return real{found.below * wanted.above - needed} / greater<real>(real{needed}, DBL_MIN);
}

/// A guess beyond 2^53 is many counts off, and in a wide law each step of the search needs the slow
/// CDF in pairs of doubles. One Newton step on that CDF, with a slope in doubles, spares most.
inline std::uint64_t refined_guess(const negative_binomial_cdf& law, real guess, real deviation,
                                   probability u) {
  const auto count = static_cast<std::uint64_t>(value_of(guess));
  if (guess < 0x1p53 || guess > 0x1.fffffp63 || deviation < 0x1p38) {
    return count;
  }
  const auto span = static_cast<std::uint64_t>(value_of(lesser(guess, deviation) * 0x1p-22));
  const real slope = (odds_excess<real>(law, count, u) - odds_excess<real>(law, count - span, u)) /
                     static_cast<double>(span);
  const real excess = odds_excess<double_double>(law, count, u);
  // The offset makes the conversion round the step upwards.
  return abs(excess) < slope * 0x1p24
             ? count - (1U << 24) +
                   static_cast<std::uint64_t>(value_of(0x1p24 + 1 - excess / slope))
             : count;
}

inline auto solver_of(by_negative_binomial_search law) {
  // The guess is a shifted gamma with the law's first three moments.
  const real k = static_cast<double>(law.k);
  const real q = 1 - law.p;
  const real scale = (1 + q) / (2 * law.p);
  const real shape = 4 * k * q / ((1 + q) * (1 + q));
  const real shift = 0.5 - k * q / (1 + q);
  return [=](probability u) {
    if (law.p == 1) {
      return std::uint64_t{0};
    }
    // At a small scale, Wilson and Hilferty's approximation guesses as well as the exact gamma.
    const real root = 1 + (normal_quantile_of(u) * sqrt(shape) * 3 - 1) / (9 * shape);
    const real gamma = shape > 2 && scale < 10 ? shape * scale * (root * root * root)
                                               : any_beta_root<true>(shape, shape, u).times(scale);
    const real guess = lesser<real>(greater<real>(gamma + shift, 0), 0x1.fffffffffffffp63);
    const negative_binomial_cdf cdf{law.k, law.p};
    return count_near(cdf, refined_guess(cdf, guess, sqrt(shape) * scale, u), u);
  };
}

}  // namespace ziggurat::detail
