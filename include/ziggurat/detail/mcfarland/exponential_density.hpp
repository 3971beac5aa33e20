// The exponential law's tables, density and tail, for McFarland's ziggurat. The exponential
// distribution, law/standard_variates.hpp and the normal's tail draw from it.
#pragma once

#include <cstddef>
#include <cstdint>

#include "../../tables/exponential_1024.hpp"
#include "../../tables/exponential_256.hpp"
#include "../engine/words.hpp"
#include "../math/arithmetic.hpp"
#include "../math/exp.hpp"
#include "draw.hpp"

namespace ziggurat::detail {

/// The Density (see draw.hpp) exp(-x).
template <std::size_t Slots>
struct exponential_density : exponential_tables<Slots> {
  static constexpr bool symmetric = false;

  static double curve(double x) { return exp_minus(x); }

  /// The law is memoryless, so its tail is a fresh variate shifted right. That variate may be in
  /// the tail again, which makes this a loop where McFarland's paper recurses.
  template <class Engine>
  ZIGGURAT_NOINLINE static double tail(Engine& engine) {
    using self = exponential_density;
    for (double start = width_of<self>(0);; start = add(start, width_of<self>(0))) {
      const std::uint64_t word = next_word(engine);
      if (hits_layer<self>(word)) {
        return add(start, layer_value<self>(word));
      }
      const std::size_t region = region_of<self>(next_word(engine));
      if (region != 0) {
        return add(start, draw_in_box<self>(region, engine));
      }
    }
  }
};

}  // namespace ziggurat::detail
