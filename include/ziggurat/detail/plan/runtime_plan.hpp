// The plan (see plan.hpp) of every sampler that is set up at run time: tables where the law's
// parameters allow them, and otherwise a function of one word. table_plans.hpp makes it. Its type
// depends only on the type of a value, so its code is compiled once for all laws.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <type_traits>
#include <utility>

#include "../base/on_demand.hpp"
#include "../base/shared_function.hpp"
#include "../base/shared_pointer.hpp"
#include "../builder/built_ziggurat.hpp"
#include "../law/support.hpp"
#include "../sampler/built_map.hpp"
#include "../sampler/count_table.hpp"
#include "../sampler/word_map.hpp"

namespace ziggurat::detail {

template <class Real>
struct rounding {
  interval support;
  ZIGGURAT_INLINE Real operator()(real x) const { return round_inside<Real>(x, support); }
};

/// A ziggurat's layers and strips, for a continuous law.
template <class Real>
class layer_tables {
 public:
  using shape_type = deferred<built_ziggurat<>, Real>;
  using map = built_map<shape_type, Real, rounding<Real>>;

  /// For shift + scale * x, where x is drawn from the shape.
  layer_tables(shape_type shape, double shift, double scale, const interval& support)
      : shape_{std::move(shape)}, shift_{shift}, scale_{scale}, support_{support} {}

  [[nodiscard]] map make_map() const {
    // Subnormal bounds slow some processors, so values that near 0 are left to the scalar code.
    const interval ends = normal_inside<Real>(support_);
    const double low = magnitude_bits(ends.low) >> 52 == 0 ? 0x1p-1022 : ends.low;
    const double high = magnitude_bits(ends.high) >> 52 == 0 ? -0x1p-1022 : ends.high;
    return {shape_, shift_, scale_, low, high, {support_}};
  }

 private:
  shape_type shape_;
  double shift_;
  double scale_;
  interval support_;
};

/// Alias tables, for a law of counts.
template <class Int>
struct count_tables {
  using map = count_map<Int>;
  deferred<count_table<>, Int> table;

  [[nodiscard]] map make_map() const { return {&table}; }
};

/// Copies share the tables or the method.
template <class Value>
class runtime_plan {
 public:
  using result_type = Value;
  using tables =
      std::conditional_t<std::is_integral_v<Value>, count_tables<Value>, layer_tables<Value>>;
  static constexpr std::size_t per_word = 1;

  ZIGGURAT_NOINLINE static runtime_plan by_tables(tables&& made) {
    runtime_plan found;
    found.tables_ = shared_constant<tables>{std::move(made)};
    found.map_ = found.tables_->make_map();
    return found;
  }

  /// `method(word)` gives a value. The loop over a block's words is compiled with the method, so a
  /// fill pays for only one indirect call in each block.
  template <class Method>
  static runtime_plan by_method(Method method) {
    runtime_plan found;
    found.method_ = [own = std::move(method)](const std::uint64_t* words, std::size_t count,
                                              Value* out) {
      for (std::size_t i = 0; i < count; ++i) {
        out[i] = own(words[i]);
      }
    };
    return found;
  }

  static runtime_plan of_one_value(Value only) {
    return by_method([only](std::uint64_t /*word*/) { return only; });
  }

  [[nodiscard]] bool has_tables() const { return map_.has_value(); }

  [[nodiscard]] ZIGGURAT_INLINE Value value(std::uint64_t word, std::size_t /*half*/) const {
    return ZIGGURAT_LIKELY(has_tables()) ? (*map_)(word, 0) : value_by_method(word);
  }

  template <class Engine>
  ZIGGURAT_NOINLINE void fill(Engine& engine, std::size_t words, Value* out) const {
    if (has_tables()) {
      map_words(*map_, engine, words, out);
    } else {
      fill_by_method(engine, words, out);
    }
  }

 private:
  /// Out of line, so that a short fill by tables does not save registers for this loop.
  template <class Engine>
  ZIGGURAT_NOINLINE void fill_by_method(Engine& engine, std::size_t words, Value* out) const {
    block_reader<Engine> reader{engine};
    for (std::size_t done = 0, ready = 0; done < words; done += ready) {
      ready = reader.ready(words - done);
      method_(reader.words(), ready, out + done);
      reader.skip(ready);
    }
  }

  [[nodiscard]] ZIGGURAT_INLINE Value value_by_method(std::uint64_t word) const {
    Value x{};
    method_(&word, 1, &x);
    return x;
  }

  shared_constant<tables> tables_{};
  std::optional<typename tables::map> map_{};
  shared_function<void(const std::uint64_t*, std::size_t, Value*)> method_{};
};

}  // namespace ziggurat::detail
