// Geometric variates, as the whole part of an exponential of rate -log(1 - p) (Devroye, 1986). They
// saturate at 2^64 - 1. The geometric, negative binomial and logarithmic laws draw with it.
#pragma once

#include <cstdint>

#include "../base/config.hpp"
#include "../law/standard_variates.hpp"
#include "../math/bits.hpp"
#include "../math/elementary.hpp"

namespace ziggurat::detail {

class geometric_method {
 public:
  geometric_method() = default;

  /// For p from 2^-65 to 1.
  ZIGGURAT_INLINE explicit geometric_method(real p) : scale_{p < 1 ? -1 / log1p(-p) : 0} {}

  template <class Engine>
  ZIGGURAT_INLINE std::uint64_t operator()(Engine& engine) const {
    if (!ZIGGURAT_LIKELY(scale_ < 0x1p20)) {
      return in_two_parts(engine);
    }
    return static_cast<std::uint64_t>(whole_part(next_exponential(engine) * scale_));
  }

  /// 1 / -log(1 - p).
  [[nodiscard]] real scale() const { return scale_; }

 private:
  ZIGGURAT_INLINE static std::int64_t whole_part(real x) {
    return static_cast<std::int64_t>(value_of(x));
  }

  /// At a huge mean one exponential has too few digits. A geometric's low bits are independent of
  /// its high ones and nearly uniform, so they are drawn separately, by rejection.
  template <class Engine>
  ZIGGURAT_NOINLINE std::uint64_t in_two_parts(Engine& engine) const {
    const auto bits = static_cast<int>(bits_of(value_of(scale_)) >> 52) - 1023 - 8;
    const std::uint64_t step = std::uint64_t{1} << bits;
    const auto high = static_cast<std::uint64_t>(
        whole_part(next_exponential(engine) * (scale_ / static_cast<double>(step))));
    for (;;) {
      const std::uint64_t low = next_word(engine) % step;
      if (next_exponential(engine) * scale_ > static_cast<double>(low)) {
        return high > UINT64_MAX >> bits ? UINT64_MAX : high * step + low;
      }
    }
  }

  real scale_{};
};

}  // namespace ziggurat::detail
