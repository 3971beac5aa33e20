// Many variates in one call.
#pragma once

#include <iterator>
#include <type_traits>
#include <utility>

#include "detail/engine/words.hpp"
#include "detail/law/bulk.hpp"

namespace ziggurat {

/// Writes the values that repeated calls of `distribution(engine)` would give, and leaves the
/// engine as they would. The library's own distributions and samplers do so on vector instructions.
template <class Iterator, class Sentinel, class Engine, class Distribution>
void fill(Iterator first, Sentinel last, Engine& engine, Distribution&& distribution) {
  using plain = std::decay_t<Distribution>;
  detail::require_engine<Engine>();
  if constexpr (!detail::is_engine<Engine>) {
    return;
  } else if constexpr (!std::is_invocable_v<Distribution&, Engine&>) {
    static_assert(std::is_invocable_v<plain&, Engine&>,
                  "ziggurat: the distribution must be callable with the engine");
    if constexpr (std::is_invocable_v<plain&, Engine&>) {
      plain copy = distribution;  // The standard's distributions cannot be called while const.
      ziggurat::fill(std::move(first), last, engine, copy);
    }
  } else if constexpr (detail::is_own_source<plain>) {
    detail::fill_in_bulk(std::move(first), last, engine, distribution);
  } else {
    detail::fill_by_calls(std::move(first), last, engine, distribution);
  }
}

/// The same for a whole range. The last template argument leaves fill(first, last, value) to std.
template <class Range, class Engine, class Distribution,
          class = std::enable_if_t<!std::is_same_v<std::decay_t<Range>, std::decay_t<Engine>>>>
void fill(Range&& range, Engine& engine, Distribution&& distribution) {
  using std::begin;
  using std::end;
  ziggurat::fill(begin(range), end(range), engine, distribution);
}

}  // namespace ziggurat
