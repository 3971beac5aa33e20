// What a sampler does for any law, and the plans of those whose tables are precomputed.
//
// A plan<Distribution> is made from the distribution, and has
//   value(word, half)                  as a Map's call (see word_map.hpp), with its per_word;
//   fill(engine, words, out)           the values of that many words of an engine that has blocks.
#pragma once

#include <cstddef>
#include <cstdint>

#include "../base/config.hpp"
#include "../layers/standard_maps.hpp"
#include "../layers/word_map.hpp"
#include "../math/bits.hpp"

namespace ziggurat::detail {

/// Only its specialisations have `per_word` above 0.
template <class Distribution, class = void>
struct plan {
  static constexpr std::size_t per_word = 0;
};

/// The plan of a Map that needs nothing more.
template <class Map>
struct map_plan {
  using result_type = typename Map::result_type;
  static constexpr std::size_t per_word = Map::per_word;

  Map map{};

  [[nodiscard]] ZIGGURAT_INLINE result_type value(std::uint64_t word, std::size_t half) const {
    return map(word, half);
  }
  template <class Engine>
  void fill(Engine& engine, std::size_t words, result_type* out) const {
    map_words(map, engine, words, out);
  }
};

template <class Ziggurat, class Real>
struct layer_plan : map_plan<layer_map<Ziggurat, Real>> {
  layer_plan(Real shift, Real scale) : map_plan<layer_map<Ziggurat, Real>>{{shift, scale}} {}

  template <class Engine>
  void fill(Engine& engine, std::size_t words, Real* out) const {
    if (same_value(this->map.shift, Real{0}) && same_value(this->map.scale, Real{1})) {
      map_words(layer_map<Ziggurat, Real, false>{0, 1}, engine, words, out);
    } else {
      map_words(this->map, engine, words, out);
    }
  }
};

/// The word whose high half has not been used yet. Only a sampler of two values a word has one.
template <std::size_t PerWord>
struct spare_half {};

template <>
struct spare_half<2> {
  bool held = false;
  std::uint64_t word = 0;
};

}  // namespace ziggurat::detail
