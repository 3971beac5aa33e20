// The plans (see plan.hpp) whose tables are made at run time.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "../base/environment.hpp"
#include "../builder/builder.hpp"
#include "../builder/density_builder.hpp"
#include "../law/bulk.hpp"
#include "../law/curve.hpp"
#include "../law/support.hpp"
#include "../sampler/built_map.hpp"
#include "../sampler/count_table.hpp"
#include "../sampler/word_map.hpp"
#include "method_plans.hpp"
#include "plan.hpp"

namespace ziggurat::detail {

template <class Real>
struct rounding {
  interval support;
  ZIGGURAT_INLINE Real operator()(real x) const { return round_inside<Real>(x, support); }
};

/// Layers and strips, for a real law.
template <class Real>
class layer_tables {
 public:
  using map = built_map<built_ziggurat, Real, rounding<Real>>;

  /// For shift + scale * x, where x is drawn from the shape.
  layer_tables(built_ziggurat shape, double shift, double scale, const interval& support)
      : shape_{std::move(shape)}, shift_{shift}, scale_{scale}, support_{support} {}

  [[nodiscard]] map make_map() const {
    // A subnormal bound would slow some processors. Values that small go by the scalar path.
    const interval ends = normal_inside<Real>(support_);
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

/// Alias tables, for a law of counts.
template <class Int>
struct count_tables {
  using map = count_map<Int>;
  count_table table;

  explicit count_tables(count_table given) : table{std::move(given)} {}
  [[nodiscard]] map make_map() const { return {&table}; }
};

/// Draws from Tables, which copies share.
template <class Tables>
class table_plan {
 public:
  using result_type = typename Tables::map::result_type;
  static constexpr std::size_t per_word = 1;

  explicit table_plan(Tables tables)
      : tables_{std::make_shared<const Tables>(std::move(tables))}, map_{tables_->make_map()} {}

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

template <class Distribution, class Level, class Real = typename Distribution::result_type>
std::optional<layer_tables<Real>> tables_of(const Distribution& given,
                                            const real_curve<Level>& curve) {
  if (!curve.fits) {
    return std::nullopt;
  }
  const auto level = [own = curve.level](double x) { return value_of(own(x)); };
  return layer_tables<Real>{builder::build({level, true, {curve.low, curve.high}}),
                            value_of(curve.shift), value_of(curve.scale), access::support(given)};
}

/// There are none if the counts are too spread out, or could pass the range of Int.
template <class Distribution, class Ratio, class Int = typename Distribution::result_type>
std::optional<count_tables<Int>> tables_of(const Distribution& given,
                                           const count_curve<Ratio>& curve) {
  if (!curve.fits || curve.mode >= 1e7) {
    return std::nullopt;
  }
  std::optional<count_table> table =
      count_table::of(static_cast<std::uint64_t>(value_of(curve.mode)), curve.last,
                      [&](std::uint64_t k) { return curve.ratio(static_cast<double>(k)); });
  if (!table || table->greatest() > static_cast<std::uint64_t>((given.max)())) {
    return std::nullopt;
  }
  return count_tables<Int>{std::move(*table)};
}

/// Tables where the parameters allow them, and otherwise the distribution's own method.
template <class Distribution, class Tables>
class mixed_plan : public method_plan<Distribution> {
  using method = method_plan<Distribution>;

 public:
  using typename method::result_type;

  explicit mixed_plan(const Distribution& given) : method{given} {
    const default_arithmetic scope;
    if (std::optional<Tables> tables = tables_of(given, access::curve(given))) {
      tables_.emplace(std::move(*tables));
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

template <class Distribution, class Level>
struct plan<Distribution, real_curve<Level>>
    : mixed_plan<Distribution, layer_tables<typename Distribution::result_type>> {
  using plan::mixed_plan::mixed_plan;
};

template <class Distribution, class Ratio>
struct plan<Distribution, count_curve<Ratio>>
    : mixed_plan<Distribution, count_tables<typename Distribution::result_type>> {
  using plan::mixed_plan::mixed_plan;
};

/// For a density that the user wrote, whose function may give its logarithm.
template <class Density>
class density_plan : public table_plan<layer_tables<double>> {
 public:
  density_plan(Density given, bool logarithmic)
      : table_plan{build(given, logarithmic)}, law_{std::move(given)} {}

  [[nodiscard]] const Density& law() const { return law_; }

 private:
  static layer_tables<double> build(const Density& given, bool logarithmic) {
    const default_arithmetic scope;
    return {density_builder::build(given, logarithmic, given.points()), -0.0, 1,
            access::support(given)};
  }

  Density law_;
};

}  // namespace ziggurat::detail
