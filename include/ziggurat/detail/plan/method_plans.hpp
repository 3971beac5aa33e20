// The plans (see plan.hpp) that make no tables, and run the distribution's own method. `sampler`
// uses them for a law with no `curve_()`, or whose curve is `one_word_method`.
#pragma once

#include <cstddef>
#include <cstdint>

#include "../engine/split_mix.hpp"
#include "../law/bulk.hpp"
#include "../law/curve.hpp"
#include "plan.hpp"

namespace ziggurat::detail {

/// Calls the distribution once for each word, with the word and then its side stream as the engine.
template <class Distribution>
class method_plan : public law_holder<Distribution> {
 public:
  using result_type = typename Distribution::result_type;
  static constexpr std::size_t per_word = 1;

  using method_plan::law_holder::law_holder;

  [[nodiscard]] result_type value(std::uint64_t word, std::size_t /*half*/) const {
    word_stream stream{word};
    return this->law()(stream);
  }
  template <class Engine>
  void fill(Engine& engine, std::size_t words, result_type* out) const {
    const Distribution& own = this->law();
    auto draw = [&](Engine& source) {
      word_stream stream{source()};
      return own(stream);
    };
    fill_by_calls(out, out + words, engine, draw);
  }
};

template <class Distribution>
struct plan<Distribution, absent> : method_plan<Distribution> {
  using plan::method_plan::method_plan;
};

template <class Distribution>
struct plan<Distribution, one_word_method> : method_plan<Distribution> {
  using plan::method_plan::method_plan;

  template <class Engine>
  void fill(Engine& engine, std::size_t words, typename Distribution::result_type* out) const {
    access::fill_array(this->law(), out, words, engine);
  }
};

}  // namespace ziggurat::detail
