// Weighted draws of indices: a sample without replacement, or one index from each row of a matrix.
//
// Weights and logits are random-access ranges of numbers, whose sum need not fit a double. Each
// function takes one word for each index that it writes. It throws std::invalid_argument for bad
// input, before the output or the engine changes.
#pragma once

#include <cstddef>
#include <iterator>
#include <utility>

#include "detail/each/each_writer.hpp"
#include "detail/weighted/row_choice.hpp"
#include "detail/weighted/sum_tree.hpp"
#include "detail/weighted/weight_checks.hpp"
#include "random.hpp"

namespace ziggurat {
namespace detail {

/// The begin iterator and the size of an output range.
template <class Range>
auto indices_of(Range& out) {
  using std::begin;
  using std::end;
  return std::pair{begin(out), size_of(begin(out), end(out))};
}

template <bool Logits, class Range, class Entries, class Engine>
void choose_in_rows(Range& out, Entries entries, Engine& engine) {
  require_engine<Engine>();
  auto [first, rows] = indices_of(out);
  using Index = element_at<decltype(first)>;
  const std::size_t length = check_rows<Logits>(entries, rows);
  check_index_type<Index>(length);
  if (rows > 0) {
    const auto put = [next = first](std::size_t i) mutable {
      *next = static_cast<Index>(i);
      ++next;
    };
    row_choice<Logits, Entries>{entries, length}.draw(rows, engine, put);
  }
}

}  // namespace detail

/// Writes `size(out)` distinct indices of `weights`, in the order drawn. Each is drawn in
/// proportion to its weight among those that are left, so enough weights must be positive. It
/// allocates, and takes O(n + k log n) time for k of n.
template <class Range, class Weights, class Engine>
void weighted_sample(Range&& out, Weights&& weights, Engine& engine) {
  detail::require_engine<Engine>();
  auto [next, count] = detail::indices_of(out);
  using Index = detail::element_at<decltype(next)>;
  const auto entries = detail::view_of(weights);
  detail::check_entries<false>(entries);
  detail::check_enough_weights(entries, count);
  detail::check_index_type<Index>(entries.size);
  if (count > 0) {
    detail::sum_tree tree{entries};
    for (std::size_t i = 0; i < count; ++i, ++next) {
      *next = static_cast<Index>(tree.take(detail::next_word(engine)));
    }
  }
}

/// Reads `weights` as `size(out)` rows of equal length, and draws an index from each row, in
/// proportion to its weight. Every row needs a positive weight.
template <class Range, class Weights, class Engine>
void categorical(Range&& out, Weights&& weights, Engine& engine) {
  detail::choose_in_rows<false>(out, detail::view_of(weights), engine);
}

/// The same for the logarithms of weights. A logit of minus infinity is never drawn.
template <class Range, class Logits, class Engine>
void log_categorical(Range&& out, Logits&& logits, Engine& engine) {
  detail::choose_in_rows<true>(out, detail::view_of(logits), engine);
}

}  // namespace ziggurat
