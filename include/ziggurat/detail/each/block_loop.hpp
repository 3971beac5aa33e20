// The loop of `each`, and of the array form of `quantile`, for a law that has a kernel. It writes a
// block at a time: by the kernel, and then by scalar code for the elements in the fallback mask.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <type_traits>

#include "../base/config.hpp"
#include "../law/bulk.hpp"
#include "../math/saturated.hpp"
#include "column.hpp"
#include "each_blocks.hpp"

namespace ziggurat::detail {

/// A law's value as an Element of the output. `find_support()` gives the law's support. That may
/// take set-up, and so is not called for an Element of the law's own type.
template <class Element, class Value, class FindSupport>
ZIGGURAT_INLINE Element as_element(Value x, [[maybe_unused]] FindSupport find_support) {
  if constexpr (std::is_same_v<Element, Value>) {
    return x;
  } else {
    return saturated<Element>(guard_for<Element*, Value>(find_support())(x));
  }
}

/// A law with the parameters of each element. Its result type is Value, and its kernel writes the
/// type Made. The loop sees only this interface, so that one copy of it serves every law.
template <class Value, class Made>
class block_source {
 public:
  block_source(const block_source&) = delete;
  block_source& operator=(const block_source&) = delete;

  /// Runs the kernel on the `size` elements from number `from` on. Their words are padded.
  virtual void draw(std::size_t from, std::size_t size, const std::uint64_t* words,
                    const safe_values& safe, Made* out, fallback_mask& fallbacks) = 0;
  /// The value of element i, by scalar code.
  [[nodiscard]] virtual Value value(std::size_t i, std::uint64_t word) const = 0;
  [[nodiscard]] virtual interval support(std::size_t i) const = 0;

 protected:
  block_source() = default;
  ~block_source() = default;
};

/// Copies a block to the output, unless it is already there, and moves the output past it.
template <class Element, class Iterator>
ZIGGURAT_INLINE void deliver_block(const Element* block, std::size_t size, Iterator& out) {
  if constexpr (is_array_of<Iterator, Element>()) {
    if (block != &*out) {
      std::memcpy(&*out, block, size * sizeof(Element));
    }
    out += static_cast<std::ptrdiff_t>(size);
  } else {
    for (std::size_t i = 0; i < size; ++i) {
      *out = block[i];
      ++out;
    }
  }
}

/// Writes the `count` elements from number `from` on, of which `out` is the first. If the output
/// `is_apart` from the parameters, a kernel may write straight to it. Otherwise the fallback might
/// read a parameter that the kernel has overwritten.
template <class Value, class Made, class Iterator, class Engine>
ZIGGURAT_NOINLINE void write_blocks(block_source<Value, Made>& source, std::size_t from,
                                    std::size_t count, Iterator out, [[maybe_unused]] bool is_apart,
                                    const safe_values& safe, Engine& engine) {
  using Element = element_at<Iterator>;
  alignas(64) std::uint64_t word_buffer[each_block];
  [[maybe_unused]] alignas(64) Made made[each_block];
  alignas(64) Element elements[each_block];
  for (std::size_t done = 0; done < count; done += each_block) {
    const std::size_t first = from + done;
    const std::size_t size = lesser(count - done, each_block);
    const std::size_t padded = whole_packs(size);
    const std::uint64_t* const words = next_words(engine, size, padded, word_buffer);

    Element* target = elements;
    if constexpr (is_array_of<Iterator, Element>()) {
      target = is_apart && size == padded ? &*out : elements;
    }
    fallback_mask fallbacks;
    if constexpr (std::is_same_v<Made, Value> && std::is_same_v<Made, Element>) {
      source.draw(first, size, words, safe, target, fallbacks);
    } else {
      source.draw(first, size, words, safe, made, fallbacks);
      convert_block<Value>(made, size, padded, target);
    }
    fallbacks.visit([&](std::size_t i) {
      if (i < size) {
        target[i] = as_element<Element>(source.value(first + i, words[i]),
                                        [&] { return source.support(first + i); });
      }
    });

    deliver_block(target, size, out);
  }
}

}  // namespace ziggurat::detail
