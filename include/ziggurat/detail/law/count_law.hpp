// The base of the laws on 0, 1, 2, ..., such as the Poisson, the binomial and the geometric.
#pragma once

#include <cstdint>
#include <limits>

#include "../base/config.hpp"
#include "../math/real.hpp"
#include "distribution.hpp"

namespace ziggurat::detail {

/// A count too large for Int saturates at Int's greatest value.
template <class Int>
class count_law : public law_base<Int> {
 protected:
  static Int least_() { return 0; }
  static Int greatest_() { return (std::numeric_limits<Int>::max)(); }

  ZIGGURAT_INLINE static Int narrow_(std::uint64_t count) {
    return static_cast<Int>(lesser(count, static_cast<std::uint64_t>(greatest_())));
  }
  /// Whether a mean of `top / bottom` is within Int's range, tested without a division.
  ZIGGURAT_INLINE static bool holds_(real top, real bottom = 1) {
    return top < bottom * (static_cast<double>(greatest_()) + 1);
  }
};

}  // namespace ziggurat::detail
