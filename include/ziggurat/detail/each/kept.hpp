// What `each` and `keyed` keep of an argument: its column (see column.hpp), or the range itself if
// that is a temporary, which a column would outlive.
#pragma once

#include <new>
#include <type_traits>
#include <utility>

#include "column.hpp"

namespace ziggurat::detail {

/// It makes its column afresh for each use, so a copy never points into the original.
template <class Range>
class owned_range {
 public:
  using number = typename decltype(view_of(std::declval<Range&>()))::number;

  explicit owned_range(Range range) : range_(std::move(range)) {}
  owned_range(const owned_range&) = default;
  owned_range(owned_range&&) noexcept(std::is_nothrow_move_constructible_v<Range>) = default;
  ~owned_range() = default;

  /// Range's own assignment may write through to what it views, as an Eigen block's does.
  owned_range& operator=(owned_range other) noexcept {
    this->~owned_range();
    ::new (static_cast<void*>(this)) owned_range(std::move(other));
    return *this;
  }

  [[nodiscard]] auto column() const { return view_of(range_); }

 private:
  mutable Range range_;  ///< Some views have no const `begin`.
};

template <class Range>
auto keep_range(Range&& range) {
  using Plain = std::remove_cv_t<Range>;
  if constexpr (!std::is_reference_v<Range> && is_range<Range> &&
                std::is_constructible_v<Plain, Range>) {
    return owned_range<Plain>{std::forward<Range>(range)};
  } else {
    return view_of(range);
  }
}

template <class Argument>
auto keep(Argument&& argument) {
  using Plain = std::decay_t<Argument>;
  if constexpr (is_either<Plain>) {
    return argument;
  } else if constexpr (std::is_arithmetic_v<Plain>) {
    return number_view<Plain>{argument};
  } else {
    return detail::keep_range(std::forward<Argument>(argument));
  }
}

template <class Column>
const Column& column_in(const Column& kept) {
  return kept;
}
template <class Range>
auto column_in(const owned_range<Range>& kept) {
  return kept.column();
}

template <class Kept>
using column_t = std::decay_t<decltype(column_in(std::declval<const Kept&>()))>;

}  // namespace ziggurat::detail
