// The sine, and reduction of an angle modulo 2 pi, for von Mises's law. libm's vary by platform.
#pragma once

#include <cstddef>
#include <cstdint>

#include "../base/config.hpp"
#include "bits.hpp"
#include "elementary.hpp"
#include "wide.hpp"

namespace ziggurat::detail {

/// The double just below pi, and pi minus that double.
inline constexpr double half_turn = 0x1.921fb54442d18p+1;
inline constexpr double half_turn_rest = 0x1.1a62633145c07p-53;

/// sin(x) / x, for |x| up to pi / 2.
ZIGGURAT_INLINE real sine_over_angle(real x) {
  static constexpr double taylor[] = {1,
                                      -1. / 6,
                                      1. / 120,
                                      -1. / 5040,
                                      1. / 362880,
                                      -1. / 39916800,
                                      1. / 6227020800,
                                      -1. / 1307674368000,
                                      1. / 355687428096000,
                                      -1 / 121645100408832000.,
                                      1 / 51090942171709440000.};
  return polynomial(x * x, taylor);
}

/// sin(x), for an angle of a few turns at most.
inline real sine(real x) {
  const auto halves = static_cast<int>(value_of(x / half_turn + (x < 0 ? -0.5 : 0.5)));
  const real rest = (x - real{half_turn} * halves) - real{half_turn_rest} * halves;
  return (halves % 2 == 0 ? rest : -rest) * sine_over_angle(rest);
}

/// Reduces any finite angle to one from -pi to pi. Whole turns are removed exactly, by multiplying
/// by only those bits of 1 / (2 pi) that affect the fraction of a turn (Payne and Hanek, 1983).
ZIGGURAT_NOINLINE inline real on_one_turn(double angle) {
  // The binary digits of 1 / (2 pi). The first word is the integer part.
  static constexpr std::uint64_t inverse_turn[] = {0,
                                                   0x28be60db9391054a,
                                                   0x7f09d5f47d4d3770,
                                                   0x36d8a5664f10e410,
                                                   0x7f9458eaf7aef158,
                                                   0x6dc91b8e909374b8,
                                                   0x01924bba82746487,
                                                   0x3f877ac72c4a69cf,
                                                   0xba208d7d4baed121,
                                                   0x3a671c09ad17df90,
                                                   0x4e64758e60d4ce7d,
                                                   0x272117e2ef7e4a0e,
                                                   0xc7fe25fff7816603,
                                                   0xfbcbc462d6829b47,
                                                   0xdb4d9fb3c9f2c26d,
                                                   0xd3d18fd9a797fa8b,
                                                   0x5d49eeb1faf97c5e,
                                                   0xcf41ce7de294a4ba,
                                                   0x9afed7ec47e35742,
                                                   0x1580cc11bf1edaea};
  if (magnitude(angle) <= half_turn) {
    return angle;
  }
  const std::uint64_t bits = magnitude_bits(angle);
  const std::uint64_t digits = (bits << 12 >> 12) | std::uint64_t{1} << 52;
  const auto first = static_cast<std::size_t>((bits >> 52) + 64 - 1075);
  const auto window = [first](std::size_t word) {
    const std::uint64_t* const at = inverse_turn + first / 64 + word;
    return at[0] << first % 64 | at[1] >> 1 >> (63 - first % 64);
  };
  const wide_product middle = multiply_wide(digits, window(1));
  const std::uint64_t low = middle.low + multiply_wide(digits, window(2)).high;
  const std::uint64_t high = digits * window(0) + middle.high + std::uint64_t{low < middle.low};
  // The fraction of a turn, from -1/2 to 1/2. Its low word is read as signed too, so that a small
  // negative fraction suffers no cancellation.
  const real turns =
      real{static_cast<double>(static_cast<std::int64_t>(high + (low >> 63)))} * 0x1p-64 +
      real{static_cast<double>(static_cast<std::int64_t>(low))} * 0x1p-128;
  const real found = turns * (2 * half_turn);
  return angle < 0 ? -found : found;
}

}  // namespace ziggurat::detail
