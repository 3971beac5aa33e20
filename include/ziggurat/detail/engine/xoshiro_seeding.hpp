// Making the state of one xoshiro256++ lane, and moving it along.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "block_engine.hpp"
#include "split_mix.hpp"
#include "xoshiro_kernel.hpp"

namespace ziggurat::detail::xoshiro_seeding {

using state = std::array<std::uint64_t, 4>;

inline bool is_zero(const state& s) { return (s[0] | s[1] | s[2] | s[3]) == 0; }

inline void step(state& s) { xoshiro_step(s[0], s[1], s[2], s[3]); }

/// The state 2^128 steps on, by the published jump polynomial.
inline state jump(state s) {
  state sum{};
  for (const std::uint64_t word :
       state{0x180ec6d33cfd0aba, 0xd5a61266f0c9392c, 0xa9582618e03fc9aa, 0x39abdc4529b1661c}) {
    for (int bit = 0; bit < 64; ++bit) {
      const std::uint64_t mask = 0 - ((word >> bit) & 1);
      sum = {sum[0] ^ (s[0] & mask), sum[1] ^ (s[1] & mask), sum[2] ^ (s[2] & mask),
             sum[3] ^ (s[3] & mask)};
      step(s);
    }
  }
  return sum;
}

/// The last four of eight Feistel rounds over the pair. Every word depends on all 128 bits, any two
/// neighbouring words determine the pair, and three in a row are never all 0.
inline state from_pair(std::uint64_t seed, std::uint64_t stream) {
  state s{0, 0, seed, stream};
  for (std::uint64_t round = 1; round <= 8; ++round) {
    s = {s[1], s[2], s[3], s[2] + mix(s[3] + round * golden_step)};
  }
  return s;
}

/// Eight 32-bit words as they are. All zeros would stay so for ever, and count as seed 0.
inline state from_key(const std::array<std::uint32_t, 8>& key) {
  const state s{join_halves(key[0], key[1]), join_halves(key[2], key[3]),
                join_halves(key[4], key[5]), join_halves(key[6], key[7])};
  return is_zero(s) ? from_pair(0, 0) : s;
}

}  // namespace ziggurat::detail::xoshiro_seeding
