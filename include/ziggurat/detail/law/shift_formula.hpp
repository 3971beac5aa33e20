// location + scale * x as a Formula (see word_method.hpp), for the normal, the Cauchy and others.
#pragma once

#include "../base/config.hpp"
#include "../math/real.hpp"

namespace ziggurat::detail {

template <class Parameter>
struct shift_formula {
  Parameter location;
  Parameter scale;

  template <class Number>
  ZIGGURAT_INLINE Number operator()(const Number& x) const {
    return shifted(x, location, scale);
  }
};

/// The same, for a law that stores its formula. With `real` parameters, the constructor makes the
/// overflow test of `shifted` (see math/real.hpp), so that a call has no branch.
template <class Parameter>
struct kept_shift : shift_formula<Parameter> {
  ZIGGURAT_INLINE kept_shift(const Parameter& shift, const Parameter& spread)
      : shift_formula<Parameter>{shift, spread} {}
};

template <>
struct kept_shift<real> {
  real location = 0;
  real scale = 1;
  real factor = 1;

  kept_shift() = default;
  ZIGGURAT_INLINE kept_shift(real shift, real spread) : location{shift}, scale{spread} {
    if (!ZIGGURAT_LIKELY(spread < huge_scale)) {
      location *= 0.5;
      scale *= 0.5;
      factor = 2;
    }
  }

  template <class Number>
  ZIGGURAT_INLINE Number operator()(const Number& x) const {
    return (x * scale + location) * factor;
  }
};

}  // namespace ziggurat::detail
