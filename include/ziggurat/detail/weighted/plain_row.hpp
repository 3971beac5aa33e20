// One row of weights, added up as they are, for row_choice.hpp. That file scales a row by a power
// of two, and takes many rows at once. The scaling changes no bit unless something overflows or
// underflows, so where the sum is moderate this gives the same index, with no set-up.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

#include "../base/config.hpp"
#include "../math/bits.hpp"
#include "../math/real.hpp"

namespace ziggurat::detail {

/// A short row has running sums. A long one is first summed in groups, of this many entries at
/// least.
inline constexpr std::size_t short_row = 64;
inline constexpr std::size_t most_groups = 128;
/// Within a group, each of this many partial sums takes every eighth weight, as a vector's lanes
/// do.
inline constexpr std::size_t strands = 8;

ZIGGURAT_INLINE double sum_of_strands(const double (&sums)[strands]) {
  return add(add(add(sums[0], sums[1]), add(sums[2], sums[3])),
             add(add(sums[4], sums[5]), add(sums[6], sums[7])));
}

// The analyser does not see that every sum which is read has been written. To clear them would take
// longer than a draw.
// NOLINTBEGIN(clang-analyzer-core.uninitialized.Assign,clang-analyzer-core.CallAndMessage)

/// Subtracts weights from `share` until one covers what is left, sets `index` to it and returns
/// true. Rounding may leave their sum short: then `index` is the last with a positive weight.
template <class Weights>
ZIGGURAT_INLINE bool spend(real& share, const Weights& weights, std::size_t from, std::size_t to,
                           std::size_t& index) {
  // A share stays positive, so a weight of 0 never covers it.
  for (std::size_t i = from; i < to; ++i) {
    const auto weight = static_cast<double>(weights[i]);
    if (share <= weight) {
      index = i;
      return true;
    }
    share -= weight;
  }
  for (std::size_t i = from; i < to; ++i) {
    index = weights[i] > 0 ? i : index;
  }
  return false;
}

/// Weights gives a number for each index.
template <class Weights>
class plain_row {
 public:
  /// Takes the entries from `from` on. They need not have been checked. A row with too many groups
  /// is not added up, and so does not count as moderate.
  ZIGGURAT_INLINE plain_row(Weights weights, std::size_t from, std::size_t length)
      : weights_{std::move(weights)}, from_{from}, length_{length} {
    if (length <= short_row) {
      real sum = 0;
      for (std::size_t i = 0; i + 4 <= length; i += 4) {
        ZIGGURAT_UNROLL
        for (std::size_t j = 0; j < 4; ++j) {
          sums_[i + j] = value_of(sum += read(from + i + j));
        }
      }
      for (std::size_t i = length / 4 * 4; i < length; ++i) {
        sums_[i] = value_of(sum += read(from + i));
      }
      // `index_of` may read two sums past the last.
      sums_[length] = sums_[length + 1] = value_of(sum);
      total_ = sum;
    } else if (length <= most_groups * short_row) {
      add_up_groups();
    }
  }

  /// False if a weight has its sign bit set, or if the sum is 0, extreme or NaN. On the bits, since
  /// -ffast-math assumes that there is no NaN.
  [[nodiscard]] ZIGGURAT_INLINE bool is_moderate() const {
    constexpr std::uint64_t least = std::uint64_t{1023 - 900} << 52;
    return signs_ >> 63 == 0 && bits_of(value_of(total_)) - least < std::uint64_t{1800} << 52;
  }

  [[nodiscard]] ZIGGURAT_INLINE std::size_t index_of(real u) const {
    real share = total_ * u;
    std::size_t index = 0;
    if (length_ <= short_row) {
      // Counts the sums below the share, with no branch on the data: every fourth, then the three
      // after the last of those.
      for (std::size_t i = 3; i < length_; i += 4) {
        index += std::size_t{sums_[i] < share};
      }
      const double* const next = sums_ + 4 * index;
      return 4 * index + std::size_t{next[0] < share} + std::size_t{next[1] < share} +
             std::size_t{next[2] < share};
    }
    std::size_t group = 0;
    if (!spend(share, sums_, 0, (length_ - 1) / short_row + 1, group)) {
      share = sums_[group];
    }
    spend(share, weights_, from_ + group * short_row,
          from_ + lesser((group + 1) * short_row, length_), index);
    return index - from_;
  }

 private:
  ZIGGURAT_INLINE double read(std::size_t i) {
    const auto weight = static_cast<double>(weights_[i]);
    signs_ |= bit_cast<std::uint64_t>(weight);
    return weight;
  }

  ZIGGURAT_INLINE void add_up_groups() {
    for (std::size_t start = 0; start < length_; start += short_row) {
      const std::size_t end = from_ + lesser(start + short_row, length_);
      double sums[strands]{};
      std::size_t i = from_ + start;
      for (; i + strands <= end; i += strands) {
        ZIGGURAT_UNROLL
        for (std::size_t strand = 0; strand < strands; ++strand) {
          sums[strand] = add(sums[strand], read(i + strand));
        }
      }
      ZIGGURAT_UNROLL
      for (std::size_t strand = 0; strand + 1 < strands; ++strand) {
        if (i + strand < end) {
          sums[strand] = add(sums[strand], read(i + strand));
        }
      }
      total_ += sums_[start / short_row] = sum_of_strands(sums);
    }
  }

  Weights weights_;
  std::size_t from_;
  std::size_t length_;
  std::uint64_t signs_ = 0;
  real total_ = 0;
  double
      sums_[most_groups];  ///< The running sums of a short row, or the sums of a long one's groups.
};

// NOLINTEND(clang-analyzer-core.uninitialized.Assign,clang-analyzer-core.CallAndMessage)

}  // namespace ziggurat::detail
