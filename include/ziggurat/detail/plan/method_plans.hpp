// The plans (see plan.hpp) that make no tables, and run the distribution's own method.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>

#include "../engine/split_mix.hpp"
#include "../law/bulk.hpp"
#include "../law/curve.hpp"
#include "plan.hpp"

namespace ziggurat::detail {

/// Runs a distribution's own method on each word's stream. Copies share the distribution.
template <class Distribution>
class method_plan {
 public:
  using result_type = typename Distribution::result_type;
  static constexpr std::size_t per_word = 1;

  explicit method_plan(Distribution given)
      : law_{std::make_shared<const Distribution>(std::move(given))} {}

  [[nodiscard]] const Distribution& law() const { return *law_; }

  [[nodiscard]] result_type value(std::uint64_t word, std::size_t /*half*/) const {
    word_stream stream{word};
    return (*law_)(stream);
  }
  template <class Engine>
  void fill(Engine& engine, std::size_t words, result_type* out) const {
    const Distribution& own = *law_;
    auto draw = [&](Engine& source) {
      word_stream stream{source()};
      return own(stream);
    };
    fill_by_calls(out, out + words, engine, draw);
  }

 private:
  std::shared_ptr<const Distribution> law_;
};

template <class Distribution>
struct plan<Distribution, no_curve> : method_plan<Distribution> {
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
