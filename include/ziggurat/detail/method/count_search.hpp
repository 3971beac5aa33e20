// The last stage of a count's quantile: it compares a word with the law's distribution function.
//
// A word stands for u = (word + 1/2) / 2^64, and its count is the least k with P(X <= k) >= u.
// Chances is one of the types in count_chances.hpp.
#pragma once

#include <cstdint>

#include "../base/config.hpp"
#include "../math/double_double.hpp"
#include "count_chances.hpp"

namespace ziggurat::detail {

/// Bounds on the relative error of the ratio of two `tails`, in `real` and in `double_double`.
inline constexpr double real_tails_allowance = 0x1p-36;
inline constexpr double precise_tails_allowance = 0x1p-84;

/// Whether P(X <= k) >= u. The two can be equal, as for 65 tosses of a coin, so a difference within
/// the last allowance counts as none.
template <class Chances>
ZIGGURAT_NOINLINE bool reaches(const Chances& law, std::uint64_t k, std::uint64_t word) {
  // The same as below (1 - u) >= above u, which keeps its digits in both tails.
  const tails<real> rough = law.template about<real>(k);
  const real left = rough.below * (real{static_cast<double>(~word)} + 0.5);
  const real right = rough.above * (real{static_cast<double>(word)} + 0.5);
  if (abs(left - right) > right * real_tails_allowance) {
    return left > right;
  }
  const tails<double_double> precise = law.template about<double_double>(k);
  const double_double needed = precise.above * (double_double::from_count(word) + 0.5);
  const double_double surplus = precise.below * (double_double::from_count(~word) + 0.5) - needed;
  return real{surplus} >= real{needed} * -precise_tails_allowance;
}

/// The count of a word, where that is known to be from `low` to `high`.
template <class Chances>
std::uint64_t count_between(const Chances& law, std::uint64_t low, std::uint64_t high,
                            std::uint64_t word) {
  while (low < high) {
    const std::uint64_t middle = low + (high - low) / 2;
    if (reaches(law, middle, word)) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return low;
}

/// The same from a guess with no known bound. Strides double until they pass the count.
template <class Chances>
std::uint64_t count_near(const Chances& law, std::uint64_t guess, std::uint64_t word) {
  std::uint64_t low = lesser(guess, law.last());
  std::uint64_t high = low;
  for (std::uint64_t stride = 1; high < law.last() && !reaches(law, high, word); stride *= 2) {
    low = high + 1;
    high += lesser(stride, law.last() - high);
  }
  if (high <= guess) {
    for (std::uint64_t stride = 1; low > 0 && reaches(law, low - 1, word); stride *= 2) {
      high = low - 1;
      low -= lesser(stride, low);
    }
  }
  return count_between(law, low, high, word);
}

}  // namespace ziggurat::detail
