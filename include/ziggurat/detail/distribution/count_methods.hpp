// Poisson, binomial and geometric variates, as 64-bit counts that stop at 2^64 - 1.
#pragma once

#include <cstdint>
#include <limits>
#include <utility>

#include "../base/config.hpp"
#include "../math/bits.hpp"
#include "../math/elementary.hpp"
#include "../math/stirling.hpp"
#include "../math/wide.hpp"
#include "distribution.hpp"
#include "standard_variates.hpp"

namespace ziggurat::detail {

ZIGGURAT_INLINE std::uint64_t saturating_sum(std::uint64_t a, std::uint64_t b) {
  return a + b < a ? UINT64_MAX : a + b;
}

/// A law of counts. One that Int cannot hold becomes its greatest value.
template <class Int>
class count_law : public law<Int> {
 protected:
  static Int least() { return 0; }
  static Int greatest() { return (std::numeric_limits<Int>::max)(); }

  ZIGGURAT_INLINE static Int narrow(std::uint64_t count) {
    return static_cast<Int>(lesser(count, static_cast<std::uint64_t>(greatest())));
  }
  /// Whether Int holds a mean of `top / bottom`.
  ZIGGURAT_INLINE static bool holds(real top, real bottom = 1) {
    return top < bottom * (static_cast<double>(greatest()) + 1);
  }
};

/// Below this mean a search is the faster. Less than 2^-90 of the law is beyond `search_end`.
inline constexpr double search_limit = 16;
inline constexpr int search_end = 92;

template <int... K>
inline constexpr double reciprocals[] = {1. / (K + 1)...};
template <int... K>
constexpr const double* reciprocals_for(std::integer_sequence<int, K...> /*all*/) {
  return reciprocals<K...>;
}

/// Inversion by a search from 0. The chance of k + 1 is that of k, times rate / (k + 1), and for a
/// Binomial times (trials - k) too.
template <bool Binomial, class Engine>
ZIGGURAT_INLINE std::uint64_t search_from_zero(Engine& engine, real first, real rate, real mean,
                                               std::uint64_t trials = search_end) {
  constexpr const double* inverse = reciprocals_for(std::make_integer_sequence<int, search_end>{});
  // It counts through most of the law whatever the variate, since a branch on that is mispredicted.
  const auto surely = static_cast<int>(value_of(mean * 1.3 + 3));
  for (;;) {
    const real u = next_unit(engine);
    real chance = first;
    real below = first;
    real left = static_cast<double>(trials);
    std::uint64_t count = 0;
    for (int k = 0; k < search_end; k += 4) {
      ZIGGURAT_UNROLL
      for (int i = 0; i < 4; ++i) {
        count += static_cast<std::uint64_t>(u > below);
        chance *= (Binomial ? rate * left : rate) * inverse[k + i];
        below += chance;
        left = Binomial ? left - 1 : left;
      }
      if (k + 4 >= surely && opaque(count) <= lesser(static_cast<std::uint64_t>(k) + 3, trials)) {
        return count;
      }
    }
    // Rounding left the sum short of u.
  }
}

/// Hörmann's transformed rejection with a squeeze (1993). The mean is `base + fraction`, and all
/// the arithmetic is on offsets from the base, so that no digit is lost at any mean.
struct transformed_hat {
  std::uint64_t base = 0;
  real fraction{};
  real a{};
  real b{};
  real squeeze{};

  /// The Method has `shift`, `hat_height()`, `last()` and `chance(offset)`.
  template <class Method, class Engine>
  ZIGGURAT_INLINE std::uint64_t draw(const Method& method, Engine& engine) const {
    for (;;) {
      const real u = next_unit(engine) - 0.5;
      const real v = next_unit(engine);
      const real edge = 0.5 - abs(u);
      // To round this to the nearest whole number is to round the paper's down.
      const real x = ((a + a) / edge + b) * u + (fraction + (Method::shift - 0.5));
      const std::uint64_t step = bits_of(value_of(x + 0x1.8p52)) - 0x4338000000000000;
      const auto offset = static_cast<std::int64_t>(step);
      const std::uint64_t k = base + step;
      // One comparison for both sides of the squeeze, so that it is one branch.
      if (pin(value_of(lesser(edge - 0.07, squeeze - v))) >= 0 ||
          (abs(x) < 0x1p50 &&
           offset >= -static_cast<std::int64_t>(lesser(base, std::uint64_t{1} << 62)) &&
           k <= method.last() && under(method, offset, edge, v))) {
        const bool wrapped = base >> 63 != 0 && k >> 62 == 0;
        return ZIGGURAT_LIKELY(!wrapped) ? k : UINT64_MAX;
      }
    }
  }

 private:
  /// In logarithms, so that neither side waits for the other.
  template <class Method>
  [[nodiscard]] ZIGGURAT_INLINE bool under(const Method& method, std::int64_t offset, real edge,
                                           real v) const {
    const real square = edge * edge;
    const real y = v * method.hat_height() * (square / (a + b * square));
    const saddle_point chance = method.chance(offset);
    return log(y * y * chance.spread) * -0.5 >= chance.exponent;
  }
};

class poisson_method {
 public:
  poisson_method() = default;

  /// For a mean from 0 to below 2^64.
  ZIGGURAT_INLINE explicit poisson_method(real mean) : mean_{mean} {
    if (mean < search_limit) {
      first_ = moderate_exp(-mean);
      return;
    }
    hat_.base = static_cast<std::uint64_t>(value_of(mean));
    hat_.fraction = mean - static_cast<double>(hat_.base);
    hat_.b = 0.931 + 2.53 * sqrt(mean);
    hat_.a = -0.059 + 0.02483 * hat_.b;
    // PTRS as published is not quite exact: its squeeze passes the curve, and the curve its hat, by
    // up to 0.6%. The two factors mend that, and a test holds them to it.
    hat_.squeeze = 0.985 * (0.9277 - 3.6224 / (hat_.b - 2));
  }

  template <class Engine>
  ZIGGURAT_INLINE std::uint64_t operator()(Engine& engine) const {
    return mean_ < search_limit ? search_from_zero<false>(engine, first_, mean_, mean_)
                                : hat_.draw(*this, engine);
  }

  static constexpr double shift = 0.43;
  static std::uint64_t last() { return UINT64_MAX; }
  [[nodiscard]] const transformed_hat& hat() const { return hat_; }
  [[nodiscard]] real hat_height() const { return 1.007 * (1.1239 + 1.1328 / (hat_.b - 3.4)); }

  [[nodiscard]] ZIGGURAT_INLINE saddle_point chance(std::int64_t offset) const {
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

/// Above the search, this is BTRS. It counts the rarer outcome.
class binomial_method {
 public:
  binomial_method() = default;

  ZIGGURAT_INLINE binomial_method(std::uint64_t trials, real p)
      : trials_{trials}, mirrored_{p > 0.5}, p_{lesser(p, 1 - p)} {
    const real n = static_cast<double>(trials);
    mean_ = n * p_;
    if (mean_ < search_limit) {
      first_ = trials < 64 ? power(1 - p_, trials) : moderate_exp(n * log1p(-p_));
      odds_ = p_ / (1 - p_);
      return;
    }
    // The exact product, since a double of it may be hundreds off.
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

/// The whole part of an exponential of rate -log(1 - p).
class geometric_method {
 public:
  geometric_method() = default;

  /// For p from 2^-65 to 1.
  ZIGGURAT_INLINE explicit geometric_method(real p) : scale_{p < 1 ? -1 / log1p(-p) : 0} {}

  template <class Engine>
  ZIGGURAT_INLINE std::uint64_t operator()(Engine& engine) const {
    if (!ZIGGURAT_LIKELY(scale_ < 0x1p20)) {
      return in_two_parts(engine);
    }
    return static_cast<std::uint64_t>(whole_part(next_exponential(engine) * scale_));
  }

 private:
  ZIGGURAT_INLINE static std::int64_t whole_part(real x) {
    return static_cast<std::int64_t>(value_of(x));
  }

  /// One exponential has too few digits for so long a wait. The low bits of a geometric are
  /// independent of the high ones, and nearly uniform.
  template <class Engine>
  ZIGGURAT_NOINLINE std::uint64_t in_two_parts(Engine& engine) const {
    const auto bits = static_cast<int>(bits_of(value_of(scale_)) >> 52) - 1023 - 8;
    const std::uint64_t step = std::uint64_t{1} << bits;
    const auto high = static_cast<std::uint64_t>(
        whole_part(next_exponential(engine) * (scale_ / static_cast<double>(step))));
    for (;;) {
      const std::uint64_t low = next_word(engine) % step;
      if (next_exponential(engine) * scale_ > static_cast<double>(low)) {
        return high > UINT64_MAX >> bits ? UINT64_MAX : high * step + low;
      }
    }
  }

  real scale_{};
};

}  // namespace ziggurat::detail
