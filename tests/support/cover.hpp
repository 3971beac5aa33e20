// The geometry of a sampler's tables, in 128-bit floats, and the exact law of its misses.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <map>
#include <utility>
#include <vector>
#include <ziggurat/sampler.hpp>

#include "../../tools/tables/quad.hpp"
#include "catch.hpp"

using tables::quad;

struct sampler_geometry {
  std::vector<std::pair<quad, quad>> layers;  ///< The two ends of each.
  quad slot_area;
  std::vector<ziggurat::detail::strip> strips;
  std::vector<std::uint64_t> aliases;
};

/// The probability of each outcome of an alias table.
inline std::vector<quad> alias_probabilities(const std::vector<std::uint64_t>& entries) {
  const std::uint64_t mask = ziggurat::detail::alias_mask(entries.size());
  std::vector<quad> probabilities(entries.size());
  for (std::size_t column = 0; column < entries.size(); ++column) {
    const quad own = static_cast<quad>(entries[column] & ~mask) * 0x1p-64;
    probabilities[column] += own / static_cast<quad>(entries.size());
    probabilities.at(entries[column] & mask) += (1 - own) / static_cast<quad>(entries.size());
  }
  return probabilities;
}

/// The height of the layers from each end on, up to the next.
inline std::map<quad, quad> heights_of_layers(const sampler_geometry& shape) {
  std::map<quad, quad> heights;
  for (const auto& [left, right] : shape.layers) {
    heights[left] += shape.slot_area / (right - left);
    heights[right] -= shape.slot_area / (right - left);
  }
  quad sum = 0;
  for (auto& [x, height] : heights) {
    height = sum += height;
  }
  return heights;
}

/// What is wrong with a sampler's tables. Each count should be 0.
struct cover_faults {
  int layers_over_curve = 0;
  int floors_off_layers = 0;  ///< Something is covered twice, or not at all.
  int roofs_under_curve = 0;
  int sure_parts_over_curve = 0;
  int aliases_off = 0;

  [[nodiscard]] int total() const {
    return layers_over_curve + floors_off_layers + roofs_under_curve + sure_parts_over_curve +
           aliases_off;
  }
};

/// `slack` is the relative error of the arithmetic that made the tables.
inline cover_faults find_faults(const sampler_geometry& shape,
                                const std::function<quad(quad)>& curve, quad slack) {
  using tables::abs;
  cover_faults found;
  const std::map<quad, quad> heights = heights_of_layers(shape);
  const std::vector<quad> probabilities = alias_probabilities(shape.aliases);
  const quad room =
      shape.slot_area * static_cast<quad>(ziggurat::detail::slot_count - shape.layers.size());
  for (std::size_t i = 0; i + 1 < shape.strips.size(); ++i) {
    const ziggurat::detail::strip& own = shape.strips[i];
    const quad width = quad{shape.strips[i + 1].left} - own.left;
    found.aliases_off += abs(probabilities[i] - width * own.height / room) >
                         0x1p-61 + slack * (probabilities[i] + (slack > 0x1p-53 ? 1 : 0));
    for (const quad u : {0x1p-12, 0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 1 - 0x1p-12}) {
      const quad x = own.left + u * width;
      const auto next = heights.upper_bound(x);
      const quad top =
          next == heights.begin() || next == heights.end() ? 0 : std::prev(next)->second;
      const quad y = curve(x);
      const quad roof = own.floor + own.height * (1 + own.tilt * (2 * u - 1));
      found.layers_over_curve += top > y * (1 + slack) + 0x1p-90 * shape.slot_area / width;
      found.floors_off_layers +=
          abs(top - own.floor) > slack * top + 0x1p-90 * shape.slot_area / width;
      found.roofs_under_curve += roof < y * (1 - slack);
      found.sure_parts_over_curve += roof - own.height * quad{own.band} > y * (1 + slack);
    }
  }
  return found;
}

/// The distribution function of the words that miss: the whole law's, less what the layers give.
inline std::function<double(double)> law_of_misses(const sampler_geometry& shape,
                                                   std::function<long double(long double)> below) {
  struct corner {
    long double x, slope, sum;
  };
  std::vector<corner> steps;
  for (const auto& [x, height] : heights_of_layers(shape)) {
    const auto at = static_cast<long double>(x);
    const long double sum =
        steps.empty() ? 0 : steps.back().sum + steps.back().slope * (at - steps.back().x);
    steps.push_back({at, static_cast<long double>(height / shape.slot_area), sum});
  }
  const auto layers = static_cast<long double>(shape.layers.size());
  return [steps, layers, below = std::move(below)](double x) {
    const auto next =
        std::partition_point(steps.begin(), steps.end(), [x](const corner& s) { return s.x <= x; });
    const long double given = next == steps.begin() ? 0
                              : next == steps.end()
                                  ? layers
                                  : next[-1].sum + next[-1].slope * (x - next[-1].x);
    constexpr long double slots = ziggurat::detail::slot_count;
    return static_cast<double>((slots * below(x) - given) / (slots - layers));
  };
}

/// Both halves of each word miss the layers.
struct missing_engine : ziggurat::detail::word_source {
  ziggurat::xoshiro256pp_x8 source{9};
  std::uint64_t operator()() { return source() | 0xffe00000ffe00000; }
};
