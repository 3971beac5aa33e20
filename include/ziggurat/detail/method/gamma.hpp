// Gamma variates of any shape, by Marsaglia and Tsang's rejection (2000), and quotients of them.
// The gamma, beta, t, F and other laws made from gammas use it, as does each/word_gamma.hpp.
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
template <class Number>
struct gamma_parts {
  Number factor;
  Number decay;

  /// scale times the variate.
  [[nodiscard]] ZIGGURAT_INLINE Number times(const Number& scale) const {
    return (any_positive(decay) ? exp(decay * -0x1p64, scale) : scale) * factor;
  }
  [[nodiscard]] ZIGGURAT_INLINE Number over(const gamma_parts& other) const {
    const Number quotient = factor / other.factor;
    return any_positive(decay + other.decay) ? exp((other.decay - decay) * 0x1p64, quotient)
                                             : quotient;
  }
};

/// The constants of the rejection. A trial proposes d (1 + c z)^3 for a normal variate z, and tests
/// it with a uniform u. For a shape a below 1 it draws the shape a + 1, which the caller then
/// multiplies by exp(-E / a), for an exponential variate E.
template <class Number>
struct gamma_trials {
  Number d;
  Number c;

  ZIGGURAT_INLINE static gamma_trials for_shape(const Number& shape) {
    const Number d = shape + if_negative(against_one(shape), 2. / 3, -1. / 3);
    return {d, (1. / 3) / sqrt(d)};
  }

  [[nodiscard]] ZIGGURAT_INLINE Number proposal(const Number& z) const {
    const Number root = 1 + c * z;
    return d * root * (root * root);
  }

  /// The paper's test, for t = c z, in a form that keeps its digits at a large shape.
  ZIGGURAT_NOINLINE static bool passes(real d, real t, real u) {
    return t > -1 && 1 - u < exp(d * (3 * log1pmx(t) + t * t * (1.5 - t)));
  }
};

/// 2^-64 / shape, which turns E into a `decay`. The shape is `whole * part`, which may underflow.
ZIGGURAT_INLINE real gamma_decay(double whole, double part) {
  // A subnormal is read by its bits, since -ffast-math may have the processor take it for 0.
  const auto bits = static_cast<std::int64_t>(bits_of(whole));
  const real lifted =
      bits >> 52 == 0 ? real{static_cast<double>(bits)} * 0x1p-1010 : real{whole} * 0x1p64;
  return 1 / (lifted * part);
}

/// Draws a gamma variate of scale 1. The shapes 1 and 1/2 need no rejection.
class gamma_method {
 public:
  gamma_method() = default;

  /// For the shape `whole * part`.
  ZIGGURAT_INLINE explicit gamma_method(double whole, double part = 1) {
    const real shape = real{whole} * part;
    if (shape == 1 || shape == 0.5) {
      way_ = shape == 1 ? way::exponential : way::square;
      return;
    }
    if (shape < 1) {
      way_ = way::boosted;
      decay_ = gamma_decay(whole, part);
    }
    trials_ = gamma_trials<real>::for_shape(shape);
  }

  template <class Engine>
  ZIGGURAT_INLINE gamma_parts<real> operator()(Engine& engine) const {
    if (way_ == way::exponential) {
      return {next_exponential(engine), 0};
    }
    for (;;) {
      const real z = next_normal(engine);
      if (way_ == way::square) {
        return {z * z * 0.5, 0};
      }
      const real u = next_unit(engine);
      const real t = trials_.c * z;
      // The exponent of the paper's test is at least -(z t)^2 / (12 min(1, 1 + t)). Unlike the
      // paper's own squeeze, this one tightens as the shape grows.
      const real zt = z * t;
      if (ZIGGURAT_LIKELY(u * 12 * lesser<real>(1 + t, 1) > zt * zt) ||
          gamma_trials<real>::passes(trials_.d, t, u)) {
        const real factor = trials_.proposal(z);
        return {factor, way_ == way::boosted ? next_exponential(engine) * decay_ : 0};
      }
    }
  }

 private:
  enum class way : unsigned char { plain, boosted, exponential, square };

  way way_ = way::plain;
  gamma_trials<real> trials_{};
  real decay_{};
};

/// A gamma's log-density, for a sampler (see law/curve.hpp). At a large shape it is measured from
/// the mode, so that no digit is lost.
inline auto gamma_curve(real shape, real scale) {
  return on_half_line(within(shape, 0.1, 1e12), scale, [mode = shape - 1](real x) {
    if (mode < 1) {
      return mode * log(x) - x;
    }
    return x > mode * 0.5 ? mode * log1pmx((x - mode) / mode) : mode * (log(x / mode) + 1) - x;
  });
}

/// Degrees of freedom, kept large enough to divide by. This changes no value: with fewer, the
/// gamma's `decay` alone makes the result underflow or overflow.
template <class Number>
ZIGGURAT_INLINE Number bounded_freedom(const Number& n) {
  return greater(n, Number{0x1p-400});
}

/// x / (x + y), from the quotient x / y.
template <class Number>
ZIGGURAT_INLINE Number share_from(const Number& quotient) {
  const Number bounded = lesser(quotient, Number{0x1p60});
  return bounded / (1 + bounded);
}

/// x / y, with its exponent capped so that it cannot overflow. Past the cap, x / (x + y) is 1.
template <class Number>
ZIGGURAT_INLINE Number bounded_quotient(const gamma_parts<Number>& x,
                                        const gamma_parts<Number>& y) {
  const Number quotient = x.factor / y.factor;
  if (!any_positive(x.decay + y.decay)) {
    return quotient;
  }
  return exp(lesser(y.decay - x.decay, Number{0x1p-64 * 400}) * 0x1p64, quotient);
}

/// x / (x + y).
template <class Number>
ZIGGURAT_INLINE Number share_of(const gamma_parts<Number>& x, const gamma_parts<Number>& y) {
  return share_from(bounded_quotient(x, y));
}

}  // namespace ziggurat::detail
