// The recurrence of engines/sfmt19937.hpp (Saito and Matsumoto, 2008), on 128-bit words w:
//
//     w[n] = w[n-156] ^ A(w[n-156]) ^ B(w[n-34]) ^ C(w[n-2]) ^ D(w[n-1])
//
// A to D are shifts, and B also masks. Let t[n] be the sum without its last term. D applied twice
// is 0, so D(w[n-1]) = D(t[n-1]), and no word has to wait for the one just before it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <type_traits>

#include "../base/config.hpp"
#include "../math/arithmetic.hpp"
#include "block_engine.hpp"

namespace ziggurat::detail {

/// The Maker (see block_engine.hpp) that replaces a block by the next one.
struct sfmt_kernel {
  static constexpr std::size_t degree = 156;
  static constexpr std::size_t lag = 34;
  static constexpr std::size_t size = 2 * degree;
  static constexpr bool interleaves = true;

  std::uint64_t* block;

  template <class Isa, class Follower>
  ZIGGURAT_INLINE void make(Follower& follow) const {
    using wide_word = typename Isa::wide_word;
    wide_word w[2] = {Isa::load(block + size - 4), Isa::load(block + size - 2)};
    wide_word last_t = w[1];
    // w[n-34] lies in the old block for the first 34 steps, and in the new one after that.
    std::size_t n = 0;
    if constexpr (std::is_empty_v<Follower>) {
      // One loop run twice, since every file that draws a word compiles this for each path.
      for (const std::uint64_t* lagged = block + size - 2 * lag; n < size; lagged = block) {
        for (const std::size_t end = opaque(n == 0 ? 2 * lag : size); n < end;
             n += 4, lagged += 4) {
          step_twice<Isa>(block + n, lagged, w, last_t);
        }
      }
    } else {
      for (; n < 2 * lag; n += 4) {
        step_twice<Isa>(block + n, block + n + size - 2 * lag, w, last_t);
      }
      for (; n + group_size <= size; n += group_size) {
        ZIGGURAT_UNROLL
        for (std::size_t i = n; i < n + group_size; i += 4) {
          step_twice<Isa>(block + i, block + i - 2 * lag, w, last_t);
        }
        follow();
      }
      for (; n < size; n += 4) {
        step_twice<Isa>(block + n, block + n - 2 * lag, w, last_t);
      }
    }
  }

 private:
  static constexpr std::uint64_t mask_low = 0xddfecb7fdfffffef;
  static constexpr std::uint64_t mask_high = 0xbffffff6bffaffff;

  /// Overwrites two 128-bit words at `oldest`. On entry and on return, `w` holds the two newest.
  template <class Isa, class WideWord>
  ZIGGURAT_INLINE static void step_twice(std::uint64_t* oldest, const std::uint64_t* lagged,
                                         WideWord (&w)[2], [[maybe_unused]] WideWord& last_t) {
    WideWord early[2];
    early_terms<Isa>(oldest, lagged, early);
    ZIGGURAT_UNROLL
    for (std::size_t i = 0; i < 2; ++i) {
      Isa::pin(early[i]);  // Or the compiler may order the terms so that each waits for the last.
      if constexpr (Isa::three_way) {  // A three-way XOR saves more time than the use of t does.
        Isa::xor_both(early[i], Isa::byte_right(w[i]), Isa::quarters_left(w[1 - i], 18));
        w[i] = early[i];
      } else {
        const WideWord t = early[i] ^ Isa::byte_right(w[i]);
        w[i] = t ^ Isa::quarters_left(last_t, 18);
        last_t = t;
      }
      Isa::store(w[i], oldest + 2 * i);
    }
  }

  /// The first three terms of two words. They depend on no recent word, so AVX does both at once.
  template <class Isa, class WideWord>
  ZIGGURAT_INLINE static void early_terms(const std::uint64_t* oldest, const std::uint64_t* lagged,
                                          WideWord (&early)[2]) {
    if constexpr (Isa::lanes >= 4) {
      typename Isa::wide_pair a;
      typename Isa::wide_pair b;
      std::memcpy(&a, oldest, sizeof a);
      std::memcpy(&b, lagged, sizeof b);
      auto shifted = a;
      Isa::shift_byte_left(shifted);
      Isa::shift_quarters_right(b, 11);
      a ^= shifted ^ (b & decltype(b){mask_low, mask_high, mask_low, mask_high});
      Isa::split(a, early[0], early[1]);
    } else {
      ZIGGURAT_UNROLL
      for (std::size_t i = 0; i < 2; ++i) {
        const WideWord a = Isa::load(oldest + 2 * i);
        const WideWord b = Isa::load(lagged + 2 * i);
        early[i] =
            a ^ Isa::byte_left(a) ^ (Isa::quarters_right(b, 11) & WideWord{mask_low, mask_high});
      }
    }
  }
};

/// It uses no vector wider than 256 bits.
template <>
inline constexpr simd::paths widest_paths<sfmt_kernel> = simd::paths::up_to_256_bits;

}  // namespace ziggurat::detail
