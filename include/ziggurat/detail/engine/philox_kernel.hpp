// Philox with four parts and ten rounds (Salmon, Moraes, Dror and Shaw, 2011), for one counter and
// for vectors of them. engines/philox.hpp and keyed_words.hpp call it.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "../base/config.hpp"
#include "../math/wide.hpp"
#include "block_engine.hpp"

namespace ziggurat::detail {

/// A key and a counter, least significant part first. A Part has 32 bits ("narrow") or 64.
template <class Part>
struct philox_state {
  static constexpr bool narrow = sizeof(Part) == 4;
  static constexpr int rounds = 10;
  static constexpr Part multipliers[2] = {Part(narrow ? 0xd2511f53 : 0xd2e7470ee14c6c93),
                                          Part(narrow ? 0xcd9e8d57 : 0xca5a826395121157)};
  static constexpr Part key_steps[2] = {Part(narrow ? 0x9e3779b9 : 0x9e3779b97f4a7c15),
                                        Part(narrow ? 0xbb67ae85 : 0xbb67ae8584caa73b)};

  std::array<Part, 2> key;
  std::array<Part, 4> counter;

  ZIGGURAT_INLINE void advance(std::uint64_t steps) {
    for (std::size_t i = 0; i < 4 && steps != 0; ++i) {
      counter[i] += static_cast<Part>(steps);
      steps = (narrow ? steps >> 32 : 0) + (counter[i] < static_cast<Part>(steps) ? 1 : 0);
    }
  }
  void step_back() {
    for (std::size_t i = 0; i < 4 && counter[i]-- == 0;) {
      ++i;
    }
  }

  [[nodiscard]] ZIGGURAT_INLINE std::array<Part, 4> output() const {
    auto [a, b, c, d] = counter;
    ZIGGURAT_UNROLL
    for (Part round = 0; round < rounds; ++round) {
      const Part from_a = high_product(a, multipliers[0]) ^ d ^ round_key(1, round);
      const Part from_c = high_product(c, multipliers[1]) ^ b ^ round_key(0, round);
      b = c * multipliers[1];
      d = a * multipliers[0];
      a = from_c;
      c = from_a;
    }
    return {a, b, c, d};
  }

  [[nodiscard]] ZIGGURAT_INLINE Part round_key(std::size_t side, Part round) const {
    return key[side] + round * key_steps[side];
  }

 private:
  ZIGGURAT_INLINE static Part high_product(Part a, Part b) {
    return static_cast<Part>(narrow ? std::uint64_t{a} * b >> 32 : multiply_wide(a, b).high);
  }
};

/// The rounds on vectors, with a counter in each 64-bit lane. With narrow parts the upper half of a
/// lane holds rubbish, which no product reads.
template <class Isa, class Part>
class philox_rounds {
  using words = typename Isa::words;
  static constexpr bool narrow = philox_state<Part>::narrow;

 public:
  ZIGGURAT_INLINE explicit philox_rounds(const philox_state<Part>& start) {
    for (Part round = 0; round < philox_state<Part>::rounds; ++round) {
      Isa::spread(std::uint64_t{start.round_key(0, round)}, keys_[round][0]);
      Isa::spread(std::uint64_t{start.round_key(1, round)}, keys_[round][1]);
    }
  }

  /// Turns counters into outputs. Several independent chains hide the latency of a product.
  template <std::size_t Chains>
  ZIGGURAT_INLINE void encrypt(words (&x)[Chains][4]) const {
    ZIGGURAT_UNROLL
    for (const auto& key : keys_) {
      ZIGGURAT_UNROLL
      for (auto& [a, b, c, d] : x) {
        words high[2];
        words low[2];
        product(a, philox_state<Part>::multipliers[0], high[0], low[0]);
        product(c, philox_state<Part>::multipliers[1], high[1], low[1]);
        a = high[1] ^ (b ^ key[0]);
        c = high[0] ^ (d ^ key[1]);
        b = low[1];
        d = low[0];
      }
    }
  }

 private:
  ZIGGURAT_INLINE static void product(const words& x, Part by, words& high, words& low) {
    low = x;
    Isa::multiply_low_halves(low, static_cast<std::uint32_t>(by));
    high = low >> 32;
    if constexpr (!narrow) {
      words first = x >> 32;
      words second = x;
      words top = first;
      Isa::multiply_low_halves(first, static_cast<std::uint32_t>(by));
      Isa::multiply_low_halves(second, static_cast<std::uint32_t>(by >> 32));
      Isa::multiply_low_halves(top, static_cast<std::uint32_t>(by >> 32));
      first += high;
      second += first & UINT32_MAX;
      high = top + (first >> 32) + (second >> 32);
      low = (low & UINT32_MAX) | second << 32;
    }
  }

  words keys_[philox_state<Part>::rounds][2];
};

/// The Maker (see block_engine.hpp) of the 64-bit words that begin at `start`. Narrow parts are
/// joined in pairs as `next_word` joins them, the first as the more significant.
template <class Part>
struct philox_kernel {
  static constexpr std::size_t size = 256;
  static constexpr std::size_t per_counter = sizeof(Part) / 2;
  /// Sampling in the same loop gains 5% at most, and would compile the rounds again for each law.
  static constexpr bool interleaves = false;

  philox_state<Part> start;
  std::uint64_t* block;

  template <class Isa, class Follower>
  ZIGGURAT_INLINE void make(Follower& /*follow*/) const {
    // Vectors multiply 32 bits at a time, so 64-bit parts need four lanes to beat scalar code.
    if constexpr (Isa::lanes >= (narrow ? 2 : 4)) {
      if (static_cast<Part>(~start.counter[0]) >= size) {  // No carry leaves the first part.
        make_vectors<Isa>();
        return;
      }
    }
    make_singly(start, block);
  }

 private:
  static constexpr bool narrow = philox_state<Part>::narrow;

  /// Out of line, so that all paths share one copy.
  ZIGGURAT_NOINLINE static void make_singly(philox_state<Part> state, std::uint64_t* out) {
    for (std::size_t done = 0; done < size; done += per_counter, state.advance(1)) {
      const std::array<Part, 4> parts = state.output();
      for (std::size_t i = 0; i < per_counter; ++i) {
        out[done + i] = narrow ? std::uint64_t{parts[2 * i]} << 32 | parts[2 * i + 1] : parts[i];
      }
    }
  }

  template <class Isa>
  ZIGGURAT_INLINE void make_vectors() const {
    using words = typename Isa::words;
    constexpr std::size_t lanes = Isa::lanes;
    constexpr std::size_t chains = narrow ? 4 : 2;
    constexpr std::size_t stride = chains * lanes * per_counter;
    static constexpr std::uint64_t ramp[] = {0, 1, 2, 3, 4, 5, 6, 7};
    words first;
    std::memcpy(&first, ramp, sizeof first);
    words upper[3];
    for (std::size_t i = 0; i < 3; ++i) {
      Isa::spread(std::uint64_t{start.counter[i + 1]}, upper[i]);
    }
    const philox_rounds<Isa, Part> rounds{start};
    first += start.counter[0];
    for (std::size_t done = 0; done < size; done += stride) {
      words x[chains][4];
      ZIGGURAT_UNROLL
      for (words(&parts)[4] : x) {
        parts[0] = first;
        parts[1] = upper[0];
        parts[2] = upper[1];
        parts[3] = upper[2];
        first += lanes;
      }
      rounds.encrypt(x);
      ZIGGURAT_UNROLL
      for (std::size_t chain = 0; chain < chains; ++chain) {
        store<Isa>(x[chain], block + done + chain * lanes * per_counter);
      }
    }
  }

  template <class Isa, class Words>
  ZIGGURAT_INLINE static void store(Words (&x)[4], std::uint64_t* out) {
    if constexpr (narrow) {
      x[0] = x[0] << 32 | (x[1] & UINT32_MAX);
      x[1] = x[2] << 32 | (x[3] & UINT32_MAX);
      Isa::interleave(x[0], x[1]);
    } else {
      Isa::interleave(x[0], x[2]);
      Isa::interleave(x[1], x[3]);
      Isa::interleave(x[0], x[1]);
      Isa::interleave(x[2], x[3]);
    }
    ZIGGURAT_UNROLL
    for (std::size_t i = 0; i < per_counter; ++i) {
      std::memcpy(out + i * Isa::lanes, &x[i], sizeof x[i]);
    }
  }
};

}  // namespace ziggurat::detail
