// The Formula (see word_method.hpp) of a law that has just a location and a scale.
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

/// For a law that keeps its formula. It makes the choice of `shifted` once, so a call has no
/// branch.
template <class Parameter>
struct kept_shift : shift_formula<Parameter> {
  ZIGGURAT_INLINE kept_shift(const Parameter& shift, const Parameter& size)
      : shift_formula<Parameter>{shift, size} {}
};

template <>
struct kept_shift<real> {
  real location = 0;
  real scale = 1;
  real factor = 1;

  kept_shift() = default;
  ZIGGURAT_INLINE kept_shift(real shift, real size) : location{shift}, scale{size} {
    if (!ZIGGURAT_LIKELY(size < huge_scale)) {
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
