// The kernels that turn words into normal, exponential or uniform values, for law/variates.hpp.
// Each takes at least `group_size` words, and may write to any of the `count` places at `out`.
#pragma once

#include <cstddef>
#include <cstdint>

#include "../base/config.hpp"
#include "../math/arithmetic.hpp"
#include "draw.hpp"
#include "vector_draw.hpp"

namespace ziggurat::detail {

/// Writes shift + scale * value for each word before the first that misses the layers, and returns
/// how many that was. Without `Rescaled`, the shift must be 0 and the scale 1.
template <class Density, bool Rescaled>
struct layer_kernel {
  template <class Isa, class Real>
  ZIGGURAT_INLINE static std::size_t run(const std::uint64_t* words, std::size_t count, Real* out,
                                         double shift, double scale) {
    if constexpr (Isa::lanes > 1) {
      return vector_draw<Isa>::template layers<Density, Rescaled>(words, count, out, shift, scale);
    } else {
      std::size_t done = 0;
      for (; done < count && hits_layer<Density>(words[done]); ++done) {
        out[done] = rescale<Real>(layer_value<Density>(words[done]), shift, scale);
      }
      return done;
    }
  }
};

/// Writes a uniform value for every word.
struct uniform_kernel {
  template <class Isa, class Real>
  ZIGGURAT_INLINE static void run(const std::uint64_t* words, std::size_t count, Real* out) {
    if constexpr (Isa::lanes > 1) {
      vector_draw<Isa>::uniforms(words, count, out);
    } else {
      for (std::size_t i = 0; i < count; ++i) {
        out[i] = uniform_of<Real>(words[i]);
      }
    }
  }
};

}  // namespace ziggurat::detail
