// exp, log and their kin, because libm's differ between platforms in the last bit.
//
// A Number is a `real`, or a vector of them (simd/reals.hpp) that gives the same bits.
#pragma once

#include <cmath>
#include <cstdint>

#include "../base/config.hpp"
#include "arithmetic.hpp"
#include "bits.hpp"
#include "exp.hpp"
#include "real.hpp"

namespace ziggurat::detail {

/// x with its bits changed in place.
template <class Change>
ZIGGURAT_INLINE real with_bits(real x, Change change) {
  std::uint64_t bits = bits_of(value_of(x));
  change(bits);
  return pin(bit_cast<double>(bits));
}

/// Whether every lane lies strictly between two bounds.
ZIGGURAT_INLINE bool all_between(real x, double low, double high) {
  return x > pin(low) && x < pin(high);
}

/// A function of reals, for each lane.
template <class Function>
ZIGGURAT_INLINE real each_lane(real x, Function function) {
  return function(x);
}

/// IEEE 754 rounds this one correctly, so the platform's serves.
ZIGGURAT_INLINE real sqrt(real x) { return pin(std::sqrt(pin(value_of(x)))); }

/// exp(x) for |x| up to 708. Taylor's series of the remainder runs in Estrin's order, for a short
/// chain of operations.
template <class Number>
ZIGGURAT_INLINE Number moderate_exp(const Number& x) {
  constexpr double rounder = 0x1.8p52 + 1023;  // Leaves a biased exponent in the low bits.
  const Number rounded = x * 0x1.71547652b82fep+0 + rounder;
  const Number k = rounded - rounder;
  const Number r = (x - k * ln2_head) - k * ln2_rest;
  const Number r2 = r * r;
  const Number r4 = r2 * r2;
  const Number low = (r * (1. / 6) + 0.5) + r2 * (r * (1. / 120) + 1. / 24);
  const Number middle = (r * (1. / 5040) + 1. / 720) + r2 * (r * (1. / 362880) + 1. / 40320);
  const Number high =
      (r * (1. / 39916800) + 1. / 3628800) + r2 * (r * (1. / 6227020800) + 1. / 479001600);
  const Number series = (r + r2 * (low + r4 * (middle + r4 * high))) + 1;
  return series * with_bits(rounded, [](auto& bits) { bits <<= 52; });
}

/// In four steps, so that nothing overflows or underflows unless the result does.
ZIGGURAT_NOINLINE inline real extreme_exp(real x, real factor) {
  if (abs(x) < 700) {
    return moderate_exp(x) * factor;
  }
  const real quarter = moderate_exp(lesser<real>(greater<real>(x * 0.25, -700), 700));
  return factor * quarter * quarter * quarter * quarter;
}

/// factor exp(x), for any x but NaN. exp(x) is within 1 ulp, or 6 where |x| is beyond 700.
template <class Number>
ZIGGURAT_INLINE Number exp(const Number& x, real factor = 1) {
  if (ZIGGURAT_LIKELY(all_between(x, -700, 700))) {
    return moderate_exp(x) * factor;
  }
  return each_lane(x, [factor](real lane) { return extreme_exp(lane, factor); });
}

/// 2 atanh(s) / s - 2 for |s| up to 0.172, by the minimax coefficients of Sun's fdlibm.
template <class Number>
ZIGGURAT_INLINE Number atanh_excess(const Number& s) {
  const Number z = s * s;
  const Number z2 = z * z;
  const Number low = (z * 0x1.999999997fa04p-2 + 0x1.5555555555593p-1) +
                     z2 * (z * 0x1.c71c51d8e78afp-3 + 0x1.2492494229359p-2);
  const Number high = (z * 0x1.39a09d078c69fp-3 + 0x1.7466496cb03dep-3) + z2 * 0x1.2f112df3e5244p-3;
  return z * (low + z2 * z2 * high);
}

/// Within 1 ulp, for a positive normal x.
template <class Number>
ZIGGURAT_INLINE Number log(const Number& x) {
  // x = 2^k (1 + f), with 1 + f between the roots of 1/2 and 2.
  const Number k = with_bits(x,
                             [](auto& bits) {
                               bits = ((bits + 0x00095f619980c433U) >> 52) | 0x4330000000000000U;
                             }) -
                   (0x1p52 + 1023);
  const Number f = with_bits(x,
                             [](auto& bits) {
                               bits =
                                   ((bits + 0x00095f619980c433U) << 12 >> 12) + 0x3fe6a09e667f3bcdU;
                             }) -
                   1;
  const Number s = f / (f + 2);
  const Number half_square = f * f * 0.5;
  return k * ln2_head + (f - (half_square - (s * (half_square + atanh_excess(s)) + k * ln2_rest)));
}

/// log(1 + x) within 2 ulp, for x above -1.
ZIGGURAT_INLINE real log1p(real x) {
  const real sum = 1 + x;
  return log(sum) + (x - (sum - 1)) / sum;
}

/// log(1 + x) - x within 10 ulp, however small x is.
ZIGGURAT_INLINE real log1pmx(real x) {
  if (abs(x - 0.06) < 0.35) {
    const real s = x / (x + 2);
    return s * (atanh_excess(s) - x);
  }
  return log1p(x) - x;
}

}  // namespace ziggurat::detail
