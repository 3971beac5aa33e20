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

}  // namespace ziggurat::detail
