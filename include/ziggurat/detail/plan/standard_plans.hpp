// The plans (see plan.hpp) by which `sampler` draws the normal, the exponential and the uniform.
// They need no set-up, since any tables are precomputed.
#pragma once

#include <cstddef>
#include <cstdint>

#include "../base/config.hpp"
#include "../law/curve.hpp"
#include "../law/support.hpp"
#include "../math/bits.hpp"
#include "../sampler/standard_maps.hpp"
#include "../sampler/word_map.hpp"
#include "plan.hpp"

namespace ziggurat::detail {

/// A plan that only applies a Map (see sampler/word_map.hpp).
template <class Distribution, class Map>
struct map_plan : law_holder<Distribution> {
  using result_type = typename Map::result_type;
  static constexpr std::size_t per_word = Map::per_word;

  Map map;

  map_plan(const Distribution& given, const Map& own) : map_plan::law_holder{given}, map{own} {}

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
  layer_plan(const Distribution& given, double shift, double scale)
      : layer_plan::map_plan{given, {round_to<Real>(shift), round_to<Real>(scale)}} {}

  template <class Engine>
  void fill(Engine& engine, std::size_t words, Real* out) const {
    if (same_value(this->map.shift, Real{0}) && same_value(this->map.scale, Real{1})) {
      map_words(layer_map<Ziggurat, Real, false>{0, 1}, engine, words, out);
    } else {
      map_words(this->map, engine, words, out);
    }
  }
};

/// Where stddev * x could overflow and the sum not, it halves the parameters and doubles the sum.
template <class Distribution>
struct plan<Distribution, normal_curve> : layer_plan<Distribution, normal_ziggurat> {
  using base = typename plan::layer_plan;
  using typename base::result_type;

  explicit plan(const Distribution& given) : plan{given, access::curve(given)} {}

  [[nodiscard]] ZIGGURAT_INLINE result_type value(std::uint64_t word, std::size_t half) const {
    const result_type x = base::value(word, half);
    return ZIGGURAT_LIKELY(!halved_) ? x : pin(x + x);
  }
  template <class Engine>
  void fill(Engine& engine, std::size_t words, result_type* out) const {
    base::fill(engine, words, out);
    for (std::size_t i = 0; halved_ && i < words * base::per_word; ++i) {
      out[i] += out[i];
    }
  }

 private:
  plan(const Distribution& given, normal_curve curve)
      : plan{given, curve, curve.stddev > (sizeof(result_type) == 4 ? 0x1p120 : 0x1p1016)} {}
  plan(const Distribution& given, normal_curve curve, bool halved)
      : base{given, halved ? curve.mean / 2 : curve.mean, halved ? curve.stddev / 2 : curve.stddev},
        halved_{halved} {}

  bool halved_;
};

template <class Distribution>
struct plan<Distribution, exponential_curve> : layer_plan<Distribution, exponential_ziggurat> {
  using base = typename plan::layer_plan;
  using typename base::result_type;

  explicit plan(const Distribution& given)
      : base{given, 0, reciprocal(access::curve(given).rate)} {}

  [[nodiscard]] ZIGGURAT_INLINE result_type value(std::uint64_t word, std::size_t half) const {
    return above_zero(base::value(word, half));
  }
  template <class Engine>
  void fill(Engine& engine, std::size_t words, result_type* out) const {
    base::fill(engine, words, out);
    keep_above_zero(out, words * base::per_word, this->law().lambda());
  }
};

template <class Distribution>
struct plan<Distribution, uniform_curve>
    : map_plan<Distribution, uniform_map<typename Distribution::result_type>> {
  explicit plan(const Distribution& given) : plan::map_plan{given, {}} {}
};

/// Stands in where a sampler's argument is wrong, so that its static_assert is the only error.
struct no_plan : map_plan<int, uniform_map<double>> {
  template <class Anything>
  explicit no_plan(const Anything& /*wrong*/) : map_plan{0, {}} {}
};

}  // namespace ziggurat::detail
