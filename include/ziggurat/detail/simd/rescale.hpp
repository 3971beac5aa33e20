// shift + scale * x for each lane, with the same two roundings as `rescale` in math/arithmetic.hpp.
// The kernels of mcfarland/ and sampler/ call it.
#pragma once

#include "../base/config.hpp"

namespace ziggurat::detail {

template <class Isa, class Reals, class Real>
ZIGGURAT_INLINE void rescale_lanes(Reals& value, const Real& shift, const Real& scale) {
  Isa::pin(value);
  value *= scale;
  Isa::pin(value);
  value += shift;
}

}  // namespace ziggurat::detail
