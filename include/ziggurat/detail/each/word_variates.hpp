// The standard normal, exponential and uniform variates as functions of one word, for
// formula_method.hpp. `word_variate_of<Variate>::one(word, parameters)` gives one. An object of
// that type holds those of a block: `draw` makes them, and `at<Isa>(i)` reads a vector of them.
#pragma once

#include <cstddef>
#include <cstdint>

#include "../base/config.hpp"
#include "../base/on_demand.hpp"
#include "../engine/split_mix.hpp"
#include "../law/standard_variates.hpp"
#include "../sampler/standard_maps.hpp"
#include "../sampler/word_map.hpp"
#include "../simd/dispatch.hpp"
#include "../simd/reals.hpp"
#include "block.hpp"

namespace ziggurat::detail {

/// The use of each side word (see engine/split_mix.hpp). A gamma takes all from `first_trial` on.
enum side_index : std::uint64_t { second_variate = 1, gamma_boost = 2, first_trial = 3 };

/// Side word number `index` of each word of a block.
class side_words {
 public:
  template <class = on_demand>
  side_words(const element_block& block, std::uint64_t index) {
    simd::dispatch<side_words, simd::paths::vectors_only>(block.words, block.count, index,
                                                          &words_[0]);
  }
  [[nodiscard]] const std::uint64_t* data() const { return words_; }

  template <class Isa>
  ZIGGURAT_PART static void run(const std::uint64_t* words, std::size_t count, std::uint64_t index,
                                std::uint64_t* out) {
    using pack = simd::pack<Isa, std::uint64_t>;
    for (std::size_t i = 0; i < count; i += pack::size) {
      side_word(pack::load(words + i), index).store(out + i);
    }
  }

 private:
  alignas(64) std::uint64_t words_[each_block];
};

/// The word of a third variate: the `second_variate` side word of the second variate's word.
ZIGGURAT_INLINE std::uint64_t third_word(std::uint64_t word) {
  return side_word(side_word(word, second_variate), second_variate);
}
template <class = on_demand>
side_words third_words(const element_block& block) {
  return {block.with_words(side_words{block, second_variate}.data()), second_variate};
}

template <class Variate>
class word_variate_of;

/// The value that a sampler with this Map gives.
template <class Map>
class mapped_variate {
 public:
  ZIGGURAT_INLINE static real one(std::uint64_t word, const double* /*parameters*/ = nullptr) {
    return Map{}(word, 0);
  }

  void draw(const element_block& block) {
    const Map map{};
    miss_queue<Map> misses{map};
    simd::dispatch<map_kernel, simd::paths::all>(made_words{block.words, block.count}, &misses,
                                                 &values_[0]);
    misses.settle();
  }
  template <class Isa>
  [[nodiscard]] ZIGGURAT_INLINE simd::reals<Isa> at(std::size_t i) const {
    return simd::reals<Isa>::load(values_ + i);
  }
  [[nodiscard]] double* values() { return values_; }

 private:
  alignas(64) double values_[each_block];
};

template <>
class word_variate_of<normal_variate>
    : public mapped_variate<layer_map<normal_ziggurat, double, false>> {};
template <>
class word_variate_of<exponential_variate>
    : public mapped_variate<layer_map<exponential_ziggurat, double, false>> {};
template <>
class word_variate_of<uniform_variate<>> : public mapped_variate<uniform_map<double>> {};

}  // namespace ziggurat::detail
