// `each` works on blocks of elements. Its kernels do the common case on vectors, and mark the
// elements that they leave to scalar code.
#pragma once

#include <cstddef>
#include <cstdint>

#include "../base/config.hpp"
#include "../math/wide.hpp"

namespace ziggurat::detail {

/// The most elements in a block.
inline constexpr std::size_t each_block = 256;

/// A kernel's count of elements is a multiple of this, the lanes of the widest pack.
inline constexpr std::size_t each_step = 32;

/// An object whose arrays are written before they are read, so that `{}` must not clear them.
template <class Arrays>
struct uncleared : Arrays {
  uncleared() {}  // NOLINT(modernize-use-equals-default): that would clear them.
};

class marks {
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

}  // namespace ziggurat::detail
