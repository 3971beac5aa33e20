// What `each` returns, and how it and the array form of `quantile` write a value for each word: by
// a kernel (see block_loop.hpp), or one element at a time.
//
// An Evaluator turns a word into a value. It is made from one distribution, and called with the
// word. Its static `value_for(word, parameters...)` does both at once, which wastes nothing unless
// it `has_set_up`. Its `kernel` is a word method that has a kernel (see formula_method.hpp), or
// void.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

#include "../base/config.hpp"
#include "../base/record.hpp"
#include "../engine/block_engine.hpp"
#include "../law/bulk.hpp"
#include "block_loop.hpp"
#include "each_columns.hpp"
#include "kept.hpp"
#include "short_cut.hpp"

namespace ziggurat::detail {

/// Writes `count` values of one distribution, by scalar code.
template <class Evaluator, class Distribution, class Iterator, class Engine>
void write_evaluated(const Distribution& law, std::size_t count, Iterator out, Engine& engine) {
  const Evaluator evaluate{law};
  for (std::size_t i = 0; i < count; ++i) {
    *out = as_element<element_at<Iterator>>(evaluate(next_word(engine)),
                                            [&] { return access::support(law); });
    ++out;
  }
}

/// An Evaluator's `value_for`, which a compiler may keep out of line, as one copy for all callers.
template <class Evaluator>
struct evaluation {
  template <class... Parameters>
  static auto of(std::uint64_t word, Parameters... parameters) {
    return Evaluator::value_for(word, parameters...);
  }
};

/// Runs an Evaluator's kernel on the parameters in Columns, which is an `each_columns`.
template <class Columns, class Evaluator, class Value = typename Columns::distribution::result_type,
          class Made = typename Evaluator::kernel::kernel_value>
class column_source final : public block_source<Value, Made> {
  static constexpr std::size_t parameter_count = Columns::parameter_count;

 public:
  explicit column_source(const Columns& columns) : columns_{columns} {}

  ZIGGURAT_NOINLINE void draw(std::size_t from, std::size_t size, const std::uint64_t* words,
                              const safe_values& safe, Made* out,
                              fallback_mask& fallbacks) override {
    const std::size_t padded = whole_packs(size);
    const double* parameters[parameter_count + 1];
    columns_.read(parameters, buffers_, from, size, padded, std::exchange(is_first_, false));
    run_kernel<parameter_count>(kernel_, {padded, words, parameters, columns_.fixed()}, safe, out,
                                fallbacks);
  }

  [[nodiscard]] ZIGGURAT_NOINLINE Value value(std::size_t i, std::uint64_t word) const override {
    return columns_.template apply<evaluation<Evaluator>>(i, word);
  }

  [[nodiscard]] interval support(std::size_t i) const override { return columns_.support(i); }

 private:
  const Columns& columns_;
  bool is_first_ = true;
  uncleared<typename Evaluator::kernel> kernel_{};
  alignas(64) double buffers_[parameter_count + 1][each_block];
};

/// Columns is an `each_columns`, and Element the type of the output's elements.
template <class Columns, class Element, class Evaluator>
class each_writer {
  using Distribution = typename Columns::distribution;
  using Value = typename Distribution::result_type;

 public:
  /// Writes the `count` elements from number `from` on, of which `out` is the first.
  template <class Iterator, class Engine>
  static void write(const Columns& columns, std::size_t from, std::size_t count, Iterator out,
                    Engine& engine) {
    if constexpr (!std::is_void_v<typename Evaluator::kernel>) {
      if (is_worth_a_kernel(count)) {
        return write_by_kernel(columns, from, count, out, engine);
      }
    }
    if constexpr (Columns::may_be_fixed && Evaluator::has_set_up) {
      if (columns.fixed()) {
        return write_evaluated<Evaluator>(columns.at(0), count, out, engine);
      }
    }
    for (std::size_t i = from; i < from + count; ++i) {
      *out = columns.template apply<element>(i, next_word(engine));
      ++out;
    }
  }

 private:
  struct element {
    template <class... Parameters>
    ZIGGURAT_INLINE static Element of(std::uint64_t word, Parameters... parameters) {
      const Value x = evaluation<Evaluator>::of(word, parameters...);
      return as_element<Element>(x,
                                 [&] { return access::support_for<Distribution>(parameters...); });
    }
  };

  /// Out of line, so that a short fill does not make room on the stack for a kernel.
  template <class Iterator, class Engine>
  ZIGGURAT_NOINLINE static void write_by_kernel(const Columns& columns, std::size_t from,
                                                std::size_t count, Iterator out, Engine& engine) {
    bool is_apart = false;
    if constexpr (is_array_of<Iterator, Element>()) {
      is_apart = !columns.may_overlap(&*out, &*out + count);
    }
    const safe_values safe = safe_values_for<Value, Element>(columns.support(from));
    column_source<Columns, Evaluator> source{columns};
    if constexpr (bulk_words<Engine>::borrowed) {
      if (bulk_words<Engine>::suits(engine, count)) {
        bulk_words<Engine> words{engine};
        return write_blocks(source, from, count, out, is_apart, safe, words);
      }
    }
    write_blocks(source, from, count, out, is_apart, safe, engine);
  }
};

/// What `each` returns. `fill` and `parallel_fill` recognise it by its base class.
template <class Distribution, class... Kept>
class each_view : each_base {
  using indices = std::index_sequence_for<Kept...>;
  using columns = each_columns<Distribution, indices, column_t<Kept>...>;

 public:
  explicit each_view(Kept... given) : kept_{{std::move(given)}...} {}

  /// How many elements each word makes.
  static constexpr std::size_t width() { return 1; }

  void check(std::size_t size) const { columns_at(indices{}).check(size); }

  /// Writes the `count` elements from number `from` on, of which `out` is the first.
  template <template <class> class Evaluator = variate_evaluator, class Iterator, class Engine>
  void write([[maybe_unused]] std::size_t from, std::size_t count, Iterator out,
             Engine& engine) const {
    using Element = element_at<Iterator>;
    static_assert(std::is_arithmetic_v<Element>, "ziggurat: `each` fills a range of numbers");
    if (count == 0) {
      return;
    }
    if constexpr ((is_one_number<Kept> && ...) && has_short_cut<Distribution> &&
                  std::is_same_v<Evaluator<Distribution>, variate_evaluator<Distribution>> &&
                  is_real<Element> && is_array_of<Iterator, Element>() &&
                  (is_block_engine<Engine> || bulk_words<Engine>::borrowed)) {
      const Distribution law = columns_at(indices{}).at(0);
      if (!fill_by_short_cut(law, &*out, count, engine)) {
        write_evaluated<variate_evaluator<Distribution>>(law, count, out, engine);
      }
    } else {
      each_writer<columns, Element, Evaluator<Distribution>>::write(columns_at(indices{}), from,
                                                                    count, out, engine);
    }
  }

 private:
  template <std::size_t... Index>
  [[nodiscard]] columns columns_at(std::index_sequence<Index...> /*all*/) const {
    return columns{column_in(field<Index>(kept_))...};
  }

  record<Kept...> kept_;
};

/// Makes the `each_view`. The constructor's defaults stand in for missing arguments.
template <class Distribution, std::size_t... Later, class... Arguments>
auto make_each(std::index_sequence<Later...> /*missing*/, Arguments&&... arguments) {
  return [](auto... kept) {
    return each_view<Distribution, decltype(kept)...>{std::move(kept)...};
  }(detail::keep(std::forward<Arguments>(arguments))...,
         keep(default_parameter<Distribution, sizeof...(Arguments) + Later>())...);
}

}  // namespace ziggurat::detail
