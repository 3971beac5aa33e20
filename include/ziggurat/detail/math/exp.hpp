// exp(-x) for the overhang tests of the normal and exponential ziggurats, since the last bit of
// std::exp differs between platforms. Those laws' values depend on this function's last bit, so the
// faster exp of elementary.hpp cannot replace it.
#pragma once

#include <cstdint>

#include "arithmetic.hpp"

namespace ziggurat::detail {

/// ln 2 in two parts. The head has so few bits that its product with an exponent is exact.
inline constexpr double ln2_head = 0x1.62e42feep-1;
inline constexpr double ln2_rest = 0x1.a39ef35793c76p-33;

/// exp(-x), within 1 ulp for x from 0 to 700.
inline double exp_minus(double x) {
  // Cody and Waite's reduction: -x = r - k ln 2, with |r| <= (ln 2) / 2.
  constexpr double log2_e = 0x1.71547652b82fep+0;
  const int k = static_cast<int>(add(multiply(x, log2_e), 0.5));
  const double head = subtract(multiply(k, ln2_head), x);
  const double rest = multiply(k, ln2_rest);
  const double r = add(head, rest);

  // 1/13! down to 1/2!. The first term left out of the series is below 2^-57.
  static constexpr double coefficients[] = {
      0x1.6124613a86d09p-33, 0x1.1eed8eff8d898p-29, 0x1.ae64567f544e4p-26, 0x1.27e4fb7789f5cp-22,
      0x1.71de3a556c734p-19, 0x1.a01a01a01a01ap-16, 0x1.a01a01a01a01ap-13, 0x1.6c16c16c16c17p-10,
      0x1.1111111111111p-7,  0x1.5555555555555p-5,  0x1.5555555555555p-3,  0x1p-1};
  double series = 0;
  for (const double coefficient : coefficients) {
    series = add(multiply(series, r), coefficient);
  }
  const double exp_r = add(1, add(head, add(rest, multiply(multiply(r, r), series))));
  return multiply(exp_r, bit_cast<double>(static_cast<std::uint64_t>(1023 - k) << 52));
}

}  // namespace ziggurat::detail
