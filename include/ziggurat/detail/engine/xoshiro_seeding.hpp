// Seeds lane 0 of engines/xoshiro256pp_x8.hpp, and derives the other seven lanes from it by jumps.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "../math/arithmetic.hpp"
#include "block_engine.hpp"
#include "split_mix.hpp"
#include "xoshiro_kernel.hpp"

namespace ziggurat::detail::xoshiro_seeding {

using state = std::array<std::uint64_t, 4>;

inline bool is_zero(const state& s) { return (s[0] | s[1] | s[2] | s[3]) == 0; }

inline void step(state& s) { xoshiro_step(s[0], s[1], s[2], s[3]); }

/// Writes eight lanes, 2^128 steps apart, in the kernel's layout. Each is a sum of some of the
/// first 256 states (see jump.hpp): lane k includes state i if bit k - 1 of terms[i] is set. State
/// i is added once, to bucket terms[i]. Lane 7 is then the sum of the upper half of the buckets,
/// which is folded onto the lower half for lane 6, and so on.
inline void spread(state s, const std::uint8_t (&terms)[256], std::uint64_t* lanes) {
  const auto add = [](state& sum, const state& term) {
    sum = {sum[0] ^ term[0], sum[1] ^ term[1], sum[2] ^ term[2], sum[3] ^ term[3]};
  };
  const auto write = [lanes](std::size_t lane, const state& parts) {
    for (std::size_t part = 0; part < parts.size(); ++part) {
      lanes[part * xoshiro_kernel::lanes + lane] = parts[part];
    }
  };
  write(0, s);
  state buckets[128]{};
  ZIGGURAT_UNROLL
  for (const std::uint8_t wanting : terms) {
    std::uint64_t* const bucket = opaque(buckets[wanting].data());
    ZIGGURAT_UNROLL
    for (std::size_t part = 0; part < 4; ++part) {
      bucket[part] = opaque(bucket[part] ^ s[part]);
    }
    step(s);
  }
  for (std::size_t lane = 7, half = 64; lane > 0; --lane, half /= 2) {
    state sum{};
    for (std::size_t i = 0; i < half; ++i) {
      const state upper = buckets[half + i];
      add(sum, upper);
      add(buckets[i], upper);
    }
    write(lane, sum);
  }
}

/// The state is the last four outputs of eight Feistel rounds on (seed, stream). Each depends on
/// all 128 bits, any two neighbours determine the pair, and three in a row are never all 0.
inline state from_pair(std::uint64_t seed, std::uint64_t stream) {
  state s{0, 0, seed, stream};
  for (std::uint64_t round = 1; round <= 8; ++round) {
    s = {s[1], s[2], s[3], s[2] + mix(s[3] + round * golden_step)};
  }
  return s;
}

/// Uses the key as the state. A state of all zeros would never change, so it counts as seed 0.
inline state from_key(const std::array<std::uint32_t, 8>& key) {
  const state s{join_halves(key[0], key[1]), join_halves(key[2], key[3]),
                join_halves(key[4], key[5]), join_halves(key[6], key[7])};
  return is_zero(s) ? from_pair(0, 0) : s;
}

template <class Sequence>
state from_sequence(Sequence& sequence) {
  std::array<std::uint32_t, 8> key{};
  sequence.generate(key.data(), key.data() + key.size());
  return from_key(key);
}

/// The state of `xoshiro256pp` for four keys. Each key is mixed, the sum of the four is added to
/// each, and each is mixed again. So every word depends on every key, yet the whole is only two
/// mixes deep.
///
/// This is one to one, since the middle step's determinant is 5, which is odd. The constants are
/// the first 64 bits of the fractions of the roots of 2, 3, 5 and 7, and give each key its own
/// place. The one set of keys that would give all zeros, which is their negatives, gets another
/// state.
ZIGGURAT_INLINE state from_keys(std::uint64_t seed, std::uint64_t a, std::uint64_t b,
                                std::uint64_t c) {
  const state mixed{mix(seed + 0x6a09e667f3bcc908), mix(a + 0xbb67ae8584caa73b),
                    mix(b + 0x3c6ef372fe94f82b), mix(c + 0xa54ff53a5f1d36f1)};
  const std::uint64_t sum = (mixed[0] + mixed[1]) + (mixed[2] + mixed[3]);
  if (!ZIGGURAT_LIKELY(sum != 0) && is_zero(mixed)) {
    return {golden_step, golden_step, golden_step, golden_step};
  }
  return {mix(mixed[0] + sum), mix(mixed[1] + sum), mix(mixed[2] + sum), mix(mixed[3] + sum)};
}

}  // namespace ziggurat::detail::xoshiro_seeding
