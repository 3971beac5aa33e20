// What a sampler does for any law, and the plans of those whose tables are precomputed.
//
// A plan<Distribution> is made from the distribution, and has
//   law()                              that distribution;
//   value(word, half)                  as a Map's call (see word_map.hpp), with its per_word;
//   fill(engine, words, out)           the values of that many words of an engine that has blocks.
#pragma once

#include <cstddef>
#include <cstdint>

#include "../base/config.hpp"
#include "../math/bits.hpp"
#include "../sampler/standard_maps.hpp"
#include "../sampler/word_map.hpp"

namespace ziggurat::detail {

/// Only its specialisations have `per_word` above 0.
template <class Distribution, class = void>
struct plan {
  static constexpr std::size_t per_word = 0;
};

/// The plan of a Map that needs nothing more.
template <class Distribution, class Map>
struct map_plan {
  using result_type = typename Map::result_type;
  static constexpr std::size_t per_word = Map::per_word;

  Distribution distribution;
  Map map;

  map_plan(const Distribution& given, const Map& own) : distribution{given}, map{own} {}

  [[nodiscard]] const Distribution& law() const { return distribution; }
  [[nodiscard]] ZIGGURAT_INLINE result_type value(std::uint64_t word, std::size_t half) const {
    return map(word, half);
  }
  template <class Engine>
  void fill(Engine& engine, std::size_t words, result_type* out) const {
    map_words(map, engine, words, out);
  }
};

template <class Distribution, class Ziggurat, class Real = typename Distribution::result_type>
struct layer_plan : map_plan<Distribution, layer_map<Ziggurat, Real>> {
  layer_plan(const Distribution& given, Real shift, Real scale)
      : layer_plan::map_plan{given, {shift, scale}} {}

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
