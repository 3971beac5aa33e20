// Checks, overflow-safe scaling and normalisation of weights, and the choice of an index by weight.
// Used by the discrete, piecewise and vector laws, and by weighted/, quantile/ and truncated/.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <type_traits>
#include <utility>
#include <vector>

#include "../base/on_demand.hpp"
#include "../law/parameters.hpp"
#include "../math/alias.hpp"
#include "../math/bits.hpp"
#include "../math/elementary.hpp"
#include "../math/real.hpp"
#include "../math/unit.hpp"

namespace ziggurat::detail {

template <class Range>
using if_range = decltype(std::begin(std::declval<const Range&>()));
template <class Iterator>
using if_iterator = decltype(*++std::declval<Iterator&>());

template <class Value, class Range>
std::vector<Value> vector_of(const Range& range) {
  return std::vector<Value>(std::begin(range), std::end(range));
}

inline bool check_weights(conditions need, const std::vector<double>& weights) {
  std::uint64_t any = 0;
  const auto good = [&](double weight) {
    any |= magnitude_bits(weight);
    return is_not_negative(weight);
  };
  return need.each("weights", weights, "finite and not negative", good) &&
         need.that(any != 0, "the sum of the weights", "positive", 0);
}

/// A power of two that brings the greatest of some weights near 1. Their sum then neither
/// overflows nor loses digits to underflow.
template <class Number>
ZIGGURAT_INLINE Number moderating_scale(const Number& greatest) {
  return with_bits(lesser(greatest, Number{0x1p1000}),
                   [](auto& bits) { bits = (2045 - (bits >> 52)) << 52; });
}

/// The same, but it brings the greatest magnitude near 2^200, or a tiny one as far that way as one
/// factor can. No sum or product of two then overflows, and no number that matters is subnormal.
inline real lifting_scale(const std::vector<double>& numbers) {
  auto most = bit_cast<std::uint64_t>(0x1p-800);
  for (const double x : numbers) {
    most = greater(most, magnitude_bits(x));
  }
  return moderating_scale(real{bit_cast<double>(most)}) * 0x1p200;
}

/// Scales the greatest magnitude to near 2^200 by a power of two. Tiny numbers need both passes.
inline std::vector<double> moderated(std::vector<double> numbers) {
  for (int pass = 0; pass < 2; ++pass) {
    const real scale = lifting_scale(numbers);
    for (double& x : numbers) {
      x = value_of(x * scale);
    }
  }
  return numbers;
}

/// Turns a weight into its probability, even where the sum overflows.
class normaliser {
 public:
  explicit normaliser(const std::vector<double>& weights)
      : scale_{lifting_scale(weights)}, sum_{sum_of(weights, scale_)} {}

  real operator()(real weight) const { return weight * scale_ / sum_; }

 private:
  real scale_{};
  real sum_{};
};

inline std::vector<double> probabilities_of(std::vector<double> weights) {
  const normaliser share{weights};
  for (double& weight : weights) {
    weight = value_of(share(weight));
  }
  return weights;
}

/// Picks an index by weight, from one word. A few weights are searched, since building their alias
/// table would take longer than many draws.
class weighted_choice {
 public:
  /// Sets up the search. Returns false, and cannot draw, for too many weights or an extreme sum.
  template <class Weight>
  ZIGGURAT_INLINE bool take_few(std::size_t count, Weight weight) {
    real sum = 0;
    for (std::size_t i = 0; i < count && count <= few; ++i) {
      sums_[i] = sum += weight(i);
    }
    last_ = count - 1;
    return sum > 0x1p-900 && sum < 0x1p900;
  }

  template <class = on_demand>
  void take(const std::vector<double>& weights) {
    if (!take_few(weights.size(), [&](std::size_t i) { return weights[i]; })) {
      const normaliser share{weights};
      entries_ = alias_entries(weights.size(), [&](std::size_t i) { return share(weights[i]); });
    }
  }

  ZIGGURAT_INLINE std::size_t operator()(std::uint64_t word) const {
    if (!entries_.empty()) {
      return pick(entries_.data(), entries_.size(), word);
    }
    const real x = sums_[last_] * unit_of(word);
    std::size_t index = 0;
    for (std::size_t i = 0; i < last_; ++i) {
      index += static_cast<std::size_t>(sums_[i] < x);
    }
    return index;
  }

 private:
  static constexpr std::size_t few = 16;

  real sums_[few];
  std::size_t last_ = 0;
  std::vector<std::uint64_t> entries_{};
};

}  // namespace ziggurat::detail
