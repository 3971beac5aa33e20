// Walker's alias table (1977): picks one of n outcomes, by weight, from one word. The discrete and
// piecewise laws, the sampler's tables and the step envelopes use it.
//
// A word picks a column and a place in it. The column's entry holds a threshold in its high bits
// and an alias in its low bits. A place below the threshold gives the column, any other the alias.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "../base/config.hpp"
#include "real.hpp"
#include "wide.hpp"

namespace ziggurat::detail {

/// The bits of an entry that hold its alias.
ZIGGURAT_INLINE std::uint64_t alias_mask(std::size_t columns) {
  return (std::uint64_t{2} << bit_length(columns)) - 1;
}

ZIGGURAT_INLINE std::size_t pick(const std::uint64_t* entries, std::size_t columns,
                                 std::uint64_t word) {
  const auto [column, place] = multiply_wide(word, columns);
  const std::uint64_t entry = entries[column];
  const std::uint64_t mask = alias_mask(columns);
  // The choice is made with a mask, since a branch would be mispredicted.
  const std::uint64_t own = 0 - static_cast<std::uint64_t>((place | mask) < entry);
  return static_cast<std::size_t>((column & own) | (entry & mask & ~own));
}

/// A compensated sum of scale * value, so that many probabilities still add up to 1.
template <class Values>
real sum_of(const Values& values, real scale = 1) {
  real sum = 0;
  real lost = 0;
  for (const real value : values) {
    const real term = scale * value;
    const real next = sum + term;
    lost += sum_error(sum, term, next);
    sum = next;
  }
  return sum + lost;
}

/// Rounds each probability to a whole number of shares, `units` in all. The likeliest outcome
/// absorbs the rounding error, so a weight of 0 gets no share.
template <class Probability>
std::vector<std::uint64_t> share_out(std::uint64_t units, std::size_t count,
                                     Probability probability) {
  std::vector<std::uint64_t> shares(2 * count);  // So that `balance_columns` need not allocate.
  shares.resize(count);
  const auto scale = static_cast<double>(units);
  std::size_t likeliest = 0;
  std::uint64_t greatest = 0;
  for (std::size_t i = 0; i < count; ++i) {
    // In two parts, since a probability may hold more digits than a double.
    const auto exact = probability(i) * scale;
    const auto most = static_cast<std::int64_t>(static_cast<double>(exact));
    const auto rest = static_cast<double>(exact - static_cast<double>(most));
    shares[i] = static_cast<std::uint64_t>(most + static_cast<std::int64_t>(rest * 2) -
                                           static_cast<std::int64_t>(rest));
    units -= shares[i];
    likeliest = shares[i] > greatest ? i : likeliest;
    greatest = shares[i] > greatest ? shares[i] : greatest;
  }
  shares[likeliest] += units;
  return shares;
}

/// Vose's method (1991), in integers so that no share is lost to rounding. Each outcome's share
/// becomes its threshold, in place, and then `settle(column, alias)` is called.
template <class Settle>
void balance_columns(std::vector<std::uint64_t>& shares, std::uint64_t capacity, Settle settle) {
  // The stacks of light (underfull) and heavy columns grow from the two ends of a second half of
  // `shares`, which saves two allocations.
  const std::size_t count = shares.size();
  shares.resize(2 * count);
  std::size_t light = count;
  std::size_t heavy = 2 * count;
  for (std::size_t column = 0; column < count; ++column) {
    shares[shares[column] < capacity ? light++ : --heavy] = column;
  }
  // The shares fill the columns exactly, so a heavy one remains while a light one does.
  while (light > count) {
    const auto column = static_cast<std::size_t>(shares[--light]);
    const auto donor = static_cast<std::size_t>(shares[heavy]);
    shares[donor] -= capacity - shares[column];
    settle(column, donor);
    if (shares[donor] < capacity) {
      shares[light++] = shares[heavy++];
    }
  }
  for (; heavy < 2 * count; ++heavy) {
    settle(static_cast<std::size_t>(shares[heavy]), static_cast<std::size_t>(shares[heavy]));
  }
  shares.resize(count);
}

/// The table for `pick`. It keeps each `probability(i)` to within 2^-61.
template <class Probability>
std::vector<std::uint64_t> alias_entries(std::size_t count, Probability probability) {
  const int bits = bit_length(alias_mask(count));
  const std::uint64_t capacity = (UINT64_MAX >> bits) + 1;
  std::vector<std::uint64_t> entries = share_out(capacity * count, count, probability);
  balance_columns(entries, capacity, [&](std::size_t column, std::size_t alias) {
    // A full column wraps to a threshold of 0, and is its own alias.
    entries[column] = (entries[column] << bits) + alias;
  });
  return entries;
}

}  // namespace ziggurat::detail
