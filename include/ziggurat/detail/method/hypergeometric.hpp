// Hypergeometric variates, for that law and its multivariate form: inversion at a small mean, and
// otherwise Stadlober's ratio of uniforms (1989). All the arithmetic is on exact counts and on
// offsets from the mode, so no digit is lost in a population of up to 2^64.
#pragma once

#include <cstdint>

#include "../base/config.hpp"
#include "../law/standard_variates.hpp"
#include "../math/special.hpp"
#include "../math/wide.hpp"

namespace ziggurat::detail {

/// a b - c d, from exact 128-bit products, so that cancellation loses no digits.
ZIGGURAT_INLINE real product_difference(std::uint64_t a, std::uint64_t b, std::uint64_t c,
                                        std::uint64_t d) {
  const wide_product x = multiply_wide(a, b);
  const wide_product y = multiply_wide(c, d);
  const auto less = [](wide_product more, wide_product fewer) {
    const std::uint64_t high = more.high - fewer.high - std::uint64_t{more.low < fewer.low};
    return real{static_cast<double>(high)} * 0x1p64 + static_cast<double>(more.low - fewer.low);
  };
  return x.high > y.high || (x.high == y.high && x.low >= y.low) ? less(x, y) : -less(y, x);
}

/// The 2 x 2 table of good or bad against drawn or undrawn, when k good items are drawn. P(k) is
/// inversely proportional to its cells' factorials. As k rises, two cells grow and two shrink.
class fourfold_table {
 public:
  fourfold_table() = default;
  ZIGGURAT_INLINE fourfold_table(std::uint64_t good, std::uint64_t bad, std::uint64_t draws,
                                 std::uint64_t k)
      : growing_{static_cast<double>(k), static_cast<double>(bad - (draws - k))},
        shrinking_{static_cast<double>(good - k), static_cast<double>(draws - k)},
        excess_{product_difference(good, draws, k, good + bad)} {}

  /// (mean - k) times the population.
  [[nodiscard]] real excess() const { return excess_; }

  /// The probability of k + j + 1 over that of k + j.
  [[nodiscard]] ZIGGURAT_INLINE real ratio(real j) const {
    return (shrinking_[0] - j) * (shrinking_[1] - j) /
           ((growing_[0] + (j + 1)) * (growing_[1] + (j + 1)));
  }

  /// The linear term of `fall(j)`, per unit of j. The rest is a `log_rising` for each cell.
  [[nodiscard]] ZIGGURAT_INLINE real slope() const {
    const real bottom = (shrinking_[0] + 1) * (shrinking_[1] + 1);
    const real gain =
        ((growing_[0] + growing_[1]) - (shrinking_[0] + shrinking_[1]) - excess_) / bottom;
    return abs(gain) < 0.5 ? log1p(gain) : log((growing_[0] + 1) * (growing_[1] + 1) / bottom);
  }

  /// log(P(k) / P(k + j)).
  [[nodiscard]] ZIGGURAT_NOINLINE real fall(real j) const {
    return j * slope() + (log_rising(growing_[0] + 1, j) + log_rising(growing_[1] + 1, j)) +
           (log_rising(shrinking_[0] + 1, -j) + log_rising(shrinking_[1] + 1, -j));
  }

  /// Whether P(k + j) / P(k) >= y.
  [[nodiscard]] ZIGGURAT_NOINLINE bool reaches(std::int64_t j, real y) const {
    if (j < -24 || j > 24) {
      return fall(static_cast<double>(j)) <= -log(y);
    }
    real product = 1;
    for (std::int64_t i = j < 0 ? j : 0; i < (j < 0 ? 0 : j); ++i) {
      product *= ratio(static_cast<double>(i));
    }
    return j < 0 ? y * product <= 1 : y <= product;
  }

  /// The squeeze: `fall(j)` is about j (linear + j square), with a bound on the error.
  struct parabola {
    real linear;
    real square;
    real cubic;  ///< The error is at most this times (|j| + 1/2)^3,
    real reach;  ///< where |j| is below this.
    real slope;

    /// Whether `fall(j)` certainly exceeds `room`. Valid at any j, as log(1 + x) >= x / (1 + x).
    [[nodiscard]] ZIGGURAT_INLINE bool surely_passes(real j, real room) const {
      return (room + 0x1p-40 - j * slope) * (2 * reach + abs(j)) <
             j * (linear - slope + j * square) * (2 * reach);
    }
  };

  /// Each `log_rising` is a sum of log(1 + i / n), which is within (i / n)^2 of i / n while |i| is
  /// below n / 2. The errors of the cells that grow and of those that shrink have opposite signs.
  [[nodiscard]] ZIGGURAT_INLINE parabola near_parabola() const {
    const real a = 1 / (growing_[0] + 1);
    const real b = 1 / (growing_[1] + 1);
    const real c = 1 / (shrinking_[0] + 1);
    const real d = 1 / (shrinking_[1] + 1);
    const real tilt = slope();
    return {tilt + ((c + d) - (a + b)) * 0.5, ((a + b) + (c + d)) * 0.5,
            greater(a * a + b * b, c * c + d * d) * (1. / 3),
            lesser(lesser(growing_[0], growing_[1]), lesser(shrinking_[0], shrinking_[1])) * 0.5,
            tilt};
  }

 private:
  real growing_[2]{};
  real shrinking_[2]{};
  real excess_{};
};

/// The mode of the number of good items drawn. The population must be below 2^64.
ZIGGURAT_INLINE std::uint64_t hypergeometric_mode(std::uint64_t good, std::uint64_t bad,
                                                  std::uint64_t draws) {
  const real size = real{static_cast<double>(good + bad)} + 2;
  const real rough =
      (real{static_cast<double>(good)} + 1) * (real{static_cast<double>(draws)} + 1) / size;
  auto mode = static_cast<std::uint64_t>(value_of(lesser<real>(rough, 0x1.fffffffffffffp63)));
  if (rough > 0x1p30) {  // Rounding may leave `rough` off by thousands.
    mode = lesser(mode, lesser(good, draws));
    const real rest =
        product_difference(good, draws, mode, good + bad) +
        (static_cast<double>(good - mode) + real{static_cast<double>(draws - mode)} + 1);
    mode += static_cast<std::uint64_t>(value_of(rest / size + 0x1p15)) - (1U << 15);
  }
  return lesser(greater(mode, draws - lesser(draws, bad)), lesser(good, draws));
}

/// By symmetry, counts the rarer kind of item among the drawn or the undrawn, whichever are fewer.
class hypergeometric_method {
 public:
  hypergeometric_method() = default;

  ZIGGURAT_INLINE hypergeometric_method(std::uint64_t good, std::uint64_t bad,
                                        std::uint64_t draws) {
    const std::uint64_t size = good + bad;
    const std::uint64_t rare = lesser(good, bad);
    const std::uint64_t taken = lesser(draws, size - draws);
    downward_ = (rare != good) != (taken != draws);
    origin_ = rare == good ? (taken == draws ? 0 : good) : draws - (taken == draws ? 0 : bad);
    last_ = lesser(rare, taken);
    const real n = static_cast<double>(size);
    const real fewer = static_cast<double>(last_);
    const real more = static_cast<double>(greater(rare, taken));
    searches_ = fewer * more <= n * 10;
    mode_ = searches_ ? 0 : hypergeometric_mode(rare, size - rare, taken);
    table_ = {rare, size - rare, taken, mode_};
    if (searches_) {
      first_ = pmf_at_zero(n, last_, more);
      return;
    }
    const real variance = fewer * more * (n - fewer) * (n - more) / (n * n * (n - 1));
    centre_ = table_.excess() / n + 0.5;
    // 2 sqrt(2 / e), and 3 - 2 sqrt(3 / e).
    width_ = 1.7155277699214135 * sqrt(variance + 0.5) + 0.8989161620588988;
    squeeze_ = table_.near_parabola();
  }

  template <class Engine>
  ZIGGURAT_INLINE std::uint64_t operator()(Engine& engine) const {
    const std::uint64_t k = searches_ ? by_search(engine) : by_ratio(engine);
    return downward_ ? origin_ - k : origin_ + k;
  }

  /// For tests: the envelope's width, and its centre as an offset from the mode.
  [[nodiscard]] real width() const { return width_; }
  [[nodiscard]] real centre() const { return centre_; }

 private:
  ZIGGURAT_INLINE static real pmf_at_zero(real size, std::uint64_t fewer, real more) {
    if (fewer > 15) {
      const real m = static_cast<double>(fewer);
      return exp(m * log1p(-more / (size + 1)) +
                 (log_rising(size + 1, -m) - log_rising(size + 1 - more, -m)));
    }
    real top = 1;  // Fifteen factors below 2^64 cannot overflow.
    real bottom = 1;
    for (; fewer > 0; --fewer, size -= 1) {
      top *= size - more;
      bottom *= size;
    }
    return top / bottom;
  }

  template <class Engine>
  ZIGGURAT_INLINE std::uint64_t by_search(Engine& engine) const {
    for (;;) {
      real rest = next_unit(engine) - first_;
      real pmf = first_;
      real j = 0;
      for (std::uint64_t k = 0; k <= last_ && pmf > 0x1p-90; ++k, j += 1) {
        if (rest <= 0) {
          return k;
        }
        pmf *= table_.ratio(j);
        rest -= pmf;
      }
      // Rounding left the sum short of the uniform.
    }
  }

  template <class Engine>
  ZIGGURAT_INLINE std::uint64_t by_ratio(Engine& engine) const {
    for (;;) {
      const real u = next_unit(engine);
      const real x = centre_ + width_ * (next_unit(engine) - 0.5) / u;
      const real room = log(u) * -2;
      const real bounded = lesser<real>(greater<real>(x, -0x1p50), 0x1p50);
      auto offset = static_cast<std::int64_t>(value_of(bounded));
      offset -= static_cast<std::int64_t>(bounded < static_cast<double>(offset));
      const real j = static_cast<double>(offset);
      const std::uint64_t k = mode_ + static_cast<std::uint64_t>(offset);
      const real size = abs(j) + 0.5;
      const real error_bound = size * size * size * squeeze_.cubic + 0x1p-40;
      const real margin = room - j * (squeeze_.linear + j * squeeze_.square);
      if (ZIGGURAT_LIKELY(lesser(abs(margin) - error_bound, squeeze_.reach - size) > 0)
              ? margin > 0
              : !squeeze_.surely_passes(j, room) && k <= last_ && table_.reaches(offset, u * u)) {
        return k;
      }
    }
  }

  std::uint64_t origin_ = 0;  ///< The result when the count of the rarer kind is 0,
  bool downward_ = false;     ///< and whether it falls as the count rises.
  bool searches_ = true;
  std::uint64_t last_ = 0;
  std::uint64_t mode_ = 0;
  fourfold_table table_{};
  real first_{};
  real centre_{};
  real width_{};
  fourfold_table::parabola squeeze_{};
};

}  // namespace ziggurat::detail
