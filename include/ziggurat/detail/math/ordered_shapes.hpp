// The two shapes of an incomplete beta function, as quantile/incomplete_beta.hpp takes them. The
// beta, F and t laws use this to turn that function's root v into their own quantiles.
#pragma once

#include <cfloat>

#include "../base/config.hpp"
#include "far_number.hpp"

namespace ziggurat::detail {

/// Two shapes, sorted so that a <= b and kept normal doubles, as `incomplete_beta` requires.
template <class Number>
struct ordered_shapes {
  Number mirrored;  ///< Negative where the two were swapped.
  Number a;
  Number b;

  ZIGGURAT_PART ordered_shapes(const Number& first, const Number& second)
      : mirrored{second - first}, a{lesser(first, second)}, b{greater(first, second)} {
    // Only the ratio of two tiny shapes matters, so both are raised out of the subnormals.
    const Number factor = if_negative(b - 0x1p-900, Number{0x1p100}, Number{1});
    a = greater(a * factor, Number{DBL_MIN});
    b = greater(b * factor, Number{DBL_MIN});
  }

  /// The F variate that a root v stands for. It is 1 where v is at the mode of log v's density.
  [[nodiscard]] ZIGGURAT_PART far_number<Number> variance_ratio(const far_number<Number>& v) const {
    const Number peak = a / lesser(b, Number{1});
    return {if_negative(mirrored, peak, v.factor) / if_negative(mirrored, v.factor, peak),
            if_negative(mirrored, 0 - v.exponent, v.exponent)};
  }
};

}  // namespace ziggurat::detail
