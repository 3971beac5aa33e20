// Unbiased 64-bit words from any engine.
#pragma once

#include <cstdint>
#include <type_traits>
#include <utility>

#include "../base/config.hpp"

namespace ziggurat::detail {

/// Whether a type meets the standard's requirements on a UniformRandomBitGenerator.
template <class Engine, class = void>
inline constexpr bool is_engine = false;

template <class Engine>
inline constexpr bool
    is_engine<Engine, std::enable_if_t<std::is_unsigned_v<decltype(std::declval<Engine&>()())> &&
                                       sizeof(std::declval<Engine&>()()) <= 8 &&
                                       ((Engine::min)() < (Engine::max)())>> = true;

/// Callers go on under `if constexpr (is_engine)`, so that a wrong type gets no second error.
template <class Engine>
ZIGGURAT_INLINE void require_engine() {
  static_assert(is_engine<Engine>,
                "ziggurat: the engine must be a non-const UniformRandomBitGenerator, with an "
                "unsigned result of at most 64 bits and constexpr min() < max()");
}

/// The fewest draws, each with `values` possible results, that hold 64 whole bits.
constexpr int draws_per_word(std::uint64_t values) {
  int bits = 1;
  while ((values >> bits) > 1) {
    ++bits;
  }
  return (64 + bits - 1) / bits;
}

/// Joins several draws of a narrow engine, the first as the most significant. Each draw's range is
/// cut into 2^bits equal buckets, and a draw beyond the last bucket is thrown away.
template <std::uint64_t Values, class Engine>
std::uint64_t join_draws(Engine& engine) {
  constexpr int draws = draws_per_word(Values);
  constexpr int bits = (64 + draws - 1) / draws;
  constexpr std::uint64_t bucket = Values >> bits;
  std::uint64_t word = 0;
  for (int taken = 0; taken < draws;) {
    const std::uint64_t draw = std::uint64_t{engine()} - (Engine::min)();
    if (draw < (bucket << bits)) {
      word = (word << bits) | (draw / bucket);
      ++taken;
    }
  }
  return word;
}

template <class Engine>
ZIGGURAT_INLINE std::uint64_t next_word(Engine& engine) {
  constexpr std::uint64_t span = std::uint64_t{(Engine::max)()} - (Engine::min)();
  if constexpr (span == UINT64_MAX) {
    return engine();
  } else {
    return join_draws<span + 1>(engine);
  }
}

/// What every source of whole words has in common with a standard engine.
struct word_source {
  using result_type = std::uint64_t;
  static constexpr result_type(min)() { return 0; }
  static constexpr result_type(max)() { return UINT64_MAX; }
};

}  // namespace ziggurat::detail
