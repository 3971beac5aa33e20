// The plain C++ path (see dispatch.hpp): vectors of one lane, and only what the engines need.
#pragma once

#include <cstddef>
#include <cstdint>

#include "../base/config.hpp"

namespace ziggurat::detail::simd {

struct portable {
  static constexpr const char* name = "portable";
  static constexpr std::size_t lanes = 1;
  static constexpr bool three_way = false;
  using words = std::uint64_t;

  /// SFMT's 128-bit word.
  struct wide_word {
    std::uint64_t low;
    std::uint64_t high;

    friend wide_word operator^(wide_word a, wide_word b) {
      return {a.low ^ b.low, a.high ^ b.high};
    }
    friend wide_word operator&(wide_word a, wide_word b) {
      return {a.low & b.low, a.high & b.high};
    }
  };

  static wide_word load(const std::uint64_t* from) { return {from[0], from[1]}; }
  static void store(wide_word w, std::uint64_t* to) {
    to[0] = w.low;
    to[1] = w.high;
  }

  static wide_word byte_left(wide_word w) { return {w.low << 8, (w.high << 8) | (w.low >> 56)}; }
  static wide_word byte_right(wide_word w) { return {(w.low >> 8) | (w.high << 56), w.high >> 8}; }

  /// Shifts each 32-bit quarter. The mask drops the bits that cross into the next one.
  static wide_word quarters_left(wide_word w, int bits) {
    const std::uint64_t mask = (UINT32_MAX << bits) * std::uint64_t{0x100000001};
    return {(w.low << bits) & mask, (w.high << bits) & mask};
  }
  static wide_word quarters_right(wide_word w, int bits) {
    const std::uint64_t mask = (UINT32_MAX >> bits) * std::uint64_t{0x100000001};
    return {(w.low >> bits) & mask, (w.high >> bits) & mask};
  }

  /// Here this also keeps GCC from moving the halves into a vector and back at every step.
  static void pin([[maybe_unused]] wide_word& value) {
#ifdef ZIGGURAT_GNU
    __asm__("" : "+r"(value.low), "+r"(value.high));
#endif
  }
};

}  // namespace ziggurat::detail::simd
