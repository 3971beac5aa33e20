// `reals`: a vector of doubles whose lanes round exactly as `real` does, so that one template gives
// the same bits in scalar and in vector code. The kernels of `each` and `quantile` use it. Most of
// its functions have a scalar twin, described in math/elementary.hpp.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

#include "../base/config.hpp"
#include "../math/real.hpp"
#include "pack.hpp"

namespace ziggurat::detail::simd {

template <class Isa>
class reals;

#ifdef ZIGGURAT_HAS_VECTOR_TYPES

/// It holds two registers, so that two chains of operations overlap. Unlike a single vector, such a
/// pair passes between functions in the same way on every target.
template <class Isa>
class reals {
 public:
  static constexpr std::size_t size = 2 * Isa::lanes;

  // Copied a register at a time, as a pack is.
  // NOLINTBEGIN(modernize-use-equals-default,bugprone-unhandled-self-assignment)
  ZIGGURAT_INLINE reals(const reals& other) : low_(other.low_), high_(other.high_) {}
  ZIGGURAT_INLINE reals& operator=(const reals& other) {
    low_ = other.low_;
    high_ = other.high_;
    return *this;
  }
  // NOLINTEND(modernize-use-equals-default,bugprone-unhandled-self-assignment)

  ZIGGURAT_INLINE reals() : low_{}, high_{} {}
  // NOLINTNEXTLINE(*-explicit-*): it is a number.
  ZIGGURAT_INLINE reals(double x) : low_{}, high_{} {
    Isa::spread(x, low_);
    high_ = low_;
  }
  ZIGGURAT_INLINE reals(real x) : reals{value_of(x)} {}  // NOLINT(*-explicit-*)
  ZIGGURAT_INLINE reals(const double* from, std::size_t stride)
      : reals{from, stride, std::make_index_sequence<Isa::lanes>{}} {}

  ZIGGURAT_INLINE explicit reals(const pack<Isa, double>& x) : reals{x.low, x.high} {}

  ZIGGURAT_INLINE static reals load(const double* from) {
    return reals{pack<Isa, double>::load(from)};
  }
  [[nodiscard]] ZIGGURAT_INLINE pack<Isa, double> lanes() const { return {low_, high_}; }

  template <class Real>
  ZIGGURAT_INLINE void store(Real* to) const {
    lanes().store(to);
  }

  ZIGGURAT_INLINE friend reals operator+(const reals& a, const reals& b) {
    return {a.low_ + b.low_, a.high_ + b.high_};
  }
  ZIGGURAT_INLINE friend reals operator-(const reals& a, const reals& b) {
    return {a.low_ - b.low_, a.high_ - b.high_};
  }
  ZIGGURAT_INLINE friend reals operator*(const reals& a, const reals& b) {
    return {a.low_ * b.low_, a.high_ * b.high_};
  }
  ZIGGURAT_INLINE friend reals multiply_add(const reals& a, const reals& b, const reals& c) {
    return a * b + c;
  }
  /// The operands are pinned together, or -ffast-math could multiply by the reciprocal of a divisor
  /// that is used twice.
  ZIGGURAT_INLINE friend reals operator/(const reals& a, const reals& b) {
    reals top = a;
    reals bottom = b;
    Isa::pin(top.low_, bottom.low_);
    Isa::pin(top.high_, bottom.high_);
    return {top.low_ / bottom.low_, top.high_ / bottom.high_};
  }
  ZIGGURAT_INLINE friend reals sqrt(const reals& x) {
    reals root = x;
    Isa::take_root(root.low_);
    Isa::take_root(root.high_);
    return root;
  }

  ZIGGURAT_INLINE friend reals lesser(const reals& a, const reals& b) {
    return reals{lesser(a.lanes(), b.lanes())};
  }
  ZIGGURAT_INLINE friend reals greater(const reals& a, const reals& b) {
    return reals{greater(a.lanes(), b.lanes())};
  }
  ZIGGURAT_INLINE friend reals if_negative(const reals& test, const reals& then,
                                           const reals& otherwise) {
    const pack<Isa, double> below = test.below_zero();
    if constexpr (Isa::lanes == 4) {
      pack<Isa, double> found = otherwise.lanes();
      Isa::blend(found.low, below.low, then.low_);
      Isa::blend(found.high, below.high, then.high_);
      return reals{found};
    } else {
      return reals{if_negative(below, then.lanes(), otherwise.lanes())};
    }
  }
  ZIGGURAT_INLINE friend std::uint32_t signs(const reals& x) { return signs(x.lanes()); }

  ZIGGURAT_INLINE friend bool any_negative(const reals& x) {
    const pack<Isa, double> below = x.below_zero();
    return Isa::top_bits(words(below.low) | words(below.high)) != 0;
  }
  ZIGGURAT_INLINE friend reals abs(const reals& x) {
    return {doubles(words(x.low_) & INT64_MAX), doubles(words(x.high_) & INT64_MAX)};
  }

  /// Whether any lane is above 0. None may be negative.
  ZIGGURAT_INLINE friend bool any_positive(const reals& x) {
    return Isa::top_bits(0 - (words(x.low_) | words(x.high_))) != 0;
  }

  template <class Change>
  ZIGGURAT_INLINE friend reals with_bits(const reals& x, Change change) {
    auto low = words(x.low_);
    auto high = words(x.high_);
    change(low);
    change(high);
    return {doubles(low), doubles(high)};
  }

  template <int Shift, int Bits>
  ZIGGURAT_INLINE friend reals look_up(const double* table, const reals& x) {
    return x.entries<Shift, Bits>(table, std::make_index_sequence<Isa::lanes>{});
  }

  ZIGGURAT_INLINE friend bool all_between(const reals& x, double low, double high) {
    if constexpr (Isa::lanes == 8) {
      // GCC would compare 512-bit vectors lane by lane, so subtract. The bounds must not be huge.
      return (signs(low - x) & signs(x - high)) == (1U << size) - 1;
    } else {
      low = pin(low);
      high = pin(high);
      const words inside =
          words(x.low_ > low) & words(x.low_ < high) & words(x.high_ > low) & words(x.high_ < high);
      return Isa::top_bits(inside) == (1U << Isa::lanes) - 1;
    }
  }

  template <class Function>
  ZIGGURAT_INLINE friend reals each_lane(const reals& x, const reals& y, Function function) {
    double firsts[size];
    double seconds[size];
    x.store(firsts);
    y.store(seconds);
    for (std::size_t i = 0; i < size; ++i) {
      firsts[i] = value_of(function(firsts[i], seconds[i]));
    }
    return load(firsts);
  }

 private:
  using doubles = typename Isa::doubles;
  using words = typename Isa::words;

  template <std::size_t... Lane>
  ZIGGURAT_INLINE reals(const double* from, std::size_t stride,
                        std::index_sequence<Lane...> /*all*/)
      : reals{doubles{from[Lane * stride]...}, doubles{from[(Isa::lanes + Lane) * stride]...}} {}

  ZIGGURAT_INLINE reals(const doubles& low, const doubles& high) : low_(low), high_(high) {
    Isa::pin(low_);
    Isa::pin(high_);
  }

  /// The sign bit is set where x < 0, and so not for -0, which x - x is when rounding downwards.
  /// C++'s own comparison would raise the invalid flag on a NaN.
  [[nodiscard]] ZIGGURAT_INLINE pack<Isa, double> below_zero() const {
    if constexpr (Isa::lanes == 4) {
      pack<Isa, double> mask = lanes();
      Isa::mask_negative(mask.low);
      Isa::mask_negative(mask.high);
      return mask;
    } else {
      return {doubles(words(low_) & (words(low_) - 1)), doubles(words(high_) & (words(high_) - 1))};
    }
  }

  template <int Shift, int Bits, std::size_t... Lane>
  ZIGGURAT_INLINE reals entries(const double* table, std::index_sequence<Lane...> /*all*/) const {
    const words low = words(low_) >> Shift & ((1U << Bits) - 1);
    const words high = words(high_) >> Shift & ((1U << Bits) - 1);
    if constexpr (Isa::lanes == 8) {
      reals found = *this;
      Isa::gather(table, low, found.low_);
      Isa::gather(table, high, found.high_);
      return found;
    } else {
      // NOLINTNEXTLINE(clang-analyzer-core.uninitialized.*): the analyser cannot follow vectors.
      return {doubles{table[low[Lane]]...}, doubles{table[high[Lane]]...}};
    }
  }

  doubles low_;
  doubles high_;
};

#endif

}  // namespace ziggurat::detail::simd
