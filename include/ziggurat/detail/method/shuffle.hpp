// The algorithms behind `shuffle` and `sample`.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <type_traits>

#include "../base/errors.hpp"
#include "../engine/words.hpp"
#include "../law/standard_variates.hpp"
#include "../math/wide.hpp"

namespace ziggurat::detail {

/// Fisher and Yates's shuffle, from the last of `size` elements until at most `stop` are left. One
/// word gives several indices, here called dice. The product of their ranges must be far below 2^64
/// (Brackett-Rozinsky and Lemire, 2025).
template <std::size_t Dice, class Iterator, class Engine>
void shuffle_down(Iterator first, std::uint64_t& remaining, std::uint64_t stop, Engine& engine) {
  using difference = typename std::iterator_traits<Iterator>::difference_type;
  std::uint64_t size = remaining;
  std::uint64_t bound = UINT64_MAX;  // At least the product, which only falls.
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
      std::iter_swap(first + static_cast<difference>(--size),
                     first + static_cast<difference>(roll));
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

  template <class Range, class Engine>
  void operator()(Range&& range, Engine&& engine) const {
    using std::begin;
    using std::end;
    (*this)(begin(range), end(range), engine);
  }
};

struct sample_function {
  template <class Iterator, class Output, class Count, class Engine>
  Output operator()(Iterator first, Iterator last, Output out, Count count, Engine&& engine) const {
    require_engine<Engine>();
    static_assert(std::is_integral_v<Count>, "ziggurat: the size of a sample must be an integer");
    enforced.count("the size of a sample", count);
    using kind = typename std::iterator_traits<Iterator>::iterator_category;
    if constexpr (!is_engine<Engine>) {
      return out;
    } else if constexpr (std::is_base_of_v<std::forward_iterator_tag, kind>) {
      return select(first, last, out, static_cast<std::uint64_t>(count), engine);
    } else {
      return reserve(first, last, out, static_cast<std::uint64_t>(count), engine);
    }
  }

  template <class Range, class Output, class Count, class Engine>
  Output operator()(Range&& range, Output out, Count count, Engine&& engine) const {
    using std::begin;
    using std::end;
    return (*this)(begin(range), end(range), out, count, engine);
  }

 private:
  /// Selection sampling, which keeps the order (Knuth's Algorithm S).
  template <class Iterator, class Output, class Engine>
  static Output select(Iterator first, Iterator last, Output out, std::uint64_t wanted,
                       Engine& engine) {
    auto left = static_cast<std::uint64_t>(std::distance(first, last));
    for (; wanted > 0 && left > 0; --left, ++first) {
      if (next_below(engine, left) < wanted) {
        *out = *first;
        ++out;
        --wanted;
      }
    }
    return out;
  }

  /// A reservoir, for what can be read only once (Knuth's Algorithm R).
  template <class Iterator, class Output, class Engine>
  static Output reserve(Iterator first, Iterator last, Output out, std::uint64_t wanted,
                        Engine& engine) {
    using difference = typename std::iterator_traits<Output>::difference_type;
    std::uint64_t seen = 0;
    for (; first != last; ++first, ++seen) {
      const std::uint64_t place = seen < wanted ? seen : next_below(engine, seen + 1);
      if (place < wanted) {
        out[static_cast<difference>(place)] = *first;
      }
    }
    return out + static_cast<difference>(lesser(seen, wanted));
  }
};

}  // namespace ziggurat::detail
