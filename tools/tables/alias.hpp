// The alias table over a distribution's regions, with a column for each slot.
#pragma once

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>
#include <ziggurat/detail/math/alias.hpp>

#include "quad.hpp"

namespace tables {

struct alias_table {
  std::vector<std::uint64_t> thresholds;
  std::vector<std::size_t> aliases;
};

/// Shares the 2^64 words among the regions, in proportion to their areas.
inline std::vector<std::uint64_t> share_words(const std::vector<quad>& areas, std::size_t slots) {
  const quad total = std::accumulate(areas.begin(), areas.end(), quad{0});
  std::vector<std::uint64_t> shares(slots);
  std::uint64_t given = 0;
  for (std::size_t region = 0; region + 1 < areas.size(); ++region) {
    shares[region] = static_cast<std::uint64_t>(round(areas[region] / total * 0x1p64));
    given += shares[region];
  }
  shares[areas.size() - 1] = 0 - given;  // The cap is the largest, so it takes up the rounding.
  return shares;
}

inline alias_table build_alias_table(const std::vector<quad>& areas, std::size_t slots) {
  const std::uint64_t capacity = UINT64_MAX / slots + 1;
  alias_table table{share_words(areas, slots), std::vector<std::size_t>(slots)};
  ziggurat::detail::balance_columns(
      table.thresholds, capacity,
      [&](std::size_t column, std::size_t alias) { table.aliases[column] = alias; });
  return table;
}

}  // namespace tables
