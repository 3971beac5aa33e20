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
class count_law : public law<Int> {
 protected:
  static Int least() { return 0; }
  static Int greatest() { return (std::numeric_limits<Int>::max)(); }

  ZIGGURAT_INLINE static Int narrow(std::uint64_t count) {
    return static_cast<Int>(lesser(count, static_cast<std::uint64_t>(greatest())));
  }
  /// Whether Int holds a mean of `top / bottom`.
  ZIGGURAT_INLINE static bool holds(real top, real bottom = 1) {
    return top < bottom * (static_cast<double>(greatest()) + 1);
  }
};

}  // namespace ziggurat::detail
