// Kernels that convert, cap, or find the extremes of an array of numbers. `each` runs them on its
// parameters and results, and weighted/row_choice.hpp on weights.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <type_traits>

#include "../base/config.hpp"
#include "../math/arithmetic.hpp"
#include "../math/bits.hpp"
#include "../math/real.hpp"
#include "dispatch.hpp"
#include "pack.hpp"

namespace ziggurat::detail::simd {

template <class Number>
inline constexpr bool fits_a_lane =
    !std::is_same_v<Number, bool> && !std::is_same_v<Number, long double> && sizeof(Number) <= 8;

/// The equivalent type that a vector may hold, since some character types are not allowed in one.
template <class Number, bool = std::is_integral_v<Number>>
struct lane_type {
  using type = Number;
};
template <class Number>
struct lane_type<Number, true> {
  using type = std::conditional_t<std::is_signed_v<Number>, std::make_signed_t<Number>,
                                  std::make_unsigned_t<Number>>;
};

/// Converts each number to Through, and that to To. Both must be able to hold it.
template <class Through>
struct convert_kernel {
  template <class Isa, class From, class To>
  ZIGGURAT_INLINE static void run(const From* from, std::size_t count, To* to) {
    std::size_t i = 0;
#ifdef ZIGGURAT_HAS_VECTOR_TYPES
    if constexpr (Isa::lanes > 1 && fits_a_lane<From> && fits_a_lane<To>) {
      constexpr std::size_t lanes = Isa::lanes;
      for (; i + lanes <= count; i += lanes) {
        typename vector_type<typename lane_type<From>::type, lanes>::type x;
        std::memcpy(&x, from + i, sizeof x);
        auto middle = __builtin_convertvector(
            x, typename vector_type<typename lane_type<Through>::type, lanes>::type);
        if constexpr (std::is_same_v<Through, float> && sizeof(From) > 4 && sizeof(To) > 4) {
          __asm__("" : "+m"(middle));  // As in `pinned_cast`.
        }
        const auto y = __builtin_convertvector(
            middle, typename vector_type<typename lane_type<To>::type, lanes>::type);
        std::memcpy(to + i, &y, sizeof y);
      }
    }
#endif
    for (; i < count; ++i) {
      // NOLINTNEXTLINE(clang-analyzer-core.CallAndMessage): a kernel has written it.
      to[i] = static_cast<To>(pinned_cast<Through>(from[i]));
    }
  }
};

/// Caps each element at `most`. Their number, `count`, must be a multiple of the widest pack.
struct limit_kernel {
  template <class Isa>
  ZIGGURAT_INLINE static void run(std::int32_t* counts, std::size_t count, std::int32_t most) {
    using ints = pack<Isa, std::int32_t>;
    for (std::size_t i = 0; i < count; i += ints::size) {
      lesser(ints::load(counts + i), most).store(counts + i);
    }
  }
};

/// Finds the least and the greatest of one or more numbers. A NaN counts as beyond infinity, on the
/// side of its sign, and -0 as below 0: the comparisons are of integers, and raise no exception.
struct extremes_kernel {
  template <class Isa, class Number>
  ZIGGURAT_INLINE static void run(const Number* numbers, std::size_t count, Number* extremes) {
    // SSE2 cannot compare 64-bit integers.
    if constexpr (Isa::lanes > (sizeof(Number) == 8 ? 2 : 1)) {
      using keys = pack<Isa, key<Number>>;
      if (count >= keys::size) {
        // The last pack comes first. It may overlap the one before.
        keys low = in_order<Number>(keys::load_bits(numbers + count - keys::size));
        keys high = low;
        for (std::size_t i = 0; i + keys::size < count; i += keys::size) {
          const keys next = in_order<Number>(keys::load_bits(numbers + i));
          low = lesser(low, next);
          high = greater(high, next);
        }
        Isa::keep_lesser(low.low, low.high);
        Isa::keep_greater(high.low, high.high);
        key<Number> least = low.low[0];
        key<Number> greatest = high.low[0];
        for (std::size_t lane = 1; lane < keys::half; ++lane) {
          least = lesser<key<Number>>(least, low.low[lane]);
          greatest = greater<key<Number>>(greatest, high.low[lane]);
        }
        return write(least, greatest, extremes);
      }
    }
    one_by_one(numbers, count, extremes);
  }

 private:
  /// An integer with the size of a Number.
  template <class Number>
  using key =
      typename lane_type<std::conditional_t<std::is_floating_point_v<Number>,
                                            std::make_signed_t<bits_t<Number>>, Number>>::type;

  /// Out of line, so that all paths share one copy.
  template <class Number>
  ZIGGURAT_NOINLINE static void one_by_one(const Number* numbers, std::size_t count,
                                           Number* extremes) {
    auto least = in_order<Number>(bit_cast<key<Number>>(numbers[0]));
    auto greatest = least;
    for (std::size_t i = 1; i < count; ++i) {
      const auto next = in_order<Number>(bit_cast<key<Number>>(numbers[i]));
      least = lesser(least, next);
      greatest = greater(greatest, next);
    }
    write(least, greatest, extremes);
  }

  template <class Key, class Number>
  ZIGGURAT_INLINE static void write(Key least, Key greatest, Number* extremes) {
    extremes[0] = bit_cast<Number>(in_order<Number>(least));
    extremes[1] = bit_cast<Number>(in_order<Number>(greatest));
  }

  /// Turns a real number's bits into a signed integer of the same order, and back.
  template <class Number, class Bits>
  ZIGGURAT_INLINE static Bits in_order(const Bits& bits) {
    if constexpr (std::is_floating_point_v<Number>) {
      return bits ^
             ((bits >> (8 * sizeof(Number) - 1)) & (std::numeric_limits<key<Number>>::max)());
    } else {
      return bits;
    }
  }
};

}  // namespace ziggurat::detail::simd
