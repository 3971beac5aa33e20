// Walker's alias table (1977): one of n outcomes, by weight, from one word.
//
// A word picks a column and a place in it. The column's entry holds a threshold in its high bits
// and an alias in its low bits. A place below the threshold gives the column, and any other the
// alias.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "../base/config.hpp"
#include "../math/wide.hpp"

namespace ziggurat::detail {

/// The bits of an entry that hold its alias.
constexpr std::uint64_t alias_mask(std::size_t columns) {
  return (std::uint64_t{2} << bit_length(columns)) - 1;
}

ZIGGURAT_INLINE std::size_t pick(const std::uint64_t* entries, std::size_t columns,
                                 std::uint64_t word) {
  const auto [column, place] = multiply_wide(word, columns);
  const std::uint64_t entry = entries[column];
  const std::uint64_t mask = alias_mask(columns);
  // A mask, since a branch would be mispredicted.
  const std::uint64_t own = 0 - static_cast<std::uint64_t>((place | mask) < entry);
  return static_cast<std::size_t>((column & own) | (entry & mask & ~own));
}

/// Shares whole units among outcomes. The likeliest takes up the rounding, so a weight of 0 gets 0.
template <class Real>
std::vector<std::uint64_t> share_out(std::uint64_t units, const std::vector<Real>& probabilities) {
  std::vector<std::uint64_t> shares(probabilities.size());
  const Real scale = static_cast<double>(units);
  std::size_t likeliest = 0;
  for (std::size_t i = 0; i < shares.size(); ++i) {
    // In two parts, since Real may hold more digits than a double.
    const Real exact = probabilities[i] * scale;
    const auto most = static_cast<std::int64_t>(static_cast<double>(exact));
    const auto rest = static_cast<double>(exact - static_cast<double>(most));
    shares[i] = static_cast<std::uint64_t>(most + static_cast<std::int64_t>(rest * 2) -
                                           static_cast<std::int64_t>(rest));
    units -= shares[i];
    likeliest = shares[i] > shares[likeliest] ? i : likeliest;
  }
  shares[likeliest] += units;
  return shares;
}

/// Vose's method (1991), in integers so that no share is lost to rounding. Each outcome's share of
/// `shares.size() * capacity` becomes its threshold, in place. Returns the aliases.
inline std::vector<std::size_t> level_columns(std::vector<std::uint64_t>& shares,
                                              std::uint64_t capacity) {
  std::vector<std::size_t> aliases(shares.size());
  std::vector<std::size_t> light;
  std::vector<std::size_t> heavy;
  for (std::size_t column = 0; column < shares.size(); ++column) {
    aliases[column] = column;
    (shares[column] < capacity ? light : heavy).push_back(column);
  }
  // The shares fill the columns exactly, so a heavy one remains while a light one does.
  while (!light.empty()) {
    const std::size_t column = light.back();
    const std::size_t donor = heavy.back();
    light.pop_back();
    aliases[column] = donor;
    shares[donor] -= capacity - shares[column];
    if (shares[donor] < capacity) {
      heavy.pop_back();
      light.push_back(donor);
    }
  }
  return aliases;
}

/// The entries for `pick`. Each probability is kept to within 2^-61.
template <class Real>
std::vector<std::uint64_t> alias_entries(const std::vector<Real>& probabilities) {
  const std::uint64_t unit = alias_mask(probabilities.size()) + 1;
  const std::uint64_t capacity = UINT64_MAX / unit + 1;
  std::vector<std::uint64_t> entries = share_out(capacity * probabilities.size(), probabilities);
  const std::vector<std::size_t> aliases = level_columns(entries, capacity);
  for (std::size_t column = 0; column < entries.size(); ++column) {
    // A full column wraps to a threshold of 0, and is its own alias.
    entries[column] = entries[column] * unit + aliases[column];
  }
  return entries;
}

}  // namespace ziggurat::detail
