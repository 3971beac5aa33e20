// The Map (see word_map.hpp) that draws from a ziggurat built at run time, for
// plan/runtime_plan.hpp. Built is the type of its tables: see builder/built_ziggurat.hpp.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>

#include "../base/config.hpp"
#include "../engine/block_engine.hpp"
#include "../math/bits.hpp"
#include "../math/real.hpp"
#include "../simd/rescale.hpp"
#include "position.hpp"
#include "slots.hpp"
#include "strips.hpp"
#include "vector_widths.hpp"

namespace ziggurat::detail {

/// shift + scale * x for a variate x of the tables, rounded by `Finish` to a Real in the support.
template <class Built, class Real, class Finish>
class built_map {
 public:
  using result_type = Real;
  static constexpr std::size_t per_word = 1;

  /// Between `low` and `high`, `finish` must do nothing but round, so that kernels can omit it.
  built_map(const Built& shape, double shift, double scale, double low, double high, Finish finish)
      : shape_{&shape},
        layers_{shape.layers.data()},
        shift_{shift},
        scale_{scale},
        // A huge scale may overflow, so low > high then sends every value to the scalar code.
        low_{scale < huge_scale ? low : 1},
        high_{scale < huge_scale ? high : -1},
        finish_{finish},
        rescaled_{!same_value(shift, 0.0) || !same_value(scale, 1.0)} {
    if (shape.unit >= 0x1p-900 && shape.unit <= 0x1p127 && layers_are_inside()) {
      widening_ =
          multiply(shape.unit, bit_cast<double>(std::uint64_t{1023 + widening_exponent} << 52));
    }
  }

  ZIGGURAT_INLINE Real operator()(std::uint64_t word, std::size_t /*half*/) const {
    const double x =
        ZIGGURAT_LIKELY(shape_->hits(word)) ? shape_->layer_value(word) : miss_value(*shape_, word);
    return finish_(shifted<real, real>(x, shift_, scale_));
  }

#ifdef ZIGGURAT_HAS_VECTOR_TYPES
  template <class Isa>
  ZIGGURAT_INLINE std::uint32_t group(const std::uint64_t* in, Real* out) const {
    if constexpr (vector_widths<Isa>::computes) {
      if (bit_cast<std::uint64_t>(widening_) != 0) {
        return computed_group<Isa>(in, out);
      }
    }
    // A value outside [low, high] is a miss. A slot with no layer starts at infinity, so it is too.
    using words = typename Isa::words;
    std::uint32_t missed = 0;
    ZIGGURAT_UNROLL
    for (std::size_t i = 0; i < group_size; i += Isa::lanes) {
      const double* at[Isa::lanes];
      ZIGGURAT_UNROLL
      for (std::size_t lane = 0; lane < Isa::lanes; ++lane) {
        at[lane] = &layers_[sampler_slot(opaque(in)[i + lane])].start;
      }
      typename Isa::doubles value;
      typename Isa::doubles width;
      Isa::load_pairs(at, value, width);
      place<Isa>(in + i, width, true, value, out + i);
      missed |= Isa::signs(typename Isa::singles(words(value - low_) | words(high_ - value)))
                << (2 * i);
    }
    return missed & 0xaaaaaaaa;
  }
#endif

 private:
  /// Whether every layer's values lie in [low, high]. They are monotone in the position, so a
  /// layer's first and last words bound them.
  [[nodiscard]] bool layers_are_inside() const {
    for (std::uint64_t slot = 0; slot < shape_->layer_count; ++slot) {
      for (const std::uint64_t position : {std::uint64_t{0}, UINT64_MAX >> slot_bits}) {
        const real x = rescale<double>(shape_->layer_value(slot << (64 - slot_bits) | position),
                                       shift_, scale_);
        if (x < low_ || x > high_) {
          return false;
        }
      }
    }
    return true;
  }

#ifdef ZIGGURAT_HAS_VECTOR_TYPES
  template <class Isa>
  ZIGGURAT_INLINE std::uint32_t computed_group(const std::uint64_t* in, Real* out) const {
    using doubles = typename Isa::doubles;
    doubles left[2];
    doubles right[2];
    const std::uint32_t missed =
        vector_widths<Isa>::of_words(shape_->reaches[0], shape_->layer_count, in, left);
    vector_widths<Isa>::of_words(shape_->reaches[1], shape_->layer_count, in, right);
    const double peak = shape_->peak;
    ZIGGURAT_UNROLL
    for (std::size_t v = 0; v < 2; ++v) {
      doubles width = left[v] + right[v];
      Isa::pin(width);
      width *= widening_;
      doubles value = peak - left[v] * widening_;  // The product is exact, so it may be fused.
      place<Isa>(in + v * Isa::lanes, width, rescaled_, value, out + v * Isa::lanes);
    }
    return missed;
  }

  /// Moves `value` from each layer's start to the word's position in it, rescales it and stores it.
  template <class Isa, class Doubles>
  ZIGGURAT_INLINE void place(const std::uint64_t* in, Doubles& width, bool rescaled, Doubles& value,
                             Real* out) const {
    typename Isa::words bits;
    Doubles start = value;
    std::memcpy(&bits, in, sizeof bits);
    position<double, false>::of(bits, value);
    Isa::pin(start);
    Isa::pin(width);
    rescale_lanes<Isa>(value, start, width);
    if (rescaled) {
      rescale_lanes<Isa>(value, shift_, scale_);
    }
    Isa::pin(value);
    if constexpr (sizeof(Real) == 4) {
      const auto rounded = __builtin_convertvector(value, typename Isa::floats);
      std::memcpy(out, &rounded, sizeof rounded);
    } else {
      std::memcpy(out, &value, sizeof value);
    }
  }
#endif

  const Built* shape_;
  const typename Built::layer* layers_;
  double shift_;
  double scale_;
  double low_;
  double high_;
  Finish finish_;
  bool rescaled_;
  /// The power of two that scales a computed width to x's units, or 0 if layers must be looked up.
  double widening_ = 0;
};

}  // namespace ziggurat::detail
