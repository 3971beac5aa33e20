// xoshiro256++ (Blackman and Vigna, 2021) on one lane or a vector, for engines/xoshiro256pp_x8.hpp.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>

#include "../base/config.hpp"
#include "block_engine.hpp"

namespace ziggurat::detail {

template <class Isa = simd::portable, class Words>
ZIGGURAT_INLINE void xoshiro_step(Words& a, Words& b, Words& c, Words& d) {
  const Words shifted = b << 17;
  d ^= b;
  if constexpr (Isa::three_way) {  // A compiler would share c ^ a, at one more instruction.
    Isa::xor_both(b, c, a);
    Isa::xor_both(c, a, shifted);
  } else {
    c ^= a;
    b ^= c;
    c ^= shifted;
  }
  a ^= d;
  d = (d << 45) | (d >> 19);
}

/// The Maker (see block_engine.hpp) of a block from eight lanes.
struct xoshiro_kernel {
  static constexpr std::size_t lanes = 8;
  static constexpr std::size_t size = 512;
  static constexpr bool interleaves = true;

  /// The first state word of every lane, then the second, and so on.
  std::uint64_t* state;
  std::uint64_t* block;

  template <class Isa, class Follower>
  ZIGGURAT_INLINE void make(Follower& follow) const {
    // Two vectors at a time: more hide no more latency, and would not fit the registers.
    constexpr std::size_t vectors = Isa::lanes == lanes ? 1 : 2;
    for (std::size_t first = 0; first < lanes; first += vectors * Isa::lanes) {
      typename Isa::words s[vectors][4];
      ZIGGURAT_UNROLL
      for (std::size_t i = 0; i < 4 * vectors; ++i) {
        std::memcpy(&s[i / 4][i % 4], state + i % 4 * lanes + first + i / 4 * Isa::lanes,
                    sizeof s[0][0]);
      }
      // The follower stays a group behind, so that its loads do not wait for these stores.
      make_group<Isa>(s, block + first);
      for (std::size_t start = group_size; start < size; start += group_size) {
        make_group<Isa>(s, block + start + first);
        if (first + vectors * Isa::lanes == lanes) {
          follow();
        }
      }
      ZIGGURAT_UNROLL
      for (std::size_t i = 0; i < 4 * vectors; ++i) {
        std::memcpy(state + i % 4 * lanes + first + i / 4 * Isa::lanes, &s[i / 4][i % 4],
                    sizeof s[0][0]);
      }
    }
  }

 private:
  template <class Isa, class Words, std::size_t Vectors>
  ZIGGURAT_INLINE static void make_group(Words (&s)[Vectors][4], std::uint64_t* out) {
    ZIGGURAT_UNROLL
    for (std::size_t i = 0; i < Vectors * group_size / lanes; ++i) {
      auto& [a, b, c, d] = s[i % Vectors];
      const Words sum = a + d;
      const Words output = ((sum << 23) | (sum >> 41)) + a;
      std::memcpy(out + i / Vectors * lanes + i % Vectors * sizeof a / 8, &output, sizeof output);
      xoshiro_step<Isa>(a, b, c, d);
    }
  }
};

}  // namespace ziggurat::detail
