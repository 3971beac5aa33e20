// Binomial variates: inversion at a small mean, and otherwise Hoermann's BTRS (1993). The binomial,
// beta-binomial and multinomial laws draw with it, and each/count_quantile.hpp reuses its set-up.
#pragma once

#include <cstdint>

#include "../base/config.hpp"
#include "../math/bits.hpp"
#include "../math/elementary.hpp"
#include "../math/stirling.hpp"
#include "../math/wide.hpp"
#include "search_from_zero.hpp"
#include "transformed_rejection.hpp"

namespace ziggurat::detail {

/// Counts the rarer of successes and failures, and returns trials - count if that is failures.
class binomial_method {
 public:
  ZIGGURAT_INLINE binomial_method(std::uint64_t trials, real p)
      : trials_{trials}, mirrored_{p > 0.5}, p_{lesser(p, 1 - p)} {
    const real n = static_cast<double>(trials);
    mean_ = n * p_;
    if (mean_ < search_limit) {
      first_ = mean_ < mostly_zero_limit ? 0 : all_fail(trials, p_);
      odds_ = p_ / (1 - p_);
      return;
    }
    // The mean, trials * p, in integer arithmetic: as a double it may be off by hundreds.
    const std::uint64_t bits = bits_of(value_of(p_));
    const auto [high, low] = multiply_wide(trials, (bits << 11) | minus_zero_bits<double>);
    const auto down = static_cast<int>(1022 - (bits >> 52));
    const std::uint64_t fraction = (high << 1 << (63 - down)) | (low >> down);
    hat_.base = high >> down;
    hat_.fraction = real{static_cast<double>(static_cast<std::int64_t>(fraction >> 11))} * 0x1p-53;
    hat_.b = 1.15 + 2.53 * sqrt(mean_ * (1 - p_));
    hat_.a = -0.0873 + 0.0248 * hat_.b + 0.01 * p_;
    hat_.squeeze = 0.92 - 4.2 / hat_.b;
  }

  template <class Engine>
  ZIGGURAT_INLINE std::uint64_t operator()(Engine& engine) const {
    const std::uint64_t k =
        mean_ < search_limit ? search_from_zero<true>(engine, *this, first_, odds_, mean_, trials_)
                             : hat_.draw(*this, engine);
    return mirrored_ ? trials_ - k : k;
  }

  [[nodiscard]] real rarer_mean() const { return mean_; }
  /// These two serve only a mean below `search_limit`, and `hat()` only for the other means.
  [[nodiscard]] ZIGGURAT_INLINE real pmf_at_zero() const {
    return mean_ < mostly_zero_limit ? all_fail(trials_, p_) : first_;
  }
  [[nodiscard]] real odds() const { return odds_; }

  static constexpr double shift = 0.5;
  [[nodiscard]] std::uint64_t last() const { return trials_; }
  [[nodiscard]] const transformed_hat& hat() const { return hat_; }
  /// The paper scales the envelope by the pmf at the mode. The normal approximation's peak serves
  /// too, and costs nothing.
  [[nodiscard]] real hat_height() const { return 0.3989422804014327 * (2.83 + 5.1 / hat_.b); }

  [[nodiscard]] ZIGGURAT_INLINE saddle_point pmf(std::int64_t offset) const {
    const std::uint64_t count = hat_.base + static_cast<std::uint64_t>(offset);
    const real n = static_cast<double>(trials_);
    if (count == 0 || count == trials_) {
      return {-n * (count == 0 ? log_of_failure(p_) : rare_log(p_)), 1};
    }
    const real k = static_cast<double>(count);
    const real rest = static_cast<double>(trials_ - count);
    const real excess = static_cast<double>(offset) - hat_.fraction;
    return {(stirling_error(k) + stirling_error(rest) - stirling_error(n)) +
                (deviance(k, excess) + deviance(rest, -excess)),
            two_pi * k * rest / n};
  }

 private:
  /// `log1p(-p)`, on the shared copy of the logarithm.
  ZIGGURAT_INLINE static real log_of_failure(real p) {
    const real q = 1 - p;
    return rare_log(q) + (-p - (q - 1)) / q;
  }

  /// (1 - p)^trials.
  ZIGGURAT_INLINE static real all_fail(std::uint64_t trials, real p) {
    return trials < 64 ? power(1 - p, trials) : many_fail(trials, p);
  }
  ZIGGURAT_NOINLINE static real many_fail(std::uint64_t trials, real p) {
    return moderate_exp(static_cast<double>(trials) * log_of_failure(p));
  }

  ZIGGURAT_INLINE static real power(real x, std::uint64_t exponent) {
    real product = 1;
    for (; exponent > 0; exponent /= 2, x *= x) {
      const real factors[] = {1, x};
      product *= factors[exponent % 2];
    }
    return product;
  }

  std::uint64_t trials_ = 0;
  bool mirrored_ = false;
  real p_{};
  real mean_{};
  real first_{};
  real odds_{};
  transformed_hat hat_{};
};

}  // namespace ziggurat::detail
