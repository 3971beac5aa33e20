// Fills a range with the values of repeated calls, by kernel wherever it can.
#pragma once

#include <cstddef>
#include <iterator>
#include <type_traits>
#include <utility>
#include <vector>

#include "../engine/block_engine.hpp"
#include "../layers/vector_sample.hpp"

namespace ziggurat::detail {

inline constexpr std::size_t buffer_size = 256;

template <class Real, class Engine, class Variate>
void fill_array(Real* out, std::size_t count, Engine& engine, const Variate& variate) {
  block_reader<Engine> reader{engine};
  std::size_t done = 0;
  while (done < count) {
    const std::size_t ready = reader.ready(count - done);
    if (ready >= group_size) {
      const std::size_t converted = variate.convert(reader.words(), ready, out + done);
      reader.skip(converted);
      done += converted;
      if (converted == ready) {
        continue;
      }
    }
    out[done++] = variate(engine);  // A miss, or too few words for a kernel.
  }
}

/// Whether an iterator is known to walk along an array of Real. A `data()` member would not show
/// that: a row of an Eigen matrix has one.
template <class Iterator, class Real>
constexpr bool is_array_of() {
#ifdef __cpp_lib_ranges
  if constexpr (std::contiguous_iterator<Iterator>) {
    return std::is_same_v<std::iter_reference_t<Iterator>, Real&>;
  }
#endif
  return std::is_same_v<Iterator, Real*> ||
         std::is_same_v<Iterator, typename std::vector<Real>::iterator>;
}

template <class Iterator, class Sentinel, class = void>
inline constexpr bool has_distance = false;

template <class Iterator, class Sentinel>
inline constexpr bool
    has_distance<Iterator, Sentinel,
                 std::void_t<decltype(std::declval<Sentinel&>() - std::declval<Iterator&>())>> =
        true;

template <class Iterator, class Sentinel, class Engine, class Variate>
void fill_by_calls(Iterator first, Sentinel last, Engine& engine, Variate& variate) {
  for (; first != last; ++first) {
    *first = variate(engine);
  }
}

template <class Iterator, class Sentinel, class Engine, class Variate>
void fill_in_bulk(Iterator first, Sentinel last, Engine& engine, const Variate& variate) {
  using Real = decltype(variate(engine));
  // Another library's words come one by one, and converting each at once hides behind the next.
  if constexpr (!is_block_engine<Engine> || !has_distance<Iterator, Sentinel>) {
    fill_by_calls(std::move(first), last, engine, variate);
  } else if (last - first > 0) {
    auto count = static_cast<std::size_t>(last - first);
    if constexpr (is_array_of<Iterator, Real>()) {
      fill_array(&*first, count, engine, variate);
    } else {
      // The range may be strided, or of another type, so the values pass through an array.
      Real values[buffer_size];
      while (count > 0) {
        const std::size_t part = count < buffer_size ? count : buffer_size;
        fill_array(values, part, engine, variate);
        for (std::size_t i = 0; i < part; ++i, ++first) {
          *first = values[i];
        }
        count -= part;
      }
    }
  }
}

}  // namespace ziggurat::detail
