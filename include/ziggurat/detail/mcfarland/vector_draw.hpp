// The vector code behind kernels.hpp: uniforms, and the words that hit a layer of McFarland's
// ziggurat. It does the arithmetic of draw.hpp in the same order, and so gives the same bits.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <type_traits>
#include <utility>

#include "../base/config.hpp"
#include "../engine/block_engine.hpp"
#include "../math/unit.hpp"
#include "../simd/rescale.hpp"
#include "draw.hpp"

namespace ziggurat::detail {

template <class Isa>
class vector_draw;

#ifdef ZIGGURAT_HAS_VECTOR_TYPES

// On a Zen 3 it does not pay to find a block's misses in advance, or to make the next block while
// converting this one: each miss takes further words, and so moves all that follow it.
// In both loops the last step overlaps the one before it, so that no odd words are left over.
template <class Isa>
class vector_draw {
 public:
  template <class Density, bool Rescaled, class Real>
  ZIGGURAT_INLINE static std::size_t layers(const std::uint64_t* in, std::size_t count, Real* out,
                                            double shift, double scale) {
    const std::size_t last = count - group_size;
    for (std::size_t start = 0;; start = start + group_size < last ? start + group_size : last) {
      words group[vectors];
      ZIGGURAT_UNROLL
      for (std::size_t i = 0; i < vectors; ++i) {
        std::memcpy(&group[i], in + start + i * Isa::lanes, sizeof(words));
      }
      // Tested first, so that a mispredicted branch need not wait for the arithmetic.
      const bool missed = any_miss<Density>(group);
      ZIGGURAT_UNROLL
      for (std::size_t i = 0; i < vectors; ++i) {
        doubles value;
        doubles width;
        position<Density>(group[i], value);
        look_up<Density>(in + start + i * Isa::lanes, width,
                         std::make_index_sequence<Isa::lanes>{});
        value *= width;
        if constexpr (Rescaled) {
          rescale_lanes<Isa>(value, shift, scale);
        }
        store(value, out + start + i * Isa::lanes);
      }
      if (!ZIGGURAT_LIKELY(!missed)) {
        return start + first_miss<Density>(group);
      }
      if (start == last) {
        return count;
      }
    }
  }

  template <class Real>
  ZIGGURAT_INLINE static void uniforms(const std::uint64_t* in, std::size_t count, Real* out) {
    const std::size_t last = count - Isa::lanes;
    for (std::size_t start = 0; start < last; start += Isa::lanes) {
      uniform(in + start, out + start);
    }
    uniform(in + last, out + last);
  }

 private:
  using words = typename Isa::words;
  using doubles = typename Isa::doubles;
  static constexpr std::size_t vectors = group_size / Isa::lanes;

  // Few processors convert vectors of 64-bit integers to doubles. But under the exponent of a power
  // of two p, 52 bits k read as p (1 + k 2^-52), and one exact subtraction finishes the job.
  static constexpr std::uint64_t exponent_of_2p63 = 0x43e0000000000000;

  /// position_of, for each lane.
  template <class Density>
  ZIGGURAT_INLINE static void position(const words& word, doubles& value) {
    constexpr std::uint64_t fraction = sign_bit - 1;
    if constexpr (Density::symmetric) {
      // The sign bit lands on the exponent, so that 2^64 is subtracted in place of 2^63.
      value = doubles((word & fraction) | (exponent_of_2p63 | 1)) -
              doubles((word & sign_bit) | exponent_of_2p63);
    } else {
      value = doubles(((word >> 1) & fraction) | exponent_of_2p63) - 0x1.fffffffffffffp62;
    }
    Isa::pin(value);
  }

  /// Separate loads, because the gather instructions are slower.
  template <class Density, std::size_t... Lane>
  ZIGGURAT_INLINE static void look_up(const std::uint64_t* in, doubles& width,
                                      std::index_sequence<Lane...> /*lanes*/) {
    doubles loaded{Density::scaled_widths[mcfarland_slot<Density>(in[Lane])]...};
    Isa::pin(loaded);  // Or GCC inserts the lanes one by one, each waiting for the last.
    width = loaded;
  }

  ZIGGURAT_INLINE static void store(const doubles& value, double* out) {
    std::memcpy(out, &value, sizeof value);
  }
  ZIGGURAT_INLINE static void store(const doubles& value, float* out) {
    const auto rounded = __builtin_convertvector(value, typename Isa::floats);
    std::memcpy(out, &rounded, sizeof rounded);
  }

  /// A bit for each lane that misses: there, adding the count of spare slots overflows.
  template <class Density>
  ZIGGURAT_INLINE static unsigned misses(const words& word) {
    constexpr std::uint64_t spare =
        (Density::slot_count - Density::layer_count) * slot_size<Density>;
    return Isa::top_bits(word & ~(word + spare));
  }

  template <class Density>
  ZIGGURAT_INLINE static bool any_miss(const words (&group)[vectors]) {
    // A word's top 16 bits decide whether it misses, and `keep_greatest` is exact in those bits.
    words greatest = group[0];
    ZIGGURAT_UNROLL
    for (std::size_t i = 1; i < vectors; ++i) {
      Isa::keep_greatest(greatest, group[i]);
    }
    return misses<Density>(greatest) != 0;
  }

  template <class Density>
  ZIGGURAT_INLINE static std::size_t first_miss(const words (&group)[vectors]) {
    unsigned bits = 0;
    ZIGGURAT_UNROLL
    for (std::size_t i = 0; i < vectors; ++i) {
      bits |= misses<Density>(group[i]) << (i * Isa::lanes);
    }
    return static_cast<std::size_t>(__builtin_ctz(bits));
  }

  template <class Real>
  ZIGGURAT_INLINE static void uniform(const std::uint64_t* in, Real* out) {
    words word;
    std::memcpy(&word, in, sizeof word);
    doubles value;
    unit_lanes<double>(word, value);
    if constexpr (std::is_same_v<Real, float>) {
      // Clamp to the greatest float below 1, in integers: positive doubles order as their bits do.
      const auto limit = bit_cast<std::uint64_t>(float_below_one);
      const words excess = words(value) - limit;
      value = doubles(words(value) - (excess & ((excess >> 63) - 1)));
    }
    store(value, out);
  }
};

#endif

}  // namespace ziggurat::detail
