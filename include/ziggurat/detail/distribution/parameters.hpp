// Checks on a distribution's template arguments and parameters. The values are tested by their
// bits, because -ffast-math lets a compiler assume that every double is finite.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <type_traits>

#include "../math/arithmetic.hpp"

namespace ziggurat::detail {

template <class Real>
inline constexpr bool is_real = std::is_same_v<Real, double> || std::is_same_v<Real, float>;

// A wrong argument is replaced by a good one, so that its static_assert is the only error.
template <class Real>
using real_t = std::conditional_t<is_real<Real>, Real, double>;

template <std::size_t Layers>
inline constexpr std::size_t layers_v = Layers == 256 ? 256 : 1024;

template <class Real>
bits_t<Real> bits_of(Real value) {
  return bit_cast<bits_t<Real>>(pin(value));
}

/// The inverse of bits_of. Returns false if the word is too wide for a Real.
template <class Real>
bool from_bits(std::uint64_t word, Real& value) {
  const auto bits = static_cast<bits_t<Real>>(word);
  value = bit_cast<Real>(bits);
  return bits == word;
}

template <class Real>
inline constexpr bits_t<Real> minus_zero_bits = bits_t<Real>{1} << (8 * sizeof(Real) - 1);

template <class Real>
inline constexpr bits_t<Real> infinity_bits = minus_zero_bits<Real> -
                                              (bits_t<Real>{1}
                                               << (std::numeric_limits<Real>::digits - 1));

template <class Real>
bool same_value(Real a, Real b) {
  return bits_of(a) == bits_of(b) || ((bits_of(a) | bits_of(b)) & ~minus_zero_bits<Real>) == 0;
}

template <class Real>
bool is_finite(Real value) {
  return (bits_of(value) & ~minus_zero_bits<Real>) < infinity_bits<Real>;
}

template <class Real>
bool is_deviation(Real value) {
  return bits_of(value) < infinity_bits<Real> || bits_of(value) == minus_zero_bits<Real>;
}

template <class Real>
bool is_rate(Real value) {
  // 2^-max_exponent: the largest number whose reciprocal overflows.
  constexpr auto too_small = bits_t<Real>{1} << (std::numeric_limits<Real>::digits - 3);
  return too_small < bits_of(value) && bits_of(value) < infinity_bits<Real>;
}

}  // namespace ziggurat::detail
