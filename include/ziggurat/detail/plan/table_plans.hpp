// The plans (see plan.hpp) whose tables are made at run time.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "../builder/builder.hpp"
#include "../law/bulk.hpp"
#include "../law/support.hpp"
#include "../sampler/built_map.hpp"
#include "../sampler/count_table.hpp"
#include "../sampler/word_map.hpp"
#include "plan.hpp"

namespace ziggurat::detail {

/// A law as shift + scale * x, where x has a curve.
struct scaled_curve {
  log_curve curve;
  double shift = -0.0;
  double scale = 1;
};

template <class Real>
struct rounding {
  interval support;
  ZIGGURAT_INLINE Real operator()(real x) const { return round_inside<Real>(x, support); }
};

template <class Real>
class layer_tables {
 public:
  using map = built_map<built_ziggurat, Real, rounding<Real>>;

  layer_tables(scaled_curve given, const interval& support)
      : shape_{builder::build(std::move(given.curve))},
        shift_{given.shift},
        scale_{given.scale},
        support_{support} {}

  [[nodiscard]] map make_map() const {
    // A subnormal bound would slow some processors. Values that small go by the scalar path.
    const interval ends = inside<Real>(support_);
    const double low = size_bits(ends.low) >> 52 == 0 ? 0x1p-1022 : ends.low;
    const double high = size_bits(ends.high) >> 52 == 0 ? -0x1p-1022 : ends.high;
    return {shape_, shift_, scale_, low, high, {support_}};
  }

 private:
  built_ziggurat shape_;
  double shift_;
  double scale_;
  interval support_;
};

template <class Int>
struct count_tables {
  using map = count_map<Int>;
  count_table table;

  count_tables(count_table given, const interval& /*support*/) : table{std::move(given)} {}
  [[nodiscard]] map make_map() const { return {&table}; }
};

/// A word, and then its side stream.
class word_stream : public word_source {
 public:
  explicit word_stream(std::uint64_t word) : word_{word}, side_{word} {}
  ZIGGURAT_INLINE std::uint64_t operator()() {
    return std::exchange(used_, true) ? side_() : word_;
  }

 private:
  std::uint64_t word_;
  split_mix side_;
  bool used_ = false;
};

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

/// Draws from Tables, which copies share.
template <class Tables>
class table_plan {
 public:
  using result_type = typename Tables::map::result_type;
  static constexpr std::size_t per_word = 1;

  template <class Recipe>
  table_plan(Recipe recipe, const interval& support)
      : tables_{std::make_shared<const Tables>(std::move(recipe), support)},
        map_{tables_->make_map()} {}

  [[nodiscard]] ZIGGURAT_INLINE result_type value(std::uint64_t word, std::size_t /*half*/) const {
    return map_(word, 0);
  }
  template <class Engine>
  void fill(Engine& engine, std::size_t words, result_type* out) const {
    map_words(map_, engine, words, out);
  }

 private:
  std::shared_ptr<const Tables> tables_;
  typename Tables::map map_;
};

/// Tables where the parameters allow them, and otherwise the distribution's own method.
template <class Distribution, class Tables>
class mixed_plan : public method_plan<Distribution> {
  using method = method_plan<Distribution>;

 public:
  using typename method::result_type;

  template <class Recipe>
  mixed_plan(const Distribution& given, std::optional<Recipe> recipe) : method{given} {
    if (recipe) {
      tables_.emplace(std::move(*recipe), access::support(given));
    }
  }

  [[nodiscard]] ZIGGURAT_INLINE result_type value(std::uint64_t word, std::size_t half) const {
    return ZIGGURAT_LIKELY(tables_.has_value()) ? tables_->value(word, half)
                                                : method::value(word, half);
  }
  template <class Engine>
  void fill(Engine& engine, std::size_t words, result_type* out) const {
    if (tables_) {
      tables_->fill(engine, words, out);
    } else {
      method::fill(engine, words, out);
    }
  }

 private:
  std::optional<table_plan<Tables>> tables_{};
};

}  // namespace ziggurat::detail
