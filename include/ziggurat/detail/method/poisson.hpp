// Poisson variates that saturate at 2^64 - 1: inversion at a small mean, and otherwise Hoermann's
// PTRS (1993). The Poisson, negative binomial and gamma-Poisson laws draw with it, and
// each/count_quantile.hpp reuses its set-up.
#pragma once

#include <cstdint>

#include "../base/config.hpp"
#include "../math/elementary.hpp"
#include "../math/stirling.hpp"
#include "search_from_zero.hpp"
#include "transformed_rejection.hpp"

namespace ziggurat::detail {

class poisson_method {
 public:
  /// For a mean from 0 to below 2^64.
  ZIGGURAT_INLINE explicit poisson_method(real mean) : mean_{mean} {
    if (mean < search_limit) {
      first_ = mean < mostly_zero_limit ? 0 : moderate_exp(-mean);
      return;
    }
    hat_.base = static_cast<std::uint64_t>(value_of(mean));
    hat_.fraction = mean - static_cast<double>(hat_.base);
    hat_.b = 0.931 + 2.53 * sqrt(mean);
    hat_.a = -0.059 + 0.02483 * hat_.b;
    // As published, PTRS's squeeze exceeds the pmf, and the pmf its envelope, by up to 0.6%. The
    // factors 0.985 here and 1.007 in `hat_height` correct that, and a test checks both bounds.
    hat_.squeeze = 0.985 * (0.9277 - 3.6224 / (hat_.b - 2));
  }

  template <class Engine>
  ZIGGURAT_INLINE std::uint64_t operator()(Engine& engine) const {
    return mean_ < search_limit ? search_from_zero<false>(engine, *this, first_, mean_, mean_)
                                : hat_.draw(*this, engine);
  }

  [[nodiscard]] real mean() const { return mean_; }
  /// This serves only a mean below `search_limit`, and `hat()` only for the other means.
  [[nodiscard]] ZIGGURAT_INLINE real pmf_at_zero() const {
    return mean_ < mostly_zero_limit ? extreme_exp(-mean_, 1) : first_;
  }

  static constexpr double shift = 0.43;
  static std::uint64_t last() { return UINT64_MAX; }
  [[nodiscard]] const transformed_hat& hat() const { return hat_; }
  [[nodiscard]] real hat_height() const { return 1.007 * (1.1239 + 1.1328 / (hat_.b - 3.4)); }

  [[nodiscard]] ZIGGURAT_INLINE saddle_point pmf(std::int64_t offset) const {
    const real k = (mean_ - hat_.fraction) + static_cast<double>(offset);
    if (k < 1) {
      return {mean_, 1};
    }
    const real excess = static_cast<double>(offset) - hat_.fraction;
    return {stirling_error(k) + deviance(k, excess), two_pi * k};
  }

 private:
  real mean_{};
  real first_{};
  transformed_hat hat_{};
};

}  // namespace ziggurat::detail
