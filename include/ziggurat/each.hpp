// `variate`, the value of one word; `each`, which fills an array with different parameters for each
// element; and `keyed`, which ties an element's word to its id. See docs/each.md.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <type_traits>
#include <utility>

#include "detail/each/each_writer.hpp"
#include "detail/engine/keyed_words.hpp"
#include "detail/weighted/row_laws.hpp"
#include "random.hpp"
#include "span_of.hpp"

namespace ziggurat {
namespace detail {

/// The type of a component, if `each` draws this law by rows, and otherwise void.
template <class Distribution>
struct row_value {
  using type = void;
};
template <class Int>
struct row_value<multinomial_distribution<Int>> {
  using type = integer_t<Int>;
};
template <class Real>
struct row_value<dirichlet_distribution<Real>> {
  using type = real_t<Real>;
};

template <class Value, class Totals, class Kept>
auto make_each_row(Totals&& totals, kept_rows<Kept> rows) {
  auto kept = detail::keep(std::forward<Totals>(totals));
  return each_row<Value, decltype(kept), Kept>{std::move(kept), std::move(rows)};
}

}  // namespace detail

/// The value that a law gives for one 64-bit word. It is a pure function, and needs no set-up.
///
/// For the Poisson, binomial, geometric and Bernoulli laws it is the exact quantile: the least k
/// with P(X <= k) >= (word + 1/2) / 2^64.
template <class Distribution, class = std::enable_if_t<detail::is_scalar_law<Distribution>>>
ZIGGURAT_PUBLIC_INLINE typename Distribution::result_type variate(const Distribution& distribution,
                                                                  std::uint64_t word) {
  return detail::variate_evaluator<Distribution>{distribution}(word);
}

/// A narrower integer or a real number is no word of 64 random bits, and gives another law.
template <
    class Distribution, class Number,
    class = std::enable_if_t<detail::is_scalar_law<Distribution> && detail::is_no_word<Number>>>
[[deprecated(
    "ziggurat: `variate` needs 64 random bits. Use draw::<law>(engine, ...) for any engine, or "
    "`quantile` for a uniform")]] typename Distribution::result_type
variate(const Distribution& distribution, Number word) {
  return ziggurat::variate(distribution, static_cast<std::uint64_t>(word));
}

/// A law with parameters of its own for each element, for `fill` or `parallel_fill`. They write
/// `variate(Distribution{parameters[i]...}, word i)` to element i.
///
/// The arguments are the constructor's, with its defaults. Each is a number, or a random-access
/// range of numbers, which is viewed, or moved in if it is a temporary. A bad parameter or size
/// makes `fill` throw std::invalid_argument, before the output or the engine changes.
template <class Distribution, class... Parameters>
auto each(Parameters&&... parameters) {
  constexpr std::size_t count = detail::numeric_parameters<Distribution>;
  constexpr bool known = count != detail::not_numeric;
  constexpr bool by_rows = !std::is_void_v<typename detail::row_value<Distribution>::type>;
  static_assert(!by_rows,
                "ziggurat: `each` takes a multinomial as (trials, rows_of(weights, width)), and a "
                "Dirichlet as (rows_of(concentrations, width))");
  static_assert(known || by_rows,
                "ziggurat: `each` takes a distribution of this library whose parameters and values "
                "are numbers");
  static_assert(sizeof...(Parameters) <= count,
                "ziggurat: `each` has more arguments than the law has parameters");
  if constexpr (known && sizeof...(Parameters) <= count) {
    return detail::make_each<Distribution>(
        std::make_index_sequence<count - sizeof...(Parameters)>{},
        std::forward<Parameters>(parameters)...);
  } else {
    // A valid result, so that the static_assert is the only error.
    return detail::each_view<uniform_distribution<>>{};
  }
}

/// A flat random-access range of numbers, read as rows of `width` entries, for the `each` below.
/// The range is viewed, or moved in if it is a temporary. Throws std::invalid_argument unless the
/// width is positive and divides the range's size.
template <class Range, class Width, class = std::enable_if_t<std::is_integral_v<Width>>>
auto rows_of(Range&& range, Width width) {
  auto kept = detail::keep_range(std::forward<Range>(range));
  const auto columns = static_cast<std::size_t>(width);
  detail::enforced.that(width > 0 && detail::is_value_of<std::size_t>(width), "the width of a row",
                        "positive", width);
  detail::require_multiple("the number of entries in `rows_of`", detail::column_in(kept).size,
                           "the width", columns);
  return detail::kept_rows<decltype(kept)>{std::move(kept), columns};
}

/// A multinomial for each row of weights. `trials` is a number, or a range with one for each row.
/// The output is flat, as the weights are, and may be their range. A row takes one word, and equals
/// `draw::multinomial`.
template <class Distribution, class Trials, class Kept,
          class Value = typename detail::row_value<Distribution>::type,
          class = std::enable_if_t<std::is_integral_v<Value>>>
auto each(Trials&& trials, detail::kept_rows<Kept> weights) {
  return detail::make_each_row<Value>(std::forward<Trials>(trials), std::move(weights));
}

/// The same for a Dirichlet of each row of concentrations, which equals `draw::dirichlet`.
template <class Distribution, class Kept,
          class Value = typename detail::row_value<Distribution>::type,
          class = std::enable_if_t<std::is_floating_point_v<Value>>>
auto each(detail::kept_rows<Kept> concentrations) {
  return detail::make_each_row<Value>(1, std::move(concentrations));
}

/// An argument of `each` that is one number or an array, chosen at run time so that a binding
/// compiles a law only once: `{pointer, size of the output, whether it is one number}`.
template <class Number>
using number_or_array = detail::either_view<Number>;

/// The 64-bit word number `step` of `philox4x32{seed, id}`.
inline std::uint64_t keyed_word(std::uint64_t seed, std::uint64_t id, std::uint64_t step) {
  return detail::one_keyed_word(seed, id, step);
}

/// Takes the engine's place in `fill`. Its word i is `keyed_word(seed, ids[i], step)`, so an
/// element's value does not depend on the order or the number of the others. It has no state. `ids`
/// is a random-access range of integers, which is viewed, or moved in if it is a temporary.
template <class Ids>
class keyed {
  static_assert(std::is_integral_v<typename Ids::number>, "ziggurat: ids must be integers");

 public:
  template <class Seed, class Range, class Step, class = detail::if_seeds<Seed, Step>>
  keyed(const Seed& seed, Range&& ids, const Step& step)
      : seed_{static_cast<std::uint64_t>(seed)},
        ids_{detail::keep_range(std::forward<Range>(ids))},
        step_{static_cast<std::uint64_t>(step)} {}

 private:
  template <class Iterator, class Sentinel, class Own, class Source>
  friend void fill(Iterator first, Sentinel last, const keyed<Own>& words, Source&& source);

  std::uint64_t seed_;
  Ids ids_;
  std::uint64_t step_;
};

template <class Seed, class Range, class Step>
keyed(const Seed&, Range&& ids, const Step&)
    -> keyed<decltype(detail::keep_range(std::forward<Range>(ids)))>;

namespace detail {
template <class Ids>
inline constexpr bool is_keyed<keyed<Ids>> = true;
}  // namespace detail

/// Fills from keyed words, by `each` or by a sampler that makes one value from each word. Throws
/// std::invalid_argument unless there is an id for each element, or with `rows_of` for each row.
template <class Iterator, class Sentinel, class Ids, class Source>
void fill(Iterator first, Sentinel last, const keyed<Ids>& words, Source&& source) {
  static_assert(detail::takes_one_word<std::decay_t<Source>>,
                "ziggurat: `keyed` takes `each`, or a sampler of one value a word");
  const auto ids = detail::column_in(words.ids_);
  const std::size_t width = detail::width_of(source);
  detail::require_size("the number of ids", ids.size, detail::size_of(first, last) / width,
                       width == 1 ? "that of the output" : "that of the output's rows");
  detail::keyed_words engine{words.seed_, ids.first, ids.size, words.step_};
  detail::fill_any(std::move(first), last, engine, source);
}

/// The same for a whole range.
template <class Range, class Ids, class Source>
void fill(Range&& range, const keyed<Ids>& words, Source&& source) {
  using std::begin;
  using std::end;
  ziggurat::fill(begin(range), end(range), words, source);
}

}  // namespace ziggurat
