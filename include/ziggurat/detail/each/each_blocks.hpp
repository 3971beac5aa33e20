// The steps that block_loop.hpp takes for a block: get its words, run a kernel, and convert the
// values. They are out of line, so that each is compiled once, and not again for every law, range
// and engine that it serves.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <type_traits>
#include <utility>

#include "../base/config.hpp"
#include "../engine/block_engine.hpp"
#include "../math/saturated.hpp"
#include "../simd/convert.hpp"
#include "block.hpp"
#include "formula_method.hpp"

namespace ziggurat::detail {

/// Whether an engine has `write_words(out, count)`, as the manual lets a user's engine have.
template <class Engine, class = void>
inline constexpr bool writes_words = false;
template <class Engine>
inline constexpr bool writes_words<Engine, std::void_t<decltype(std::declval<Engine&>().write_words(
                                               std::declval<std::uint64_t*>(), std::size_t{}))>> =
    true;

/// Whether an engine has `lend_words(buffer, count)`. That returns a pointer to its next words, in
/// the buffer unless they are already contiguous elsewhere. They stay valid until the next draw.
template <class Engine, class = void>
inline constexpr bool lends_words = false;
template <class Engine>
inline constexpr bool lends_words<Engine, std::void_t<decltype(&Engine::lend_words)>> = true;

/// The engine's next `count` words, padded with copies of the first up to `padded`. They are read
/// in place if possible, and otherwise copied to `buffer`.
template <class Engine>
ZIGGURAT_NOINLINE const std::uint64_t* next_words(Engine& engine, std::size_t count,
                                                  std::size_t padded, std::uint64_t* buffer) {
  std::size_t done = 0;
  if constexpr (is_block_engine<Engine>) {
    for (block_reader<Engine> reader{engine}; done < count;) {
      if (reader.spent()) {  // On the widest vectors, which the kernel will use anyway.
        simd::dispatch<block_kernel, widest_paths<decltype(reader.take_block())>>(
            reader.take_block());
        reader.rewind();
      }
      const std::size_t ready = reader.ready(count - done);
      const std::uint64_t* const words = reader.words();
      reader.skip(ready);
      if (ready == padded) {
        return words;
      }
      std::memcpy(buffer + done, words, ready * sizeof *words);
      done += ready;
    }
  } else if constexpr (lends_words<Engine>) {
    const std::uint64_t* const words = engine.lend_words(buffer, count);
    if (count == padded) {
      return words;
    }
    std::memmove(buffer, words, count * sizeof *words);
    done = count;
  } else if constexpr (writes_words<Engine>) {
    engine.write_words(buffer, count);
    done = count;
  }
  for (; done < count; ++done) {
    buffer[done] = next_word(engine);
  }
  if (count < padded) {
    pad(buffer, count, padded, buffer[0]);
  }
  return buffer;
}

/// A factor of 2 inside the normal range of the narrower of Value and Element, so that no value
/// rounds to 0 or infinity. For the support (0, 1), the greatest is 1 less that type's epsilon.
template <class Value, class Element>
safe_values safe_values_for(const interval& support) {
  constexpr bool narrow = std::is_same_v<Value, float> || std::is_same_v<Element, float>;
  using limits = std::numeric_limits<std::conditional_t<narrow, float, double>>;
  const bool positive = support.open_low;
  const bool below_one = support.open_low && support.open_high;
  return {positive, double{(limits::min)()} * 2,
          below_one ? 1 - double{limits::epsilon()} : double{(limits::max)()} / 2,
          double{limits::epsilon()} * 2};
}

/// Count is the law's number of parameters.
template <std::size_t Count, class Kernel>
ZIGGURAT_NOINLINE void run_kernel(Kernel& kernel, const element_block& block,
                                  const safe_values& safe, typename Kernel::kernel_value* out,
                                  fallback_mask& fallbacks) {
  kernel.template draw<Count>(block, safe, out, fallbacks);
}

/// Converts a kernel's values to the law's result type, Value, and then to the output's Element.
template <class Value, class Element>
ZIGGURAT_NOINLINE void convert_block(double* values, std::size_t count, std::size_t /*padded*/,
                                     Element* out) {
  if constexpr (std::is_floating_point_v<Element>) {
    simd::dispatch<simd::convert_kernel<Value>, simd::paths::vectors_only>(&values[0], count, out);
  } else {
    for (std::size_t i = 0; i < count; ++i) {
      out[i] = is_finite(values[i]) ? saturated<Element>(pinned_cast<Value>(values[i])) : Element{};
    }
  }
}
template <class Value, class Element>
ZIGGURAT_NOINLINE void convert_block(std::int32_t* counts, std::size_t count, std::size_t padded,
                                     Element* out) {
  const auto most = saturated<std::int32_t>(
      saturated<std::conditional_t<std::is_integral_v<Element>, Element, Value>>(
          (std::numeric_limits<Value>::max)()));
  if (most < INT32_MAX) {
    simd::dispatch<simd::limit_kernel, simd::paths::vectors_only>(counts, padded, most);
  }
  simd::dispatch<simd::convert_kernel<std::int32_t>, simd::paths::vectors_only>(&counts[0], count,
                                                                                out);
}

}  // namespace ziggurat::detail
