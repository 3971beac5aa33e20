// Weighted draws without replacement, for `weighted_sample`, from a binary tree of partial sums
// (Wong and Easton, 1980).
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "../base/config.hpp"
#include "../engine/split_mix.hpp"
#include "../math/elementary.hpp"
#include "../math/unit.hpp"
#include "../method/weights.hpp"

namespace ziggurat::detail {

/// Weights is a column (see each/column.hpp). Node i has the children 2 i and 2 i + 1. Each leaf is
/// the sum of a block of weights, which keeps the tree small enough for the cache.
template <class Weights>
class sum_tree {
 public:
  explicit sum_tree(Weights weights)
      : weights_{weights},
        leaves_{(weights.size + block - 1) / block},
        sums_(2 * leaves_),
        left_(leaves_, UINT8_MAX) {
    left_.back() = static_cast<std::uint8_t>(UINT8_MAX >> (leaves_ * block - weights.size));
    build();
  }

  /// Draws an index and takes it out. Some weight must be left.
  std::size_t take(std::uint64_t word) {
    if (sums_[1] < 0x1p-500) {  // Rare: only tiny weights are left, so rescale them.
      build();
    }
    const std::size_t leaf = leaf_at(word);
    double own[block];
    read(leaf, own);
    // Choosing the leaf used the word's top bits, so the choice within its block takes a side word.
    const real share = real{sums_[leaves_ + leaf]} * unit_of(side_word(word, 1));
    std::size_t place = 0;
    real below = 0;
    for (std::size_t i = 0; i + 1 < block; ++i) {
      place += static_cast<std::size_t>((below += own[i]) < share);
    }
    left_[leaf] = static_cast<std::uint8_t>(left_[leaf] & ~(1U << place));
    own[place] = 0;
    // Each sum is recomputed from its parts, since subtracting the weight would lose digits.
    real sum = sum_of_block(own);
    std::size_t node = leaves_ + leaf;
    for (sums_[node] = value_of(sum); node > 1; node /= 2) {
      sum += sums_[node ^ 1];
      sums_[node / 2] = value_of(sum);
    }
    return leaf * block + place;
  }

 private:
  static constexpr std::size_t block = 8;

  [[nodiscard]] ZIGGURAT_INLINE std::size_t leaf_at(std::uint64_t word) const {
    real x = real{sums_[1]} * unit_of(word);
    std::size_t node = 1;
    while (node < leaves_) {
      // Never enter a subtree whose sum is 0. Both remainders are computed, to avoid a branch.
      const double rests[] = {value_of(x), value_of(x - sums_[2 * node])};
      const auto right = static_cast<std::size_t>(x >= sums_[2 * node]) &
                         static_cast<std::size_t>(bits_of(sums_[2 * node + 1]) != 0);
      x = rests[right];
      node = 2 * node + right;
    }
    return node - leaves_;
  }

  /// The scaled weights that are left in a block. One near the subnormals counts as 0 until the
  /// next `build` rescales it, since a processor may flush it to zero.
  ZIGGURAT_INLINE void read(std::size_t leaf, double* own) const {
    ZIGGURAT_UNROLL
    for (std::size_t i = 0; i < block; ++i) {
      const std::uint64_t bits = bits_of(value_of(bit_cast<double>(bits_left(leaf, i)) * scale_));
      own[i] = bit_cast<double>(bits & (0 - std::uint64_t{bits >> 52 > 100}));
    }
  }

  [[nodiscard]] ZIGGURAT_INLINE std::uint64_t bits_left(std::size_t leaf, std::size_t i) const {
    const auto weight = static_cast<double>(weights_[lesser(leaf * block + i, weights_.size - 1)]);
    return magnitude_bits(weight) & (0 - (std::uint64_t{left_[leaf]} >> i & 1));
  }

  ZIGGURAT_INLINE static real sum_of_block(const double* own) {
    real sum = own[0];
    ZIGGURAT_UNROLL
    for (std::size_t i = 1; i < block; ++i) {
      sum += own[i];
    }
    return sum;
  }

  void build() {
    std::uint64_t greatest = 0;
    for (std::size_t leaf = 0; leaf < leaves_; ++leaf) {
      ZIGGURAT_UNROLL
      for (std::size_t i = 0; i < block; ++i) {
        greatest = greater(greatest, bits_left(leaf, i));
      }
    }
    scale_ = moderating_scale(real{bit_cast<double>(greatest)});
    for (std::size_t leaf = 0; leaf < leaves_; ++leaf) {
      double own[block];
      read(leaf, own);
      sums_[leaves_ + leaf] = value_of(sum_of_block(own));
    }
    for (std::size_t node = leaves_; node-- > 1;) {
      sums_[node] = add(sums_[2 * node], sums_[2 * node + 1]);
    }
  }

  Weights weights_;
  std::size_t leaves_;
  std::vector<double> sums_;
  std::vector<std::uint8_t> left_;  ///< For each block, a bit for each weight that is not taken.
  real scale_{};
};

}  // namespace ziggurat::detail
