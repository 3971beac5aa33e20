// Binomial variates: a search at a small mean, and Hörmann's BTRS (1993) at any other.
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

struct split_mean {
  std::uint64_t whole;
  real fraction;
};

/// trials * p, for p <= 1/2 and a product from 1. A double of it could be hundreds off.
ZIGGURAT_INLINE split_mean exact_mean(std::uint64_t trials, real p) {
  const std::uint64_t bits = bits_of(value_of(p));
  const auto [high, low] = multiply_wide(trials, (bits << 11) | minus_zero_bits<double>);
  const auto down = static_cast<int>(1022 - (bits >> 52));
  const std::uint64_t fraction = (high << 1 << (63 - down)) | (low >> down);
  return {high >> down,
          real{static_cast<double>(static_cast<std::int64_t>(fraction >> 11))} * 0x1p-53};
}

/// (1 - p)^trials, for p <= 1/2 and a small mean.
ZIGGURAT_INLINE real chance_of_none(std::uint64_t trials, real p) {
  if (trials >= 64) {
    return moderate_exp(static_cast<double>(trials) * log1p(-p));
  }
  real product = 1;
  for (real x = 1 - p; trials > 0; trials /= 2, x *= x) {
    const real factors[] = {1, x};
    product *= factors[trials % 2];
  }
  return product;
}

/// It counts the rarer of successes and failures, and mirrors the count if that is failures.
class binomial_method {
 public:
  binomial_method() = default;

  ZIGGURAT_INLINE binomial_method(std::uint64_t trials, real p)
      : trials_{trials}, mirrored_{p > 0.5}, p_{lesser(p, 1 - p)} {
    const real n = static_cast<double>(trials);
    mean_ = n * p_;
    if (mean_ < search_limit) {
      first_ = chance_of_none(trials, p_);
      odds_ = p_ / (1 - p_);
      return;
    }
    const auto [whole, fraction] = exact_mean(trials, p_);
    hat_.base = whole;
    hat_.fraction = fraction;
    hat_.b = 1.15 + 2.53 * sqrt(mean_ * (1 - p_));
    hat_.a = -0.0873 + 0.0248 * hat_.b + 0.01 * p_;
    hat_.squeeze = 0.92 - 4.2 / hat_.b;
  }

  template <class Engine>
  ZIGGURAT_INLINE std::uint64_t operator()(Engine& engine) const {
    const std::uint64_t k = mean_ < search_limit
                                ? search_from_zero<true>(engine, first_, odds_, mean_, trials_)
                                : hat_.draw(*this, engine);
    return mirrored_ ? trials_ - k : k;
  }

  static constexpr double shift = 0.5;
  [[nodiscard]] std::uint64_t last() const { return trials_; }
  [[nodiscard]] const transformed_hat& hat() const { return hat_; }
  /// The paper scales by the chance of the mode. The normal's peak serves too, and costs nothing.
  [[nodiscard]] real hat_height() const { return 0.3989422804014327 * (2.83 + 5.1 / hat_.b); }

  [[nodiscard]] ZIGGURAT_INLINE saddle_point chance(std::int64_t offset) const {
    const std::uint64_t count = hat_.base + static_cast<std::uint64_t>(offset);
    const real n = static_cast<double>(trials_);
    if (count == 0 || count == trials_) {
      return {-n * (count == 0 ? log1p(-p_) : log(p_)), 1};
    }
    const real k = static_cast<double>(count);
    const real rest = static_cast<double>(trials_ - count);
    const real excess = static_cast<double>(offset) - hat_.fraction;
    return {(stirling_error(k) + stirling_error(rest) - stirling_error(n)) +
                (deviance(k, excess) + deviance(rest, -excess)),
            two_pi * k * rest / n};
  }

 private:
  std::uint64_t trials_ = 0;
  bool mirrored_ = false;
  real p_{};
  real mean_{};
  real first_{};
  real odds_{};
  transformed_hat hat_{};
};

}  // namespace ziggurat::detail
