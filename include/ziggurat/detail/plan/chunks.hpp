// `parallel_fill` cuts one endless sequence into chunks, each with an engine of its own. This is
// how it starts in the middle of one.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "../law/bulk.hpp"

namespace ziggurat::detail {

/// Part of the sequence's definition: to change it would change every seed's values.
inline constexpr std::uint64_t chunk_size = std::uint64_t{1} << 17;

/// Draws values and drops them. No engine can skip a distribution's, which vary in the words they
/// use.
template <class Engine, class Distribution>
void drop_values(std::size_t count, Engine& engine, Distribution& distribution) {
  std::decay_t<decltype(distribution(engine))> dropped[buffer_size];
  while (count > 0) {
    const std::size_t part = count < buffer_size ? count : buffer_size;
    fill_any(dropped, dropped + part, engine, distribution);
    count -= part;
  }
}

/// Moves a fresh copy of a distribution, and its engine, past `count` values.
template <class Engine, class Distribution>
void start_at(std::size_t count, Engine& engine, Distribution& distribution) {
  if constexpr (is_sampler<Distribution>) {
    distribution.reset();  // Or every chunk would begin with the half that it holds.
  }
  if constexpr (is_sampler<Distribution> && is_own_source<Distribution> && is_own_engine<Engine>) {
    access::skip(distribution, count, engine);
  } else {
    drop_values(count, engine, distribution);
  }
}

}  // namespace ziggurat::detail
