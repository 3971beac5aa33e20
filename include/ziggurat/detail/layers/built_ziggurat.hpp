// The tables that the builder makes, and the Map (see word_map.hpp) that draws from them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <utility>
#include <vector>

#include "../base/config.hpp"
#include "../engine/split_mix.hpp"
#include "log_curve.hpp"
#include "position.hpp"
#include "slots.hpp"
#include "strips.hpp"
#include "vector_widths.hpp"

namespace ziggurat::detail {

/// A Ziggurat (see strips.hpp) for any density.
struct built_ziggurat {
  static constexpr bool symmetric = false;
  static constexpr bool has_ends = true;

  /// The width may be negative. A slot that is no layer starts at infinity.
  struct alignas(16) layer {
    double start;
    double width;
  };

  log_curve function;
  double offset = 0;  ///< Heights are exp(level - offset).
  double slot_area = 0;
  std::size_t layer_count = 0;
  std::vector<layer> layers{};

  /// With one peak, each layer's reach to either side is computed, in this unit. Otherwise it is 0.
  double unit = 0;
  double peak = 0;
  quadratics reaches[2]{};

  std::size_t strip_count = 0;
  std::vector<strip> strips{};
  std::vector<power_end> ends{};
  std::vector<std::uint64_t> aliases{};

  [[nodiscard]] ZIGGURAT_INLINE bool hits(std::uint64_t word) const {
    return slot_in(word) < layer_count;
  }
  [[nodiscard]] ZIGGURAT_INLINE double layer_value(std::uint64_t word) const {
    const layer& own = layers[slot_in(word)];
    return rescale<double>(position<double, false>::of(word), own.start, own.width);
  }
  [[nodiscard]] double curve(double x) const { return value_of(exp(function.level(x) - offset)); }

  [[nodiscard]] double end_value(std::size_t end, split_mix& side_stream) const {
    const real u = unit_of(side_stream());
    return value_of(ends[end].draw(u, unit_of(side_stream())));
  }
};

/// shift + scale * x for a sample x, which `Finish` rounds to a Real inside the support. A vector
/// takes whatever is outside [low, high] for a miss, which finds the slots that are no layer too.
template <class Real, class Finish>
struct built_map {
  using result_type = Real;
  static constexpr std::size_t per_word = 1;

  const built_ziggurat* shape;
  const built_ziggurat::layer* layers;
  double shift;
  double scale;
  double low;
  double high;
  Finish finish;

  ZIGGURAT_INLINE Real operator()(std::uint64_t word, std::size_t /*half*/) const {
    const double x =
        ZIGGURAT_LIKELY(shape->hits(word)) ? shape->layer_value(word) : sample_strips(*shape, word);
    return finish(rescale<double>(x, shift, scale));
  }

#ifdef ZIGGURAT_GNU
  template <class Isa>
  ZIGGURAT_INLINE std::uint32_t group(const std::uint64_t* in, Real* out) const {
    using doubles = typename Isa::doubles;
    constexpr std::size_t lanes = Isa::lanes;
    std::uint32_t missed = 0;
    if constexpr (vector_widths<Isa>::computes) {
      if (bit_cast<std::uint64_t>(shape->unit) != 0) {
        doubles left[2];
        doubles right[2];
        vector_widths<Isa>::compute_for_words(shape->reaches[0], in, left);
        vector_widths<Isa>::compute_for_words(shape->reaches[1], in, right);
        ZIGGURAT_UNROLL
        for (std::size_t v = 0; v < 2; ++v) {
          widen<Isa>(left[v]);
          widen<Isa>(right[v]);
          missed |=
              store<Isa>(in + v * lanes, shape->peak - left[v], left[v] + right[v], out + v * lanes)
              << (2 * lanes * v);
        }
        return (missed | vector_widths<Isa>::beyond(shape->layer_count, in)) & 0xaaaaaaaa;
      }
    }
    ZIGGURAT_UNROLL
    for (std::size_t i = 0; i < group_size; i += lanes) {
      const double* at[lanes];
      ZIGGURAT_UNROLL
      for (std::size_t lane = 0; lane < lanes; ++lane) {
        at[lane] = &layers[slot_in(opaque(in)[i + lane])].start;
      }
      doubles start;
      doubles width;
      Isa::load_pairs(at, start, width);
      missed |= store<Isa>(in + i, start, width, out + i) << (2 * i);
    }
    return missed & 0xaaaaaaaa;
  }

 private:
  /// Both products are exact.
  template <class Isa>
  ZIGGURAT_INLINE void widen(typename Isa::doubles& reach) const {
    reach *= bit_cast<double>(std::uint64_t{1023 + widening_exponent} << 52);
    Isa::pin(reach);
    reach *= shape->unit;
    Isa::pin(reach);
  }

  template <class Isa, class Doubles>
  ZIGGURAT_INLINE std::uint32_t store(const std::uint64_t* in, const Doubles& start,
                                      const Doubles& width, Real* out) const {
    using words = typename Isa::words;
    words bits;
    Doubles terms[2] = {start, width};
    Doubles value;
    std::memcpy(&bits, in, sizeof bits);
    position<double, false>::of(bits, value);
    Isa::pin(terms[0]);
    Isa::pin(terms[1]);
    rescale_lanes<Isa>(value, terms[0], terms[1]);
    rescale_lanes<Isa>(value, shift, scale);
    Isa::pin(value);
    if constexpr (sizeof(Real) == 4) {
      const auto rounded = __builtin_convertvector(value, typename Isa::floats);
      std::memcpy(out, &rounded, sizeof rounded);
    } else {
      std::memcpy(out, &value, sizeof value);
    }
    return Isa::signs(typename Isa::singles(words(value - low) | words(high - value)));
  }
#endif
};

}  // namespace ziggurat::detail
