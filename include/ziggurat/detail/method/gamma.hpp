// Gamma variates of any shape, for every law that is made from them.
#pragma once

#include <cstdint>

#include "../base/config.hpp"
#include "../law/curve.hpp"
#include "../law/standard_variates.hpp"
#include "../math/bits.hpp"
#include "../math/elementary.hpp"

namespace ziggurat::detail {

/// A gamma variate in two parts, as factor * exp(-2^64 decay). At a small shape the variate is far
/// below the least double, but a quotient of two need not be, so the exponent is kept apart. The
/// unit of 2^64 keeps `decay` finite at the least shape.
struct gamma_parts {
  real factor;
  real decay;

  /// scale times the variate.
  [[nodiscard]] ZIGGURAT_INLINE real times(real scale) const {
    return (decay > 0 ? exp(decay * -0x1p64, scale) : scale) * factor;
  }
  [[nodiscard]] ZIGGURAT_INLINE real over(const gamma_parts& other) const {
    const real quotient = factor / other.factor;
    return decay + other.decay > 0 ? exp((other.decay - decay) * 0x1p64, quotient) : quotient;
  }
};

/// Marsaglia and Tsang (2000). A shape a below 1 is one of a + 1, times exp(-E / a).
class gamma_method {
 public:
  gamma_method() = default;

  /// For the shape `whole * part`. That product may underflow.
  ZIGGURAT_INLINE explicit gamma_method(double whole, double part = 1) {
    const real shape = real{whole} * part;
    if (shape == 1 || shape == 0.5) {
      way_ = shape == 1 ? way::exponential : way::square;
      return;
    }
    d_ = shape - 1. / 3;
    if (shape < 1) {
      way_ = way::boosted;
      d_ = shape + 2. / 3;
      // A subnormal is read by its bits, since -ffast-math may have the processor take it for 0.
      const auto bits = static_cast<std::int64_t>(bits_of(whole));
      const real lifted =
          bits >> 52 == 0 ? real{static_cast<double>(bits)} * 0x1p-1010 : real{whole} * 0x1p64;
      decay_ = 1 / (lifted * part);
    }
    c_ = (1. / 3) / sqrt(d_);
  }

  template <class Engine>
  ZIGGURAT_INLINE gamma_parts operator()(Engine& engine) const {
    if (way_ == way::exponential) {
      return {next_exponential(engine), 0};
    }
    for (;;) {
      const real z = next_normal(engine);
      if (way_ == way::square) {
        return {z * z * 0.5, 0};
      }
      const real u = next_unit(engine);
      const real t = c_ * z;
      const real root = 1 + t;
      // The exponent of the paper's test is at least -(z t)^2 / (12 min(1, 1 + t)). This squeeze
      // tightens as the shape grows, which the paper's does not.
      const real zt = z * t;
      if (ZIGGURAT_LIKELY(u * 12 * lesser<real>(root, 1) > zt * zt) || passes(t, u)) {
        const real factor = d_ * root * (root * root);
        return {factor, way_ == way::boosted ? next_exponential(engine) * decay_ : 0};
      }
    }
  }

 private:
  enum class way : unsigned char { plain, boosted, exponential, square };

  /// The paper's test, in a form that keeps its digits at a large shape.
  [[nodiscard]] ZIGGURAT_NOINLINE bool passes(real t, real u) const {
    return t > -1 && 1 - u < exp(d_ * (3 * log1pmx(t) + t * t * (1.5 - t)));
  }

  way way_ = way::plain;
  real d_{};
  real c_{};
  real decay_{};
};

/// The curve (see law/curve.hpp) of a gamma. At a large shape it is measured from the mode, so that
/// no digit is lost.
inline auto gamma_curve(real shape, real scale) {
  return on_half_line(within(shape, 0.1, 1e12), scale, [mode = shape - 1](real x) {
    if (mode < 1) {
      return mode * log(x) - x;
    }
    return x > mode * 0.5 ? mode * log1pmx((x - mode) / mode) : mode * (log(x / mode) + 1) - x;
  });
}

/// Degrees of freedom, kept large enough to divide by. This changes no value: with fewer, the
/// gamma's decay alone takes a value to an end of its range.
ZIGGURAT_INLINE real bounded_freedom(real n) { return greater<real>(n, 0x1p-400); }

/// The share of a sum that its first term has, from the quotient of the two terms.
ZIGGURAT_INLINE real share_from(real quotient) {
  quotient = lesser<real>(quotient, 0x1p60);
  return quotient / (1 + quotient);
}

}  // namespace ziggurat::detail
