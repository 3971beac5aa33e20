// `fill`: many variates in one call, from any distribution and engine.
#pragma once

#include <iterator>
#include <type_traits>
#include <utility>

#include "detail/law/bulk.hpp"

namespace ziggurat {

/// Writes the values that repeated calls of `distribution(engine)` would give, and leaves the
/// engine as they would. The library's own distributions and samplers do so on vector instructions.
template <class Iterator, class Sentinel, class Engine, class Distribution,
          class = std::enable_if_t<!detail::is_keyed<Engine>>>
void fill(Iterator first, Sentinel last, Engine& engine, Distribution&& distribution) {
  detail::fill_any(std::move(first), last, engine, distribution);
}

/// The same for a range. The constraint keeps it from competing with std::fill(first, last, value).
template <class Range, class Engine, class Distribution,
          class = std::enable_if_t<!std::is_same_v<std::decay_t<Range>, std::decay_t<Engine>> &&
                                   !detail::is_keyed<Engine>>>
void fill(Range&& range, Engine& engine, Distribution&& distribution) {
  static_assert(
      detail::is_range<Range>,
      "ziggurat: the order is fill(range, engine, distribution), and the first is no range");
  if constexpr (detail::is_range<Range>) {
    using std::begin;
    using std::end;
    ziggurat::fill(begin(range), end(range), engine, distribution);
  }
}

// For a temporary distribution in the engine's place, the compiler's error quotes this.
template <
    class First, class Distribution, class Third,
    std::enable_if_t<detail::is_own_source<Distribution> || detail::is_each<Distribution>, int> = 0>
detail::the_order_is_range_engine_distribution fill(First&&, Distribution&&, Third&&) = delete;

}  // namespace ziggurat
