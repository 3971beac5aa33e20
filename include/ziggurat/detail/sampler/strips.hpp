// Draws the value of a miss, a word whose slot has no layer, by rejection on its side stream. The
// Maps of standard_maps.hpp and built_map.hpp call it.
//
// Strips are an envelope of all that the layers leave under the curve. A miss picks one by area
// from an alias table. That table has one more entry, the void, which always rejects, and pads the
// strips' area to that of the slots without a layer. A rejected point starts again from the slots,
// so that every point under the curve is as likely as any other.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>

#include "../base/config.hpp"
#include "../engine/split_mix.hpp"
#include "../math/alias.hpp"
#include "../math/real.hpp"
#include "../math/unit.hpp"

namespace ziggurat::detail {

/// A trapezium from `left` to the next strip's `left`. Its roof is a line above the curve:
///
///     v = 2  +---------+    Across the strip, u runs from 0 to 1. The unit of v is `height`, and
///            | -.      |    the roof is at v = 1 + tilt (2 u - 1). A point above the roof is
///     v = 1  |    '-.  |    rotated by 180 degrees, onto one below it. Only a point within `band`
///            |       '-|    of the roof needs the curve itself: the rest pass this squeeze.
///     floor  +---------+
struct strip {
  double left;
  double floor;
  double height;
  float tilt;
  float band;
};

/// A Ziggurat has
///   hits(word), layer_value(word)   whether a word's slot is a layer, and then its value;
///   strip_count, strips, aliases    each array has one more entry: the last right end; the void;
///   curve(x)                        the density, on the scale of the strips' heights;
///   symmetric                       whether the strips cover x >= 0 alone, with a random sign;
///   has_ends                        whether the aliases after the void stand for power-law ends,
///                                   which `end_value(i, words)` draws.
template <class Ziggurat>
ZIGGURAT_NOINLINE double miss_value(const Ziggurat& shape, std::uint64_t seed) {
  for (split_mix side_stream{seed};;) {
    const std::size_t index = pick(&shape.aliases[0], std::size(shape.aliases), side_stream());
    if constexpr (Ziggurat::has_ends) {
      if (index > shape.strip_count) {
        return shape.end_value(index - shape.strip_count - 1, side_stream);
      }
    }
    if (index < shape.strip_count) {
      const strip& own = shape.strips[index];
      const std::uint64_t across = side_stream();
      const std::uint64_t up = side_stream();
      const auto roof = [&](real u) { return 1 + static_cast<double>(own.tilt) * (u + u - 1); };
      const real depth = roof(unit_of(across)) - real{unit_of(up)} * 2;
      // The rotation uses a mask, since a branch would be mispredicted half of the time.
      const double u = unit_of(across ^ (0 - (bit_cast<std::uint64_t>(value_of(depth)) >> 63)));
      const double x = interpolate(own.left, shape.strips[index + 1].left, u);
      if (abs(depth) > static_cast<double>(own.band) ||
          own.floor + own.height * (roof(u) - abs(depth)) < shape.curve(x)) {
        return bit_cast<double>(bit_cast<std::uint64_t>(x) ^ (Ziggurat::symmetric ? up << 63 : 0));
      }
    }
    const std::uint64_t word = side_stream();
    if (shape.hits(word)) {
      return shape.layer_value(word);
    }
  }
}

}  // namespace ziggurat::detail
