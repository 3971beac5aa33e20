// The types that the kernels of `each` and `quantile` share. A kernel does the common case for a
// block of elements, and sets a bit in a fallback mask for each that it leaves to scalar code.
#pragma once

#include <cstddef>
#include <cstdint>

#include "../base/config.hpp"
#include "../math/unit.hpp"
#include "../math/wide.hpp"
#include "../simd/dispatch.hpp"
#include "../simd/reals.hpp"

namespace ziggurat::detail {

/// The most elements in a block.
inline constexpr std::size_t each_block = 256;

/// A block is padded to a multiple of this, the number of lanes in the widest pack.
inline constexpr std::size_t each_step = 32;

/// A count, rounded up to a multiple of `each_step`.
constexpr std::size_t whole_packs(std::size_t count) {
  return (count + each_step - 1) / each_step * each_step;
}

/// Sets the elements of a block from number `count` up to `padded`. Four at a time take vectors.
template <class Number>
ZIGGURAT_INLINE void pad(Number* block, std::size_t count, std::size_t padded, Number filler) {
  for (; padded >= count + 4; padded -= 4) {
    block[padded - 4] = block[padded - 3] = block[padded - 2] = block[padded - 1] = filler;
  }
  for (; count < padded; ++count) {
    block[count] = filler;
  }
}

/// Scalar code is quicker for fewer elements than this, since a kernel pays for `each_step`.
inline constexpr std::size_t fewest_for_a_kernel = 12;

ZIGGURAT_INLINE bool is_worth_a_kernel(std::size_t count) {
  return count >= fewest_for_a_kernel && simd::has_vectors();
}

/// Kernels clamp means and counts to this, so that every count fits 32 bits. They leave an element
/// that comes near it to scalar code.
inline constexpr double greatest_kernel_count = 0x1p30;

/// Stops `{}` from zeroing an object's arrays, which are always written before they are read.
template <class Arrays>
struct uncleared : Arrays {
  uncleared() {}  // NOLINT(modernize-use-equals-default): that would clear them.
};

class fallback_mask {
 public:
  /// `lanes` has a bit for each lane of the pack that starts at element `first`.
  ZIGGURAT_INLINE void add(std::size_t first, std::uint32_t lanes) {
    bits_[first / 64] |= std::uint64_t{lanes} << first % 64;
  }

  /// Calls `action` with the index of each element whose bit is set.
  template <class Action>
  ZIGGURAT_INLINE void visit(Action action) const {
    for (std::size_t i = 0; i < each_block / 64; ++i) {
      for (std::uint64_t rest = bits_[i]; rest != 0; rest &= rest - 1) {
        action(64 * i + lowest_bit(rest));
      }
    }
  }

 private:
  std::uint64_t bits_[each_block / 64]{};
};

/// What a kernel of `each` is given.
struct element_block {
  std::size_t count;  ///< A multiple of `each_step`.
  const std::uint64_t* words;
  const double* const* parameters;  ///< An array for each parameter.
  bool fixed;                       ///< Whether every element has the same parameters.

  [[nodiscard]] element_block with_words(const std::uint64_t* others) const {
    return {count, others, parameters, fixed};
  }
};

/// The values that a kernel may output: rounding cannot take them to an end of the support.
struct safe_values {
  bool positive;    ///< Whether a value must be positive. Otherwise it may have either sign.
  double least;     ///< The least magnitude.
  double greatest;  ///< The greatest magnitude.
  double spacing;   ///< A bound on the relative gap between neighbours in the output type.
};

/// `unit_of`, for each lane.
template <class Isa>
ZIGGURAT_INLINE simd::reals<Isa> units_of(const simd::pack<Isa, std::uint64_t>& words) {
  simd::pack<Isa, double> units = 0;
  unit_lanes<double>(words.low, units.low);
  unit_lanes<double>(words.high, units.high);
  return simd::reals<Isa>{units};
}

}  // namespace ziggurat::detail
