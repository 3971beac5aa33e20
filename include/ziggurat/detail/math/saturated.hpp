// A conversion that cannot overflow, by which `each`, the plans and truncation store their counts.
#pragma once

#include <cstdint>
#include <limits>
#include <type_traits>

#include "../base/config.hpp"

namespace ziggurat::detail {

/// x as a To. If To is an integer type, x is first clamped to its range.
template <class To, class From>
ZIGGURAT_INLINE To saturated(From x) {
  using limits = std::numeric_limits<To>;
  if constexpr (std::is_integral_v<To> && !std::is_same_v<To, bool> &&
                !std::is_same_v<From, bool>) {
    if constexpr (std::is_floating_point_v<From>) {
      constexpr From beyond = 2 * static_cast<From>(((limits::max)() >> 1) + 1);
      if (x >= beyond || x <= static_cast<From>(limits::lowest())) {
        return x > 0 ? (limits::max)() : limits::lowest();
      }
    } else if (x > 0 && static_cast<std::uint64_t>(x) > std::uint64_t{(limits::max)()}) {
      return (limits::max)();
    } else if constexpr (std::is_signed_v<From>) {
      if (std::int64_t{x} < std::int64_t{limits::lowest()}) {
        return limits::lowest();
      }
    }
  }
  return static_cast<To>(x);
}

}  // namespace ziggurat::detail
