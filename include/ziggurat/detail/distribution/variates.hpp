// Variates: the ways from words to a value.
//
// `variate(engine)` gives one value. `variate.convert(words, count, out)`, which `fill` uses, gives
// the values of as many leading words as need no further word, and returns their number.
#pragma once

#include <cstddef>
#include <cstdint>

#include "../base/config.hpp"
#include "../engine/words.hpp"
#include "../layers/sample.hpp"
#include "../layers/sample_kernels.hpp"
#include "../math/arithmetic.hpp"
#include "../simd/dispatch.hpp"
#include "parameters.hpp"

namespace ziggurat::detail {

/// A sample of a density, as it is.
template <class Density, class Real>
struct standard_variate {
  template <class Engine>
  ZIGGURAT_INLINE real_t<Real> operator()(Engine& engine) const {
    return round_to<real_t<Real>>(sample<Density>(engine));
  }
};

/// shift + scale * x, for a sample x of a density.
template <class Density, class Real>
struct scaled_variate {
  double shift;
  double scale;

  template <class Engine>
  ZIGGURAT_INLINE Real operator()(Engine& engine) const {
    return rescale<Real>(sample<Density>(engine), shift, scale);
  }

  ZIGGURAT_INLINE std::size_t convert(const std::uint64_t* words, std::size_t count,
                                      Real* out) const {
    if (same_value(shift, 0.0) && same_value(scale, 1.0)) {
      return simd::dispatch<layer_kernel<Density, false>>(words, count, out, shift, scale);
    }
    return simd::dispatch<layer_kernel<Density, true>>(words, count, out, shift, scale);
  }
};

template <class Real>
struct uniform_variate {
  template <class Engine>
  ZIGGURAT_INLINE real_t<Real> operator()(Engine& engine) const {
    return uniform_of<real_t<Real>>(next_word(engine));
  }

  static std::size_t convert(const std::uint64_t* words, std::size_t count, Real* out) {
    simd::dispatch<uniform_kernel>(words, count, out);
    return count;
  }
};

/// One value, or one readable error if a type is wrong.
template <class Real, class Engine, class Variate>
ZIGGURAT_INLINE Real draw(Engine& engine, const Variate& variate) {
  static_assert(is_real<Real>, "ziggurat: Real must be double or float");
  require_engine<Engine>();
  if constexpr (is_engine<Engine>) {
    return static_cast<Real>(variate(engine));
  } else {
    return {};
  }
}

}  // namespace ziggurat::detail
