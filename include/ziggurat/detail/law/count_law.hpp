// What the laws of counts share.
#pragma once

#include <cstdint>
#include <limits>

#include "../base/config.hpp"
#include "../math/real.hpp"
#include "distribution.hpp"

namespace ziggurat::detail {

/// A law of counts. One that Int cannot hold becomes its greatest value.
template <class Int>
class count_law : public law_base<Int> {
 protected:
  static Int least_() { return 0; }
  static Int greatest_() { return (std::numeric_limits<Int>::max)(); }

  ZIGGURAT_INLINE static Int narrow_(std::uint64_t count) {
    return static_cast<Int>(lesser(count, static_cast<std::uint64_t>(greatest_())));
  }
  /// Whether Int holds a mean of `top / bottom`.
  ZIGGURAT_INLINE static bool holds_(real top, real bottom = 1) {
    return top < bottom * (static_cast<double>(greatest_()) + 1);
  }
};

}  // namespace ziggurat::detail
