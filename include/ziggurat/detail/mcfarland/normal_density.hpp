// The normal law's tables, density and tail, for McFarland's ziggurat. The normal distribution and
// law/standard_variates.hpp draw from it.
#pragma once

#include <cstddef>

#include "../../tables/normal_1024.hpp"
#include "../../tables/normal_256.hpp"
#include "../math/arithmetic.hpp"
#include "../math/exp.hpp"
#include "draw.hpp"
#include "exponential_density.hpp"

namespace ziggurat::detail {

/// The Density (see draw.hpp) sqrt(2 / pi) exp(-x^2 / 2).
template <std::size_t Slots>
struct normal_density : normal_tables<Slots> {
  using tables = normal_tables<Slots>;
  static constexpr bool symmetric = true;

  static double curve(double x) {
    const double peak = tables::heights[tables::layer_count];
    return multiply(peak, exp_minus(multiply(0.5, multiply(x, x))));
  }

  /// Marsaglia's method (1964): an exponential proposal, accepted by a second exponential.
  template <class Engine>
  ZIGGURAT_NOINLINE static double tail(Engine& engine) {
    const double start = width_of<tables>(0);
    for (;;) {
      const double excess =
          multiply(mcfarland_draw<exponential_density<Slots>>(engine), reciprocal(start));
      const double test = mcfarland_draw<exponential_density<Slots>>(engine);
      if (add(test, test) > multiply(excess, excess)) {
        return add(start, excess);
      }
    }
  }
};

}  // namespace ziggurat::detail
