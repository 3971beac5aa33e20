// The plans (see plan.hpp) whose tables are made at run time.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "../base/environment.hpp"
#include "../base/shared_function.hpp"
#include "../builder/builder.hpp"
#include "../builder/density_builder.hpp"
#include "../engine/split_mix.hpp"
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

/// Draws a Value from Tables if there are any, and otherwise by a method, on each word's stream.
/// Its code does not depend on the law, and so is compiled once for all.
template <class Value, class Tables>
class piece_plan {
 public:
  using result_type = Value;
  static constexpr std::size_t per_word = 1;

  [[nodiscard]] bool has_tables() const { return tables_.has_value(); }

  [[nodiscard]] ZIGGURAT_INLINE Value value(std::uint64_t word, std::size_t half) const {
    if (ZIGGURAT_LIKELY(tables_.has_value())) {
      return tables_->value(word, half);
    }
    word_stream stream{word};
    return method_(stream);
  }
  template <class Engine>
  ZIGGURAT_NOINLINE void fill(Engine& engine, std::size_t words, Value* out) const {
    if (tables_) {
      tables_->fill(engine, words, out);
    } else {
      auto draw = [&](Engine& source) {
        word_stream stream{source()};
        return method_(stream);
      };
      fill_by_calls(out, out + words, engine, draw);
    }
  }

 protected:
  ZIGGURAT_NOINLINE void take(Tables&& tables) { tables_.emplace(std::move(tables)); }
  ZIGGURAT_NOINLINE void take(const shared_function<Value(word_stream&)>& method) {
    method_ = method;
  }

 private:
  std::optional<table_plan<Tables>> tables_{};
  shared_function<Value(word_stream&)> method_{};
};

/// A `real_curve` whose type does not tell its law.
using any_curve = real_curve<shared_function<double(double)>>;

template <class Level>
any_curve any_curve_of(const real_curve<Level>& curve) {
  const auto level = [own = curve.level](double x) { return value_of(own(x)); };
  return {curve.fits, curve.low, curve.high, curve.shift, curve.scale, level};
}

/// Layers and strips from a law's curve. `take_tables` returns whether the curve allows them.
template <class Real>
class curve_plan : public piece_plan<Real, layer_tables<Real>> {
 protected:
  template <class Distribution>
  bool take_tables(const Distribution& law) {
    const auto curve = access::curve(law);
    if (curve.fits) {
      build(any_curve_of(curve), access::support(law));
    }
    return curve.fits;
  }

 private:
  ZIGGURAT_NOINLINE void build(const any_curve& curve, const interval& support) {
    this->take(layer_tables<Real>{builder<>::build({curve.level, true, {curve.low, curve.high}}),
                                  value_of(curve.shift), value_of(curve.scale), support});
  }
};

/// There is none if the counts are too spread out, or could pass the range of the law's type.
template <class Distribution>
std::optional<count_table> count_table_of(const Distribution& law) {
  const auto curve = access::curve(law);
  if (!curve.fits || curve.mode >= 1e7) {
    return std::nullopt;
  }
  std::optional<count_table> table =
      count_table::of(static_cast<std::uint64_t>(value_of(curve.mode)), curve.last,
                      [&](std::uint64_t k) { return curve.ratio(static_cast<double>(k)); });
  if (table && table->greatest() > static_cast<std::uint64_t>((law.max)())) {
    table.reset();
  }
  return table;
}

/// Alias tables from a law's curve, in the same way.
template <class Int>
class ratio_plan : public piece_plan<Int, count_tables<Int>> {
 protected:
  template <class Distribution>
  bool take_tables(const Distribution& law) {
    std::optional<count_table> table = count_table_of(law);
    if (table) {
      this->take(count_tables<Int>{std::move(*table)});
    }
    return table.has_value();
  }
};

/// The tables of a Plan where the parameters allow them, and otherwise the law's own method.
template <class Distribution, class Plan>
class mixed_plan : public Plan {
 public:
  explicit mixed_plan(const Distribution& given) : law_{given} {
    const default_arithmetic scope;
    if (!this->take_tables(given)) {
      this->take([given](word_stream& stream) { return given(stream); });
    }
  }

  [[nodiscard]] const Distribution& law() const { return law_; }

 private:
  Distribution law_;
};

template <class Distribution, class Level>
struct plan<Distribution, real_curve<Level>>
    : mixed_plan<Distribution, curve_plan<typename Distribution::result_type>> {
  using plan::mixed_plan::mixed_plan;
};

template <class Distribution, class Ratio>
struct plan<Distribution, count_curve<Ratio>>
    : mixed_plan<Distribution, ratio_plan<typename Distribution::result_type>> {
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
    return {density_builder<>::build(given, logarithmic, given.points()), -0.0, 1,
            access::support(given)};
  }

  Density law_;
};

}  // namespace ziggurat::detail
