// A number that may lie outside the range of a double. The quantiles of the gamma, beta and related
// laws keep their result in this form until the law's scale brings it back into range.
#pragma once

#include <cstdint>
#include <type_traits>

#include "../base/config.hpp"
#include "double_double.hpp"
#include "elementary.hpp"

namespace ziggurat::detail {

/// factor * exp(exponent). In a vector the exponent is always 0.
template <class Number>
struct far_number {
  Number factor;
  Number exponent = 0;

  /// x exp(power * exponent).
  [[nodiscard]] ZIGGURAT_INLINE Number scaled(const Number& x,
                                              [[maybe_unused]] const Number& power) const {
    if constexpr (std::is_same_v<Number, real>) {
      return exponent == 0 ? x : exp(exponent * power, x);
    } else {
      return x;
    }
  }
  [[nodiscard]] ZIGGURAT_INLINE Number times(const Number& scale) const {
    return scaled(scale, 1) * factor;
  }
};

/// (2^octaves exp(rest))^(1 / degree). The argument comes in two parts, because rounding the
/// logarithm of a number such as 1e-300 would lose three digits.
inline far_number<real> far_root(real octaves, real rest, real degree) {
  const real rough = (octaves * ln2 + rest) / greater<real>(degree, 0x1p-1000);
  if (abs(rough) > 4000 || degree < 0x1p-900 || degree > 0x1p10) {
    return {1, lesser<real>(greater<real>(rough, -4000), 4000)};
  }
  const double_double exact =
      (double_double{octaves * ln2_head} + (octaves * ln2_rest + rest)) / degree;
  return {1 + real{exact - rough}, rough};
}

/// 2^k, for a whole k from -1022 to 1023.
ZIGGURAT_INLINE real power_of_two(int k) {
  return bit_cast<double>(static_cast<std::uint64_t>(k + 1023) << 52);
}

}  // namespace ziggurat::detail
