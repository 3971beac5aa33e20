// Weighted draws of indices: a sample without replacement, or one index from each row of a matrix.
//
// Weights and logits are random-access ranges of numbers, whose sum need not fit a double. Each
// function takes one word for each index that it writes. It throws std::invalid_argument for bad
// input, before the output or the engine changes.
#pragma once

#include <cstddef>
#include <iterator>
#include <utility>
#include <vector>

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

template <class Iterator>
void write_indices(const std::vector<std::size_t>& indices, Iterator out) {
  for (const std::size_t index : indices) {
    *out = static_cast<element_at<Iterator>>(index);
    ++out;
  }
}

template <class Choice, class Iterator, class Engine>
void draw_rows(const Choice& choice, std::size_t rows, Iterator out, Engine& engine) {
  choice.draw(rows, engine, [next = out](std::size_t i) mutable {
    *next = static_cast<element_at<Iterator>>(i);
    ++next;
  });
}

template <bool Logits, class Range, class Entries, class Engine>
void choose_in_rows(Range& out, Entries entries, Engine& engine) {
  require_engine<Engine>();
  auto [first, rows] = indices_of(out);
  using Index = element_at<decltype(first)>;
  const std::size_t length = check_rows<Logits>(entries, rows);
  check_index_type<Index>(length);
  if (rows == 0) {
    return;
  }
  const row_choice<Logits, Entries> choice{entries, length};
  // An output that is part of the entries' array could overwrite a row before it is read.
  if constexpr (is_array<Entries> && is_array_of<decltype(first), typename Entries::number>()) {
    if (may_overlap(entries, &*first, &*first + rows)) {
      std::vector<std::size_t> indices(rows);
      draw_rows(choice, rows, indices.begin(), engine);
      return write_indices(indices, first);
    }
  }
  draw_rows(choice, rows, first, engine);
}

}  // namespace detail

/// Writes `size(out)` distinct indices of `weights`, in the order drawn. Each is drawn in
/// proportion to its weight among those that are left, so enough weights must be positive. It
/// allocates, and takes O(n + k log n) time for k of n.
template <class Range, class Weights, class Engine>
void weighted_sample(Range&& out, Weights&& weights, Engine& engine) {
  detail::require_engine<Engine>();
  auto [first, count] = detail::indices_of(out);
  using Index = detail::element_at<decltype(first)>;
  const auto entries = detail::view_of(weights);
  detail::check_entries<false>(entries);
  detail::check_enough_weights(entries, count);
  detail::check_index_type<Index>(entries.size);
  if (count > 0) {
    detail::sum_tree tree{entries};
    // The tree reads the weights until the last draw, and the output may be among them.
    std::vector<std::size_t> indices(count);
    for (std::size_t& index : indices) {
      index = tree.take(detail::next_word(engine));
    }
    detail::write_indices(indices, first);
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
