// The arguments of `each`: a column (see column.hpp) for each of a law's parameters. This checks
// them, and makes one element's distribution, for each_writer.hpp.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <type_traits>
#include <utility>

#include "../base/config.hpp"
#include "../base/errors.hpp"
#include "../base/record.hpp"
#include "../law/parameters.hpp"
#include "column.hpp"
#include "variate.hpp"

namespace ziggurat::detail {

/// Throws unless a range has the size that is wanted, which the message describes.
inline void require_size(const char* name, std::size_t size, std::size_t wanted,
                         const char* described = "that of the output") {
  if (size != wanted) {
    char rule[80];
    std::snprintf(rule, sizeof rule, "%s, %s", described, number_text{wanted}.c_str());
    refuse_parameter(name, rule, size);
  }
}

/// `require_size` for the column of a law's parameter number `index`. One number fits any size.
template <class Column>
void check_size([[maybe_unused]] std::size_t index, [[maybe_unused]] const Column& column,
                [[maybe_unused]] std::size_t size) {
  if constexpr (!is_one_number<Column>) {
    constexpr const char* names[] = {
        "the size of the first parameter's range", "the size of the second parameter's range",
        "the size of the third parameter's range", "the size of the fourth parameter's range"};
    require_size(names[index], column.size, size);
  }
}

template <class Parameter>
struct extremes_of {
  Parameter both[2];
};

template <class Distribution, class Indices, class... Columns>
class each_columns;

template <class Distribution, std::size_t... Index, class... Columns>
class each_columns<Distribution, std::index_sequence<Index...>, Columns...> {
  template <std::size_t I>
  using parameter = parameter_t<Distribution, I>;

 public:
  using distribution = Distribution;
  static constexpr std::size_t parameter_count = sizeof...(Columns);
  static constexpr bool may_be_fixed = ((is_one_number<Columns> || is_either<Columns>)&&...);

  explicit each_columns(Columns... columns) : columns_{{columns}...} {}

  /// Whether every element has the same parameters.
  [[nodiscard]] ZIGGURAT_INLINE bool fixed() const {
    return (is_fixed(field<Index>(columns_)) && ...);
  }

  /// Throws unless every range has `size` elements, and every element's parameters are valid.
  ZIGGURAT_INLINE void check([[maybe_unused]] std::size_t size) const {
    if constexpr ((is_one_number<Columns> && ...)) {
      static_cast<void>(check_element({true, no_element}, 0));  // Throws if bad.
    } else {
      check_ranges(size);
    }
  }

  /// The distribution of element i. `check` must have passed.
  [[nodiscard]] ZIGGURAT_INLINE Distribution at([[maybe_unused]] std::size_t i) const {
    return Distribution(pinned_cast<parameter<Index>>(field<Index>(columns_)[i])...);
  }

  /// The support of element i, which for most laws takes no set-up to find.
  [[nodiscard]] ZIGGURAT_INLINE interval support([[maybe_unused]] std::size_t i) const {
    return access::support_for<Distribution>(
        pinned_cast<parameter<Index>>(field<Index>(columns_)[i])...);
  }

  /// `Function::of(word, parameters...)`, with those of element i. `check` must have passed.
  template <class Function>
  [[nodiscard]] ZIGGURAT_INLINE auto apply([[maybe_unused]] std::size_t i,
                                           std::uint64_t word) const {
    return Function::of(word, pinned_cast<parameter<Index>>(field<Index>(columns_)[i])...);
  }

  [[nodiscard]] bool may_overlap([[maybe_unused]] const void* first,
                                 [[maybe_unused]] const void* last) const {
    return (detail::may_overlap(field<Index>(columns_), first, last) || ...);
  }

  /// `read_block` for each column, with a buffer for each.
  template <class... Arguments>
  void read([[maybe_unused]] const double** found, [[maybe_unused]] double (*buffers)[each_block],
            [[maybe_unused]] Arguments... arguments) const {
    ((found[Index] =
          read_block<parameter<Index>>(field<Index>(columns_), arguments..., buffers[Index])),
     ...);
  }

 private:
  ZIGGURAT_NOINLINE void check_ranges(std::size_t size) const {
    (check_size(Index, field<Index>(columns_), size), ...);
    if (!fixed() && (size == 0 || corners_are_good())) {
      return;
    }
    for (std::size_t i = 0; i < (fixed() ? 1 : size); ++i) {
      static_cast<void>(check_element({true, fixed() ? no_element : i}, i));  // Throws if bad.
    }
  }

  /// With the others fixed, each parameter of every law is valid over one interval. So if every
  /// combination of the columns' extremes is valid, so is every element.
  [[nodiscard]] bool corners_are_good() const {
    [[maybe_unused]] record<extremes_of<parameter<Index>>...> extremes{};
    bool good = (find_extremes(field<Index>(columns_), field<Index>(extremes).both) && ...);
    for (unsigned corner = 0; good && corner < 1U << parameter_count; ++corner) {
      good =
          access::check<Distribution>(asked, field<Index>(extremes).both[corner >> Index & 1]...);
    }
    return good;
  }

  [[nodiscard]] ZIGGURAT_INLINE bool check_element(conditions need,
                                                   [[maybe_unused]] std::size_t i) const {
    return (check_whole<Distribution, Index>(need, field<Index>(columns_)[i]) && ...) &&
           access::check<Distribution>(need,
                                       pinned_cast<parameter<Index>>(field<Index>(columns_)[i])...);
  }

  record<Columns...> columns_;
};

}  // namespace ziggurat::detail
