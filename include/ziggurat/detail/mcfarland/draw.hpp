// McFarland's modified ziggurat (2016) in scalar code. The normal and the exponential distributions
// draw by it, through law/variates.hpp.
//
// Layers are rectangles of equal area, stacked under the density. The top bits of a 64-bit word
// choose a slot, and all but a few slots stand for a layer. Any other word is a miss, whose value
// comes from what the layers leave: the tail, or the overhang in a box beside some layer.
//
// A Density has the members of a generated table, and
//   symmetric      whether a value takes a sign;
//   curve(x)       the density on x >= 0, with area 1;
//   tail(engine)   a value from beyond the widest layer.
#pragma once

#include <cstddef>
#include <cstdint>

#include "../engine/block_engine.hpp"
#include "../engine/words.hpp"
#include "../math/arithmetic.hpp"
#include "../math/unit.hpp"

namespace ziggurat::detail {

/// The highest of a word's 53 position bits, which is the sign for a symmetric density.
inline constexpr std::uint64_t sign_bit = std::uint64_t{1} << 52;

/// How many words share a slot.
template <class Density>
inline constexpr std::uint64_t slot_size = UINT64_MAX / Density::slot_count + 1;

/// The slot that a word's top bits choose.
template <class Density>
ZIGGURAT_INLINE std::size_t mcfarland_slot(std::uint64_t word) {
  return static_cast<std::size_t>(word / slot_size<Density>);
}

template <class Density>
ZIGGURAT_INLINE bool hits_layer(std::uint64_t word) {
  return mcfarland_slot<Density>(word) < Density::layer_count;
}

/// A word's position in its layer, times 2^63: its low 53 bits, made odd, as a point of (0, 1), or
/// if signed of (-1, 1). The tables' widths include the 2^-63, which saves a multiplication.
template <class Density>
ZIGGURAT_INLINE double position_of(std::uint64_t word) {
  // Sets the low bit by addition, since GCC makes an "or" a slow write to part of a register.
  constexpr std::uint64_t even = 2 * sign_bit - 2;
  constexpr int shift = Density::symmetric ? 11 : 10;
  return static_cast<double>(static_cast<std::int64_t>(((word & even) + 1) << shift));
}

template <class Density>
ZIGGURAT_INLINE double width_of(std::size_t layer) {
  return multiply(Density::scaled_widths[layer], 0x1p63);
}

/// The value of a word that hits a layer. Layers lie wholly under the curve: nothing is rejected.
template <class Density>
ZIGGURAT_INLINE double layer_value(std::uint64_t word) {
  return multiply(position_of<Density>(word),
                  Density::scaled_widths[mcfarland_slot<Density>(word)]);
}

/// Picks a region outside the layers by area, from an alias table: 0 is the tail, the rest boxes.
template <class Density>
std::size_t region_of(std::uint64_t word) {
  const std::size_t slot = mcfarland_slot<Density>(word);
  const std::size_t alias = Density::aliases[slot];
  return word % slot_size<Density> < Density::thresholds[slot] ? slot : alias;
}

/// A value from under the curve in one box, which is scaled to the unit square:
///
///     v  *-------+    The curve joins the two stars, and keeps to a narrow band about the chord
///     ^  | \     |    u + v = 1. Only a point inside that band needs the curve itself.
///     |  |   \   |
///     |  |     \ |    Where the curve stays below the chord, the upper triangle would all be
///        +-------*    rejected, so it is folded onto the lower one.
///          ---> u
template <class Density, class Engine>
ZIGGURAT_INLINE double draw_in_box(std::size_t box, Engine& engine) {
  const double below = Density::below_chord[box];
  const double above = Density::above_chord[box];
  const std::uint64_t foldable = bit_cast<std::uint64_t>(above) == 0 ? UINT64_MAX : 0;
  for (;;) {
    // Complemented, so that an engine stuck on all ones gives a point that is accepted.
    const std::uint64_t across = ~next_word(engine);
    const std::uint64_t up = ~next_word(engine);
    // The fold is done with a mask, since a branch would be mispredicted half of the time.
    const std::uint64_t fold = foldable & (0 - static_cast<std::uint64_t>(across > ~up));
    const double u = unit_of(across ^ fold);
    const double v = unit_of(up ^ fold);

    const double x = interpolate(width_of<Density>(box), width_of<Density>(box - 1), u);
    const double over_chord = subtract(v, subtract(1, u));
    if (over_chord < -below) {
      return x;
    }
    if (over_chord <= above &&
        interpolate(Density::heights[box - 1], Density::heights[box], v) < Density::curve(x)) {
      return x;
    }
  }
}

/// The value of a miss. Its own word gives only the sign, and fresh words give the rest.
template <class Density, class Engine>
ZIGGURAT_NOINLINE double draw_overhang(std::uint64_t word, Engine& engine) {
  const std::size_t region = region_of<Density>(next_word(engine));
  const double x = region == 0 ? Density::tail(engine) : draw_in_box<Density>(region, engine);
  const std::uint64_t sign = Density::symmetric ? (word & sign_bit) << 11 : 0;
  return bit_cast<double>(bit_cast<std::uint64_t>(x) | sign);
}

template <class Density, class Engine>
ZIGGURAT_INLINE double mcfarland_draw(Engine& engine) {
  const std::uint64_t word = next_word(engine);
  const double x = ZIGGURAT_LIKELY(hits_layer<Density>(word))
                       ? layer_value<Density>(word)
                       : draw_overhang<Density>(word, engine);
  if constexpr (is_block_engine<Engine>) {
    block_reader<Engine>{engine}.hold_position();
  }
  return x;
}

}  // namespace ziggurat::detail
