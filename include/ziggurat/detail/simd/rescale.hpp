// `rescale` (see math/arithmetic.hpp) for each lane of a vector, with the same two roundings.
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
