// A double whose every operation is pinned, so that a formula can be written as it is printed.
#pragma once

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

/// What rounding took from `sum`, which is a + b. Knuth's TwoSum: exact.
ZIGGURAT_INLINE real sum_error(real a, real b, real sum) {
  const real b_part = sum - a;
  return (a - (sum - b_part)) + (b - b_part);
}

}  // namespace ziggurat::detail
