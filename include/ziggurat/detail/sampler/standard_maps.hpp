// The Maps (see word_map.hpp) of the normal, exponential and uniform samplers.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <type_traits>

#include "../../tables/exponential_sampler.hpp"
#include "../../tables/normal_sampler.hpp"
#include "../base/config.hpp"
#include "../math/arithmetic.hpp"
#include "../math/exp.hpp"
#include "../math/unit.hpp"
#include "../simd/rescale.hpp"
#include "position.hpp"
#include "slots.hpp"
#include "strips.hpp"
#include "vector_widths.hpp"
#include "word_map.hpp"

namespace ziggurat::detail {

/// A Ziggurat (see strips.hpp) whose tables the table tool made.
template <class Tables, bool Symmetric>
struct tabled_ziggurat : Tables {
  static constexpr bool symmetric = Symmetric;
  static constexpr bool has_ends = false;

  /// Bits is a word, or half of one.
  template <class Bits>
  ZIGGURAT_INLINE static bool hits(Bits bits) {
    return sampler_slot(bits) < Tables::layer_count;
  }

  ZIGGURAT_INLINE static double layer_value(std::uint64_t word) {
    return multiply(position<double, Symmetric>::of(word),
                    static_cast<double>(Tables::widths[sampler_slot(word)]));
  }
  ZIGGURAT_INLINE static float layer_value(std::uint32_t half) {
    return pin(position<float, Symmetric>::of(half) * Tables::widths[sampler_slot(half)]);
  }
};

struct normal_ziggurat : tabled_ziggurat<normal_sampler_tables<strip>, true> {
  static double curve(double x) { return exp_minus(multiply(0.5, multiply(x, x))); }
};

struct exponential_ziggurat : tabled_ziggurat<exponential_sampler_tables<strip>, false> {
  static double curve(double x) { return exp_minus(x); }
};

/// The bits that one value is made from: the whole word for a double, and half of it for a float.
template <class Real>
ZIGGURAT_INLINE bits_t<Real> bits_for(std::uint64_t word, std::size_t half) {
  return static_cast<bits_t<Real>>(word >> (32 * half));
}

/// shift + scale * x, in Real, for a value x of a Ziggurat. Without Rescaled, x itself.
template <class Ziggurat, class Real, bool Rescaled = true>
struct layer_map {
  using result_type = Real;
  static constexpr std::size_t per_word = 8 / sizeof(Real);

  Real shift;
  Real scale;

  ZIGGURAT_INLINE Real operator()(std::uint64_t word, std::size_t half) const {
    const bits_t<Real> bits = bits_for<Real>(word, half);
    // A float's miss is seeded by the whole word, so that its tails reach as far as a double's.
    const Real x = ZIGGURAT_LIKELY(Ziggurat::hits(bits))
                       ? Ziggurat::layer_value(bits)
                       : round_to<Real>(miss_value(Ziggurat{}, half == 0 ? word : ~word));
    return Rescaled ? pin(shift + pin(scale * x)) : x;
  }

  template <class Isa>
  ZIGGURAT_INLINE std::uint32_t group(const std::uint64_t* in, Real* out) const {
    using widths = vector_widths<Isa>;
    constexpr std::size_t lanes = Isa::lanes;
    std::uint32_t missed = 0;
    ZIGGURAT_UNROLL
    for (std::size_t i = 0; i < group_size; i += 2 * lanes / per_word) {
      if constexpr (per_word == 2) {
        typename Isa::singles width;
        missed |= widths::template of_halves<Ziggurat>(in + i, width) << (2 * i);
        store<Isa, typename Isa::halves, 0>(in + i, width, out + 2 * i);
      } else {
        typename Isa::doubles width[2];
        missed |= widths::template of_words<Ziggurat>(in + i, width) << (2 * i);
        store<Isa, typename Isa::words, widening_exponent>(in + i, width[0], out + i);
        store<Isa, typename Isa::words, widening_exponent>(in + i + lanes, width[1],
                                                           out + i + lanes);
      }
    }
    return missed;
  }

 private:
  template <class Isa, class Bits, int Exponent, class Reals>
  ZIGGURAT_INLINE void store(const std::uint64_t* in, const Reals& width, Real* out) const {
    Bits bits;
    Reals value;
    std::memcpy(&bits, in, sizeof bits);
    position<Real, Ziggurat::symmetric, Exponent>::of(bits, value);
    Isa::pin(value);
    value *= width;
    if constexpr (Rescaled) {
      rescale_lanes<Isa>(value, shift, scale);
    }
    std::memcpy(out, &value, sizeof value);
  }
};

/// The top 52 bits of a word, or 23 of a half, as an odd multiple of 2^-53 or 2^-24.
template <class Real>
struct uniform_map {
  using result_type = Real;
  static constexpr std::size_t per_word = 8 / sizeof(Real);

  ZIGGURAT_INLINE Real operator()(std::uint64_t word, std::size_t half) const {
    Real value;
    unit_lanes<Real>(bits_for<Real>(word, half), value);
    return pin(value);
  }

  template <class Isa>
  ZIGGURAT_INLINE std::uint32_t group(const std::uint64_t* in, Real* out) const {
    ZIGGURAT_UNROLL
    for (std::size_t i = 0; i < group_size; i += Isa::lanes) {
      std::conditional_t<per_word == 2, typename Isa::halves, typename Isa::words> bits;
      std::conditional_t<per_word == 2, typename Isa::singles, typename Isa::doubles> value;
      std::memcpy(&bits, in + i, sizeof bits);
      unit_lanes<Real>(bits, value);
      std::memcpy(out + i * per_word, &value, sizeof value);
    }
    return 0;
  }
};

}  // namespace ziggurat::detail
