// Normal, exponential and uniform variates, singly or into an array, as function objects over
// detail/mcfarland. Those three distributions use them, and other laws by standard_variates.hpp.
#pragma once

#include <cstddef>
#include <cstdint>

#include "../base/config.hpp"
#include "../engine/block_engine.hpp"
#include "../engine/words.hpp"
#include "../math/arithmetic.hpp"
#include "../math/bits.hpp"
#include "../mcfarland/draw.hpp"
#include "../mcfarland/kernels.hpp"
#include "../simd/dispatch.hpp"
#include "parameters.hpp"

namespace ziggurat::detail {

/// Fills an array from a block engine. `variate(engine)` gives one value. `variate.convert(words,
/// count, out)` converts words up to the first that needs further words, and returns how many.
template <class Real, class Engine, class Variate>
void fill_variates(Real* out, std::size_t count, Engine& engine, const Variate& variate) {
  block_reader<Engine> reader{engine};
  std::size_t done = 0;
  while (done < count) {
    const std::size_t ready = reader.ready(count - done);
    if (ready >= group_size) {
      const std::size_t converted = variate.convert(reader.words(), ready, out + done);
      reader.skip(converted);
      done += converted;
      if (converted == ready) {
        continue;
      }
    }
    out[done++] = variate(engine);  // A miss, or too few words for a kernel.
  }
}

/// shift + scale * x, for a variate x of a Density (see mcfarland/draw.hpp).
template <class Density, class Real = double>
struct scaled_variate {
  double shift = -0.0;  ///< Adding -0 changes no value at all, so a compiler drops the addition.
  double scale = 1;

  template <class Engine>
  ZIGGURAT_INLINE Real operator()(Engine& engine) const {
    return rescale<Real>(mcfarland_draw<Density>(engine), shift, scale);
  }

  ZIGGURAT_INLINE std::size_t convert(const std::uint64_t* words, std::size_t count,
                                      Real* out) const {
    if (same_value(shift, 0.0) && same_value(scale, 1.0)) {
      return simd::dispatch<layer_kernel<Density, false>, simd::paths::up_to_256_bits>(
          words, count, out, shift, scale);
    }
    return simd::dispatch<layer_kernel<Density, true>, simd::paths::up_to_256_bits>(
        words, count, out, shift, scale);
  }
};

template <class Real = double>
struct uniform_variate {
  template <class Engine>
  ZIGGURAT_INLINE Real operator()(Engine& engine) const {
    return uniform_of<Real>(next_word(engine));
  }

  static std::size_t convert(const std::uint64_t* words, std::size_t count, Real* out) {
    simd::dispatch<uniform_kernel, simd::paths::up_to_256_bits>(words, count, out);
    return count;
  }
};

struct word_variate {
  template <class Engine>
  ZIGGURAT_INLINE std::uint64_t operator()(Engine& engine) const {
    return next_word(engine);
  }
};

/// A variate of a Density, neither shifted nor scaled.
template <class Density, class Real>
struct standard_variate {
  template <class Engine>
  ZIGGURAT_INLINE Real operator()(Engine& engine) const {
    return round_to<Real>(mcfarland_draw<Density>(engine));
  }
};

/// Draws one value. If Engine is not an engine, a static_assert is the only compiler error.
template <class Real, class Engine, class Variate>
ZIGGURAT_INLINE Real draw_variate(Engine& engine, const Variate& variate) {
  require_engine<Engine>();
  if constexpr (is_engine<Engine>) {
    return static_cast<Real>(variate(engine));
  } else {
    return {};
  }
}

}  // namespace ziggurat::detail
