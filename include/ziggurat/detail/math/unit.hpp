// Turns random bits into a uniform strictly between 0 and 1, for every method that needs one.
#pragma once

#include <cstdint>
#include <cstring>

#include "../base/config.hpp"
#include "arithmetic.hpp"

namespace ziggurat::detail {

/// A word's top 52 bits as an odd multiple u of 2^-53. The word's complement gives exactly 1 - u.
ZIGGURAT_INLINE double unit_of(std::uint64_t word) {
  return multiply(static_cast<double>(static_cast<std::int64_t>((word >> 11) | 1)), 0x1p-53);
}

inline constexpr double float_below_one = 0x1.fffffep-1;

/// The same as a Real. The few words that would round to a float of 1 give the float below it.
template <class Real>
ZIGGURAT_INLINE Real uniform_of(std::uint64_t word) {
  const double unit = unit_of(word);
  return round_to<Real>(sizeof(Real) == 4 && unit > float_below_one ? float_below_one : unit);
}

/// Each lane's top bits as an odd multiple of half of Real's epsilon: `unit_of`, for 64-bit lanes.
template <class Real, class Bits, class Reals>
ZIGGURAT_INLINE void unit_lanes(const Bits& bits, Reals& value) {
  constexpr auto one =
      static_cast<bits_t<Real>>(sizeof(Real) == 4 ? 0x3f800000 : 0x3ff0000000000000);
  const Bits raised = (bits >> (sizeof(Real) == 4 ? 9 : 12)) | one;
  std::memcpy(&value, &raised, sizeof value);
  value -= bit_cast<Real>(one - 1);
}

}  // namespace ziggurat::detail
