// The algorithms behind `shuffle` and `sample` in ziggurat/shuffle.hpp: Fisher and Yates's shuffle,
// and selection and reservoir sampling (Knuth's Algorithms S and R).
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <type_traits>
#include <utility>

#include "../base/errors.hpp"
#include "../engine/words.hpp"
#include "../law/bulk.hpp"
#include "../law/standard_variates.hpp"
#include "../math/wide.hpp"

namespace ziggurat::detail {

template <class Iterator>
ZIGGURAT_INLINE void swap_at(const Iterator& a, const Iterator& b) {
#ifdef __cpp_lib_ranges
  if constexpr (std::indirectly_swappable<Iterator>) {
    std::ranges::iter_swap(a, b);  // Some proxies can be swapped in no other way.
  } else
#endif
  {
    std::iter_swap(a, b);
  }
}

/// Shuffles from the last of `remaining` elements until at most `stop` are left. One word gives
/// several indices, here called dice. The product of their ranges must be far below 2^64
/// (Brackett-Rozinsky and Lemire, 2025).
template <std::size_t Dice, class Iterator, class Engine>
void shuffle_down(Iterator first, std::uint64_t& remaining, std::uint64_t stop, Engine& engine) {
  using difference = decltype(std::declval<Iterator>() - first);
  std::uint64_t size = remaining;
  std::uint64_t bound = UINT64_MAX;  // At least the product of the ranges, which only decreases.
  while (size > stop) {
    std::uint64_t rest = next_word(engine);
    std::uint64_t rolls[Dice];
    ZIGGURAT_UNROLL
    for (std::size_t die = 0; die < Dice; ++die) {
      const wide_product product = multiply_wide(rest, opaque(size - die));
      rolls[die] = product.high;
      rest = product.low;
    }
    if (!ZIGGURAT_LIKELY(rest >= bound)) {
      bound = 1;
      for (std::size_t die = 0; die < Dice; ++die) {
        bound *= size - die;
      }
      if (rest < (0 - bound) % bound) {
        continue;
      }
    }
    ZIGGURAT_UNROLL
    for (const std::uint64_t roll : rolls) {
      swap_at(first + static_cast<difference>(--size), first + static_cast<difference>(roll));
    }
  }
  remaining = size;
}

struct shuffle_function {
  template <class Iterator, class Engine>
  void operator()(Iterator first, Iterator last, Engine&& engine) const {
    require_engine<Engine>();
    if constexpr (is_engine<Engine>) {
      // Opaque, or GCC warns that the loops for long ranges would overrun a short array.
      auto size = opaque(static_cast<std::uint64_t>(last - first > 0 ? last - first : 0));
      shuffle_down<1>(first, size, 1U << 30, engine);
      shuffle_down<2>(first, size, 1U << 19, engine);
      shuffle_down<3>(first, size, 1U << 14, engine);
      shuffle_down<4>(first, size, 3, engine);
      shuffle_down<2>(first, size, 1, engine);
    }
  }

  /// As in std::ranges, these two return the end.
  template <class Iterator, class Sentinel, class Engine,
            class = std::enable_if_t<!std::is_same_v<Iterator, Sentinel>>>
  Iterator operator()(Iterator first, Sentinel last, Engine&& engine) const {
    return up_to(first, last, engine);
  }
  template <class Range, class Engine>
  auto operator()(Range&& range, Engine&& engine) const {
    using std::begin;
    using std::end;
    return up_to(begin(range), end(range), engine);
  }

 private:
  template <class Iterator, class Sentinel, class Engine>
  Iterator up_to(Iterator first, Sentinel last, Engine& engine) const {
    const Iterator end =
        first + static_cast<decltype(std::declval<Iterator>() - first)>(size_of(first, last));
    (*this)(first, end, engine);
    return end;
  }
};

/// Whether an iterator's category says that it can be read twice.
template <class Iterator, class = void>
inline constexpr bool has_forward_category = false;
template <class Iterator>
inline constexpr bool has_forward_category<
    Iterator,
    std::enable_if_t<std::is_base_of_v<
        std::forward_iterator_tag, typename std::iterator_traits<Iterator>::iterator_category>>> =
    true;

/// The same in C++20's sense, which also takes views whose elements are made on the fly.
template <class Iterator>
inline constexpr bool can_be_read_twice =
#ifdef __cpp_lib_ranges
    std::forward_iterator<Iterator> ||
#endif
    has_forward_category<Iterator>;

template <class Output, class = void>
inline constexpr bool has_random_access = false;
template <class Output>
inline constexpr bool has_random_access<
    Output,
    std::void_t<decltype(std::declval<Output&>()[0]), decltype(std::declval<Output&>() + 1)>> =
    true;

struct sample_function {
  template <class Iterator, class Sentinel, class Output, class Count, class Engine>
  Output operator()(Iterator first, Sentinel last, Output out, Count count, Engine&& engine) const {
    require_engine<Engine>();
    static_assert(std::is_integral_v<Count>, "ziggurat: the size of a sample must be an integer");
    enforced.count("the size of a sample", count);
    // A view such as iota can be read twice, but its category says otherwise. It takes the
    // reservoir wherever that compiles, so that its values stay the same between releases.
    constexpr bool keeps_reservoir = std::is_same_v<Iterator, Sentinel> &&
                                     has_random_access<Output> && !has_forward_category<Iterator>;
    if constexpr (!is_engine<Engine>) {
      return out;
    } else if constexpr (can_be_read_twice<Iterator> && !keeps_reservoir) {
      return select(first, size_of(first, last), std::move(out), static_cast<std::uint64_t>(count),
                    engine);
    } else {
      static_assert(
          has_random_access<Output>,
          "ziggurat: a sample of what can be read only once needs an output with random access");
      return reserve(std::move(first), last, out, static_cast<std::uint64_t>(count), engine);
    }
  }

  template <class Range, class Output, class Count, class Engine>
  Output operator()(Range&& range, Output out, Count count, Engine&& engine) const {
    using std::begin;
    using std::end;
    return (*this)(begin(range), end(range), std::move(out), count, engine);
  }

 private:
  /// Selection sampling, which keeps the order (Knuth's Algorithm S).
  template <class Iterator, class Output, class Engine>
  static Output select(Iterator first, std::uint64_t left, Output out, std::uint64_t wanted,
                       Engine& engine) {
    for (; wanted > 0 && left > 0; ++first) {
      if (next_below(engine, left--) < wanted) {
        *out = *first;
        ++out;
        --wanted;
      }
    }
    return out;
  }

  /// A reservoir, for what can be read only once (Knuth's Algorithm R).
  template <class Iterator, class Sentinel, class Output, class Engine>
  static Output reserve(Iterator first, Sentinel last, Output out, std::uint64_t wanted,
                        Engine& engine) {
    using difference = typename std::iterator_traits<Output>::difference_type;
    std::uint64_t seen = 0;
    for (; first != last; ++first) {
      const std::uint64_t place = seen < wanted ? seen : next_below(engine, seen + 1);
      if (place < wanted) {
        out[static_cast<difference>(place)] = *first;
      }
      ++seen;
    }
    return out + static_cast<difference>(lesser(seen, wanted));
  }
};

}  // namespace ziggurat::detail
