// Tests for finite, NaN and positive numbers, for parameter checks and much else. They read the
// bits, because -ffast-math lets a compiler assume that every double is finite.
#pragma once

#include <cstdint>
#include <limits>

#include "../base/config.hpp"
#include "arithmetic.hpp"

namespace ziggurat::detail {

template <class Real>
ZIGGURAT_INLINE bits_t<Real> bits_of(Real value) {
  return bit_cast<bits_t<Real>>(pin(value));
}

template <class Real>
inline constexpr bits_t<Real> minus_zero_bits = bits_t<Real>{1} << (8 * sizeof(Real) - 1);

template <class Real>
inline constexpr bits_t<Real> infinity_bits = minus_zero_bits<Real> -
                                              (bits_t<Real>{1}
                                               << (std::numeric_limits<Real>::digits - 1));

/// The bits without the sign. They order as the magnitudes do.
template <class Real>
ZIGGURAT_INLINE bits_t<Real> magnitude_bits(Real value) {
  return bits_of(value) & ~minus_zero_bits<Real>;
}

template <class Real>
ZIGGURAT_INLINE bool same_value(Real a, Real b) {
  return bits_of(a) == bits_of(b) || (magnitude_bits(a) | magnitude_bits(b)) == 0;
}

template <class Real>
ZIGGURAT_INLINE bool is_finite(Real value) {
  return magnitude_bits(value) < infinity_bits<Real>;
}

template <class Real>
ZIGGURAT_INLINE bool is_nan(Real value) {
  return magnitude_bits(value) > infinity_bits<Real>;
}

/// Above 0, and finite.
template <class Real>
ZIGGURAT_INLINE bool is_positive(Real value) {
  return bits_of(value) - 1 < infinity_bits<Real> - 1;
}

/// 0 or more, and finite.
template <class Real>
ZIGGURAT_INLINE bool is_not_negative(Real value) {
  return bits_of(value) < infinity_bits<Real> || bits_of(value) == minus_zero_bits<Real>;
}

/// Under -ffast-math, Clang warns of a call to any function that is named `infinity`.
ZIGGURAT_INLINE double infinite() { return bit_cast<double>(opaque(infinity_bits<double>)); }

}  // namespace ziggurat::detail
