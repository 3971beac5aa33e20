// `each` works on blocks of elements. Its kernels do the common case on vectors, and mark the
// elements that they leave to scalar code.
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

/// A kernel's count of elements is a multiple of this, the lanes of the widest pack.
inline constexpr std::size_t each_step = 32;

/// Kernels cut means and counts down to this, so that every count fits 32 bits. They leave an
/// element that comes near it to scalar code.
inline constexpr double greatest_kernel_count = 0x1p30;

/// An object whose arrays are written before they are read, so that `{}` must not clear them.
template <class Arrays>
struct uncleared : Arrays {
  uncleared() {}  // NOLINT(modernize-use-equals-default): that would clear them.
};

class fallback_mask {
 public:
  /// Takes a bit for each lane of the pack that starts at element `first`.
  ZIGGURAT_INLINE void add(std::size_t first, std::uint32_t lanes) {
    bits_[first / 64] |= std::uint64_t{lanes} << first % 64;
  }

  /// Calls `action` with the index of each marked element.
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
  const double* const* parameters;  ///< An array for each.
  bool fixed;                       ///< Whether every element has the same parameters.

  [[nodiscard]] element_block with_words(const std::uint64_t* others) const {
    return {count, others, parameters, fixed};
  }
};

/// Which values a kernel may leave as they are: rounding takes them to no end of the support.
struct safe_values {
  bool positive;    ///< Whether the support is positive. Otherwise only a value's size is bounded.
  double least;     ///< Of the size.
  double greatest;  ///< Of the size.
  double spacing;   ///< Relative, between neighbours in the type that the values are rounded to.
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
