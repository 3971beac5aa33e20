// `parallel_fill` cuts one unbounded sequence of variates into chunks, each with an engine of its
// own. This file fills a range from one chunk, starting anywhere in it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <type_traits>

#include "../law/bulk.hpp"

namespace ziggurat::detail {

/// Part of the sequence's definition: to change it would change every seed's values.
inline constexpr std::uint64_t chunk_size = std::uint64_t{1} << 17;

/// Draws values and drops them. The engine cannot just jump, since values vary in their word count.
template <class Engine, class Distribution>
void drop_values(std::size_t count, Engine& engine, Distribution& distribution) {
  std::decay_t<decltype(distribution(engine))> dropped[buffer_size];
  while (count > 0) {
    const std::size_t part = count < buffer_size ? count : buffer_size;
    fill_any(dropped, dropped + part, engine, distribution);
    count -= part;
  }
}

template <class Engine>
void skip_words(std::size_t count, Engine& engine) {
  if constexpr (is_own_engine<Engine>) {
    engine.discard(count * (8 / sizeof engine()));
  } else {
    for (; count > 0; --count) {
      next_word(engine);
    }
  }
}

/// Moves a fresh copy of a distribution, and its engine, past `count` values.
template <class Engine, class Distribution>
void start_at(std::size_t count, Engine& engine, Distribution& distribution) {
  if constexpr (is_sampler<Distribution>) {
    distribution.reset();  // Or its spare half of a word would start every chunk.
  }
  if constexpr (is_sampler<Distribution> && is_own_source<Distribution> && is_own_engine<Engine>) {
    access::skip(distribution, count, engine);
  } else {
    drop_values(count, engine, distribution);
  }
}

/// Fills the elements from `from` up to `to` of a range, with the values that come after the first
/// `skipped` of a chunk.
template <class Iterator, class Engine, class Distribution>
void fill_from_chunk(Iterator first, std::size_t from, std::size_t to, std::size_t skipped,
                     Engine& engine, const Distribution& distribution) {
  using difference = typename std::iterator_traits<Iterator>::difference_type;
  const Iterator start = first + static_cast<difference>(from);
  if constexpr (is_each<Distribution>) {
    skip_words(skipped, engine);
    distribution.write(from, to - from, start, engine);
  } else {
    Distribution own = distribution;
    start_at(skipped, engine, own);
    fill_any(start, first + static_cast<difference>(to), engine, own);
  }
}

}  // namespace ziggurat::detail
