// The words behind `keyed` in each.hpp: word number `step` of philox4x32{seed, id}, for many ids.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>

#include "../base/config.hpp"
#include "block_engine.hpp"
#include "philox_kernel.hpp"

namespace ziggurat::detail {

/// The state whose output holds 64-bit word number `step` of that stream. An output is two words.
inline philox_state<std::uint32_t> keyed_state(std::uint64_t seed, std::uint64_t id,
                                               std::uint64_t step) {
  const auto low = [](std::uint64_t x) { return static_cast<std::uint32_t>(x); };
  return {{low(seed), low(seed >> 32)}, {low(step / 2), low(step >> 33), low(id), low(id >> 32)}};
}

inline std::uint64_t one_keyed_word(std::uint64_t seed, std::uint64_t id, std::uint64_t step) {
  const auto parts = keyed_state(seed, id, step).output();
  const std::size_t first = step % 2 == 0 ? 0 : 2;
  return std::uint64_t{parts[first]} << 32 | parts[first + 1];
}

/// The Maker (see block_engine.hpp) that turns a block of ids into their words, in place.
struct keyed_kernel {
  static constexpr std::size_t size = 256;
  static constexpr bool interleaves = false;

  std::uint64_t seed;
  std::uint64_t step;
  std::size_t count;  ///< How many ids are wanted. The rest of the block may be left as it is.
  std::uint64_t* block;

  template <class Isa, class Follower>
  ZIGGURAT_INLINE void make(Follower& /*follow*/) const {
    if constexpr (Isa::lanes == 1) {
      for (std::size_t i = 0; i < count; ++i) {
        block[i] = one_keyed_word(seed, block[i], step);
      }
    } else {
      using words = typename Isa::words;
      constexpr std::size_t chains = 4;
      const philox_state<std::uint32_t> start = keyed_state(seed, 0, step);
      const philox_rounds<Isa, std::uint32_t> rounds{start};
      words places[2];
      Isa::spread(std::uint64_t{start.counter[0]}, places[0]);
      Isa::spread(std::uint64_t{start.counter[1]}, places[1]);
      const bool second = step % 2 == 1;
      for (std::uint64_t* at = block; at < block + count;) {
        words x[chains][4];
        ZIGGURAT_UNROLL
        for (std::size_t chain = 0; chain < chains; ++chain) {
          x[chain][0] = places[0];
          x[chain][1] = places[1];
          std::memcpy(&x[chain][2], at + chain * Isa::lanes, sizeof(words));
          x[chain][3] = x[chain][2] >> 32;
        }
        rounds.encrypt(x);
        ZIGGURAT_UNROLL
        for (const auto& [a, b, c, d] : x) {
          const words word = second ? c << 32 | (d & UINT32_MAX) : a << 32 | (b & UINT32_MAX);
          std::memcpy(at, &word, sizeof word);
          at += Isa::lanes;
        }
      }
    }
  }
};

/// An engine that gives the word of each id in turn. It lives for one `fill`.
template <class Iterator>
class keyed_words : public block_engine<keyed_words<Iterator>, keyed_kernel::size> {
 public:
  keyed_words(std::uint64_t seed, Iterator ids, std::size_t count, std::uint64_t step)
      : seed_{seed}, step_{step}, ids_{ids}, left_{count} {}

 private:
  friend typename keyed_words::block_engine;
  friend block_reader<keyed_words>;

  keyed_kernel next_block() {
    const std::size_t count = left_ < keyed_kernel::size ? left_ : keyed_kernel::size;
    left_ -= count;
    Iterator id = ids_;  // A local, which no store to the block can alias.
    for (std::size_t i = 0; i < count; ++i) {
      this->block_[i] = static_cast<std::uint64_t>(*id);
      ++id;
    }
    ids_ = id;
    return {seed_, step_, count, this->block_.data()};
  }

  std::uint64_t seed_;
  std::uint64_t step_;
  Iterator ids_;
  std::size_t left_;
};

}  // namespace ziggurat::detail
