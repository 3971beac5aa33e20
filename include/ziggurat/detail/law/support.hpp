// A law's support, and rounding that keeps a value inside it: off an open end, and finite. The
// distributions, `fill`, `each` and the samplers all round their real values here.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>

#include "../base/config.hpp"
#include "../math/arithmetic.hpp"
#include "../math/bits.hpp"
#include "../math/real.hpp"

namespace ziggurat::detail {

/// Where a law has no bound, its interval ends at DBL_MAX or -DBL_MAX, and is closed there.
struct interval {
  double low;
  double high;
  bool open_low = false;
  bool open_high = false;
};

inline constexpr double no_bound = std::numeric_limits<double>::max();
inline constexpr interval whole_line{-no_bound, no_bound};
inline constexpr interval positive_line{0, no_bound, true};
inline constexpr interval unit_interval{0, 1, true, true};

/// The bits of the double that equals the least positive Real. They are not found by converting
/// that number, which a processor may read as 0.
template <class Real>
constexpr std::uint64_t least_bits() {
  constexpr int exponent =
      std::numeric_limits<Real>::min_exponent - std::numeric_limits<Real>::digits;
  return exponent < -1022 ? 1 : static_cast<std::uint64_t>(1023 + exponent) << 52;
}

/// The least finite Real that is at least x, or above x if `strictly`. Real has any binary format
/// that a double holds. This works on bits, so that a constant x folds at compile time.
template <class Real>
ZIGGURAT_INLINE double least_from(double x, bool strictly) {
  using limits = std::numeric_limits<Real>;
  constexpr std::uint64_t sign = minus_zero_bits<double>;
  const std::uint64_t tiny = least_bits<Real>();
  const auto huge = bit_cast<std::uint64_t>(static_cast<double>((limits::max)()));
  std::uint64_t abs_bits = bit_cast<std::uint64_t>(x) & ~sign;
  const bool negative = abs_bits != 0 && bit_cast<std::uint64_t>(x) >= sign;
  abs_bits = negative ? abs_bits - std::uint64_t{strictly} : abs_bits + std::uint64_t{strictly};
  if (abs_bits < tiny) {
    abs_bits = negative || abs_bits == 0 ? 0 : tiny;
  } else if constexpr (limits::digits < 53) {
    const int subnormal = limits::min_exponent + 1022 - static_cast<int>(abs_bits >> 52);
    const std::uint64_t lost =
        (std::uint64_t{1} << (53 - limits::digits +
                              lesser(greater(subnormal, 0), limits::digits))) -
        1;
    abs_bits = (negative ? abs_bits : abs_bits + lost) & ~lost;
  }
  return bit_cast<double>(lesser(abs_bits, huge) | (negative && abs_bits != 0 ? sign : 0));
}

/// The least and the greatest Real of an interval.
template <class Real>
ZIGGURAT_INLINE interval inside(const interval& support) {
  return {least_from<Real>(support.low, support.open_low),
          -least_from<Real>(-support.high, support.open_high)};
}

/// The same, with an end that is a subnormal Real moved inwards to the nearest normal one.
template <class Real>
ZIGGURAT_INLINE interval normal_inside(const interval& support) {
  const auto normal = static_cast<double>((std::numeric_limits<Real>::min)());
  const auto is_subnormal = [normal](double x) {
    return magnitude_bits(x) - 1 < bits_of(normal) - 1;
  };
  interval ends = inside<Real>(support);
  if (is_subnormal(ends.low) && bits_of(ends.low) < minus_zero_bits<double>) {
    ends.low = normal;
  }
  if (is_subnormal(ends.high) && bits_of(ends.high) > minus_zero_bits<double>) {
    ends.high = -normal;
  }
  return ends;
}

/// Whether the processor now treats subnormals as 0, as in a program linked with -ffast-math.
inline bool flushes_subnormals() {
  const volatile double least = std::numeric_limits<double>::denorm_min();
  return magnitude_bits(add(least, least)) == 0;
}

/// The least and the greatest Real of an interval that the processor can tell from its open ends.
template <class Real>
ZIGGURAT_INLINE interval usable_inside(const interval& support) {
  return flushes_subnormals() ? normal_inside<Real>(support) : inside<Real>(support);
}

/// Clamps x to the ends. They are pinned, or -ffast-math would drop a comparison with DBL_MAX.
ZIGGURAT_INLINE double confine(double x, const interval& ends) {
  return pin(lesser(greater(x, pin(ends.low)), pin(ends.high)));
}

/// The slow path of `round_inside`. An interval with no Real, such as [a, a), gives its lower end.
template <class Real>
ZIGGURAT_NOINLINE Real round_at_end(real x, double low, double high, bool open_low,
                                    bool open_high) {
  const interval ends = usable_inside<Real>({low, high, open_low, open_high});
  const double kept = confine(value_of(x), {ends.low, greater(ends.low, ends.high)});
  // Clamping may give either +0 or -0, as the compiler chooses, so a zero is always made +0.
  return round_to<Real>(bit_cast<double>(magnitude_bits(kept) == 0 ? 0 : bits_of(kept)));
}

/// x rounded once, but never onto an open end or to infinity.
template <class Real>
ZIGGURAT_INLINE Real round_inside(real x, const interval& support) {
  const Real rounded = round_to<Real>(value_of(x));
  const auto wide = pin(static_cast<double>(rounded));
  if (ZIGGURAT_LIKELY(wide > pin(support.low) && wide < pin(support.high))) {
    return rounded;
  }
  return round_at_end<Real>(x, support.low, support.high, support.open_low, support.open_high);
}

template <class Real>
ZIGGURAT_NOINLINE Real least_or(Real x) {
  using limits = std::numeric_limits<Real>;
  return flushes_subnormals() ? (limits::min)() : greater(x, limits::denorm_min());
}

/// Raises an underflowed x to the least usable Real. Unlike `round_inside`, it lets infinity pass.
template <class Real>
ZIGGURAT_INLINE Real above_zero(Real x) {
  return ZIGGURAT_LIKELY(x >= (std::numeric_limits<Real>::min)()) ? x : least_or(x);
}

/// Whether an exponential variate of this rate can underflow. None of rate 1 is below 2^-75. The
/// bits are compared, which is quicker.
template <class Real>
ZIGGURAT_INLINE bool may_underflow(Real rate) {
  return bit_cast<bits_t<Real>>(rate) >
         bit_cast<bits_t<Real>>(static_cast<Real>(sizeof(Real) == 4 ? 0x1p50 : 0x1p940));
}

/// `above_zero` for an array of exponential variates.
template <class Real>
void keep_above_zero(Real* values, std::size_t count, Real rate) {
  if (may_underflow(rate)) {
    for (std::size_t i = 0; i < count; ++i) {
      values[i] = above_zero(values[i]);
    }
  }
}

}  // namespace ziggurat::detail
