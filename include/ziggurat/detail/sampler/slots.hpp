// A sampler's slots, and the layer widths that the builder and the Maps compute from them. As in
// McFarland's ziggurat, a word's top bits choose a slot, and nearly every slot stands for a layer.
//
// A layer need not touch the curve: any rectangle of the right area under it will do. So widths
// come from a function that is cheap on vectors, and each layer's top follows from its width.
//
// Read a word's top bits as a signed slot s, and let t = 2 s + 1. The base layer is at t = 1, and
// the top one near t = -1. The sign of t and the half octave of max(|t|, 8) choose one of 32
// segments, so segments are short at both ends, where widths change fast. Each segment has a
// quadratic: the width is (a t + b) t + c, by two fused multiply-adds in floats.
#pragma once

#include <cstddef>
#include <cstdint>

#include "../base/config.hpp"
#include "../math/arithmetic.hpp"
#include "../math/real.hpp"

namespace ziggurat::detail {

/// With 1024 slots, misses are nearly twice as common. 4096 are no faster, for twice the cache.
inline constexpr int slot_bits = 11;
inline constexpr std::size_t slot_count = std::size_t{1} << slot_bits;

/// The slot of a word, or of half of one.
template <class Bits>
ZIGGURAT_INLINE std::size_t sampler_slot(Bits bits) {
  return static_cast<std::size_t>(bits >> (8 * sizeof bits - slot_bits));
}

/// Each segment's a, then each b, then each c. A run of 32 fills the two 512-bit registers that one
/// permute selects from.
inline constexpr std::size_t segment_count = 32;
using quadratics = float[3 * segment_count];

inline float argument_of(std::size_t slot) {
  const auto s = static_cast<int>(slot) - (slot < slot_count / 2 ? 0 : int{slot_count});
  return static_cast<float>(2 * s + 1);
}

/// |t| is raised to at least this before it chooses a segment.
inline constexpr float least_argument = 8;

/// A segment's index is the sign of t, three bits of its exponent, and the top bit of its fraction.
inline std::size_t segment_of(std::size_t slot) {
  const float t = argument_of(slot);
  const auto abs_bits = bit_cast<std::uint32_t>(greater(greater(t, -t), least_argument));
  return (t < 0 ? 16U : 0U) | ((abs_bits >> 22) & 15);
}

/// a b + c rounded once, without libm's fma, which some platforms get wrong. The product is exact,
/// and a sum rounded to odd can safely be rounded again (Boldo and Melquiond, 2008).
inline float fused(float a, float b, float c) {
  const real product = real{static_cast<double>(a)} * static_cast<double>(b);
  const real sum = product + static_cast<double>(c);
  const real error = sum_error(product, static_cast<double>(c), sum);
  auto bits = bit_cast<std::uint64_t>(value_of(sum));
  if (error != 0 && bits % 2 == 0) {
    bits = (error > 0) == (sum > 0) ? bits + 1 : bits - 1;
  }
  return round_to<float>(bit_cast<double>(bits));
}

inline float computed_width(const quadratics& segments, std::size_t slot) {
  const float t = argument_of(slot);
  const float* const a = segments + segment_of(slot);
  return fused(fused(a[0], t, a[segment_count]), t, a[2 * segment_count]);
}

}  // namespace ziggurat::detail
