// xoshiro256++ (Blackman and Vigna, 2021), on one word or on a vector of them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>

#include "../base/config.hpp"

namespace ziggurat::detail {

template <class Words>
ZIGGURAT_INLINE void xoshiro_step(Words& a, Words& b, Words& c, Words& d) {
  const Words shifted = b << 17;
  c ^= a;
  d ^= b;
  b ^= c;
  a ^= d;
  c ^= shifted;
  d = (d << 45) | (d >> 19);
}

struct xoshiro_kernel {
  static constexpr std::size_t lanes = 8;
  static constexpr std::size_t block_size = 512;

  /// Writes the next block. `state` holds the first word of every lane, then the second, and so on.
  template <class Isa>
  ZIGGURAT_INLINE static void run(std::uint64_t* state, std::uint64_t* block) {
    using words = typename Isa::words;
    // Two vectors at a time: more hide no more latency, and would not fit the registers.
    constexpr std::size_t vectors = 2;
    static_assert(vectors * Isa::lanes <= lanes);
    for (std::size_t first = 0; first < lanes; first += vectors * Isa::lanes) {
      words s[4][vectors];
      ZIGGURAT_UNROLL
      for (std::size_t i = 0; i < 4 * vectors; ++i) {
        std::memcpy(&s[i % 4][i / 4], state + i % 4 * lanes + first + i / 4 * Isa::lanes,
                    sizeof(words));
      }
      for (std::size_t round = 0; round < block_size; round += lanes) {
        ZIGGURAT_UNROLL
        for (std::size_t v = 0; v < vectors; ++v) {
          const words sum = s[0][v] + s[3][v];
          const words output = ((sum << 23) | (sum >> 41)) + s[0][v];
          std::memcpy(block + round + first + v * Isa::lanes, &output, sizeof output);
          xoshiro_step(s[0][v], s[1][v], s[2][v], s[3][v]);
        }
      }
      ZIGGURAT_UNROLL
      for (std::size_t i = 0; i < 4 * vectors; ++i) {
        std::memcpy(state + i % 4 * lanes + first + i / 4 * Isa::lanes, &s[i % 4][i / 4],
                    sizeof(words));
      }
    }
  }
};

}  // namespace ziggurat::detail
