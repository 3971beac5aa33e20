// A column is a view of one argument of `each`: a range, or one number that stands for every
// element. each_columns.hpp reads parameters through columns, and weighted.hpp reads weights.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <iterator>
#include <limits>
#include <type_traits>
#include <vector>

#include "../base/config.hpp"
#include "../law/bulk.hpp"
#include "../law/parameters.hpp"
#include "../math/bits.hpp"
#include "../simd/convert.hpp"
#include "block.hpp"

namespace ziggurat::detail {

template <class Iterator>
using element_at = std::remove_cv_t<typename std::iterator_traits<Iterator>::value_type>;

/// A view of a sized random-access range. Iterator is a pointer wherever the range is known to be
/// an array.
template <class Iterator>
struct range_view {
  using number = element_at<Iterator>;

  Iterator first;
  std::size_t size;

  ZIGGURAT_INLINE number operator[](std::size_t i) const {
    // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): only an empty view, never read, is null.
    return first[static_cast<typename std::iterator_traits<Iterator>::difference_type>(i)];
  }
};

template <class Iterator, class Number>
constexpr bool reads_array_of() {
#ifdef __cpp_lib_ranges
  return std::contiguous_iterator<Iterator>;
#else
  return is_array_of<Iterator, Number>() || std::is_same_v<Iterator, const Number*> ||
         (std::is_same_v<Iterator, typename std::vector<Number>::const_iterator> &&
          !std::is_same_v<Number, bool>);
#endif
}

template <class Range, std::enable_if_t<is_range<Range>, int> = 0>
auto view_of(Range& range) {
  using std::begin;
  using std::end;
  auto first = begin(range);
  static_assert(has_distance<decltype(first), decltype(end(range))>,
                "ziggurat: a range of parameters or ids must have random access");
  using number = typename range_view<decltype(first)>::number;
  static_assert(std::is_arithmetic_v<number>,
                "ziggurat: a range of parameters or ids must hold numbers");
  const auto size = static_cast<std::size_t>(end(range) - first);
  if constexpr (reads_array_of<decltype(first), number>()) {
    return range_view<const number*>{size == 0 ? nullptr : &*first, size};
  } else {
    return range_view<decltype(first)>{first, size};
  }
}

/// It has a valid result, so that the static_assert is the only error.
template <class Other, std::enable_if_t<!is_range<Other>, int> = 0>
auto view_of(Other& /*other*/) {
  static_assert(is_range<Other>,
                "ziggurat: this argument must be a range, such as a vector, an array or a span, "
                "and not a pointer or a single value");
  return range_view<const int*>{};
}

/// One number that stands for every element.
template <class Number>
struct number_view {
  using number = Number;

  Number value;

  ZIGGURAT_INLINE Number operator[](std::size_t /*i*/) const { return value; }
};

/// An array or one number, chosen at run time, so that the bindings compile a law once for both.
template <class Number>
struct either_view {
  using number = Number;

  const Number* first;
  std::size_t size;  ///< The output's size.
  bool is_one;

  ZIGGURAT_INLINE Number operator[](std::size_t i) const { return first[is_one ? 0 : i]; }

  /// Calls `use` with the view that this stands for.
  template <class Use>
  [[nodiscard]] auto visit(Use use) const {
    return is_one ? use(number_view<Number>{*first}) : use(range_view<const Number*>{first, size});
  }
};

template <class Column>
inline constexpr bool is_either = false;
template <class Number>
inline constexpr bool is_either<either_view<Number>> = true;

template <class Column>
inline constexpr bool is_one_number = std::is_same_v<Column, number_view<typename Column::number>>;
template <class Column>
inline constexpr bool is_array = std::is_same_v<Column, range_view<const typename Column::number*>>;

/// Whether a column is one number for all elements.
template <class Column>
ZIGGURAT_INLINE bool is_fixed([[maybe_unused]] const Column& column) {
  if constexpr (is_either<Column>) {
    return column.is_one;
  } else {
    return is_one_number<Column>;
  }
}

/// Finds a column's least and greatest values, as Parameters. Returns false if there is no quick
/// way to do so, or if an integer Parameter cannot hold them.
template <class Parameter, class Column>
bool find_extremes(const Column& column, Parameter (&extremes)[2]) {
  using number = typename Column::number;
  constexpr bool whole = std::is_integral_v<Parameter>;
  number found[2]{};
  if constexpr (is_one_number<Column>) {
    found[0] = found[1] = column.value;
  } else if constexpr (is_array<Column> && simd::fits_a_lane<number> &&
                       (!whole || std::is_integral_v<number>)) {
    simd::dispatch<simd::extremes_kernel, simd::paths::all>(column.first, column.size, &found[0]);
    if constexpr (std::is_same_v<number, double>) {
      found[1] = pin(found[1]);  // One load of both would stall on the kernel's two stores.
    }
  } else {
    return false;
  }
  if constexpr (whole) {
    if (!is_value_of<Parameter>(found[0]) || !is_value_of<Parameter>(found[1])) {
      return false;
    }
  }
  extremes[0] = pinned_cast<Parameter>(found[0]);
  extremes[1] = pinned_cast<Parameter>(found[1]);
  return true;
}

/// Whether a column may share memory with [first, last). A range that is no array always may.
template <class Column>
bool may_overlap([[maybe_unused]] const Column& column, [[maybe_unused]] const void* first,
                 [[maybe_unused]] const void* last) {
  if constexpr (is_array<Column>) {
    // As integers, since pointers into different arrays have no order.
    const auto before = [](const void* a, const void* b) {
      return reinterpret_cast<std::uintptr_t>(a) < reinterpret_cast<std::uintptr_t>(b);
    };
    return before(column.first, last) && before(first, column.first + column.size);
  } else {
    return !is_one_number<Column>;
  }
}

/// Returns `count` Parameters from element `from` on, as doubles, padded with copies of the first
/// up to `padded`. A single number is written only when `is_first`: later blocks reuse the buffer.
template <class Parameter, class Column>
ZIGGURAT_NOINLINE const double* read_block(const Column& column, std::size_t from,
                                           std::size_t count, std::size_t padded, bool is_first,
                                           double* buffer) {
  const auto at = [&](std::size_t i) {
    return static_cast<double>(pinned_cast<Parameter>(column[from + i]));
  };
  if constexpr (is_one_number<Column>) {
    if (!is_first) {
      return buffer;
    }
    count = 0;
  } else if constexpr (is_array<Column>) {
    if constexpr (std::is_same_v<typename Column::number, double> &&
                  std::is_same_v<Parameter, double>) {
      if (count == padded) {
        return column.first + from;
      }
      std::memcpy(buffer, column.first + from, count * sizeof *buffer);
    } else {
      simd::dispatch<simd::convert_kernel<Parameter>, simd::paths::all>(column.first + from, count,
                                                                        buffer);
    }
  } else {
    for (std::size_t i = 0; i < count; ++i) {
      buffer[i] = at(i);
    }
  }
  pad(buffer, count, padded, at(0));
  return buffer;
}

// The three functions above, for an `either_view`.

template <class Parameter, class Number>
ZIGGURAT_NOINLINE bool find_extremes(const either_view<Number>& column, Parameter (&extremes)[2]) {
  return column.visit([&](const auto& own) { return find_extremes(own, extremes); });
}
template <class Number>
bool may_overlap(const either_view<Number>& column, const void* first, const void* last) {
  return column.visit([=](const auto& own) { return may_overlap(own, first, last); });
}
template <class Parameter, class Number>
ZIGGURAT_NOINLINE const double* read_block(const either_view<Number>& column, std::size_t from,
                                           std::size_t count, std::size_t padded, bool is_first,
                                           double* buffer) {
  return column.visit([=](const auto& own) {
    return read_block<Parameter>(own, from, count, padded, is_first, buffer);
  });
}

}  // namespace ziggurat::detail
