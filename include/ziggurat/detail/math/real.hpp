// `real`: a double whose every operation is pinned (see arithmetic.hpp). The laws compute with it,
// so a formula is written with ordinary operators and still gives the same bits on every compiler.
#pragma once

#include <type_traits>

#include "../base/config.hpp"
#include "arithmetic.hpp"

namespace ziggurat::detail {

class real {
 public:
  real() = default;
  ZIGGURAT_INLINE real(double value) : value_{value} {}  // NOLINT(*-explicit-*): it is a number.
  ZIGGURAT_INLINE explicit operator double() const { return value_; }

  ZIGGURAT_INLINE friend real operator+(real a, real b) { return add(a.value_, b.value_); }
  ZIGGURAT_INLINE friend real operator-(real a, real b) { return subtract(a.value_, b.value_); }
  ZIGGURAT_INLINE friend real operator*(real a, real b) { return multiply(a.value_, b.value_); }
  ZIGGURAT_INLINE friend real operator/(real a, real b) { return divide(a.value_, b.value_); }
  ZIGGURAT_INLINE friend real operator-(real a) { return pin(-a.value_); }

  ZIGGURAT_INLINE real& operator+=(real other) { return *this = *this + other; }
  ZIGGURAT_INLINE real& operator-=(real other) { return *this = *this - other; }
  ZIGGURAT_INLINE real& operator*=(real other) { return *this = *this * other; }
  ZIGGURAT_INLINE real& operator/=(real other) { return *this = *this / other; }

  // Never compare a NaN: under -ffast-math the answer is the compiler's choice.
  ZIGGURAT_INLINE friend bool operator<(real a, real b) { return a.value_ < b.value_; }
  ZIGGURAT_INLINE friend bool operator>(real a, real b) { return b < a; }
  ZIGGURAT_INLINE friend bool operator<=(real a, real b) { return a.value_ <= b.value_; }
  ZIGGURAT_INLINE friend bool operator>=(real a, real b) { return b <= a; }
  ZIGGURAT_INLINE friend bool operator==(real a, real b) { return a <= b && b <= a; }
  ZIGGURAT_INLINE friend bool operator!=(real a, real b) { return !(a == b); }

 private:
  double value_ = 0;
};

ZIGGURAT_INLINE double value_of(real x) { return static_cast<double>(x); }

ZIGGURAT_INLINE real abs(real x) { return magnitude(value_of(x)); }

template <class Number>
ZIGGURAT_INLINE Number lesser(Number a, Number b) {
  return b < a ? b : a;
}
template <class Number>
ZIGGURAT_INLINE Number greater(Number a, Number b) {
  return a < b ? b : a;
}

/// A scale of this or more may overflow when it multiplies a variate.
inline constexpr double huge_scale = 0x1p800;

template <class Number, class Parameter>
ZIGGURAT_INLINE Number shifted_by_halves(const Number& x, const Parameter& shift,
                                         const Parameter& scale) {
  return (x * (scale * 0.5) + shift * 0.5) * 2;
}
/// Out of line, since it would slow the usual case of a short call.
ZIGGURAT_NOINLINE inline real shifted_by_halves(real x, real shift, real scale) {
  return shifted_by_halves<real, real>(x, shift, scale);
}

/// shift + scale * x. The product may overflow where the sum does not, so at a huge scale both
/// terms are halved and their sum is doubled. Testing for infinity afterwards would not do: some
/// rounding modes overflow to the greatest finite value.
template <class Number, class Parameter>
ZIGGURAT_INLINE Number shifted(const Number& x, const Parameter& shift, const Parameter& scale) {
  if constexpr (std::is_same_v<Parameter, real>) {
    if (!ZIGGURAT_LIKELY(scale < huge_scale)) {
      return shifted_by_halves(x, shift, scale);
    }
  } else if (const Parameter room = huge_scale - scale; !ZIGGURAT_LIKELY(signs(room) == 0)) {
    return if_negative(room, shifted_by_halves(x, shift, scale), x * scale + shift);
  }
  return x * scale + shift;
}

/// The exact rounding error of `sum`, the computed a + b, by Knuth's TwoSum.
ZIGGURAT_INLINE real sum_error(real a, real b, real sum) {
  const real b_part = sum - a;
  return (a - (sum - b_part)) + (b - b_part);
}

}  // namespace ziggurat::detail
