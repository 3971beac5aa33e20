// The exact quantile of the negative binomial law, for quantile_evaluator.hpp. A gamma
// approximation gives a guess, from which each/count_search.hpp searches the CDF.
#pragma once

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
    return count_near(negative_binomial_cdf{law.k, law.p},
                      static_cast<std::uint64_t>(value_of(guess)), u);
  };
}

}  // namespace ziggurat::detail
